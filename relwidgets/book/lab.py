"""The book in JupyterLab, on a copy of the chapters that is the student's own."""

import argparse
import json
import signal
from pathlib import Path

from traitlets.config import Config

from relwidgets.book import configure, contents, settings
from relwidgets.book.arguments import add_server_arguments
from relwidgets.models.errors import InputError

# Long enough that a laptop's short sleep does not cost a student their variables.
CULL_AFTER_SECONDS = 1800


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_server_arguments(parser)
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("relwidgets-chapters"),
        help="where your copy is kept; nothing in it is overwritten (default: %(default)s)",
    )
    parser.set_defaults(
        run=lambda given: lab(given.folder, given.host, given.port, not given.no_browser)
    )


def copy_chapters(folder: Path) -> list[str]:
    """Copy in the chapters that `folder` lacks. Returns the ones there that differ from ours."""
    differing = []
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for chapter in contents.chapters():
            ours, theirs = contents.FOLDER / chapter.file, folder / chapter.file
            try:
                with theirs.open("xb") as copy:
                    copy.write(ours.read_bytes())
            except FileExistsError:
                if _sources(theirs) != _sources(ours):
                    differing.append(chapter.file)
    except OSError as error:
        raise InputError(f"Cannot copy the chapters to {folder}: {error.strerror}.") from None
    return differing


def _sources(notebook: Path) -> list[str] | None:
    try:
        return ["".join(cell["source"]) for cell in json.loads(notebook.read_bytes())["cells"]]
    except (ValueError, KeyError, TypeError):
        return None


def lab(folder: Path, host: str, port: int | None, browser: bool) -> None:
    """Open JupyterLab at the contents page until Ctrl-C."""
    from jupyterlab.labapp import LabApp

    folder = folder.resolve()
    differing = copy_chapters(folder)
    print(f"Your copy of the chapters is in {folder}", flush=True)
    for file in differing:
        print(f"Kept your {file}. To get the book's current version, rename yours and start again.")

    config = Config()
    configure(config)
    settings.configure_kernels(config, CULL_AFTER_SECONDS)
    config.ServerApp.root_dir = str(folder)
    config.ServerApp.ip = host
    config.ServerApp.allow_root = True  # Containers often have no other user.
    if port:
        config.ServerApp.port, config.ServerApp.port_retries = port, 0
    config.LabApp.open_browser = browser
    config.LabApp.default_url = f"/lab/tree/{contents.CONTENTS_PAGE}"
    # Neither news nor a check for updates: the book talks to no other host.
    config.LabApp.news_url = None
    config.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
    config.LabApp.extension_manager = "readonly"
    server = LabApp.initialize_server(argv=[], config=config)  # type: ignore[no-untyped-call]
    # Left to itself, Jupyter asks first at a terminal, and elsewhere exits before its kernels do.
    signal.signal(signal.SIGINT, lambda *_: server.stop(from_signal=True))
    server.start()
