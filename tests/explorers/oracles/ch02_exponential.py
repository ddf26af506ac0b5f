import numpy as np
from scipy import stats


def exponential_mean_life(seen, mttf, simulate):
    life = stats.expon(scale=mttf)
    seen.follows("R(t)", life.sf)
    seen.follows("f(t)", life.pdf)
    seen.is_at("median", mttf * np.log(2), 0.5)
    seen.is_at("MTTF", mttf, 1 / np.e, panel=0)
    seen.says(life.median(), 3)
    seen.says_percent(1 / np.e)
    if simulate:
        seen.follows("200 simulated units", life.sf, atol=0.11)
        t, share = seen.xy("200 simulated units")
        assert f" {round(200 * share[t <= mttf][-1])} do." in seen.readout


def exponential_memory(seen, age, part, simulate):
    life = stats.expon(scale=50)
    if part == "wearing":
        life = stats.rayleigh(scale=50 / np.sqrt(np.pi / 2))
    seen.close(life.mean(), 50)

    def survivor(t):
        return life.sf(age + t) / life.sf(age)

    for panel in (0, 1):
        seen.follows("New unit", life.sf, panel)
    seen.follows("Tail of R(t)", life.sf)
    seen.follows("Survivor", survivor)
    seen.is_at("Age reached", age, life.sf(age))
    seen.is_at("10 h more", 10, survivor(10))
    seen.says_percent(1 - survivor(10))
    seen.says_percent(life.cdf(10))
    assert seen.readout.startswith("A new unit") == (age == 0)
    assert ("exactly" in seen.readout) == (age > 0 and np.isclose(survivor(10), life.sf(10)))
    if simulate:
        seen.follows("Simulated survivors", survivor, atol=1.7 / np.sqrt(10_000 * life.sf(age)))


def exponential_approximation(seen, expected):
    seen.follows("Relative error", lambda x: x / -np.expm1(-x) - 1)
    seen.is_at("This error", expected, expected / -np.expm1(-expected) - 1)
    exact = 1 - np.exp(-expected)
    seen.follows("Exact F(t)", stats.expon.cdf)
    seen.follows("Approximation λt", lambda x: x)
    seen.is_at("Exact value", expected, exact)
    seen.is_at("Approximate value", expected, expected)
    seen.says(exact)
    seen.says_percent((expected - exact) / exact, 2)


def exponential(seen, rate, t, simulate):
    life = stats.expon(scale=1 / rate)
    seen.follows("R(t)", life.sf)
    seen.follows("F(t)", life.cdf)
    seen.follows("f(t)", life.pdf)
    seen.follows("h(t)", lambda x: life.pdf(x) / life.sf(x))
    seen.follows("H(t)", lambda x: -life.logsf(x))
    seen.is_at("R at the mission's end", t, life.sf(t))
    seen.is_at("F at the mission's end", t, life.cdf(t))
    for value in (life.mean(), rate * t, life.sf(t)):
        seen.says(value)
    if simulate:
        seen.follows("200 simulated units", life.sf, atol=0.11)
