"""How Jupyter and Voila are set up to serve the book, alone or as part of a Jupyter server."""

import os
from functools import partial
from pathlib import Path
from typing import Any

from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from traitlets.config import Config

from relwidgets.book import assets, contents, page

_SHARE = Path(__file__).parent / "share"
_NEWS = "@jupyterlab/apputils-extension:announcements"


class PromptConnection(ZMQChannelsWebsocketConnection):
    """A kernel answers in several small messages. TCP must not hold any of them back."""

    def connect(self) -> Any:
        self.websocket_handler.set_nodelay(True)
        return super().connect()


def use_own_files() -> None:
    """Let Jupyter find the book's template, and a kernel of the Python that has relwidgets."""
    paths = [str(_SHARE), *os.environ.get("JUPYTER_PATH", "").split(os.pathsep)]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, dict.fromkeys(paths)))


def configure_voila(config: Config) -> None:
    """Serve chapters as pages of the book."""
    use_own_files()
    config.VoilaConfiguration.allow_template_override = "NOTEBOOK"
    config.VoilaConfiguration.show_tracebacks = True
    config.VoilaConfiguration.prelaunch_hook = _open_as_page
    config.VoilaExporter.filters = {"book_outputs": page.outputs}


def configure_kernels(config: Config, cull_after: int) -> None:
    """Stop a kernel `cull_after` seconds after it has lost its tab."""
    config.MappingKernelManager.cull_idle_timeout = cull_after
    config.MappingKernelManager.cull_interval = max(cull_after // 4, 1)
    config.MappingKernelManager.cull_connected = False
    config.MappingKernelManager.transport_encryption = "auto"
    config.ServerApp.kernel_websocket_connection_class = PromptConnection
    config.Voila.kernel_websocket_connection_class = PromptConnection


def configure_jupyterlab(config: Config) -> None:
    """No news, check for updates or list of extensions: the book talks to no other host."""
    config.LabApp.news_url = None
    config.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
    config.LabApp.extension_manager = "readonly"


def link_root(base_url: str) -> str:
    """What a shared link starts with: an address that works for others, and after today."""
    if "BINDER_LAUNCH_HOST" in os.environ and "BINDER_REQUEST" in os.environ:
        launch = f"{os.environ['BINDER_LAUNCH_HOST'].rstrip('/')}/{os.environ['BINDER_REQUEST']}"
        return f"{launch}?urlpath="
    if "JUPYTERHUB_USER" in os.environ:
        return f"{os.environ.get('JUPYTERHUB_BASE_URL', '/')}hub/user-redirect/"
    return base_url


def _open_as_page(request: Any, notebook: Any, cwd: str) -> None:
    """Voila calls this before it starts a kernel. Other notebooks keep Voila's usual look."""
    path = Path(request.contents_manager.root_dir, request.path_args[0])
    if not contents.is_chapter(path):
        if request.voila_configuration.template == "relwidgets":
            notebook.metadata["voila"] = {"template": "lab"}
        return
    base = request.base_url
    notebook.metadata["voila"] = {"template": "relwidgets"}
    notebook.metadata["book"] = {
        "opening": page.opening(
            path, notebook, base + assets.route(), path=request.path_args[0], root=link_root(base)
        ),
        # A closing tab needs this token to stop its kernel.
        "server": {"base": base, "xsrf": request.xsrf_token.decode()},
    }


def _load_jupyter_server_extension(server: Any) -> None:
    """Add the book's files to a Jupyter server, and tell JupyterLab's explorers where links go."""
    base, settings = server.base_url, server.web_app.settings
    server.web_app.add_handlers(".*$", [(f"{base}{assets.route()}(.+)", assets.Handler)])
    settings.setdefault("page_config_data", {})["relwidgetsLinkRoot"] = link_root(base)
    settings["page_config_hook"] = partial(_without_news, settings.get("page_config_hook"))


def _without_news(earlier_hook: Any, handler: Any, page: dict[str, Any]) -> dict[str, Any]:
    """JupyterLab offers its news in a box over the chapter, even when it has none to fetch."""
    page = earlier_hook(handler, page) if earlier_hook else page
    return page | {"disabledExtensions": [*page.get("disabledExtensions", []), _NEWS]}


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]
