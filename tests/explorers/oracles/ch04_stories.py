import numpy as np
from scipy.optimize import minimize_scalar
from scipy.stats import lognorm, norm, poisson

SIMULATED = "2,000 simulated lives"


def binned(life, width):
    return lambda t: (life.cdf(t + width / 2) - life.cdf(t - width / 2)) / width


def standard_normal_area(seen, z):
    seen.follows("φ(z)", lambda x: np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi))
    seen.follows("Φ(z)", norm.cdf)
    seen.is_at("Φ at z", z, norm.cdf(z))
    x, y = seen.xy("Area to the left of z")
    seen.close(np.trapezoid(y, x), norm.cdf(z), rtol=1e-3, atol=4e-6)
    seen.says(norm.cdf(z))
    seen.says(norm.sf(z))
    seen.says(1 / norm.sf(abs(z)), 3)


def normal_life(seen, sd, simulate):
    life = norm(4, sd)
    seen.follows("f(t)", life.pdf)
    seen.follows("h(t)", lambda t: life.pdf(t) / life.sf(t))
    seen.says_percent(life.cdf(0))
    seen.says(np.sqrt(2 / np.pi) / sd, 3)
    if simulate:
        seen.follows(SIMULATED, binned(life, 0.5), atol=0.06)


def lognormal_skew(seen, sigma, simulate):
    life, logarithm = lognorm(sigma, scale=2), norm(np.log(2), sigma)
    seen.follows("f(t)", life.pdf)
    seen.follows("Density of ln T", logarithm.pdf)
    seen.says(life.mean(), 3)
    seen.says_percent(norm.sf(sigma / 2))
    seen.says(life.ppf(0.1), 3)
    if simulate:
        seen.follows(SIMULATED, binned(logarithm, np.log(1e4) / 45), panel=0, atol=0.16)
        seen.follows(SIMULATED, binned(life, 0.25), panel=1, atol=0.12)


def lognormal_hazard(seen, sigma):
    life = lognorm(sigma, scale=2)

    def hazard(t):
        return life.pdf(t) / life.sf(t)

    seen.follows("h(t)", hazard)
    seen.follows("R(t)", life.sf)
    peak = minimize_scalar(lambda t: -hazard(t), bounds=(0.05, 10), options={"xatol": 1e-9}).x
    seen.is_at("Peak", peak, hazard(peak), rtol=1e-5)
    seen.says(peak, 3)
    seen.says_percent(life.cdf(peak))


def gamma_stages(seen, shape, simulate):
    def reliability(t):
        return poisson.cdf(shape - 1, t)

    def hazard(t):
        return poisson.pmf(shape - 1, t) / reliability(t)

    seen.follows("R(t)", reliability)
    seen.follows("h(t)", hazard)
    for value in shape**-0.5, reliability(2), hazard(2):
        seen.says(value, 3)
    if simulate:
        seen.follows("200 simulated runs", reliability, atol=0.12)
