"""How a system shows itself in a notebook. Models know nothing of drawing, so they are lent it."""

from collections.abc import Callable
from typing import Any

# Set by the package when it is imported: gives a model's diagram in each form that it can take.
drawer: Callable[[Any], dict[str, Any]] | None = None


def bundle(model: object) -> dict[str, Any]:
    """What `_repr_mimebundle_` returns: the model's block diagram, or else its text."""
    return {"text/plain": repr(model)} if drawer is None else drawer(model)
