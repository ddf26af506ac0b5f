"""Each chapter's Binder links, to paste into a course page."""

import argparse
import html
import re
import subprocess
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from relwidgets.book import contents
from relwidgets.models.errors import InputError

BINDER = "https://mybinder.org"
# The heading of a column, the text of its links, and the server's route to a notebook.
_VIEWS = [("Voila", "Read", "voila/render"), ("JupyterLab", "Edit", "lab/tree")]
_HEADINGS = ["Chapter", *(heading for heading, _, _ in _VIEWS)]
_FORMS = "OWNER/REPO for GitHub, or the address that the repository is cloned from"

_Rows = list[tuple[str, list[tuple[str, str]]]]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--repo", help=f"{_FORMS} (default: the git remote)")
    parser.add_argument(
        "--ref",
        help="a branch, tag or commit (default: the current branch; with --repo, HEAD)",
    )
    parser.add_argument(
        "--format",
        choices=["markdown", "html"],
        default="markdown",
        help="how the table is written (default: %(default)s)",
    )
    parser.set_defaults(run=lambda given: print(table(given.repo, given.ref, given.format)))


def table(repo: str | None, ref: str | None, form: str) -> str:
    """The links of every chapter. What is not given comes from the current directory's git."""
    top = _git("rev-parse", "--show-toplevel")
    in_book = bool(top) and Path(top, "chapters", contents.CONTENTS_PAGE).is_file()
    if repo is not None:
        place = _binder_name(_in_full(repo))
        if not place:
            raise InputError(f"--repo must be {_FORMS}.")
        ref = "HEAD" if ref is None else ref
    elif in_book:
        place, ref = _from_checkout(ref)
    else:
        raise InputError(
            "git finds no clone of the book here. Run this in one, or give --repo OWNER/REPO."
        )
    if not re.fullmatch(r"[^\x00-\x20~^:?*\[\\]+", ref) or ".." in ref:
        raise InputError(f"--ref must name a branch, tag or commit, not {ref!r}.")

    launch = f"{BINDER}/v2/{place}/{quote(ref, safe='')}?urlpath="
    rows: _Rows = []
    for chapter in contents.chapters(Path(top, "chapters") if in_book else contents.FOLDER):
        paths = [(text, f"{route}/chapters/{quote(chapter.file)}") for _, text, route in _VIEWS]
        rows.append((chapter.heading, [(text, launch + quote(to, safe="")) for text, to in paths]))
    return _html(rows) if form == "html" else _markdown(rows)


def _from_checkout(ref: str | None) -> tuple[str, str]:
    """The remote that the current branch follows, and the branch's name there."""
    remotes, branch = _git("remote").splitlines(), _git("symbolic-ref", "--short", "HEAD")
    if not remotes:
        raise InputError(
            "This clone has no git remote. Publish it and add one, or give --repo OWNER/REPO."
        )
    followed = _git("config", f"branch.{branch}.remote")
    choices = [followed, "origin", *(remotes if len(remotes) == 1 else [])]
    remote = next((name for name in choices if name in remotes), None)
    if remote is None:
        raise InputError(f"This clone has several remotes: {', '.join(remotes)}. Give --repo.")
    place = _binder_name(_git("remote", "get-url", "--", remote))
    if not place:  # The address may hold a password, so no message repeats it.
        raise InputError(
            f"The remote {remote!r} is not an address that Binder can fetch. Give --repo: {_FORMS}."
        )
    if ref is not None:
        return place, ref
    if not branch:
        raise InputError("This clone is on no branch. Give --ref: a branch, tag or commit.")
    there = _git("config", f"branch.{branch}.merge") if remote == followed else ""
    return place, there.removeprefix("refs/heads/") or branch


def _git(*words: str) -> str:
    """What git answers, or nothing where it fails or is not installed."""
    try:
        done = subprocess.run(
            ["git", *words], capture_output=True, encoding="utf-8", errors="replace"
        )
    except OSError:
        return ""
    return "" if done.returncode else done.stdout.strip()


def _in_full(repo: str) -> str:
    """People write OWNER/REPO, and leave the https:// off an address."""
    if re.fullmatch(r"[\w-]+/[\w.-]+/?", repo):
        return f"https://github.com/{repo}"
    return f"https://{repo}" if re.match(r"[\w-]+(\.[\w-]+)+/", repo) else repo


def _binder_name(address: str) -> str | None:
    """What Binder calls a repository. A user name, password or query is left out."""
    if "://" not in address:  # As scp writes it: user@host:path.
        address = re.sub(r"^(?:[^/]*@)?([^/:@]+):", r"ssh://\1/", address)
    try:
        url = urlsplit(address)
        host, port = (url.hostname or "").removeprefix("www."), url.port
    except ValueError:
        return None
    path = unquote(url.path).strip("/")
    if (
        url.scheme not in ("https", "http", "git", "ssh", "git+ssh")
        or not re.fullmatch(r"[\w-]+(\.[\w-]+)+", host)
        or not path
        or "@" in url.path + url.query + url.fragment  # The end of a password that holds / ? or #.
    ):
        return None
    name = path.removesuffix(".git")
    if host in ("github.com", "ssh.github.com"):
        return f"gh/{name}" if re.fullmatch(r"[\w-]+/[\w.-]+", name) else None
    if host in ("gitlab.com", "altssh.gitlab.com"):
        return f"gl/{quote(name, safe='')}" if "/" in name and "/-/" not in name else None
    # Binder has no ssh key, so it must find the same repository over https.
    scheme, port = ("https", None) if "ssh" in url.scheme else (url.scheme, port)
    public = f"{scheme}://{url.hostname}{f':{port}' if port else ''}/{url.path.strip('/')}"
    return f"git/{quote(public, safe='')}"


def _markdown(rows: _Rows) -> str:
    lines = [_HEADINGS, ["---"] * len(_HEADINGS)]
    for title, links in rows:
        plain = re.sub(r"[\\`*_\[\]|$~]", r"\\\g<0>", html.escape(title, quote=False))
        lines.append([plain, *(f"[{text}]({address})" for text, address in links)])
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _html(rows: _Rows) -> str:
    lines = ["".join(f'<th scope="col">{heading}</th>' for heading in _HEADINGS)]
    for title, links in rows:
        cells = (f'<td><a href="{html.escape(to)}">{text}</a></td>' for text, to in links)
        lines.append(f'<th scope="row">{html.escape(title)}</th>{"".join(cells)}')
    return "\n".join(["<table>", *(f"  <tr>{line}</tr>" for line in lines), "</table>"])
