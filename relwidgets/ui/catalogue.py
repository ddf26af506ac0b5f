"""Finds explorers and exercises by name, so that nobody keeps a list of them."""

import difflib
from collections.abc import Callable
from fnmatch import fnmatch
from importlib import import_module, resources
from typing import Any, Generic, TypeVar

Entry = TypeVar("Entry")


class Catalogue(Generic[Entry]):
    """The entries that the chapter modules (`ch01_....py`) of `package` register when imported."""

    def __init__(self, package: str, noun: str) -> None:
        self._package, self._noun = package, noun
        self._entries: dict[str, Entry] = {}

    def register(self, name: str, entry: Entry) -> None:
        if name in self._entries:
            raise ValueError(f"Two {self._noun}s are called {name!r}.")
        self._entries[name] = entry

    def find(self, name: str) -> Entry:
        """One entry. Only the module that defines it is imported: a page pays for no other."""
        if name not in self._entries:
            self._import_modules(holding=f"def {name}(")
        if name not in self._entries:
            close = difflib.get_close_matches(name, self.all(), n=1)
            advice = f" Did you mean {close[0]!r}?" if close else ""
            raise AttributeError(f"There is no {self._noun} called {name!r}.{advice}")
        return self._entries[name]

    def all(self) -> dict[str, Entry]:
        self._import_modules(holding="")
        return dict(sorted(self._entries.items()))

    def _import_modules(self, holding: str) -> None:
        for file in resources.files(self._package).iterdir():
            if fnmatch(file.name, "ch[0-9][0-9]*.py") and holding in file.read_text("utf-8"):
                import_module(f"{self._package}.{file.name.removesuffix('.py')}")


class Shelf(Generic[Entry]):
    """A catalogue as attributes, for tab completion: `rw.explore.weibull`."""

    def __init__(
        self, catalogue: Catalogue[Entry], opener: Callable[[Entry], Callable[..., Any]]
    ) -> None:
        self._catalogue, self._opener = catalogue, opener

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith("_"):
            raise AttributeError(name)
        return self._opener(self._catalogue.find(name))

    def __dir__(self) -> list[str]:
        return list(self._catalogue.all())

    def __repr__(self) -> str:
        return "\n".join(dir(self))
