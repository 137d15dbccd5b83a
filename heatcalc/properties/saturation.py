"""A liquid and its vapour at saturation: a named fluid, the user's own properties, or both."""

from __future__ import annotations

import math
from contextlib import suppress
from functools import cached_property, lru_cache

from heatcalc.core.constants import ATMOSPHERE
from heatcalc.core.errors import CaseError, SolveError
from heatcalc.core.roots import find_root
from heatcalc.core.wording import bar, celsius, figure
from heatcalc.core.working import SLIGHT, Notice
from heatcalc.properties.coolprop import PureFluid
from heatcalc.properties.fluid import Fluid
from heatcalc.properties.medium import own_property_warnings
from heatcalc.properties.named_values import (
    constant_override_warnings,
    doubt_warnings,
    override_warnings,
)
from heatcalc.properties.state import State

_CONSTANTS = ("latent_heat", "surface_tension", "vapor_density", "molar_mass", "critical_pressure")
_ANY_TEMPERATURE = 300.0  # K; at which constant properties are read when saturation is not given
_AGREEMENT = 0.5  # K; lets 1 bar stand beside 100 °C
_SLIGHT_GLIDE = 0.3  # K; R410A's is a third of this
_LEAST_GLIDE = 0.05  # K; an azeotrope's fitted dew and bubble lines differ by less
_NEAR_CRITICAL = 0.9  # of the critical pressure
_SMALL_STEP = 0.01  # K; below it, a difference of two saturation pressures is mostly rounding


