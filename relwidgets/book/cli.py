"""The `relwidgets` command. Each subcommand imports what it needs when it runs."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from relwidgets import __version__
from relwidgets.book import console
from relwidgets.models.errors import InputError


def main(argv: Sequence[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    console.spell_out_missing_letters()
    arguments = _parser(fitting="fit" in argv[:1]).parse_args(argv)
    try:
        arguments.run(arguments)
    except InputError as error:
        print(console.harmless(f"relwidgets: {error}"), file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


def _parser(fitting: bool) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="relwidgets", description="An interactive textbook of reliability engineering."
    )
    parser.add_argument("--version", action="version", version=f"relwidgets {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    server = argparse.ArgumentParser(add_help=False)
    server.add_argument("--port", type=_port, metavar="N", help="the port (default: a free one)")
    server.add_argument(
        "--host", default="localhost", help="the address to listen on (default: localhost)"
    )
    server.add_argument("--no-browser", action="store_true", help="do not open a browser")

    serve = commands.add_parser("serve", parents=[server], help="read the book in a browser")
    serve.set_defaults(run=_serve)

    lab = commands.add_parser("lab", parents=[server], help="edit your own copy in JupyterLab")
    lab.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("relwidgets-chapters"),
        help="where your copy is kept; nothing in it is overwritten (default: %(default)s)",
    )
    lab.set_defaults(run=_lab)

    fit = commands.add_parser("fit", help="fit lifetime models to a file", allow_abbrev=False)
    if fitting:  # Its flags come from the reader, which no other command should have to import.
        from relwidgets.book.fit import add_arguments

        add_arguments(fit)
    return parser


def _port(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"must be a whole number from 1 to 65535, not {text!r}")
    return int(text)


def _serve(arguments: argparse.Namespace) -> None:
    from relwidgets.book.serve import serve

    serve(arguments.host, arguments.port, browser=not arguments.no_browser)


def _lab(arguments: argparse.Namespace) -> None:
    from relwidgets.book.lab import lab

    lab(arguments.folder, arguments.host, arguments.port, browser=not arguments.no_browser)
