"""The keys of one surface that emits, and that a source may shine on."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from heatcalc.case.containers import Either, ListOf, has_quantity_keys
from heatcalc.case.readers import (
    Context,
    Quantity,
    Reader,
    Schema,
    angle,
    fraction,
    non_negative,
    positive,
    temperature,
)
from heatcalc.case.records import AtMostOne, Block, Needs, Record, all_of, key
from heatcalc.case.spectral import (
    SPECTRAL_EMISSIVITY,
    WAVELENGTH,
    ByWavelength,
    SourceTemperature,
    read_rows,
)
from heatcalc.case.tree import Node
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.wording import figure, listing
from heatcalc.physics.spectrum import SpectralFlux, Steps, combined

SPECTRAL_POWER = d.Dimension("spectral emissive power", "W/m^3", "W/(m^2*um)", "Btu/(h*ft^2*um)")
INTENSITY = d.Dimension("intensity", "W/(m^2*sr)", "W/(m^2*sr)", "Btu/(h*ft^2*sr)")
_FROM_NORMAL = angle(0, 90)
_ROUNDING = 1e-6


class _Table(Reader[Any]):
    def __init__(self, made: Any, places: Quantity, values: Quantity, description: str) -> None:
        self.made, self.places, self.values, self.description = made, places, values, description

    def read(self, node: Node, context: Context) -> Any:
        places, values = read_rows(node, self.places, self.values, context)
        if self.made is Steps and places[0]:
            raise CaseError("each value holds from its angle on, so start with `0 deg`.")
        if self.made is SpectralFlux and len(places) < 2:
            raise CaseError("this is linear between its rows, so give at least two.")
        return self.made(places, values)

    def suits(self, node: Node) -> bool:
        return has_quantity_keys(node)

    def describe(self) -> str:
        return self.description

    def schema(self) -> Schema:
        return {"type": "object"}


_SPECTRUM = _Table(
    SpectralFlux, non_negative(WAVELENGTH), non_negative(SPECTRAL_POWER), "a table by wavelength"
)


class Receiver(Record):
    area: float = key(positive(d.AREA), "which is small beside the distance squared")
    distance: float = key(positive(d.LENGTH), "from the emitter")
    angle: float = key(_FROM_NORMAL, "between its normal and the way to the emitter", default=0.0)


class RadiantSurface(Record):
    temperature: float | None = key(temperature(), "of the surface", default=None)
    intensity: float | None = key(positive(INTENSITY), "in place of that", default=None)
    band: tuple[float, ...] | None = key(
        ListOf(non_negative(WAVELENGTH), 2, 2), "the shortest and longest wavelength", default=None
    )
    wavelength: float | None = key(positive(WAVELENGTH), "for one spectral value", default=None)
    emissivity: Any = key(SPECTRAL_EMISSIVITY, "1 if no share is given", default=None)
    absorptivity: Any = key(ByWavelength(fraction()), "steps serve as emissivity too", default=None)
    transmissivity: Any = key(ByWavelength(fraction(), 0.0), "0 if absent", default=None)
    reflectivity: Any = key(ByWavelength(fraction()), "the rest, if absent", default=None)
    directional_emissivity: Steps | None = key(
        _Table(Steps, _FROM_NORMAL, fraction(), "steps by the angle from the normal"),
        "of a grey surface that is not diffuse",
        default=None,
    )
    area: float | None = key(positive(d.AREA), "of the surface", default=None)
    source_temperature: float | None = key(
        SourceTemperature(), "of the black body that shines on it", default=None
    )
    irradiation: Any = key(
        Either(_SPECTRUM, non_negative(d.HEAT_FLUX)), "that falls on it", default=None
    )
    surroundings_temperature: float | None = key(
        non_negative(d.TEMPERATURE), "of large ones, which shine on it too", default=None
    )
    angle: float | None = key(_FROM_NORMAL, "from the normal, for the intensity", default=None)
    angles: tuple[float, ...] | None = key(
        ListOf(_FROM_NORMAL, 2, 2), "from the normal, between which `band` is counted", default=None
    )
    receiver: Receiver | None = key(Block(Receiver), "a small surface at `angle`", default=None)

    rules = all_of(
        AtMostOne("temperature", "intensity"),
        AtMostOne("emissivity", "directional_emissivity"),
        *(Needs(name, "temperature") for name in ("band", "wavelength", "angles")),
        *(Needs(name, "temperature", "intensity") for name in ("angle", "receiver")),
        Needs("receiver", "area"),
    )

    def check(self) -> Iterator[Problem]:
        for name, unit in (("band", "wavelength must be shorter"), ("angles", "must be smaller")):
            if (ends := getattr(self, name)) and ends[0] >= ends[1]:
                yield Problem(name, f"the first {unit} than the second.")
        sources = (self.source_temperature, self.irradiation, self.surroundings_temperature)
        if not (self.temperature or self.intensity) and all(each is None for each in sources):
            text = "this is missing. Give it, or a source_temperature or irradiation."
            yield Problem("temperature", text)
        if isinstance(self.irradiation, SpectralFlux) and self.source_temperature:
            text = "the table of irradiation is the source's spectrum. Remove one of them."
            yield Problem("source_temperature", text)
        if isinstance(self.emissivity, Steps) and isinstance(self.absorptivity, Steps):
            text = "at each wavelength this equals the emissivity, by Kirchhoff's law. Give one."
            yield Problem("absorptivity", text)
        yield from self._excess_shares()

    def _excess_shares(self) -> Iterator[Problem]:
        taken = "emissivity" if self.absorptivity is None else "absorptivity"
        names = [
            n for n in (taken, "transmissivity", "reflectivity") if getattr(self, n) is not None
        ]
        whole = combined(lambda *shares: sum(shares), *(Steps.of(getattr(self, n)) for n in names))
        for start, total in zip(*whole, strict=True):
            if total > 1 + _ROUNDING or (len(names) == 3 and total < 1 - _ROUNDING):
                where = f" from {figure(1e6 * start)} um" * bool(whole.starts[1:])
                text = (
                    f"{listing(names)} sum to {figure(total)}{where}. What is absorbed, passed and "
                    "reflected must sum to 1."
                )
                yield Problem(names[-1], text)
                return

    @cached_property
    def passed(self) -> Steps:
        return Steps.of(self.transmissivity or 0.0)

    @cached_property
    def emitting(self) -> Steps | None:
        """The emissivity, if the shares that are given settle it."""
        if directional := self.directional_emissivity:
            return Steps.of(directional.weighted(cone_share, 0.0, math.pi / 2))
        if self.emissivity is not None:
            return Steps.of(self.emissivity)
        if self.absorptivity is not None:
            return Steps.of(self.absorptivity)
        if self.reflectivity is not None:
            return combined(
                lambda a, b: max(1 - a - b, 0.0), Steps.of(self.reflectivity), self.passed
            )
        return Steps.of(1.0) if self.transmissivity is None else None

    @property
    def absorbing(self) -> Steps | None:
        return self.emitting if self.absorptivity is None else Steps.of(self.absorptivity)


def cone_share(least: float, most: float) -> float:
    """Of diffuse emission, between two angles from the normal."""
    return math.sin(most) ** 2 - math.sin(least) ** 2
