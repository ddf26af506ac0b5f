"""The settings at which the tests and the benchmark try an explorer."""

import random
from typing import Any

from relwidgets.ui.definition import Definition


def sweep(subject: Definition) -> list[dict[str, Any]]:
    """Each control at its ends, and seeded combinations."""
    chance = random.Random(subject.name)
    samples = {name: control.samples() for name, control in subject.controls.items()}
    ends = {name: [values[0], values[-1]] for name, values in samples.items()}
    settings: list[dict[str, Any]] = [{}]
    for name, values in samples.items():
        settings += [{name: value} for value in (values if len(values) < 9 else ends[name])]
    settings += [{name: values[i] for name, values in ends.items()} for i in (0, 1)]
    for pools in [ends] * 8 + [samples] * 12:
        settings.append({name: chance.choice(pool) for name, pool in pools.items()})
    unique = {tuple(s.values()): s for s in map(subject.settings, settings)}
    return list(unique.values())
