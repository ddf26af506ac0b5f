import itertools
import math

from scipy import stats


def k_of_n_generators(n, r):
    return stats.binom.cdf(1, n, 1 - r)


def k_of_n_batteries(rate, years):
    return stats.binom.sf(1, 4, stats.expon.sf(rate * years))


def k_of_n_compressors(shape, scale, t):
    return stats.binom.sf(2, 5, stats.weibull_min.cdf(t, shape, scale=scale))


def k_of_n_unlike_links(a, b, c):
    return sum(
        math.prod(r if up else 1 - r for r, up in zip((a, b, c), state, strict=True))
        for state in itertools.product([0, 1], repeat=3)
        if sum(state) >= 2
    )


def voting_with_voter(r, voter):
    return voter * stats.binom.sf(1, 3, r)


def k_of_n_rectifiers(k, r, target):
    # Keep adding units until k good ones have turned up.
    return k + stats.nbinom.ppf(target, k, r)
