"""Two grey surfaces that see only each other, with any shields between them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from heatcalc.case.containers import ListOf
from heatcalc.case.emissivity import Emissivity
from heatcalc.case.readers import Text, non_negative, positive
from heatcalc.case.records import Block, Record, key
from heatcalc.case.tree import Tree
from heatcalc.core import dimensions as d
from heatcalc.core.errors import Problem
from heatcalc.core.result import Output, Result
from heatcalc.correlations.radiation.grey import GREY, gap_resistance, h_black
from heatcalc.solvers.ends import Ends

OUTPUTS = {
    "heat_rate": Output(d.POWER, "from the first surface to the second"),
    "heat_rate_per_length": Output(d.POWER_PER_LENGTH, "of a cylinder"),
    "heat_flux": Output(d.HEAT_FLUX, "on the first surface"),
    "h_radiation": Output(d.COEFFICIENT, "heat_flux over the difference of the temperatures"),
    "effective_emissivity": Output(d.NUMBER, "heat_flux over σ (T₁⁴ − T₂⁴)"),
    "shield_temperatures": Output(d.TEMPERATURE, "from the first surface to the second"),
    "shield_reduction": Output(d.FRACTION, "the share of the bare exchange that the shields stop"),
}
ASSUMPTIONS = (
    "Opaque, diffuse, grey and isothermal surfaces, and thin shields.",
    "Radiation alone: nothing between the surfaces absorbs, conducts or convects.",
)
MOST_SHIELDS = 200


class Surface(Record):
    name: str | None = key(Text(), "for studies to refer to it by", default=None)
    temperature: float = key(non_negative(d.TEMPERATURE), "of the surface")


class Plate(Surface):
    emissivity: float = key(Emissivity(), "of the surface")


class RoundSurface(Plate):
    diameter: float = key(positive(d.SMALL_LENGTH), "of the face that radiates")


class Shield(Record):
    name: str | None = key(Text(), "for studies to refer to it by", default=None)
    emissivity: tuple[float, ...] = key(
        ListOf(Emissivity(exclusive=True), 1, 2, or_one=True),
        "one for both faces, or one each, that toward the first surface first",
    )


class RoundShield(Shield):
    diameter: float = key(positive(d.SMALL_LENGTH), "of the shield")


def shields_key(shield: type[Shield], *, default: tuple[()]) -> Any:
    reader = ListOf(Block(shield), 0, MOST_SHIELDS, or_one=True)
    return key(reader, "in order from the first surface to the second", default=default)


class TwoSurfaces(Record):
    @classmethod
    def ends(cls, typed: Tree) -> Ends:
        return Ends("surfaces.0.temperature", "surfaces.1.temperature")


class Concentric(TwoSurfaces):
    surfaces: tuple[RoundSurface, ...] = key(
        ListOf(Block(RoundSurface), 2, 2), "the inner, then the outer"
    )
    shields: tuple[RoundShield, ...] = shields_key(RoundShield, default=())

    def check(self) -> Iterator[Problem]:
        inner, outer = self.surfaces
        between = [shield.diameter for shield in self.shields]
        return misordered("diameter", inner.diameter, between, outer.diameter)

    def sheets(self, power: int) -> list[Sheet]:
        """With areas of π d^power: a cylinder's per length, or a sphere's."""
        inner, outer = (Sheet((s.emissivity,), math.pi * s.diameter**power) for s in self.surfaces)
        between = [Sheet(s.emissivity, math.pi * s.diameter**power) for s in self.shields]
        return [inner, *between, outer]


def misordered(size: str, inner: float, shields: list[float], outer: float) -> Iterator[Problem]:
    if outer < inner:
        text = f"this is less than the first surface's {size}. List the inner surface first."
        yield Problem(f"surfaces.1.{size}", text)
        return
    for index, (inside, own) in enumerate(pairwise([inner, *shields])):
        if not inside <= own <= outer:
            text = "this must lie between the two surfaces', with the shields listed outward."
            yield Problem(f"shields.{index}.{size}", text)


class Sheet(NamedTuple):
    """A surface or a shield."""

    emissivities: tuple[float, ...]  # of the inward and the outward face, or one for both
    area: float


def _resistance(inner: Sheet, outer: Sheet) -> float:
    return gap_resistance(inner.emissivities[-1], inner.area, outer.emissivities[0], outer.area)


def exchange(
    surfaces: Sequence[Surface],
    sheets: Sequence[Sheet],
    area: float | None,
    perimeter: float | None = None,
) -> Result:
    """`sheets` run outward, and only their areas' ratios count. `area` is the first surface's."""
    first, second = (surface.temperature for surface in surfaces)
    gaps = [_resistance(inner, outer) for inner, outer in pairwise(sheets)]
    total = sum(gaps)
    effective = 1 / (total * sheets[0].area)
    h = effective * h_black(first, second)
    flux = h * (first - second)
    result = Result(
        results={
            "heat_rate": area and flux * area,
            "heat_rate_per_length": perimeter and flux * perimeter,
            "heat_flux": flux,
            "h_radiation": h,
            "effective_emissivity": effective,
        }
    )
    if len(gaps) > 1 and total < math.inf:
        result.results["shield_temperatures"] = [
            ((first**4 * sum(gaps[index:]) + second**4 * sum(gaps[:index])) / total) ** 0.25
            for index in range(1, len(gaps))
        ]
        result.results["shield_reduction"] = 1 - _resistance(sheets[0], sheets[-1]) / total
    GREY.select("grey-exchange").report(result)
    return result
