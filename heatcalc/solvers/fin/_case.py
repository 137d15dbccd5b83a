"""The keys that all fins share."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, wraps
from typing import Any, TypeVar

from heatcalc.case.containers import Either
from heatcalc.case.readers import Choice, Context, Quantity, temperature
from heatcalc.case.records import OneOf, all_of, build, key, keys_of
from heatcalc.case.solid import Conductor
from heatcalc.case.tree import Node, Tree
from heatcalc.core.dimensions import SMALL_LENGTH
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.result import Result
from heatcalc.correlations.fin_profiles import Tip
from heatcalc.solvers.boundary import BoundaryKeys, SurfaceKeys
from heatcalc.solvers.ends import Ends
from heatcalc.solvers.fin._outputs import heat_of_all
from heatcalc.solvers.inlet import from_inlet
from heatcalc.solvers.nested import NestedCase

_DEPEND_ON_TEMPERATURE = ("convection", "fluid", "emissivity", "irradiation", "fluid_temperature")


class FinLength(Quantity):
    def __init__(self) -> None:
        super().__init__(SMALL_LENGTH, 0.0, exclusive=True)

    def read(self, node: Node, context: Context) -> float:
        if isinstance(node, str) and node.strip(". ").lower() in ("infinite", "inf", "∞", "long"):
            raise CaseError("for a very long fin, remove this and write `tip: infinite`.")
        return super().read(node, context)


class _TemperaturesWhereTheyMatter:
    def problems(self, given: Mapping[str, Any]) -> Iterator[Problem]:
        nested = given.get("convection") or given.get("h")
        is_nested = isinstance(nested, NestedCase)
        needs_both = is_nested or isinstance(given.get("tip"), float)
        if needs_both or any(
            name in given for name in (*_DEPEND_ON_TEMPERATURE, "base_temperature")
        ):
            text = "this is missing. Give the temperatures of both the base and the fluid."
            if "base_temperature" not in given:
                yield Problem("base_temperature", text)
            if "fluid_temperature" not in given and not (is_nested or "convection" in given):
                yield Problem("fluid_temperature", text)

    def describe(self) -> str:
        return "With a plain h, both temperatures may be left out for the efficiency alone."


class _SomeExchange:
    def problems(self, given: Mapping[str, Any]) -> Iterator[Problem]:
        if given.get("h") == 0 and not given.get("emissivity"):
            yield Problem("h", "the fin would pass no heat. Give more than zero, or an emissivity.")

    def describe(self) -> str:
        return "h may be zero only with an emissivity."


class FinSurface(BoundaryKeys):
    takes_inlet = True

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        has_inlet = self.convection and "inlet_temperature" in self.convection.given
        for name in ("emissivity", "irradiation"):
            if has_inlet and getattr(self, name):
                text = (
                    "fins in a channel or a bank see each other, not the surroundings. Remove this."
                )
                yield Problem(name, text)


class FinCase(SurfaceKeys, Conductor):
    base_temperature: float | None = key(temperature(), "of the wall or tube", default=None)
    fluid_temperature: float | None = key(temperature(), "away from the fin", default=None)

    rules = all_of(
        OneOf("h", "convection", "fluid"), _TemperaturesWhereTheyMatter(), _SomeExchange()
    )

    @classmethod
    def ends(cls, typed: Tree) -> Ends:
        return Ends("base_temperature", "fluid_temperature", heat_of_all, is_linear=True)

    @cached_property
    def surface(self) -> BoundaryKeys:
        """The fin's surface, in a case that gives temperatures."""
        given = {name: getattr(self, name) for name in (*keys_of(SurfaceKeys), "fluid_temperature")}
        return build(
            FinSurface, {name: value for name, value in given.items() if value is not None}
        )


F = TypeVar("F", bound=FinCase)


def following_inlet(solve: Callable[[F], Result]) -> Callable[[F], Result]:
    @wraps(solve)
    def from_its_inlet(case: F) -> Result:
        if case.base_temperature is not None:
            _ = case.surface  # whose mistakes come first
        result = from_inlet(case, solve)
        if "outlet_temperature" in result.results:
            _reckon_from_inlet(result, case)
        return result

    return from_its_inlet


def _reckon_from_inlet(result: Result, case: FinCase) -> None:
    """As a heat sink's resistance is quoted."""
    assert case.surface.convection and case.base_temperature
    excess = case.base_temperature - case.surface.convection.given["inlet_temperature"]
    for name, heat in (("resistance", "heat_rate"), ("total_resistance", "total_heat_rate")):
        if result.results.get(name) and result.results.get(heat):
            result.results[name] = excess / result.results[heat]
    result.notes.append("Resistances are from the base to the inlet's temperature.")


def tip_key(*, default: None) -> Any:
    words = Choice("convective", "insulated", "infinite", aliases={"adiabatic": "insulated"})
    return key(Either(words, temperature()), "convective if absent", default=default)


def tip_condition(tip: Any) -> Tip:
    return "held" if isinstance(tip, float) else tip or "convective"


def missing_size(name: str, value: float | None, tip: Any) -> Iterator[Problem]:
    if value is None and tip != "infinite":
        yield Problem(name, "this is missing. Give it, or `tip: infinite` for a very long fin.")
