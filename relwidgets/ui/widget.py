"""What the book's widgets have in common."""

import re
from functools import cache
from pathlib import Path
from typing import Any

import anywidget
import traitlets

STATIC = Path(__file__).parent / "static"
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w.-]+)";\n', re.MULTILINE)


def script(entry: str) -> str:
    """A module of `static/` joined with those it imports, since a widget can load only one."""
    sources: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in sources:
            source = _read(name)
            for imported in _IMPORT.findall(source):
                add(imported)
            sources[name] = _IMPORT.sub("", source)

    add(entry)
    return "\n".join(sources.values())


def styles(*names: str) -> str:
    """The shared style sheet, followed by the named ones."""
    return "\n".join(_read(name) for name in ("widget.css", *names))


@cache
def _read(name: str) -> str:
    return (STATIC / name).read_text(encoding="utf-8")


class Widget(anywidget.AnyWidget):
    """A single model a widget. The page sends it requests, and it answers by setting `_frame`."""

    _frame = traitlets.Dict().tag(sync=True)
    # Style sheets do the layout, which saves the second model that ipywidgets would make.
    layout = traitlets.Any(None).tag(sync=True)

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits)
        self.on_msg(lambda _widget, request, buffers: self._answer(request | {"buffers": buffers}))

    def _answer(self, request: dict[str, Any]) -> None:
        raise NotImplementedError

    def _show(self, request: dict[str, Any], **changes: Any) -> None:
        """Answer `request`, whose ticket tells the page that it may send the next one."""
        self._frame = self._frame | changes | {"ticket": request.get("ticket")}
