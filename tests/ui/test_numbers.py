import math

import pytest

from relwidgets.ui.numbers import number, percent, readings


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0"),
        (-0.0, "0"),
        (1 / 1.1, "0.9091"),
        (1250, "1,250"),
        (123456.7, "123,457"),
        (-2.5, "−2.5"),
        (0.000125, "0.000125"),
        (6.26e-5, "6.26\u00a0×\u00a010⁻⁵"),
        (9.99999e-7, "1\u00a0×\u00a010⁻⁶"),
        (0.99998766, "0.9999877"),
        (1 - 1e-9, "0.999999999"),
        (math.inf, "∞"),
    ],
)
def test_number(value, text):
    assert number(value) == text


def test_tex_and_percentages():
    assert number(5e-6, tex=True) == r"5 \times 10^{-6}"
    assert number(40000, tex=True) == "40{,}000"
    assert percent(math.exp(-1)) == "36.8%"
    assert percent(0.999988) == "99.9988%"
    assert percent(0.00999934) == "1%"
    assert percent(0.5, tex=True) == r"50\%"


@pytest.mark.parametrize(
    ("text", "unit", "values"),
    [
        ("0.95", "", [0.95]),
        (" 0,95 ", "", [0.95]),
        ("0,950", "", [0.95]),
        (".95", "", [0.95]),
        ("95 %", "", [0.95]),
        ("95%", "%", [95]),
        ("1E-3", "", [0.001]),
        ("1,5e−3", "", [0.0015]),
        ("1/500", "", [0.002]),
        ("2 × 10⁻³", "", [0.002]),
        ("2*10**-3", "", [0.002]),
        ("2x10^(-3)", "", [0.002]),
        ("10^-3", "", [0.001]),
        ("1,500", "", [1500, 1.5]),
        ("12 500", "", [12500]),
        ("1,250.5", "", [1250.5]),
        ("1.250,5", "", [1250.5]),
        ("500 hours", "h", [500]),
        ("0.002/h", "per hour", [0.002]),
        ("0.002 h⁻¹", "per hour", [0.002]),
    ],
)
def test_readings(text, unit, values):
    assert readings(text, unit) == pytest.approx(values, rel=1e-12)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "abc",
        "1/0",
        "nan",
        "inf",
        "1e999",
        "1..2",
        "0.9 0.8",
        "1+1",
        "5 years",
        "2^3",
        "9" * 999,
    ],
)
def test_what_is_not_a_number_has_no_reading(text):
    assert readings(text, "h") == []
