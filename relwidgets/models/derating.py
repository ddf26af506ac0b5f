"""Derating: what a part gains from running below its rated load and temperature."""

import numpy as np
from numpy.typing import ArrayLike

from relwidgets.models import checks
from relwidgets.models.checks import Array

BOLTZMANN = 8.617333262e-5  # eV per kelvin
ZERO_CELSIUS = 273.15  # kelvin


def derating_factor(
    load: ArrayLike, celsius: ArrayLike, *, exponent: float, energy: float, rated_celsius: float
) -> Array:
    """The failure rate as a share of the rated one: sⁿ exp[(Eₐ/k)(1/θᵣ - 1/θ)].

    `load` is s, the applied stress over the rated stress, and `energy` is Eₐ in eV.

    >>> float(derating_factor(0.5, 85, exponent=3, energy=0.5, rated_celsius=85))
    0.125
    """
    ratio = checks.array("load", load, "finite, 0 or more", lambda s: (s >= 0) & (s < np.inf))
    cooling = 1 / _kelvin("rated_celsius", rated_celsius) - 1 / _kelvin("celsius", celsius)
    thermal = np.exp(checks.non_negative("energy", energy) / BOLTZMANN * cooling)
    return np.asarray(ratio ** checks.non_negative("exponent", exponent) * thermal)


def _kelvin(name: str, celsius: ArrayLike) -> Array:
    allowed = "a finite temperature above -273.15 °C"
    given = checks.array(name, celsius, allowed, lambda c: (c > -ZERO_CELSIUS) & (c < np.inf))
    return given + ZERO_CELSIUS
