"""A JupyterHub on one machine, for students who have accounts on it. See docs/course.md."""

import sys
from pathlib import Path

c = get_config()  # noqa: F821

# Nobody can log in until you list them. They use the password of their account on this machine.
c.Authenticator.allowed_users = set()
c.Authenticator.admin_users = set()
c.Authenticator.allow_all = False
c.Authenticator.allow_existing_users = False  # A name that leaves the list can no longer log in.

# Only this machine can connect. Put an HTTPS proxy in front that passes on websockets.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"

# Students' servers use the Python that runs the hub, and the jupyter_server_config.py beside this
# file. Students must be able to read both.
c.Spawner.cmd = [sys.executable, "-m", "jupyterhub.singleuser"]
c.Spawner.environment = {"JUPYTER_CONFIG_PATH": str(Path(__file__).resolve().parent)}
c.Spawner.http_timeout = 120  # A whole class may log in within the same minute.
