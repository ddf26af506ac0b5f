"""The worked examples of the lifetime chapters."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import relwidgets as rw

EXAMPLES = [
    (lambda: rw.Exponential(1 / 1000).unreliability(750), 0.5276334472589853),
    (
        lambda: rw.Exponential(0.01).reliability(90) - rw.Exponential(0.01).reliability(110),
        0.07369857604251957,
    ),
    (
        lambda: [
            rw.Exponential(0.002).mttf(),
            rw.Exponential(0.002).std(),
            rw.Exponential(0.002).median(),
        ],
        [500.0, 500.0, 346.5735902799727],
    ),
    (lambda: rw.Exponential(0.02).given(100).unreliability(10), 0.18126924692201815),
    (lambda: rw.Exponential(-np.log(0.9) / 50).reliability(100), 0.81),
    (
        lambda: rw.Weibull(0.5, 10).reliability([1, 5, 10]),
        [0.7288934141100246, 0.4930686913952398, 0.36787944117144233],
    ),
    (
        lambda: [(w := rw.Weibull(2, 1000)).design_life(0.99), w.mttf(), w.std()],
        [100.25136334983904, 886.226925452758, 463.25137517610426],
    ),
    (
        lambda: [(w := rw.Weibull.from_mean_cov(2, 0.3)).shape, w.scale],
        [3.713772366429605, 2.2157277347392332],
    ),
    (
        lambda: [
            (
                w := rw.Weibull.from_hazard_points(
                    [3, 6, 9, 24, 36, 42, 47, 49, 54], [8e-05, 0.001, 0.0045, 0.23, 1, 2, 3, 4, 6]
                )
            ).shape,
            w.scale,
        ],
        [4.887458823512343, 23.42225304570131],
    ),
    (
        lambda: [
            (c := rw.from_reliability(lambda t: (1 - t / 30) ** 2, end=30)).mttf(),
            c.hazard(15),
            c.reliability(40),
        ],
        [10.0, 0.13333333333333333, 0.0],
    ),
    (
        lambda: rw.from_density(lambda t: 0.001 / (0.001 * t + 1) ** 2).reliability(100),
        0.9090909090909091,
    ),
    (lambda: rw.from_reliability(lambda t: 1 / (0.001 * t + 1)).mttf(), np.inf),
    (lambda: rw.from_hazard(lambda t: 5e-6 * t).design_life(0.98), 89.89484371757807),
    (
        lambda: [
            (u := rw.from_reliability(lambda t: 1 - t / 1000, end=1000)).mttf(),
            u.reliability(400),
        ],
        [500.0, 0.6],
    ),
    (lambda: rw.Weibull(2, 1000).unreliability(1e-6), 1e-18),
    (lambda: rw.Normal(0, 1).hazard(40), 40.02496884720726),
    (lambda: rw.Gamma(3, 1).hazard(800), 0.9975031249902587),
    (lambda: rw.Lognormal(5000, 0.8).mttf(), 6885.638821679786),
    (lambda: rw.Weibull(2, 1000).reliability(-5), 1.0),
]
MISTAKES = [
    lambda: rw.Weibull(-1, 10),
    lambda: rw.Exponential(float("nan")),
    lambda: rw.Weibull(2, 10).design_life(1.5),
]


@pytest.mark.parametrize(("compute", "answer"), EXAMPLES)
def test_example(compute, answer):
    assert_allclose(compute(), answer, rtol=1e-8)


@pytest.mark.parametrize("compute", MISTAKES)
def test_mistake(compute):
    with pytest.raises(rw.InputError):
        compute()
