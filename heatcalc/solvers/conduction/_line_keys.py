"""The keys of a pipeline."""

from __future__ import annotations

from collections.abc import Iterator

from heatcalc.case.containers import ListOf, Named, read_each
from heatcalc.case.fluid import FLUID
from heatcalc.case.readers import (
    Choice,
    Context,
    Count,
    fraction,
    non_negative,
    positive,
    signed,
    temperature,
)
from heatcalc.case.records import Block, Needs, OneOf, Record, all_of, key
from heatcalc.case.tree import Node
from heatcalc.core import dimensions as d
from heatcalc.core.errors import Problem
from heatcalc.correlations.tube_flow import FITTINGS
from heatcalc.physics.geometry import CYLINDER
from heatcalc.properties.fluid import Fluid
from heatcalc.solvers.layers import WallLayer, steady_problems
from heatcalc.solvers.pipe_layers import OnPipe
from heatcalc.solvers.wall_side import SIDE, Side


class LineStream(Record):
    fluid: Fluid = key(FLUID, "`water` and `steam` describe the inlet")
    pressure: float | None = key(
        positive(d.PRESSURE), "at the inlet; 1 atm if absent", default=None
    )
    inlet_temperature: float | None = key(temperature(), "in one phase", default=None)
    inlet_quality: float | None = key(fraction(), "at saturation; 1 is dry vapour", default=None)
    mass_flow: float | None = key(positive(d.MASS_FLOW), "of both phases", default=None)
    volume_flow: float | None = key(positive(d.VOLUME_FLOW), "at the inlet", default=None)
    velocity: float | None = key(positive(d.VELOCITY), "at the inlet", default=None)
    h: float | None = key(positive(d.COEFFICIENT), "found from the flow if absent", default=None)
    fouling: float = key(non_negative(d.AREA_RESISTANCE), "of a deposit in the bore", default=0.0)

    rules = all_of(
        OneOf("inlet_temperature", "inlet_quality"),
        OneOf("mass_flow", "volume_flow", "velocity"),
        Needs("inlet_quality", "pressure"),
    )


class Fittings(Named[int]):
    _names = Choice(*FITTINGS, aliases={f"{name}s": name for name in FITTINGS})

    def __init__(self) -> None:
        super().__init__(Count(0, 100_000), len(FITTINGS))

    def read(self, node: Node, context: Context) -> dict[str, int]:
        counts, total = super().read(node, context), dict[str, int]()
        names = read_each(self._names, ((typed, typed) for typed in counts), context)
        for name, count in zip(names, counts.values(), strict=True):
            total[name] = total.get(name, 0) + count
        return total

    def describe(self) -> str:
        return f"the number of each {self._names.describe()}"


class Pipeline(OnPipe):
    inner_diameter: float = key(positive(d.SMALL_LENGTH), "the bore, where the first layer starts")
    length: float = key(positive(d.LENGTH), "along the line")
    layers: tuple[WallLayer, ...] = key(
        ListOf(Block(WallLayer), 0, 30), "from the inside out; a thin wall if absent", default=()
    )
    inside: LineStream = key(Block(LineStream), "the stream")
    outside: Side = key(SIDE, "the boundary at the last layer")
    elevation: float = key(signed(d.LENGTH), "of the outlet above the inlet", default=0.0)
    roughness: float | None = key(
        non_negative(d.SMALL_LENGTH), "a new `pipe`'s if absent, or else none", default=None
    )
    fittings: dict[str, int] | None = key(Fittings(), "they lose pressure only", default=None)
    loss_coefficient: float = key(
        non_negative(d.NUMBER), "velocity heads that are lost besides", default=0.0
    )

    def check(self) -> Iterator[Problem]:
        yield from self.as_typed(steady_problems(self.layers, CYLINDER))
        if abs(self.elevation) > self.length * (1 + 1e-9):
            yield Problem("elevation", "the line cannot rise or fall by more than its length.")
        if (self.roughness or 0.0) >= self.inner_diameter / 2:
            yield Problem("roughness", "this would fill the bore. Check its unit.")
