import functools
import re

import numpy as np
from scipy import optimize, stats

from relwidgets.data.sets import SETS

# Each family from unbounded numbers, with times in units of their mean.
FAMILIES = {
    "exponential": lambda a: stats.expon(scale=np.exp(a)),
    "weibull": lambda a, b: stats.weibull_min(np.exp(b), scale=np.exp(a)),
    "normal": lambda a, b: stats.norm(1 + a, np.exp(-b)),
    "lognormal": lambda a, b: stats.lognorm(np.exp(-b), scale=np.exp(a)),
    "gamma": lambda a, b: stats.gamma(np.exp(2 * b), scale=np.exp(a - 2 * b)),
}


@functools.cache
def fitted(text):
    rows = [line.split(",") for line in text.splitlines()[1:]]
    times = np.array([float(time) for time, _ in rows])
    failed = np.array([status == "failed" for _, status in rows])
    t, fits = times / times.mean(), {}
    for family, make in FAMILIES.items():

        def cost(x, make=make):
            life = make(*x)
            return -life.logpdf(t[failed]).sum() - life.logsf(t[~failed]).sum()

        start = [0.1] if family == "exponential" else [0.1, 1]
        best = optimize.minimize(cost, start, method="Nelder-Mead", options={"xatol": 1e-8})
        fits[family] = (2 * best.fun + 2 * len(start), make(*best.x))
    return times, failed, dict(sorted(fits.items(), key=lambda item: item[1][0]))


def own_life_data(seen, data, family, percent_failed):
    text = data.content.decode()
    times, failed, fits = fitted(text)
    unit, best = times.mean(), next(iter(fits))
    family = best if family == "best" else family
    life = fits[family][1]
    assert next(each.credit for each in SETS.values() if each.text == text) in seen.readout
    assert f"{failed.sum()} failures" in seen.readout
    assert ("The best fit" in seen.readout) == (family == best)

    def written(cell):
        return float(cell.replace(",", "").replace("−", "-"))

    assert [row[0].lower() for row in seen.view.table.rows] == list(fits)
    for row, (aic, each) in zip(seen.view.table.rows, fits.values(), strict=True):
        seen.close(written(row[1]), aic - fits[best][0], atol=0.051)
        lives = unit * np.array([each.ppf(percent_failed / 100), each.mean()])
        seen.close([written(row[2]), written(row[3])], lives, rtol=6e-4)
        if each is life:
            stated = re.search(r"life is \*\*(\S+) hours", seen.readout)[1]
            seen.close(written(stated), lives[0], rtol=6e-4)

    def product_limit(t):
        steps = np.unique(times[failed & (times <= t)])
        return np.prod([1 - (failed & (times == s)).sum() / (times >= s).sum() for s in steps])

    seen.follows("Kaplan-Meier estimate", np.vectorize(product_limit), panel=0)
    seen.follows(f"{family.capitalize()} fit", lambda t: life.sf(t / unit), panel=0, atol=1e-6)
    b_life = unit * life.ppf(percent_failed / 100)
    if 0 <= b_life <= times.max() and 1 - percent_failed / 100 >= seen.view.panels[0].y.low:
        seen.is_at(f"B{percent_failed:g} life", b_life, 1 - percent_failed / 100, rtol=1e-5)
    assert ("so it is an extrapolation" in seen.readout) != (times.min() <= b_life <= times.max())
