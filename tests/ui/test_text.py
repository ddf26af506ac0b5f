import pytest

import relwidgets as rw
from relwidgets.ui.text import fill, markdown_html, readout_html


def test_numbers_are_tex_inside_dollars_and_unicode_outside():
    text = fill("@n units, $n = @n$, @p%, @p:2", {"n": 1500, "p": 0.12345})
    assert text == "1,500 units, $n = 1{,}500$, 12.3%, 0.12"


def test_a_missing_number_is_named():
    with pytest.raises(ValueError, match="@rate"):
        fill("@rate", {})


def test_markdown_leaves_formulas_alone_and_escapes_html():
    page = markdown_html(r"**so** <b> $a_1 < b_2 \\ c*d*e$")
    assert "<strong>so</strong> &lt;b&gt;" in page
    assert r"$a_1 &lt; b_2 \\ c*d*e$" in page


def test_a_readout_has_bold_and_nothing_else():
    assert readout_html("**1** <img>") == "<strong>1</strong> &lt;img&gt;"


def test_a_worked_example_shows_the_same_text_that_nbval_compares():
    example = rw.worked("t", given="g", formula="f", substitution="s", answer="@x h", x=1 / 3)
    assert example._repr_markdown_() == repr(example)
    assert repr(example).endswith("**Answer** 0.3333 h")


@pytest.mark.parametrize(
    ("changes", "message"),
    [({"answer": 3}, "answer must be text"), ({"x": None}, "x must be"), ({"given": "@y"}, "@y")],
)
def test_a_worked_example_names_what_is_wrong(changes, message):
    parts = {"given": "g", "formula": "f", "substitution": "s", "answer": "@x", "x": 1}
    with pytest.raises(rw.InputError, match=message):
        rw.worked("t", **parts | changes)
