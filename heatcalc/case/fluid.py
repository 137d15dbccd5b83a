"""Reads the `fluid` key."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from heatcalc.case.containers import ByTemperature
from heatcalc.case.readers import Choice, Context, Reader, Schema, Text, fraction, positive, signed
from heatcalc.case.records import Block, Needs, Record, all_of, key
from heatcalc.case.tree import Node
from heatcalc.core.curve import Curve
from heatcalc.core.dimensions import EXPANSION, PROPERTY_DIMENSIONS
from heatcalc.core.errors import CaseError
from heatcalc.core.wording import figure
from heatcalc.properties.catalogue import find_fluid
from heatcalc.properties.fluid import Fluid
from heatcalc.properties.state import PROPERTIES, Phase, worst_disagreement

_CONTRADICTION = 0.25  # too far apart to be rounding or a difference between handbooks


def _property(name: str, description: str) -> Any:
    reader = ByTemperature(positive(PROPERTY_DIMENSIONS[name]), logarithmic="viscosity" in name)
    return key(reader, description, default=None)


class FluidProperties(Record):
    name: str | None = key(Text(), "a named fluid, whose properties the rest replace", default=None)
    concentration: float | None = key(fraction(), "of a solution, by mass", default=None)
    phase: Phase | None = key(
        Choice("liquid", "gas", aliases={"vapor": "gas", "vapour": "gas"}),
        "the phase meant; for your own gas, expansion is then 1/T",
        default=None,
    )
    density: Curve | None = _property("density", "density")
    specific_heat: Curve | None = _property("specific_heat", "at constant pressure")
    viscosity: Curve | None = _property("viscosity", "dynamic viscosity")
    kinematic_viscosity: Curve | None = _property("kinematic_viscosity", "viscosity / density")
    conductivity: Curve | None = _property("conductivity", "thermal conductivity")
    prandtl: Curve | None = _property("prandtl", "Prandtl number")
    diffusivity: Curve | None = _property("diffusivity", "thermal diffusivity")
    expansion: Curve | None = key(
        ByTemperature(signed(EXPANSION)), "volumetric, for free convection", default=None
    )
    wall_viscosity: Curve | None = _property("wall_viscosity", "viscosity at the wall")
    wall_prandtl: Curve | None = _property("wall_prandtl", "Prandtl number at the wall")
    latent_heat: Curve | None = _property("latent_heat", "of vaporisation")
    surface_tension: Curve | None = _property("surface_tension", "of the saturated liquid")
    vapor_density: Curve | None = _property("vapor_density", "in a phase change")
    vapor_specific_heat: Curve | None = _property("vapor_specific_heat", "in a phase change")
    vapor_viscosity: Curve | None = _property("vapor_viscosity", "in a phase change")
    vapor_kinematic_viscosity: Curve | None = _property(
        "vapor_kinematic_viscosity", "in a phase change"
    )
    vapor_conductivity: Curve | None = _property("vapor_conductivity", "in a phase change")
    vapor_prandtl: Curve | None = _property("vapor_prandtl", "in a phase change")
    molar_mass: Curve | None = _property("molar_mass", "for reduced-pressure methods")
    critical_pressure: Curve | None = _property("critical_pressure", "for reduced-pressure methods")

    rules = all_of(Needs("concentration", "name"))


class FluidReader(Reader[Fluid]):
    block = Block(FluidProperties)

    def read(self, node: Node, context: Context) -> Fluid:
        if isinstance(node, str):
            return named_fluid(node)
        if not isinstance(node, dict):
            raise self._wrong_shape(node)
        given = self.block.read(node, context)
        own = {name: value for name, value in vars(given).items() if isinstance(value, Curve)}
        _refuse_contradiction(own)
        if given.name is None:
            return Fluid(None, given.phase, own)
        substance, implied = find_fluid(given.name, given.concentration)
        if given.phase == "gas" and implied == "liquid" and substance.name != "water":
            raise CaseError(f"the data for {substance.name} are for the liquid only.", key="phase")
        return Fluid(substance, given.phase or implied, own, is_as_typed=True)

    def suits(self, node: Node) -> bool:
        return not isinstance(node, list)

    def children(self) -> Iterable[Reader[Any]]:
        return (self.block,)

    def describe(self) -> str:
        return "a fluid's name or properties"

    def schema(self) -> Schema:
        return {"anyOf": [{"type": "string"}, self.block.schema()]}


@lru_cache(maxsize=256)
def named_fluid(name: str) -> Fluid:
    return Fluid(*find_fluid(name))


def _refuse_contradiction(own: dict[str, Curve]) -> None:
    constants = {n: c.values[0] for n, c in own.items() if n in PROPERTIES and c.is_constant}
    gap, name, implied = worst_disagreement(constants)
    if gap > _CONTRADICTION:
        raise CaseError(
            f"this is {figure(constants[name])}, but the other properties make it "
            f"{figure(implied)}. Check their units, or leave one out.",
            key=name,
        )


FLUID = FluidReader()
