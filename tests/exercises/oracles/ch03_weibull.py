from scipy.stats import weibull_min


def weibull_mission(shape, scale, t):
    return weibull_min.sf(t, shape, scale=scale)


def weibull_b_life(shape, scale, share):
    return weibull_min.ppf(share / 100, shape, scale=scale)


def weibull_mean_to_deviation(shape, mean):
    return mean * weibull_min.std(shape) / weibull_min.mean(shape)


def weibull_hazard_at_age(shape, scale, t):
    life = weibull_min(shape, scale=scale)
    return life.pdf(t) / life.sf(t)


def weibull_used_unit(shape, scale, age, t):
    life = weibull_min(shape, scale=scale)
    return life.sf(age + t) / life.sf(age)


def weibull_failure_free(shape, scale, location, target):
    return weibull_min.isf(target, shape, loc=location, scale=scale)
