import numpy as np
from scipy.stats import weibull_min


def weibull_weakest_link(seen, links, shape, simulate):
    link = weibull_min(shape, scale=1000)
    seen.follows("One link", link.sf)
    seen.follows("The chain", lambda t: link.sf(t) ** links)
    scale = link.isf(np.exp(-1 / links))
    seen.is_at("Scale of the chain", scale, np.exp(-1))
    seen.says(scale, 3)
    seen.says_percent(link.isf(0.5 ** (1 / links)) / link.median())
    if simulate:
        seen.follows("200 simulated chains", lambda t: link.sf(t) ** links, atol=0.14)


def weibull_hazard_line(seen, shape, scale):
    def hazard(t):
        return shape * t ** (shape - 1) / scale**shape

    ages = np.array([3, 6, 9, 24, 36, 42, 47, 49, 54])
    rates = np.array([0.00008, 0.001, 0.0045, 0.23, 1, 2, 3, 4, 6])
    for panel in 0, 1:
        seen.follows("Your Weibull", hazard, panel)
        seen.is_at("Transformers", ages, rates, panel)
    factors = np.maximum(hazard(ages) / rates, rates / hazard(ages))
    seen.says(factors.max(), 3)
    assert f"at {ages[factors.argmax()]} years" in seen.readout


def weibull_two_modes(seen, watched, warranty):
    def hazard(t):
        return 0.8 * t**-0.2 / 100**0.8 + 6 * t**5 / 8**6

    def failed(t):
        return 1 - np.exp(-((t / 100) ** 0.8) - (t / 8) ** 6)

    ages = watched * np.arange(1, 11) / 10
    slope, intercept = np.polyfit(np.log(ages), np.log(hazard(ages)), 1)

    def forecast(t):
        return 1 - np.exp(-np.exp(intercept) * t ** (slope + 1) / (slope + 1))

    seen.follows("True hazard", hazard)
    seen.follows("True F(t)", failed)
    seen.is_at("Data", ages, hazard(ages))
    seen.follows("Fitted Weibull", lambda t: np.exp(intercept) * t**slope, panel=0)
    seen.follows("Fitted Weibull", forecast, panel=1)
    seen.says(slope + 1, 3)
    seen.says_percent(forecast(warranty))
    seen.says_percent(failed(warranty))
