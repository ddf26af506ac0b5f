"""Build what Binder would build, without Docker: `python tools/replay_binder.py FOLDER`.

repo2docker writes its Dockerfile, and the steps of it that concern this repository are run as they
stand. Binder's conda environment is stood in for by the same releases from PyPI, so that a pin of
ours that breaks one of them is noticed. FOLDER gets `env`, and the repository in `home`.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).parents[1]
PYTHON = f"{sys.version_info.major}.{sys.version_info.minor}"


def run(*command: str | Path, cwd: Path = ROOT, env: dict[str, str] | None = None) -> str:
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"This failed: {' '.join(map(str, command))}\n{done.stdout}{done.stderr}")
    return done.stdout


def install_steps(dockerfile: str) -> list[str]:
    """The commands that follow the copying of the whole repository."""
    before, after = re.split(r"(?m)^COPY .* src/ .*$", dockerfile.replace("\\\n", ""))
    if re.search(r"(?m)^RUN .*requirements\.txt", before):
        sys.exit("Binder would run pip before it has copied constraints.txt and the package.")
    return re.findall(r"(?m)^RUN (.+)$", after)


def base_packages(conda: Path) -> tuple[list[str], list[str]]:
    """The Python packages that Binder's image asks for, and pins for all that it holds."""
    lock = (conda / f"environment.py-{PYTHON}-linux-64.lock").read_text()
    versions = dict(re.findall(r"/([\w.-]+)-([\d.]+)-py\w+\.(?:conda|tar)", lock))
    listed = re.findall(r"(?m)^ +- ([\w-]+)", (conda / "environment.yml").read_text())
    versions["jupyterhub"] = versions["jupyterhub-base"]  # PyPI has it in one piece.
    wanted = [name for name in [*listed, "jupyterhub"] if name in versions]
    return wanted, [f"{name}=={version}" for name, version in versions.items()]


def copy_repository(home: Path) -> None:
    """The files that a commit of everything would hold."""
    names = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")
    for name in names:
        if (ROOT / name).is_file():
            (home / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, home / name)


def replay(folder: Path) -> None:
    tools, env, home = folder / "tools", folder / "env", folder / "home"
    runtime = (ROOT / "binder/runtime.txt").read_text().strip()
    if runtime != f"python-{PYTHON}":
        sys.exit(f"Binder runs {runtime}, so the replay must too. This is Python {PYTHON}.")
    if folder.exists():
        sys.exit(f"{folder} exists. Name a new folder.")
    copy_repository(home)

    print("Asking repo2docker for its Dockerfile", flush=True)
    venv.create(tools, symlinks=True)
    pins = Path(__file__).with_name("replay_binder_requirements.txt")
    run(sys.executable, "-m", "pip", "--python", tools, "install", "--no-compile", "-r", pins)
    dockerfile = run(tools / "bin/repo2docker", "--no-build", "--user-id=1000", home)
    (folder / "Dockerfile").write_text(dockerfile)
    steps = install_steps(dockerfile)

    print("Installing the packages that Binder's image starts with", flush=True)
    wanted, held = base_packages(next(tools.glob("lib/*/site-packages/repo2docker/*/conda")))
    (folder / "base.txt").write_text("\n".join(held))
    venv.create(env, symlinks=True)
    run(tools / "bin/uv", "pip", "install", "--python", env, "-c", folder / "base.txt", *wanted)

    variables = os.environ | {
        "NB_PYTHON_PREFIX": str(env),
        "KERNEL_PYTHON_PREFIX": str(env),
        "REPO_DIR": str(home),
        "PATH": f"{env / 'bin'}{os.pathsep}{os.environ['PATH']}",
        "PIP_COMPILE": "0",  # Most modules are never imported, and compiling them is slow.
    }
    # pip only warns when it breaks a package that was there before, so it is asked afterwards.
    for step in [*steps, "pip check"]:
        print(step, flush=True)
        run("bash", "-c", step, cwd=home, env=variables)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="a new folder to build in")
    replay(parser.parse_args().folder.resolve())
