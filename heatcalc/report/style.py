"""How the reader wants results written."""

from __future__ import annotations

from typing import NamedTuple

WIDEST_PROSE = 100
_CODES = {"bold": "1", "dim": "2", "red": "31", "yellow": "33"}


class Style(NamedTuple):
    units: str = "metric"
    width: int = 80
    is_terminal: bool = False
    colour: bool = False
    version: str = ""
    show: tuple[str, ...] = ()  # the results that were chosen, if any were

    def for_prose(self) -> Style:
        """Tables of many cases take the whole width, but long lines of text are hard to read."""
        return self._replace(width=min(self.width, WIDEST_PROSE))

    def paint(self, text: str, look: str) -> str:
        return f"\x1b[{_CODES[look]}m{text}\x1b[0m" if self.colour and text else text
