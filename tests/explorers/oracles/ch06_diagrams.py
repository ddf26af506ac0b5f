import itertools
import math

import numpy as np
from scipy import integrate

PATHS = {
    "series": ["ABCD"],
    "branches": ["AC", "BD"],
    "pairs": ["AC", "AD", "BC", "BD"],
    "parallel": ["A", "B", "C", "D"],
}


def by_states(paths, chances):
    """Add up the probability of every state in which some path is whole."""
    total = 0
    for state in itertools.product([True, False], repeat=len(chances)):
        up = dict(zip(chances, state, strict=True))
        if any(all(up[name] for name in path) for path in paths):
            total += math.prod(p if up[name] else 1 - p for name, p in chances.items())
    return total


def block_diagram_failures(seen, pumps, failed):
    routes = [{"Control", f"Pump {pump}", "Valve"} for pump in ("AB" if pumps == "two" else "A")]
    works = any(route.isdisjoint(failed) for route in routes)
    seen.close("**has failed**" in seen.readout, float(not works))
    assert ("Pump B" in seen.view.diagram) == (pumps == "two")


def block_diagram_reduction(seen, step):
    chances = {"A": 0.95, "B": 0.9, "C": 0.7, "D": 0.6, "E": 0.8, "F": 0.9}
    merged = [["C", "D"], ["BC", "BD"], ["EF"], ["BC", "BD", "EF"], ["ABC", "ABD", "AEF"]]
    seen.close(seen.view.diagram.count("System") > 0, float(step == 5))
    if step:
        seen.says(by_states(merged[step - 1], chances))


def series_parallel_layouts(seen, layout, mttf_a, mttf_b, mttf_c, mttf_d, t, failed, simulate):
    mttfs = dict(zip("ABCD", (mttf_a, mttf_b, mttf_c, mttf_d), strict=True))
    paths = [path for path in PATHS[layout] if set(path).isdisjoint(failed)]

    def survives(t):
        return by_states(paths, {name: np.exp(-t / mttf) for name, mttf in mttfs.items()})

    def hazard(t):
        return -survives(t + 1e-8j).imag / 1e-8 / survives(t)

    seen.follows("R(t)", survives)
    assert ("no path" in seen.readout) == (not paths)
    if paths:
        seen.follows("h(t)", hazard)
        seen.says(survives(t))
        seen.says(integrate.quad(survives, 0, 1e6, points=[1e3, 1e4, 1e5])[0])
        if simulate:
            seen.follows("2,000 simulated systems", survives, atol=0.045)
