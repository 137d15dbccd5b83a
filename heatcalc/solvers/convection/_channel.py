"""Forced flow in a channel of any section, at one bulk temperature."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from heatcalc.case.fluid import FLUID
from heatcalc.case.readers import Count, non_negative, positive, signed, temperature
from heatcalc.case.records import AtMostOne, Needs, OneOf, all_of, key
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError, Problem
from heatcalc.correlations.convection.channels import (
    CHANNEL,
)
from heatcalc.physics.convection.channel import ChannelFilm, Section
from heatcalc.physics.convection.film import medium_of
from heatcalc.properties.fluid import Fluid
from heatcalc.properties.medium import Medium
from heatcalc.solvers.convection._surface import WallCondition, has_uniform_flux, wall_condition_key
from heatcalc.solvers.declare import method_key

ASSUMPTIONS = (
    "Steady single-phase flow, with properties at the bulk temperature.",
    "Without a length the flow is fully developed.",
    "The pressure drop is friction in developed isothermal flow, without entry, exit or "
    "acceleration.",
)
_FOR_ANY_SECTION = [name for name in CHANNEL.names if name != "gnielinski-coil"]


class Channel(WallCondition):
    fluid: Fluid = key(FLUID, "a name, or its properties")
    length: float | None = key(
        positive(d.LENGTH), "heated; fully developed if absent", default=None
    )
    position: float | None = key(
        positive(d.LENGTH), "from the inlet, for local values", default=None
    )
    velocity: float | None = key(positive(d.VELOCITY), "mean over the section", default=None)
    mass_flow: float | None = key(positive(d.MASS_FLOW), "in place of velocity", default=None)
    volume_flow: float | None = key(positive(d.VOLUME_FLOW), "in place of velocity", default=None)
    fluid_temperature: float | None = key(temperature(), "the bulk's mean", default=None)
    inlet_temperature: float | None = key(
        temperature(), "finds the outlet and the duty; flows are then at the inlet", default=None
    )
    heat_rate: float | None = key(signed(d.POWER), "in place of heat_flux", default=None)
    channels: int | None = key(
        Count(), "side by side, sharing mass_flow, volume_flow and heat_rate", default=None
    )
    roughness: float = key(non_negative(d.SMALL_LENGTH), "of the wall", default=0.0)
    wall_condition: str | None = wall_condition_key(default=None)
    method: str | None = method_key(*_FOR_ANY_SECTION, or_own=True, default=None)

    rules = all_of(
        OneOf("velocity", "mass_flow", "volume_flow"),
        OneOf("fluid_temperature", "inlet_temperature"),
        Needs("inlet_temperature", "length"),
        Needs("inlet_temperature", "wall_temperature", "heat_flux", "heat_rate"),
        AtMostOne("wall_temperature", "heat_rate"),
        AtMostOne("heat_flux", "heat_rate"),
        Needs("heat_rate", "length"),
    )

    advice: ClassVar = {
        "flow_direction": "Buoyancy in a channel is not covered, and draws a warning if it matters."
    }

    def check(self) -> Iterator[Problem]:
        if self.position and self.length and self.position > self.length * (1 + 1e-9):
            yield Problem("position", "this is beyond the channel's length.")
        has_flux = self.wall_temperature is None
        is_stated = self.inlet_temperature and self.wall_condition
        if is_stated and has_uniform_flux(self, self.wall_condition) != has_flux:
            given = "heat_flux" if has_flux else "wall_temperature"
            text = f"with inlet_temperature, the {given} is what is uniform. Remove this."
            yield Problem("wall_condition", text)

    def section(self) -> Section:
        raise NotImplementedError

    def whole_section(self) -> Section:
        """Of all the channels together."""
        one = self.section()
        if not (count := self.channels):
            return one
        return one._replace(area=count * one.area, heated_perimeter=count * one.heated_perimeter)

    def mean_velocity(self, section: Section, medium: Medium) -> float | None:
        """None for a mass flow of a fluid whose density is not known."""
        if self.roughness >= section.hydraulic_diameter / 2:
            raise CaseError("this would fill the channel. Check its unit.", key="roughness")
        if self.mass_flow:
            return section.velocity(self.mass_flow, medium)
        return self.velocity or (self.volume_flow or 0.0) / section.area

    def film_in(
        self,
        section: Section,
        medium: Medium,
        wall: float | None,
        velocity: float | None,
        length: float | None,
    ) -> ChannelFilm:
        uniform_flux = has_uniform_flux(self, self.wall_condition)
        return ChannelFilm(
            section, medium, wall, velocity, self.mass_flow, length, self.method, uniform_flux
        )


def channel_film(case: Channel, wall: float | None, fluid: float) -> ChannelFilm:
    section, medium = case.whole_section(), medium_of(case.fluid, fluid, case.pressure)
    return case.film_in(section, medium, wall, case.mean_velocity(section, medium), case.length)
