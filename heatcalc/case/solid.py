"""The keys that describe a solid: a named material, its own properties, or both."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise
from typing import Any

from heatcalc.case.containers import ByTemperature
from heatcalc.case.readers import Context, Reader, Schema, positive
from heatcalc.case.records import Record, key
from heatcalc.case.tree import Node
from heatcalc.core.constants import ZERO_CELSIUS
from heatcalc.core.curve import Curve
from heatcalc.core.dimensions import PROPERTY_DIMENSIONS
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.wording import celsius, figure, listing
from heatcalc.core.working import Notice
from heatcalc.properties.material import Material
from heatcalc.properties.named_values import far_from_named
from heatcalc.properties.solids import find_solid

SOLID_PROPERTIES = ("conductivity", "density", "specific_heat", "diffusivity")

_DISAGREEMENT = 0.05  # more than the rounding of handbook values
_SUBDIVISIONS = 8
_THAW = 0.05  # K; more than the error of a solution for ice at 0 °C
_TABLE_MARGIN = 0.05  # of a named material's table: so that one from 20 °C serves at 0 °C
_COLD_MARGIN = 0.25  # of its first temperature, which may be a few kelvin
# How far below and above its own temperature a material's single value is trusted, in K. The
# conductivity of an insulator changes by about 0.4 % a kelvin, several times as fast as that of a
# dense solid, whose own changes faster in the cold.
_INSULATOR, _INSULATOR_REACH, _DENSE_REACH = 0.12, (-40.0, 40.0), (-100.0, 200.0)
# Factors too large for another grade of a material. Hot lagging conducts thrice as well as cold.
_FAR = {"conductivity": 5.0, "density": 5.0, "specific_heat": 3.0, "diffusivity": 5.0}
_CRYOGENIC = 150.0  # K; below it a solid's properties can be many times those in the tables
_WAYS_TO_GIVE = {
    "conductivity": "conductivity",
    "density": "density",
    "specific_heat": "specific_heat",
    "heat_capacity": "density and specific_heat, or conductivity and diffusivity",
    "diffusivity": "diffusivity, or conductivity, density and specific_heat",
}


class MaterialName(Reader[Material]):
    def read(self, node: Node, context: Context) -> Material:
        return find_solid(self._text(node))

    def describe(self) -> str:
        return "a material's name"

    def schema(self) -> Schema:
        return {"type": "string"}


def _property(name: str, description: str) -> Any:
    return key(ByTemperature(positive(PROPERTY_DIMENSIONS[name])), description, default=None)


class Conductor(Record):
    """A solid in a steady problem, where only its conductivity matters."""

    material: Material | None = key(
        MaterialName(), "from `heatcalc props --list`; properties given replace its", default=None
    )
    conductivity: Curve | None = _property("conductivity", "of the solid")

    @cached_property
    def _own(self) -> dict[str, Curve]:
        return {name: c for name in SOLID_PROPERTIES if (c := getattr(self, name, None))}

    @cached_property
    def curves(self) -> dict[str, Curve]:
        """All that is known, with `heat_capacity` (per volume) and the rest that follows."""
        own = self._own
        known = (self.material.curves if self.material else {}) | own
        k, rho, c, a = map(known.get, SOLID_PROPERTIES)
        if a and k and not ("density" in own and "specific_heat" in own):
            capacity = product_of(k, a, -1)
            known.pop("specific_heat" if "specific_heat" not in own else "density", None)
            return known | {"heat_capacity": capacity}
        if rho and c:
            known["heat_capacity"] = capacity = product_of(rho, c, 1)
            if a and "conductivity" not in own:
                known["conductivity"] = product_of(a, capacity, 1)
            elif k:
                known["diffusivity"] = product_of(k, capacity, -1)
        return known

    def curve(self, name: str) -> Curve:
        """One of `curves`, or a CaseError that says what to add. Read it with `clamped`, and
        report `cautions` for the temperatures that the answer reaches.
        """
        if curve := self.curves.get(name):
            return curve
        wanted = _WAYS_TO_GIVE[name]
        inputs = {"heat_capacity": SOLID_PROPERTIES[1:3], "diffusivity": SOLID_PROPERTIES[:3]}
        missing = [each for each in inputs.get(name, (name,)) if each not in self.curves]
        if self.material:
            text = f"the table for {self.material.name} has no {listing(missing)}. Give {wanted}."
        else:
            text = f"this is missing. Give {wanted}, or a material."
        raise CaseError(text, key=name if name in SOLID_PROPERTIES else missing[0])

    def describe(self, temperature: float, *names: str) -> dict[str, Any]:
        """An entry for a result's `properties`: the known ones of `names`, or of them all."""
        curves = {n: self.curves[n] for n in names or SOLID_PROPERTIES if n in self.curves}
        shown: dict[str, Any] = {"name": self.material.name} if self.material else {}
        if not all(curve.is_constant for curve in curves.values()):
            shown["temperature"] = temperature
        return shown | {name: curve.clamped(temperature) for name, curve in curves.items()}

    def cautions(self, first: float, last: float, *names: str) -> Iterator[Notice]:
        """Doubts about the properties `names`, or all, in a solid that spans two temperatures."""
        low, high = sorted((first, last))
        if self.material and self.material.is_frozen_water and high > ZERO_CELSIUS + _THAW:
            message = (
                f"{self.material.name} melts at 0 °C, but reaches {celsius(high)} here. Melting "
                "and its latent heat are not included. In a transient, `material: water` has them."
            )
            yield Notice("out_of_range", message)
        if not names or {"diffusivity", "heat_capacity"} & set(names):
            names = SOLID_PROPERTIES
        for name in names:
            if curve := self._own.get(name):
                yield from beyond_table(f"the table of {name}", curve, low, high, 0.0)
                if self.material and low > _CRYOGENIC:
                    yield from _far_from_material(self.material, name, curve, low, high)
            elif self.material and (curve := self.material.curves.get(name)):
                subject = f"the table for {self.material.name}"
                yield from beyond_table(subject, curve, low, high, _TABLE_MARGIN)
                if name == "conductivity" and self.material.spread:
                    yield _known_roughly(curve, *self.material.spread)
                elif name == "conductivity" and curve.is_constant:
                    yield from _far_from_row(curve, (low + high) / 2)


