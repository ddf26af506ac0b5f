"""Where the chapters are, and what they are called."""

import json
import re
from dataclasses import dataclass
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

    @property
    def heading(self) -> str:
        return f"{self.number}. {self.title}" if self.number else self.title


def chapters(folder: Path = FOLDER) -> list[Chapter]:
    """The notebooks of `folder` whose names start with two digits, in reading order."""
    return [chapter(path) for path in sorted(folder.glob("[0-9][0-9]*.ipynb"))]


def chapter(path: Path) -> Chapter:
    """A notebook is named by the heading that opens it: `# 3. The Weibull distribution`."""
    if path.name == CONTENTS_PAGE:
        return Chapter(path.name, "", "Contents")
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    heading = re.match(r"# (?:(\d+[a-z]?)\. )?(.+)", "".join(cells[0]["source"]) if cells else "")
    number, title = heading.groups("") if heading else ("", path.stem)
    return Chapter(path.name, number, title)
