"""Reads a whole case: the keys that every case has, and then those of its type."""

from __future__ import annotations

from itertools import compress
from operator import is_not
from typing import TYPE_CHECKING, Any, NamedTuple

from heatcalc.case.parameters import Parameters
from heatcalc.case.readers import Context, Count, Remark, Text
from heatcalc.case.records import (
    KEYS_HERE,
    Record,
    build,
    key,
    key_problems,
    keys_of,
    read_values,
    unknown_key,
)
from heatcalc.case.tree import Node, Tree, value_at
from heatcalc.case.units import conversion
from heatcalc.core.dimensions import TEMPERATURE
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.names import normalise
from heatcalc.core.result import FORMAT, Result
from heatcalc.core.wording import listing, quoted
from heatcalc.core.working import Notice
from heatcalc.solvers.declare import ProblemType
from heatcalc.solvers.registry import all_types, find_kind, find_type
from heatcalc.solvers.weighing import weigh

if TYPE_CHECKING:
    from heatcalc.solvers.formulas import Formulas

_MOST_OWNERS = 3
STUDY_BLOCKS = ("solve", "sweep", "uncertainty", "expect", "measured", "fit")


class TemperatureUnit(Text):
    def read(self, node: Node, context: Context) -> str:
        unit = super().read(node, context)
        conversion(unit, TEMPERATURE)
        return unit

    def describe(self) -> str:
        return "degC, K or degF"


class Header(Record):
    kind: str | None = key(Text(), "the command; optional under that command", default=None)
    type: str | None = key(Text(), "the type of problem", default=None)
    title: str | None = key(Text(), "shown above the result", default=None)
    note: str | None = key(Text(), "carried into the result", default=None)
    temperature_unit: str | None = key(TemperatureUnit(), "of bare temperatures", default=None)
    format: int | None = key(Count(1, FORMAT), "the version of the case format", default=None)


_HEADER_KEYS = keys_of(Header).keys()
_BESIDE = frozenset((*_HEADER_KEYS, *STUDY_BLOCKS, "parameters", "formulas", "$schema"))


class Case(NamedTuple):
    type: ProblemType[Any]
    inputs: Record
    context: Context
    remarks: list[Remark]
    formulas: Formulas | None

    def solve(self) -> Result:
        result = self.type(self.inputs)
        if self.remarks:
            findings = [finding for remark in self.remarks if (finding := remark.finding())]
            result.warnings[:0] = [each for each in findings if isinstance(each, Notice)]
            result.notes += [each for each in findings if isinstance(each, str)]
        if result.warnings:
            weigh(result)
        if self.formulas:
            self.formulas.add_to(result, self.inputs, self.context.parameters)
        return result


def header_nodes(tree: Tree) -> Tree:
    return {
        name: node for typed, node in tree.items() if (name := normalise(typed)) in _HEADER_KEYS
    }


def identify(tree: Tree, kind: str | None = None) -> ProblemType[Any]:
    """A case's type. `kind` is that of the command, if it has one."""
    nodes = header_nodes(tree)
    if kind is None or nodes.get("kind") is not None:
        own = find_kind(nodes.get("kind"))
        if kind and own != kind:
            text = (
                f"this case is of kind {own}, not {kind}. Use `heatcalc {own}` or `heatcalc run`."
            )
            raise CaseError(text, key="kind")
        kind = own
    try:
        return find_type(kind, typed := nodes.get("type"))
    except CaseError as error:
        from heatcalc.solvers.jobs import type_for_job

        if isinstance(typed, str) and (found := type_for_job(typed, kind)):
            lines = f"`kind: {found[0]}` and `type: {found[1]}`"
            raise CaseError(f"{quoted(typed)} is not known here. Write {lines}.", "type") from None
        raise error from None


def _pointing_to_types(problems: list[Problem], declared: ProblemType[Any]) -> list[Problem]:
    """Where a key belongs to a few other types of this kind, says which."""
    told = []
    for problem in problems:
        if problem.advice.startswith(KEYS_HERE) and problem.key and "." not in problem.key:
            word = normalise(problem.key)
            owners = [
                f"`type: {t.name}`" for t in all_types(declared.kind) if word in keys_of(t.case)
            ]
            if 0 < len(owners) <= _MOST_OWNERS:
                advice = f"It goes with {listing(owners, 'or')}. {problem.advice}"
                problem = unknown_key(problem.key, advice)
        told.append(problem)
    return told


def read_context(tree: Tree) -> tuple[Context, list[Problem]]:
    values, problems = read_values(Header, header_nodes(tree), Context())
    # After a mistake in temperature_unit, bare temperatures are not further mistakes.
    unit = (values["temperature_unit"] or "K") if "temperature_unit" in values else None
    if value_at(tree, "parameters") is None:
        return Context(unit), problems
    context = Context(unit, parameters=Parameters())
    return context, problems + context.parameters.read(tree)


def _read_formulas(tree: Tree) -> tuple[Formulas | None, list[Problem]]:
    if (block := value_at(tree, "formulas")) is None:
        return None, []
    from heatcalc.solvers.formulas import Formulas

    try:
        return Formulas(block), []
    except CaseError as error:
        return None, error.under("formulas").problems


def survey_case(tree: Tree, kind: str | None, seen: list[Any]) -> list[Problem]:
    """Read the case into `seen`. Returns its mistakes, but for those in how its values relate."""
    declared = identify(tree, kind)
    context, problems = read_context(tree)
    values, more = read_values(declared.case, tree, context._replace(seen=seen), _BESIDE)
    return problems + more + key_problems(declared.case, values) + _read_formulas(tree)[1]


def read_case(tree: Tree, kind: str | None = None) -> Case:
    """The typed case, or a CaseError with all of its mistakes."""
    declared = identify(tree, kind)
    context, problems = read_context(tree)
    remarks: list[Remark] = []
    values, more = read_values(declared.case, tree, context._replace(remarks=remarks), _BESIDE)
    more = _pointing_to_types(more, declared) if more else more
    formulas, wrong = _read_formulas(tree)
    inputs = build(declared.case, values, problems + more + wrong)
    return Case(declared, inputs, context, remarks, formulas)


class CaseReader:
    """Reads variations of one case, as studies make them, without reading again what they share.

    `with_value` keeps every node that it does not change, so identity tells what is new.
    """

    def __init__(self, kind: str | None) -> None:
        self._kind = kind
        self._last: tuple[Tree, Case, dict[str, Any]] | None = None

    def read(self, tree: Tree) -> Case:
        if self._last and tree.keys() == self._last[0].keys():
            before, case, values = self._last
            is_new = map(is_not, tree.values(), map(before.__getitem__, tree))
            changed = dict(compress(tree.items(), is_new))
            if None not in changed.values() and _BESIDE.isdisjoint(map(normalise, changed)):
                remarks: list[Remark] = []
                context = case.context._replace(remarks=remarks)
                fresh, problems = read_values(case.type.case, changed, context)
                if case.remarks:
                    remarks += [r for r in case.remarks if r.path.partition(".")[0] not in fresh]
                inputs = build(case.type.case, values | fresh, problems)
                return Case(case.type, inputs, case.context, remarks, case.formulas)
        case = read_case(tree, self._kind)
        names = {normalise(typed) for typed, node in tree.items() if node is not None}
        keys = [key for name, key in keys_of(case.type.case).items() if name in names]
        given = [name for key in keys for name in (key.name, *key.reader.supplies)]
        self._last = tree, case, {name: getattr(case.inputs, name) for name in given}
        return case
