"""The heat balance of a wall: its flux from its temperature, or the reverse."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar

from heatcalc.case.readers import Choice, positive, signed, temperature
from heatcalc.case.records import AtMostOne, Needs, Record, all_of, key
from heatcalc.case.spectral import SPECTRAL_EMISSIVITY
from heatcalc.core.dimensions import HEAT_FLUX, PRESSURE
from heatcalc.core.errors import SolveError
from heatcalc.core.result import Result
from heatcalc.core.wording import celsius
from heatcalc.physics.balance import NoBalance
from heatcalc.physics.boundary import Boundary
from heatcalc.physics.convection.film import ConvectiveFilm
from heatcalc.physics.link import Convection, Radiation
from heatcalc.physics.spectrum import radiation_of

FilmAt = Callable[[Any], ConvectiveFilm]  # takes the wall temperature, which may be None
Misses = Callable[[Any], Iterable[str]]  # of the film at the answer: see ConvectiveFilm.show


class WallCondition(Record):
    pressure: float | None = key(positive(PRESSURE), "of the fluid; 1 atm if absent", default=None)
    wall_temperature: float | None = key(temperature(), "of the surface", default=None)
    heat_flux: float | None = key(
        signed(HEAT_FLUX), "from wall to fluid; finds the wall temperature", default=None
    )

    rules = all_of(AtMostOne("wall_temperature", "heat_flux"))

    def ambient(self) -> Ambient:
        raise NotImplementedError


W = TypeVar("W", bound=WallCondition)


class RadiatingWall(WallCondition):
    fluid_temperature: float = key(temperature(), "far from the surface")
    emissivity: Any = key(SPECTRAL_EMISSIVITY, "adds radiation to large surroundings", default=None)
    surroundings_temperature: float | None = key(
        temperature(), "for radiation; the fluid's if absent", default=None
    )

    rules = all_of(
        Needs("surroundings_temperature", "emissivity"),
        Needs("emissivity", "wall_temperature", "heat_flux"),
    )

    def ambient(self) -> Ambient:
        radiation = None if self.emissivity is None else radiation_of(self.emissivity)
        return Ambient(self.fluid_temperature, radiation, self.surroundings_temperature)


def wall_condition_key(*, default: None) -> Any:
    return key(
        Choice("uniform-temperature", "uniform-flux"),
        "uniform-flux if heat_flux is given, unless set here",
        default=default,
    )


def has_uniform_flux(case: WallCondition, wall_condition: str | None) -> bool:
    return wall_condition == "uniform-flux" if wall_condition else case.heat_flux is not None


class Extent(NamedTuple):
    """As much of the surface's size as is known."""

    area: float | None = None
    perimeter: float | None = None

    @classmethod
    def of_tube(cls, perimeter: float, length: float | None) -> Extent:
        return cls(length and perimeter * length, perimeter)


class Ambient(NamedTuple):
    """What the wall faces. Unless they are given, the surroundings are as warm as the fluid."""

    fluid: float
    radiation: Radiation | None = None
    surroundings: float | None = None

    @property
    def far(self) -> float:
        return self.surroundings or self.fluid

    def radiated(self, wall: float) -> float:
        return self.radiation.flow(wall, self.far) if self.radiation else 0.0

    def h_radiation(self, wall: float) -> float:
        return self.radiation.conductance(wall, self.far) if self.radiation else 0.0


class SurfaceState(NamedTuple):
    film: ConvectiveFilm
    ambient: Ambient
    wall: float | None
    flux: float | None
    between_regimes: bool = False


def surface_state(
    film_at: FilmAt, ambient: Ambient, wall: float | None, flux: float | None
) -> SurfaceState:
    """Complete the wall temperature and the flux, from whichever is given."""
    fluid = ambient.fluid
    if flux is None:
        film = film_at(wall)
        flux = None if wall is None else film.h * (wall - fluid) + ambient.radiated(wall)
        return SurfaceState(film, ambient, wall, flux)
    wall = _wall_that_passes(flux, film_at, ambient)
    film, convected = film_at(wall), flux - ambient.radiated(wall)
    rounding = 1e-12 * wall * (film.h + ambient.h_radiation(wall))
    if wall == fluid or math.isclose(
        film.h * (wall - fluid), convected, rel_tol=1e-6, abs_tol=rounding
    ):
        return SurfaceState(film, ambient, wall, flux)
    return SurfaceState(film.with_h(convected / (wall - fluid)), ambient, wall, flux, True)


def _wall_that_passes(flux: float, film_at: FilmAt, ambient: Ambient) -> float:
    boundary = Boundary(
        heat_flux=flux,
        fluid=ambient.fluid,
        convection=Convection(lambda wall, _: film_at(wall)),
        radiation=ambient.radiation,
        surroundings=ambient.far,
    )
    try:
        return boundary.equilibrium()
    except NoBalance as error:
        side = "above" if error.limit > ambient.fluid else "below"
        raise SolveError(
            f"the wall would have to be {side} {celsius(error.limit)} to pass this flux. Check its "
            "size and sign.",
            key="heat_flux",
        ) from None


def surface_result(
    state: SurfaceState, extent: Extent, found: str | None = None, misses: Iterable[str] = ()
) -> Result:
    """`found` names the wall temperature in the results, if it was not given."""
    film, ambient, wall, flux, between_regimes = state
    results: dict[str, Any] = {found: wall} if found else {}
    results["h"] = film.h
    result = Result(results=results)
    film.show(result, misses)
    if flux is not None and wall is not None:
        results["heat_rate"] = extent.area and flux * extent.area
        results["heat_rate_per_length"] = extent.perimeter and flux * extent.perimeter
        results["heat_flux"] = flux
        if radiation := ambient.radiation:
            results["h_radiation"] = ambient.h_radiation(wall)
            results["convective_flux"] = flux - ambient.radiated(wall)
            results["radiative_flux"] = ambient.radiated(wall)
            if radiation.emissivity and film.conditions.medium.phase == "liquid":
                message = "radiation is added as if the liquid were transparent, which few are."
                result.warn("opaque_fluid", message)
    elif film.correlation.reference == "film":
        result.notes.append(
            "With no wall temperature, properties are at the fluid's, not the film's."
        )
    results["area"] = extent.area
    if between_regimes:
        message = (
            f"the answer falls where {film.correlation.name} jumps from one regime to the next, so "
            "h is taken between their values."
        )
        result.warn("between_regimes", message)
    return result


def solve_surface(
    case: W,
    film: Callable[[W, Any, float], ConvectiveFilm],
    extent: Extent,
    misses: Misses = lambda _: (),
) -> Result:
    """`film` is the type's own: from the case, the wall's temperature and the fluid's."""
    ambient = case.ambient()
    state = surface_state(
        lambda wall: film(case, wall, ambient.fluid), ambient, case.wall_temperature, case.heat_flux
    )
    found = None if case.heat_flux is None else "wall_temperature"
    return surface_result(state, extent, found, misses(state.film))
