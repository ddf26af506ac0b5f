"""Build your own system: a few lines of text in, its diagram and its reliability out."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from relwidgets.data.system_text import FIRST_LINE, read_system
from relwidgets.explorers.common import RELIABILITY_AXIS, draw
from relwidgets.explorers.diagrams import block_diagram
from relwidgets.explorers.registry import explorer
from relwidgets.models.errors import InputError
from relwidgets.models.outline import Group, Part
from relwidgets.models.systems import System
from relwidgets.ui import theme
from relwidgets.ui.controls import Picks, Slider, Text
from relwidgets.ui.numbers import number
from relwidgets.ui.panel import Axis, Panel
from relwidgets.ui.view import Table, View

_MOST_LISTED = 8
_ROUND_STEPS = np.array([1, 1.5, 2, 3, 4, 5, 6, 8, 10])

PRESETS = {
    "Pumping station": """\
# One line a part. Times are in hours. The last line is the whole system.
power = exponential(mttf=20000)
pump A, pump B = weibull(shape=2, scale=4000)
valve = 0.99
system = series(power, parallel(pump A, pump B), valve)
""",
    "Bridge": """\
# Each link joins two junctions. Write x -> y for a link that works one way.
A, B, C, D, E = exponential(mttf=10000)
system = network(
    in - x: A,   x - out: C,
    in - y: B,   y - out: D,
    x - y: E,
)
""",
    "Shared power supply": """\
# One name is one physical part, wherever it appears.
power = exponential(mttf=12000)
radio, beacon = exponential(mttf=5000)
system = parallel(series(power, radio), series(power, beacon))
""",
    "Voting sensors": """\
S1, S2, S3 = weibull(shape=1.5, scale=6000)
voter = exponential(rate=1e-5)
system = series(2 of (S1, S2, S3), voter)
""",
    "Standby generator": """\
# Chapter 9 explains standby. The switch works 95 times in 100.
mains = exponential(mttf=3000)
diesel = exponential(mttf=1500)
supply = standby(mains, diesel, switch=0.95)
cable = exponential(mttf=50000)
system = series(supply, cable)
""",
    "Plain reliabilities": """\
