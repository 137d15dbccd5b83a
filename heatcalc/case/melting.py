"""The keys of a solid that may melt or freeze."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

from heatcalc.case.containers import ByTemperature, ListOf
from heatcalc.case.readers import Context, fraction, positive, temperature
from heatcalc.case.records import Block, Record, key
from heatcalc.case.solid import MaterialName, Solid, beyond_table, product_of
from heatcalc.case.tree import Node
from heatcalc.core import dimensions as d
from heatcalc.core.curve import Curve
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.names import normalise
from heatcalc.core.wording import celsius, figure
from heatcalc.core.working import Notice
from heatcalc.physics.melting import Fusion
from heatcalc.properties.material import Material
from heatcalc.properties.water_and_ice import WATER

MELTING_KEYS = ("melting_temperature", "latent_heat", "liquid", "initial_liquid_fraction")
_USUAL_LATENT_HEATS = (3e3, 5e6)  # J/kg; mercury's is 11 kJ/kg, and boron's 4.6 MJ/kg


class _MaterialOrWater(MaterialName):
    def read(self, node: Node, context: Context) -> Material:
        return WATER if normalise(self._text(node)) == "water" else super().read(node, context)


def _own(dimension: d.Dimension, description: str = "the solid's if absent") -> Any:
    return key(ByTemperature(positive(dimension)), description, default=None)


class Liquid(Record):
    conductivity: Curve | None = _own(d.CONDUCTIVITY)
    specific_heat: Curve | None = _own(d.SPECIFIC_HEAT)
    density: Curve | None = _own(d.DENSITY, "sets the mass, if the body starts liquid")


class MeltingSolid(Solid):
    material: Material | None = key(
        _MaterialOrWater(),
        "from `heatcalc props --list`, or water; properties given replace its",
        default=None,
    )
    melting_temperature: tuple[float, ...] | None = key(
        ListOf(temperature(), maximum=2, or_one=True), "one, or a range [from, to]", default=None
    )
    latent_heat: float | None = key(positive(d.SPECIFIC_ENERGY), "of melting", default=None)
    liquid: Liquid | None = key(Block(Liquid), "its properties once it has melted", default=None)
    initial_liquid_fraction: float | None = key(
        fraction(), "for a start at the melting temperature", default=None
    )

    @property
    def melts(self) -> bool:
        return bool(self.latent_heat or (self.material and self.material.melt))

    @cached_property
    def fusion(self) -> Fusion:
        """With the latent heat of a kilogram."""
        melt = self.material.melt if self.material else None
        ends = self.melting_temperature or ((melt.temperature,) if melt else ())
        return Fusion.between(min(ends), max(ends), self.latent_heat or (melt[1] if melt else 0.0))

    @cached_property
    def _of_liquid(self) -> dict[str, Curve]:
        named = self.material.melt.curves if self.material and self.material.melt else {}
        return named | {n: c for n, c in (vars(self.liquid) if self.liquid else {}).items() if c}

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.material and self.material.melt:
            return
        if self.latent_heat and not self.melting_temperature:
            text = (
                "a latent heat needs the temperature at which it is taken up. Give one, or a range."
            )
            yield Problem("melting_temperature", f"this is missing: {text}")
        elif not self.latent_heat and any(getattr(self, n) is not None for n in MELTING_KEYS):
            text = (
                "this is missing, and nothing melts without it. Give it, with melting_temperature."
            )
            yield Problem("latent_heat", text)

    def start_of(self, initial: float, is_heated: Callable[[float], bool | None]) -> float:
        """The temperature that stands for its state at the start.

        At its melting temperature it is solid if heat then flows in, and liquid if out.
        """
        if not self.melts:
            return initial
        fusion, share = self.fusion, self.initial_liquid_fraction
        if not fusion.is_at_point(initial):
            if share is not None and abs(share - fusion.fraction(initial)) > 0.01:
                raise CaseError(
                    f"at {celsius(initial)} it is {figure(fusion.fraction(initial))}. Remove "
                    "this, or start at the one melting temperature.",
                    key="initial_liquid_fraction",
                )
            return initial
        if share is None and (heated := is_heated(fusion.middle)) is not None:
            share = float(not heated)
        if share is None:
            text = "it starts at its melting temperature. Give 0 for a solid, or 1 for a liquid."
            raise CaseError(f"this is missing: {text}", key="initial_liquid_fraction")
        return fusion.temperature_at(share)

    def _density(self, start: float) -> float:
        """One for both phases, so that the mass stays what it was."""
        is_liquid = self.fusion.fraction(start) > 0.5 and "density" in self._of_liquid
        if is_liquid and ("density" not in self._own or (self.liquid and self.liquid.density)):
            return self._of_liquid["density"].clamped(start)
        return self.curve("density").clamped(min(start, self.fusion.solidus))

    def storage(self, start: float, by_mass: bool = False) -> tuple[Curve, Fusion | None]:
        """The heat capacity of a unit of volume or of mass, and any latent heat that is in it."""
        if not self.melts:
            return self.curve("specific_heat" if by_mass else "heat_capacity"), None
        solid = self.curves.get("specific_heat")
        if solid is None or ("heat_capacity" in self.curves and "density" not in self.curves):
            solid = product_of(self.curve("heat_capacity"), self.curve("density"), -1)
        amount = 1.0 if by_mass else self._density(start)
        capacity = self.fusion.capacity(solid, self._of_liquid.get("specific_heat", solid))
        capacity = capacity._replace(values=tuple(amount * value for value in capacity.values))
        return capacity, self.fusion._replace(latent=amount * self.fusion.latent)

    def conductor(self) -> Curve:
        """The conductivity, in both phases."""
        solid = self.curve("conductivity")
        if not self.melts:
            return solid
        return self.fusion.joined(solid, self._of_liquid.get("conductivity", solid))

    def describe(self, temperature: float, *names: str) -> dict[str, Any]:
        if not self.melts:
            return super().describe(temperature, *names)
        shown = super().describe(min(temperature, self.fusion.middle), *names)
        return shown | {"latent_heat": self.fusion.latent}

    def describe_liquid(self, temperature: float) -> dict[str, Any]:
        at, curves = max(temperature, self.fusion.middle), self._of_liquid
        varies = not all(curve.is_constant for curve in curves.values())
        return ({"temperature": at} if varies else {}) | {
            n: c.clamped(at) for n, c in curves.items()
        }

    def cautions(self, first: float, last: float, *names: str) -> Iterator[Notice]:
        if not self.melts:
            yield from super().cautions(first, last, *names)
            return
        (low, high), fusion = sorted((first, last)), self.fusion
        if low < fusion.solidus:
            yield from super().cautions(low, min(high, fusion.solidus), *names)
        for name in ("conductivity", "specific_heat") if high > fusion.liquidus else ():
            if curve := self._of_liquid.get(name):
                subject = f"the table of the liquid's {name}"
                yield from beyond_table(subject, curve, max(low, fusion.liquidus), high, 0.0)
            elif not names or name in names:
                yield from super().cautions(max(low, fusion.liquidus), high, name)
        if not _USUAL_LATENT_HEATS[0] <= fusion.latent <= _USUAL_LATENT_HEATS[1]:
            message = (
                f"a latent heat of {figure(fusion.latent / 1e3)} kJ/kg is unlike any material's."
            )
            yield Notice("doubtful_property", f"{message} Water's is 333 kJ/kg. Check the unit.")
