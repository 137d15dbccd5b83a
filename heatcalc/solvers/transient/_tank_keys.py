"""The keys of a tank."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from heatcalc.case.containers import Either, ListOf
from heatcalc.case.fluid import FLUID
from heatcalc.case.readers import Choice, non_negative, positive, signed, temperature
from heatcalc.case.records import AtMostOne, Block, Needs, OneOf, Record, all_of, key
from heatcalc.case.solid import Conductor, Solid
from heatcalc.core import dimensions as d
from heatcalc.core.errors import Problem
from heatcalc.correlations.convection.vessels import TURBINES
from heatcalc.physics.geometry import PLANE
from heatcalc.properties.fluid import Fluid
from heatcalc.solvers.layers import WallLayer, steady_problems
from heatcalc.solvers.transient._timing import Timed
from heatcalc.solvers.wall_side import SIDE, Side

SERVICES, FACES = ("jacket", "coil"), ("wall", "roof", "floor")
_OTHERS = ("heater", "feed")
_IMPELLER = Choice(*TURBINES, "anchor", "ribbon", aliases={"rushton": "disc", "disk": "disc"})


class Agitator(Record):
    type: str = key(_IMPELLER, "of the impeller, in a baffled tank")
    diameter: float = key(positive(d.LENGTH), "of the impeller")
    speed: float = key(positive(d.FREQUENCY), "of turning, such as 120 rpm")
    power: float = key(non_negative(d.POWER), "that it turns into heat", default=0.0)


class ServiceKeys(Conductor):
    """Its `material` or `conductivity` is its wall's."""

    area: float | None = key(positive(d.AREA), "that the contents touch", default=None)
    U: float | None = key(positive(d.COEFFICIENT), "found from both films if absent", default=None)
    fluid_temperature: float | None = key(temperature(), "of a fluid that keeps it", default=None)
    fluid: Fluid | None = key(FLUID, "a stream; with no mass_flow, it condenses", default=None)
    pressure: float | None = key(positive(d.PRESSURE), "of that fluid", default=None)
    mass_flow: float | None = key(positive(d.MASS_FLOW), "of a stream", default=None)
    inlet_temperature: float | None = key(temperature(), "of that stream", default=None)
    h: float | None = key(positive(d.COEFFICIENT), "on this fluid's side, for U", default=None)
    thickness: float | None = key(positive(d.SMALL_LENGTH), "of the wall, for U", default=None)
    fouling: float | None = key(non_negative(d.AREA_RESISTANCE), "of both sides", default=None)

    rules = all_of(
        Needs("mass_flow", "fluid"),
        Needs("mass_flow", "inlet_temperature"),
        Needs("inlet_temperature", "mass_flow"),
        Needs("pressure", "fluid"),
        AtMostOne("fluid_temperature", "inlet_temperature"),
        *(AtMostOne("U", name) for name in ("h", "thickness", "fouling")),
        Needs("thickness", "material", "conductivity"),
        *(Needs(name, "thickness") for name in ("material", "conductivity")),
    )

    @property
    def condenses(self) -> bool:
        return bool(self.fluid and not self.mass_flow)

    def check(self) -> Iterator[Problem]:
        if self.condenses and self.fluid and self.fluid.phase == "liquid":
            text = "this is missing. Give the stream's flow and inlet_temperature, or use steam."
            yield Problem("mass_flow", text)
        elif not (self.fluid_temperature or self.mass_flow or self.pressure):
            text = "this is missing. Give it, a stream, or `fluid: steam` with its pressure."
            yield Problem("fluid_temperature", text)
        elif not (self.U or self.h or self.fluid):
            yield Problem("U", "this is missing. Give U, or h or a fluid to find it from.")


class Jacket(ServiceKeys):
    gap: float | None = key(positive(d.SMALL_LENGTH), "that a stream flows in", default=None)
    nozzle_diameter: float | None = key(
        positive(d.SMALL_LENGTH), "where it enters, at a tangent", default=None
    )

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        for name in ("gap", "nozzle_diameter"):
            if self.mass_flow and not (self.U or self.h or getattr(self, name)):
                yield Problem(name, "this is missing, and the stream's h needs it. Or give h or U.")


class TankCoil(ServiceKeys):
    outer_diameter: float | None = key(positive(d.SMALL_LENGTH), "of its tube", default=None)
    length: float | None = key(positive(d.LENGTH), "of that tube, in place of area", default=None)
    coil_diameter: float | None = key(
        positive(d.LENGTH), "of the helix; straight if absent", default=None
    )

    rules = all_of(OneOf("area", "length"), Needs("length", "outer_diameter"))

    @property
    def bore(self) -> float:
        return (self.outer_diameter or 0.0) - 2 * (self.thickness or 0.0)

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if not (self.U or self.outer_diameter):
            yield Problem("outer_diameter", "this is missing, and the films need it. Or give U.")
        elif self.outer_diameter and self.bore <= 0:
            yield Problem("thickness", "this leaves no bore. Check it, and outer_diameter.")
        if self.coil_diameter and self.coil_diameter <= (self.outer_diameter or 0.0):
            yield Problem("coil_diameter", "this must be larger than the tube's diameter.")


