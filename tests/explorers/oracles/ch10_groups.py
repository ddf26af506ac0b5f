import numpy as np


def _chances(n, crews, ratio):
    """Long-run probabilities, from the balance of flows between neighbouring states."""
    weights = np.cumprod([1, *((n - j) * ratio / min(j + 1, crews) for j in range(n))])
    return weights / weights.sum()


def availability_crews(seen, crews, mttr):
    chances = _chances(4, crews, mttr / 1000)
    seen.is_at("Group up", [0, 1, 2], chances[:3])
    seen.is_at("Group down", [3, 4], chances[3:])
    seen.says(chances[:3].sum())
    seen.says(8760 * chances[3:].sum(), 3)


def availability_design(seen, k, extra, crews, mttf, restore_time):
    n = k + extra

    def lost(hours):
        return 8760 * _chances(n, crews, hours / mttf)[n - k + 1 :].sum()

    seen.follows("Down time", np.vectorize(lost))
    seen.says(lost(restore_time), 3)
    assert ("meets" if lost(restore_time) <= 8.76 else "misses") in seen.readout
    chances = _chances(n, crews, restore_time / mttf)
    passages = [chances[: j + 1].sum() * mttf / ((n - j) * chances[j]) for j in range(n - k + 1)]
    seen.says(sum(passages))
    seen.says(chances[n - k + 1 :].sum() * mttf / (k * chances[n - k]), 3)