class Saturation:
    """For a pure fluid or blend, either of `pressure` and `temperature` gives the other.

    For any other they are as the user gave them, and may be None. A blend's temperature is midway
    between its bubble and dew points.
    """

    def __init__(self, fluid: Fluid, pressure: float | None, temperature: float | None) -> None:
        self.fluid, self.pressure, self.temperature = fluid, pressure, temperature
        self.pure = fluid.substance if isinstance(fluid.substance, PureFluid) else None
        self.notes: list[str] = []
        self.glide: float | None = None
        if fluid.substance and pressure is None and temperature is None:
            self.pressure = ATMOSPHERE
            self.notes.append("With no pressure or saturation_temperature, the pressure is 1 atm.")
        self._own_only = Fluid(None, None, fluid.own)
        self._pressure = self.pressure or ATMOSPHERE  # at which properties are read
        self._bubble = self._dew = temperature or _ANY_TEMPERATURE
        if self.pure:
            self._settle(self.pure)
        elif temperature is None and not all(c.is_constant for c in fluid.own.values()):
            text = "this is missing, and the fluid's tables of properties need it."
            raise CaseError(text, key="saturation_temperature")
        self._middle = (self._bubble + self._dew) / 2
        self.constants = self._constants()

    def _settle(self, pure: PureFluid) -> None:
        pressure, temperature = self.pressure, self.temperature
        if pressure is not None:
            self._bubble, self._dew = _boiling_range(pure, pressure)
        if temperature is not None:
            if pressure is not None:
                self._compare(pure, pressure, temperature)
            if pressure is None or not self._bubble < temperature < self._dew:
                self._pressure = _saturation_pressure(pure, temperature)
                self._bubble, self._dew = _boiling_range(pure, self._pressure)
        self.pressure = pressure or self._pressure
        self.temperature = temperature or (self._bubble + self._dew) / 2
        if self._dew - self._bubble > _LEAST_GLIDE:
            self.glide = self._dew - self._bubble

    def _compare(self, pure: PureFluid, pressure: float, temperature: float) -> None:
        gap = max(self._bubble - temperature, temperature - self._dew)
        fact = f"{pure.name} at {bar(pressure)} is saturated at {celsius(self._bubble)}"
        if self._dew - self._bubble > _LEAST_GLIDE:
            fact += f" to {celsius(self._dew)}"
        if gap > min(_AGREEMENT, temperature / 100):
            raise CaseError(
                f"{fact}, not {celsius(temperature)}. Give only one of pressure and "
                "saturation_temperature: each fixes the other.",
                key="saturation_temperature",
            )
        if gap > _AGREEMENT / 10:
            self.notes.append(f"{fact}. The given {celsius(temperature)} is used.")

    def _constants(self) -> dict[str, float]:
        """What belongs to the saturation state and to neither phase's temperature."""
        found: dict[str, float | None] = {}
        if pure := self.pure:
            found["surface_tension"] = pure.surface_tension(self._pressure)
            enthalpy = pure.flash("PQ", self._pressure, 0).hmass()
            vapor = pure.flash("PQ", self._pressure, 1)
            found["latent_heat"], found["vapor_density"] = vapor.hmass() - enthalpy, vapor.rhomass()
            found["molar_mass"] = pure.molar_mass
            found["critical_pressure"] = pure.critical_pressure
            if vapor.hmass() - enthalpy < 1:
                raise _beyond(pure, "critical", bar(self._pressure), "pressure")
        self._named = {name: value for name, value in found.items() if value is not None}
        own = self.fluid.own
        found |= {name: own[name](self._middle) for name in _CONSTANTS if name in own}
        critical = found.get("critical_pressure")
        if self.pressure and critical and self.pressure >= critical:
            raise SolveError(
                f"{bar(self.pressure)} is not below the critical pressure, {bar(critical)}, so "
                "liquid and vapour are not distinct. Check both.",
                key="pressure",
            )
        return {name: value for name, value in found.items() if value is not None}

    def liquid(self, below: float = 0.0) -> State:
        """The liquid, `below` kelvin under saturation, and held at its freezing point."""
        temperature = min(self._middle - below, self._bubble)
        if self.pure:
            held = max(temperature, self.pure.triple_temperature)
            state = self.fluid.state(held, self._pressure, "liquid")
        else:
            state = self._own_only.state(temperature, self._pressure, "liquid")
            if self.fluid.substance and self.temperature:
                with suppress(SolveError):  # most fitted liquids' data end short of boiling
                    state = self.fluid.state(temperature, self._pressure, "liquid")
        if self.constants.get("vapor_density", 0.0) >= state.values.get("density", math.inf):
            text = "the vapour must be lighter than the liquid. Check density and vapor_density."
            raise CaseError(text, key="fluid")
        return state

    def vapor(self, above: float = 0.0) -> State:
        """The vapour, `above` kelvin over saturation, and held where its data end."""
        temperature = min(max(self._middle + above, self._dew), self.hottest_vapor)
        fluid = self.fluid if self.pure else self._own_only
        return fluid.state(temperature, self._pressure, "gas", "vapor_")

    @property
    def hottest_vapor(self) -> float:
        return max(self.pure.highest_temperature, self._dew) if self.pure else math.inf

    def superheat_enthalpy(self, superheat: float) -> float:
        """What a kilogram of vapour gives up in cooling to saturation."""
        if self.pure and "vapor_specific_heat" not in self.fluid.own:
            hot = self.pure.at(max(self._middle + superheat, self._dew), self._pressure, "gas")
            return float(hot.hmass() - self.pure.at(self._dew, self._pressure, "gas").hmass())
        if specific_heat := self.vapor(superheat / 2).values.get("specific_heat"):
            return specific_heat * superheat
        raise CaseError("superheated vapour needs vapor_specific_heat. Add it.", key="fluid")

    def pressure_rise(self, superheat: float) -> float:
        """How much higher the saturation pressure is at a wall, up to the critical pressure."""
        if superheat < _SMALL_STEP:
            return self.pressure_rise(_SMALL_STEP) * superheat / _SMALL_STEP
        cold, hot = self._bubble, self._bubble + superheat
        if self.pure:
            return _bubble_pressure(self.pure, hot) - self._pressure
        # Clapeyron's slope, continued with ln p straight in 1/T.
        swelling = 1 / self.constants["vapor_density"] - 1 / self.liquid().density
        exponent = self.constants["latent_heat"] / (self._pressure * swelling)
        return self._pressure * math.expm1(exponent * (1 - cold / hot))

    @cached_property
    def warnings(self) -> list[Notice]:
        notices = own_property_warnings(self.fluid, self._middle) if self.fluid.own else []
        notices += self._named_property_warnings()
        if self.glide:
            message = (
                f"{self.fluid.name} is a zeotropic blend, with a glide of {figure(self.glide)} K "
                f"from {celsius(self._bubble)} to {celsius(self._dew)}. It is treated as a pure "
                "fluid. Diffusion between its components lowers h, more so with a wide glide."
            )
            notices.append(
                Notice("zeotropic_blend" if self.glide > _SLIGHT_GLIDE else SLIGHT, message)
            )
        critical = self.constants.get("critical_pressure", math.inf)
        if self.pressure and self.pressure > _NEAR_CRITICAL * critical:
            message = (
                f"the pressure is {figure(100 * self.pressure / critical)} % of the critical, "
                "where properties change steeply and the correlations can be far out."
            )
            notices.append(Notice("near_critical", message))
        return notices

    def _named_property_warnings(self) -> list[Notice]:
        fluid, pressure, bubble, dew = self.fluid, self._pressure, self._bubble, self._dew
        notices = doubt_warnings(fluid, "liquid", bubble, bubble)
        notices += doubt_warnings(fluid, "gas", dew, dew, "vapor_")
        if fluid.own and fluid.substance and self.temperature:
            notices += override_warnings(fluid, "liquid", pressure, [bubble])
        if fluid.own and self.pure:
            constants = {name: self._named.get(name) for name in _CONSTANTS}
            del constants["vapor_density"]  # it is one of the vapour's
            notices += override_warnings(fluid, "gas", pressure, [dew], "vapor_")
            notices += constant_override_warnings(fluid, self._middle, constants)
        return notices


