"""The exercise on the contents page, which shows how all the others work."""

from relwidgets.exercises.questions import Numeric, Slip
from relwidgets.exercises.registry import question


@question(units=[200, 250, 300, 400, 500, 800], failed=range(11, 50))
def first_estimate(units: int, failed: int) -> Numeric:
    """A first estimate."""
    survivors = units - failed
    return Numeric(
        text="Of @units pumps, @failed fail in their first year. Estimate the probability that "
        "a pump of this kind survives its first year.",
        answer=survivors / units,
        kind="probability",
        slips=[
            Slip(failed / units, "That is the share that failed. The question asks who survives."),
            Slip(survivors, "That counts the survivors. Divide it by the number at the start."),
        ],
        hint="Count the survivors, and compare them with the number at the start.",
        solution=r"There are $@units - @failed = @survivors$ survivors, so "
        r"$$R \approx \frac{@survivors}{@units} = @answer.$$",
        numbers={"survivors": survivors},
    )
