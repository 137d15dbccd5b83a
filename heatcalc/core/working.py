"""How an answer was reached, and what is doubtful in it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

SLIGHT = "slight"  # the code of a doubt that is too small to warn of, and ends as a note
_FIGURE = re.compile(r"-?\d[\d.]*(e-?\d+)?")


class Notice(NamedTuple):
    """A warning. Scripts may rely on `code`."""

    code: str
    message: str

    @property
    def gist(self) -> tuple[str, str]:
        """What the same warning has in common at every place along a surface."""
        return self.code, _FIGURE.sub("", self.message)

    def without_advice(self) -> Notice:
        return self


class Advised(Notice):
    """A warning whose advice names keys, which an outer case may not have."""

    fact: str

    @classmethod
    def of(cls, code: str, fact: str, advice: str) -> Advised:
        notice = cls(code, f"{fact} {advice}")
        notice.fact = fact
        return notice

    def without_advice(self) -> Notice:
        return Notice(self.code, self.fact)


class Method(NamedTuple):
    """A formula that a result rests on."""

    name: str
    formula: str
    source: str
    regime: str | None = None
    in_range: bool = True
    range: str | None = None
    scatter: float | None = None  # a fraction: as published, or else our mean error on measurements
    measured: str | None = None  # that error, and what it was found on

    def unranged(self) -> Method:
        """For a formula that has too little effect on the answer for its range to matter."""
        return self if self.in_range else self._replace(in_range=True, range=None)


class Supply(NamedTuple):
    """A stream of known size, that a case takes to be at one temperature."""

    capacity_rate: float
    area: float | None  # of the bare surface that this much of it sweeps
    section: float | None = None  # of one channel, which may stand for several
    is_whole: bool = False  # or else it is what passes one tube of each row
    is_followed: bool = False  # from its inlet, so that the one temperature is its true mean
    rise: float | None = None  # from inlet to outlet, once the outer case has found that
    copies: float = 1.0  # how many such streams the outer case has


@dataclass(slots=True, kw_only=True)
class Working:
    numbers: dict[str, Any] = field(default_factory=dict)
    properties: dict[str, dict[str, Any]] = field(default_factory=dict)
    methods: list[Method] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def warn(self, code: str, message: str) -> None:
        if (notice := Notice(code, message)) not in self.warnings:
            self.warnings.append(notice)

    def warn_all(self, notices: Iterable[Notice], about: str = "") -> None:
        """`about` names the part of the case that they concern."""
        for code, message in notices:
            self.warn(code, f"{about}: {message}" if about else message)


def distinct(notices: Iterable[Notice]) -> list[Notice]:
    """The first of each that recurs, along a surface or in time, with other figures."""
    first: dict[tuple[str, str], Notice] = {}
    for notice in notices:
        first.setdefault(notice.gist, notice)
    return list(first.values())
