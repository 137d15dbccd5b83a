"""The parts of a sheet. All text is plain: each format escapes it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from heatcalc.report.plots import Plotter
from heatcalc.report.sections import Grid, Row

_MOST_COLUMNS = 9  # what a printed page holds


class Title(NamedTuple):
    text: str
    detail: str
    anchor: str | None = None


class Heading(NamedTuple):
    text: str
    level: int = 2


class Paragraph(NamedTuple):
    text: str


class Bullets(NamedTuple):
    items: Sequence[str]


class Alert(NamedTuple):
    """Warnings or errors, which no reader should miss."""

    title: str
    items: Sequence[str]
    is_error: bool = False


class Values(NamedTuple):
    rows: Sequence[Row]
    first_is_answer: bool = False


class Link(NamedTuple):
    text: str
    anchor: str


class Flag(NamedTuple):
    """A cell that tells of trouble."""

    text: str


Cell = str | Link | Flag


class TableColumn(NamedTuple):
    heading: str
    unit: str = ""
    is_numeric: bool = False


class Table(NamedTuple):
    columns: Sequence[TableColumn]
    rows: Iterable[Sequence[Cell]]


class Code(NamedTuple):
    lines: Sequence[str]


class Formula(NamedTuple):
    name: str
    formula: str
    facts: Sequence[tuple[str, Cell]]


class Plot(NamedTuple):
    plotter: Plotter
    is_small: bool = False


class SignOff(NamedTuple):
    subject: str  # so that a loose last page says what was signed
    roles: Sequence[str] = ("Prepared by", "Checked by")
    fields: Sequence[str] = ("Name", "Signature", "Date")


Block = (
    Title | Heading | Paragraph | Bullets | Alert | Values | Table | Code | Formula | Plot | SignOff
)


class Sheet(NamedTuple):
    """One case or one sweep, with what the index says of it."""

    title: str
    identity: str
    place: str
    answer: str
    status: Cell
    body: Iterator[Block]


def section(heading: str, blocks: Iterable[Block], level: int = 2) -> Iterator[Block]:
    """Blocks under a heading, or nothing if there are none."""
    for index, block in enumerate(blocks):
        if index == 0:
            yield Heading(heading, level)
        yield block


def bullets(items: Iterable[str]) -> list[Block]:
    distinct = list(dict.fromkeys(item for item in items if item))
    return [Bullets(distinct)] if distinct else []


def tables(
    columns: Sequence[TableColumn], rows: Iterable[Sequence[Cell]], repeated: int = 1
) -> Iterator[Table]:
    """A wide table in even parts, each with the first columns. `rows` is read for each part."""
    rest = range(repeated, len(columns))
    count = max(1, -(-len(rest) // (_MOST_COLUMNS - repeated)))
    for part in range(count):
        start, end = (len(rest) * edge // count for edge in (part, part + 1))
        shown = [*range(repeated), *rest[start:end]]
        yield Table([columns[index] for index in shown], _picked(rows, shown))


def _picked(rows: Iterable[Sequence[Cell]], indices: list[int]) -> Iterator[list[Cell]]:
    return ([row[index] for index in indices] for row in rows)


def grid_tables(grid: Grid) -> Iterator[Table]:
    columns = [
        TableColumn(heading, unit, all(_is_figure(row[index]) for row in grid.rows))
        for index, (heading, unit) in enumerate(zip(grid.headings, grid.units, strict=True))
    ]
    return tables(columns, grid.rows)


def _is_figure(text: str) -> bool:
    return not text or text.lstrip("-+± ")[:1].isdigit()
