"""An exchanger's many results in groups, with its two streams side by side."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from heatcalc.core import dimensions as d
from heatcalc.core.result import Result
from heatcalc.report.display import cell, fitting_unit, label, pretty
from heatcalc.report.sections import Grid, Row, value_rows

_SIDES = ("hot", "cold")
_FEWEST = 12  # results that are worth grouping
_SIZES = (d.LENGTH, d.SMALL_LENGTH, d.AREA, d.VOLUME, d.MASS)
_OF_THE_SURFACE = ("U", "clean_U", "resistance_shares", "metal_temperature", "fin_efficiency")

Group = tuple[str, list[Row] | Grid]


def result_groups(result: Result, system: str) -> Iterator[Group]:
    """Records, and then the other results but for tables. Each comes with its heading."""
    for name in filter(result.is_record, result.results):
        output = result.outputs[name]
        title = (output.label or label(name)).capitalize()
        yield from _grouped(result, result.results[name], system, title, is_record=True)
    yield from _grouped(result, result.results, system, "Results")


def _grouped(
    result: Result, values: Mapping[str, Any], system: str, title: str, is_record: bool = False
) -> Iterator[Group]:
    if result.kind != "exchanger" or len(values) < _FEWEST:
        yield title, list(value_rows(result, values, system))
        return
    streams: dict[str, dict[str, Any]] = {}
    groups: dict[str, dict[str, Any]] = {title: {}, "Streams": {}, "Surface": {}, "Size": {}}
    for index, (name, value) in enumerate(values.items()):
        side, _, rest = name.partition("_")
        is_own = name in (result.own_formulas or ())
        if side in _SIDES and isinstance(value, float | int | str) and not is_own:
            streams.setdefault(rest, {})[side] = value
        if is_own or not index or (is_record and side not in _SIDES):
            groups[title][name] = value
        elif side not in _SIDES or rest not in streams:
            groups[_group_of(result, name, value) or title][name] = value
    for heading, members in groups.items():
        if heading == "Streams" and streams:
            heading = f"{title}: streams" if is_record else heading
            yield heading, _side_by_side(result, streams, system)
        elif rows := list(value_rows(result, members, system)):
            yield heading, rows


def _group_of(result: Result, name: str, value: Any) -> str | None:
    if name in _OF_THE_SURFACE:
        return "Surface"
    is_size = result.dimension(name) in _SIZES or type(value) is int
    return "Size" if is_size and name not in ("area", "required_area") else None


def _side_by_side(result: Result, streams: dict[str, dict[str, Any]], system: str) -> Grid:
    """Each value has its own unit, since one side may be air."""
    rows = []
    for name, sides in streams.items():
        largest = max((abs(v) for v in sides.values() if not isinstance(v, str)), default=0.0)
        row = [label(name)]
        for side in _SIDES:
            dimension = result.dimension(f"{side}_{name}")
            unit = fitting_unit(largest, dimension, system) if side in sides else ""
            row += cell(sides.get(side), dimension, unit), pretty(unit)
        rows.append(row)
    return Grid("", ["", "hot", "", "cold", ""], [""] * 5, rows)
