"""What the commands that write a folder have in common."""

import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from relwidgets.models.errors import InputError

Item = TypeVar("Item")


def progress(items: Sequence[Item], name: Callable[[Item], str]) -> Iterator[Item]:
    """Each of `items`, announced on standard error as work on it starts."""
    for done, item in enumerate(items, start=1):
        print(f"[{done}/{len(items)}] {name(item)}", file=sys.stderr, flush=True)
        yield item


@contextmanager
def filling(folder: Path, force: bool) -> Iterator[Path]:
    """A place to write, from which `folder` is filled only if all went well.

    A folder that holds anything is refused unless `force`. Even then nothing in it is deleted.
    """
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a folder.")
    if not force and folder.exists() and any(folder.iterdir()):
        raise InputError(f"{folder} is not empty. Name another, or add --force to write over it.")
    with tempfile.TemporaryDirectory() as draft:
        yield Path(draft)
        try:
            folder.mkdir(parents=True, exist_ok=True)
            for written in Path(draft).iterdir():
                if written.is_dir():
                    shutil.copytree(written, folder / written.name, dirs_exist_ok=True)
                else:
                    shutil.copyfile(written, folder / written.name)
        except OSError as error:
            raise InputError(f"Cannot write to {folder}: {error.strerror or error}.") from None
