import numpy as np
from scipy.stats import CensoredData, ecdf

import relwidgets as rw


def simulated(count):
    """The explorers' own draws. Everything made of them is worked out afresh here."""
    return rw.Weibull(2, 1000).sample(count, seed=1)


def life_table_intervals(seen, intervals):
    times, width = rw.data_set("air_conditioning").times, 210 / intervals
    cells = np.ceil(times / width - 1e-9).astype(int) - 1
    failures = np.bincount(cells)
    at_risk = np.array([(cells >= i).sum() for i in range(intervals)])
    middles = (np.arange(intervals) + 0.5) * width
    seen.is_at("Density", middles, failures / 24 / width)
    seen.is_at("Hazard", middles, failures / at_risk / width)
    seen.follows("Exponential", lambda t: np.exp(-t / 64.125) / 64.125, panel=0)
    seen.says(width, 3)
    assert f"on {failures[0]} of the 24 failures and the last on {failures[-1]};" in seen.readout
    assert (failures / 24 / width).max() < seen.view.panels[0].y.high


def censoring_bias(seen, stop):
    lives = simulated(30)
    dropped = np.vectorize(lambda end: np.mean([t for t in lives if t <= end]))
    cut = np.vectorize(lambda end: np.mean([min(t, end) for t in lives]))
    seen.follows("Survivors dropped", dropped)
    seen.follows("Survivors as failures", cut)
    for mean in dropped(stop), cut(stop), lives.mean():
        seen.says(float(mean), 3)


def kaplan_meier_fleet(seen, units, withdrawn):
    lives, rivals = simulated(1000).reshape(2, 500)[:, :units]
    leaves = rivals * ((100 - withdrawn) / withdrawn) ** 0.5 if withdrawn else np.inf
    failed = lives <= leaves
    assert abs(1 - failed.mean() - withdrawn / 100) < 1.5 / units**0.5
    estimate = ecdf(CensoredData.right_censored(np.minimum(lives, leaves), ~failed)).sf
    seen.follows("Kaplan-Meier estimate", estimate.evaluate)
    seen.follows("Failures only", ecdf(lives[failed]).sf.evaluate)
    seen.follows("True R(t)", lambda t: np.exp(-((t / 1000) ** 2)))
    seen.says_percent(float(estimate.evaluate(800)))
    seen.says_percent((lives[failed] > 800).mean())
