"""The keys of a marched tube."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import ClassVar

from heatcalc.case.containers import ListOf
from heatcalc.case.pipe import PipeName, StandardPipe
from heatcalc.case.readers import Choice, fraction, non_negative, positive, temperature
from heatcalc.case.records import AtMostOne, Block, OneOf, all_of, key
from heatcalc.core import dimensions as d
from heatcalc.core.errors import HeatcalcError, Problem
from heatcalc.physics.geometry import CYLINDER
from heatcalc.properties.saturation import Saturation, saturation_of
from heatcalc.solvers.layers import WallLayer, steady_problems
from heatcalc.solvers.pipe_layers import OnPipe
from heatcalc.solvers.saturated import Saturated
from heatcalc.solvers.wall_side import SIDE, Side

SLOPES = {"horizontal": 0.0, "up": 1.0, "down": -1.0}
_STATE = ("temperature", "quality", "subcooling", "superheat")
_DIFFERENCE = non_negative(d.TEMPERATURE_DIFFERENCE)


class TubeCase(OnPipe, Saturated):
    advice: ClassVar = {
        name: f"Give inlet_{name} or outlet_{name}."
        for name in ("subcooling", "superheat", "quality")
    }

    pressure: float | None = key(positive(d.PRESSURE), "at the inlet", default=None)
    saturation_temperature: float | None = key(
        temperature(), "in place of the pressure at the inlet", default=None
    )
    wall_temperature: float | None = key(temperature(), "of the bore, all along", default=None)
    pipe: StandardPipe | None = key(
        PipeName({"diameter": "bore"}),
        "gives diameter and roughness, and a steel wall under any `outside`",
        default=None,
    )
    outlet_pressure: float | None = key(positive(d.PRESSURE), "in place of pressure", default=None)
    inlet_temperature: float | None = key(temperature(), "in one phase", default=None)
    inlet_quality: float | None = key(
        fraction(), "with no inlet state, 0 in boiling and 1 in condensation", default=None
    )
    inlet_subcooling: float | None = key(_DIFFERENCE, "below the bubble point", default=None)
    inlet_superheat: float | None = key(_DIFFERENCE, "above the dew point", default=None)
    mass_flow: float | None = key(positive(d.MASS_FLOW), "of both phases", default=None)
    mass_flux: float | None = key(positive(d.MASS_FLUX), "in place of mass_flow", default=None)
    diameter: float = key(positive(d.SMALL_LENGTH), "the bore")
    length: float | None = key(positive(d.LENGTH), "or else an outlet state", default=None)
    outlet_temperature: float | None = key(temperature(), "finds the length", default=None)
    outlet_quality: float | None = key(fraction(), "likewise", default=None)
    outlet_subcooling: float | None = key(_DIFFERENCE, "likewise", default=None)
    outlet_superheat: float | None = key(_DIFFERENCE, "likewise", default=None)
    orientation: str = key(Choice(*SLOPES), "the way that the stream flows", default="horizontal")
    heat_flux: float | None = key(non_negative(d.HEAT_FLUX), "uniform, on the bore", default=None)
    outside: Side | None = key(SIDE, "the boundary at the last layer", default=None)
    layers: tuple[WallLayer, ...] = key(
        ListOf(Block(WallLayer), 0, 30), "under `outside`; a thin wall if absent", default=()
    )
    fouling: float = key(
        non_negative(d.AREA_RESISTANCE), "in the bore, with `outside`", default=0.0
    )
    roughness: float | None = key(
        non_negative(d.SMALL_LENGTH), "for friction; a new `pipe`'s, or else none", default=None
    )

    rules = all_of(
        AtMostOne("pressure", "outlet_pressure"),
        AtMostOne(*(f"inlet_{name}" for name in _STATE)),
        OneOf("mass_flow", "mass_flux"),
        OneOf("length", *(f"outlet_{name}" for name in _STATE)),
        OneOf("heat_flux", "wall_temperature", "outside"),
    )

    def check(self) -> Iterator[Problem]:
        if self.outside:
            yield from self.as_typed(steady_problems(self.layers, CYLINDER))
        elif self.fouling or not all(layer.is_implied for layer in self.layers):
            text = (
                "heat_flux and wall_temperature are at the wetted surface. Give them as in "
                "`outside: {heat_flux: ...}` or `outside: {surface_temperature: ...}`."
            )
            yield Problem("fouling" if self.fouling else "layers", text)
        if (self.roughness or 0.0) >= self.diameter / 2:
            yield Problem("roughness", "this would fill the bore. Check its unit.")

    def saturation(self) -> Saturation:
        """At whichever end it is stated for."""
        pressure = self.pressure or self.outlet_pressure
        try:
            return saturation_of(self.fluid, pressure, self.saturation_temperature)
        except HeatcalcError as error:
            raise type(error)(
                each._replace(key=self.pressure_key) if each.key == "pressure" else each
                for each in error.problems
            ) from None

    @property
    def flow(self) -> float:
        return self.mass_flow or (self.mass_flux or 0.0) * math.pi * self.diameter**2 / 4

    def _first_given(self, *names: str) -> str:
        return next((name for name in names if getattr(self, name) is not None), names[0])

    @property
    def pressure_key(self) -> str:
        return self._first_given("pressure", "outlet_pressure", "saturation_temperature")

    @property
    def wall_key(self) -> str:
        return self._first_given("heat_flux", "wall_temperature", "outside")

    def state_at(self, end: str) -> tuple[str, float | None]:
        """Which of its keys describes the `inlet` or the `outlet`, and the value."""
        name = self._first_given(*(f"{end}_{name}" for name in _STATE))
        return name.removeprefix(f"{end}_"), getattr(self, name)
