import itertools

from scipy import optimize, stats


def mtbf_lower_bound(units, hours, failures):
    return optimize.brentq(lambda m: stats.poisson.cdf(failures, units * hours / m) - 0.1, 1, 1e6)


def mtbf_test_length(mtbf, confidence, units):
    return stats.expon.ppf(confidence / 100, scale=mtbf / units)


def success_run_inflators(reliability, confidence):
    return next(n for n in itertools.count(1) if reliability**n <= 1 - confidence)


def acceptance_producer_risk(good, total):
    return stats.gamma.cdf(total, 3, scale=good)


def sequential_accept_time(bad, ratio, failures):
    def excess(time):
        poor, good = stats.poisson.pmf(failures, [time / bad, time / (ratio * bad)])
        return poor / good - 0.2 / 0.95

    return optimize.brentq(excess, 1, 50 * bad)


def success_run_extended(life, units, shape):
    scale = life / stats.weibull_min.isf(0.95, shape)
    return stats.weibull_min.isf(0.1 ** (1 / units), shape, scale=scale)
