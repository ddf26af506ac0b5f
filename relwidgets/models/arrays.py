"""One time in gives a float out, and an array in gives an array of the same shape."""

from collections.abc import Callable

import numpy as np

from relwidgets.models.checks import Array


def plain(values: Array) -> float | Array:
    """A float in place of an array that has no dimensions."""
    return values if values.ndim else float(values)


def apply(curve: Callable[[Array], Array], values: Array) -> float | Array:
    """A curve that takes flat arrays, at `values` of any shape."""
    with np.errstate(all="ignore"):  # 1/0 = inf and exp(-inf) = 0 are just what is meant
        result = curve(values.ravel()) + 0.0 if values.size else values  # + 0.0 turns -0 into 0
    return result.reshape(values.shape) if values.ndim else float(result[0])
