import numpy as np
from scipy import special


def surviving(t, percent):
    return (percent * np.exp(-t / 50) + (100 - percent) * np.exp(-((t / 5000) ** 2))) / 100


def burn_in_survivors(seen, length, weak_percent, simulate):
    def mean(b):
        weak, sound = 50 * np.exp(-b / 50), 2500 * np.sqrt(np.pi) * special.erfc(b / 5000)
        area = (weak_percent * weak + (100 - weak_percent) * sound) / 100
        return area / surviving(b, weak_percent)

    def mission(b):
        return surviving(b + 1000, weak_percent) / surviving(b, weak_percent)

    seen.follows("Mean residual life", mean)
    seen.follows("Mission reliability", mission)
    seen.is_at("Shipped", length, mean(length), panel=0)
    seen.is_at("Shipped", length, mission(length), panel=1)
    for b in (0, length):
        seen.says(round(mean(b)))
        seen.says_percent(mission(b))
    if simulate:
        seen.follows("Simulated", mean, panel=0, rtol=0.025)
        seen.follows("Simulated", mission, panel=1, atol=0.015)


def burn_in_cost(seen, weak_percent, field_cost):
    def total(b):
        shipped, lasting = surviving(b, weak_percent), surviving(b + 1000, weak_percent)
        return (0.2 * b + 60 * (1 - shipped) + field_cost * (shipped - lasting)) / shipped

    b = np.linspace(0, 400, 400_001)
    best = b[total(b).argmin()]
    seen.follows("Total", total)
    seen.close(seen.xy("Rack and scrap")[1] + seen.xy("Field failures")[1], seen.xy("Total")[1])
    seen.is_at("Cheapest", best, total(best), atol=0.002)
    assert f"€{total(best):.2f}" in seen.readout
    assert ("No burn-in pays" in seen.readout) == (best == 0)
    assert total(b).max() < seen.view.panels[0].y.high
