from scipy import stats


def exponential_fleet_mtbf(pumps, hours, failures):
    return hours / (failures / pumps)


def exponential_total_time(units, first, second, third, end):
    lost = sum(end - t for t in (first, second, third))
    return (units * end - lost) / 3


def exponential_fit_returns(fit, sold, years):
    return sold * stats.expon.cdf(years * 365 * 24, scale=1e9 / fit)


def poisson_voyage(mtbf, days):
    # The three lives, laid end to end, must outlast the voyage.
    return stats.gamma.sf(24 * days, 3, scale=mtbf)


def poisson_stock(turbines, rate, months, target):
    return stats.poisson.ppf(target, turbines * rate * months / 12)
