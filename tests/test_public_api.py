"""What has been public stays so, and editors see the same names that Python does."""

import ast

import relwidgets as rw
from tests.public_api import FROZEN, calls, promises
from tests.subjects import ROOT


def test_every_frozen_line_is_still_true():
    frozen = FROZEN.read_text(encoding="utf-8").splitlines()
    true = {line for lines in promises() for line in lines}
    assert frozen
    assert [line for line in frozen if line not in true] == []


def test_only_a_new_optional_argument_keeps_a_signature_true():
    promised = "f(a, b=1)"
    assert promised in calls("f", lambda a, b=1, *, c=2: None)
    assert promised not in calls("f", lambda a, b=1, *, c: None)
    assert promised not in calls("f", lambda a, b=2: None)
    assert promised not in calls("f", lambda a, c=2, b=1: None)


def test_the_stub_exports_each_public_name_from_its_home():
    stub = ast.parse((ROOT / "relwidgets" / "__init__.pyi").read_text(encoding="utf-8"))
    exported = {
        alias.name: node.module.removeprefix("relwidgets.")
        for node in stub.body
        if isinstance(node, ast.ImportFrom)
        for alias in node.names
        if alias.asname == alias.name
    }
    assert exported == rw._HOME_OF
