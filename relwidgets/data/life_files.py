"""Read life data from a file as people save it, and say what was understood.

The steps are: bytes to cells (life_text, life_workbook), cells to columns (life_layout), columns
to roles (life_roles), and then the values (life_numbers, life_status).
"""

import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from relwidgets.data import life_words as words
from relwidgets.data.life_cells import MOST_BYTES, Ambiguous, Grid, counted, listed, quoted
from relwidgets.data.life_layout import Column, find_columns
from relwidgets.data.life_numbers import Numbers, read_numbers
from relwidgets.data.life_roles import Roles, assign
from relwidgets.data.life_status import read_status
from relwidgets.data.life_text import text_grid
from relwidgets.models.errors import InputError
from relwidgets.models.life_data import LifeData

__all__ = ["MOST_BYTES", "OPTIONS", "Ambiguous", "Reading", "read_bytes", "read_life_data"]

OPTIONS = {
    "time": "the column of times, by heading, letter or number",
    "status": "the column that says failed or suspended, or 'none'",
    "failed": "the statuses that mean failed, with commas between; all others mean suspended",
    "count": "the column that says how many units a row stands for, or 'none'",
    "decimal": "the decimal mark, '.' or ','",
    "sheet": "the workbook's sheet, by name or number",
    "encoding": "the encoding of a text file, such as cp1250",
}
_FOREIGN = {
    b"\xd0\xcf\x11\xe0": "an old Excel (.xls) file, or a workbook with a password",
    b"%PDF": "a PDF file",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed (.gz) file",
}
_Rows = tuple[NDArray[np.float64], NDArray[np.bool_], NDArray[np.float64]]


class FileLifeData(LifeData):
    """Life data from a file. `summary` says what was understood."""

    summary: str

    def __repr__(self) -> str:
        return self.summary


@dataclass(frozen=True)
class Reading:
    """The data, what was understood, and the unit of time ("" if the file names none)."""

    data: LifeData
    summary: str
    unit: str


