import numpy as np
from scipy import integrate, optimize, stats


def k_of_n_mean_life(k, mttf):
    return mttf * integrate.quad(lambda x: stats.binom.sf(k - 1, k + 2, np.exp(-x)), 0, 40)[0]


def voting_break_even(rate):
    return optimize.brentq(lambda x: stats.binom.sf(1, 3, np.exp(-x)) - np.exp(-x), 0.1, 3) / rate


def shared_load_supplies(n, exponent, mttf):
    # The mean time to leave a Markov chain's two working states.
    chain = np.array([[-n, n], [0, -(n**exponent) * (n - 1.0) ** (1 - exponent)]]) / mttf
    return np.linalg.solve(chain, [-1, -1])[0]
