"""Every kind of lifetime, against an independent formula and against the laws that all obey."""

import importlib
import inspect
import math
import pkgutil
from dataclasses import FrozenInstanceError, fields

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import relwidgets as rw
import relwidgets.models

INF = math.inf


def steps(t):
    return 0.01 if t < 30 else 0.002 if t < 700 else 0.05


class Steps(stats.rv_continuous):
    """The lifetime whose hazard is `steps`, with its moments summed piece by piece."""

    def _logsf(self, t):
        return -np.interp(t, [0, 30, 700, 1e6 + 700], [0, 0.3, 1.64, 50001.64])

    def _sf(self, t):
        return np.exp(self._logsf(t))

    def _cdf(self, t):
        return -np.expm1(self._logsf(t))

    def _pdf(self, t):
        return np.vectorize(steps)(t) * self._sf(t)

    def _isf(self, r):
        return np.interp(-np.log(r), [0, 0.3, 1.64, 50001.64], [0, 30, 700, 1e6 + 700])

    def _munp(self, n):
        n = int(n)
        cuts = [0, 30, 700, 1000, 2000]
        return float(mp.quad(lambda t: n * t ** (n - 1) * float(self._sf(float(t))), cuts))


def weibull_density(shape, scale):
    return lambda t: shape / scale * (t / scale) ** (shape - 1) * np.exp(-((t / scale) ** shape))


# Each sample is a lifetime, and the same distribution from scipy.stats.
SAMPLES = {
    "exponential": (rw.Exponential(0.002), stats.expon(scale=500)),
    "weibull falling": (rw.Weibull(0.3, 1e-9), stats.weibull_min(0.3, scale=1e-9)),
    "weibull rising": (rw.Weibull(12, 1e12), stats.weibull_min(12, scale=1e12)),
    "weibull located": (rw.Weibull(1.5, 10, 4), stats.weibull_min(1.5, 4, 10)),
    "normal": (rw.Normal(10, 8), stats.norm(10, 8)),
    "normal narrow": (rw.Normal(1e6, 1), stats.norm(1e6, 1)),
    "lognormal": (rw.Lognormal(5000, 0.8), stats.lognorm(0.8, scale=5000)),
    "lognormal wide": (rw.Lognormal(1e-9, 4), stats.lognorm(4, scale=1e-9)),
    "gamma falling": (rw.Gamma(0.4, 1e9), stats.gamma(0.4, scale=1e-9)),
    "gamma rising": (rw.Gamma(50, 1e-10), stats.gamma(50, scale=1e10)),
    "given normal": (rw.Normal(10, 8).given(0), stats.truncnorm(-1.25, INF, 10, 8)),
    "given before location": (rw.Weibull(2, 10, 7).given(3), stats.weibull_min(2, 4, 10)),
    "given gamma": (rw.Gamma(1, 0.5).given(4000), stats.expon(scale=2)),
    "given uniform": (
        rw.from_reliability(lambda t: 1 - t / 10, end=10).given(4),
        stats.uniform(0, 6),
    ),
    "h constant": (rw.from_hazard(lambda t: 1e9), stats.expon(scale=1e-9)),
    "h singular": (
        rw.from_hazard(lambda t: 0.5 / math.sqrt(1e12 * t)),
        stats.weibull_min(0.5, scale=1e12),
    ),
    "h steps": (rw.from_hazard(steps), Steps(a=0)()),
    "h delayed": (rw.from_hazard(lambda t: np.where(t < 70, 0, 0.1)), stats.expon(70, 10)),
    "h overflows": (rw.from_hazard(lambda t: 0.01 * math.exp(t)), stats.gompertz(0.01)),
    "h ends": (rw.from_hazard(lambda t: 2 / (30 - t)), stats.beta(1, 2, scale=30)),
    "h heavy": (rw.from_hazard(lambda t: 1.5 / (1 + t)), stats.lomax(1.5)),
    "f singular": (rw.from_density(weibull_density(0.4, 1e-9)), stats.weibull_min(0.4, 0, 1e-9)),
    "f steep": (rw.from_density(weibull_density(20, 1e12)), stats.weibull_min(20, 0, 1e12)),
    "f scalar": (rw.from_density(lambda t: t**8 * math.exp(-t) / 40320), stats.gamma(9)),
    "f uniform": (rw.from_density(lambda t: 0.2 if 2 <= t < 7 else 0), stats.uniform(2, 5)),
    "f narrow": (
        rw.from_density(lambda t: np.exp(-((t - 1e4) ** 2) / 2) / math.sqrt(2 * math.pi)),
        stats.norm(1e4, 1),
    ),
    "f heavy": (rw.from_density(lambda t: 2.1 / (1 + t) ** 3.1), stats.lomax(2.1)),
    "R scalar": (rw.from_reliability(lambda t: math.exp(-t * 1e9)), stats.expon(scale=1e-9)),
    "R singular": (
        rw.from_reliability(lambda t: np.exp(-np.sqrt(t / 1e12))),
        stats.weibull_min(0.5, scale=1e12),
    ),
    "R ends": (
        rw.from_reliability(lambda t: (1 - t / 30) ** 2, end=30),
        stats.beta(1, 2, scale=30),
    ),
    "R kinks": (rw.from_reliability(lambda t: min(1, max(0, (7 - t) / 5))), stats.uniform(2, 5)),
    "R overflows": (rw.from_reliability(lambda t: 1 / (1 + t**8)), stats.fisk(8)),
    "R heavy": (rw.from_reliability(lambda t: (1 + t) ** -1.05), stats.lomax(1.05)),
}
LEVELS = np.array([0.9999, 0.99, 0.9, 0.6, 0.5, 0.3, 0.1, 1e-2, 1e-4])
CURVES = ["reliability", "unreliability", "density", "hazard", "cumulative_hazard"]


