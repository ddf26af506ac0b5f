import functools
import itertools

import numpy as np
from scipy import stats


def fixed_plan(bad, producer, consumer):
    for allowed in itertools.count():
        total = stats.gamma.isf(consumer, allowed + 1, scale=bad)
        if stats.poisson.sf(allowed, total / 2000) <= producer:
            return total, allowed


def sequential_lot(seen, steps, lot):
    chance = np.random.default_rng([70, lot])
    mtbf = (700, 1000, 1000, 1400, 2000, 2000, 3000)[chance.integers(7)]
    times = np.cumsum(chance.exponential(mtbf, 200))
    seen.follows("Accept line", lambda t: np.log2(np.exp(t / 2000) / 9))
    seen.follows("Reject line", lambda t: np.log2(np.exp(t / 2000) * 9))
    word, now = "keep testing", (0, 0)
    for before, time in enumerate(times[:steps]):
        ratio = 2.0**before * np.exp(-time / 2000)
        if ratio <= 1 / 9:
            word, now = "Accept", (2000 * np.log(9 * 2.0**before), before)
            break
        now = time, before + 1
        if 2 * ratio >= 9:
            word = "Reject"
            break
    seen.is_at("Now", *now)
    assert f"**{word}**" in seen.readout
    if word == "keep testing":
        assert "MTBF" not in seen.readout
        assert seen.view.table is None
    else:
        seen.says(mtbf)
        total, allowed = fixed_plan(1000, 0.1, 0.1)
        passes = np.sum(times <= total) <= allowed
        assert seen.view.table.rows[0][1:] == [word.lower(), "accept" if passes else "reject"]


@functools.cache
def simulated(mtbf, bad, producer, consumer):
    """The share accepted, and the mean length, of 20,000 sequential tests."""
    chance, gap = np.random.default_rng(0), 1 / bad - 1 / 2000
    running, accepted, length = np.zeros(20_000), 0, 0.0
    for count in itertools.count():
        if not running.size:
            return accepted / 20_000, length / 20_000
        running = running + chance.exponential(mtbf, running.size)
        goal = (count * np.log(2000 / bad) - np.log(consumer / (1 - producer))) / gap
        passed = running >= goal
        log_ratio = (count + 1) * np.log(2000 / bad) - gap * running
        failed = ~passed & (log_ratio >= np.log((1 - consumer) / producer))
        accepted += passed.sum()
        length += goal * passed.sum() + running[failed].sum()
        running = running[~passed & ~failed]


def sequential_against_fixed(seen, mtbf, ratio, producer_risk, consumer_risk):
    terms = 2000 / float(ratio), float(producer_risk), float(consumer_risk)
    total, allowed = fixed_plan(*terms)

    def fixed_length(m):
        # Each of the first c + 1 failures that arrives in time stands for m hours on average.
        return m * sum(stats.poisson.sf(k, total / m) for k in range(allowed + 1))

    seen.follows("Fixed", lambda m: stats.poisson.cdf(allowed, total / m), panel=0)
    seen.follows("Fixed", fixed_length, panel=1)
    seen.says(round(fixed_length(mtbf)))
    share, length = simulated(mtbf, *terms)
    seen.is_at("Sequential, here", mtbf, share, panel=0, atol=0.015)
    seen.is_at("Sequential, here", mtbf, length, panel=1, rtol=0.025)
    for panel in (0, 1):
        x, y = seen.xy("Sequential", panel)
        seen.is_at("Sequential, here", mtbf, np.interp(mtbf, x, y), panel=panel)
        assert y.max() < seen.view.panels[panel].y.high
    risks = [float(row[1].rstrip("%")) / 100 for row in seen.view.table.rows[:2]]
    seen.close(risks, [1 - simulated(2000, *terms)[0], simulated(terms[0], *terms)[0]], atol=0.012)
