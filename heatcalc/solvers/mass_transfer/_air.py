"""The keys that describe humid air, and its state from any two of them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from heatcalc.case.readers import Context, Quantity, non_negative, signed, temperature
from heatcalc.case.records import AtMostOne, Record, all_of, key
from heatcalc.case.tree import Node
from heatcalc.core import dimensions as d
from heatcalc.core.constants import ATMOSPHERE
from heatcalc.core.errors import CaseError, Problem, errors_under
from heatcalc.core.result import Output, Result
from heatcalc.core.roots import find_root
from heatcalc.core.wording import bar, celsius, figure, listing
from heatcalc.properties import humid_air as model
from heatcalc.properties.humid_air import HumidAir

HUMIDITY_RATIO = d.Dimension("humidity ratio", "kg/kg", "g/kg", "lb/lb")
AIR_OUTPUTS = {
    "humidity_ratio": Output(HUMIDITY_RATIO, "vapour per dry air, by mass"),
    "relative_humidity": Output(d.FRACTION, "over ice below 0.01 °C"),
    "dew_point": Output(d.TEMPERATURE, "the frost point below 0.01 °C"),
}

_MOISTURE = ("humidity_ratio", "dew_point", "vapor_pressure")  # each fixes the others
PROPERTIES = (
    "air_temperature",
    *_MOISTURE,
    "relative_humidity",
    "wet_bulb_temperature",
    "enthalpy",
)
_ROUNDING = 1e-7  # of relative humidity
_ENTHALPY_ROUNDING = 1e-4  # J/kg


class _RelativeHumidity(Quantity):
    def read(self, node: Node, context: Context) -> float:
        try:
            return super().read(node, context)
        except CaseError as error:
            if Quantity(d.FRACTION).read(node, Context()) <= 1:
                raise
            reason = "Air cannot hold vapour above saturation, which is 100 %."
            raise CaseError(f"{error.problems[0].text} {reason}") from None


RELATIVE_HUMIDITY = _RelativeHumidity(d.FRACTION, 0.0, 1.0)


class TwoProperties:
    """With `alone`, that one property may stand by itself. The key `unless` lifts the rule."""

    def __init__(self, alone: str | None = None, unless: str | None = None) -> None:
        self.alone, self.unless = alone, unless

    def problems(self, given: Mapping[str, Any]) -> Iterator[Problem]:
        present = [name for name in PROPERTIES if name in given]
        if self.unless in given and len(present) < 3:
            return
        if len(present) > 2:
            yield Problem(present[-1], f"{listing(present)} are too many. Give only two.")
        elif len(present) < 2 and present != [self.alone]:
            missing = "relative_humidity" if "air_temperature" in given else "air_temperature"
            yield Problem(missing, f"this is missing. {self.describe()}")

    def describe(self) -> str:
        or_alone = f", or {self.alone} alone" if self.alone else ""
        return f"Give two of {listing(PROPERTIES)}{or_alone}."


class Air(Record):
    """A subclass adds a TwoProperties rule."""

    air_temperature: float | None = key(temperature(), "the dry bulb", default=None)
    relative_humidity: float | None = key(RELATIVE_HUMIDITY, "100 % is saturation", default=None)
    wet_bulb_temperature: float | None = key(temperature(), "thermodynamic", default=None)
    dew_point: float | None = key(temperature(), "the frost point below 0.01 °C", default=None)
    humidity_ratio: float | None = key(
        non_negative(HUMIDITY_RATIO), "vapour per dry air, such as 8 g/kg", default=None
    )
    vapor_pressure: float | None = key(non_negative(d.PRESSURE), "partial", default=None)
    enthalpy: float | None = key(
        signed(d.SPECIFIC_ENERGY), "per dry air, from 0 °C in any units", default=None
    )
    pressure: float = key(
        Quantity(d.PRESSURE, model.LOWEST_PRESSURE, model.HIGHEST_PRESSURE),
        "of the air with its vapour",
        default=ATMOSPHERE,
    )

    rules = all_of(AtMostOne(*_MOISTURE))

    @property
    def given(self) -> list[str]:
        return [name for name in PROPERTIES if getattr(self, name) is not None]

    def air(self, result: Result) -> HumidAir:
        """The state. Doubts about it go to `result`."""
        if self.air_temperature:
            with errors_under("air_temperature"):
                model.require_covered(self.air_temperature, self.pressure)
        if self.wet_bulb_temperature:
            with errors_under("wet_bulb_temperature"):
                HumidAir.saturated(self.wet_bulb_temperature, self.pressure)
        air = self._find()
        if air.relative_humidity > 1 + _ROUNDING:
            most = HumidAir.saturated(air.temperature, self.pressure).humidity_ratio
            raise CaseError(
                f"this is above saturation: air at {celsius(air.temperature)} holds at most "
                f"{figure(1000 * most)} g/kg, and this means {figure(1000 * air.humidity_ratio)}.",
                key=self.given[-1],
            )
        if self.given == ["wet_bulb_temperature", "enthalpy"]:
            message = (
                "lines of constant wet bulb and enthalpy are nearly parallel, so rounding either "
                "moves the state far. Give another pair."
            )
            result.warn("ill_conditioned", message)
        return air

    def _find(self) -> HumidAir:
        pressure, dry_bulb, humidity = self.pressure, self.air_temperature, self.relative_humidity
        wettest = model.WETTEST * pressure
        vapor = self._vapor_pressure()
        if vapor is not None and vapor > wettest:
            raise CaseError(
                f"this means {bar(vapor)} of vapour in a whole pressure of {bar(pressure)}, which "
                "is steam, or above saturation. Check its unit, and `pressure`.",
                key=self.given[-1],
            )
        if dry_bulb and vapor is not None:
            return HumidAir(dry_bulb, vapor, pressure)
        if dry_bulb:
            most = min(model.saturation_pressure(dry_bulb, pressure), wettest)
            return self._along(lambda p: HumidAir(dry_bulb, p, pressure), 0.0, most)
        if vapor is not None and humidity is not None:
            return self._from_two_humidities(vapor, humidity)
        if vapor is not None:
            dew = model.saturation_temperature(vapor, pressure) or model.COLDEST
            return self._along(lambda t: HumidAir(t, vapor, pressure), dew, model.HOTTEST)
        if humidity is None:
            return self._from_wet_bulb_and_enthalpy()

        def at_humidity(t: float) -> HumidAir:
            return HumidAir(t, humidity * model.saturation_pressure(t, pressure), pressure)

        hottest = model.HOTTEST
        if at_humidity(hottest).vapor_pressure > wettest:
            hottest = model.saturation_temperature(wettest / humidity, pressure) or hottest
        return self._along(at_humidity, model.COLDEST, hottest)

    def _vapor_pressure(self) -> float | None:
        if self.humidity_ratio is not None:
            return model.vapor_pressure_of(self.humidity_ratio, self.pressure)
        if self.dew_point:
            with errors_under("dew_point"):
                return model.saturation_pressure(self.dew_point, self.pressure)
        if self.air_temperature and self.relative_humidity is not None:
            saturation = model.saturation_pressure(self.air_temperature, self.pressure)
            return self.relative_humidity * saturation
        return self.vapor_pressure

    def _surplus(self, air: HumidAir) -> float:
        """Of enthalpy, over the given wet bulb's or the given enthalpy."""
        if self.wet_bulb_temperature:
            return air.saturation_surplus(self.wet_bulb_temperature)
        return air.enthalpy - (self.enthalpy or 0.0)

    def _along(self, air_at: Callable[[float], HumidAir], low: float, high: float) -> HumidAir:
        """The state with no surplus, on a line along which enthalpy rises."""
        ends = air_at(low), air_at(high)
        least, most = map(self._surplus, ends)
        if least < -_ENTHALPY_ROUNDING and most > _ENTHALPY_ROUNDING:
            return air_at(find_root(lambda x: self._surplus(air_at(x)), low, high))
        nearest, miss = (ends[0], least) if abs(least) < abs(most) else (ends[1], most)
        if abs(miss) <= _ENTHALPY_ROUNDING:
            return nearest
        raise self._impossible(nearest)

    def _from_two_humidities(self, vapor: float, humidity: float) -> HumidAir:
        highest = model.saturation_pressure(model.HOTTEST, self.pressure)
        if 0 < vapor < humidity * highest and (
            found := model.saturation_temperature(vapor / humidity, self.pressure)
        ):
            return HumidAir(found, vapor, self.pressure)
        raise self._impossible()

    def _from_wet_bulb_and_enthalpy(self) -> HumidAir:
        bulb, pressure = self.wet_bulb_temperature or 0.0, self.pressure
        saturated = HumidAir.saturated(bulb, pressure)
        if self.enthalpy is None:
            return saturated
        water = model.condensate_enthalpy(bulb, pressure)
        ratio = saturated.humidity_ratio - (saturated.enthalpy - self.enthalpy) / water
        if ratio < 0:
            raise self._impossible(HumidAir(bulb, 0.0, pressure))
        if ratio > saturated.humidity_ratio * (1 + _ROUNDING):
            raise self._impossible(saturated)
        vapor = model.vapor_pressure_of(ratio, pressure)
        return self._along(lambda t: HumidAir(t, vapor, pressure), bulb - 1, model.HOTTEST)

    def _impossible(self, nearest: HumidAir | None = None) -> CaseError:
        reason = (
            f"no air from {celsius(model.COLDEST)} to {celsius(model.HOTTEST)} has both, or they "
            "do not fix one state"
        )
        if nearest and nearest.relative_humidity >= 1 - _ROUNDING:
            reason = "the air would be above saturation"
        elif nearest and nearest.vapor_pressure == 0 and self.given[0] not in _MOISTURE:
            reason = "the air would have to hold less than no vapour"
        return CaseError(f"with this and {self.given[0]}, {reason}. Check them.", self.given[-1])


def air_properties(air: HumidAir) -> dict[str, Any]:
    """An entry for a result's `properties`."""
    return {
        "temperature": air.temperature,
        "pressure": air.pressure,
        "relative_humidity": min(air.relative_humidity, 1.0),
        "humidity_ratio": air.humidity_ratio,
        "enthalpy": air.enthalpy,
    }


def note_ice(result: Result, air: HumidAir) -> None:
    if air.temperature < model.TRIPLE_POINT - 0.011:
        result.notes.append(
            "Below 0 °C relative humidity is over ice. Weather reports give it over water."
        )
