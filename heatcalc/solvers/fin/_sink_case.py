"""The keys of a heat sink."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from heatcalc.case.containers import Named, read_each
from heatcalc.case.emissivity import Emissivity
from heatcalc.case.fluid import FLUID, named_fluid
from heatcalc.case.readers import (
    Context,
    Count,
    Reader,
    Schema,
    non_negative,
    positive,
    signed,
    temperature,
)
from heatcalc.case.records import AtMostOne, Block, Needs, OneOf, Record, all_of, key
from heatcalc.case.solid import Conductor
from heatcalc.case.tree import Node, Tree, value_at
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.wording import figure
from heatcalc.physics.heat_sink.body import Footprint, PlateFins, SinkLoad
from heatcalc.physics.heat_sink.fan import Fan
from heatcalc.physics.heat_sink.spreading import SMALLEST_SOURCE
from heatcalc.properties.fluid import Fluid
from heatcalc.properties.medium import Medium
from heatcalc.solvers.ends import Ends
from heatcalc.solvers.fin._array import overcrowding

_FLOWS = ("volume_flow", "mass_flow", "velocity", "fan")
_LOADS = ("heat_rate", "base_temperature", "source_temperature")
_ROUNDING = 1e-9


class FanCurve(Reader[Fan]):
    _pressures = Named(non_negative(d.PRESSURE_DIFFERENCE))

    def read(self, node: Node, context: Context) -> Fan:
        if not isinstance(node, dict):
            raise self._wrong_shape(node)
        pressures = self._pressures.read(node, context)
        typed = ((flow, flow) for flow in pressures)
        flows = read_each(non_negative(d.VOLUME_FLOW), typed, context._replace(seen=None))
        if len(flows) < 2:
            raise CaseError(f"a curve needs two points or more. Give {self.describe()}.")
        if len({f"{flow:.9g}" for flow in flows}) < len(flows):
            raise CaseError("the table gives one flow twice. Remove one.")
        if not any(pressures.values()):
            raise CaseError("this fan gives no pressure at any flow. Check its curve.")
        return Fan(*zip(*sorted(zip(flows, pressures.values(), strict=True)), strict=True))

    def suits(self, node: Node) -> bool:
        return isinstance(node, dict)

    def describe(self) -> str:
        return "a table of pressure by volume flow, such as {0 l/s: 60 Pa, 12 l/s: 0 Pa}"

    def schema(self) -> Schema:
        return self._pressures.schema()


class SourceSize(Record):
    length: float = key(positive(d.SMALL_LENGTH), "along the fins")
    width: float = key(positive(d.SMALL_LENGTH), "across the fins")


class HeatSink(Conductor):
    count: int = key(Count(minimum=2), "of fins, with one at each edge of the base")
    thickness: float = key(positive(d.SMALL_LENGTH), "of a fin")
    fin_height: float = key(positive(d.SMALL_LENGTH), "from base to tip")
    length: float = key(positive(d.LENGTH), "along the flow, which is upward in still fluid")
    base_width: float = key(positive(d.LENGTH), "across the fins")
    base_thickness: float | None = key(positive(d.SMALL_LENGTH), "under the fins", default=None)
    source: SourceSize | None = key(
        Block(SourceSize), "the length and width of what heats the base's middle", default=None
    )
    fluid: Fluid | None = key(FLUID, "air if absent", default=None)
    pressure: float | None = key(positive(d.PRESSURE), "of it; 1 atm if absent", default=None)
    inlet_temperature: float | None = key(temperature(), "before the fins", default=None)
    fluid_temperature: float | None = key(temperature(), "the same thing", default=None)
    volume_flow: float | None = key(
        positive(d.VOLUME_FLOW), "at the inlet; with no flow the fluid is still", default=None
    )
    mass_flow: float | None = key(positive(d.MASS_FLOW), "through all the channels", default=None)
    velocity: float | None = key(
        positive(d.VELOCITY), "of approach, over base_width × fin_height", default=None
    )
    fan: Fan | None = key(FanCurve(), "or a pump: its static pressure", default=None)
    emissivity: float | None = key(Emissivity(), "adds radiation, in a still gas", default=None)
    heat_rate: float | None = key(signed(d.POWER), "from the base to the fluid", default=None)
    base_temperature: float | None = key(temperature(), "of its heated face", default=None)
    source_temperature: float | None = key(temperature(), "the mean under it", default=None)

    rules = all_of(
        OneOf(*_LOADS),
        OneOf("inlet_temperature", "fluid_temperature"),
        AtMostOne(*_FLOWS),
        Needs("source", "base_thickness"),
        Needs("source_temperature", "source"),
    )

    @classmethod
    def ends(cls, typed: Tree) -> Ends:
        first = "base" if value_at(typed, "source") is None else "source"
        return Ends(f"{first}_temperature", "fluid_temperature")

    def check(self) -> Iterator[Problem]:
        yield from overcrowding(self.count, self.thickness, self.base_width)
        if self.emissivity and self.is_ducted:
            text = "fins in a duct see each other, not the surroundings. Remove this, or the flow."
            yield Problem("emissivity", text)
        for name, side in (("length", self.length), ("width", self.base_width)):
            size, base = getattr(self.source, name, side), f"the base's {figure(1000 * side)} mm"
            if size > side * (1 + _ROUNDING):
                yield Problem(f"source.{name}", f"this is more than {base}. It must fit on it.")
            elif size < side * SMALLEST_SOURCE * (1 - _ROUNDING):
                text = f"this is under {figure(SMALLEST_SOURCE)} of {base}. Check its unit."
                yield Problem(f"source.{name}", text)

    @property
    def is_ducted(self) -> bool:
        return any(getattr(self, name) is not None for name in _FLOWS)

    @property
    def load_key(self) -> str:
        return next(name for name in _LOADS if getattr(self, name) is not None)

    @cached_property
    def fins(self) -> PlateFins:
        sizes = self.thickness, self.fin_height, self.length, self.base_width
        return PlateFins(self.count, *sizes, self.base_thickness or 0.0, self.curve("conductivity"))

    @cached_property
    def footprint(self) -> Footprint | None:
        if self.source is None:
            return None
        length, width = self.source.length, self.source.width
        return Footprint(min(length, self.length), min(width, self.base_width))

    @cached_property
    def medium(self) -> Medium:
        name = "fluid_temperature" if self.inlet_temperature is None else "inlet_temperature"
        return Medium(self.fluid or named_fluid("air"), getattr(self, name), self.pressure, name)

    @property
    def load(self) -> SinkLoad:
        if self.source_temperature is not None:
            return SinkLoad(None, self.source_temperature, self.footprint)
        return SinkLoad(self.heat_rate, self.base_temperature or 0.0)
