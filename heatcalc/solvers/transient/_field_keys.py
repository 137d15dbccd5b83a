"""The keys of a field in time."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from heatcalc.case.containers import Named
from heatcalc.case.melting import MELTING_KEYS, MeltingSolid
from heatcalc.case.readers import signed, temperature
from heatcalc.case.records import Block, key
from heatcalc.case.schedule import Scheduled
from heatcalc.case.solid import SOLID_PROPERTIES
from heatcalc.core import dimensions as d
from heatcalc.core.errors import Problem
from heatcalc.core.names import normalise, suggest
from heatcalc.solvers.boundary import BoundaryBlock, FaceSizes
from heatcalc.solvers.regions.keys import Placement, Region, Section, boundaries_key, regions_key
from heatcalc.solvers.transient._numerical import tolerance_key
from heatcalc.solvers.transient._stages import STEADY, Staged, StageKeys, initial_key, stages_key
from heatcalc.solvers.varying_boundary import VaryingBoundary

_SOURCE = Scheduled(signed(d.POWER_PER_VOLUME))


class StoringRegion(MeltingSolid, Region):
    heat_generation: Any = key(_SOURCE, "uniform", default=0.0)
    initial_temperature: float | None = key(temperature(), "if not the body's", default=None)

    def check(self) -> Iterator[Problem]:
        yield from Region.check(self)
        yield from MeltingSolid.check(self)
        for name in (*SOLID_PROPERTIES[1:], *MELTING_KEYS, "initial_temperature"):
            if self.void and getattr(self, name):
                yield Problem(name, "a void holds nothing. Remove this, or `void`.")


class StageBoundary(FaceSizes, VaryingBoundary):
    pass


class VaryingEdge(Placement, StageBoundary):
    def check(self) -> Iterator[Problem]:
        yield from StageBoundary.check(self)
        yield from Placement.check(self)


class FieldStage(StageKeys):
    boundaries: dict[str, StageBoundary] | None = key(
        Named(BoundaryBlock(StageBoundary)), "by the names that the case has placed", default=None
    )
    heat_generation: dict[str, Any] | None = key(
        Named(_SOURCE), "by the names of regions", default=None
    )


class TransientField(Staged, Section):
    regions: tuple[StoringRegion, ...] = regions_key(StoringRegion)
    boundaries: dict[str, VaryingEdge] = boundaries_key(VaryingEdge)
    initial_temperature: Any = initial_key("of the whole body, or its steady state", default=None)
    stages: tuple[FieldStage, ...] = stages_key(Block(FieldStage), default=())
    tolerance: float | None = tolerance_key(default=None)

    def check(self) -> Iterator[Problem]:
        yield from Section.check(self)
        own = {
            n: region.initial_temperature
            for n, region in enumerate(self.regions)
            if not region.void
        }
        if not (self.initial_temperature or all(own.values())):
            text = "this is missing. Give the temperature at the start, here or in every region."
            yield Problem("initial_temperature", text)
        for index in filter(own.get, own) if self.initial_temperature == STEADY else ():
            text = "the steady state sets this. Remove one of them."
            yield Problem(f"regions.{index}.initial_temperature", text)
        for index, stage in enumerate(self.stages):
            for name in stage.boundaries or ():
                if normalise(name) not in map(normalise, self.boundaries):
                    otherwise = f"They are: {', '.join(self.boundaries)}. Place any other there."
                    text = f"no boundary has this name. {suggest(name, self.boundaries, otherwise)}"
                    yield Problem(f"stages.{index}.boundaries.{name}", text)
