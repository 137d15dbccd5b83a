"""A surface as a link: its wall is the first node, and its fluid the second."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from typing import Any

from heatcalc.case.records import build
from heatcalc.core.errors import CaseError, HeatcalcError, errors_under
from heatcalc.core.result import Result
from heatcalc.core.wording import bar, celsius
from heatcalc.core.working import Notice
from heatcalc.physics.network.edges import InTime, Law, OnArea, Radiating
from heatcalc.physics.signals import Signal, scaled
from heatcalc.physics.spectrum import SpectralRadiation, Steps
from heatcalc.physics.stream import overdrawn
from heatcalc.properties.coolprop import PureFluid
from heatcalc.properties.saturation import saturation_of
from heatcalc.solvers.boundary import FaceSizes
from heatcalc.solvers.network._link_keys import OF_A_SURFACE, NetworkLink
from heatcalc.solvers.network._model import LinkModel, first_solved
from heatcalc.solvers.place import Place
from heatcalc.solvers.placed_boundary import SAME_SATURATION, PlacedBoundary
from heatcalc.solvers.saturated import vapor_pressure
from heatcalc.solvers.varying_boundary import VaryingBoundary

_STAND_IN = 300.0  # K; for the fluid's temperature, until its node gives that
_TRICKLE = 1e-8  # W/(m² K), on a dry wall; it keeps a search going toward saturation
_OF_ITS_OWN_SIZE = ("heat_rate", "area", "condensate_flow", "vapor_flow")


class _Face(FaceSizes, VaryingBoundary):
    pass


class SurfaceLink(LinkModel, Law):
    """Condensation with no `area` is a case by itself, whose vapour is the warmer node."""

    may_jump = True

    def __init__(self, key: str, link: NetworkLink, levels: Sequence[float]) -> None:
        self.key, self.link = key, link
        self.is_either_way = bool(link.condensation) and not link.area
        self._placed = lru_cache(maxsize=8)(self._place)
        with errors_under(key):
            self.keys = keys = self._boundary_keys()
        self.has_working = bool(keys.nested)
        self.area = area = link.area or self._own_area(levels)
        h = scaled(keys.fixed_h, area)
        super().__init__(self if keys.nested else InTime(h) if isinstance(h, Signal) else h)
        if keys.emissivity and not keys.boiling:
            is_grey = not isinstance(keys.emissivity, Steps)
            self.radiating = (
                Radiating(keys.emissivity * area)
                if is_grey
                else OnArea(SpectralRadiation(keys.emissivity), area)
            )
            self.surroundings = keys.surroundings_temperature
        fluxes = (link.heat_flux, area), (link.irradiation, area * keys.absorbed_share)
        self.absorbed = [scaled(flux, factor) for flux, factor in fluxes if flux is not None]

    def _boundary_keys(self) -> _Face:
        link = self.link
        given = link.given(*OF_A_SURFACE, "height", "length", "width")
        if link.given("h", "surface_resistance", "convection", "boiling", "condensation", "fluid"):
            given["fluid_temperature"] = _STAND_IN
        elif link.surroundings_temperature is not None:
            text = "with no film, `to` is the surroundings. Remove this."
            raise CaseError(text, key="surroundings_temperature")
        else:
            given["surroundings_temperature"] = None
        if link.orientation == "horizontal" and not link.diameter and link.shape in (None, "plate"):
            raise CaseError("a level face looks `up` or `down`. Give one of those.", "orientation")
        self.stated: Any = None
        for name, nested in link.given("h", "convection", "boiling", "condensation").items():
            own = dict(getattr(nested, "given", {}))
            for supplied in own.keys() & {
                "fluid_temperature",
                "inlet_temperature",
                "saturation_temperature",
            }:
                raise CaseError("a link takes this from `to`. Remove it.", key=f"{name}.{supplied}")
            is_pure = isinstance(getattr(own.get("fluid"), "substance", None), PureFluid)
            if name in ("boiling", "condensation") and is_pure and "pressure" in own:
                pressure = vapor_pressure(own.pop("pressure"), own.get("air_fraction"))
                self.stated = saturation_of(own["fluid"], pressure, None)
                given[name] = nested._replace(given=own)
        return build(_Face, given)

    def _own_area(self, levels: Sequence[float]) -> float:
        area = None
        if self.keys.nested:
            part, _ = first_solved(lambda a, b: self._part(a, b, 0.0), levels)
            area = part.results.get("area")
        if not area:
            raise CaseError(
                "this is missing. Give the area of the surface.", key=f"{self.key}.area"
            )
        return area

    def setting(self, time: float) -> Hashable:
        velocity = self.keys.velocity
        return velocity(time) if isinstance(velocity, Signal) else velocity

    def _place(self, fluid: float, velocity: Hashable) -> PlacedBoundary:
        link = self.link
        shape = link.shape or ("cylinder" if link.diameter else "plate")
        body = {
            "shape": shape,
            "diameter": link.diameter,
            "area": link.area if shape == "plate" else None,
        }
        # What varies besides is not the film's concern.
        values = {"heat_flux": None, "irradiation": None, "surroundings_temperature": None}
        keys = self.keys.having(values | {"fluid_temperature": fluid, "velocity": velocity})
        return PlacedBoundary(keys, Place(body=body), self.key)

    def _as_typed(self, error: HeatcalcError) -> HeatcalcError:
        own = f"{self.key}.fluid_temperature"
        return type(error)(
            p._replace(key=f"{self.key}.to") if p.key == own else p for p in error.problems
        )

    def _wall_and_fluid(self, first: float, second: float) -> tuple[float, float]:
        return (second, first) if self.is_either_way and first > second else (first, second)

    def conductance(self, first: float, second: float, time: float) -> float:
        wall, fluid = self._wall_and_fluid(first, second)
        try:
            boundary = self._placed(
                _STAND_IN if self.keys.convection else fluid, self.setting(time)
            )
            if boundary.is_dry(wall, 1e-12):
                return _TRICKLE * self.area
            return self.area * boundary.film(wall, fluid).h
        except HeatcalcError as error:
            raise self._as_typed(error) from None

    def turns(self, second: float, time: float) -> Sequence[float]:
        if self.keys.convection:
            return self._placed(_STAND_IN, self.setting(time)).stops
        if not self.keys.boiling:
            return ()
        try:
            film = self._placed(second, None).film(second + 1.0, second)
        except HeatcalcError:
            return ()
        return [second + superheat for superheat in film.turns]

    def _part(self, first: float, second: float, time: float) -> Result:
        wall, fluid = self._wall_and_fluid(first, second)
        try:
            part = self._placed(fluid, self.setting(time)).working(wall)
        except HeatcalcError as error:
            raise self._as_typed(error) from None
        assert part
        return part

    def _is_dry(self, first: float, second: float) -> bool:
        wall, fluid = self._wall_and_fluid(first, second)
        return (
            wall <= fluid if self.keys.boiling else bool(self.keys.condensation) and wall >= fluid
        )

    def working(self, first: float, second: float, time: float) -> Result | None:
        if self._is_dry(first, second):
            return None
        part = self._part(first, second, time)
        if not self.is_fed:  # a stream's node keeps its own balance
            advice = "Feed the node `to` with a stream link."
            part.warn_all(overdrawn(part.supply, part.results["h"], self.area, advice))
        for name in _OF_ITS_OWN_SIZE if self.link.area else ():
            part.results.pop(name, None)
        return part

    def doubts(self, first: float, second: float, time: float) -> Iterator[Notice]:
        wall, fluid = self._wall_and_fluid(first, second)
        if self._is_dry(first, second) and wall != fluid:
            side, happens = ("below", "boils") if self.keys.boiling else ("above", "condenses")
            message = (
                f"the wall, `from`, is {side} the saturation temperature of `to`, so nothing "
                f"{happens} and no heat passes. Convection without a change of phase is left out."
            )
            yield Notice("no_phase_change", message)
        if self.stated and abs(self.stated.temperature - fluid) > SAME_SATURATION:
            message = (
                f"at {bar(self.stated.pressure)} saturation is at "
                f"{celsius(self.stated.temperature)}, but the fluid's node is at {celsius(fluid)}, "
                "which is used. Check the pressure."
            )
            yield Notice("not_saturated", message)

    def notes(self, part: Result) -> Iterator[str]:
        if self.keys.convection and self.is_alone:
            yield from self._placed(_STAND_IN, self.setting(0.0)).omissions("", part)
        if self.is_either_way:
            yield "the warmer node is taken as the vapour."
