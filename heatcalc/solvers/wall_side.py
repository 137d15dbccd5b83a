"""The keys of a side of a wall."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import ClassVar

from heatcalc.case.fins import Fins
from heatcalc.case.readers import Quantity, non_negative, positive, temperature
from heatcalc.case.records import Block, changed, key
from heatcalc.case.solid import Conductor
from heatcalc.core.dimensions import AREA_RESISTANCE, LENGTH, NUMBER
from heatcalc.core.errors import CaseError, Problem, errors_under
from heatcalc.core.wording import figure
from heatcalc.correlations.shape_factors import buried_pipe
from heatcalc.physics.geometry import Geometry
from heatcalc.physics.wall import WallSide
from heatcalc.solvers.boundary import BoundaryBlock
from heatcalc.solvers.humid_boundary import HumidBoundary
from heatcalc.solvers.place import Place
from heatcalc.solvers.placed_boundary import PlacedBoundary
from heatcalc.solvers.suits import Suits

_FIN_SIZES = ("height", "thickness", "pitch")


class Soil(Conductor):
    temperature: float = key(temperature(), "of the ground, far from the pipe")
    depth: float = key(positive(LENGTH), "from the surface to the pipe's axis")

    def h(self, diameter: float) -> float:
        """On the pipe's skin."""
        if self.depth <= diameter / 2:
            raise CaseError(
                f"this is to the axis, so it must exceed the radius over the layers, "
                f"{figure(500 * diameter)} mm. A shallower pipe is not buried.",
                key="depth",
            )
        conductivity = self.curve("conductivity").clamped(self.temperature)
        return conductivity * buried_pipe(diameter, self.depth) / (math.pi * diameter)


class Side(HumidBoundary):
    advice: ClassVar = dict.fromkeys(
        ("inlet_temperature", "inlet_quality", "mass_flow"),
        "For a stream that changes along a pipe, use `type: pipeline`.",
    )

    fouling: float = key(non_negative(AREA_RESISTANCE), "of a deposit on this side", default=0.0)
    fins: Fins | None = key(Block(Fins), "that stand on this side", default=None)
    area_ratio: float | None = key(
        Quantity(NUMBER, 1.0),
        "in place of fins: the surface that h is on, over the bare",
        default=None,
    )
    soil: Soil | None = key(Block(Soil), "round a buried pipe", default=None)

    @property
    def sets_temperature(self) -> bool:
        return bool(self.soil) or super().sets_temperature

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        is_bank = self.convection and self.convection.suits(Suits.FINNED_TUBE)
        if self.area_ratio and (self.fins or self.nested or not self.fixed_h):
            text = "this needs a measured h that counts the fins' efficiency, and no `fins`."
            yield Problem("area_ratio", text)
        if self.fins and not (self.convection or (self.fluid_temperature and not self.nested)):
            yield Problem("fins", "these need a fluid_temperature with h or convection.")
        elif self.fins and (self.emissivity or self.flux_key):
            text = "fins shade each other, which is not covered. Remove emissivity and any flux."
            yield Problem("fins", f"{text} Allow for radiation in h.")
        elif is_bank and not (self.fins and self.fins.pitch):
            yield Problem("fins", "a finned-tube-bank needs annular fins here, with a pitch.")
        for name in ("fin_height", "fin_thickness", "fin_pitch", "fin_shape"):
            if self.convection and name in self.convection.given:
                text = "this follows from `fins`. Remove it."
                yield Problem(f"{self.nested_key}.{name}", text)


SIDE = BoundaryBlock(Side)
INSULATED = Side(heat_flux=0.0)


class PlacedSide(WallSide):
    """`extent` is a plate's area or a pipe's length. `under_flux`: see Place."""

    boundary: PlacedBoundary

    def __init__(
        self,
        name: str,
        keys: Side,
        geometry: Geometry,
        position: float,
        extent: float | None,
        under_flux: bool,
    ) -> None:
        self.name, self.keys, self.position = name, keys, position
        fins = keys.fins
        sizes = {f"fin_{size}": getattr(fins, size) for size in _FIN_SIZES} if fins else {}
        place = Place.on_shell(geometry, name, position, extent, under_flux)._replace(sizes=sizes)
        film = _in_soil(keys, keys.soil, place) if keys.soil else keys
        if keys.area_ratio:  # radiation and fluxes meet the bare outline
            film = changed(
                changed(keys, "h", keys.area_ratio * keys.fixed_h), "surface_resistance", None
            )
        boundary, finned, metal = PlacedBoundary(film, place, name), None, None
        if fins:
            with errors_under(f"{name}.fins"):
                finned = fins.surface(geometry, position, name == "inside")
                metal = fins.curve("conductivity")
        super().__init__(boundary, geometry.area(position), finned, metal, keys.fouling)


def _in_soil(keys: Side, soil: Soil, place: Place) -> Side:
    """With the soil as a film."""
    with errors_under(f"{place.side}.soil"):
        if (place.shape, place.side) != ("cylinder", "outside") or not place.diameter:
            text = "this is for the outside of a pipe. For other buried bodies use `shape-factor`."
            raise CaseError(text)
        h = soil.h(place.diameter)
    return changed(changed(keys, "h", h), "fluid_temperature", soil.temperature)
