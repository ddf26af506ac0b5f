"""What an oracle uses to compare an explorer's view with values worked out another way."""

import html

import numpy as np

from relwidgets.ui.numbers import number, percent


class Seen:
    def __init__(self, view):
        self.view = view
        self.readout = view.readout
        self.comparisons = 0

    def xy(self, name, panel=None):
        """The points of the one trace called `name` (in the panel of that index, if given)."""
        panels = self.view.panels if panel is None else [self.view.panels[panel]]
        traces = [trace for each in panels for trace in each.traces]
        found = [trace for trace in traces if html.unescape(trace["name"]) == name]
        assert len(found) == 1, f"{len(found)} of {[t['name'] for t in traces]} are {name!r}"
        return tuple(np.array(found[0][key], dtype=float) for key in "xy")

    def close(self, got, want, rtol=1e-6, atol=1e-12):
        self.comparisons += 1
        np.testing.assert_allclose(got, want, rtol=rtol, atol=atol)

    def follows(self, name, function, panel=None, **tolerance):
        x, y = self.xy(name, panel)
        assert x.size, f"{name!r} has no points"
        with np.errstate(all="ignore"):
            self.close(y, function(x), **tolerance)

    def is_at(self, name, x, y, panel=None, **tolerance):
        got_x, got_y = self.xy(name, panel)
        self.close(got_x, x, **tolerance)
        self.close(got_y, y, **tolerance)

    def says(self, value, digits=4):
        self._says(number, value, digits)

    def says_percent(self, value, digits=3):
        self._says(percent, value, digits)

    def _says(self, write, value, digits):
        # Two ways to a value may fall on either side of a rounding tie.
        texts = {write(value * (1 + nudge), digits) for nudge in (0, -1e-9, 1e-9, -1e-15, 1e-15)}
        assert any(text in self.readout for text in texts), f"{texts} not in {self.readout!r}"
        self.comparisons += 1
