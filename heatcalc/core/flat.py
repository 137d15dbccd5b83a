"""A result as one row of named values."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from heatcalc.core.dimensions import NUMBER, Dimension, difference_of
from heatcalc.core.result import Result, is_table

_COLLECTIONS = (dict, list)


def flat_values(result: Result) -> Iterator[tuple[str, Any, Dimension | None]]:
    """Each single value by its dotted path, inputs first."""
    return (each for each in _values(result) if each[1] is not None)


def _values(result: Result) -> Iterator[tuple[str, Any, Dimension | None]]:
    yield from (given[:3] for given in (*result.inputs, *result.all_solved))
    for name, value in result.results.items():
        if not isinstance(value, _COLLECTIONS):
            yield name, value, result.dimension(name)
        elif is_table(value):
            for index, row in enumerate(value):
                for column, item in row.items():
                    yield from _flattened(
                        f"{name}.{index}.{column}", item, result.dimension(column)
                    )
        elif isinstance(value, dict) and result.is_record(name):
            yield from ((f"{name}.{key}", v, result.dimension(key)) for key, v in value.items())
        else:
            yield from _flattened(name, value, result.dimension(name))
    for name, number in result.numbers.items():
        yield name, number, NUMBER
    for name, measurement in (result.measured or {}).items():
        yield f"measured.{name}", measurement.value, measurement.dimension
        yield f"measured.{name}.ratio", measurement.ratio, NUMBER
    for found, uncertainty in result.fitted:
        yield f"fitted.{found.path}", found.value, found.dimension
        spread = difference_of(found.dimension or NUMBER)
        yield f"fitted.{found.path}.uncertainty", uncertainty, spread
    for path, each in (result.uncertainty or {}).items():
        yield f"uncertainty.{path}", each.value, each.dimension
    if comparison := result.comparison:
        for other in comparison.alternatives:
            path, name = f"comparison.{other.method}", comparison.result
            yield f"{path}.{name}", other.value, result.dimension(name)
            yield f"{path}.in_range", other.in_range, None
    if result.misses is not None:
        yield "check", " ".join(result.misses) or "passed", None


def _flattened(
    path: str, value: Any, dimension: Dimension | None
) -> Iterator[tuple[str, Any, Dimension | None]]:
    if isinstance(value, _COLLECTIONS):
        for step, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _flattened(f"{path}.{step}", item, dimension)
    else:
        yield path, value, dimension
