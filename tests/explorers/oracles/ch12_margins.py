import numpy as np
from scipy import constants, stats


def _risk(mean, sd):
    return stats.norm.cdf((300 - mean) / np.sqrt(1600 + sd**2))


def _says_odds(seen, risk):
    if risk > 0.1:
        seen.says_percent(risk)
    else:
        seen.says(float(f"{1 / risk:.3g}"), 3)


def stress_strength(seen, factor, sd, simulate):
    seen.follows("Stress", stats.norm(300, 40).pdf)
    seen.follows("Strength", stats.norm(300 * factor, sd).pdf)
    seen.follows("Risk", lambda n: _risk(300 * n, sd), atol=0)
    risk = _risk(300 * factor, sd)
    seen.is_at("This design", factor, risk, atol=0)
    _says_odds(seen, risk)
    if simulate and risk > 1e-3:
        seen.is_at("Simulated", factor, risk, atol=4 * np.sqrt(risk / 20_000))


def strength_flaws(seen, flawed, factor):
    p, mean = flawed / 100, 300 * factor

    def risk(n):
        return (1 - p) * _risk(300 * n, 30) + p * _risk(300 * n - 150, 30)

    sound = stats.norm(mean, 30).pdf
    seen.follows("Strength", lambda x: (1 - p) * sound(x) + p * sound(x + 150))
    seen.follows("Risk", risk, atol=0)
    seen.follows("No flaws", lambda n: _risk(300 * n, 30), atol=0)
    _says_odds(seen, risk(factor))
    if flawed:
        seen.says(float(f"{risk(factor) / _risk(mean, 30):.3g}"), 3)


def derating(seen, load, celsius):
    def rate(s):
        slope = 0.5 * constants.eV / constants.k
        return 5 + 1000 * s**3 * np.exp(slope / 358.15 - slope / (celsius + 273.15))

    seen.follows("At your temperature", rate)
    seen.follows("At the rated 85 °C", lambda s: 5 + 1000 * s**3)
    seen.says(rate(load), 3)
    seen.says_percent(rate(load) / 1005)


def weak_population(seen, weak, n):
    def survivors(ppm, t):
        return ppm / 1e6 * np.exp(-t / 500), (1 - ppm / 1e6) * np.exp(-t / 1e8)

    def hazard(t):
        frail, sound = survivors(weak, t)
        return n * (frail / 500 + sound / 1e8) / (frail + sound)

    def risk(ppm):
        return 1 - sum(survivors(ppm, 8760)) ** n

    seen.follows("h(t)", hazard, atol=0)
    seen.follows("First-year risk", risk)
    seen.says_percent(risk(weak))
    seen.says_percent(risk(0))
