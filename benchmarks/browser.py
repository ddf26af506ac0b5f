"""Time the served book in Chromium, beside stock Voila pages, in one run.

    python -m benchmarks.browser [--loads N] [CHAPTER ...]

Every load is in a new browser profile, with nothing cached. Times are medians, and end when the
browser has painted. The exit status is 1 if a target is missed.
"""

import argparse
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from typing import Any

import nbformat
import psutil
from playwright.sync_api import Browser, Locator, Page

from relwidgets.book import contents
from tools.browsing import RELWIDGETS, Server, chromium, running, wait_until_drawn

PROBES = Path(__file__).with_name("probes.js")
FRAME_MS = 1000 / 60
PRESSES = 20
BETWEEN_READERS_SECONDS = 3.5

BASELINES = {
    "bare": "import ipywidgets\nipywidgets.FloatSlider()",
    "interact": """
import ipywidgets, matplotlib.pyplot as plt, numpy as np

@ipywidgets.interact(shape=(0.5, 5, 0.05))
def draw(shape=2.0):
    t = np.linspace(0.01, 3, 300)
    R, h = np.exp(-(t**shape)), shape * t ** (shape - 1)
    for axes, y in zip(plt.subplots(2, 2)[1].flat, (R, 1 - R, h * R, h)):
        axes.plot(t, y)
    plt.show()
""",
}


@contextmanager
def stock_voila() -> Iterator[Server]:
    with tempfile.TemporaryDirectory() as folder:
        for name, code in BASELINES.items():
            notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
            nbformat.write(notebook, Path(folder, f"{name}.ipynb"))
        with running([sys.executable, "-m", "voila", folder]) as server:
            yield server


@contextmanager
def reading(browser: Browser, server: Server, file: str) -> Iterator[Page]:
    time.sleep(BETWEEN_READERS_SECONDS)
    page = browser.new_page(viewport={"width": 1280, "height": 900})
    page.add_init_script(path=PROBES)
    page.goto(f"{server.url}/voila/render/{file}", wait_until="commit")
    yield page
    page.goto("about:blank")
    page.context.close()


def first_seen(page: Page, selector: str) -> float:
    return float(page.wait_for_function("(s) => seen[s]", arg=selector, polling=250).json_value())


def key_to_paint(slider: Locator, watched: Locator) -> float:
    slider.scroll_into_view_if_needed()
    times = []
    for press in range(PRESSES):
        watched.evaluate("(node) => { window.redrawn = nextRedraw(node) }")
        slider.press("ArrowRight" if press % 4 < 2 else "ArrowLeft")
        times.append(slider.page.evaluate("redrawn"))
        slider.page.wait_for_timeout(70)
    return float(median(filter(None, times)))


def first_explorer(page: Page) -> tuple[Locator, Locator]:
    explorer = page.locator(".rw-explorer:has([type=range]):has(.trace)").first
    return explorer.locator("[type=range]").first, explorer.locator(".rw-plot")


def measure_chapter(browser: Browser, book: Server, file: str, loads: int) -> dict[str, Any]:
    drawn = []
    for _ in range(loads):
        with reading(browser, book, file) as page:
            drawn.append(first_seen(page, ".trace"))
            if len(drawn) < loads:
                continue
            wait_until_drawn(page)
            page.wait_for_timeout(2500)  # The server starts its next spare kernel meanwhile.
            slider, plot = first_explorer(page)
            socket_bytes = page.evaluate("socketBytes")
            key = key_to_paint(slider, plot)
            one = plot.evaluate("figureOf")
            slider.press("ArrowRight")
            page.wait_for_timeout(300)
            react = median(plot.evaluate("reactAlone", [one, plot.evaluate("figureOf"), PRESSES]))
    return {"drawn": median(drawn), "key": key, "react": react, "bytes": socket_bytes}


def redraws_after_a_drag(page: Page) -> int:
    slider, _ = first_explorer(page)
    slider.scroll_into_view_if_needed()
    box = slider.bounding_box()
    assert box is not None
    page.mouse.move(box["x"] + 9, box["y"] + 13)
    page.evaluate("countRedraws()")
    page.mouse.down()
    start = time.monotonic()
    while (elapsed := time.monotonic() - start) < 3:
        page.mouse.move(box["x"] + box["width"] * abs(elapsed % 1 * 1.8 - 0.9), box["y"] + 13)
    page.mouse.up()
    page.wait_for_timeout(1000)
    return int(page.evaluate("redraws"))


def kernel_megabytes(page: Page, book: Server) -> tuple[float, float]:
    """The page's kernel after 100 slider steps and after 5,000 more."""
    slider, _ = first_explorer(page)
    slider.evaluate("stepThrough", 100)
    kernel = max(psutil.Process(book.process.pid).children(), key=lambda k: k.cpu_times().user)
    before = kernel.memory_info().rss
    slider.evaluate("stepThrough", 5000)
    return before / 1e6, kernel.memory_info().rss / 1e6


def main() -> int:
    parser = argparse.ArgumentParser(description="Time the served book in Chromium.")
    parser.add_argument("chapters", nargs="*", help="the starts of names, such as 03")
    parser.add_argument("--loads", type=int, default=3)
    given = parser.parse_args()
    starts = tuple(given.chapters) or ("",)
    files = [c.file for c in contents.chapters() if c.number and c.file.startswith(starts)]
    met: list[bool] = []

    def verdict(*targets: bool) -> str:
        met.extend(targets)
        return "" if all(targets) else "  MISSED"

    with chromium() as browser:
        with stock_voila() as stock:
            loads = []
            for _ in range(given.loads + 2):
                with reading(browser, stock, "bare.ipynb") as page:
                    loads.append(first_seen(page, ".noUi-handle"))
            bare = median(loads)
            with reading(browser, stock, "interact.ipynb") as page:
                first_seen(page, ".jp-RenderedImage img")
                interact = key_to_paint(
                    page.locator(".noUi-handle"), page.locator(".widget-output")
                )
        print(f"Stock Voila: a bare slider in {bare:.0f} ms; interact redraws in {interact:.0f} ms")
        print(f"{'':32}first figure  ÷ bare  key press  interact ÷  react alone  websocket")

        with running([*RELWIDGETS, "serve"]) as book:
            for file in files:
                drawn, key, react, sent = measure_chapter(browser, book, file, given.loads).values()
                near = key <= max(1.3 * react, react + FRAME_MS)
                print(
                    f"{file[:-6]:32}{drawn:9.0f} ms{drawn / bare:8.2f}{key:8.1f} ms"
                    f"{interact / key:12.1f}{react:10.1f} ms{sent / 1e3:8.0f} kB"
                    + verdict(drawn <= 1.3 * bare, interact >= 6 * key, near, sent < 2e6),
                    flush=True,
                )
            with reading(browser, book, files[0]) as page:
                wait_until_drawn(page)
                late = redraws_after_a_drag(page)
                print(f"Redraws after a three-second drag: {late}{verdict(late <= 1)}")
                before, after = kernel_megabytes(page, book)
                flat = verdict(after < 150, after < before + 2)
                print(f"Kernel: {before:.1f} MB, and {after:.1f} MB 5,000 steps later{flat}")
                page.goto(f"{book.url}/voila/render/{files[-1]}")
                wait_until_drawn(page)
                again = page.evaluate("bytesFetched('plotly')")
                print(f"Bytes of plotly.js for a second chapter: {again}{verdict(again == 0)}")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
