import numpy as np
from scipy import special, stats


def marginal_testing(seen, interval, warning, simulate):
    life = stats.lognorm(0.5, scale=10_000)

    def escapes(step):
        # The complement of being caught: check k finds a unit alive and newly past the warning.
        k, step = np.arange(1, 3000), np.asarray(step)[..., None]
        shortest = np.maximum(k * step, (k - 1) * step / warning)
        return 1 - (life.sf(shortest) - life.sf(k * step / warning)).sum(axis=-1)

    x, y = seen.xy("Escapes")
    seen.close(y[::12], escapes(x[::12]), atol=1e-10)
    seen.is_at("This plan", interval, escapes(interval), atol=1e-10)
    if escapes(interval) >= 1e-4:
        seen.says_percent(float(escapes(interval)))
    if simulate:
        seen.follows("Simulated", escapes, atol=0.04)


def age_replacement(seen, shape, failure_cost, simulate):
    def cost(age):
        hazard = (age / 1000) ** shape
        return (1 - np.exp(-hazard) * (1 - 1 / failure_cost)) / special.gammainc(1 / shape, hazard)

    seen.follows("Age replacement", cost)
    if simulate:
        seen.follows("Simulated", cost, rtol=0.12)
    ages = np.geomspace(10, 20_000, 100_000)
    best = ages[cost(ages).argmin()]
    assert ("Replacing at" in seen.readout) == (cost(best) <= 0.995)
    if cost(best) <= 0.995:
        seen.says_percent(1 - cost(best))
        if best < 2000:
            seen.is_at("Best age", best, cost(best), rtol=1e-4)
