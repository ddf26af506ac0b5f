"""Standby groups whose lives are known distributions."""

from scipy import stats

import relwidgets as rw

UNIT = rw.Exponential(0.002)

SAMPLES = {
    "standby cold": (rw.standby(UNIT, UNIT, UNIT), stats.gamma(3, scale=500)),
    "standby hot": (rw.standby(UNIT, UNIT, dormant_rate=0.002), stats.exponweib(2, 1, scale=500)),
    "standby of gammas": (
        rw.standby(rw.Gamma(0.3, 1e9), rw.Gamma(2.5, 1e9), rw.Gamma(0.6, 1e9)),
        stats.gamma(3.4, scale=1e-9),
    ),
    "standby located": (
        rw.standby(rw.Weibull(1, 10, 4), rw.Weibull(1, 10, 3)),
        stats.gamma(2, 7, 10),
    ),
    "standby of one": (rw.standby(rw.Weibull(2, 10)), stats.weibull_min(2, scale=10)),
}
