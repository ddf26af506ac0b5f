from math import exp, log

from scipy.optimize import brentq


def standby_cold_pair(p, years):
    return p**years * (1 - log(p**years))


def standby_generator_start(mttf, t, switch):
    return exp(-t / mttf) * (1 + switch * t / mttf)


def standby_warm_mttf(mttf, times):
    # The spare outlives the first unit with probability times / (times + 1).
    return mttf * (1 + times / (times + 1))


def standby_break_even(mttf, t):
    active = 1 - (1 - exp(-t / mttf)) ** 2
    return brentq(lambda s: standby_generator_start(mttf, t, s) - active, 0, 1)


def common_cause_three_fans(mttf, t, beta):
    p = exp(-(1 - beta) * t / mttf)
    return 1 - exp(-beta * t / mttf) * (3 * p - 3 * p**2 + p**3)
