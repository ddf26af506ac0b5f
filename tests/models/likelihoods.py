"""The five likelihoods written afresh in mpmath, and what follows from them by brute force."""

import mpmath as mp

FAMILIES = ["exponential", "weibull", "normal", "lognormal", "gamma"]


def curves(family, point):
    """f and R, for parameters given as logarithms (but for the mean of a normal)."""
    a, b = mp.exp(point[0]) if family != "normal" else point[0], mp.exp(point[-1])
    return {
        "exponential": (lambda t: a * mp.exp(-a * t), lambda t: mp.exp(-a * t)),
        "weibull": (
            lambda t: a / t * (t / b) ** a * mp.exp(-((t / b) ** a)),
            lambda t: mp.exp(-((t / b) ** a)),
        ),
        "normal": (lambda t: mp.npdf(t, a, b), lambda t: mp.ncdf((a - t) / b)),
        "lognormal": (
            lambda t: mp.npdf(mp.log(t / a), 0, b) / t,
            lambda t: mp.ncdf(mp.log(a / t) / b),
        ),
        "gamma": (
            lambda t: b * (b * t) ** (a - 1) * mp.exp(-b * t) / mp.gamma(a),
            lambda t: mp.gammainc(a, b * t, regularized=True),
        ),
    }[family]


def point_of(fit):
    return [mp.mpf(v) if name == "mean" else mp.log(v) for name, v in fit.parameters.items()]


def height(family, data, point):
    f, r = curves(family, point)
    rows = zip(data.times.tolist(), data.failed, data.counts.tolist(), strict=True)
    return mp.fsum(n * mp.log((f if failed else r)(mp.mpf(t))) for t, failed, n in rows)


def gradient(function, point):
    """Central differences, for use at 60 digits."""
    step = mp.mpf(10) ** -22

    def moved(i, by):
        return function([value + by * (i == j) for j, value in enumerate(point)])

    return [(moved(i, step) - moved(i, -step)) / (2 * step) for i in range(len(point))]


def newton(function, point):
    """The step to the peak of a log-likelihood, and the inverse of its information."""
    slope = mp.matrix(gradient(function, point))
    hessian = gradient(lambda p: mp.matrix(gradient(function, p)), point)
    covariance = -(mp.matrix([list(row) for row in hessian]) ** -1)
    return covariance * slope, covariance


def delta_error(function, point, covariance):
    slope = mp.matrix(gradient(function, point))
    return mp.sqrt((slope.T * covariance * slope)[0])
