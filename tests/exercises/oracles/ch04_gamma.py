from scipy.optimize import brentq
from scipy.stats import gamma, poisson


def gamma_two_spares(mttf, t):
    return poisson.cdf(2, t / mttf)


def gamma_shock_hazard(rate, t):
    return rate * poisson.pmf(1, rate * t) / poisson.cdf(1, rate * t)


def gamma_from_spread(mean, sd):
    return brentq(lambda k: gamma.std(k, scale=mean / k) - sd, 1, 100) / mean
