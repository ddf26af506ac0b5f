"""The stopwatch that the benchmarks share."""

import math
import time
from collections.abc import Callable, Sequence


def best_seconds(jobs: Sequence[Callable[[], object]], rounds: int) -> list[float]:
    """Each job's best time. The jobs take turns, so that a busy spell slows them all alike."""
    best = [math.inf] * len(jobs)
    for _ in range(rounds):
        for i, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[i] = min(best[i], time.perf_counter() - start)
    return best
