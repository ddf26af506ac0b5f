"""The closing design problem can be won, and its diagram agrees with its read-out."""

import re

import numpy as np
import pytest

import relwidgets as rw
from relwidgets.explorers.ch12_plant import plant_design
from relwidgets.explorers.registry import EXPLORERS
from relwidgets.models import plant
from tests.explorers.oracles import ch12_plant as oracle
from tests.explorers.seen import Seen


@pytest.mark.parametrize("reveal", [False, True])
@pytest.mark.parametrize("target", [0.3, 1, 3, 7, 10, 20, 50, 100])
def test_the_brute_force_winner_is_recognised(target, reveal):
    designs, costs, downtimes = oracle.everything()
    best = designs[np.where(downtimes <= target, costs, np.inf).argmin()]
    settings = {"budget": 50, "target": target, "reveal": reveal, **best}
    view = plant_design(**EXPLORERS.find("plant_design").settings(settings))
    assert "This is the best design" in view.readout
    oracle.plant_design(Seen(view), **settings)


def test_the_blocks_multiply_to_the_plants_reliability():
    settings = EXPLORERS.find("plant_design").settings({})
    blocks = re.findall(r">(0\.\d+)<", plant_design(**settings).diagram)
    assert len(blocks) == 5
    assert np.prod(np.array(blocks, float)) == pytest.approx(oracle.solve(settings)[2], rel=1e-3)


def test_a_pump_against_a_simulated_history():
    lives = rw.Weibull(3, 9000).sample(400_000, seed=1)
    failed = lives < 6000
    hours = np.minimum(lives, 6000).sum() + 96 * failed.sum()
    pump = plant.pump("standard", 6000, "basic")
    assert pump.unavailability == pytest.approx(96 * failed.sum() / hours, rel=0.01)
    assert pump.cost == pytest.approx(4 + 8760 * np.where(failed, 6, 2).sum() / hours, rel=0.01)
