"""Arguments that several commands take."""

import argparse
from collections.abc import Callable


def whole_number(low: int, high: int) -> Callable[[str], int]:
    def parsed(text: str) -> int:
        if not (text.isdecimal() and len(text) < 30 and low <= int(text) <= high):
            rule = f"must be a whole number from {low} to {high}, not {text!r}"
            raise argparse.ArgumentTypeError(rule)
        return int(text)

    return parsed


def add_server_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=whole_number(1, 65535), metavar="N", help="the port (default: a free one)"
    )
    parser.add_argument(
        "--host", default="localhost", help="the address to listen on (default: localhost)"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def add_force(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--force", action="store_true", help="write into a folder that has files")
