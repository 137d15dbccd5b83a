"""The terminal: its width, colour and encoding, and messages on stderr."""

from __future__ import annotations

import codecs
import io
import os
import sys
import unicodedata
import warnings
from typing import TextIO

_WIDEST = 100
_SET_BY_NEWER_TERMINALS = ("WT_SESSION", "TERM_PROGRAM", "TERM", "ANSICON")
_IN_ASCII = {
    "°": "deg",
    "²": "^2",
    "³": "^3",
    "⁴": "^4",
    "·": "*",
    "×": "x",
    "−": "-",
    "–": "-",
    "±": "+/-",
    "≤": "<=",
    "≥": ">=",
    "√": "sqrt",
    "∞": "inf",
    "∫": "integral ",
    "µ": "u",
    "Δ": "d",
}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """Write what the console cannot show in ASCII: a Greek letter by name, others unaccented."""
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    name = unicodedata.name(character, "")
    if character in _IN_ASCII:
        text = _IN_ASCII[character]
    elif name.startswith("GREEK"):
        text = name.split()[-1].lower()
    else:
        text = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return text or "?", error.start + 1


def tolerate_any_encoding() -> None:
    codecs.register_error("heatcalc", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="heatcalc")


def has_colour(stream: TextIO) -> bool:
    # Windows' old console prints the codes as text. The terminals that do not, say who they are.
    if sys.platform == "win32" and not any(map(os.environ.get, _SET_BY_NEWER_TERMINALS)):
        return False
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def hide_library_warnings() -> None:
    """Each failure that a library warns of, such as LSODA's, is reported in our own words."""
    if not os.environ.get("HEATCALC_DEBUG"):
        warnings.simplefilter("ignore")


def width(stream: TextIO, widest: int = _WIDEST) -> int:
    """A pipe has that of the variable COLUMNS, if it is set."""
    if not stream.isatty() and not (stream is sys.stdout and os.environ.get("COLUMNS")):
        return 80
    import shutil

    return min(shutil.get_terminal_size().columns, widest)


def complain(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
