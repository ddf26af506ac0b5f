"""The book as a web app: Voila, with the contents at `/` and the pages' own files."""

import argparse
import errno
import ipaddress
import logging
import os
import signal
import threading
import webbrowser
from typing import Any

import tornado.web
from tornado.ioloop import IOLoop
from traitlets.config import Config
from voila.app import Voila

from relwidgets.book import assets, contents, settings
from relwidgets.book.arguments import add_server_arguments, whole_number
from relwidgets.book.kernels import ReaderKernels
from relwidgets.models.errors import InputError

DEFAULT_PORT = 8866
MOST_READERS = 60
# A tab that closes stops its own kernel. This is for one that crashed or lost its connection.
CULL_AFTER_SECONDS = 180


class _Book(Voila):  # type: ignore[misc]
    show_in_browser = False

    def init_settings(self) -> dict[str, Any]:
        return dict(
            super().init_settings(),
            # On loopback, answer to local names alone, so that no web site can pose as one.
            allow_remote_access=not _is_loopback(self.ip),
        )

    def init_handlers(self) -> list[Any]:
        home = {"url": f"{self.base_url}voila/render/{contents.CONTENTS_PAGE}", "permanent": False}
        return [
            (f"{self.base_url}(?:voila/?|voila/tree/?)?", tornado.web.RedirectHandler, home),
            (f"{self.base_url}{assets.route()}(.+)", assets.Handler),
            *super().init_handlers(),
        ]

    def launch_browser(self) -> None:
        """Voila calls this once it is listening."""
        url = f"http://{'localhost' if self.ip in ('0.0.0.0', '::') else self.ip}:{self.port}/"
        print(f"The book is at {url} (Ctrl-C stops it)", flush=True)
        IOLoop.current().add_callback(self._get_ready)
        if self.show_in_browser:
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()

    def _get_ready(self) -> None:
        self.kernel_manager.keep_a_spare()
        for name in assets.files():
            IOLoop.current().run_in_executor(None, assets.gzipped, name)

    def stop(self) -> None:
        # An impatient second Ctrl-C must not cut short the shutting down of kernels.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        super().stop()

    def exit(self, exit_status: int = 0) -> None:
        """Voila calls this when it finds no port."""
        super().stop()
        raise InputError(f"Port {self.port} is in use or not allowed. Choose another with --port.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_server_arguments(parser)
    parser.add_argument(
        "--max-readers",
        type=whole_number(1, 10_000),
        default=MOST_READERS,
        metavar="N",
        help="how many chapters may be open at once (default: %(default)s)",
    )
    parser.set_defaults(
        run=lambda given: serve(given.host, given.port, not given.no_browser, given.max_readers)
    )


def serve(host: str, port: int | None, browser: bool, most_readers: int) -> None:
    """Serve until Ctrl-C. Without a `port`, take the usual one or a free one near it."""
    config = Config()
    settings.configure_voila(config)
    settings.configure_kernels(config, CULL_AFTER_SECONDS)
    config.VoilaConfiguration.template = "relwidgets"  # for its error pages
    config.VoilaConfiguration.multi_kernel_manager_class = ReaderKernels
    config.ReaderKernels.most_readers = most_readers
    if os.name == "posix" and os.access("/tmp", os.W_OK):
        # Kernels that start together can race for one TCP port. A socket's path must be short.
        config.KernelManager.transport = "ipc"
        config.Voila.connection_dir_root = "/tmp"
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # No reader needs a thread for every core.
    # Tornado warns that Jupyter's ping timeout is longer than its interval. It has to be: were
    # they equal, Jupyter would close healthy connections.
    logging.getLogger("tornado.general").setLevel(logging.ERROR)
    book = _Book(
        config=config,
        root_dir=str(contents.FOLDER),
        config_file_paths=[],
        ip=host,
        port=port or DEFAULT_PORT,
        port_retries=0 if port else 50,
        log_level=logging.ERROR,
    )
    book.show_in_browser = browser
    book.initialize([])
    try:
        book.start()
    except OSError as error:
        if error.errno == errno.EADDRNOTAVAIL or (error.errno or 0) < 0:
            raise InputError(f"--host must be an address of this machine, not {host!r}.") from None
        raise


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
