"""Printing to a console that may lack Greek letters, or obey control codes in a user's file."""

import codecs
import io
import re
import sys
import unicodedata

_SIGNS = {"−": "-", "–": "-", "×": "x", "…": "...", "‘": "'", "’": "'", "“": '"', "”": '"'}


def spell_out_missing_letters() -> None:
    """From now on, write "beta" where the console has no β, and never fail on a letter."""
    codecs.register_error("relwidgets", _spelt)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="relwidgets")


def harmless(text: str) -> str:
    """`text` with its control codes written out, so that they cannot steer the console."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", lambda code: ascii(code[0])[1:-1], text)


def _spelt(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    letter = error.object[error.start]
    name = unicodedata.name(letter, "")
    if re.fullmatch(r"GREEK \w+ LETTER \w+", name):
        text = name.split()[-1].lower().replace("lamda", "lambda")
    else:
        bare = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
        text = _SIGNS.get(letter) or bare or ascii(letter)[1:-1]
    return text, error.start + 1
