"""Declares a problem type: a typed case, and a function from it to a Result."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from math import isfinite
from operator import add
from typing import Any, Generic, TypeVar

from heatcalc.case.readers import Choice, Schema
from heatcalc.case.records import Record, key
from heatcalc.core.errors import CaseError, SolveError
from heatcalc.core.lanes import Lanes, each
from heatcalc.core.result import Output, Result
from heatcalc.correlations.declare import Family
from heatcalc.physics.film import Film
from heatcalc.solvers.suits import Suits

C = TypeVar("C", bound=Record)

_TOO_EXTREME = "the inputs are too extreme to compute{}. Check their sizes and units."
TOO_EXTREME = "too_extreme"
_PLAIN = frozenset((float, int, str, bool, type(None)))
_is_float = float.__instancecheck__
_LONG = 8  # items, from which a list is quicker checked by its sum
# How Python's `math` and `int` begin to say that an argument is out of their domain. They have no
# exception of their own, and any other ValueError is a bug.
_OUT_OF_DOMAIN = ("math domain error", "expected a ", "cannot convert float")


@dataclass(frozen=True)
class ProblemType(Generic[C]):
    """Call it with a case to solve that case."""

    kind: str
    name: str
    summary: str
    case: type[C]
    function: Callable[[C], Result]
    outputs: Mapping[str, Output]
    example: str
    families: tuple[Family, ...]
    assumptions: tuple[str, ...]
    film: Callable[[C, float, float], Film] | None
    suits: Suits

    def film_of(self, case: C, wall: float, fluid: float) -> Film:
        """The film alone, at other temperatures than the case's own."""
        if self.film is None:
            raise CaseError(f"{self.name} gives no film, so it cannot be used here.", key="type")
        try:
            film = self.film(case, wall, fluid)
        except (ArithmeticError, ValueError) as error:
            _blame_inputs_for(error)
            raise
        if type(film.h) is complex or film.h - film.h != 0:
            raise SolveError(_TOO_EXTREME.format(" h"), code=TOO_EXTREME)
        return film

    def __call__(self, case: C) -> Result:
        try:
            result = self.function(case)
        except (ArithmeticError, ValueError) as error:
            _blame_inputs_for(error)
            raise
        result.kind, result.type, result.assumptions = self.kind, self.name, self.assumptions
        result.outputs = {**self.outputs, **result.outputs} if result.outputs else self.outputs
        result.results = _known_and_finite(result.results)
        result.numbers = _known_and_finite(result.numbers)
        for properties in result.properties.values():
            _known_and_finite(properties)
        for profile in result.profiles.values():
            _known_and_finite(dict(profile.columns))
        return result


def _blame_inputs_for(error: Exception) -> None:
    if isinstance(error, ArithmeticError) or str(error).startswith(_OUT_OF_DOMAIN):
        raise SolveError(_TOO_EXTREME.format(""), code=TOO_EXTREME) from error


def problem_type(
    case: type[C],
    *,
    outputs: Mapping[str, Output],
    example: str,
    families: tuple[Family, ...] = (),
    assumptions: tuple[str, ...] = (),
    film: Callable[[C, float, float], Film] | None = None,
    suits: Suits = Suits.FLAT,
) -> Callable[[Callable[[C], Result]], ProblemType[C]]:
    """Decorates the `solve` of `solvers/KIND/TYPE.py`, whose docstring is the type's summary.

    `example` is the YAML that `heatcalc new` comments and prints. Results and numbers that are
    None are left out of the result, and one that is not finite is an error.

    A type that can be nested gives its `film`, from the case and the temperatures of the wall and
    the fluid, and says which surfaces it `suits`.
    """

    def declare(function: Callable[[C], Result]) -> ProblemType[C]:
        kind, name = function.__module__.replace("_", "-").split(".")[-2:]
        summary = " ".join((function.__doc__ or "").split())
        return ProblemType(
            kind,
            name,
            summary,
            case,
            function,
            outputs,
            example,
            families,
            assumptions,
            film,
            suits,
        )

    return declare


class MethodChoice(Choice):
    """The name of a method. `default` is the same as giving none."""

    def __init__(self, *names: str, or_own: bool = False) -> None:
        super().__init__(*dict.fromkeys(names), "default")
        self.names, self.or_own = self.words[:-1], or_own

    def describe(self) -> str:
        return super().describe() + ", or your own, as {Nu: FORMULA}" * self.or_own

    def schema(self) -> Schema:
        from heatcalc.solvers.own_method import BLOCK

        return {"anyOf": [super().schema(), BLOCK.schema()]} if self.or_own else super().schema()

    def read(self, node: Any, context: Any) -> Any:
        if self.or_own and isinstance(node, dict):
            from heatcalc.solvers.own_method import read_own_method

            return read_own_method(node, context)
        word = super().read(node, context)
        return None if word == "default" else word


def method_key(*choices: Family | str, or_own: bool = False, default: None) -> Any:
    """Declares the `method` key. Pass `default=None`, so that type checkers see it is optional."""
    names = [name for c in choices for name in ((c,) if isinstance(c, str) else c.names)]
    return key(MethodChoice(*names, or_own=or_own), "the correlation to use", default=default)


def _known_and_finite(values: dict[str, Any]) -> dict[str, Any]:
    # Nearly always they are plain and finite, which their sum shows far sooner than a loop.
    items = values.values()
    if _PLAIN.issuperset(map(type, items)) and 0 not in items:
        if None in items:
            values = {name: value for name, value in values.items() if value is not None}
        if isfinite(sum(filter(_is_float, items))):
            return values
    known: dict[str, Any] = {}
    for name, value in values.items():
        if type(value) is float and value - value == 0:
            known[name] = value + 0.0  # no -0.0
        elif type(value) is Lanes and _is_finite(value):
            known[name] = each(add, value, 0.0) if 0 in value.values else value
        elif value is not None:
            if not _is_finite(value):
                raise SolveError(_TOO_EXTREME.format(f" {name}"), code=TOO_EXTREME)
            known[name] = value
    return known


def _is_finite(value: Any) -> bool:
    if isinstance(value, dict):
        value = value.values()
    elif isinstance(value, Lanes):
        return _is_finite(value.values)
    elif not isinstance(value, (list, tuple)):
        return value - value == 0 if isinstance(value, float) else not isinstance(value, complex)
    elif len(value) > _LONG and type(value[0]) is float:
        with suppress(TypeError):  # as at a gap in a field
            if type(total := sum(value)) is float and total - total == 0:
                return True
    for item in value:
        if item - item != 0 if type(item) is float else not (type(item) is str or _is_finite(item)):
            return False
    return True
