"""Pieces of a diagram, and the ways of joining them.

Every piece is entered at (0, 0) and left at (width, 0), so any piece fits inside any other.
A wire is live when it lies on a surviving path through the whole system.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

Point = tuple[float, float]
Tap = tuple[float, bool]  # where a wire meets a bar, and whether the wire is live

LEAD = 20  # the wire between two things
GAP = 14  # the space between two rows


@dataclass(frozen=True)
class Wire:
    """An arrow points to `end`, and a hop is a half circle over another wire."""

    start: Point
    end: Point
    live: bool
    form: Literal["straight", "arrow", "hop"] = "straight"


@dataclass(frozen=True)
class Symbol:
    """Whatever is not a wire, placed by its centre. `width` and `height` are as on the page."""

    kind: Literal["block", "unit", "frame", "more", "voter", "dot", "contact", "caption"]
    at: Point
    live: bool = False
    width: float = 0
    height: float = 0
    name: str = ""
    text: str = ""


@dataclass
class Sketch:
    """A piece that reaches `up` above its line of entry and `down` below it."""

    width: float
    up: float
    down: float
    live: bool
    marks: list[Wire | Symbol] = field(default_factory=list)
    inner: list[tuple["Sketch", float, float, bool]] = field(default_factory=list)

    def wire(self, x1: float, y1: float, x2: float, y2: float, live: bool) -> None:
        if (x1, y1) != (x2, y2):
            self.marks.append(Wire((x1, y1), (x2, y2), live))

    def place(self, piece: "Sketch", x: float, y: float, *, upright: bool = False) -> None:
        """Put the entry of `piece` at (x, y). An upright piece runs down the page from there."""
        self.inner.append((piece, x, y, upright))

    def span(self, piece: "Sketch", left: float, right: float, y: float) -> None:
        """Centre `piece` between `left` and `right`, and wire it to both."""
        x = (left + right - piece.width) / 2
        self.wire(left, y, x, y, piece.live)
        self.place(piece, x, y)
        self.wire(x + piece.width, y, right, y, piece.live)

    def bar(self, x: float, taps: Sequence[Tap]) -> None:
        """Join `taps` by an upright wire, with a dot wherever three or more wires meet."""
        levels = sorted({y for y, _ in taps})
        alive = [y for y, live in taps if live]
        top, bottom = (min(alive), max(alive)) if alive else (1, 0)
        for y1, y2 in pairwise(levels):
            self.wire(x, y1, x, y2, top <= y1 and y2 <= bottom)
        for level in levels:
            wires = sum(y == level for y, _ in taps) + (level > levels[0]) + (level < levels[-1])
            if wires > 2:
                self.marks.append(Symbol("dot", (x, level), top <= level <= bottom))

    def flattened(self) -> Iterator[Wire | Symbol]:
        """Every mark in reading order, with its place measured from this piece's entry."""
        waiting = [(self, 0.0, 0.0, False)]
        while waiting:
            piece, x, y, turned = waiting.pop()
            for mark in piece.marks:
                if isinstance(mark, Wire):
                    start, end = _moved(mark.start, x, y, turned), _moved(mark.end, x, y, turned)
                    yield Wire(start, end, mark.live, mark.form)
                else:
                    at = _moved(mark.at, x, y, turned)
                    yield Symbol(
                        mark.kind, at, mark.live, mark.width, mark.height, mark.name, mark.text
                    )
            for child, dx, dy, upright in reversed(piece.inner):
                waiting.append((child, *_moved((dx, dy), x, y, turned), turned != upright))


def _moved(point: Point, x: float, y: float, turned: bool) -> Point:
    return (x + point[1], y + point[0]) if turned else (x + point[0], y + point[1])


def single(symbol: Symbol, upright: bool) -> Sketch:
    """A piece of one symbol, which stays the right way up even where the wires run downwards."""
    along, across = (symbol.height, symbol.width) if upright else (symbol.width, symbol.height)
    piece = Sketch(along, across / 2, across / 2, symbol.live)
    piece.place(Sketch(0, 0, 0, symbol.live, [symbol]), along / 2, 0)
    return piece


