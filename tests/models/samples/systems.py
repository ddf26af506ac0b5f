"""Systems whose lifetimes are known distributions."""

import numpy as np
from scipy import special, stats

import relwidgets as rw


class Mixture(stats.rv_continuous):
    """The lifetime with R = Σ weight exp(-rate t)."""

    terms = ()

    def _sf(self, t):
        return sum(weight * np.exp(-rate * t) for weight, rate in self.terms)

    def _cdf(self, t):
        return 1 - self._sf(t)

    def _pdf(self, t):
        return sum(weight * rate * np.exp(-rate * t) for weight, rate in self.terms)

    def _munp(self, n):
        return special.gamma(n + 1) * sum(weight / rate**n for weight, rate in self.terms)


class Bridge(Mixture):
    terms = ((2, 2), (2, 3), (-5, 4), (2, 5))


class SharedSupply(Mixture):
    terms = ((2, 1.5), (-1, 2.5))


UNIT = rw.Exponential(1)
SUPPLY = rw.Component("supply", rw.Exponential(0.5))
UNIFORM = rw.from_reliability(lambda t: 1 - t / 10, end=10)

SAMPLES = {
    "series": (rw.series(*[rw.Weibull(2, 100)] * 4), stats.weibull_min(2, scale=50)),
    "parallel": (rw.parallel(*[rw.Weibull(0.5, 1e6)] * 3), stats.exponweib(3, 0.5, scale=1e6)),
    "k of n": (rw.k_of_n(2, *[UNIFORM] * 5), stats.beta(4, 2, scale=10)),
    "named system": (
        rw.series(1.0, rw.Component("a", rw.series(rw.Normal(9, 8)))),
        stats.norm(9, 8),
    ),
    "bridge": (
        rw.network([(*ends, UNIT) for ends in ("sa", "sb", "ab", "at", "bt")], "s", "t"),
        Bridge(a=0)(),
    ),
    "shared part": (rw.parallel(*[rw.series(SUPPLY, UNIT)] * 2), SharedSupply(a=0)()),
}
