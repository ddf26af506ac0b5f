import numpy as np

from relwidgets.explorers.ch08_builder import PRESETS


def system_builder(seen, text, t, failed):
    preset = next(title for title in PRESETS if PRESETS[title] == text)

    def reliability(t, down=()):
        def part(name, scale, shape=1):
            return (name not in down) * np.exp(-((t / scale) ** shape))

        def either(a, b):
            return a + b - a * b

        if preset == "Pumping station":
            pumps = either(part("pump A", 4000, 2), part("pump B", 4000, 2))
            return part("power", 20000) * pumps * 0.99
        if preset == "Bridge":
            a, b, c, d, e = (part(name, 10000) for name in "ABCDE")
            return e * either(a, b) * either(c, d) + (1 - e) * either(a * c, b * d)
        if preset == "Shared power supply":
            return part("power", 12000) * either(part("radio", 5000), part("beacon", 5000))
        if preset == "Voting sensors":
            s = part("S", 6000, 1.5)
            return (3 * s**2 - 2 * s**3) * part("voter", 1e5)
        if preset == "Standby generator":
            mains, diesel = part("mains", 3000), part("diesel", 1500)
            return (mains + 0.95 * (mains - diesel)) * part("cable", 50000)
        return ("A" not in down) * 0.85 * either(0.63, 0.8)

    if reliability(t) > 1e-290:
        seen.says(reliability(t))
    if preset != "Plain reliabilities":
        seen.follows("R(t)", reliability)
        if "failed," in seen.readout:
            seen.follows("R(t) with those parts failed", lambda t: reliability(t, failed))
    if preset == "Bridge":
        seen.says(10000 * 49 / 60)
        assert "{A, B}, {C, D}, {A, D, E}, {B, C, E}." in seen.readout
    if preset == "Plain reliabilities":
        assert "The part to improve is **A**" in seen.readout
        seen.says(0.15 * 0.926, 3)