def chain(pieces: Sequence[Sketch], live: bool) -> Sketch:
    """One after another."""
    whole = Sketch(-LEAD, max(p.up for p in pieces), max(p.down for p in pieces), live)
    for index, piece in enumerate(pieces):
        if index:
            whole.wire(whole.width, 0, whole.width + LEAD, 0, live)
        whole.place(piece, whole.width + LEAD, 0)
        whole.width += LEAD + piece.width
    return whole


def stacked(pieces: Sequence[Sketch], live: bool) -> tuple[Sketch, list[float]]:
    """An empty piece with room for `pieces` one above another, and the level of each."""
    levels = [0.0]
    for above, below in pairwise(pieces):
        levels.append(levels[-1] + above.down + GAP + below.up)
    middle = (levels[len(levels) // 2] + levels[(len(levels) - 1) // 2]) / 2
    levels = [y - middle for y in levels]
    width = max(piece.width for piece in pieces) + 2 * LEAD
    return Sketch(width, pieces[0].up - levels[0], levels[-1] + pieces[-1].down, live), levels


def bank(pieces: Sequence[Sketch], live: bool) -> Sketch:
    """Side by side, between two bars."""
    whole, levels = stacked(pieces, live)
    for piece, y in zip(pieces, levels, strict=True):
        whole.span(piece, 0, whole.width, y)
    taps = [(0.0, live), *((y, piece.live) for piece, y in zip(pieces, levels, strict=True))]
    whole.bar(0, taps)
    whole.bar(whole.width, taps)
    return whole


def voted(pieces: Sequence[Sketch], voter: Symbol) -> Sketch:
    """Side by side, each with a wire of its own into the circle that counts them."""
    whole, levels = stacked(pieces, voter.live)
    right, radius = whole.width - LEAD / 2, voter.width / 2
    centre = right + radius + min(max(LEAD, round(0.45 * max(-levels[0], levels[-1]))), 90)
    for piece, y in zip(pieces, levels, strict=True):
        whole.span(piece, 0, right, y)
        share = radius / ((centre - right) ** 2 + y**2) ** 0.5
        whole.wire(right, y, centre - share * (centre - right), share * y, piece.live)
    whole.bar(0, [(0, voter.live), *((y, p.live) for p, y in zip(pieces, levels, strict=True))])
    whole.place(single(voter, upright=False), centre - radius, 0)
    whole.width = centre + radius
    whole.up, whole.down = max(whole.up, radius), max(whole.down, radius)
    return whole


def switched(pieces: Sequence[Sketch], in_service: int, live: bool) -> Sketch:
    """Side by side behind a switch, whose arm rests on the contact of one of them."""
    whole, levels = stacked(pieces, live)
    contacts = min(max(36, round(0.6 * levels[-1])), 80)
    whole.width += contacts
    for piece, y in zip(pieces, levels, strict=True):
        whole.span(piece, contacts, whole.width, y)
        whole.marks.append(Symbol("contact", (contacts, y), piece.live))
    whole.marks += [Wire((0, 0), (contacts, levels[in_service]), live, "arrow")]
    whole.marks += [Symbol("dot", (0, 0), live)]
    taps = [(0.0, live), *((y, piece.live) for piece, y in zip(pieces, levels, strict=True))]
    whole.bar(whole.width, taps)
    return whole


def one_way(piece: Sketch, forwards: bool) -> Sketch:
    """`piece` with an arrow on the wire by which it is left."""
    room = 18
    whole = Sketch(piece.width + 2 * room, piece.up, piece.down, piece.live)
    whole.span(piece, 0, whole.width, 0)
    start, end = (whole.width - room, whole.width + 4) if forwards else (room, -4)
    whole.marks.append(Wire((start, 0), (end, 0), piece.live, "arrow"))
    return whole
