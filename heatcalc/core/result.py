"""What a solver returns and every renderer reads."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any, NamedTuple

from heatcalc.core.dimensions import NUMBER, PROPERTY_DIMENSIONS, Dimension
from heatcalc.core.errors import HeatcalcError
from heatcalc.core.findings import Comparison, Fitted, Input, Measurement, Uncertainty
from heatcalc.core.working import Supply, Working

FORMAT = 1
_SHOWING = "heatcalc.report.in_python"  # a layer above this one, loaded only to show a result


class Output(NamedTuple):
    """Declares a name used in `results`, in the rows of a result's table, or in a profile."""

    dimension: Dimension | None  # None for text and for tables
    description: str
    label: str | None = None  # for people, where the name alone would mislead
    by: str | None = None  # what a map's names are. People see maps that share this as one table
    items: tuple[str, ...] = ()  # for people, the names of a list's items


class DrawnPart(NamedTuple):
    """A layer of a wall or a region of a field, for plots."""

    name: str
    x: tuple[float, float]
    y: tuple[float, float] | None = None


class Profile(NamedTuple):
    """Curves against the first column.

    In a field the first two columns are the grid lines, and the third holds a row of values for
    each line of the second, with None outside the body.
    """

    columns: Mapping[str, list[Any]]
    logarithmic: tuple[str, ...] = ()
    point: Mapping[str, float] | None = None  # the operating point, by column
    is_field: bool = False
    point_name: str = "operating point"
    zones: tuple[DrawnPart, ...] = ()

    def __getitem__(self, column: Any) -> Any:
        return self.columns[column] if isinstance(column, str) else tuple.__getitem__(self, column)

    def keys(self) -> list[str]:
        return list(self.columns)


class DrawnNode(NamedTuple):
    name: str
    temperature: float
    is_fixed: bool
    heat_rate: float  # of its source


class DrawnLink(NamedTuple):
    name: str | None  # if the user gave one
    first: int
    second: int
    heat_rate: float
    is_stream: bool


class Diagram(NamedTuple):
    """A network, for plots. Its figures are in `results` too."""

    nodes: list[DrawnNode]
    links: list[DrawnLink]


class DataRow(NamedTuple):
    """With one value for the whole unit, or one for the shell side and one for the tubes."""

    label: str
    dimension: Dimension | None
    values: tuple[Any, ...]


class TubeLayout(NamedTuple):
    """Across a shell, from its axis."""

    shell_diameter: float
    tube_diameter: float
    pitch: float
    layout: str
    tubes: int
    passes: int
    baffle_tips: float | None  # their height above and below the axis


class DataSheet(NamedTuple):
    """Of a shell-and-tube unit, for sheets."""

    rows: list[DataRow]
    layout: TubeLayout