class TankFace(Record):
    area: float | None = key(positive(d.AREA), "from the tank's sizes if absent", default=None)
    layers: tuple[WallLayer, ...] = key(
        ListOf(Block(WallLayer), 0, 30), "from the inside out; a thin wall if absent", default=()
    )
    outside: Side | None = key(SIDE, "the boundary at the last layer", default=None)
    h: float | None = key(positive(d.COEFFICIENT), "on the contents' side", default=None)
    U: float | None = key(non_negative(d.COEFFICIENT), "in place of all those", default=None)
    fluid_temperature: float | None = key(temperature(), "outside, with U", default=None)

    rules = all_of(
        OneOf("outside", "U"),
        *(AtMostOne("U", name) for name in ("layers", "h")),
        Needs("U", "fluid_temperature"),
        Needs("fluid_temperature", "U"),
    )

    def check(self) -> Iterator[Problem]:
        return steady_problems(self.layers, PLANE)


class Feed(Record):
    mass_flow: float = key(non_negative(d.MASS_FLOW), "of the same fluid; as much overflows")
    inlet_temperature: float = key(temperature(), "of it")


class VesselMetal(Solid):
    mass: float = key(positive(d.MASS), "that follows the contents' temperature")


def _face(description: str, *, default: None) -> Any:
    return key(Block(TankFace), description, default=default)


class Tank(Timed):
    fluid: Fluid = key(FLUID, "the liquid in it")
    pressure: float | None = key(positive(d.PRESSURE), "in it; 1 atm if absent", default=None)
    mass: float | None = key(positive(d.MASS), "of the contents", default=None)
    volume: float | None = key(positive(d.VOLUME), "of them, at the start", default=None)
    diameter: float | None = key(positive(d.LENGTH), "inside an upright cylinder", default=None)
    height: float | None = key(
        positive(d.LENGTH), "of its wall; with no mass or volume, it is full", default=None
    )
    initial_temperature: Any = key(
        Either(Choice("saturated"), temperature()), "of the contents, or their boiling point"
    )
    vessel: VesselMetal | None = key(Block(VesselMetal), "its own heat capacity", default=None)
    agitator: Agitator | None = key(
        Block(Agitator), "the contents are still if absent", default=None
    )
    jacket: Jacket | None = key(Block(Jacket), "that heats or cools the wall", default=None)
    coil: TankCoil | None = key(Block(TankCoil), "in the contents", default=None)
    heater: float | None = key(signed(d.POWER), "or a reaction's heat", default=None)
    feed: Feed | None = key(Block(Feed), "a flow through the tank", default=None)
    wall: TankFace | None = _face("what the side loses", default=None)
    roof: TankFace | None = _face("likewise", default=None)
    floor: TankFace | None = _face("likewise", default=None)

    rules = all_of(
        AtMostOne("mass", "volume"), Needs("height", "diameter"), Needs("agitator", "diameter")
    )

    @property
    def section(self) -> float:
        return math.pi * (self.diameter or 0.0) ** 2 / 4

    def check(self) -> Iterator[Problem]:
        if not (self.mass or self.volume or self.height):
            yield Problem("mass", "this is missing. Give mass, volume, or diameter and height.")
        stirs = self.agitator and self.agitator.power
        if not (stirs or any(getattr(self, n) is not None for n in (*SERVICES, *FACES, *_OTHERS))):
            text = "nothing heats or cools this tank. Give a jacket, coil, heater, feed or wall."
            yield Problem("jacket", text)
        if self.agitator and self.agitator.diameter >= (self.diameter or 0.0):
            yield Problem("agitator.diameter", "this must be less than the tank's diameter.")
        if self.jacket and not (self.diameter or (self.jacket.area and self.jacket.U)):
            text = "this is missing. The jacket needs it, unless it has both an area and a U."
            yield Problem("diameter", text)
        for name in FACES:
            if (face := getattr(self, name)) and not (face.area or self.diameter):
                yield Problem(f"{name}.area", "this is missing. Give it, or the tank's diameter.")
        is_close = self.agitator and self.agitator.type not in TURBINES
        if is_close and self.coil and not self.coil.U:
            text = "this is missing. No method covers a coil with an impeller that sweeps the wall."
            yield Problem("coil.U", text)
