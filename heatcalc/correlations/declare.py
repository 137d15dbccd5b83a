"""Declares correlations. One declaration feeds selection, range warnings and the docs.

A correlation is a pure function whose parameters are symbols of its family's `Conditions`. A symbol
that is None is unknown: the parameter's default stands in, and its range is not checked.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from operator import attrgetter
from typing import Any, Literal, NamedTuple, TypeVar, get_args

from heatcalc.core.lanes import Scalar, each
from heatcalc.core.wording import figure, listing
from heatcalc.core.working import Method, Working
from heatcalc.correlations.conditions import Conditions
from heatcalc.correlations.features import Feature

# The temperature that properties are taken at. `fluid` is the free stream's.
Reference = Literal["bulk", "fluid", "film", "mean wall", "saturation"]
Ranges = Mapping[str, tuple[float, float]]
F = TypeVar("F", bound=Callable[..., float])

INF = math.inf
_ROUNDING = 1e-9  # a value typed on a limit is inside it


class Measured(NamedTuple):
    """A method's mean error in docs/validation.md."""

    error: float
    points: int
    of: str


class Correlation:
    """`valid` is the published range. `when` is the part of a method that this branch covers."""

    def __init__(
        self,
        name: str,
        function: Callable[..., float],
        *,
        formula: str,
        source: str,
        valid: Ranges | None = None,
        when: Ranges | None = None,
        regime: str | None = None,
        reference: Reference | None = None,
        features: Feature = Feature.NONE,
        fluids: tuple[str, ...] = (),  # the only fluids it was fitted to
        scatter: float | None = None,
        measured: Measured | None = None,
        checked: str | None = None,  # the outside value that a test compares it with
        gives: str = "Nu",
        parameters: tuple[str, ...] | None = None,  # if they are not the function's own
    ) -> None:
        self.name, self.function, self.formula, self.source = name, function, formula, source
        self.valid, self.when, self.regime = valid or {}, when or {}, regime
        self.reference, self.features, self.fluids = reference, features, fluids
        self.scatter, self.checked, self.gives = scatter, checked, gives
        self.measured = (
            measured and f"{round(100 * measured.error)} % on {measured.points} {measured.of}"
        )
        self._scatter = scatter or (measured.error if measured else None)
        self.description = " ".join((function.__doc__ or "").split())
        code = function.__code__
        self.parameters = parameters or code.co_varnames[: code.co_argcount]
        defaults = function.__defaults__ or ()
        self.required = self.parameters[: len(self.parameters) - len(defaults)]
        self._defaults = list(enumerate(defaults, len(self.required)))
        self._read = _reader(self.parameters)
        limits = [describe_range(symbol, *limits) for symbol, limits in self.valid.items()]
        self.range = ", ".join([*fluids, *limits]) or None
        self._valid = [(symbol, *limits) for symbol, limits in self.valid.items()]
        self._when = [(symbol, *limits) for symbol, limits in self.when.items()]
        self._used: dict[tuple[str | None, bool], Method] = {}

    def has(self, feature: Feature) -> bool:
        return feature._value_ & self.features._value_ != 0  # `in` takes several times as long

    def evaluate(self, conditions: Conditions) -> float:
        values = self._read(conditions)
        if None in values:
            values = list(values)
            for index, default in self._defaults:
                if values[index] is None:
                    values[index] = default
            if None in values:
                conditions.refuse(self.name, self.lacking(conditions))
        try:
            return self.function(*values)
        except Scalar:
            return each(self.function, *values)

    def bind(self, conditions: Conditions, *later: str) -> Callable[..., float]:
        """The formula as a function of the symbols `later`, with the rest as they are now."""
        if missing := self.lacking(conditions, *later):
            conditions.refuse(self.name, missing)
        known = zip(self.parameters, self._read(conditions), strict=True)
        return partial(self.function, **{s: v for s, v in known if not (v is None or s in later)})

    def lacking(self, conditions: Conditions, *later: str) -> list[str]:
        return [s for s in self.required if s not in later and getattr(conditions, s) is None]

    def covers(self, conditions: Conditions | None) -> bool:
        for symbol, low, high in self._when:
            if (value := getattr(conditions, symbol)) is not None and not low <= value <= high:
                return False
        return True

    def misses(self, conditions: Conditions | None) -> list[str]:
        """Each way in which the case is outside its range."""
        misses = []
        for symbol, low, high in self._valid:
            value = getattr(conditions, symbol)
            if value is None or low <= value <= high:
                continue
            if not low - _ROUNDING * abs(value) <= value <= high + _ROUNDING * abs(value):
                misses.append(
                    f"{_label(symbol)} is {figure(value)}, outside the range of {self.name} "
                    f"({describe_range(symbol, low, high)})."
                )
        if self.fluids and (fluid := getattr(conditions, "fluid_name", None)) not in self.fluids:
            fitted = listing(self.fluids)
            misses.append(f"{self.name} holds for {fitted} only, not {fluid or 'other fluids'}.")
        return misses

    def report(
        self,
        working: Working,
        conditions: Conditions | None = None,
        regime: str | None = None,
        also: Iterable[str] = (),
    ) -> None:
        """Add this method to the working, with a warning for each range that the case is outside.

        `also` are further ways in which it is, that no range of a number can express.
        """
        misses = self.misses(conditions)
        misses += also
        for miss in misses:
            working.warn("out_of_range", miss)
        how = regime or self.regime, not misses
        if how not in self._used:
            self._used[how] = Method(
                self.name, self.formula, self.source, *how, self.range, self._scatter, self.measured
            )
        working.methods.append(self._used[how])


