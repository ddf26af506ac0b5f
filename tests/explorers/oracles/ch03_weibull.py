import numpy as np
from scipy.optimize import brentq
from scipy.stats import weibull_min


def weibull_shape(seen, shape, simulate):
    life = weibull_min(shape)
    seen.follows("h(t)", lambda t: shape * t ** (shape - 1))
    seen.follows("f(t)", life.pdf)
    seen.follows("β = 1", np.ones_like, panel=0)
    seen.follows("β = 1", lambda t: np.exp(-t), panel=1)
    for value in life.pdf(0.5) / life.sf(0.5), shape, 2 ** (shape - 1):
        seen.says(value, 3)
    assert ("falls" in seen.readout, "rises" in seen.readout) == (shape < 1, shape > 1)
    if simulate:
        seen.follows(
            "2,000 simulated lives",
            lambda t: (life.cdf(t + 0.05) - life.cdf(t - 0.05)) / 0.1,
            atol=0.3,
        )


def weibull_scale(seen, scale, shape):
    life = weibull_min(shape, scale=scale)
    seen.follows("R(t)", life.sf)
    seen.follows("β = 1", lambda t: np.exp(-t / scale))
    seen.is_at("B10", life.ppf(0.1), 0.9)
    seen.is_at("η", scale, np.exp(-1))
    seen.says(life.ppf(0.1), 3)
    seen.says_percent(life.ppf(0.1) / scale)


def weibull_spread(seen, cov):
    def spread(shape):
        return weibull_min.std(shape) / weibull_min.mean(shape)

    shape = brentq(lambda b: spread(b) - cov, 0.3, 20, xtol=1e-13)
    scale = 2 / weibull_min.mean(shape)
    life = weibull_min(shape, scale=scale)
    seen.follows("c.o.v.", spread)
    seen.is_at("This spread", shape, cov)
    x, y = seen.xy("f(t)")
    seen.close(y[x > 0], life.pdf(x[x > 0]))
    seen.says(shape)
    seen.says(scale)
    seen.says(life.median(), 3)
    seen.says_percent(life.cdf(1))


def weibull_survivor(seen, age, shape, simulate):
    new = weibull_min(shape, scale=1000).sf

    def used(t):
        return new(age + t) / new(age)

    seen.follows("New unit", new)
    seen.follows("Used unit", used)
    seen.says_percent(used(200))
    seen.says_percent(new(200))
    assert ("worse" in seen.readout) == (used(200) < new(200) - 1e-9)
    assert ("better" in seen.readout) == (used(200) > new(200) + 1e-9)
    if simulate:
        seen.follows("200 simulated survivors", used, atol=0.12)


def weibull(seen, shape, scale, location, t, axis, simulate):
    life = weibull_min(shape, loc=location, scale=scale)

    def hazard(x):
        worn = np.abs(x - location)
        return np.where(x < location, 0, shape * worn ** (shape - 1) / scale**shape)

    seen.follows("R(t)", life.sf)
    seen.follows("f(t)", life.pdf)
    seen.follows("h(t)", hazard)
    seen.follows("H(t)", lambda x: -life.logsf(x))
    seen.close(seen.xy("R(t)")[0][-1], 1e7 if axis == "log" else float(axis))
    for value in life.sf(t), life.ppf(0.1), life.median(), life.mean(), life.std():
        seen.says(value)
    if t > location:
        seen.says(float(hazard(t)))
    if simulate:
        seen.follows("200 simulated units", life.sf, atol=0.12)
