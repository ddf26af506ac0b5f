"""Shared links. Those of format 1 are on lecture slides, so they must open for ever."""

from pathlib import Path
from urllib.parse import parse_qs

import pytest

import relwidgets as rw
from relwidgets.explorers.registry import EXPLORERS
from relwidgets.ui import links
from relwidgets.ui.data_box import Brought
from tests.subjects import each

FROZEN = (Path(__file__).parent / "frozen" / "links-format-1.txt").read_text().split()
MEANINGS = [
    {"shape": 3.25, "scale": 1500, "location": 0, "t": 1e-05, "axis": "log", "simulate": True},
    {"text": "Öl = 0.9\nB = 0.8\ns = parallel(Öl, B)", "t": 1000, "failed": ("Öl",)},
]


def follow(explorer, link):
    explorer._answer({"type": "set", "link": link, "values": {}})
    return explorer._frame


@pytest.mark.parametrize(("link", "meaning"), list(zip(FROZEN, MEANINGS, strict=True)))
def test_a_link_of_format_1_opens_whole(link, meaning):
    frame = follow(getattr(rw.explore, parse_qs(link)["explorer"][0])(), link)
    assert (frame["values"], frame["error"]) == (meaning, "")


@each(EXPLORERS)
def test_every_setting_survives_a_link(subject):
    assert not links.RESERVED & subject.controls.keys()
    settings = subject.settings({n: c.samples()[-1] for n, c in subject.controls.items()})
    link, left_out = links.query(subject, settings)
    assert left_out == []
    assert links.read(subject, subject.settings({}), link) == (settings, [])


@pytest.mark.parametrize(
    ("link", "notice"),
    [
        ("link=1&shape=99&scale=50", "Shape β must be a number from 0.3 to 10, not '99'"),
        ("link=1&beta=3&scale=50", "no control called 'beta'"),
        ("link=1&simulate=[[[&scale=50", "must be True or False"),
        ("link=1&axis=gone&scale=50", "Time axis must be one of"),
    ],
)
def test_a_bad_value_falls_back_with_a_notice_and_the_good_ones_hold(link, notice):
    frame = follow(rw.explore.weibull(shape=4), link)
    assert notice in frame["error"]
    assert (frame["values"]["shape"], frame["values"]["scale"]) == (4, 50)


def test_a_later_format_and_a_broken_system_fall_back_whole():
    frame = follow(rw.explore.weibull(shape=4), "link=2&shape=3")
    assert "does not know" in frame["error"]
    assert frame["values"]["shape"] == 4
    builder = rw.explore.system_builder()
    before = builder._frame["values"]
    frame = follow(builder, "link=1&text=s+%3D+series(")
    assert "never closed" in frame["error"]
    assert frame["values"] == before


def test_an_uploaded_file_is_not_put_in_a_link():
    subject = EXPLORERS.find("own_life_data")
    name, control = next(iter(subject.controls.items()))
    link, left_out = links.query(subject, subject.settings({name: Brought("a.csv", b"12345")}))
    assert left_out == [control.label]
    assert "12345" not in link
