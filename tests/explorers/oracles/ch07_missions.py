import re

import numpy as np
from scipy import integrate, linalg, stats


def compare(seen, failed, rival, name, t, simulate):
    seen.follows("System R(t)", lambda x: 1 - failed(x))
    seen.follows("System F(t)", failed)
    seen.follows(name, lambda x: 1 - rival(x), panel=0)
    seen.follows(name, rival, panel=1)
    seen.is_at("Mission", t, 1 - failed(t), panel=0)
    seen.is_at("Rival", t, 1 - rival(t), panel=0)
    seen.says_percent(float(rival(t)))
    if failed(t) < 1 - 1e-9:
        seen.says_percent(float(failed(t)))
    if simulate:
        seen.follows("500 simulated systems", lambda x: 1 - failed(x), atol=0.08)


def majority_voting(seen, t, voter, simulate):
    def failed(x):
        return 1 - np.exp(-voter * x / 1e5) * (3 * np.exp(-x / 500) - 2 * np.exp(-0.003 * x))

    one = stats.expon(scale=1000).cdf
    compare(seen, failed, one, "One channel", t, simulate)
    assert ("worse" if failed(t) < one(t) else "divides") not in seen.readout


def shared_load(seen, exponent, t, simulate):
    rates = np.array([4, 3 * (4 / 3) ** exponent, 2 * 2**exponent]) / 1e4
    chain = np.diag([*-rates, 0]) + np.diag(rates, 1)

    def failed(x):
        return linalg.expm(np.multiply.outer(x, chain))[..., 0, 3]

    def independent(x):
        return stats.binom.sf(2, 4, -np.expm1(-x / 1e4))

    compare(seen, failed, independent, "If independent", t, simulate)
    seen.says(round(sum(1 / rates)))
    if exponent:
        seen.says(float(failed(t) / independent(t)), 3)


def k_of_n_system(seen, k, extra, shape, scale, t, simulate):
    unit = stats.weibull_min(shape, scale=scale)

    def failed(x):
        return stats.binom.sf(extra, k + extra, -np.expm1(-((x / scale) ** shape)))

    if unit.sf(t) > 1e-9:
        compare(seen, failed, unit.cdf, "One unit", t, simulate)
    seen.follows("System F(t)", failed)
    mean = integrate.quad(lambda x: 1 - failed(x), 0, 60, points=[1, 2, 4, 8])[0]
    said = re.search(r"(\S+) years\*\*, against (\S+)\.$", seen.readout).groups()
    seen.close([float(x.lstrip("*")) for x in said], [mean, unit.mean()], atol=0.00501)