A = 0.85
B = 0.7
C = 0.9
D = 0.8
system = series(A, parallel(series(B, C), D))
""",
}


class _Built(NamedTuple):
    """What follows from the text alone, and so need not be worked out again on a drag."""

    system: System
    parts: dict[str, Part]
    time: Axis | None  # None where no part ages
    facts: str


@lru_cache(maxsize=4)
def _built(text: str) -> _Built:
    system, unused, doubts = read_system(text)
    parts = _parts(system)
    facts, time = [], None
    if not all(isinstance(part.block, float) for part in parts.values()):
        mttf = system.mttf()
        endless = ", since parts that never wear out can keep it going"
        ends = system.reliability(math.inf) == 0
        facts.append(f"The system's MTTF is **{number(mttf)}**{'' if ends else endless}.")
        time = Axis("Time t (in the unit of your text)", 0, _horizon(system, mttf))
    facts.append(_cut_sets(system))
    if unused:
        facts.append(f"Not used in the last line: {_listed(unused)}.")
    return _Built(system, parts, time, "\n".join([*facts, *doubts]))


def _parts(system: System) -> dict[str, Part]:
    parts, pending = {}, [system._outline()]
    while pending:
        node = pending.pop()
        if isinstance(node, Part):
            parts[node.name] = node
        else:
            pending += node.members if isinstance(node, Group) else [k.member for k in node.links]
    return parts


def _horizon(system: System, mttf: float) -> float:
    """A round time by which the reliability has done nearly all of its falling."""
    first, last = system.reliability([0, math.inf])
    if first - last < 1e-12:
        return 1000
    fallen = last + 0.03 * (first - last)
    near = math.floor(math.log10(mttf)) + np.arange(-3, 3) if 0 < mttf < math.inf else None
    powers = 10.0 ** (np.arange(-12, 13) if near is None else near)
    ends = powers[max(np.sum(system.reliability(powers) > fallen) - 1, 0)] * _ROUND_STEPS
    return float(ends[np.sum(system.reliability(ends[:-1]) > fallen)])


def _cut_sets(system: System) -> str:
    try:
        cuts = sorted(map(sorted, system.min_cut_sets()), key=lambda cut: (len(cut), cut))
    except InputError:
        return "It has too many minimal cut sets to list."
    return "Minimal cut sets: " + _listed([f"{{{', '.join(cut)}}}" for cut in cuts]) + "."


def _listed(items: Sequence[str]) -> str:
    more = len(items) - _MOST_LISTED
    return ", ".join(items[:_MOST_LISTED]) + (f" and {more:,} more" if more > 0 else "")


def _ranking(system: System, parts: dict[str, Part], t: float) -> tuple[str, Table]:
    """Rank the parts by what their perfection would add to the system's reliability."""
    rows = []
    for name, importance in system.importance(t).items():
        block = parts[name].block
        fails = 1 - block if isinstance(block, float) else block.unreliability(t)
        works = block if isinstance(block, float) else block.reliability(t)
        rows.append((name, works, importance, importance * fails))
    rows.sort(key=lambda row: (-float(f"{row[3]:.9g}"), row[0]))
    most = rows[0][3]
    leaders = [name for name, *_, gain in rows if math.isclose(gain, most, rel_tol=1e-9)]
    if most == 0:
        verdict = "No single part, made perfect, would raise it."
    else:
        subject = "part to improve is" if len(leaders) == 1 else "parts to improve are"
        which = "it" if len(leaders) == 1 else "any one of them"
        verdict = (
            f"The {subject} **{_listed(leaders)}**: "
            f"made perfect, {which} would add {number(most, 3)}."
        )
    cells = [[name, *map(number, values)] for name, *values in rows[:_MOST_LISTED]]
    if len(rows) > _MOST_LISTED:
        cells.append([f"{len(rows) - _MOST_LISTED} more", "…", "…", "…"])
    return verdict, Table(["Part", "Reliability", "Importance", "Gain if perfect"], cells)


@explorer(
    "Build your own system",
    text=Text("Your system", PRESETS, file_name="system.txt", first_line=FIRST_LINE),
    t=Slider("Mission time t", 0, 1e9, 1000, step=1, log=True),
    failed=Picks("Click a block to fail it, and again to mend it.", ["pump A", "A", "power"]),
)
def system_builder(text: str, t: float, failed: tuple[str, ...]) -> View:
    """The block diagram of the system in the text, and its reliability against time, with a point
    at the mission time."""
    system, parts, time, facts = _built(text)
    failed = tuple(name for name in failed if name in parts)
    reliability = system.reliability(t)
    verdict, table = _ranking(system, parts, t)
    at = f" at t = {number(t, 6)}" if time else ""
    whose = "With nothing failed, the" if failed else "The system's"
    lines = [f"{whose} reliability{at} is **{number(reliability)}**. {verdict}", facts]
    panels = []
    if time:
        panels.append(panel := Panel(time, RELIABILITY_AXIS))
        draw(panel, system, "R")
        if t <= time.high:
            panel.vline(t)
            panel.points(t, reliability, "R at t", theme.RELIABILITY, legend=False)
        else:
            lines.append("The mission time lies beyond the right-hand end of the graph.")
    if failed:
        damaged = system._with_failed(failed)
        if not system._works(failed):
            outcome = "**no path survives**"
        else:
            outcome = f"a path survives, with reliability **{number(damaged.reliability(t))}**"
        lines.insert(0, f"With {_listed(failed)} failed, {outcome}.")
        for panel in panels:
            draw(panel, damaged, "R", "R(t) with those parts failed", dash="dash")
    diagram = block_diagram(system, t, failed=failed, pickable=True)
    return View(panels, "\n".join(lines), diagram=diagram, table=table)
