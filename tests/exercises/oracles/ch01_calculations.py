import mpmath as mp
from scipy import stats


def interval_failure_rate(units, earlier, failing, t, width):
    before, after = 1 - earlier / units, 1 - (earlier + failing) / units
    return (1 - after / before) / width


def reliability_from_density(a, t):
    return 1 - float(mp.quad(lambda u: a / (1 + a * u) ** 2, [0, t]))


def hazard_from_reliability(limit, t):
    return float(mp.diff(lambda u: -mp.log((1 - u / limit) ** 3), t))


def two_phase_reliability(early, later, t):
    return stats.expon.sf(0.5, scale=1 / early) * stats.expon.sf(t - 0.5, scale=1 / later)


def rising_hazard_design_life(slope, target):
    return stats.rayleigh.isf(target, scale=slope**-0.5)


def mttf_from_reliability(limit, power):
    return stats.beta.mean(power, 1, scale=limit)


def survivor_next_mission(slope, age, more):
    before, after = stats.rayleigh.sf([age, age + more], scale=slope**-0.5)
    return after / before


def spread_of_life(limit, power):
    return stats.beta.std(1, power, scale=limit)
