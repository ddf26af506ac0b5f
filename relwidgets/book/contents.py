"""Where the chapters are, and what they are called."""

import json
import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

TITLE = "Reliability Engineering"

# A wheel carries the chapters inside the package. A checkout has them beside it.
_PACKAGED = Path(__file__).parent / "chapters"
FOLDER = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[2] / "chapters"
CONTENTS_PAGE = "00-contents.ipynb"


@dataclass(frozen=True)
class Chapter:
    """A notebook of the book. Pages such as the contents have no number."""

    file: str
    number: str
    title: str
    exercises: tuple[str, ...] = ()  # their names, in order

    @property
    def heading(self) -> str:
        return f"{self.number}. {self.title}" if self.number else self.title


def is_chapter(path: Path) -> bool:
    """The book is the notebooks beside a contents page whose names start with two digits."""
    return path.match("[0-9][0-9]*.ipynb") and path.with_name(CONTENTS_PAGE).is_file()


def chapters(folder: Path = FOLDER) -> list[Chapter]:
    """The pages of the book, in reading order."""
    return [chapter(path) for path in sorted(folder.iterdir()) if is_chapter(path)]


def chapter(path: Path) -> Chapter:
    """A notebook is named by the heading that opens it: `# 3. The Weibull distribution`."""
    return _read(path, path.stat().st_mtime_ns)


@lru_cache(maxsize=200)
def _read(path: Path, version: int) -> Chapter:
    if path.name == CONTENTS_PAGE:
        return Chapter(path.name, "", "Contents")
    try:
        cells = json.loads(path.read_bytes())["cells"]
        text = "\n".join("".join(cell["source"]) for cell in cells)
    except (ValueError, KeyError, TypeError):  # One damaged copy must not close the whole book.
        text = ""
    heading = re.match(r"# (?:(\d+[a-z]?)\. )?(.+)", text)
    number, title = heading.groups("") if heading else ("", path.stem)
    return Chapter(path.name, number, title, tuple(re.findall(r"rw\.exercise\.(\w+)\(", text)))