@dataclass
class _Values:
    """Reads the chosen columns, and adds to the grid's notes how it did."""

    grid: Grid
    decimal: str
    unit: str = ""

    def numbers(self, column: Column, what: str, unit: str = "") -> Numbers:
        usual = "." if self.grid.separator == "," else ""
        read = read_numbers(
            column.cells, column.place, what, decimal=self.decimal, usual=usual, unit=unit
        )
        self.grid.notes += read.notes
        return read

    def times(self, column: Column) -> Numbers:
        read = self.numbers(column, "time", words.unit_of(column.heading))
        if self.unit and read.unit and self.unit != read.unit:
            raise InputError(f"The times are in {self.unit} and in {read.unit}. Use one unit.")
        self.unit = read.unit or self.unit
        if read.marked.any():
            self.grid.notes.append('A time marked with "+" or ">" is a suspension.')
        return read

    def counts(self, column: Column, blank: str = "") -> NDArray[np.float64]:
        cells = [cell or blank for cell in column.cells]
        read = self.numbers(
            Column(column.letter, column.heading, cells, column.rows, column.across), "count"
        )
        wrong = (read.values % 1 != 0) | (read.values > 1e12) | read.marked | bool(read.unit)
        for i in np.flatnonzero(wrong)[:1].tolist():
            raise InputError(
                f"The count in {column.place(i)} is {quoted(cells[i])}, "
                "which is not a whole number of units up to a million million."
            )
        return read.values

    def side_by_side(self, columns: list[Column]) -> list[_Rows]:
        """Several columns of times, which may differ in length."""
        parts = []
        for column in columns:
            kept = [i for i, cell in enumerate(column.cells) if cell]
            cells, rows = [column.cells[i] for i in kept], [column.rows[i] for i in kept]
            read = self.times(Column(column.letter, column.heading, cells, rows, column.across))
            fails = words.side(column.heading) != "censored"
            kind = "Failure" if fails else "Suspension"
            self.grid.notes.append(f"{kind} times are from {column.name}.")
            parts.append((read.values, ~read.marked & fails, np.ones(len(kept))))
        filled = np.any([[bool(cell) for cell in column.cells] for column in columns], axis=0)
        for i in np.flatnonzero(~filled)[:1].tolist():
            raise InputError(f"There is no time in {columns[0].place(i)}, or beside it.")
        if (
            len(columns) == 2
            and parts[0][1].any() != parts[1][1].any()
            and all(all(c.cells) and c.role == "time" for c in columns)
        ):
            self.grid.notes.append("Each row has two times, which were read as two units.")
        return parts

    def one_column(self, roles: Roles, failed: str) -> list[_Rows]:
        """One column of times, with a status, counts, both or neither."""
        notes, (column,) = self.grid.notes, roles.times
        notes.append(f"Times are from {column.name}.")
        read = self.times(column)
        size = len(read.values)
        counts = self.counts(roles.count) if roles.count else np.ones(size)
        notes += [f"Counts are from {roles.count.name}."] if roles.count else []
        parts = []
        for tally in roles.tallies:
            fails = tally.role == "failed"
            notes.append(
                f"Numbers of {'failures' if fails else 'suspensions'} are from {tally.name}."
            )
            parts.append((read.values, np.full(size, fails), counts * self.counts(tally, "0")))
        if roles.status:
            flags, note = read_status(roles.status, failed)
            notes.append(note)
            parts.append((read.values, flags, counts))
        elif not parts:
            fails = words.side(column.heading) != "censored"
            parts.append((read.values, ~read.marked & fails, counts))
            if not read.marked.any():
                kind = "failure" if fails else "suspension"
                notes.append(f"No status was read, so every time is a {kind}.")
            if size > 3 and 0 < read.values[-1] == read.values[:-1].sum().round(9):
                notes.append(
                    f"Check {column.place(size - 1)}: it equals the sum of all the others."
                )
        for _, flags, units in parts:
            for i in np.flatnonzero(read.marked & flags & (units > 0))[:1].tolist():
                raise InputError(
                    f"The time in {column.place(i)} is marked as a suspension, "
                    f"{quoted(column.cells[i])}, but its row says that it failed."
                )
            for i in np.flatnonzero((read.values == 0) & flags & (units > 0))[:1].tolist():
                notes.append(f"Check {column.place(i)}: it is a failure at time 0.")
        empty = np.flatnonzero(np.sum([units for *_, units in parts], axis=0) == 0).tolist()
        if empty:
            places = listed((f"({column.place(i)})" for i in empty), 3)
            notes.append(f"A count of 0 leaves out {counted(len(empty), 'time')}: {places}.")
        return parts


def _unused(columns: list[Column], roles: Roles) -> list[str]:
    """Notes on the columns that were not read, and on the groups that they may mark."""
    used = [*roles.times, roles.status, roles.count, *roles.tallies]
    rest = [column for column in columns if column not in used]
    notes = [f"Not used: {listed((column.name for column in rest), 12)}."] if rest else []
    for column in rest:
        for cell in column.distinct[:5000]:
            if cell and words.plain(cell) in ("total", "subtotal", "sum", "mean", "summe"):
                place = column.place(column.cells.index(cell))
                raise InputError(
                    f"{quoted(cell)} in {place} is in the midst of the data. Delete its row."
                )
        groups = [cell for cell in column.distinct if cell]
        repeats = column.role == "" and len(groups) <= min(12, len(column.cells) / 2)
        if len(groups) > 1 and (column.role in ("group", "mode") or repeats):
            notes.append(
                f"The {len(groups):,} groups in {column.name} ({listed(map(quoted, groups), 4)}) "
                "were pooled; to fit one alone, give only its rows."
            )
    return notes


def _check_bytes(size: int) -> None:
    if size > MOST_BYTES:
        raise InputError(
            f"The data is larger than the limit of {MOST_BYTES // 1_000_000} MB. "
            "Delete the columns that are not needed, or merge equal times with a count."
        )


