"""A result as people are to read it: in their units, and with the results that they chose."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from heatcalc.case.tree import value_at
from heatcalc.core import dimensions as d
from heatcalc.core.errors import SolveError
from heatcalc.core.names import normalise
from heatcalc.core.result import Output, Result
from heatcalc.core.wording import figure
from heatcalc.core.working import Notice
from heatcalc.report.display import in_unit, lone_value, pretty, scale_of, unit_of

_MOMENTUM_FLUX = d.Dimension("momentum flux", "kg/(m*s^2)", "kg/(m*s^2)", "lb/(ft*s^2)")
# The units that messages are written in. The last of several readings wins.
_WRITTEN: dict[str, tuple[d.Dimension, str]] = {
    spelling: (dimension, unit)
    for dimension, unit in [
        *(
            (each, unit)
            for each in (*vars(d).values(), _MOMENTUM_FLUX)
            if isinstance(each, d.Dimension) and each.si not in ("1", "rad")
            for unit in (each.si, *each.scales)
        ),
        *((d.TEMPERATURE_DIFFERENCE, "K"), (d.LENGTH, "m"), (d.TIME, "s"), (d.PRESSURE, "bar")),
        *((d.SPECIFIC_ENERGY, "kJ/kg"), (d.COEFFICIENT, "W/m^2K"), (d.VOLUME_FLOW, "l/s")),
    ]
    for spelling in (unit, pretty(unit))
} | {"°C": (d.TEMPERATURE, "degC")}
_NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
_UNIT = "|".join(map(re.escape, sorted(_WRITTEN, key=len, reverse=True)))
# Text in quotes or backticks is what the user typed, or is to type.
_QUANTITY = (
    rf"(?<!\w)'[^']*'|`[^`]*`|(?:(?<![\w.])(?P<first>{_NUMBER})(?P<link> to | and ))?"
    rf"(?<![\w.])(?P<value>{_NUMBER}) (?P<unit>{_UNIT})(?![\w/²³·^*])"
)
_AIR_SIDE = {d.PRESSURE_DIFFERENCE: "inH2O", d.VELOCITY: "fpm"}
_THINNEST_NON_AIR = 3.0  # kg/m³


def for_people(result: Result, system: str) -> Result:
    """A copy. JSON and CSV are written from the original."""
    result = reworded(result, partial(in_system, system=system))
    return _with_air_units(result) if system == "us" else result


def reworded(result: Result, change: Callable[[str], str]) -> Result:
    """With `change` made to each warning and note, and to why there is no solution."""
    if not (result.warnings or result.notes or result.parts or result.error):
        return result
    error = result.error
    if isinstance(error, SolveError):
        error = SolveError([each._replace(text=change(each.text)) for each in error.problems])
    return replace(
        result,
        warnings=[
            each if each.code == "unusual_size" else Notice(each.code, change(each.message))
            for each in result.warnings
        ],
        notes=list(map(change, result.notes)),
        parts={name: reworded(part, change) for name, part in result.parts.items()},
        error=error,
    )


def in_system(message: str, system: str) -> str:
    if system == "metric" and not re.search(r"\d s\b", message):  # only long times change
        return message
    return re.sub(_QUANTITY, partial(_converted, system=system), message)


def _converted(found: re.Match[str], system: str) -> str:
    if not found["unit"]:
        return found[0]
    dimension, written = _WRITTEN[found["unit"]]
    factor, offset = scale_of(dimension, written)
    numbers = [float(text) * factor + offset for text in found.group("first", "value") if text]
    unit = unit_of(dimension, system)
    if dimension == d.TIME:
        unit = lone_value(numbers[-1], dimension, system)[1]
    elif system == "metric":
        unit = written
    if unit == written:
        return found[0]
    shown = (figure(in_unit(number, dimension, unit)) for number in numbers)
    return f"{(found['link'] or '').join(shown)} {pretty(unit)}"


def _with_air_units(result: Result) -> Result:
    sides = tuple(f"{side}_" for side in ("hot", "cold") if _is_air_side(result, side))
    outputs = dict(result.outputs)
    for name, output in result.outputs.items():
        is_air = name.startswith(("air_", "fan_", "face_", *sides)) or _holds_air(result)
        is_drive = name.endswith(("pumping_power", "air_power", "fan_power"))
        dimension = output.dimension
        if dimension and (unit := "hp" if is_drive else is_air and _AIR_SIDE.get(dimension)):
            outputs[name] = output._replace(dimension=dimension._replace(us=unit))
    parts = {name: _with_air_units(part) for name, part in result.parts.items()}
    return replace(result, outputs=outputs, parts=parts)


def _holds_air(result: Result, role: str = "fluid") -> bool:
    """At about the atmosphere's pressure. A gas with the user's own properties counts."""
    fluid = result.properties.get(role, {})
    is_thin = (
        fluid.get("density", 0.0 if "name" in fluid else _THINNEST_NON_AIR) < _THINNEST_NON_AIR
    )
    return bool(is_thin and fluid.get("name", "air") == "air")


def _is_air_side(result: Result, side: str) -> bool:
    if "air_power" in result.results and f"{side}_pumping_power" not in result.results:
        return f"{side}_pressure_drop" in result.results and side not in result.parts
    return _holds_air(result, side) or _holds_air(result.parts.get(side, Result()))


def narrowed(result: Result, names: Sequence[str]) -> Result:
    """With only these results and numbers, all as results, in this order. `--show` asks for it."""
    everything, outputs = result.numbers | result.results, dict(result.outputs)
    spellings = {normalise(name): name for name in everything}
    chosen = {}
    for typed in names:
        first, dot, item = typed.partition(".")
        name = first if first in everything else spellings.get(normalise(first), "")
        if (value := value_at(everything, name + dot + item) if name else None) is not None:
            chosen[name + dot + item] = value
            if item or name not in outputs:
                last = item.rpartition(".")[2]
                outputs[name + dot + item] = Output(
                    result.dimension(name) or result.dimension(last), ""
                )
    uncertainty = {
        path: each
        for path, each in (result.uncertainty or {}).items()
        if path in chosen or path.partition(".")[0] in (*chosen, "solved")
    }
    wanted = set(map(normalise, names))
    profiles = {}
    for name, profile in result.profiles.items():
        first, *others = profile.columns
        if normalise(name) in wanted:
            profiles[name] = profile
        elif not profile.is_field and (kept := [n for n in others if normalise(n) in wanted]):
            profiles[name] = profile._replace(
                columns={n: profile.columns[n] for n in (first, *kept)}
            )
    return replace(
        result,
        results=chosen,
        outputs=outputs,
        numbers={},
        properties={},
        parts={},
        uncertainty=uncertainty or None,
        profiles=profiles or result.profiles,
    )


def showable(result: Result) -> list[str]:
    columns = (name for profile in result.profiles.values() for name in profile.columns)
    return [*result.results, *result.numbers, *result.profiles, *columns]
