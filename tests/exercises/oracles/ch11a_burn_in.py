import numpy as np
from scipy import integrate, stats


def burn_in_mission(scale, length, mission):
    life = stats.weibull_min(0.5, scale=scale)
    return (life.cdf(length + mission) - life.cdf(length)) / life.sf(length)


def burn_in_residual_life(weak, short, long, length):
    def surviving(t):
        return weak * np.exp(-t / short) + (100 - weak) * np.exp(-t / long)

    return integrate.quad(surviving, length, 40 * long, points=[2000])[0] / surviving(length)
