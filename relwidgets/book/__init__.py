"""The command line, and the book as it is served."""

from typing import Any

__all__ = ["configure"]


def configure(config: Any) -> None:
    """Make a Jupyter server, as on Binder or JupyterHub, serve the chapters as the book.

    In a jupyter_server_config.py:

        from relwidgets.book import configure

        configure(c)
    """
    from relwidgets.book import settings

    settings.configure_voila(config)
    config.ServerApp.jpserver_extensions.update({settings.__name__: True})
