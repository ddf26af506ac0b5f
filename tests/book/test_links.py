"""`relwidgets links`. No address here is ever opened."""

import json
import os
import subprocess
from xml.etree import ElementTree

import mistune
import pytest

from relwidgets.book import cli
from tests.subjects import CHAPTERS

TITLE = "R&D | <b>[x](y)</b> *a*"
OTHER = "git/https%3A%2F%2Fgit.example.org%2FOWNER%2FREPO.git"


def git(*words):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    subprocess.run(["git", *identity, *words], check=True, capture_output=True)


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path.parent))


@pytest.fixture
def clone(tmp_path):
    (tmp_path / "chapters").mkdir()
    for name in ("00-contents.ipynb", "01 (new).ipynb"):
        notebook = {"cells": [{"source": f"# 1. {TITLE}"}]}
        (tmp_path / "chapters" / name).write_text(json.dumps(notebook))
    git("init", "--initial-branch=main")


@pytest.fixture
def links(capsys):
    def run(*words, status=0):
        assert cli.main(["links", *words]) == status
        printed = capsys.readouterr()
        assert "SECRET" not in (printed.out + printed.err).upper()
        return printed.err if status else printed.out

    return run


@pytest.mark.parametrize(
    ("address", "name"),
    [
        ("https://github.com/OWNER/REPO", "gh/OWNER/REPO"),
        ("https://me:SECRET@GitHub.com/OWNER/REPO.git/", "gh/OWNER/REPO"),
        ("git@github.com:OWNER/REPO.git", "gh/OWNER/REPO"),
        ("ssh://git@ssh.github.com:443/OWNER/REPO.git", "gh/OWNER/REPO"),
        ("git@gitlab.com:OWNER/GROUP/REPO.git", "gl/OWNER%2FGROUP%2FREPO"),
        ("https://oauth2:SECRET@gitlab.com/OWNER/REPO.git", "gl/OWNER%2FREPO"),
        ("https://SECRET@git.example.org/OWNER/REPO.git?token=SECRET#SECRET", OTHER),
        ("https://me:SECRET@SECRET@git.example.org/OWNER/REPO.git", OTHER),
        ("ssh://SECRET@git.example.org:2222/OWNER/REPO.git", OTHER),
        ("SECRET@git.example.org:/OWNER/REPO.git", OTHER),
        ("http://git.example.org:8080/REPO", "git/http%3A%2F%2Fgit.example.org%3A8080%2FREPO"),
    ],
)
def test_each_form_of_address(clone, links, address, name):
    git("remote", "add", "origin", address)
    assert f"(https://mybinder.org/v2/{name}/main?urlpath=" in links()
    assert links("--repo", address, "--ref", "main") == links()


@pytest.mark.parametrize(
    "address",
    [
        "/srv/SECRET/REPO.git",
        "../REPO",
        "file:///srv/REPO",
        "C:\\books\\REPO",
        "alias:OWNER/REPO",
        "https://me:SECRET/x@git.example.org/REPO",
        "https://SECRET.x/y@git.example.org/REPO",
        "https://[SECRET@git.example.org/REPO",
        "https://github.com/OWNER",
        "https://github.com/OWNER/REPO/tree/main",
        "https://gitlab.com/OWNER/REPO/-/tree/main",
    ],
)
def test_an_address_that_binder_cannot_fetch_is_refused_and_not_repeated(clone, links, address):
    git("remote", "add", "origin", address)
    assert "'origin' is not an address that Binder can fetch" in links(status=2)
    assert "--repo must be OWNER/REPO" in links("--repo", address, status=2)


@pytest.mark.parametrize("form", ["markdown", "html"])
def test_titles_stay_text_and_names_are_encoded(clone, links, form):
    text = links("--repo", "OWNER/REPO", "--ref", "term/1", "--format", form)
    row = list(ElementTree.fromstring(mistune.html(text)).iter("tr"))[-1]
    assert "".join(row[0].itertext()) == f"1. {TITLE}"
    start = "https://mybinder.org/v2/gh/OWNER/REPO/term%2F1?urlpath="
    assert [link.get("href") for link in row.iter("a")] == [
        f"{start}voila%2Frender%2Fchapters%2F01%2520%2528new%2529.ipynb",
        f"{start}lab%2Ftree%2Fchapters%2F01%2520%2528new%2529.ipynb",
    ]


def test_outside_a_clone_the_installed_chapters_are_listed(links, monkeypatch):
    assert "no clone of the book" in links(status=2)
    monkeypatch.setenv("PATH", "")
    text = links("--repo", "github.com/OWNER/REPO")
    for chapter in CHAPTERS:
        assert f"gh/OWNER/REPO/HEAD?urlpath=lab%2Ftree%2Fchapters%2F{chapter.name})" in text


def test_which_remote_and_which_branch(clone, links):
    assert "no git remote" in links(status=2)
    git("remote", "add", "one", "git@github.com:OWNER/ONE")
    assert "/ONE/main?" in links()
    git("remote", "add", "two", "git@github.com:OWNER/TWO")
    assert "several remotes: one, two" in links(status=2)
    git("remote", "add", "origin", "git@github.com:OWNER/REPO")
    assert "/REPO/main?" in links()
    git("config", "branch.main.remote", "two")
    git("config", "branch.main.merge", "refs/heads/spring")
    assert "/TWO/spring?" in links()

    git("commit", "--allow-empty", "--message=Start")
    git("switch", "--detach")
    assert "on no branch. Give --ref" in links(status=2)
    assert "/REPO/v1?" in links("--ref", "v1")
    for ref in ("", "two words", ".."):
        assert "--ref must name" in links("--ref", ref, status=2)
