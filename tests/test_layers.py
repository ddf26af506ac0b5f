"""Imports point one way, and `import relwidgets` stays light."""

import ast
import subprocess
import sys

import pytest

import relwidgets as rw
from tests.subjects import ROOT

PACKAGE = ROOT / "relwidgets"
MAY_IMPORT = {
    "models": set(),
    "ui": set(),
    "data": {"models"},
    "explorers": {"models", "ui", "data"},
    "exercises": {"models", "ui", "data", "explorers"},
    "book": {"models", "ui", "data", "explorers", "exercises", "__version__"},
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "imports are absolute"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize(
    "layer", sorted(path.parent.name for path in PACKAGE.glob("*/__init__.py"))
)
def test_imports_point_one_way(layer):
    for path in (PACKAGE / layer).rglob("*.py"):
        for top, *rest in (name.split(".") for name in imports(path)):
            if top == "relwidgets":
                assert rest[0] in MAY_IMPORT[layer] | {layer}, path
            elif layer == "models":
                assert top in {"numpy", "scipy", *sys.stdlib_module_names}, path


def modules_after(code):
    script = f"import sys, relwidgets as rw; {code}; print(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", script], text=True).split())


def test_a_page_imports_only_what_it_uses():
    assert not modules_after("pass") & {"numpy", "ipywidgets", "plotly"}
    assert not modules_after("rw.Weibull(2, 1).mttf()") & {"ipywidgets", "plotly"}
    loaded = modules_after("rw.explore.weibull()")
    assert not loaded & {"plotly", "scipy", "relwidgets.explorers.ch00_contents"}


@pytest.mark.parametrize("name", rw.__all__)
def test_every_public_name_exists(name):
    assert getattr(rw, name).__doc__
