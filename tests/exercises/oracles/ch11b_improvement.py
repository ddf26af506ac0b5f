from math import log

from scipy import stats
from scipy.optimize import brentq


def factorial_main_effect(plain, a, b, both):
    return log(a * both / (plain * b)) / 2


def factorial_interaction(plain, a, b, both):
    return (log(both / b) - log(a / plain)) / 2


def growth_present_mtbf(first, third, last, end):
    return end * log(end**5 / (first * 90 * third * 480 * last)) / 25


def growth_unbiased_exponent(failures, total):
    # The true exponent times the sum is a gamma variable of order failures - 1.
    return 1 / (total * stats.invgamma(failures - 1).mean())


def growth_time_to_target(slope, failures, end, target):
    def intensity(t):
        return failures * (1 - slope) / end * (t / end) ** -slope

    return brentq(lambda more: intensity(end + more) * target - 1, 0, 1e7)
