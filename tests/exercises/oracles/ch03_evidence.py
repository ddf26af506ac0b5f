import math

from scipy.integrate import quad
from scipy.optimize import brentq


def weibull_cell_string(shape, cells, life):
    return brentq(lambda scale: math.exp(-((life / scale) ** shape)) ** cells - 0.9, 1, 1000)


def weibull_from_two_rates(young, old, low, high):
    power = math.log(high / low) / math.log(old / young)
    return math.exp(-quad(lambda t: low * (t / young) ** power, 0, 20)[0])
