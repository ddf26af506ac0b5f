"""The shipped data sets hold the rows of their sources."""

from pathlib import Path

import pytest

import relwidgets as rw
from relwidgets.data.sets import ALL_SETS

# Failures, suspensions and the total of all the times, from the source files.
PUBLISHED = {
    "air_conditioning": (24, 0, 1539),
    "motorettes_170c": (7, 3, 41702),
    "motorettes_150c": (0, 10, 80640),
    "motorettes_190c": (5, 5, 13344),
    "motorettes_220c": (5, 5, 4968),
    "pet_film_5kv": (7, 3, 87410.75),
    "pet_film_7kv": (15, 0, 1578.9),
}


@pytest.mark.parametrize("name", ALL_SETS)
def test_a_set_has_its_published_rows(name):
    data = rw.data_set(name)
    assert (data.failures, data.suspensions, data.times.sum()) == pytest.approx(PUBLISHED[name])
    assert (data.times[~data.failed] == data.times.max()).all()


@pytest.mark.parametrize("name", ALL_SETS)
def test_a_set_is_credited(name):
    assert "as cited there" in ALL_SETS[name].credit
    manual = Path(__file__).parents[2] / "docs" / "data-sets.md"
    assert f"`{name}`" in manual.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["motors", None, ["pet_film_5kv"]])
def test_an_unknown_name_is_answered_with_the_known_ones(name):
    with pytest.raises(ValueError, match="one of 'air_conditioning', 'motorettes_170c'"):
        rw.data_set(name)
