from scipy import stats


def exponential_mission(mttf, months):
    return stats.expon.cdf(months * 8760 / 12, scale=mttf)


def exponential_design_life(mttf, target):
    return stats.expon.isf(target, scale=mttf)


def exponential_longer_mission(known, short, long):
    return known ** (long / short)


def exponential_survivor(rate, age, more):
    life = stats.expon(scale=1 / rate)
    return (life.cdf(age + more) - life.cdf(age)) / life.sf(age)
