from math import erf, exp, pi, sqrt

from scipy.optimize import brentq


def weak_share_allowed(n, clean):
    return brentq(lambda ppm: (1 - ppm / 1e6) ** n - clean, 0, 1e5)


def weak_share_hazard(weak, mttf, t):
    frail, sound = weak * exp(-t / mttf), (1 - weak) * exp(-t / 1e5)
    return (frail / mttf + sound / 1e5) / (frail + sound)


def drift_check_interval(limit, warning, fastest):
    return brentq(lambda t: warning + fastest * t / 1000 - limit, 0, 1e5)


def replacement_cost_rate(age, planned, failure):
    x = age / 2000
    return (failure - (failure - planned) * exp(-(x**2))) / (1000 * sqrt(pi) * erf(x))


def design_repair_target(mttf, mttr, target):
    up = mttf / (mttf + mttr)
    return brentq(lambda repair: up * (2 - up) * 5000 / (5000 + repair) - target, 0, 1000)
