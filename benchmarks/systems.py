"""Time systems beside repyability, in one run.

    pip install -r benchmarks/requirements.txt
    python -m benchmarks.systems [--rounds N]

Each case builds a system, and finds R at 500 times and the MTTF. The two libraries take turns, and
each is credited with its best round. The exit status is 1 if they disagree or a target is missed.
"""

import argparse
import sys
from collections.abc import Callable
from functools import partial

import numpy as np
import surpyval
from repyability import NonRepairableRBD, StandbyModel

import relwidgets as rw
from benchmarks.timing import best_seconds
from relwidgets.models.checks import Array

Answer = tuple[Array, float]
Job = Callable[[], Answer]

TIMES = np.linspace(1, 2000, 500)
UNITS = [(1.2 + 0.1 * (i % 10), 1000.0 + 20 * i) for i in range(1000)]  # Weibull shape and scale
# The parts are made beforehand, so that only the work on the system is timed.
OURS = [rw.Weibull(shape, scale) for shape, scale in UNITS]
THEIRS = [surpyval.Weibull.from_params([scale, shape]) for shape, scale in UNITS[:50]]


def ours(system: rw.Lifetime) -> Answer:
    return system.reliability(TIMES), system.mttf()


def theirs(system: NonRepairableRBD | StandbyModel) -> Answer:
    return system.sf(TIMES), float(system.mean())


def our_bridges(count: int) -> Answer:
    ends = []
    for i in range(count):
        top, bottom = f"top {i}", f"bottom {i}"
        ends += [(i, top), (i, bottom), (top, bottom), (top, i + 1), (bottom, i + 1)]
    return ours(rw.network([(a, b, OURS[i]) for i, (a, b) in enumerate(ends)], 0, count))


def their_bridges(count: int) -> Answer:
    """The same chain. Here the parts are the nodes of the graph, and not its links."""
    edges: list[tuple[str | int, str | int]] = []
    last: list[str | int] = ["in"]
    for i in range(count):
        a, b, middle, c, d = range(5 * i, 5 * i + 5)
        edges += [(before, first) for before in last for first in (a, b)]
        edges += [(a, c), (b, d), (a, middle), (b, middle), (middle, c), (middle, d)]
        last = [c, d]
    edges += [(before, "out") for before in last]
    return theirs(NonRepairableRBD(edges, dict(enumerate(THEIRS[: 5 * count]))))


def their_vote() -> Answer:
    edges = [edge for i in range(20) for edge in (("in", i), (i, "out"))]
    return theirs(NonRepairableRBD(edges, dict(enumerate(THEIRS[:20])), k={"out": 10}))


# Our job, their job, and how many times as fast ours must be.
COMPARED: dict[str, tuple[Job, Job, float]] = {
    "Weibull bridge": (partial(our_bridges, 1), partial(their_bridges, 1), 5),
    "10 of 20 unlike parts": (lambda: ours(rw.k_of_n(10, *OURS[:20])), their_vote, 5),
    "chain of 10 bridges": (partial(our_bridges, 10), partial(their_bridges, 10), 5),
    "cold standby of 3 Weibulls": (
        lambda: ours(rw.standby(*OURS[:3])),
        lambda: theirs(StandbyModel(THEIRS[:3])),
        1,
    ),
}
# Each of these must take less than a second.
LARGE: dict[str, Job] = {
    "1,000 in series": lambda: ours(rw.series(*OURS)),
    "500 of 1,000": lambda: ours(rw.k_of_n(500, *OURS)),
    "chain of 50 bridges": partial(our_bridges, 50),
}


def main() -> int:
    parser = argparse.ArgumentParser(description="Time systems beside repyability.")
    parser.add_argument("--rounds", type=int, default=20)
    rounds = max(parser.parse_args().rounds, 1)
    met = []
    print(f"{'':28}{'relwidgets':>12}{'repyability':>13}{'ratio':>7}{'target':>8}{'differ by':>11}")
    for name, (our_job, their_job, target) in COMPARED.items():
        (r, mttf), (their_r, their_mttf) = our_job(), their_job()
        gap = max(np.abs(r - their_r).max(), abs(their_mttf / mttf - 1))
        we, they = best_seconds([our_job, their_job], rounds)
        met.append(they / we >= target and gap < 1e-3)
        print(
            f"{name:28}{we * 1e3:9.2f} ms{they * 1e3:10.2f} ms{they / we:7.1f}{target:8}"
            f"{gap:11.0e}{'' if met[-1] else '  MISSED'}"
        )
    for name, job in LARGE.items():
        (we,) = best_seconds([job], min(rounds, 3))
        met.append(we < 1)
        print(f"{name:28}{we * 1e3:9.2f} ms{'< 1 s':>28}{'' if met[-1] else '  MISSED'}")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
