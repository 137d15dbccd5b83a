"""The sheet of a sweep: one table of its points, and its plot."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from heatcalc.core.dimensions import FRACTION, NUMBER
from heatcalc.core.result import Result
from heatcalc.core.working import Method
from heatcalc.report.agreement import Agreement
from heatcalc.report.display import capital, cell, column_unit, in_unit, label, pretty
from heatcalc.report.plots import Plotter
from heatcalc.report.sections import place, with_parts
from heatcalc.report.sheet import common
from heatcalc.report.sheet.blocks import (
    Alert,
    Block,
    Cell,
    Flag,
    Paragraph,
    Sheet,
    Table,
    TableColumn,
    bullets,
    grid_tables,
    section,
    tables,
)
from heatcalc.report.sheet.spool import Spool
from heatcalc.report.sweep_points import (
    Column,
    answers,
    identity_of,
    is_number,
    is_out_of_range,
    title_of,
)

_MOST_FORMULAS = 50
_MOST_REPEATED_INPUTS = 3


class _Point(NamedTuple):
    cells: dict[int, str]  # by the order in which the columns first appeared
    status: Cell
    troubles: list[tuple[str, str]]
    notes: list[str]


def sweep_sheet(first: Result, rest: Iterable[Result], system: str) -> Sheet:
    sweep = _Sweep(first, system)
    sweep.add(first)
    for result in rest:
        sweep.add(result)
    return sweep.sheet()


class _Sweep:
    def __init__(self, first: Result, system: str) -> None:
        self._model = first  # a solved point, once there is one
        self._system = system
        self._points = Spool[_Point]()
        self._plotter, self._agreement = Plotter(system), Agreement()
        self._units: dict[Column, str] = {}
        self._columns: dict[tuple[bool, Column], tuple[int, TableColumn]] = {}
        self._statuses = Counter[str]()
        self._troubles = Counter[str]()
        self._uses = Counter[tuple[str, Method]]()
        self._outside = Counter[tuple[str, Method]]()
        self._assumptions: dict[str, None] = {}
        self._shared_notes: list[str] | None = None

    def add(self, result: Result) -> None:
        self._plotter.add(result)
        self._agreement.add(result)
        given = (
            (Column(path, dimension, unit), value) for path, value, dimension, unit in result.inputs
        )
        cells = dict(self._cells(given, True)) | dict(self._cells(_findings(result), False))
        troubles = _troubles(result)
        self._troubles.update(dict.fromkeys((code for code, _ in troubles), 1))
        status = _status(result)
        self._statuses[status] += 1
        notes = [] if result.error else self._add_working(result)
        self._points.append(
            _Point(cells, status if status == "ok" else Flag(status), troubles, notes)
        )

    def _cells(
        self, values: Iterable[tuple[Column, Any]], given: bool
    ) -> Iterator[tuple[int, str]]:
        for column, value in values:
            numeric = is_number(value)
            if numeric and column not in self._units:
                fitting = column_unit([value], column.dimension, self._system)
                self._units[column] = column.typed_unit or fitting
            unit = self._units[column] if numeric else ""
            heading = TableColumn(column.name, pretty(unit), numeric)
            # A mistyped input has no dimension, and still belongs in its input's column.
            key = given, Column(column.name, None) if given else column
            index, _ = self._columns.setdefault(key, (len(self._columns), heading))
            if numeric:
                self._columns[key] = index, heading
            if given and numeric:  # four figures may not tell two points apart
                yield index, f"{in_unit(value, column.dimension, unit):.7g}"
            else:
                yield index, cell(value, column.dimension, unit)

    def _add_working(self, result: Result) -> list[str]:
        """Take in a solved point's methods and assumptions, and return its notes."""
        self._model = result if self._model.error else self._model
        notes = []
        for name, part in with_parts(result):
            prefix = f"{name}: " if name else ""
            self._assumptions |= dict.fromkeys(prefix + text for text in part.assumptions)
            notes += [prefix + note for note in part.notes]
            for method in dict.fromkeys(part.methods):
                key = name, method._replace(in_range=True)
                if key in self._uses or len(self._uses) <= _MOST_FORMULAS:
                    self._uses[key] += 1
                    self._outside[key] += not method.in_range
        earlier = notes if self._shared_notes is None else self._shared_notes
        self._shared_notes = [note for note in earlier if note in notes]
        return notes

    def sheet(self) -> Sheet:
        troubled = [f"{count} {word}" for word, count in self._statuses.items() if word != "ok"]
        status = Flag(", ".join(troubled)) if troubled else "ok"
        answer = f"sweep of {common.counted(len(self._points), 'point')}"
        model = self._model
        return Sheet(
            title_of(model), identity_of(model), place(model), answer, status, self._body()
        )

    def _body(self) -> Iterator[Block]:
        yield from common.note(self._model)
        if self._troubles:
            counts = [f"{code} at {self._share(count)}" for code, count in self._troubles.items()]
            title = "Warnings and errors, each given in full under Remarks"
            yield Alert(title, counts, is_error="failed" in self._statuses)
        for grid in self._agreement.grids(self._system):
            yield from section(capital(grid.title), grid_tables(grid))
        yield from common.inputs(self._model)
        yield from section("Assumptions", bullets(self._assumptions))
        yield from section("Formulas", self._formulas())
        yield from common.plot(self._plotter)
        yield from section("Points", self._tables())
        if any(True for _ in self._remarks()):
            columns = [TableColumn("point", "", True), TableColumn("code"), TableColumn("remark")]
            yield from section("Remarks", [Table(columns, self._remarks())])
        if not self._model.error:
            yield from common.closing(
                self._model, self._shared_notes or (), (m for _, m in self._uses)
            )

    def _share(self, count: int) -> str:
        return f"{count} of {common.counted(len(self._points), 'point')}"

    def _formulas(self) -> Iterator[Block]:
        for (part, method), count in list(self._uses.items())[:_MOST_FORMULAS]:
            outside = self._outside[part, method]
            verdict = common.verdict_on(method, outside > 0, f" at {outside} of those")
            yield common.formula(method, f"used at {self._share(count)}", verdict, part)
        if len(self._uses) > _MOST_FORMULAS:
            yield Paragraph(f"Only the first {_MOST_FORMULAS} formulas of this sweep are shown.")

    def _tables(self) -> Iterator[Table]:
        given = [entry for (is_input, _), entry in self._columns.items() if is_input]
        found = [entry for (is_input, _), entry in self._columns.items() if not is_input]
        rows = Spool[list[Cell]]()
        for number, point in enumerate(self._points, 1):
            cells = [point.cells.get(index, "") for index, _ in (*given, *found)]
            rows.append([str(number), point.status, *cells])
        columns = [TableColumn("point", "", True), TableColumn("status")]
        columns += [column for _, column in (*given, *found)]
        return tables(columns, rows, 2 + (len(given) if len(given) <= _MOST_REPEATED_INPUTS else 0))

    def _remarks(self) -> Iterator[tuple[Cell, ...]]:
        shared = self._shared_notes or ()
        for number, point in enumerate(self._points, 1):
            yield from ((str(number), Flag(code), text) for code, text in point.troubles)
            yield from ((str(number), "note", note) for note in point.notes if note not in shared)


