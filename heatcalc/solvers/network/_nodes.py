"""The keys of a node."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from heatcalc.case.containers import ByTemperature
from heatcalc.case.melting import MeltingSolid
from heatcalc.case.readers import Text, non_negative, signed, temperature
from heatcalc.case.records import AtMostOne, Block, Needs, OneOf, Record, all_of, key
from heatcalc.case.solid import SOLID_PROPERTIES
from heatcalc.core import dimensions as d
from heatcalc.core.curve import Curve
from heatcalc.core.errors import CaseError, Problem
from heatcalc.solvers.varying_boundary import scheduled_key

_TEMPERATURE = temperature()
_AMOUNTS = ("heat_capacity", "mass", "volume")


class Thermostat(Record):
    on_below: float | None = key(temperature(), "of a heater", default=None)
    off_above: float | None = key(temperature(), "of a heater", default=None)
    on_above: float | None = key(temperature(), "of a cooler", default=None)
    off_below: float | None = key(temperature(), "of a cooler", default=None)
    sensor: str | None = key(Text(), "the node that it reads, if not its own", default=None)

    rules = all_of(
        OneOf("on_below", "on_above"),
        Needs("on_below", "off_above"),
        Needs("off_above", "on_below"),
        Needs("on_above", "off_below"),
        Needs("off_below", "on_above"),
    )

    @property
    def limits(self) -> tuple[float, float]:
        """Where it switches on, and where off."""
        return self.on_below or self.on_above or 0.0, self.off_above or self.off_below or 0.0

    def check(self) -> Iterator[Problem]:
        on, off = self.limits
        if self.on_below and off - on < 1e-6:
            yield Problem("off_above", "this must be above on_below, or it switches without end.")
        if self.on_above and on - off < 1e-6:
            yield Problem("off_below", "this must be below on_above, or it switches without end.")


class NetworkNode(MeltingSolid):
    temperature: Any = scheduled_key(non_negative(d.TEMPERATURE), "fixes the node", default=None)
    heat_rate: Any = scheduled_key(signed(d.POWER), "a source, into the node", default=None)
    heat_capacity: Curve | None = key(
        ByTemperature(non_negative(d.HEAT_CAPACITY)), "none if absent", default=None
    )
    mass: float | None = key(
        non_negative(d.MASS), "with material or specific_heat, in its place", default=None
    )
    volume: float | None = key(non_negative(d.VOLUME), "in place of mass", default=None)
    initial_temperature: float | None = key(_TEMPERATURE, "if not the network's", default=None)
    thermostat: Thermostat | None = key(Block(Thermostat), "switches heat_rate", default=None)

    rules = all_of(
        AtMostOne(*_AMOUNTS),
        Needs("thermostat", "heat_rate"),
        Needs("initial_temperature", *_AMOUNTS),
        *(Needs(name, "mass", "volume") for name in ("material", *SOLID_PROPERTIES, "latent_heat")),
    )

    def check(self) -> Iterator[Problem]:
        if problems := list(super().check()):
            yield from problems
            return
        for name in ("heat_rate", *_AMOUNTS) if self.temperature is not None else ():
            if getattr(self, name) is not None:
                advice = "Remove one. For the start of a transient, use initial_temperature."
                yield Problem(name, f"`temperature` fixes this node, whatever its {name}. {advice}")
        if self.heat_capacity and min(self.heat_capacity.values) == 0 < max(
            self.heat_capacity.values
        ):
            yield Problem("heat_capacity", "a table of this must stay above 0.")
        try:
            self.capacity(self.initial_temperature or 0.0)
        except CaseError as error:
            yield from error.problems
        thermostat, heat_rate = self.thermostat, self.heat_rate
        if thermostat and not thermostat.sensor and isinstance(heat_rate, float):
            if thermostat.on_below and heat_rate < 0:
                yield Problem("thermostat", "this source cools. Use on_above and off_below.")
            if thermostat.on_above and heat_rate > 0:
                yield Problem("thermostat", "this source heats. Use on_below and off_above.")

    @property
    def stores_heat(self) -> bool:
        return bool(
            self.mass or self.volume or (self.heat_capacity and self.heat_capacity.values[0])
        )

    def capacity(self, start: float) -> tuple[float, Curve] | None:
        """An amount, and the heat capacity of each unit of it."""
        if self.heat_capacity and self.stores_heat:
            return 1.0, self.heat_capacity
        if amount := self.mass or self.volume:
            return amount, self.storage(start, by_mass=bool(self.mass))[0]
        return None


class Goal(NamedTuple):
    """What `until` waits for: a node's temperature, or its liquid fraction."""

    node: str
    value: float
    is_fraction: bool
