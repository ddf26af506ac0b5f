import numpy as np
from scipy import stats


def series_part_count(seen, n, reliability, simulate):
    def none_fail(count):
        return stats.binom.pmf(0, count, 1 - reliability)

    seen.follows("Series system", none_fail)
    seen.is_at("Chosen", n, none_fail(n))
    seen.says(none_fail(n))
    seen.says_percent(1 - none_fail(n))
    if simulate:
        seen.follows("400 simulated systems", none_fail, atol=0.08)


def parallel_part_count(seen, n, reliability):
    seen.follows("Reliability", lambda k: stats.binom.sf(0, k, reliability))
    seen.follows("Unreliability", lambda k: stats.binom.pmf(0, k, reliability))
    seen.follows("Added by that part", lambda k: stats.geom.pmf(k, reliability))
    seen.says(stats.binom.sf(0, n, reliability))
    if n > 1:
        seen.says(stats.geom.pmf(n, reliability), 3)
        seen.says(1 / (1 - reliability), 3)


def parallel_pair_hazard(seen, t, rate, simulate):
    one, two = stats.expon(scale=1000), stats.expon(scale=1 / rate)
    mttf = 1000 + 1 / rate - 1 / (0.001 + rate)

    def survives(t):
        return 1 - one.cdf(t) * two.cdf(t)

    def hazard(t):
        return (one.pdf(t) * two.cdf(t) + one.cdf(t) * two.pdf(t)) / survives(t)

    seen.follows("R(t) of the pair", survives)
    seen.follows("h(t) of the pair", hazard)
    seen.follows("One unit, same MTTF", stats.expon(scale=mttf).sf, panel=0)
    seen.is_at("Hazard then", t, hazard(t))
    seen.says(mttf)
    seen.says(1 - survives(t), 3)
    seen.says(stats.expon.cdf(t, scale=mttf), 3)
    if simulate:
        seen.follows("2,000 simulated pairs", survives, atol=0.045)


def parallel_open_and_short(seen, n, q_open, q_short):
    good = 1 - q_open - q_short
    works = (
        sum(
            stats.binom.pmf(k, n, good / (1 - q_short)) * (1 - q_short) ** n
            for k in range(1, n + 1)
        )
        if q_open
        else good**n
    )
    seen.follows("All are open", lambda k: q_open**k)
    seen.follows("Any one shorts", lambda k: stats.binom.sf(0, k, q_short))
    seen.follows("Parallel rule", lambda k: (q_open + q_short) ** k)
    seen.close(seen.xy("All are open")[1][-1] + seen.xy("Any one shorts")[1][-1], 1 - works)
    seen.says(q_open**n + stats.binom.sf(0, n, q_short), 3)
    assert ("worse" in seen.readout) == (works < good and not np.isclose(1 - works, 1 - good))
