"""The JavaScript of pages. Modules are joined, as a widget or a page on disk can load only one."""

import os
import re
from pathlib import Path

STATIC = Path(__file__).parent / "static"
_IMPORT = re.compile(r'^import \{[^}]*\} from "(\.[\w./-]+)";\n', re.MULTILINE)


def module(entry: Path) -> str:
    """`entry`, after all that it imports. They share one scope, so their names must differ."""
    sources: dict[str, str] = {}

    def add(path: Path) -> None:
        if (key := os.path.normpath(path)) not in sources:
            source = path.read_text(encoding="utf-8")
            for imported in _IMPORT.findall(source):
                add(path.parent / imported)
            sources[key] = _IMPORT.sub("", source)

    add(entry)
    return "\n".join(sources.values())


def classic_script(entry: Path) -> str:
    """The same as a plain script, which runs at once and exports nothing."""
    source = re.sub(r"^export (default .*)?", "", module(entry), flags=re.MULTILINE)
    return f'(() => {{\n"use strict";\n{source}}})();\n'
