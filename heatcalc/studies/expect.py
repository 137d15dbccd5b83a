"""Compares a result with its case's `expect` block."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from heatcalc.case.containers import ListOf
from heatcalc.case.quantities import split_quantity
from heatcalc.case.readers import Context, Quantity, Text, non_negative
from heatcalc.case.tree import Node, Tree, value_at
from heatcalc.core.dimensions import FRACTION, TEMPERATURE, Dimension, difference_of
from heatcalc.core.errors import CaseError, errors_under
from heatcalc.core.names import normalise
from heatcalc.core.result import Result
from heatcalc.core.wording import figure, listing
from heatcalc.solvers.reading import read_context
from heatcalc.studies.blocks import by_path, look_up, unknown_result

_WORDS = ListOf(Text(), 0, or_one=True)
_PLUS_MINUS = re.compile(r"±|\+/?-")
_DEFAULT_SHARE, _DEFAULT_KELVINS = 1e-3, 0.1


def expects_error(tree: Tree) -> bool:
    return value_at(tree, "expect.error") is not None


def misses(result: Result, tree: Tree) -> Iterator[str]:
    """Each way in which the result is not what the case expects."""
    block = value_at(tree, "expect")
    if not isinstance(block, dict):
        raise CaseError("give results and their values, as in {h: 8100 ± 1 %}.", key="expect")
    if result.error and not expects_error(tree):
        yield str(result.error)
        return
    # As in the JSON that these figures are often copied from, a bare temperature is in kelvin.
    context = read_context(tree)[0]
    context = context._replace(temperature_unit=context.temperature_unit or "K")
    for path, node in by_path(block):
        with errors_under(f"expect.{path}"):
            if normalise(path) == "error":
                yield from _error_misses(result, _WORDS.read(node, context))
            elif result.error:
                yield f"{path} was not computed, because the case was refused."
            elif normalise(path) == "warnings":
                yield from _warning_misses(result, _WORDS.read(node, context))
            else:
                yield from _value_misses(result, path, node, context)


def _error_misses(result: Result, words: tuple[str, ...]) -> Iterator[str]:
    if not result.error:
        yield "the case was solved, but an error was expected."
        return
    message = " ".join(problem.message for problem in result.error.problems)
    if absent := [word for word in words if word.casefold() not in message.casefold()]:
        yield f"the error does not mention {listing(absent)}: {message}"


def _warning_misses(result: Result, codes: tuple[str, ...]) -> Iterator[str]:
    given = dict.fromkeys(warning.code for warning in result.warnings)
    yield from (f"there is no {code} warning." for code in codes if normalise(code) not in given)
    if given and not codes:
        yield f"no warnings were expected, but there is {listing(given)}."


def _value_misses(result: Result, path: str, node: Node, context: Context) -> Iterator[str]:
    if isinstance(node, list):
        for index, item in enumerate(node):
            yield from _value_misses(result, f"{path}.{index}", item, context)
        return
    found, dimension = look_up(result, path)
    text = Text().read(node, context)
    if found is None or isinstance(found, dict | list):
        yield unknown_result(result, path)
    elif isinstance(found, str | bool):
        if normalise(str(found)) != normalise(text):
            yield f"{path} is {found}, expected {text}."
    else:
        value, *tolerance = _PLUS_MINUS.split(text, maxsplit=1)
        wanted = Quantity(dimension).read(value.strip(), context)
        allowed = _allowed(tolerance[0].strip() if tolerance else None, wanted, dimension, value)
        if abs(found - wanted) > allowed:
            yield f"{path} is {_like(found, value, dimension, context)}, expected {text}."


def _allowed(tolerance: str | None, wanted: float, dimension: Dimension, value: str) -> float:
    if tolerance is None:
        return _DEFAULT_KELVINS if dimension == TEMPERATURE else _DEFAULT_SHARE * abs(wanted)
    unit = split_quantity(tolerance)[1]
    if unit == "%":
        return non_negative(FRACTION).read(tolerance, Context()) * abs(wanted)
    if not unit and dimension != TEMPERATURE:  # in `9.1 kPa ± 0.1` both are in kPa
        tolerance += f" {re.sub('(?<=bar|psi|kPa|MPa)g$', '', split_quantity(value)[1])}"
    return non_negative(difference_of(dimension)).read(tolerance, Context())


def _like(found: Any, typed: str, dimension: Dimension, context: Context) -> str:
    """A value in the unit that the expectation was typed in."""
    unit = split_quantity(typed)[1]
    zero, one = (Quantity(dimension).read(f"{number} {unit}", context) for number in (0, 1))
    shown = (found - zero) / (one - zero)
    return f"{shown:.6g} {unit}".strip() if shown else figure(0)