@pytest.fixture(params=SAMPLES)
def name(request):
    return request.param


@pytest.fixture
def life(name):
    return SAMPLES[name][0]


@pytest.fixture
def twin(name):
    return SAMPLES[name][1]


def test_every_kind_of_lifetime_has_a_sample():
    kinds = set()
    for found in pkgutil.walk_packages(relwidgets.models.__path__, "relwidgets.models."):
        for label, kind in inspect.getmembers(importlib.import_module(found.name), inspect.isclass):
            if issubclass(kind, rw.Lifetime) and not inspect.isabstract(kind) and label[0] != "_":
                kinds.add(kind)
    assert kinds == {type(life) for life, _ in SAMPLES.values()}


def test_curves_match_scipy(life, twin):
    t = twin.isf(LEVELS)
    assert_allclose(life.reliability(t), twin.sf(t), rtol=1e-8)
    assert_allclose(life.unreliability(t), twin.cdf(t), rtol=1e-8)
    assert_allclose(life.density(t), twin.pdf(t), rtol=1e-7)
    assert_allclose(life.design_life(LEVELS), t, rtol=1e-8)
    assert life.median() == pytest.approx(t[4], rel=1e-8, abs=0)


def test_moments_match_scipy(life, twin):
    assert_allclose([life.mttf(), life.std()], [twin.mean(), twin.std()], rtol=1e-8)


def test_the_general_methods_match_scipy(life, twin):
    class Bare(rw.Lifetime):
        _cumulative_hazard = staticmethod(life._cumulative_hazard)
        _hazard = staticmethod(life._hazard)
        _support = staticmethod(life._support)
        _formula = staticmethod(life._formula)

    assert_allclose([Bare().mttf(), Bare().std()], [twin.mean(), twin.std()], rtol=1e-8)
    assert_allclose(Bare().design_life(LEVELS), twin.isf(LEVELS), rtol=1e-8)


def test_the_five_curves_agree_at_all_times(life, twin):
    everywhere = [-INF, -1e300, -1, 0, 5e-324, *np.geomspace(1e-300, 1e300, 121), INF]
    t = np.sort([*everywhere, *twin.isf(LEVELS)])
    r, failed, f, h, cumulative = (getattr(life, curve)(t) for curve in CURVES)
    assert all((values >= 0).all() for values in (r, failed, f, h, cumulative))
    assert_allclose(r + failed, 1, rtol=1e-14)
    assert_allclose(r, np.exp(-cumulative), rtol=1e-12, atol=1e-280)
    alive = (r > 1e-100) & (f > 1e-200)
    assert_allclose(h[alive], f[alive] / r[alive], rtol=1e-12)
    assert (np.diff(r) <= 1e-15).all()
    assert (r[0], f[0], h[0], r[-1], f[-1]) == (1, 0, 0, 0, 0)


def test_samples_follow_the_reliability(life, twin):
    sample = life.sample(1000, seed=1)
    assert stats.kstest(sample, twin.cdf).pvalue > 0.001
    assert_allclose(life.sample(3, seed=1), sample[:3], rtol=1e-9)
    assert life.sample(0).shape == (0,)


def test_a_survivor_has_the_conditional_reliability(life, twin):
    age = float(twin.isf(0.5))
    survivor = life.given(age)
    t = twin.isf(0.5 * LEVELS) - age
    assert_allclose(survivor.reliability(t), LEVELS, rtol=1e-7)
    assert_allclose(survivor.design_life(LEVELS[1:]), t[1:], rtol=1e-7)
    tiny = 1e-20 * age
    assert_allclose(survivor.unreliability(tiny), tiny * twin.pdf(age) / 0.5, rtol=1e-7)


@pytest.mark.parametrize("curve", CURVES)
def test_scalars_give_floats_and_arrays_keep_their_shape(life, curve):
    method = getattr(life, curve)
    assert all(type(method(t)) is float for t in (1, 2.5, np.float32(3), np.array(4)))
    for shape in [(0,), (1,), (2, 3), (2, 0)]:
        assert method(np.ones(shape)).shape == shape


def test_lifetimes_are_immutable_hashable_and_show_themselves(life):
    with pytest.raises(FrozenInstanceError):
        setattr(life, fields(life)[0].name, 1)
    assert life in {life}
    assert "0x" not in repr(life)
    formula = life._repr_latex_()
    assert formula[0] == formula[-1] == "$"
    assert formula.count("{") == formula.count("}")