def _grid(content: bytes, name: str, given: dict[str, str]) -> Grid:
    _check_bytes(len(content))
    for start, kind in _FOREIGN.items():
        if content.startswith(start):
            raise InputError(f"This is {kind}, which cannot be read. Save it as CSV or .xlsx.")
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from relwidgets.data.life_workbook import workbook_grid

        return workbook_grid(content, given["sheet"])
    if given["sheet"]:
        raise InputError(f"{quoted(name) if name else 'This'} is text, and has no sheets.")
    return text_grid(content, given["encoding"], given["decimal"])


def read_bytes(content: bytes, name: str = "", **options: str | int | None) -> Reading:
    """Read a file's content, or pasted text if `name` is "". The content decides the format."""
    if unknown := sorted(options.keys() - OPTIONS.keys()):
        raise InputError(f"There is no option {unknown[0]!r}. There are {', '.join(OPTIONS)}.")
    given = {key: "" if (v := options.get(key)) is None else str(v).strip() for key in OPTIONS}
    if given["decimal"] not in ("", ".", ","):
        raise InputError(f"The decimal mark must be '.' or ',', not {quoted(given['decimal'])}.")
    grid = _grid(content, name, given)
    columns = find_columns(grid)
    roles = assign(columns, given["time"], given["status"], given["count"], given["failed"])
    unused, layout = _unused(columns, roles), grid.notes
    grid.notes = []
    values = _Values(grid, given["decimal"])
    several = len(roles.times) > 1
    parts = (
        values.side_by_side(roles.times) if several else values.one_column(roles, given["failed"])
    )
    times, failed, counts = (np.concatenate(arrays) for arrays in zip(*parts, strict=True))
    if not (kept := counts > 0).any():
        raise InputError("Every count is 0, so there are no units.")
    data = FileLifeData(times[kept], failed[kept], counts[kept].astype(np.int64))
    span = f"{data.times.min():.6g} to {data.times.max():.6g} {values.unit}".strip()
    lead = (
        f"Read {counted(data.units, 'unit')}: {counted(data.failures, 'failure')} and "
        f"{counted(data.suspensions, 'suspension')}, at times from {span}."
    )
    summary = " ".join(dict.fromkeys([lead, *grid.notes, *unused, *layout]))
    object.__setattr__(data, "summary", summary)
    return Reading(data, summary, values.unit)


def read_life_data(
    path: str | os.PathLike[str],
    *,
    time: str | int | None = None,
    status: str | int | None = None,
    failed: str | int | None = None,
    count: str | int | None = None,
    decimal: str | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
) -> LifeData:
    """Read failure and suspension times from a CSV file, a plain list or an .xlsx workbook.

    The result's `summary` says what was understood. If the file can be read in several ways, an
    InputError names the option that settles it:

    time, status, count: a column, by heading, letter or number from 1; the last two take "none".
    failed: the statuses that mean failed, such as "2" or "worn,cracked". Others mean suspended.
    decimal: "." or ",".
    sheet: a workbook's sheet, by name or number from 1.
    encoding: a text file's encoding, such as "cp1250".
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(
            f"path must be a file's name, not a {type(path).__name__}. Give arrays to rw.LifeData."
        )
    try:
        with Path(path).expanduser().open("rb") as file:
            _check_bytes(os.fstat(file.fileno()).st_size)
            content = file.read(MOST_BYTES + 1)
    except InputError:
        raise
    except FileNotFoundError:
        where = "" if Path(path).is_absolute() else f" in {Path.cwd()}"
        raise InputError(f"There is no file {os.fspath(path)!r}{where}.") from None
    except (OSError, ValueError, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{os.fspath(path)!r} cannot be read: {cause}.") from None
    return read_bytes(
        content,
        Path(path).name,
        time=time,
        status=status,
        failed=failed,
        count=count,
        decimal=decimal,
        sheet=sheet,
        encoding=encoding,
    ).data
