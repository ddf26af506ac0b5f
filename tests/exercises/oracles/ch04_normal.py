import math

from scipy.optimize import brentq
from scipy.stats import lognorm, norm


def normal_wear_out(mean, sd, z):
    return norm.cdf(z)


def normal_change_interval(mean, sd, share):
    return norm.ppf(share / 100, mean, sd)


def normal_used_tool(mean, sd, start, step):
    return norm.sf(start + step) / norm.sf(start)


def lognormal_mission(median, sigma, z):
    return lognorm.sf(round(median * math.exp(z * sigma)), sigma, scale=median)


def lognormal_life_from_mean(mean, sigma, share):
    return lognorm.ppf(share / 100, sigma, scale=mean / lognorm.mean(sigma))


def lognormal_mean_from_two_lives(median, b10):
    sigma = brentq(lambda s: lognorm.cdf(b10, s, scale=median) - 0.1, 0.1, 3)
    return lognorm.mean(sigma, scale=median)
