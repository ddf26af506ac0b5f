"""Finds what the tests run on, so that a new chapter is covered as soon as it exists."""

import functools
import json
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
CHAPTERS = sorted((ROOT / "chapters").glob("*.ipynb"))

each_chapter = pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)


def module_of(definition):
    return definition.function.__module__.rpartition(".")[2]


def each(catalogue):
    """Run a test on every entry. `-k ch03` picks those of one chapter."""
    entries = catalogue.all().values()
    return pytest.mark.parametrize("subject", entries, ids=lambda d: f"{module_of(d)}-{d.name}")


def oracle(package, definition):
    """The function of the same name, in the module of the same name, under `package`."""
    return getattr(import_module(f"{package}.{module_of(definition)}"), definition.name)


@functools.cache
def cells(chapter, kind):
    notebook = json.loads(chapter.read_text(encoding="utf-8"))
    return [cell for cell in notebook["cells"] if cell["cell_type"] == kind]


def source(chapter, kind):
    return "\n\n".join("".join(cell["source"]) for cell in cells(chapter, kind))
