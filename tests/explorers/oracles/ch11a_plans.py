import numpy as np
from scipy import stats


def mtbf_bounds(seen, failures, confidence):
    tail = (1 - confidence) / 2
    ends = 2000 * failures / stats.chi2.ppf([1 - tail, tail], [2 * failures + 2, 2 * failures])
    seen.is_at("Interval", failures, ends)
    for end in ends:
        seen.says(round(end))
    seen.says(ends[1] / ends[0], 3)


def acceptance_characteristic(seen, total_time, failures, simulate):
    def accepted(m):
        return stats.gamma.sf(total_time, failures + 1, scale=m)

    seen.follows("This plan", accepted)
    seen.is_at("Consumer's risk", 1000, [0, accepted(1000)])
    seen.is_at("Producer's risk", 2000, [accepted(2000), 1])
    risks = accepted(1000), 1 - accepted(2000)
    for risk in risks:
        if 1e-4 < risk < 1 - 1e-4:
            seen.says_percent(risk)
    assert ("both are within" in seen.readout) == (max(risks) <= 0.1)
    if simulate:
        seen.follows("Simulated", accepted, atol=0.08)


def acceptance_wear_out(seen, units, shape):
    life = stats.weibull_min(shape, scale=1000 / stats.weibull_min.mean(shape))

    def passing(n):
        return stats.binom.pmf(0, n, life.cdf(2000 * np.log(10) / n))

    seen.follows("True chance", passing)
    seen.is_at("This test", units, passing(units))
    if passing(units) > 1e-4:
        seen.says_percent(passing(units))
    assert ("broken" in seen.readout) == (passing(units) > 0.1)
