import numpy as np
from scipy import integrate, stats


def exponential_life_test(seen, duration, batch):
    lives = 1000 * np.random.default_rng(1 + batch).standard_exponential(20)

    def failures(end):
        return [life for life in lives if life <= end]

    def total(end):
        return sum(failures(end)) + (20 - len(failures(end))) * end

    def sound(end):
        return total(end) / len(failures(end))

    def biased(end):
        return np.mean(failures(end))

    seen.close(seen.xy("Failed")[0], failures(duration))
    if lives.max() > duration:
        drawn = seen.xy("Life not seen")[0]
        seen.close(drawn[drawn > duration], np.minimum(lives[lives > duration], 3100))
    seen.follows("Total time / failures", np.vectorize(sound))
    seen.follows("Failed units only", np.vectorize(biased))
    seen.is_at("Estimate", duration, sound(duration))
    seen.is_at("Biased estimate", duration, biased(duration))
    for value in (total, sound, biased):
        seen.says(round(value(duration)))
    assert seen.readout.startswith(f"{len(failures(duration))} failures")
    assert len(failures(300)) > 1
    assert seen.xy("Total time / failures")[1].max() < seen.view.panels[1].y.high


def poisson_spares(seen, expected, spares, simulate):
    count = stats.poisson(expected)
    seen.is_at("Enough spares", range(spares + 1), count.pmf(range(spares + 1)))
    seen.follows("Too few", count.pmf)
    seen.follows("Chance of enough", count.cdf)
    seen.is_at("Stock held", spares, count.cdf(spares))
    seen.says_percent(count.sf(spares))
    assert seen.readout.endswith(f"**{count.ppf(0.95):.0f}**.")
    if simulate:
        seen.follows("Simulated share", count.pmf, atol=0.05)


def exponential_wear_out(seen, duration, t):
    belt = stats.weibull_min(3, scale=1000)
    rate = belt.cdf(duration) / integrate.quad(belt.sf, 0, duration)[0]
    seen.follows("True h(t)", lambda x: 3e-9 * x**2)
    seen.follows("True R(t)", belt.sf)
    seen.follows("Exponential model", lambda x: rate + 0 * x, panel=0)
    seen.follows("Exponential model", lambda x: np.exp(-rate * x), panel=1)
    seen.is_at("Predicted", t, np.exp(-rate * t))
    seen.is_at("True", t, belt.sf(t))
    seen.says(round(1 / rate))
    seen.says_percent(np.exp(-rate * t))
    seen.says_percent(belt.sf(t))
    assert ("pessimistic" if np.exp(-rate * t) > belt.sf(t) else "optimistic") not in seen.readout
