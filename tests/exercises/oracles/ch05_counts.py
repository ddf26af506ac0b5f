import itertools

import numpy as np
from scipy.stats import CensoredData, ecdf


def life_table_hazard(units, start, end, width):
    return (1 - end / start) / width


def life_table_mean(first, second, width):
    return np.trapezoid([60, first, second, 0], dx=width) / 60


def kaplan_meier_by_hand(units, removed, second):
    running = [350] * removed + [900] * (units - removed - second - 2)
    return ecdf(CensoredData([200, *[500] * second, 700], right=running)).sf.evaluate(800)


def greenwood_error(units, first, later, second):
    running = [400] * (units - first - later) + [800] * (later - second)
    estimate = ecdf(CensoredData([300] * first + [600] * second, right=running)).sf
    bounds = estimate.confidence_interval(0.6826894921370859)  # one standard error each way
    return estimate.evaluate(700) - bounds.low.evaluate(700)


def adjusted_median_rank(units, failed, removed):
    # The mean rank over every set of places at which the withdrawn units could have failed.
    places = set(range(failed + 1, units + 1))
    ranks = [min(places - set(taken)) for taken in itertools.combinations(places, removed)]
    return (np.mean(ranks) - 0.3) / (units + 0.4)
