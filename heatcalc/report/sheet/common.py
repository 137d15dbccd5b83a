"""The sections that the sheets of a case and of a sweep share."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from heatcalc.case.tree import Exact
from heatcalc.core.names import normalise
from heatcalc.core.result import Result
from heatcalc.core.wording import figure
from heatcalc.core.working import Method, Notice
from heatcalc.report.plots import Plotter
from heatcalc.report.sections import place
from heatcalc.report.sheet.blocks import (
    Block,
    Cell,
    Flag,
    Formula,
    Paragraph,
    Plot,
    SignOff,
    Table,
    TableColumn,
    bullets,
    section,
)
from heatcalc.report.sweep_points import title_of

_TICKED = re.compile("`([^`]+)`")
_IN_THE_HEADING = ("title", "note", "kind", "type")


def without_backticks(result: Result, whole: Result | None = None) -> Result:
    """Our messages mark a key with backticks, which are for terminals. The user's own stay."""
    change = partial(_unticked, whole := whole or result)
    error, comparison = result.error, result.comparison
    if error:
        error = type(error)([p._replace(text=change(p.text)) for p in error.problems])
    if comparison:
        others = [a._replace(remark=change(a.remark or "")) for a in comparison.alternatives]
        comparison = comparison._replace(alternatives=others)
    return replace(
        result,
        warnings=[Notice(code, change(message)) for code, message in result.warnings],
        notes=list(map(change, result.notes)),
        assumptions=tuple(map(change, result.assumptions)),
        methods=[each._replace(formula=change(each.formula)) for each in result.methods],
        parts={name: without_backticks(part, whole) for name, part in result.parts.items()},
        error=error,
        comparison=comparison,
    )


def _unticked(result: Result, text: str) -> str:
    if "`" not in text:
        return text
    typed = f"{result.title}{result.note}{result.source}{result.case}"
    return _TICKED.sub(lambda found: found[0] if found[0] in typed else f"“{found[1]}”", text)


def note(result: Result) -> Iterator[Block]:
    return (Paragraph(line) for line in (result.note or "").splitlines() if line.strip())


def inputs(result: Result) -> Iterator[Block]:
    # An `expect` block that nothing checked could pass for one that was met.
    hidden = (*_IN_THE_HEADING, "expect") if result.misses is None else _IN_THE_HEADING
    rows = [
        row
        for key, node in (result.case or {}).items()
        if result.error or normalise(key) not in hidden
        for row in _typed(key, node)
    ]
    columns = [TableColumn("input"), TableColumn("as typed")]
    return section("Inputs", [Table(columns, rows)] if rows else [])


def _typed(path: str, node: Any) -> Iterator[tuple[str, str]]:
    """A row for each value by its dotted path. An item of a list, such as a layer, is one row."""
    if isinstance(node, dict) and node:
        for key, inner in node.items():
            yield from _typed(f"{path}.{key}", inner)
    elif isinstance(node, list) and any(isinstance(item, dict | list) for item in node):
        for index, item in enumerate(node):
            yield f"{path}.{index}", _in_line(item)
    elif node is not None:
        yield path, _in_line(node)


def _in_line(node: Any, nested: bool = False) -> str:
    """Semicolons part the items, because a comma may be a decimal one."""
    if isinstance(node, dict):
        text = "; ".join(f"{key}: {_in_line(inner, True)}" for key, inner in node.items())
        return f"{{{text}}}" if nested else text
    if isinstance(node, list):
        text = "; ".join(_in_line(item, True) for item in node)
        return f"[{text}]" if nested else text
    return f"{node:.10g} (SI)" if isinstance(node, Exact) else "" if node is None else str(node)


def formula(method: Method, numbers: str, verdict: Cell, part: str = "") -> Formula:
    facts: list[tuple[str, Cell]] = [
        ("This case", numbers),
        ("Range", method.range or ""),
        ("Verdict", verdict),
        ("Scatter", f"± {figure(100 * method.scatter)} %" if method.scatter else ""),
        ("Mean error", method.measured or ""),
        ("Source", method.source),
    ]
    name = f"{method.name}, {method.regime}" if method.regime else method.name
    known = [(what, text) for what, text in facts if text]
    return Formula(f"{part}: {name}" if part else name, method.formula, known)


def verdict_on(method: Method, is_outside: bool, where: str = "") -> Cell:
    if is_outside:
        return Flag(f"OUT OF RANGE{where}")
    return "in range" if method.range else ""


def plot(plotter: Plotter) -> list[Block]:
    return [Plot(plotter)] if plotter.panels() else []


def closing(result: Result, notes: Iterable[str], methods: Iterable[Method]) -> Iterator[Block]:
    yield from section("Notes", bullets(notes))
    yield from section("Sources", bullets(method.source for method in methods))
    yield SignOff(" · ".join(filter(None, (title_of(result), place(result)))))


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
