from scipy import optimize, stats


def series_conveyor(n, failures, t):
    return stats.poisson.pmf(0, n * failures * t / 4000)


def series_parts_count(chips, diodes, capacitors, connectors):
    return 1 / sum([2e-6] * chips + [5e-7] * diodes + [2e-7] * capacitors + [1.5e-6] * connectors)


def series_allocation(n, target):
    return optimize.brentq(lambda q: stats.binom.pmf(0, n, q) - target, 0, 0.1, xtol=1e-16)
