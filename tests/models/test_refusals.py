"""Bad input is refused in words that name the argument, the value and what is allowed."""

import math
from dataclasses import fields, replace

import numpy as np
import pytest

import relwidgets as rw

FAMILIES = [
    rw.Exponential(1),
    rw.Weibull(2, 10),
    rw.Normal(1, 1),
    rw.Lognormal(1, 1),
    rw.Gamma(2, 1),
]
LIFE = rw.Weibull(2, 10)


@pytest.mark.parametrize("bad", [math.nan, math.inf, "3", None, [1, 2], 1j, True, 0, -1])
@pytest.mark.parametrize(
    ("life", "name"), [(life, field.name) for life in FAMILIES for field in fields(life)]
)
def test_parameters(life, name, bad):
    if name in ("location", "mean") and bad in (0, -1):
        assert getattr(replace(life, **{name: bad}), name) == bad
        return
    with pytest.raises(rw.InputError, match=f"^{name} must be a") as error:
        replace(life, **{name: bad})
    assert repr(bad) in str(error.value)


@pytest.mark.parametrize("bad", [math.nan, "3", None, [1, math.nan], [1, "a"], [[1], [1, 2]], 1j])
@pytest.mark.parametrize(
    "curve", ["reliability", "unreliability", "density", "hazard", "cumulative_hazard"]
)
def test_times(curve, bad):
    with pytest.raises(rw.InputError, match=r"^t must be a number or an array of numbers, not "):
        getattr(LIFE, curve)(bad)


@pytest.mark.parametrize(
    ("call", "arguments", "message"),
    [
        (LIFE.design_life, [1.5], "reliability must be a number above 0 and below 1, not 1.5"),
        (LIFE.design_life, [[0.5, 0]], "reliability must be .* not 0"),
        (LIFE.given, [-1], "age must be .* not -1"),
        (LIFE.given, [math.inf], "age must be .* not inf"),
        (LIFE.sample, [2.5], "n must be a whole number, 0 or more, not 2.5"),
        (LIFE.sample, [2, "a"], "seed must be .* not 'a'"),
        (LIFE.from_mean_cov, [1, 0], "cov must be .* not 0"),
        (LIFE.from_hazard_points, [[1, 2], [1]], "equally long, not 2 and 1"),
        (LIFE.from_hazard_points, [[2, 2], [1, 3]], "two different times"),
        (LIFE.from_hazard_points, [[1, 2], [1, 0]], "hazards must be .* positive"),
        (LIFE.from_hazard_points, [[1, 2], [4, 1]], "slope of ln h against ln t is -2"),
        (rw.from_hazard, [0.01], "h must be a function of time.* not 0.01"),
        (rw.from_hazard, [lambda t: -0.1], r"h must be a number, 0 or more.* is -0\.1"),
        (rw.from_hazard, [lambda t: 1 - t / 1000], r"h\(1100\) is -0\.1"),
        (rw.from_hazard, [lambda t: 1 / t], "finite area near t = 0"),
        (rw.from_hazard, [lambda t: math.nan], r"h\(1\) is nan"),
        (rw.from_hazard, [lambda t: "1"], r"h\(1\) is '1'"),
        (rw.from_hazard, [lambda t: 0.1 if t < 5 else None], "is None"),
        (rw.from_hazard, [lambda: 1], "raised TypeError"),
        (rw.from_hazard, [lambda t: math.sqrt(2 - t)], "raised ValueError"),
        (rw.from_density, [lambda t: 2 * np.exp(-t)], "its area is 2"),
        (rw.from_density, [lambda t: np.exp(-2 * t)], r"its area is 0\.5"),
        (rw.from_density, [lambda t: 0.1], "its area is infinite"),
        (rw.from_density, [lambda t: 2 - 2 * t], "0 or more.* return 0"),
        (rw.from_reliability, [lambda t: 0.9 * np.exp(-t)], r"start at 1, but R\(0\) is 0\.9"),
        (rw.from_reliability, [lambda t: -np.expm1(-t)], "start at 1"),
        (rw.from_reliability, [lambda t: {}[t]], "raised KeyError"),
        (rw.from_reliability, [lambda t: 1 + t], "never rise"),
        (rw.from_reliability, [lambda t: (1 - t / 30) ** 2], "never rise.*`end`"),
        (rw.from_reliability, [lambda t: 1 - t / 30], "from 0 to 1.*`end`"),
        (rw.from_reliability, [lambda t: 1 - t / 30, 31], "from 0 to 1"),
        (rw.from_reliability, [lambda t: np.sqrt(1 - t / 3)], "is nan"),
        (rw.from_reliability, [lambda t: 1, -3], "end must be .* not -3"),
    ],
)
def test_messages(call, arguments, message):
    with pytest.raises(rw.InputError, match=message):
        call(*arguments)
