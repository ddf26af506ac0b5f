import math

from tests.explorers.oracles.ch08_networks import enumerated


def network_two_way_bridge(a, b, c, d, e):
    return enumerated({"A": a, "B": b, "C": c, "D": d, "E": e})


def network_one_way_bridge(p, e):
    return enumerated(dict.fromkeys("ABCD", p) | {"E": e}, "one-way")


def network_bridge_mission(mttf, t):
    return enumerated(dict.fromkeys("ABCDE", math.exp(-t / mttf)))


def network_rare_cuts(a, b, c, s):
    return sum(map(math.prod, [[s], [a, b], [a, c]]))


def network_lower_bound(p, a):
    return (a + p - a * p) ** 2 * p * (2 - p) * (1 - (1 - p) ** 3)
