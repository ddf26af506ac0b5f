import itertools

import numpy as np


def redundancy_level(seen, reliability, parts):
    seen.follows("Component redundancy", lambda r: (2 * r - r**2) ** parts)
    seen.follows("Unit redundancy", lambda r: 2 * r**parts - r ** (2 * parts))
    seen.follows("One chain", lambda r: r**parts)
    seen.says((2 * reliability - reliability**2) ** parts)
    seen.says(2 * reliability**parts - reliability ** (2 * parts))


def redundancy_returns(seen, n, reliability):
    sizes = np.arange(1, n + 1)
    seen.is_at("Active parallel", sizes, 1 - (1 - reliability) ** sizes, panel=0)
    seen.is_at("Active parallel", sizes, np.cumsum(1 / sizes), panel=1)
    seen.is_at("Cold standby", sizes, sizes)
    seen.says(reliability * (1 - reliability) ** (n - 1), 3)
    seen.says_percent(1 / n)


def redundancy_budget(seen, budget):
    designs = np.array(list(itertools.product(range(1, 18), range(1, 9), range(1, 13))))
    cost = designs @ [2, 5, 3]
    reliability = np.prod(1 - np.array([0.2, 0.05, 0.1]) ** designs, axis=1)
    seen.follows("Best design", lambda x: [1 - reliability[cost <= b].max() for b in x])
    seen.follows(
        "Equal numbers",
        lambda x: 1 - (1 - 0.2 ** (x / 10)) * (1 - 0.05 ** (x / 10)) * (1 - 0.1 ** (x / 10)),
    )
    best = np.argmax(reliability * (cost <= budget))
    seen.is_at("Units", [0, 1, 2], designs[best])
    seen.says(reliability[best])
    seen.says(cost[best])
