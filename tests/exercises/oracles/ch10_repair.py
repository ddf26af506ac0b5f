import numpy as np
from scipy import stats
from scipy.linalg import expm


def maintainability_within_shift(mttr, t):
    return stats.expon(scale=mttr).cdf(t)


def maintainability_percentile(mttr, sigma):
    return stats.lognorm(sigma).ppf(0.95) * mttr / stats.lognorm(sigma).mean()


def maintainability_labour(mttf, mttr, people, service):
    hours = 100 * mttf  # of operation, which hold 100 repairs and `mttf` services
    return (100 * mttr * people + mttf * service) / hours


def availability_from_log(up, ready, repair, wait):
    return 1 / (1 + (repair + wait + 40) / up)


def availability_whole_cycle(mtbf, mttr):
    return 1 - mttr / mtbf


def availability_at_a_time(mttf, mttr, t):
    return expm(t * np.array([[-1 / mttf, 1 / mttf], [1 / mttr, -1 / mttr]]))[0, 0]
