import numpy as np


def lamp_reliability(t):
    return np.exp(-((t / 1000) ** 2))


def lamp_hazard(t):
    return 2e-6 * t


def lamp_density(t):
    return lamp_hazard(t) * lamp_reliability(t)


def shaded(seen, name):
    """The area inside an outline that runs along its top and back along its base."""
    x, y = seen.xy(name)
    return np.trapezoid(y, x)


def survivors_on_test(seen, units, batch):
    seen.follows("Reliability R(t)", lamp_reliability)
    # By the Dvoretzky-Kiefer-Wolfowitz bound, fewer than 1 test in 1,000 strays further.
    seen.follows("Simulated test, Nₛ/N₀", lamp_reliability, atol=2 / np.sqrt(units))
    seen.is_at("True value", 800, np.exp(-0.64))
    (estimate,) = seen.xy("Estimate")[1]
    seen.close(estimate, np.exp(-0.64), atol=2 / np.sqrt(units))
    assert f"{round(estimate * units):,} of its {units:,}" in seen.readout
    seen.says(estimate, 3)
    seen.says(np.exp(-0.64), 3)


def density_areas(seen, t, simulate):
    working = lamp_reliability(t)
    seen.follows("f(t)", lamp_density)
    seen.follows("R(t)", lamp_reliability)
    seen.follows("F(t)", lambda x: 1 - lamp_reliability(x))
    seen.close(shaded(seen, "Area F"), 1 - working, rtol=1e-3)
    seen.close(shaded(seen, "Area R"), working - lamp_reliability(2500), rtol=1e-3)
    seen.is_at("Failed", t, 1 - working)
    seen.is_at("Working", t, working)
    seen.says(working, 3)
    seen.says(1 - working, 3)
    if simulate:
        seen.follows("Simulated lamps", lambda x: lamp_density(x + 50), atol=2e-4)


def density_against_hazard(seen, t, width):
    at_risk = lamp_reliability(t)
    failing = at_risk - lamp_reliability(t + width)
    seen.follows("Lit", lambda x: 10_000 * lamp_reliability(x))
    seen.follows("h(t)", lamp_hazard)
    seen.follows("f(t)", lamp_density)
    seen.is_at("Per survivor", t, failing / at_risk / width)
    seen.is_at("Per original lamp", t, failing / width)
    seen.says_percent(failing)
    seen.says_percent(failing / at_risk)
    seen.says(failing / at_risk / width, 3)
    seen.says(lamp_hazard(t), 3)


def area_under_hazard(seen, trend, t, simulate):
    power = {"falling": 0.5, "constant": 1, "rising": 2}[trend]

    def reliability(x):
        return np.exp(-((x / 1000) ** power))

    seen.follows("h(t)", lambda x: power / 1000 * (x / 1000) ** (power - 1))
    seen.follows("R(t)", reliability)
    seen.close(shaded(seen, "Area H(t)"), (t / 1000) ** power, rtol=0.01)
    seen.is_at("Reliability at t", t, reliability(t))
    seen.says((t / 1000) ** power, 3)
    seen.says(reliability(t), 3)
    if simulate:
        seen.follows("200 simulated units", reliability, atol=0.12)


def mttf_as_area(seen, pump, units):
    curves = {"A": lambda t: np.maximum(1 - t / 1000, 0), "B": lambda t: np.exp(-t / 500)}
    for name, curve in curves.items():
        seen.follows(f"Pump {name}", curve)
    seen.follows("Simulated lives", curves[pump], atol=2 / np.sqrt(units))
    seen.is_at("At the MTTF", 500, curves[pump](500))
    lives, _ = seen.xy("Simulated lives")
    assert lives.size == units
    seen.says(lives.mean(), 3)
    seen.says(500)
    seen.says_percent(curves[pump](500))
