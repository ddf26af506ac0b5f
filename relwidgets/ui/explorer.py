"""The widget that wires an explorer's controls to its function, and the result to the page."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import traitlets

from relwidgets.ui import plotly_js
from relwidgets.ui.definition import Definition, SettingError
from relwidgets.ui.text import readout_html
from relwidgets.ui.theme import ON_DARK
from relwidgets.ui.widget import Widget, script, styles

if TYPE_CHECKING:
    import plotly.graph_objects as go


class Explorer(Widget):
    """Controls, the figure that they drive, and a read-out. `figure` is the figure now shown."""

    _esm = script("explorer.js")
    _css = styles("explorer.css", "diagram.css")
    _setup = traitlets.Dict().tag(sync=True)

    def __init__(self, definition: Definition, start: Mapping[str, object]) -> None:
        self._definition = definition
        self._start = definition.settings(start)
        controls = [
            control.describe() | {"name": name, "label": control.label}
            for name, control in definition.controls.items()
        ]
        setup = {
            "name": definition.name,
            "title": definition.title,
            "description": definition.description,
            "controls": controls,
            "onDark": ON_DARK,
        }
        self._settings = self._start
        super().__init__(_setup=setup, _frame=self._compute(self._start))

    @property
    def figure(self) -> "go.Figure":
        """A copy of the figure now shown, to restyle, add to or save."""
        import plotly.graph_objects as go

        figure = go.Figure(self._view.figure())
        return figure.update_layout(height=120 + 330 * figure.layout.grid.rows)

    def __repr__(self) -> str:
        return f"Explorer: {self._definition.title} (run this cell to use it)"

    def _compute(self, settings: dict[str, Any]) -> dict[str, Any]:
        view = self._definition.function(**settings)
        figure = plotly_js.packed(view.figure())
        self._view = view
        return {
            "values": settings,
            "diagram": view.diagram,
            "figure": figure,
            "readout": readout_html(view.readout),
            "table": view.table.html() if view.table else "",
        }

    def _answer(self, request: dict[str, Any]) -> None:
        if request["type"] == "plotly":
            self.send({"type": "plotly"}, [plotly_js.gzipped()])
            return
        # Whatever goes wrong, the page gets an answer and keeps its last good figure.
        try:
            complaint = self._change(request)
            self._show(request, **self._compute(self._settings), **complaint)
        except Exception as error:
            named = "" if isinstance(error, ValueError) else f"{type(error).__name__}: "
            self._show(request, values=self._settings, error=f"{named}{error}", invalid=None)

    def _change(self, request: dict[str, Any]) -> dict[str, Any]:
        """Take on each acceptable value of `request`, and say what is wrong with any other."""
        complaint: dict[str, Any] = {"error": "", "invalid": None}
        if request.get("reset"):
            self._settings = self._start
        for name, value in request["values"].items():
            try:
                self._settings = self._definition.settings(self._settings | {name: value})
            except SettingError as error:
                label = self._definition.controls[name].label
                complaint = {"error": f"{label} {error.complaint}", "invalid": name}
        return complaint
