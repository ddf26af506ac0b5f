"""Numbers as they are written in a formula."""


def number(value: float) -> str:
    r"""Six significant figures, with 2e-06 written as 2 \times 10^{-6}."""
    digits, _, exponent = f"{value:.6g}".partition("e")
    return rf"{digits} \times 10^{{{int(exponent)}}}" if exponent else digits


def time_minus(value: float) -> str:
    """The difference t - value, with no doubled sign and no "- 0"."""
    if value == 0:
        return "t"
    return f"t {'-' if value > 0 else '+'} {number(abs(value))}"
