"""Make sure that the browser tests have a Chromium: the system's, or else Playwright's own."""

import os
import shutil
import subprocess
import sys

from tools.browsing import chromium_path

if __name__ == "__main__" and not chromium_path():
    if shutil.which("apt-get") and os.geteuid() == 0:
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        subprocess.run(["apt-get", "install", "-y", "-qq", "chromium"], check=False)
    if not chromium_path():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)
