import numpy as np
from scipy import integrate, stats


def k_of_n_count(seen, k, reliability, simulate):
    count = stats.binom(5, reliability)
    seen.is_at("System works", range(k, 6), count.pmf(range(k, 6)))
    seen.is_at("System fails", range(k), count.pmf(range(k)))
    for j in range(1, 6):
        seen.follows(f"{j} of 5", stats.beta(j, 6 - j).cdf)
    seen.follows("The chosen k", stats.beta(k, 6 - k).cdf)
    seen.is_at("This system", reliability, count.sf(k - 1))
    seen.says(count.sf(k - 1))
    assert ("more reliable" in seen.readout) == (count.sf(k - 1) > reliability + 1e-12)
    if simulate:
        seen.follows("Simulated share", count.pmf, atol=0.05)


def k_of_n_lives(seen, k, batch):
    lives, _ = seen.xy("A unit fails")
    end = min(t for t in lives if sum(lives > t) < k)
    seen.is_at("The system fails", end, list(lives).index(end) + 1, panel=0)
    seen.is_at("The system fails", end, k, panel=1)
    seen.follows("Count", np.vectorize(lambda t: sum(lives > t)))
    seen.says(round(end))
    assert lives.max() < seen.view.panels[0].x.high


def k_of_n_stages(seen, k, extra):
    def mean(more):
        return (
            1000 * integrate.quad(lambda t: stats.binom.sf(k - 1, k + more, np.exp(-t)), 0, 40)[0]
        )

    seen.follows("Smaller systems", np.vectorize(mean))
    seen.is_at("System MTTF", mean(extra), 0, panel=0)
    seen.is_at("System MTTF", extra, mean(extra), panel=1)
    seen.close(seen.xy("Stages")[1], range(k + extra, k - 1, -1))
    seen.says(round(mean(extra)))
    seen.says(round(mean(extra + 1) - mean(extra)))


def k_of_n_sizing(seen, k, reliability, one_in):
    best = k + stats.nbinom.ppf(1 - (1 + 1e-9) / int(one_in), k, reliability)
    seen.follows("Risk", lambda n: stats.binom.cdf(k - 1, n, reliability), atol=0)
    seen.is_at("Smallest", best, stats.binom.cdf(k - 1, best, reliability))
    seen.says_percent(stats.binom.cdf(k - 1, best, reliability))
    assert f"**{best:.0f}**" in seen.readout