def _status(result: Result) -> str:
    if result.error:
        return "failed"
    if result.misses:
        return "not as expected"
    return "out of range" if is_out_of_range(result) else "warned" if result.warnings else "ok"


def _troubles(result: Result) -> list[tuple[str, str]]:
    errors = [("error", p.message) for p in result.error.problems] if result.error else []
    return [*errors, *result.warnings, *(("expect", miss) for miss in result.misses or ())]


def _findings(result: Result) -> Iterator[tuple[Column, Any]]:
    yield from answers(result)
    for name, measurement in (result.measured or {}).items():
        yield Column(f"measured {label(name)}", measurement.dimension), measurement.value
        yield Column(f"{label(name)} ratio", NUMBER), measurement.ratio
    for name, number in result.numbers.items():
        yield Column(name, NUMBER), number
    for name, uncertainty in (result.uncertainty or {}).items():
        yield Column(f"uncertainty of {label(name)}", uncertainty.dimension), uncertainty.value
    if comparison := result.comparison:
        dimension = result.dimension(comparison.result)
        for each in comparison.alternatives:
            if each.value is not None and each.in_range:
                yield Column(f"{label(comparison.result)} by {each.method}", dimension), each.value
        if comparison.spread is not None:
            yield Column("spread of methods in range", FRACTION), comparison.spread
    if result.methods:
        names = dict.fromkeys(method.name for method in result.methods)
        yield Column("methods used", None), ", ".join(names)
