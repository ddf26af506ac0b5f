"""Worked examples, which read as a solution whether or not their code is shown."""

from dataclasses import dataclass
from numbers import Real

from relwidgets.models import checks
from relwidgets.models.errors import InputError
from relwidgets.ui.text import fill


@dataclass(frozen=True, repr=False)
class Worked:
    """A worked example, as Markdown that a notebook typesets."""

    markdown: str

    def _repr_markdown_(self) -> str:
        return self.markdown

    def __repr__(self) -> str:
        return self.markdown


def worked(
    title: str, *, given: str, formula: str, substitution: str, answer: str, **numbers: float | str
) -> Worked:
    r"""Set out a solution. Each part is Markdown, where `@name` stands for that keyword's number.

    >>> worked(
    ...     "A mean", given="$\\lambda = @rate$ per hour.", formula="$1/\\lambda$",
    ...     substitution="$1/@rate$", answer="@mean h", rate=0.002, mean=1 / 0.002,
    ... ).markdown.splitlines()[-1]
    '**Answer** 500 h'
    """
    parts = {"Given": given, "Formula": formula, "Substitution": substitution, "Answer": answer}
    for name, text in {"title": title, **parts}.items():
        if not isinstance(text, str):
            raise checks.refusal(name.lower(), text, "text")
    for name, value in numbers.items():
        if not isinstance(value, str | Real) or value != value:
            raise checks.refusal(name, value, "one number, or text")
    paragraphs = [f"**{label}** {text.strip()}" for label, text in parts.items()]
    try:
        return Worked(fill("\n\n".join([f"### Example: {title}", *paragraphs]), numbers))
    except ValueError as error:
        raise InputError(str(error)) from None
