"""A class at once, a full server, a dropped connection and a dead kernel."""

import re
import sys

import pytest
from playwright.sync_api import expect

from tests.browser import serve_after_a_pause
from tests.browser.reading import move_a_slider
from tools import classroom
from tools.browsing import RELWIDGETS, open_chapter, running, wait_until_drawn


@pytest.fixture(scope="module")
def server():
    with running([*RELWIDGETS, "serve", "--max-readers=4"]) as server:
        yield server


def test_a_class_shares_no_state_and_one_reader_too_many_is_told_so(browser, server, page):
    pages = classroom.open_together(browser, server, 4)
    classroom.read_own_settings(pages)
    assert page.goto(server.url).status == 503
    expect(page.get_by_role("main")).to_contain_text("as many readers as it can serve, 4")
    page.problems.clear()

    classroom.leave(pages)
    classroom.wait_for_kernels(server, 1)  # the spare
    page.get_by_role("link", name="Try again").click()
    move_a_slider(page.locator(".rw-explorer"))


def test_a_dropped_connection_is_announced_and_mends_itself(server, page):
    page.add_init_script(
        "window.WebSocket = class extends WebSocket {"
        " constructor(...a) { super(...a); window.line = this } }"
    )
    open_chapter(page, server.url)
    move_a_slider(page.locator(".rw-explorer"))
    page.evaluate("line.close()")
    expect(page.locator("#rw-banner")).to_contain_text("connection to the book has dropped")
    expect(page.locator("#rw-banner")).to_be_empty()
    move_a_slider(page.locator(".rw-explorer"))


def test_a_healthy_connection_outlives_its_pings(page):
    sockets = []
    page.on("websocket", lambda socket: sockets.append(socket))
    with running([sys.executable, serve_after_a_pause.__file__]) as server:
        open_chapter(page, server.url)
        move_a_slider(page.locator(".rw-explorer"))
        assert [socket.is_closed() for socket in sockets] == [False]
        page.goto("about:blank")


def test_a_dead_kernel_is_announced_and_a_reload_mends_it(server, page):
    open_chapter(page, server.url)
    move_a_slider(page.locator(".rw-explorer"))
    identity = re.search(r'kernelStarted.*?"id": "(.+?)"', page.content())[1]
    (kernel,) = (k for k in classroom.kernels(server) if identity in " ".join(k.cmdline()))
    kernel.kill()
    expect(page.locator("#rw-banner")).to_contain_text("Python has stopped")
    expect(page.locator(".rw-controls")).to_have_attribute("inert", "")
    with page.expect_navigation():
        page.get_by_role("button", name="Reload").click()
    wait_until_drawn(page)
    move_a_slider(page.locator(".rw-explorer"))
