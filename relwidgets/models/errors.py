"""The one error that bad input raises."""


class InputError(ValueError):
    """An argument is not allowed. The message names it, its value and what would be allowed."""
