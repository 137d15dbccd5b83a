"""Fills a tank, follows it in time, and says what it took."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from heatcalc.core.constants import ATMOSPHERE
from heatcalc.core.errors import CaseError, SolveError, errors_under
from heatcalc.core.result import Result
from heatcalc.core.wording import bar, celsius, figure
from heatcalc.core.working import Method, distinct
from heatcalc.physics.balance import HOTTEST
from heatcalc.physics.convection.vessel import Stirring
from heatcalc.physics.transient.batch import Batch, Moment
from heatcalc.properties.medium import Medium
from heatcalc.properties.saturation import saturation_of
from heatcalc.solvers.transient._tank_keys import FACES, SERVICES, Feed, Tank
from heatcalc.solvers.transient._tank_paths import FacePath, Filling, ServicePath
from heatcalc.solvers.transient._timing import Reading, extremes, history_times, report

_METHOD = Method("well-mixed", "(m c + C_vessel) dT/dt = Σ Q(T)", "integrated by LSODA")
_NEAR_BOILING = 0.5  # K; a rounded boiling point may be so far above the true one
_ROUNDED = 0.05  # K; likewise, for a freezing point
_OVERFULL = 1.02
_MUCH_BOILED = 0.25  # of the contents
_DAY = 86400.0


def _contents(case: Tank) -> Medium:
    pressure, start = case.pressure or ATMOSPHERE, case.initial_temperature
    boiling = case.fluid.limits(pressure).bubble
    if start == "saturated" and not boiling:
        text = f"the fluid has no known boiling point at {bar(pressure)}. Give a temperature."
        raise CaseError(text, key="initial_temperature")
    if boiling and (start == "saturated" or boiling < start < boiling + _NEAR_BOILING):
        start = boiling
    contents = Medium(case.fluid, start, case.pressure, "initial_temperature")
    if contents.phase in ("gas", "supercritical"):
        raise CaseError(
            f"this is no liquid at {celsius(start)} and {bar(pressure)}. Check `pressure`. For a "
            "space full of gas, use a `network`.",
            key="fluid",
        )
    contents.bulk.require("specific_heat", *(() if case.mass else ("density",)))
    return contents


def _filling(case: Tank) -> Filling:
    contents = _contents(case)
    density, room = contents.bulk.values.get("density"), case.section * (case.height or 0.0)
    mass = case.mass or (case.volume or room) * (density or 0.0)
    depth = mass / density / case.section if density and case.diameter else case.height
    if depth and case.height and depth > _OVERFULL * case.height:
        text = f"the contents would stand {figure(depth)} m deep, above the tank's height."
        raise CaseError(f"{text} Check the sizes.", key="mass" if case.mass else "volume")
    filling = Filling(contents, mass, depth, None)
    if (agitator := case.agitator) and case.diameter:
        sizes = agitator.diameter, agitator.speed, case.diameter, filling.required_depth("agitator")
        return filling._replace(stirring=Stirring(agitator.type, *sizes))
    return filling


class SolvedTank:
    def __init__(self, case: Tank) -> None:
        self.case, self.filling = case, (filling := _filling(case))
        self.contents = filling.contents
        self.services = [ServicePath(n, k, case, filling) for n, k in self._given(SERVICES)]
        self.faces = [FacePath(name, keys, case, filling) for name, keys in self._given(FACES)]
        self.paths: list[ServicePath | FacePath] = [*self.services, *self.faces]
        sources: dict[str, Callable[[float], float]] = {p.name: p.gain for p in self.paths}
        if case.heater is not None:
            sources["heater"] = lambda _: case.heater or 0.0
        if case.agitator and (power := case.agitator.power):
            sources["agitator"] = lambda _: power
        if case.feed:
            sources["feed"] = self._feed(case.feed)
        self.sources = sources
        self.batch = Batch(self.contents, filling.mass, self._metal(), list(sources.values()))
        self.boiling_from: Moment | None = None
        self.latent_heat = 0.0

    def _given(self, names: tuple[str, ...]) -> list[tuple[str, Any]]:
        return [(name, keys) for name in names if (keys := getattr(self.case, name))]

    def _feed(self, feed: Feed) -> Callable[[float], float]:
        with errors_under("feed"):
            fed = Medium(
                self.case.fluid, feed.inlet_temperature, self.case.pressure, "inlet_temperature"
            )
            if fed.phase != self.contents.phase:
                raise SolveError("the feed is no liquid at this.", key="inlet_temperature")
        return lambda now: feed.mass_flow * fed.mean_specific_heat(now) * (fed.temperature - now)

    def _metal(self) -> Callable[[float], float]:
        if not (vessel := self.case.vessel):
            return lambda _: 0.0
        with errors_under("vessel"):
            specific_heat = vessel.curve("specific_heat")
        return lambda now: vessel.mass * specific_heat.clamped(now)

    def _edge_in_words(self) -> str:
        edge, limits = self.batch.edge, self.contents.limits
        if edge == limits.bubble:
            return f"boil at {celsius(edge)}, at {bar(self.contents.pressure)}"
        if edge == limits.freezing:
            return f"freeze at {celsius(edge)}"
        return f"pass {celsius(edge)}, where their data end"

    def _to_target(self) -> list[Moment]:
        assert self.case.until
        batch, target = self.batch, self.case.until.among(("temperature", "mean_temperature"))
        slack = _NEAR_BOILING if batch.edge == self.contents.limits.bubble else _ROUNDED
        if 0 < math.copysign(1, batch.first_gain) * (target.value - batch.edge) < slack:
            target = target._replace(value=batch.edge)
        if not target.is_at(batch.initial):
            direction = 1 if batch.first_gain > 0 else -1
            target.require_within(batch.initial, batch.steady or direction * math.inf)
            if direction * (target.value - batch.edge) > 0:
                raise target.refusal(f"the contents {self._edge_in_words()}.")
        return batch.course((), target.value)

    def _to_time(self) -> list[Moment]:
        batch, times = self.batch, self.case.times
        moments = batch.course(times)
        last = moments[-1]
        if last.time < times[-1] and batch.is_at_edge(last.temperature):
            self._boil(last, times[-1])
        return moments + batch.held(last, sorted({*times, *history_times(times[-1], 10)}))

    def _boil(self, start: Moment, end: float) -> None:
        contents, batch = self.contents, self.batch
        latent = None
        if batch.edge == contents.limits.bubble == contents.limits.dew:
            latent = saturation_of(contents.fluid, contents.pressure, None).constants.get(
                "latent_heat"
            )
        if not latent or batch.edge == HOTTEST:
            text = f"after {figure(start.time)} s the contents would {self._edge_in_words()}."
            raise SolveError(
                f"{text} What follows is not covered. Give a shorter time.", key="time"
            )
        self.boiling_from, self.latent_heat = start, latent
        flow, fed = (
            batch.gain(batch.edge) / latent,
            self.case.feed.mass_flow if self.case.feed else 0,
        )
        if flow > fed and (dry := start.time + batch.mass / (flow - fed)) < end:
            text = f"the tank boils dry after {figure(dry)} s. Give a shorter time."
            raise SolveError(text, key="time")

    def _boiled(self, moment: Moment) -> float:
        if not (start := self.boiling_from) or moment.time <= start.time:
            return 0.0
        return (sum(moment.heats) - sum(start.heats)) / self.latent_heat

    def _read(self, moment: Moment) -> Reading:
        return {"time": moment.time, "temperature": moment.temperature, "heat": sum(moment.heats)}

    def result(self) -> Result:
        case = self.case
        moments = self._to_target() if case.until else self._to_time()
        by_time, last = {moment.time: moment for moment in moments}, moments[-1]
        asked = [last] if case.until else [by_time[time] for time in case.times]
        result = report(case, [*map(self._read, asked)], [*map(self._read, moments)])
        heats = dict(zip(self.sources, last.heats, strict=True))
        rates = {name: source(last.temperature) for name, source in self.sources.items()}
        steam = [(path.name, path.latent_heat) for path in self.services if path.latent_heat]
        first = {name: self.sources[name](self.batch.initial) for name, _ in steam}
        result.results |= {
            "steam_used": sum(heats[name] / latent for name, latent in steam) if steam else None,
            "initial_steam_flow": sum(first[n] / latent for n, latent in steam) if steam else None,
            "holding_loss": -sum(rates[path.name] for path in self.faces) if self.faces else None,
            **self._boil_off(result, last),
            "steady_temperature": self.batch.steady,
            "mass": self.filling.mass,
            **extremes((moment.temperature, moment.time) for moment in moments),
            "heats": heats,
            "heat_rates": rates,
        }
        result.methods.append(_METHOD)
        self._add_working(result, moments)
        return result

    def _boil_off(self, result: Result, last: Moment) -> dict[str, float]:
        if not (start := self.boiling_from):
            return {}
        mass, boiled = self.filling.mass, self._boiled(last)
        flow = self.batch.gain(last.temperature) / self.latent_heat
        if start.time:
            message = f"the contents {self._edge_in_words()}, from {figure(start.time)} s on."
            if self.batch.edge - self.batch.initial > 2:
                result.warn("may_boil", f"{message} The vapour is vented.")
            else:
                result.notes.append(message.capitalize())
        if boiled > _MUCH_BOILED * mass and not self.case.feed:
            message = (
                f"{figure(100 * boiled / mass)} % of the contents boil away, but every surface"
            )
            result.warn("falling_level", f"{message} is taken to stay covered.")
        return {
            "boil_off_flow": flow,
            "boil_off_per_day": flow * _DAY / mass,
            "boiled_mass": boiled,
        }

    def _add_working(self, result: Result, moments: list[Moment]) -> None:
        """It is shown for the start, where most heat passes, and doubted at the end too."""
        contents, first, last = self.contents, moments[0].temperature, moments[-1].temperature
        notices = contents.warnings(last)
        result.properties["fluid"] = contents.describe(contents.bulk)
        for path in self.paths:
            # Near its end a path passes no heat, and no formula's range matters.
            gains = [abs(path.gain(temperature)) for temperature in (first, last)]
            at_first, at_last = (path.working(temperature) for temperature in (first, last))
            for found, gain in zip((at_first, at_last), gains, strict=True):
                is_idle = gain < 0.05 * max(gains)
                notices += [w for w in found.warnings if not is_idle or w.code.startswith("may_")]
            shown = at_first if gains[0] >= gains[1] else at_last
            result.results |= shown.results
            result.parts |= shown.parts
            result.properties |= shown.properties
            result.notes += shown.notes
        if vessel := self.case.vessel:
            result.warn_all(vessel.cautions(first, last, "specific_heat"), "vessel")
        result.warn_all(distinct(notices))
        if result.parts:
            result.notes.append(
                "Each path's coefficients and temperatures are for the start or the end, "
                "whichever it passes more heat at."
            )
