from math import exp, hypot

from scipy import constants, integrate, stats


def interference_shackle(load, gap, a):
    stress, strength = stats.norm(load, a), stats.norm(load + gap, 70 - a)
    return integrate.fixed_quad(lambda x: stress.pdf(x) * strength.cdf(x), -100, 700, n=120)[0]


def interference_needed_factor(stress, a, b):
    return stats.norm(stress, hypot(a, b)).ppf(0.9999) / stress


def part_grade_premium(rate, better, cost, years):
    return cost * years * 365 * 24 * (rate / 1e9 - better / 1e9)


def derating_capacitor(volts, celsius, rate):
    def speed(v, c):
        return v**3 * exp(-0.4 * constants.eV / (constants.k * (c + 273.15)))

    return rate * speed(volts, celsius) / speed(50, 105)
