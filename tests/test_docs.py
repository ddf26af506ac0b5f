"""The examples run, the reference is complete, and the links lead somewhere."""

import doctest
import re
from importlib import import_module
from urllib.parse import unquote

import pytest

import relwidgets as rw
from tests.public_api import classes, members
from tests.subjects import ROOT

REFERENCE = ROOT / "docs" / "api.md"
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
WITH_EXAMPLES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted((ROOT / "relwidgets").rglob("*.py"))
    if ">>> " in path.read_text(encoding="utf-8")
]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def test_the_examples_of_the_reference():
    failed, tried = doctest.testfile(
        str(REFERENCE), module_relative=False, encoding="utf-8", verbose=False
    )
    assert tried
    assert not failed


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_in_docstrings(module):
    failed, tried = doctest.testmod(import_module(module), verbose=False)
    assert tried
    assert not failed


def test_the_reference_has_every_public_name_and_no_other():
    assert set(re.findall(r"`rw\.([A-Za-z]\w*)", prose(REFERENCE))) == set(rw.__all__)


def test_the_reference_has_every_public_method_and_attribute():
    words = set(re.findall(r"\w+", " ".join(re.findall(r"`[^`]+`", prose(REFERENCE)))))
    assert {name for kind in classes().values() for name in members(kind)} - words == set()


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_relative_links_lead_somewhere(page):
    text = re.sub(r"`[^`]+`", "", prose(page))
    for link in re.findall(r"\]\((?![a-z]+:)([^)\s]+)", text):
        path, _, anchor = unquote(link).partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        if anchor and target.suffix == ".md":
            assert anchor in anchors(target), link
