"""Links to a figure, saving it, and remembered progress."""

import csv
import math
import struct
from pathlib import Path
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from relwidgets.book import contents
from tests.browser.reading import answer, solve
from tools.browsing import open_chapter


def copied_link(explorer):
    explorer.get_by_role("button", name="Copy link").click()
    return explorer.get_by_role("textbox", name="Link", exact=True).input_value()


def saved(explorer, what):
    explorer.get_by_text("Save as").click()
    with explorer.page.expect_download() as download:
        explorer.get_by_role("button", name=what).click()
    return download.value.path().read_bytes()


def test_a_link_opens_the_chapter_at_that_picture(page, book):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    open_chapter(page, f"{book}/00-contents.ipynb")
    explorer = page.locator(".rw-explorer")
    answer(explorer, "6.25")
    explorer.get_by_role("checkbox").check()
    expect(explorer.locator(".rw-legend")).to_contain_text("simulated")
    link = copied_link(explorer)
    assert page.evaluate("navigator.clipboard.readText()") == link

    open_chapter(page, link)
    expect(explorer.locator(".rw-readout")).to_contain_text("6.25-year")
    expect(explorer.get_by_role("checkbox")).to_be_checked()
    expect(explorer).to_be_in_viewport(ratio=1)

    open_chapter(page, link.replace("6.25", "<b>99"))
    expect(explorer.get_by_role("alert")).to_contain_text("from 0.5 to 12 years, not '<b>99'")
    expect(explorer.get_by_role("checkbox")).to_be_checked()
    open_chapter(page, link.replace("warranty_length", "gone"))
    expect(page.get_by_text("a figure that the chapter does not have")).to_be_visible()


def test_a_diagram_that_is_not_the_first_links_and_saves(page, book):
    open_chapter(page, f"{book}/06-series-and-parallel.ipynb")
    first, second = page.locator("[data-name=block_diagram_view]").all()[:2]
    second.locator("[data-pick]").first.click()
    expect(second.locator(".rw-readout")).to_contain_text("failed")
    assert ElementTree.fromstring(saved(second, "Diagram as SVG")).tag.endswith("svg")
    assert saved(second, "Diagram as PNG").startswith(b"\x89PNG")
    open_chapter(page, copied_link(second))
    expect(second.locator(".rw-readout")).to_contain_text("failed")
    expect(second).to_be_in_viewport()
    expect(first.locator(".rw-readout")).not_to_contain_text("failed")


def test_a_figure_saves_as_png_svg_and_csv(page, book):
    open_chapter(page, f"{book}/00-contents.ipynb")
    explorer = page.locator(".rw-explorer")
    png = saved(explorer, "Figure as PNG")
    assert struct.unpack(">4s12xI", png[:20]) == (b"\x89PNG", 1600)
    words = "".join(ElementTree.fromstring(saved(explorer, "Figure as SVG")).itertext())
    assert "Time t (years)" in words
    assert "Share still working" in words

    rows = list(csv.DictReader(saved(explorer, "Data as CSV").decode("utf-8-sig").splitlines()))
    curve = [row for row in rows if row["series"] == "Share still working, R(t)"]
    assert len(curve) > 100
    for row in curve:
        assert row["x axis"] == "Time t (years)"
        assert float(row["y"]) == pytest.approx(math.exp(-((float(row["x"]) / 8) ** 2.5)))


def test_progress_of_format_1_is_kept_added_to_shown_and_reset(page, book):
    frozen = (Path(__file__).parent / "frozen" / "progress-format-1.json").read_text()
    total = len(contents.chapters()[2].exercises)
    open_chapter(page, f"{book}/00-contents.ipynb")
    page.evaluate("(text) => localStorage.setItem('relwidgets.progress', text)", frozen)
    exercise = page.locator(".rw-exercise")
    expect(exercise.get_by_text("Solved")).to_be_hidden()
    solve(exercise)

    open_chapter(page, f"{book}/00-contents.ipynb")
    expect(exercise.get_by_text("Solved")).to_be_visible()
    expect(page.locator("#rw-chapters a", has_text="exponential")).to_contain_text(f"1/{total}")
    expect(page.locator("tr", has_text="2. The exponential")).to_contain_text(f"1 of {total}")
    expect(page.locator(".rw-progress")).to_contain_text("you have solved 1 of")
    assert "another_edition" in page.evaluate("localStorage.getItem('relwidgets.progress')")

    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Reset progress").click()
    expect(page.locator(".rw-progress")).to_contain_text("you have solved 0 of")
    expect(exercise.get_by_text("Solved")).to_be_hidden()