class OwnMethod(str):
    """Stands where a method's name does, and brings its own correlation."""

    __hash__ = object.__hash__

    def __eq__(self, other: object) -> bool:
        return self is other  # or a cache would take one for another

    def within(self, family: Family) -> Correlation:
        raise NotImplementedError


class Family:
    """The methods that can answer one question. Branches of one method share its name."""

    def __init__(self, title: str, conditions: type[Conditions], default: str = "") -> None:
        self.title, self.conditions = title, conditions
        self.default = default  # how the default is chosen, in words
        self.branches: dict[str, list[Correlation]] = {}
        self._is_listed = False

    def correlation(self, name: str, **declaration: Any) -> Callable[[F], F]:
        """Decorator that adds a function to the family. See Correlation for the declaration."""

        def add(function: F) -> F:
            self._add(Correlation(name, function, **declaration))
            return function

        return add

    def share(self, other: Family, *names: str) -> None:
        """Offer some of another family's methods in this one too."""
        for name in names:
            for branch in other.branches[name]:
                self._add(branch)

    def _add(self, new: Correlation) -> None:
        used = {*new.parameters, *new.valid, *new.when, *(["fluid_name"] if new.fluids else [])}
        branches = self.branches.get(new.name, [])
        if unknown := used - self.conditions.symbols.keys():
            fault = f"{self.conditions.__name__} has no symbol {', '.join(sorted(unknown))}"
        elif new.reference not in (None, *get_args(Reference)):
            fault = f"the reference is one of {get_args(Reference)}"
        elif branches and branches[0].reference != new.reference:
            fault = "the branches of a method take their properties at one temperature"
        elif self._is_listed:
            fault = "the family's methods have been listed. Declare this in the family's module"
        else:
            self.branches[new.name] = [*branches, new]
            return
        raise TypeError(f"{new.name} ({self.title}): {fault}.")

    def reference(self, name: str) -> Reference | None:
        return (
            self.select(name).reference
            if isinstance(name, OwnMethod)
            else self.branches[name][0].reference
        )

    @property
    def usual_reference(self) -> Reference | None:
        is_free = "Ra" in self.conditions.symbols and "Re" not in self.conditions.symbols
        return "film" if is_free else self.correlations[0].reference

    def select(self, name: str, conditions: Conditions | None = None) -> Correlation:
        """The first branch whose `when` holds, or else the last."""
        if isinstance(name, OwnMethod):
            return name.within(self)
        branches = self.branches[name]
        if len(branches) > 1:
            for branch in branches[:-1]:
                if branch.covers(conditions):
                    return branch
        return branches[-1]

    @property
    def names(self) -> tuple[str, ...]:
        """Once they are listed none can be added, so no list depends on the order of imports."""
        self._is_listed = True
        return tuple(self.branches)

    @property
    def correlations(self) -> list[Correlation]:
        return [branch for branches in self.branches.values() for branch in branches]


def _reader(names: tuple[str, ...]) -> Callable[[Conditions], Any]:
    if len(names) > 1:
        return attrgetter(*names)
    return lambda conditions: [getattr(conditions, name) for name in names]


def _label(symbol: str) -> str:
    """`Pr_over_Pr_w` as Pr/Pr_w, and `fin_pitch` as fin pitch."""
    return re.sub(r"_(?=[a-z]{2})", " ", symbol.replace("_over_", "/"))


def describe_range(symbol: str, low: float, high: float) -> str:
    if high == INF:
        return f"{_label(symbol)} ≥ {figure(low)}"
    if low == -INF or (low == 0 and "celsius" not in symbol):
        return f"{_label(symbol)} ≤ {figure(high)}"
    return f"{_label(symbol)} {figure(low)} to {figure(high)}"
