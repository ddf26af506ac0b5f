"""Chapter 1: kinds of failure, what a hazard means, and the bathtub curve."""

from relwidgets.exercises.questions import MultipleChoice, Option
from relwidgets.exercises.registry import question


@question(temperature=range(105, 151, 5))
def kind_of_failure(temperature: int) -> MultipleChoice:
    """What kind of failure?"""
    return MultipleChoice(
        text="A drive is installed and run as its manual says. Its cooling fan seizes, and minutes "
        "later a healthy capacitor reaches @temperature °C and bursts. How should the failure of "
        "the capacitor be recorded?",
        right=Option(
            "Catastrophic and secondary",
            "It was sudden and complete, and the fan's failure caused it. The remedy is a better "
            "fan or a thermal cut-out, not a better capacitor.",
        ),
        wrong=[
            Option(
                "Catastrophic and independent",
                "It was sudden, but it would not have happened had the fan kept turning.",
            ),
            Option(
                "Degradation and secondary",
                "The fan did cause it, but degradation is a slow drift past a limit, and this "
                "capacitor was healthy minutes before.",
            ),
            Option(
                "Catastrophic and due to misuse",
                "The capacitor was overheated, but by another failure. The user kept to the "
                "stated conditions.",
            ),
        ],
        hint="Ask two questions: how quickly did it fail, and what made it fail?",
    )


@question(rate=[1.2, 1.5, 1.8, 2, 2.5, 3, 3.5, 4], age=range(2, 7))
def hazard_above_one(rate: float, age: int) -> MultipleChoice:
    """A hazard above one."""
    return MultipleChoice(
        text="A report gives the hazard of a valve seal, at the age of @age years, as @rate per "
        "year. What does that tell you?",
        right=Option(
            "A seal that works at that age has about a @daily% chance of failing within a day.",
            r"Over a short time the chance is $h\,\Delta t$, here $@rate \times 1/365$.",
        ),
        wrong=[
            Option(
                "The report is mistaken, because a hazard can never be greater than one.",
                "A hazard is a rate, not a probability. The same hazard is @daily:3 per day.",
            ),
            Option(
                "About @daily% of all the seals installed fail on the day they turn @age.",
                "That would be a density of @rate per year. The hazard counts only survivors.",
            ),
            Option(
                "By that age, @rate seals have failed for every one that is still working.",
                "That ratio is $F/R$, which sums up the past. The hazard is $f/R$.",
            ),
        ],
        hint="What is the unit of a hazard, and which seals does it speak of?",
        numbers={"daily": rate / 365},
    )


@question(months=[6, 9, 12, 18, 24, 36], years=range(8, 13))
def bathtub_remedy(months: int, years: int) -> MultipleChoice:
    """The right remedy."""
    return MultipleChoice(
        text="A maker of control boards finds that their hazard is high in the first month, falls "
        "steeply, and then stays level for @years years. The early returns have bad solder "
        "joints. Which step would do most to cut failures in service?",
        right=Option(
            "Run each board in the factory before shipping it.",
            "Burn-in lets the bad joints fail in the factory, and customers get boards that are "
            "past the steep part of the curve. Better soldering is the lasting cure.",
        ),
        wrong=[
            Option(
                "Replace each board in service every @months months.",
                "That swaps a proven board for one at the top of the curve, and adds failures.",
            ),
            Option(
                "Fit components that take longer to wear out.",
                "That delays wear-out, of which these boards show no sign in @years years.",
            ),
            Option(
                "Store each board for a month before shipping it.",
                "The clock that matters is time under stress. A bad joint survives the shelf.",
            ),
        ],
        hint="Which phase of the bathtub is the trouble in, and what causes that phase?",
    )
