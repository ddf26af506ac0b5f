"""Time the served book in Chromium, beside stock Voila pages, in one run.

    python -m benchmarks.browser [--loads N] [CHAPTER ...]

Every load is in a new browser profile, with nothing cached. A chapter and its baseline take turns,
so that a machine whose speed drifts treats them alike. Times are medians, and end when the
browser has painted. The exit status is 1 if a target is missed.
"""

import argparse
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from statistics import median

import nbformat
import psutil
from playwright.sync_api import Browser, Locator, Page
from playwright.sync_api import TimeoutError as PageTimeoutError

from relwidgets.book import contents
from tools.browsing import RELWIDGETS, Server, chromium, running, wait_until_drawn

PROBES = Path(__file__).with_name("probes.js")
FRAME_MS = 1000 / 60
TURNS, PRESSES = 5, 8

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


def wait_for_quiet() -> None:
    """Until the last page's work is done, which includes starting the next spare kernel."""
    for _ in range(40):
        if psutil.cpu_percent(interval=0.5) < 15:
            return


@contextmanager
def reading(browser: Browser, server: Server, file: str) -> Iterator[Page]:
    wait_for_quiet()
    page = browser.new_page(viewport={"width": 1280, "height": 900})
    page.add_init_script(path=PROBES)
    page.goto(f"{server.url}/voila/render/{file}", wait_until="commit")
    yield page
    page.goto("about:blank")
    page.context.close()


def first_seen(page: Page, selector: str) -> float:
    return float(page.wait_for_function("(s) => seen[s]", arg=selector, polling=250).json_value())


def wait_for_interact(page: Page) -> None:
    """Stock Voila now and then never shows `interact`'s picture, and a reload mends that."""
    for _ in range(3):
        with suppress(PageTimeoutError):
            first_seen(page, ".jp-RenderedImage img")
            return
        page.reload()
    raise RuntimeError("The baseline page with interact did not load.")


def key_to_paint(control: Locator, watched: Locator, keys: list[str]) -> list[float]:
    control.scroll_into_view_if_needed()
    times = []
    for key in keys:
        watched.evaluate("(node) => { window.redrawn = nextRedraw(node) }")
        control.press(key)
        times.append(control.page.evaluate("redrawn"))
        control.page.wait_for_timeout(70)
    return list(filter(None, times))


def down_and_back(room: int = PRESSES) -> list[str]:
    """Arrow keys for a slider that has `room` stops below it."""
    reach = min(room, PRESSES // 2)
    return (["ArrowLeft"] * reach + ["ArrowRight"] * reach) * (PRESSES // (2 * reach))


def first_explorer(page: Page) -> tuple[Locator, Locator]:
    explorer = page.locator(".rw-explorer:has([type=range]):has(.trace)").first
    return explorer.locator("[type=range]").first, explorer.locator(".rw-plot")


def time_loads(
    browser: Browser, book: Server, stock: Server, file: str, loads: int
) -> tuple[float, float]:
    """Until the chapter's first figure, and until the bare slider."""
    drawn, bare = [], []
    for _ in range(loads):
        with reading(browser, book, file) as page:
            drawn.append(first_seen(page, ".trace"))
            wait_until_drawn(page)
        with reading(browser, stock, "bare.ipynb") as page:
            bare.append(first_seen(page, ".noUi-handle"))
    return median(drawn), median(bare)


def key_to_block(page: Page) -> list[float]:
    """Where a chapter's first explorer has blocks to fail and no slider, the times of those."""
    first = page.locator(".rw-explorer").first
    if first.get_by_role("slider").count():
        return []
    block = first.locator("[data-pick]").first
    return key_to_paint(block, first.locator(".rw-diagram"), ["Enter"] * PRESSES)


def time_keys(page: Page, rival: Page) -> tuple[float, float, float]:
    """A redraw of the page's first explorer, of `interact`, and by Plotly.react alone.

    If that explorer is a diagram, the first with a plot is timed too, and the slower one counts.
    """
    slider, plot = first_explorer(page)
    figures = []
    for arrow in ("ArrowLeft", "ArrowRight"):
        slider.press(arrow)
        page.wait_for_timeout(300)
        figures.append(plot.evaluate("figureOf"))
    handle, output = rival.locator(".noUi-handle"), rival.locator(".widget-output")
    key, blocks, interact, react = [], [], [], []
    for _ in range(TURNS):
        key += key_to_paint(slider, plot, down_and_back(int(slider.input_value())))
        interact += key_to_paint(handle, output, down_and_back())
        blocks += key_to_block(page)
        react += plot.evaluate("reactAlone", [*figures, PRESSES])
    return max(median(key), median(blocks or key)), median(interact), median(react)


def redraws_after_a_drag(page: Page) -> int:
    slider, plot = first_explorer(page)
    slider.scroll_into_view_if_needed()
    box = slider.bounding_box()
    assert box is not None
    page.mouse.move(box["x"] + 9, box["y"] + 13)
    plot.evaluate("countRedraws")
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

    with (
        chromium() as browser,
        stock_voila() as stock,
        running([*RELWIDGETS, "serve"]) as book,
        reading(browser, stock, "interact.ipynb") as rival,
    ):
        wait_for_interact(rival)
        print(f"{'ms':28}figure   bare  ratio      key  interact  ratio  react  websocket")
        for file in files:
            drawn, bare = time_loads(browser, book, stock, file, given.loads)
            with reading(browser, book, file) as page:
                wait_until_drawn(page)
                wait_for_quiet()
                sent = page.evaluate("socketBytes")
                key, interact, react = time_keys(page, rival)
            near = key <= max(1.3 * react, react + FRAME_MS)
            print(
                f"{file[:-6]:28}{drawn:6.0f}{bare:7.0f}{drawn / bare:7.2f}{key:9.1f}"
                f"{interact:10.0f}{interact / key:7.1f}{react:7.1f}{sent / 1e3:8.0f} kB"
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
