"""How Jupyter and Voila are set up to serve the book."""

import os
from dataclasses import asdict
from pathlib import Path
from typing import Any

from traitlets.config import Config

from relwidgets.book import contents

_SHARE = Path(__file__).parent / "share"


def use_own_files() -> None:
    """Let Jupyter find the book's template, and a kernel of the Python that has relwidgets."""
    paths = [str(_SHARE), os.environ.get("JUPYTER_PATH", "")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, paths))


def jupyter_config(cull_after: int) -> Config:
    """Pages in the book's template, and kernels that stop `cull_after` s after their tab closes."""
    config = Config()
    config.VoilaConfiguration.template = "relwidgets"
    config.VoilaConfiguration.allow_template_override = "NO"
    config.VoilaConfiguration.allow_theme_override = "NO"
    config.VoilaConfiguration.strip_sources = False
    config.VoilaConfiguration.show_tracebacks = True
    config.VoilaConfiguration.prelaunch_hook = _place_in_book
    config.VoilaConfiguration.extension_allowlist = [
        "@jupyter-widgets/jupyterlab-manager",
        "@voila-dashboards/widgets-manager8",
        "anywidget",
    ]
    config.MappingKernelManager.cull_idle_timeout = cull_after
    config.MappingKernelManager.cull_interval = max(cull_after // 4, 1)
    config.MappingKernelManager.cull_connected = False
    config.MappingKernelManager.transport_encryption = "auto"
    return config


def _place_in_book(request: Any, notebook: Any, cwd: str) -> None:
    """Tell the template which chapter this is, and which lie around it."""
    # Reading this sets the cookie without which a closing tab may not stop its kernel.
    request.xsrf_token  # noqa: B018
    path = Path(request.contents_manager.root_dir, request.path_args[0])
    here, chapters = contents.chapter(path), contents.chapters(path.parent)
    before = [chapter for chapter in chapters if chapter.file < here.file]
    after = [chapter for chapter in chapters if chapter.file > here.file]

    def described(chapter: contents.Chapter) -> dict[str, str]:
        return asdict(chapter) | {"heading": chapter.heading}

    has_figures = any("rw.explore" in cell.source for cell in notebook.cells)
    notebook.metadata["book"] = {
        "title": contents.TITLE,
        "chapters": [described(chapter) for chapter in chapters or [here]],
        "here": described(here),
        "previous": described(before[-1]) if before else None,
        "next": described(after[0]) if after else None,
        "plotly_url": request.settings.get("relwidgets_plotly_url", "") if has_figures else "",
    }
