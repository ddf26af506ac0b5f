"""Binder's Jupyter server: it serves the chapters as the book, and opens at the contents."""

from relwidgets.book import configure

c = get_config()  # noqa: F821
configure(c)
c.LabApp.default_url = "/voila/render/chapters/00-contents.ipynb"

# When an idle kernel stops is for whoever runs the BinderHub to say, and this file outranks theirs.
for name in ("cull_idle_timeout", "cull_interval", "cull_connected"):
    c.MappingKernelManager.pop(name, None)
