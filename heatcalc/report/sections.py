"""A result as rows of text, for any format that people read."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from heatcalc.core.result import Result, is_table
from heatcalc.core.wording import figure
from heatcalc.report.display import (
    cell,
    fitting_unit,
    item_label,
    label,
    lone_value,
    plain_text,
    pretty,
    result_label,
    unit_of,
)


class Row(NamedTuple):
    label: str
    value: str
    unit: str


class Grid(NamedTuple):
    """A table within a result."""

    title: str
    headings: list[str]
    units: list[str]
    rows: list[list[str]]


def value_rows(result: Result, values: Mapping[str, Any], system: str) -> Iterator[Row]:
    """A row for each value, and for each item of a list or map. Tables are left to `grids`."""
    for name, value in values.items():
        dimension = result.dimension(name)
        if isinstance(value, dict):
            if _named_by(result, name) or result.is_record(name):
                continue
            items = [(f"{label(name)}: {plain_text(item)}", v) for item, v in value.items()]
        elif isinstance(value, list):
            nested = bool(value) and isinstance(value[0], dict | list)
            items = (
                [] if nested else [(item_label(result, name, i), v) for i, v in enumerate(value)]
            )
        else:
            items = [] if is_passage(value) else [(result_label(result, name), value)]
        for text, item in items:
            yield Row(text, *lone_value(item, dimension, system))


def _named_by(result: Result, name: str) -> str | None:
    output = result.outputs.get(name)
    return output.by if output else None


def _side_by_side(result: Result, system: str) -> Iterator[Grid]:
    """Maps whose names are of one thing, such as nodes."""
    groups: dict[str, dict[str, dict[str, Any]]] = {}
    for name, value in result.results.items():
        if isinstance(value, dict) and (thing := _named_by(result, name)):
            groups.setdefault(thing, {})[name] = value
    for thing, maps in groups.items():
        items = dict.fromkeys(item for values in maps.values() for item in values)
        columns, units = [list(map(plain_text, items))], [""]
        for name, values in maps.items():
            dimension = result.dimension(name)
            units.append(unit := fitting_unit(_typical(values.values()), dimension, system))
            columns.append([cell(values.get(item), dimension, unit) for item in items])
        headings = [thing, *(result_label(result, name) for name in maps)]
        rows = list(map(list, zip(*columns, strict=True)))
        yield Grid(f"{thing}s", headings, list(map(pretty, units)), rows)


def _typical(values: Iterable[float]) -> float:
    sizes = sorted(abs(value) for value in values if value)
    return sizes[len(sizes) // 2] if sizes else 0.0


def is_passage(value: object) -> bool:
    """Whether a result is text of several lines, such as a case to run next."""
    return isinstance(value, str) and "\n" in value


def grids(result: Result, system: str) -> Iterator[Grid]:
    yield from _side_by_side(result, system)
    for name, value in result.results.items():
        if is_table(value):
            columns = list(dict.fromkeys(column for row in value for column in row))
            dimensions = [result.dimension(column) for column in columns]
            units = [
                fitting_unit(_largest(value, column), dimension, system)
                for column, dimension in zip(columns, dimensions, strict=True)
            ]
            rows = [list(map(cell, map(row.get, columns), dimensions, units)) for row in value]
            yield Grid(label(name), list(map(label, columns)), list(map(pretty, units)), rows)
        elif isinstance(value, list) and value and isinstance(value[0], list):
            dimension = result.dimension(name)
            unit = unit_of(dimension, system)
            rows = [[str(i), *(cell(v, dimension, unit) for v in r)] for i, r in enumerate(value)]
            headings = ["", *map(str, range(len(value[0])))]
            yield Grid(label(name), headings, ["", *[pretty(unit)] * len(value[0])], rows)


def _largest(table: list[dict[str, Any]], column: str) -> float:
    values = (row.get(column) for row in table)
    return max((abs(value) for value in values if isinstance(value, float)), default=0.0)


def number_rows(result: Result) -> list[Row]:
    return [Row(name, figure(value, keep_zeros=True), "") for name, value in result.numbers.items()]


def property_sections(result: Result, system: str) -> Iterator[tuple[str, list[Row]]]:
    """For each set of properties, what and where it is, and its rows."""
    for role, properties in result.properties.items():
        rest = dict(properties)
        name, phase = rest.pop("name", None), rest.pop("phase", None)
        heading = plain_text(label(role) if name is None or role != "fluid" else name)
        details = [str(word) for word in (name if role != "fluid" else None, phase) if word]
        heading += f" ({plain_text(', '.join(details))})" if details else ""
        state = [
            " ".join(lone_value(rest.pop(key), result.dimension(key), system))
            for key in ("temperature", "pressure")
            if key in rest
        ]
        heading += f" at {' and '.join(state)}" if state else ""
        yield heading, list(value_rows(result, rest, system))


def place(result: Result, line: int | None = None) -> str:
    """`file:line`."""
    line = line or result.line
    return plain_text(f"{result.source}:{line}" if line else result.source or "")


def with_parts(result: Result, name: str = "") -> Iterator[tuple[str, Result]]:
    """A result, which has no name, and then its nested parts by their dotted names."""
    yield name, result
    for step, part in result.parts.items():
        yield from with_parts(part, f"{name}.{step}" if name else step)
