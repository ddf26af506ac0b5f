import numpy as np
from scipy import stats
from scipy.optimize import brentq

import relwidgets as rw
from relwidgets.ui.numbers import number


def matched(mean, cov):
    """Each family's shape is found by search, so no formula is shared with the library."""

    def member(family, low, high):
        shape = brentq(lambda s: family.std(s) / family.mean(s) - cov, low, high, xtol=1e-14)
        return family(shape, scale=mean / family.mean(shape))

    return {
        "Normal": stats.norm(mean, cov * mean),
        "Weibull": member(stats.weibull_min, 0.5, 12),
        "Gamma": member(stats.gamma, 0.3, 60),
        "Lognormal": member(stats.lognorm, 0.1, 2),
    }


def check_disagreement(seen, lives, t):
    shares = [life.cdf(t) for life in lives.values()]
    seen.says(min(shares), 3)
    seen.says(max(shares), 3)
    seen.says(float(f"{max(shares) / min(shares):.3g}"), 3)


def family_tails(seen, t, magnify):
    times = np.sort(rw.data_set("pet_film_7kv").times)
    lives = matched(times.mean(), stats.variation(times, ddof=1))
    table = dict(seen.view.table.rows)
    for name, life in lives.items():
        for panel in range(1 + magnify):
            seen.follows(name, life.cdf, panel)
        assert table[name] == number(life.cdf(t), 3)
    seen.is_at("Test results", times, np.arange(1, 16) / 15, panel=0)
    assert table["In the test"] == f"{sum(time <= t for time in times)} of 15"
    check_disagreement(seen, lives, t)


def five_families(seen, cov, age, mean, show):
    lives = matched(1, cov)
    check_disagreement(seen, lives, age)
    table = {name: cells for name, *cells in seen.view.table.rows}
    for name, life in (lives | {"Exponential": stats.expon()}).items():
        x, y = seen.xy(name, 1)
        if show == "shapes":
            seen.follows(name, life.pdf, 0)
            seen.close(y, np.exp(life.logpdf(x) - life.logsf(x)))
        else:
            seen.follows(name, life.sf, 0)
            seen.close(y, life.cdf(x))
        b_lives = [number(mean * t, 3) if t > 0 else "below 0" for t in life.ppf([0.1, 0.001])]
        assert table[name] == [number(life.cdf(age), 3), *b_lives]
