import numpy as np
from scipy import stats
from scipy.special import exprel


def maintainability_spread(seen, sigma, simulate):
    repair = stats.lognorm(sigma, scale=8 * np.exp(-(sigma**2) / 2))
    seen.follows("Lognormal", repair.cdf)
    seen.follows("Exponential", stats.expon(scale=8).cdf)
    seen.is_at("95th percentile", repair.ppf(0.95), 0.95)
    if simulate:
        seen.follows("200 simulated repairs", repair.cdf, atol=0.12)
    seen.says_percent(stats.norm.cdf(sigma / 2))
    seen.says(repair.median(), 3)
    seen.says(repair.ppf(0.95), 3)


def availability_nines(seen, mttf, mttr):
    seen.follows("Down time", lambda repair: 8760 * repair / (mttf + repair))
    lost = 8760 * mttr / (mttf + mttr)
    seen.says(mttf / (mttf + mttr))
    seen.says(lost if lost >= 1 else 60 * lost, 3)
    seen.says(8760 / (mttf + mttr), 3)


def _point(t, mttf, mttr):
    return (mttf + mttr * np.exp(-t / mttf - t / mttr)) / (mttf + mttr)


def availability_two_states(seen, mttf, mttr, t):
    def mean(t):
        return (mttf + mttr * exprel(-t / mttf - t / mttr)) / (mttf + mttr)

    seen.follows("Point A(t)", lambda t: _point(t, mttf, mttr))
    seen.follows("Mean over 0 to t", mean)
    for value in (_point(t, mttf, mttr), mean(t), mttf / (mttf + mttr)):
        seen.says(value)


def availability_timelines(seen, units, wear):
    seen.follows("Markov A(t)", lambda t: _point(t, 100, 25))
    t, share = seen.xy("Simulated share up")
    seen.says(np.mean(np.abs(share - _point(t, 100, 25))), 2)
    if not wear:
        seen.close(share, _point(t, 100, 25), atol=2 / np.sqrt(units))
    seen.close(share[t >= 375].mean(), 0.8, atol=0.02 + 1 / np.sqrt(units))
    if units <= 8:  # Every timeline is drawn, so the share can be counted from the picture.
        start, end, _ = seen.xy("Down")[0].reshape(-1, 3).T
        down = ((start <= t[:-1, None]) & (t[:-1, None] < end)).sum(axis=1)
        seen.close(share[:-1], 1 - down / units)


def availability_outages(seen, mttr):
    seen.follows("Longer outages", lambda length: 8.76 / mttr * np.exp(-length / mttr))
    seen.says(8.76 / mttr, 3)
    _, lost = seen.xy("Down time")
    seen.close(lost.mean(), 8.76, atol=4 * np.sqrt(2 * 8.76 * mttr / 40))
    seen.says(lost.max(), 3)
