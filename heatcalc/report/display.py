"""Values in the units that people read."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from typing import Any

from heatcalc.case.units import Conversion, conversion
from heatcalc.core.dimensions import TEMPERATURE, TIME, Dimension
from heatcalc.core.findings import Input
from heatcalc.core.result import Result
from heatcalc.core.wording import figure

_LONG_TIME = 3600.0
UNIT_SYSTEMS = ("metric", "si", "us")

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_PRETTY = {
    "^2": "²",
    "^3": "³",
    "^4": "⁴",
    "*": "·",
    "degC": "°C",
    "degF": "°F",
    "deg": "°",
    "um": "µm",
}


def unit_of(dimension: Dimension | None, system: str) -> str:
    """The unit, in ASCII, of a column of values. Plain numbers have none."""
    unit: str = getattr(dimension, system) if dimension else ""
    return "" if unit == "1" else unit


@cache
def scale_of(dimension: Dimension | None, unit: str) -> Conversion:
    if dimension is None or unit in ("", dimension.si):
        return Conversion(1.0)
    return conversion(unit, dimension)


def in_unit(value: float, dimension: Dimension | None, unit: str) -> float:
    factor, offset = scale_of(dimension, unit)
    # Without rounding, 273.15 K could show as 5.7e-14 °C.
    return round((value - offset) / factor, 9) if offset else value / factor


def pretty(unit: str) -> str:
    for plain, printed in _PRETTY.items():
        unit = unit.replace(plain, printed) if "degr" not in unit else unit
    return unit


def cell(value: Any, dimension: Dimension | None, unit: str) -> str:
    """One value as text, at four significant figures."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or isinstance(value, str):
        return plain_text(value or "")
    if isinstance(value, int) and not scale_of(dimension, unit).offset and not unit:
        return str(value)
    shown = in_unit(value, dimension, unit)
    if dimension == TEMPERATURE and abs(shown) < 1:
        return f"{round(shown, 3) + 0.0:.3f}"
    return figure(shown, keep_zeros=True)


def fitting_unit(value: float, dimension: Dimension | None, system: str) -> str:
    """As `unit_of`, but in metric the unit suits the value's size."""
    if dimension == TIME and system != "si" and abs(value) >= _LONG_TIME:
        return "h"
    if not (dimension and dimension.scales and system == "metric" and value):
        return unit_of(dimension, system)
    fitting = [unit for unit in dimension.scales if abs(in_unit(value, dimension, unit)) >= 0.99995]
    return fitting[-1] if fitting else dimension.scales[0]


def column_unit(values: Iterable[Any], dimension: Dimension | None, system: str) -> str:
    """As `unit_of`, but long times are in hours."""
    if dimension != TIME:
        return unit_of(dimension, system)
    return fitting_unit(max((v for v in values if isinstance(v, float)), default=0), TIME, system)


def input_value(given: Input, system: str) -> tuple[str, str]:
    """As `lone_value`, in the unit that it was typed in."""
    if given.typed_unit and not isinstance(given.value, str):
        return cell(given.value, given.dimension, given.typed_unit), pretty(given.typed_unit)
    return lone_value(given.value, given.dimension, system)


def item_label(result: Result, name: str, index: int) -> str:
    """Of an item of a list."""
    output = result.outputs.get(name)
    if output and output.items:
        return plain_text(f"{output.label} {output.items[index]}")
    return f"{label(name)} {index}"


def lone_value(value: Any, dimension: Dimension | None, system: str) -> tuple[str, str]:
    """A value and its printed unit."""
    unit = "" if value is None or isinstance(value, str) else fitting_unit(value, dimension, system)
    return cell(value, dimension, unit), pretty(unit)


def plain_text(text: str) -> str:
    """Users' text on one line, with nothing in it that a terminal would obey."""
    return _CONTROLS.sub(lambda m: " " if m[0].isspace() else ascii(m[0])[1:-1], text)


def label(name: str) -> str:
    return name.replace("_", " ")


def result_label(result: Result, name: str) -> str:
    output = result.outputs.get(name)
    return output.label if output and output.label else label(name)


def capital(text: str) -> str:
    """Unlike `str.capitalize`, it leaves a name such as Re alone."""
    return text[:1].upper() + text[1:]
