import numpy as np
from scipy.linalg import expm


def _standby(n, rate, dormancy, switch):
    """R(t) from the chain of states that counts the spares left."""
    spares = np.arange(n)
    generator = np.diag(-(1 + dormancy * spares)) + np.diag(switch + dormancy * spares[1:], -1)
    return np.vectorize(lambda t: expm(generator * rate * t)[-1].sum())


def standby_dormancy(seen, dormancy, simulate):
    pair = _standby(2, 1e-4, dormancy, 1)
    seen.follows("Standby pair", pair)
    seen.follows("Cold spare", lambda t: np.exp(-t / 1e4) * (1 + t / 1e4))
    if dormancy > 0:
        seen.follows("Active pair", lambda t: 2 * np.exp(-t / 1e4) - np.exp(-t / 5e3))
    if simulate:
        seen.follows("1,000 simulated pairs", pair, atol=0.06)
    seen.says_percent(float(pair(1e4)))
    seen.says(round(1e4 + 1e4 / (1 + dormancy)))


def standby_switch(seen, switch, t):
    curves = {
        "Cold standby": lambda t: 1 - np.exp(-t / 1e4) * (1 + switch * t / 1e4),
        "Active pair": lambda t: np.expm1(-t / 1e4) ** 2,
    }
    for name, risk in curves.items():
        seen.follows(name, risk)
        seen.says_percent(risk(t))
    break_even = -np.expm1(-t / 1e4) / (t / 1e4)
    assert ("active pair is safer" if switch > break_even else "standby is") not in seen.readout


def common_cause_floor(seen, beta, n):
    def risk(size, share):
        return 1 - np.exp(-0.2 * share) * (1 - (1 - np.exp(-0.2 * (1 - share))) ** size)

    seen.follows("With common cause", lambda size: risk(size, beta))
    seen.follows("If independent", lambda size: risk(size, 0))
    seen.says_percent(risk(n, beta))
    if beta > 0:
        seen.says(risk(n, beta) / risk(n, 0), 3)
        seen.says_percent(1 - np.exp(-0.2 * beta))


def redundancy_design(seen, n, mttf, dormancy, switch, beta, simulate):
    def system(t):
        return np.exp(-beta * t / mttf) * _standby(n, (1 - beta) / mttf, dormancy, switch)(t)

    seen.follows("Your design", system)
    flaws = [(0, 1), (dormancy, 1), (dormancy, switch)]
    steps = [_standby(n, 1 / mttf, *flaw)(2000) for flaw in flaws] + [system(2000)]
    seen.is_at("Risk", range(4), 1 - np.array(steps))
    if simulate:
        seen.follows("2,000 simulated systems", system, atol=0.045)
    assert ("meets" in seen.readout) == (system(2000) >= 0.97)
    seen.says(float(system(2000)))
