import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq


def bathtub_phases(seen, equipment, age):
    early, fading, power = {"electronic": (0.3, 0.7, 10), "mechanical": (0.2, 0.5, 2)}[equipment]

    def causes(t):
        return {
            "early life": early * np.exp(-t / fading),
            "useful life": 0.03,
            "wear-out": 0.45 * (t / 20) ** power,
        }

    def hazard(t):
        return sum(causes(t).values())

    old, new = (1 - np.exp(-quad(hazard, start, start + 1)[0]) for start in (age, 0))
    seen.follows("Total, h(t)", hazard)
    seen.is_at("This unit", age, hazard(age))
    seen.says_percent(old)
    seen.says_percent(new)
    assert max(causes(age), key=causes(age).get) in seen.readout
    assert ("lower" if new < old else "raise") in seen.readout


def pooled_hazard(seen, harsh_share, harsh_rate):
    def harsh(t):
        survivors = harsh_share * np.exp(-harsh_rate * t)
        return survivors / (survivors + (100 - harsh_share) * np.exp(-0.1 * t))

    def hazard(t):
        return harsh(t) * harsh_rate + (1 - harsh(t)) * 0.1

    seen.follows("All sensors, pooled", hazard, rtol=1e-4)
    seen.follows("Harsh share", harsh)
    seen.says(hazard(0), 3)
    seen.says(hazard(5), 3)
    assert "9999" not in seen.readout


def shape_a_hazard(seen, t, simulate, **corners):
    ages = [0, 2, 4, 6, 8]
    heights = [corners[f"hazard_{age}"] for age in ages]
    bends = np.diff([0, *np.diff(heights) / 2, 0])  # the change of slope at each corner

    def hazard(x):
        return heights[0] + np.maximum(np.subtract.outer(x, ages), 0) @ bends

    def gathered(x):
        return heights[0] * x + np.maximum(np.subtract.outer(x, ages), 0) ** 2 @ bends / 2

    def reliability(x):
        return np.exp(-gathered(x))

    seen.follows("h(t)", hazard)
    seen.follows("H(t)", gathered, atol=1e-9)
    seen.follows("R(t)", reliability)
    seen.follows("f(t)", lambda x: hazard(x) * reliability(x))
    seen.is_at("R at t", t, reliability(t))
    seen.says_percent(reliability(t))
    seen.says(brentq(lambda x: reliability(x) - 0.5, 0, 100), 3)
    seen.says(quad(reliability, 0, 8, points=ages)[0] + reliability(8) / heights[-1], 3)
    if simulate:
        seen.follows("200 simulated units", reliability, atol=0.12)