@lru_cache(maxsize=256)
def saturation_of(fluid: Fluid, pressure: float | None, temperature: float | None) -> Saturation:
    """Errors name the keys `pressure`, `saturation_temperature` and `fluid`."""
    return Saturation(fluid, pressure, temperature)


def _boiling_range(pure: PureFluid, pressure: float) -> tuple[float, float]:
    if pressure >= pure.critical_pressure:
        raise _beyond(pure, "critical", bar(pressure), "pressure")
    if pressure < pure.triple_pressure * (1 - 1e-3):  # the tabulated triple point is rounded
        raise _beyond(pure, "triple", bar(pressure), "pressure")
    bubble = pure.flash("PQ", pressure, 0).T()
    return bubble, max(bubble, pure.flash("PQ", pressure, 1).T())


def _bubble_pressure(pure: PureFluid, temperature: float) -> float:
    if temperature >= pure.critical_temperature:
        return pure.critical_pressure
    return float(pure.flash("QT", 0, temperature).p())


def dew_pressure(pure: PureFluid, temperature: float) -> float:
    """At which a vapour starts to condense. Errors name the key `saturation_temperature`."""
    if temperature >= pure.critical_temperature:
        raise _beyond(pure, "critical", celsius(temperature), "saturation_temperature")
    if temperature < pure.triple_temperature - 1e-6:
        raise _beyond(pure, "triple", celsius(temperature), "saturation_temperature")
    return float(pure.flash("QT", 1, temperature).p())


def _saturation_pressure(pure: PureFluid, temperature: float) -> float:
    """For a blend, that whose glide has this temperature at its middle."""
    dew, bubble = dew_pressure(pure, temperature), _bubble_pressure(pure, temperature)
    if dew >= bubble * (1 - 1e-6):
        return bubble
    return find_root(lambda p: sum(_boiling_range(pure, p)) / 2 - temperature, dew, bubble)


def _beyond(pure: PureFluid, point: str, given: str, key: str) -> SolveError:
    if point == "triple" and not pure.has_triple_point:
        end = f"{celsius(pure.triple_temperature)} and {bar(pure.triple_pressure)}"
        text = f"{given} is below the data for {pure.name}, which end at {end}. Check {key}."
        return SolveError(text, key=key)
    if point == "critical":
        side, reason = "at or above", "liquid and vapour are not distinct"
        temperature, pressure = pure.critical_temperature, pure.critical_pressure
    else:
        side, reason = "below", "there is no liquid"
        temperature, pressure = pure.triple_temperature, pure.triple_pressure
    return SolveError(
        f"{given} is {side} the {point} point of {pure.name} ({celsius(temperature)}, "
        f"{bar(pressure)}), where {reason}, so nothing boils or condenses. Check {key}.",
        key=key,
    )
