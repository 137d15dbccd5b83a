"""CSV with a row for each case and units in its header."""

from __future__ import annotations

import tempfile
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, TextIO

from heatcalc.core.flat import flat_values
from heatcalc.core.result import Result, is_table
from heatcalc.report.display import plain_text, scale_of, unit_of
from heatcalc.report.findings import varied_inputs
from heatcalc.report.style import Style

_LEADING = "source,line,title,kind,type,status,methods,warnings,errors"
_IN_MEMORY = 2**22  # bytes; more go to disk
_WORDS = (str, bool)  # made once, since every cell is tested
_PLAIN = frozenset((float, int, str, bool))
_LINES_AT_ONCE = 200
_MOST_SHAPES = 200

# The leading cells, the headings of the others, and those others with a line feed between them.
Row = tuple[str, tuple[str, ...], str]


class _Columns:
    """How to write the values of any result that has this one's names and shapes."""

    def __init__(self, result: Result, units: str) -> None:
        self.outputs = result.outputs
        self._words: list[int] = []
        self._scaled: list[tuple[int, float, float]] = []
        headings = []
        for index, (path, value, dimension) in enumerate(flat_values(result)):
            if isinstance(value, _WORDS):
                self._words.append(index)
            else:
                unit = unit_of(dimension, units)
                if (scale := scale_of(dimension, unit)) != (1, 0):
                    self._scaled.append((index, *scale))
                path = f"{path} [{unit}]" if unit else path
            headings.append(path)
        self.headings = tuple(headings)
        self._form = "\n".join("%s" if i in self._words else "%.10g" for i in range(len(headings)))

    def cells(self, values: list[Any]) -> str:
        for index, factor, offset in self._scaled:
            value = values[index]
            values[index] = round((value - offset) / factor, 9) if offset else value / factor
        for index in self._words:
            word = values[index]
            values[index] = _text(word if isinstance(word, str) else str(word).lower())
        return self._form % tuple(values)


_known_columns: dict[Any, _Columns] = {}


def prepare(result: Result, style: Style) -> Row:
    """The points of a sweep are nearly all alike, so their columns are worked out once."""
    shape, values = _shape_and_values(result)
    columns = _known_columns.get((shape, style.units))
    if columns is None or columns.outputs is not result.outputs:
        columns, values = _Columns(result, style.units), [v for _, v, _ in flat_values(result)]
        if shape and len(_known_columns) < _MOST_SHAPES:
            _known_columns[shape, style.units] = columns
    return _leading(result), columns.headings, columns.cells(values)


def _shape_and_values(result: Result) -> tuple[tuple[Any, ...] | None, list[Any]]:
    """What its columns depend on, and their values. There is no shape after a study."""
    if (
        result.uncertainty
        or result.comparison
        or result.measured
        or result.fitted
        or result.misses is not None
    ):
        return None, []
    shape: list[Any] = [*result.results, None, *result.numbers, None]
    values: list[Any] = []
    for path, value, dimension, _ in varied_inputs(result):
        shape += path, dimension
        values.append(value)
    if _PLAIN.issuperset(map(type, result.results.values())):
        values += result.results.values()
    else:
        for value in result.results.values():
            for part in value if is_table(value) else [value]:
                if isinstance(part, dict):
                    shape.append((len(values), *part))
                    values += part.values()
                elif isinstance(part, list):
                    shape.append((len(values), len(part)))
                    values += part
                else:
                    values.append(part)
    values += result.numbers.values()
    types = tuple(map(type, values))
    return ((*shape, types) if _PLAIN.issuperset(types) else None), values


def write(rows: Iterable[Row], out: TextIO, style: Style) -> None:
    """A later case may bring new columns, so rows wait until the header is known."""
    columns: tuple[str, ...] = ()
    lines: list[str] = []
    with tempfile.SpooledTemporaryFile(_IN_MEMORY, "w+", encoding="utf-8", newline="\n") as spool:
        for leading, headings, cells in rows:
            if headings != columns:
                by_heading = dict(zip(headings, cells.split("\n"), strict=False))
                columns = tuple(dict.fromkeys(columns + headings))
                cells = ",".join([by_heading.get(heading, "") for heading in columns])
            rest = "," + cells.replace("\n", ",") if columns else ""
            lines.append(f"{len(columns)},{leading}{rest}\n")
            if len(lines) == _LINES_AT_ONCE:
                spool.write("".join(lines))
                lines.clear()
        spool.write("".join(lines))
        out.write(",".join([_LEADING, *map(_text, columns)]) + "\n")
        spool.seek(0)
        for line in spool:
            count, _, row = line.partition(",")
            out.write(row[:-1] + "," * (len(columns) - int(count)) + "\n")


def _leading(result: Result) -> str:
    methods = tuple([method.name for method in result.methods])
    source, line, title = result.source, result.line, result.title
    identity = _identity(source, line, title, result.kind, result.type, result.status, methods)
    if not (result.warnings or result.error):
        return identity + ",,"
    warnings = "; ".join([f"{code}: {message}" for code, message in result.warnings])
    errors = " ".join([p.message for p in result.error.problems]) if result.error else ""
    return f"{identity},{_text(warnings)},{_text(errors)}"


@lru_cache(maxsize=16)
def _identity(source: str | None, line: int | None, *rest: Any) -> str:
    *words, methods = rest
    cells = (source, str(line or ""), *words, "; ".join(dict.fromkeys(methods)))
    return ",".join(map(_text, cells))


@lru_cache(maxsize=256)
def _text(text: str | None) -> str:
    """A cell. An apostrophe keeps a spreadsheet from running one that starts like a formula."""
    text = plain_text(text or "")
    if text.lstrip()[:1] in ("=", "+", "-", "@"):
        text = f"'{text}"
    # Quoting a semicolon too keeps a spreadsheet that splits on it from starting a cell there.
    return '"' + text.replace('"', '""') + '"' if any(mark in text for mark in ',;"') else text
