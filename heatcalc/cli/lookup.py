"""What `heatcalc props` prints."""

from __future__ import annotations

import json
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from textwrap import TextWrapper
from typing import Any

from heatcalc.case.containers import read_under
from heatcalc.case.readers import Context, Count, Quantity, fraction, positive, temperature
from heatcalc.cli import console
from heatcalc.cli.looked_up import Query, look_up
from heatcalc.core.dimensions import PRESSURE
from heatcalc.core.errors import CaseError
from heatcalc.core.names import normalise
from heatcalc.core.result import FORMAT, Result
from heatcalc.core.wording import quoted
from heatcalc.properties.catalogue import fluid_names
from heatcalc.properties.solids import solid_names
from heatcalc.report.layout import grid_lines, paragraph, row_lines
from heatcalc.report.sections import Grid, grids, property_sections

_RANGE = ".."
_STATE: dict[str, Quantity] = {
    "temperature": temperature(),
    "pressure": positive(PRESSURE),
    "concentration": fraction(),
}


def print_names(part: str | None, as_json: bool) -> None:
    wanted = normalise(part or "")
    groups = {
        title: found
        for title, names in (fluid_names() | solid_names()).items()
        if (found := [name for name in names if wanted in normalise(name)])
    }
    if not groups:
        raise CaseError(f"no name contains {quoted(part)}. Leave it out to see them all.")
    if as_json:
        print(json.dumps(groups))
        return
    wrapper = TextWrapper(console.width(sys.stdout), "  ", "  ")
    wrapper.break_long_words = wrapper.break_on_hyphens = False  # names are there to be copied
    for title, names in groups.items():
        print(title, wrapper.fill(", ".join(names)), "", sep="\n")


def print_properties(
    asked: Query,
    state: Sequence[str],
    options: Mapping[str, str | None],
    as_json: bool,
    units: str,
) -> None:
    given = {option: text for option, text in options.items() if text is not None}
    for text in state:
        option = _option_for(text.partition(_RANGE)[0])
        if given.setdefault(option, text) != text:
            raise CaseError("this is given twice. Give only one.", key=option)
    queries = [asked._replace(concentration=given.pop("concentration", None))]
    for option, text in given.items():
        values = _values(option, text)
        if values[1:] and queries[1:]:
            raise CaseError("only one of them can be a range. Give this one value.", key=option)
        queries = [query._replace(**{option: value}) for query in queries for value in values]
    results = list(map(look_up, queries))
    if as_json:
        print(*map(_record, results), sep="\n")
        return
    width, first = console.width(sys.stdout), results[0]
    if results[1:]:
        print(*grid_lines(_table(results, units), width), "", sep="\n")
    else:
        for title, rows in property_sections(first, units):
            print(title, "", *row_lines(rows, width, 1), "", sep="\n")
    warnings = {notice.gist: notice for result in results for notice in result.warnings}
    for text in (f"Source: {first.source}", *first.notes, *map(": ".join, warnings.values())):
        print(*paragraph(text, width, "", "  "), sep="\n")


def _values(option: str, text: str) -> list[Any]:
    """One, or those along a range such as 20C..80C:7."""
    text, _, count = text.partition(":")
    points = read_under(option, Count(2, 1000), count or "11", Context())
    ends = [read_under(option, _STATE[option], end, Context()) for end in text.split(_RANGE, 1)]
    if not ends[1:]:
        return ends
    return [ends[0] + (ends[1] - ends[0]) * step / (points - 1) for step in range(points)]


def _record(result: Result) -> str:
    warnings = [warning._asdict() for warning in result.warnings]
    record = {"format": FORMAT, "source": result.source, "properties": result.properties["fluid"]}
    return json.dumps(record | {"units": result.units, "warnings": warnings})


def _table(results: list[Result], units: str) -> Grid:
    """Of what varies."""
    states = [result.properties["fluid"] for result in results]
    names = dict.fromkeys(["temperature", "pressure", *(n for state in states for n in state)])
    varying = [name for name in names if len({state.get(name) for state in states}) > 1]
    shown = varying or ["temperature"]
    rows = [{name: state[name] for name in shown if name in state} for state in states]
    return next(grids(Result(results={"properties": rows}), units))


def _option_for(text: str) -> str:
    """Which of temperature, pressure and concentration a value is, by its unit."""
    for option, reader in _STATE.items():
        with suppress(CaseError):
            if not text.strip()[-1:].isdigit():
                reader.read(text, Context())
                return option
    raise CaseError(
        f"{quoted(text)} is not a temperature, pressure or concentration. Write each with its "
        "unit and no space, as in 40C, 5bar and 30%."
    )
