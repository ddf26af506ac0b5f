import numpy as np


def availability_station_down_time(mttf, mttr, valve):
    return 8760 * (1 - valve + valve * (mttr / (mttf + mttr)) ** 2)


def availability_one_fitter(mttf, mttr):
    r = mttr / mttf
    return (1 + 3 * r) / (1 + 3 * r + 6 * r**2 + 6 * r**3)


def repaired_pair_mttf(mttf, mttr):
    rates = [[2 / mttf, -2 / mttf], [-1 / mttr, 1 / mttf + 1 / mttr]]
    return np.linalg.solve(rates, [1, 1])[0]
