"""What a plot shows, in SI and with nothing of matplotlib in it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from heatcalc.core.dimensions import TIME, Dimension
from heatcalc.core.findings import Alternative
from heatcalc.core.result import DrawnPart, TubeLayout
from heatcalc.report.display import fitting_unit, in_unit, pretty, scale_of

_LONG_TIMES = (("d", 5 * 86400), ("h", 3 * 3600), ("min", 20 * 60))


class Axis(NamedTuple):
    name: str
    dimension: Dimension | None = None
    logarithmic: bool = False
    unit: str = ""
    words: Sequence[str] = ()  # of an axis that is not numeric: the words at 0, 1, 2 and so on

    @property
    def label(self) -> str:
        return f"{self.name} [{pretty(self.unit)}]" if self.unit else self.name

    def fitted(self, values: Iterable[float | None], system: str, typed: str | None = None) -> Axis:
        """With the unit and the scale that suit these values."""
        known = [value for value in values if value and value == value]
        sizes = sorted(map(abs, known))
        logarithmic = self.logarithmic and bool(known) and 0 < 10 * min(known) <= max(known)
        typical = sizes[len(sizes) // 2 if logarithmic else -1] if sizes else 0.0
        unit = typed or fitting_unit(typical, self.dimension, system)
        if self.dimension == TIME and system != "si" and not typed:
            unit = next((longer for longer, least in _LONG_TIMES if typical >= least), "s")
        has_true_zero = not scale_of(self.dimension, unit).offset
        return self._replace(unit=unit, logarithmic=logarithmic and has_true_zero)

    def shown(self, values: Iterable[float | None]) -> list[float]:
        """Values in the axis's unit. What is missing is NaN, which leaves a gap."""
        return [
            float("nan") if value is None else in_unit(value, self.dimension, self.unit)
            for value in values
        ]


class Series(NamedTuple):
    name: str
    x: Sequence[float]
    y: Sequence[float | None]


class Curves(NamedTuple):
    x: Axis
    y: Axis
    lines: list[Series]
    marks: Sequence[Series] = ()  # each named by one of the constants below
    legend_title: str = ""
    dotted: bool = False  # each point is a case of its own
    joined: bool = True
    zones: Sequence[DrawnPart] = ()
    parity: float | None = None  # draws y = x, with a band of this share on both sides


OPERATING_POINT = "operating point"
OUT_OF_RANGE = "out of range"
WARNED = "other warning"
FAILED = "no result"


class Field(NamedTuple):
    x: Axis
    y: Axis
    z: Axis
    xs: Sequence[float]
    ys: Sequence[float]
    rows: Sequence[Sequence[float | None]]
    zones: Sequence[DrawnPart] = ()


class Spread(NamedTuple):
    """One value by several methods."""

    x: Axis
    alternatives: Sequence[Alternative]


class Box(NamedTuple):
    """A node of a network. `warmth` runs from 0 at the coldest to 1 at the hottest."""

    lines: Sequence[str]
    warmth: float
    is_fixed: bool


class Arrow(NamedTuple):
    """Between two boxes, the way that heat or a stream goes. `weight` runs up to 1."""

    start: int
    end: int
    lines: Sequence[str]
    weight: float
    is_stream: bool


class Graph(NamedTuple):
    boxes: Sequence[Box]
    arrows: Sequence[Arrow]
    remark: str = ""


@dataclass(frozen=True, eq=False)
class Caption:
    """Of one case or sweep. Two cases that read alike still have two captions."""

    title: str
    place: str
    caution: str = ""


class Panel(NamedTuple):
    caption: Caption
    content: Curves | Field | Spread | Graph | TubeLayout
    subject: str = ""  # tells a case's panels apart
