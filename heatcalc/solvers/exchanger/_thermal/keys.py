"""The keys of a stream."""

from __future__ import annotations

from typing import ClassVar

from heatcalc.case.fluid import FLUID
from heatcalc.case.readers import fraction, non_negative, positive, temperature
from heatcalc.case.records import AtMostOne, Needs, Record, all_of, key
from heatcalc.core import dimensions as d
from heatcalc.properties.fluid import Fluid


class SinglePhaseStream(Record):
    fluid: Fluid | None = key(FLUID, "`water` and `steam` describe the inlet", default=None)
    pressure: float | None = key(positive(d.PRESSURE), "1 atm if not given", default=None)
    mass_flow: float | None = key(positive(d.MASS_FLOW), "of the whole stream", default=None)
    volume_flow: float | None = key(positive(d.VOLUME_FLOW), "at the inlet state", default=None)
    inlet_temperature: float | None = key(temperature(), "of the bulk", default=None)
    outlet_temperature: float | None = key(temperature(), "of the mixed bulk", default=None)
    fouling: float = key(non_negative(d.AREA_RESISTANCE), "on its own surface", default=0.0)

    rules = all_of(
        AtMostOne("mass_flow", "volume_flow"),
        Needs("mass_flow", "fluid"),
        Needs("volume_flow", "fluid"),
        Needs("pressure", "fluid"),
    )


class StreamKeys(SinglePhaseStream):
    saturation_temperature: float | None = key(
        temperature(), "at which it condenses or boils; a blend's dew point", default=None
    )
    inlet_quality: float | None = key(fraction(), "the vapour's share by mass", default=None)
    outlet_quality: float | None = key(fraction(), "the vapour's share by mass", default=None)

    advice: ClassVar = {
        word: f"Write `outlet_temperature: ...`, as the saturation temperature {sign} the {word}. "
        "Or leave it out, and a rating finds the outlet."
        for word, sign in (("superheat", "plus"), ("subcooling", "less"))
    }
    rules = all_of(
        AtMostOne("inlet_temperature", "inlet_quality"),
        AtMostOne("outlet_temperature", "outlet_quality"),
    )


class CoefficientByPhase(Record):
    liquid: float | None = key(positive(d.COEFFICIENT), "where it is all liquid", default=None)
    two_phase: float | None = key(
        positive(d.COEFFICIENT), "where it condenses or boils", default=None
    )
    gas: float | None = key(positive(d.COEFFICIENT), "where it is all vapour", default=None)