class Solid(Conductor):
    """A subclass with a `check` of its own yields from this one's too."""

    density: Curve | None = _property("density", "of the solid")
    specific_heat: Curve | None = _property("specific_heat", "of the solid")
    diffusivity: Curve | None = _property("diffusivity", "in place of density and specific_heat")

    def check(self) -> Iterable[Problem]:
        if self.diffusivity and len(self._own) == len(SOLID_PROPERTIES):
            temperature = max(curve.temperatures[0] for curve in self._own.values())
            given = self.diffusivity.clamped(temperature)
            implied = self.curves["diffusivity"].clamped(temperature)
            if abs(given - implied) > _DISAGREEMENT * implied:
                text = f"this is {figure(given)}, but the other properties make it "
                yield Problem("diffusivity", f"{text}{figure(implied)}. Leave one out.")


def product_of(first: Curve, second: Curve, power: int) -> Curve:
    """first × second^power, at the rows of both, and between them if it is curved there."""
    tables = [curve for curve in (first, second) if not curve.is_constant]
    rows = tuple(sorted({t for curve in tables for t in curve.temperatures})) or (0.0,)
    if not second.is_constant and (power < 0 or not first.is_constant):
        steps = [step / _SUBDIVISIONS for step in range(_SUBDIVISIONS)]
        rows = (*(a + (b - a) * step for a, b in pairwise(rows) for step in steps), rows[-1])
    return Curve(
        first.name, rows, tuple(first.clamped(t) * second.clamped(t) ** power for t in rows)
    )


def beyond_table(
    subject: str, curve: Curve, low: float, high: float, margin: float
) -> Iterator[Notice]:
    start, end = curve.temperatures[0], curve.temperatures[-1]
    slack = margin * (end - start)
    below = min(slack, _COLD_MARGIN * start)
    for reached, eased in ((low, min(low + below, end)), (high, max(high - slack, start))):
        if not curve.covers(eased) and not curve.covers(reached):
            message = (
                f"{subject} runs from {celsius(start)} to {celsius(end)}, but the solid reaches "
                f"{celsius(reached)}. Its end value is used beyond it."
            )
            yield Notice("out_of_range", message)


def _far_from_material(
    material: Material, name: str, own: Curve, low: float, high: float
) -> Iterator[Notice]:
    if (named := Solid(material=material).curves.get(name)) is None:
        return
    for temperature in (low, *(row for row in own.temperatures if low < row < high), high):
        given, ours = own.clamped(temperature), named.clamped(temperature)
        if not min(named.values) / _FAR[name] <= given <= max(named.values) * _FAR[name]:
            yield far_from_named(f"the {name}", name, given, material.name, ours)
            return


def _known_roughly(curve: Curve, least: float, most: float) -> Notice:
    message = (
        f"the conductivity of {curve.name} may be from {figure(least)} to {figure(most)} W/(m·K), "
        f"and {figure(curve.values[0])} is used. Try both ends as `conductivity`."
    )
    return Notice("doubtful_property", message)


def _far_from_row(curve: Curve, temperature: float) -> Iterator[Notice]:
    below, above = _INSULATOR_REACH if curve.values[0] < _INSULATOR else _DENSE_REACH
    if not below <= temperature - curve.temperatures[0] <= above:
        message = (
            f"the conductivity of {curve.name} is known at {celsius(curve.temperatures[0])} only, "
            f"but its mean temperature here is {celsius(temperature)}. Give `conductivity` for "
            "that temperature."
        )
        yield Notice("constant_property", message)
