"""What plots and sheets both ask of a stream of results."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from heatcalc.core.dimensions import Dimension
from heatcalc.core.result import Result
from heatcalc.report.display import item_label, label, plain_text
from heatcalc.report.sections import is_passage


class Column(NamedTuple):
    name: str
    dimension: Dimension | None
    typed_unit: str | None = None


def sweep_of(result: Result) -> object:
    """Equal for the points of one sweep, and for no other two results."""
    return (result.source, result.line, result.case) if result.inputs else object()


def title_of(result: Result) -> str:
    return plain_text(result.title or identity_of(result) or "Unreadable case")


def identity_of(result: Result) -> str:
    return ", ".join(word for word in (result.kind, result.type) if word)


def is_number(value: object) -> bool:
    return isinstance(value, float | int) and not isinstance(value, bool)


def is_out_of_range(result: Result) -> bool:
    return any(code == "out_of_range" for code, _ in result.warnings) or not all(
        method.in_range for method in result.methods
    )


def answers(result: Result) -> Iterator[tuple[Column, Any]]:
    """Each single number or word that was found, the answer first. Tables are left out."""
    for solved in result.all_solved:
        name = f"{plain_text(solved.path)} (solved)"
        yield Column(name, solved.dimension, solved.typed_unit), solved.value
    for name, value in result.results.items():
        if result.is_record(name):
            for key, item in value.items():
                yield Column(f"{label(name)}: {label(key)}", result.dimension(key)), item
            continue
        if isinstance(value, dict):
            items = [(f"{label(name)}: {plain_text(key)}", item) for key, item in value.items()]
        elif isinstance(value, list):
            items = [(item_label(result, name, index), item) for index, item in enumerate(value)]
        else:
            items = [(label(name), value)]
        for item_name, item in items:
            if isinstance(item, float | int | str) and not is_passage(item):
                yield Column(item_name, result.dimension(name)), item
