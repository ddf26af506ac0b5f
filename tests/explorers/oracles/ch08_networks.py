import itertools
import math

import numpy as np

PATHS = {"two-way": ["AC", "BD", "ADE", "BCE"], "one-way": ["AC", "BD", "ADE"]}
CUTS = {"two-way": ["AB", "CD", "ADE", "BCE"], "one-way": ["AB", "AD", "CD", "BCE"]}
NINES = dict.fromkeys("ABCDE", 0.9)


def enumerated(parts, middle="two-way"):
    total = 0
    for state in itertools.product([False, True], repeat=5):
        up = dict(zip("ABCDE", state, strict=True))
        if any(all(up[name] for name in path) for path in PATHS[middle]):
            total += math.prod(parts[name] if up[name] else 1 - parts[name] for name in up)
    return total


def braced(names):
    return "{" + ",\u00a0".join(names) + "}"


def bridge_failures(seen, failed, middle):
    left = enumerated(NINES | dict.fromkeys(failed, 0), middle)
    seen.close("**works**" in seen.readout, left > 0)
    if left:
        seen.says(left)
        for path in PATHS["two-way"]:
            is_open = path in PATHS[middle] and not set(path) & set(failed)
            assert (braced(path) in seen.readout) == (is_open and bool(failed))
    else:
        assert any(braced(cut) in seen.readout for cut in CUTS[middle] if set(cut) <= set(failed))


def bridge_sets(seen, kind, which, middle):
    sets = (PATHS if kind == "path" else CUTS)[middle]
    seen.close("no fourth" in seen.readout, which > len(sets))
    if which <= len(sets):
        assert braced(sets[which - 1]) in seen.readout
        seen.says((0.9 if kind == "path" else 0.1) ** len(sets[which - 1]))


def bridge_conditioning(seen, key, reliability, simulate):
    down, up, whole = (enumerated(NINES | {key: value}) for value in (0, 1, reliability))
    seen.is_at("System", [0, 1], [down, up])
    seen.is_at("Their weighted average", reliability, whole)
    for value in down, up, whole:
        seen.says(value)
    if simulate:
        seen.is_at("20,000 simulated bridges", reliability, whole, atol=0.008)


def bridge_bounds(seen, reliability, show_exact):
    curves = {
        "Exact": lambda p: 2 * p**2 + 2 * p**3 - 5 * p**4 + 2 * p**5,
        "From cut sets": lambda p: (1 - (1 - p) ** 2) ** 2 * (1 - (1 - p) ** 3) ** 2,
        "From path sets": lambda p: 1 - (1 - p**2) ** 2 * (1 - p**3) ** 2,
    }
    for name, curve in list(curves.items())[0 if show_exact else 1 :]:
        seen.follows(name, curve, panel=0)
        q, fails = seen.xy(name, panel=1)
        seen.close(fails, 1 - curve(1 - q))
        seen.is_at(f"{name}, here", reliability, curve(reliability), panel=0)
        seen.says(curve(reliability))
    exact, lower, upper = (1 - curve(reliability) for curve in curves.values())
    if show_exact:
        seen.says_percent(lower / exact, 4)
        seen.says_percent(upper / exact)


def bridge_importance(seen, pump_b):
    parts = {"A": 0.9, "B": pump_b, "C": 0.96, "D": 0.8, "E": 0.7}
    up, down = (np.array([enumerated(parts | {name: r}) for name in parts]) for r in (1, 0))
    for title, values, words in (
        ("Importance", up - down, "is the most important"),
        ("Improvement potential", up - enumerated(parts), "has the most to give"),
    ):
        seen.is_at(title, range(5), values)
        assert f"**{'ABCDE'[np.argmax(values)]}** {words}" in seen.readout
        seen.says(max(values), 3)
    seen.says(enumerated(parts))


def shared_supply(seen, branches, supply, simulate):
    def true(n):
        return 1 - supply * (1 - 0.1**n)

    def claimed(n):
        return (1 - 0.9 * supply) ** n

    seen.follows("P counted once", true)
    seen.follows("P counted in each branch", claimed)
    seen.says_percent(true(branches))
    seen.says_percent(claimed(branches))
    if branches > 1:
        seen.says(true(branches) / claimed(branches), 3)
    if simulate:
        error = 4 * math.sqrt(true(branches) / 20_000)
        seen.is_at("20,000 simulated", branches, true(branches), atol=error)
