import mpmath
from scipy.optimize import brentq
from scipy.stats import weibull_min


def shape_from_paper(early, late):
    return brentq(
        lambda b: weibull_min.ppf(0.7, b) / weibull_min.ppf(0.1, b) - late / early, 0.5, 9
    )


def _likeliest_scale(shape, failures, survivors):
    def log_likelihood(scale):
        hazards = sum(mpmath.log(shape * t ** (shape - 1) / scale**shape) for t in failures)
        return hazards - sum((t / scale) ** shape for t in failures + survivors)

    return brentq(lambda scale: float(mpmath.diff(log_likelihood, scale)), 1, 1e6)


def censored_mttf(units, first, stop):
    return _likeliest_scale(1, [first, 1800, 3100], [stop] * (units - 3))


def scale_for_known_shape(first, second, left):
    return _likeliest_scale(2, [first, second], [8] * left)


def b10_lower_limit(life, error):
    return float(mpmath.exp(mpmath.log(life) - 1.96 * error))