@dataclass(slots=True, kw_only=True)
class Result(Working):
    """The answer to one case. Every number is in plain SI.

    A value in `results` is a number, a word, a list of numbers, a map from the user's names to
    numbers, a record (a map from declared names to numbers), or a table, which is a list of those.
    """

    results: dict[str, Any] = field(default_factory=dict)
    profiles: dict[str, Profile] = field(default_factory=dict)
    parts: dict[str, Result] = field(default_factory=dict)
    # The type's declarations, under any that the solver sets because they depend on the case.
    outputs: Mapping[str, Output] = field(default_factory=dict, repr=False)
    diagram: Diagram | None = field(default=None, repr=False)
    data_sheet: DataSheet | None = field(default=None, repr=False)
    supply: Supply | None = field(default=None, repr=False)
    inputs: tuple[Input, ...] = ()  # of one point of a sweep
    solved: Input | None = None
    also_solved: tuple[Input, ...] = ()  # the unknowns after the first
    own_formulas: Mapping[str, str] | None = field(default=None, repr=False)
    measured: dict[str, Measurement] | None = None
    fitted: tuple[Fitted, ...] = ()
    uncertainty: dict[str, Uncertainty] | None = None
    comparison: Comparison | None = None
    misses: list[str] | None = None  # of the `expect` block, once it has been checked
    case: Mapping[str, Any] | None = field(default=None, repr=False)  # as it was typed
    assumptions: tuple[str, ...] = ()
    kind: str | None = None
    type: str | None = None
    title: str | None = None
    note: str | None = None
    source: str | None = None
    line: int | None = None
    error: HeatcalcError | None = None

    @property
    def status(self) -> str:
        return "error" if self.error else "ok"

    @property
    def all_solved(self) -> tuple[Input, ...]:
        return (self.solved, *self.also_solved) if self.solved else ()

    def solved_as(self, name: str) -> Input:
        """`name` is what follows `solved.` in a path: an unknown's own path, or `value`."""
        return next((each for each in self.also_solved if each.path == name), self.all_solved[0])

    def __str__(self) -> str:
        """The table that the command prints."""
        return str(import_module(_SHOWING).as_table(self))

    def _repr_html_(self) -> str:
        return str(import_module(_SHOWING).as_html(self))

    @property
    def units(self) -> dict[str, str]:
        """The SI unit of each name in the results, profiles and properties."""
        named = ((name, self.dimension(name)) for name in self._names())
        units = {name: dimension.si for name, dimension in named if dimension}
        return {given.path: given.unit for given in self.inputs if given.unit} | units

    def is_record(self, name: str) -> bool:
        """Whether a result is a map from declared names, each with its own dimension."""
        output = self.outputs.get(name)
        return bool(output and not output.dimension and isinstance(self.results.get(name), dict))

    def dimension(self, name: str, item: object = None) -> Dimension | None:
        """`item` is a key of a map."""
        if output := self.outputs.get(name):
            is_own = item and not output.dimension and self.is_record(name)
            return self.dimension(str(item)) if is_own else output.dimension
        return NUMBER if name in self.numbers else PROPERTY_DIMENSIONS.get(name)

    def include(self, name: str, part: Result) -> None:
        """Show a nested case's working under `name`, and take its warnings as this case's own."""
        self.parts[name] = part
        self.warn_all(part.warnings, name)

    def to_dict(self) -> dict[str, Any]:
        """The record that `--json` writes."""
        record: dict[str, Any] = {"format": FORMAT, "source": self.source, "line": self.line}
        record["title"] = self.title
        if self.note:
            record["note"] = self.note
        record |= {"kind": self.kind, "type": self.type, "status": self.status}
        if self.inputs:
            record["inputs"] = {given.path: given.value for given in self.inputs}
        if self.error:
            problems = self.error.problems
            record["errors"] = [
                {"message": p.message, "key": p.key, "line": p.line} for p in problems
            ]
        else:
            record |= self._working() | self._findings()
        if self.misses is not None:
            record["check"] = {"passed": not self.misses, "misses": self.misses}
        return record

    def _findings(self) -> dict[str, Any]:
        findings: dict[str, Any] = {}
        if solved := self.solved:
            findings["solved"] = {"input": solved.path, "value": solved.value, "unit": solved.unit}
            if self.also_solved:
                findings["solved"]["all"] = [
                    {"input": each.path, "value": each.value, "unit": each.unit}
                    for each in self.all_solved
                ]
        if self.measured:
            findings["measured"] = {
                name: {"value": each.value, "ratio": each.ratio}
                for name, each in self.measured.items()
            }
        if self.fitted:
            findings["fitted"] = {
                found.path: {"value": found.value, "uncertainty": uncertainty, "unit": found.unit}
                for found, uncertainty in self.fitted
            }
        if self.uncertainty is not None:
            entries = self.uncertainty.items()
            findings["uncertainty"] = self._nested({path: u.value for path, u in entries})
            findings["uncertainty_shares"] = self._nested({path: u.shares for path, u in entries})
            if intervals := {path: list(u.interval) for path, u in entries if u.interval}:
                findings["uncertainty_intervals"] = self._nested(intervals)
        if self.comparison:
            alternatives = [each._asdict() for each in self.comparison.alternatives]
            findings["comparison"] = self.comparison._asdict() | {"alternatives": alternatives}
        return findings

    def _nested(self, by_path: dict[str, Any]) -> dict[str, Any]:
        """Values under paths such as `temperatures.1`, in the shape that `results` has."""
        nested: dict[str, Any] = {}
        for path, value in by_path.items():
            name, dot, item = path.partition(".")
            if not dot:
                nested[name] = value
            elif isinstance(own := self.results.get(name), list):
                nested.setdefault(name, [None] * len(own))[int(item)] = value
            else:
                nested.setdefault(name, {})[item] = value
        return nested

    def _working(self) -> dict[str, Any]:
        working: dict[str, Any] = {
            "results": self.results,
            "numbers": self.numbers,
            "properties": self.properties,
            "units": self.units,
            "methods": [method._asdict() for method in self.methods],
            "warnings": [warning._asdict() for warning in self.warnings],
            "notes": self.notes,
            "profiles": {name: dict(profile.columns) for name, profile in self.profiles.items()},
        }
        if self.parts:
            working["parts"] = {
                name: {"kind": part.kind, "type": part.type, **part._working()}
                for name, part in self.parts.items()
            }
        return working

    def _names(self) -> Iterator[str]:
        for name, value in self.results.items():
            yield name
            if is_table(value):
                for row in value:
                    yield from row
            elif self.is_record(name):
                yield from value
        for profile in self.profiles.values():
            yield from profile.columns
        for properties in self.properties.values():
            yield from properties


def is_table(value: object) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)
