import itertools
import math

from tests.explorers.oracles.ch06_diagrams import by_states


def parallel_three_fans(a, b, c, t):
    return by_states("ABC", {"A": math.exp(-t / a), "B": math.exp(-t / b), "C": math.exp(-t / c)})


def parallel_how_many(reliability, target):
    return next(n for n in itertools.count(1) if 1 - (1 - reliability) ** n >= target)


def parallel_pair_mttf(a, b):
    # Wait for the first failure; whichever supply is left is then as good as new.
    a_fails_first = b / (a + b)
    return a * b / (a + b) + a_fails_first * b + (1 - a_fails_first) * a


def block_diagram_mixed(a, b, c, d, e):
    return by_states(["ABC", "ABD", "AE"], {"A": a, "B": b, "C": c, "D": d, "E": e})


def series_of_two_pairs(pump, strainer):
    return by_states(["AC", "AD", "BC", "BD"], {"A": pump, "B": pump, "C": strainer, "D": strainer})


def parallel_relief_valves(n, stuck, leaks):
    chance = {"stuck": stuck, "open": leaks, "sound": 1 - stuck - leaks}
    return sum(
        math.prod(chance[valve] for valve in state)
        for state in itertools.product(chance, repeat=n)
        if "sound" in state and "open" not in state
    )
