"""How a widget tells a page of the book its state, so that the page needs no widget manager."""

import os

MIME_TYPE = "application/vnd.relwidgets.widget+json"
_VARIABLE = "RELWIDGETS_PAGE"

# Run in a page's kernel before its first cell. In a notebook, saved state would go stale.
SWITCH_ON = f"import os; os.environ[{_VARIABLE!r}] = '1'"


def is_on() -> bool:
    return _VARIABLE in os.environ
