from math import exp, log

from scipy import constants, stats
from scipy.optimize import brentq


def _speed(energy, celsius):
    return exp(-energy * constants.eV / (constants.k * (celsius + 273.15)))


def arrhenius_oven_hours(energy, use, test):
    return 5 * 8760 * _speed(energy, use) / _speed(energy, test)


def activation_from_two_ovens(cool, hot, long, short):
    return brentq(lambda e: long * _speed(e, cool) / (short * _speed(e, hot)) - 1, 0, 3)


def inverse_power_capacitor(use, long, short):
    line = stats.linregress([log(50), log(75)], [log(long), log(short)])
    return exp(line.intercept + line.slope * log(use))


def accelerated_warranty(shape, scale, factor, t):
    return stats.weibull_min(shape, scale=scale).cdf(t / factor)
