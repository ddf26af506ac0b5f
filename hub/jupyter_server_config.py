"""Each student's server: their own copy of the chapters, opened at the book's contents."""

import os

from relwidgets.book import configure

c = get_config()  # noqa: F821

configure(c, copy_to="~/relwidgets-chapters")

# A page that closes stops its kernel at once. This is for a tab that crashed, or one of JupyterLab.
c.MappingKernelManager.cull_idle_timeout = 30 * 60
c.MappingKernelManager.cull_interval = 60
# A server that has had no kernel for an hour stops too. The student's next visit starts it again.
c.ServerApp.shutdown_no_activity_timeout = 60 * 60

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # No kernel needs a thread for every core.
