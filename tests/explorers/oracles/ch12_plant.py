import functools
import itertools
import math

import numpy as np
from scipy import integrate, stats

# shape, scale, and the costs of a year, a failure and a planned change
PUMP = {"standard": (3, 9000, 4, 6, 2), "premium": (3, 14000, 9, 8, 3)}
CONTROLLER = {"standard": (1, 10_000, 1, 2, 1), "premium": (1, 40_000, 4, 4, 2)}
VALVE = {"standard": (1, 20_000, 2, 2, 0), "premium": (1, 100_000, 4, 3, 0)}
CONTRACT = {"basic": (96, 2), "priority": (36, 7), "on site": (12, 20)}
CHOICES = {
    "pump_grade": PUMP,
    "pumps": [2, 3, 4],
    "pump_age": ["never", "12000", "9000", "6000", "4000", "2000"],
    "controller_grade": CONTROLLER,
    "controllers": [1, 2, 3],
    "controller_age": ["never", "12000", "6000"],
    "valve_grade": VALVE,
    "valves": [1, 2, 3],
    "repair": CONTRACT,
}


@functools.cache
def group(k, n, part, age, repair_time):
    shape, scale, yearly, failure, planned = part
    age = 50 * scale if age == "never" else float(age)

    def r(t):
        return math.exp(-((t / scale) ** shape))

    def renewed(t):
        return r(t) if t < age else r(age) * r(t - age)

    up = integrate.quad(r, 0, age)[0]
    cycle = up + (1 - r(age)) * repair_time
    mission = integrate.quad(lambda x: renewed(x + 1000), 0, age, points=[age - 1000])[0] / up
    cost = yearly + 8760 * (planned * r(age) + failure * (1 - r(age))) / cycle
    return stats.binom.sf(n - k, n, 1 - up / cycle), stats.binom.sf(k - 1, n, mission), n * cost


def solve(design):
    """Cost, downtime, reliability and each stage's unavailability."""
    time, fee = CONTRACT[design["repair"]]
    _, mean, yearly, failure, planned = CONTROLLER[design["controller_grade"]]
    own = (1, mean / 0.9, yearly, failure, planned)
    down, reliability, cost = zip(
        group(2, design["pumps"], PUMP[design["pump_grade"]], design["pump_age"], time),
        group(1, design["controllers"], own, design["controller_age"], time),
        group(1, 1, (1, mean / 0.1, 0, failure, 0), "never", time),
        group(1, design["valves"], VALVE[design["valve_grade"]], "never", time),
        strict=True,
    )
    downtime = 8760 * (1 - math.prod(1 - q for q in down))
    return sum(cost) + fee, downtime, math.prod(reliability), np.array(down)


@functools.cache
def everything():
    designs = [dict(zip(CHOICES, d, strict=True)) for d in itertools.product(*CHOICES.values())]
    return designs, *np.array([solve(design)[:2] for design in designs]).T


def plant_design(seen, budget, target, reveal, **design):
    cost, downtime, reliability, down = solve(design)
    seen.is_at("Your design", cost, downtime)
    seen.is_at("Share", range(4), down / down.sum())
    seen.says(cost)
    seen.says(downtime, 3)
    seen.says(reliability, 3)
    seen.says_percent(1 - downtime / 8760)

    designs, costs, downtimes = everything()
    seen.follows("Best possible", lambda x: [downtimes[costs <= c + 1e-7].min() for c in x])
    best = np.where(downtimes <= target, costs, np.inf).argmin()
    assert ("This is the best design" in seen.readout) == (design == designs[best])
    assert ("misses the target" in seen.readout) == (downtime > target)
    assert ("too small" in seen.readout) == (costs[best] > budget)
    assert ("The best design has" in seen.readout) == reveal
    if design != designs[best]:
        assert ("over budget" in seen.readout) == (cost > budget)
        if downtime <= target:
            seen.says_percent(cost / costs[best] - 1, 2)
        if not reveal:
            assert f"shares {len(design.items() & designs[best].items())} of" in seen.readout
    if reveal:
        seen.is_at("Best design", costs[best], downtimes[best])
        assert "{pumps} {pump_grade} pumps".format(**designs[best]) in seen.readout
