from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

from heatcalc.case.containers import ListOf
from heatcalc.case.emissivity import Emissivity
from heatcalc.case.readers import Text, non_negative, positive, signed
from heatcalc.case.records import Block, Needs, OneOf, Record, all_of, changed, key
from heatcalc.case.tree import Tree, value_at
from heatcalc.core import dimensions as d
from heatcalc.core.constants import STEFAN_BOLTZMANN
from heatcalc.core.errors import CaseError, Problem, SolveError, errors_under
from heatcalc.core.names import normalise
from heatcalc.core.result import Output, Result
from heatcalc.core.wording import figure, listing
from heatcalc.core.working import Method
from heatcalc.correlations.radiation.blackbody import emissive_power
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.ends import Ends, Heat
from heatcalc.solvers.radiation._shaped import Shaped
from heatcalc.solvers.radiation._view_matrix import MOST_SURFACES, VIEW_FACTORS, Typed, ViewMatrix

OUTPUTS = {
    "heat_rates": Output(d.POWER, "the net radiation that leaves each surface, by name"),
    "temperatures": Output(d.TEMPERATURE, "of each surface"),
    "heat_fluxes": Output(d.HEAT_FLUX, "heat_rates over the areas"),
    "radiosities": Output(d.HEAT_FLUX, "all that leaves each surface, emitted and reflected"),
    "areas": Output(d.AREA, "of each surface, from a shape"),
    "view_factors": Output(d.NUMBER, "the completed matrix, a row from each surface"),
}
_NETWORK = Method(
    "radiosity-network",
    "Q_i = Σ A_i F_ij (J_i − J_j) = A_i ε_i (σ T_i⁴ − J_i) / (1 − ε_i)",
    "Oppenheim (1956)",
)
_ROUNDING = 1e-9


class EnclosureSurface(Record):
    name: str | None = key(Text(), "its place in the list, from 0, if absent", default=None)
    area: float | None = key(
        positive(d.AREA), "absent for large surroundings, or with a shape", default=None
    )
    faces: tuple[str, ...] | None = key(
        ListOf(Text(), maximum=60, or_one=True),
        "of a shape, if its name does not say",
        default=None,
    )
    emissivity: float | None = key(
        Emissivity(), "not needed by surroundings, or where the flux is 0", default=None
    )
    temperature: float | None = key(non_negative(d.TEMPERATURE), "if known", default=None)
    heat_flux: float | None = key(
        signed(d.HEAT_FLUX), "net, leaving the surface; 0 if it is insulated", default=None
    )
    heat_rate: float | None = key(signed(d.POWER), "in place of heat_flux", default=None)

    rules = all_of(OneOf("temperature", "heat_flux", "heat_rate"))

    def mistakes(self) -> Iterator[Problem]:
        """Once it has any area that a shape gives it."""
        given = {name: value for name, value in vars(self).items() if value is not None}
        for name in ("heat_flux", "heat_rate"):
            yield from Needs(name, "area").problems(given)
        if self.emissivity is None and self.area and (self.temperature is not None or self.flux):
            yield Problem("emissivity", "this is missing. Give a value from 0 to 1.")
        if self.emissivity == 0 and self.flux:
            yield Problem("emissivity", "a perfect mirror can pass no heat. Give a value above 0.")

    @property
    def flux(self) -> float:
        return self.heat_flux or (self.heat_rate or 0.0) / (self.area or 1.0)

    @property
    def absorptivity(self) -> float:
        """Large surroundings return nothing of what they receive."""
        return self.emissivity if self.area and self.emissivity is not None else 1.0


class Enclosure(Shaped):
    surfaces: tuple[EnclosureSurface, ...] = key(
        ListOf(Block(EnclosureSurface), 2, MOST_SURFACES), "together they close the space"
    )
    view_factors: Typed | None = key(
        VIEW_FACTORS,
        "a row from each surface with ~ for unknowns, or {from: {to: factor}}",
        default=None,
    )

    rules = all_of(OneOf("view_factors", "shape"))

    @classmethod
    def ends(cls, typed: Tree) -> Ends:
        surfaces = value_at(typed, "surfaces")
        places = [
            index
            for index, surface in enumerate(surfaces if isinstance(surfaces, list) else ())
            if all(value_at(surface, n) is None for n in ("temperature", "heat_flux", "heat_rate"))
        ]
        if len(places) != 2:
            text = "as a link this needs two surfaces with no temperature."
            raise CaseError(f"{text} Any others must have `heat_flux: 0`.", key="surfaces")

        def heat(result: Result) -> Heat:
            return Heat(list(result.results["heat_rates"].values())[places[0]])

        first, second = (f"surfaces.{index}.temperature" for index in places)
        return Ends(first, second, heat)

    @property
    def names(self) -> list[str]:
        return [surface.name or str(index) for index, surface in enumerate(self.surfaces)]

    @cached_property
    def placed(self) -> tuple[Sequence[EnclosureSurface], Typed]:
        """The surfaces with their areas, and the view factors."""
        if self.view_factors is not None:
            return self.surfaces, self.view_factors
        rows = self.exchange(self.names, [surface.faces for surface in self.surfaces])
        areas = list(map(math.fsum, rows))
        surfaces = [changed(s, "area", area) for s, area in zip(self.surfaces, areas, strict=True)]
        return surfaces, tuple(
            tuple(x / area for x in row) for row, area in zip(rows, areas, strict=True)
        )

    def check(self) -> Iterator[Problem]:
        problems = list(super().check())
        for index, surface in enumerate(self.surfaces):
            if self.shape and surface.area:
                problems.append(
                    Problem(f"surfaces.{index}.area", "the shape gives this. Remove it.")
                )
            if surface.faces and not self.shape:
                problems.append(
                    Problem(f"surfaces.{index}.faces", "this needs the case's `shape`.")
                )
        try:
            yield from problems or self._surface_problems(self.placed[0])
        except CaseError as error:
            yield from error.problems

    def _surface_problems(self, surfaces: Sequence[EnclosureSurface]) -> Iterator[Problem]:
        for index, surface in enumerate(surfaces):
            yield from (problem.under(f"surfaces.{index}") for problem in surface.mistakes())
        names = list(map(normalise, self.names))
        for index, name in enumerate(names):
            if name in names[:index]:
                yield Problem(f"surfaces.{index}.name", "another surface has this name. Change it.")
        for index in [i for i, surface in enumerate(surfaces) if not surface.area][1:]:
            text = "this is missing. Only one surface, the large surroundings, may have no area."
            yield Problem(f"surfaces.{index}.area", text)
        if all(surface.temperature is None for surface in self.surfaces):
            text = "no surface has a temperature, and fluxes alone do not set one. Give one."
            yield Problem("surfaces", text)


@problem_type(
    Enclosure,
    outputs=OUTPUTS,
    assumptions=(
        "Opaque, diffuse and grey surfaces, each isothermal and evenly irradiated.",
        "Radiation alone, through a transparent medium.",
    ),
    example="""
        surfaces:
          - {name: floor, area: 12 m^2, temperature: 600 degC, emissivity: 0.85}
          - {name: roof, area: 12 m^2, temperature: 250 degC, emissivity: 0.6}
          - {name: walls, area: 28 m^2, heat_flux: 0}
        view_factors:
          floor: {floor: 0, roof: 0.364}
          roof: {roof: 0}
    """,
)
def solve(case: Enclosure) -> Result:
    """Any number of grey surfaces, each with a temperature or a flux."""
    (surfaces, factors), names = case.placed, case.names
    with errors_under("view_factors"):
        views = ViewMatrix(names, [s.area or math.inf for s in surfaces], factors)
    _require_a_temperature_in_sight(surfaces, views)
    radiosities, rates = _solve_network(surfaces, views)
    columns: dict[str, Sequence[float | None]] = {
        "heat_rates": rates,
        "temperatures": [_temperature(s, radiosities[i], i) for i, s in enumerate(surfaces)],
        "heat_fluxes": [s.area and rate / s.area for s, rate in zip(surfaces, rates, strict=True)],
        "radiosities": radiosities,
        **({"areas": [surface.area for surface in surfaces]} if case.shape else {}),
    }
    result = Result(methods=[_NETWORK])
    for title, values in columns.items():
        result.results[title] = {n: v for n, v in zip(names, values, strict=True) if v is not None}
    result.results["view_factors"] = views.factors()
    if case.points and not case.length:
        result.notes.append("Heat rates and areas are for one metre of the duct.")
    if views.is_rough:
        message = (
            "the view factors miss reciprocity or a sum of 1 by up to "
            f"{figure(100 * views.largest_mismatch)} %, and the results may be out by as much."
        )
        result.warn("rough_view_factors", message)
    for name in (name for name, s in zip(names, surfaces, strict=True) if not s.area):
        result.notes.append(f"With no area, {name} is very large, so it acts as black.")
    return result


def _require_a_temperature_in_sight(
    surfaces: Sequence[EnclosureSurface], views: ViewMatrix
) -> None:
    reached = [i for i, s in enumerate(surfaces) if s.temperature is not None and s.absorptivity]
    adrift = set(views.indices).difference(reached)
    for i in reached:  # which grows on the way
        seen = {j for j in adrift if views.area_between(i, j)}
        adrift -= seen
        reached += seen
    if adrift:
        raise CaseError(
            f"nothing with a temperature and an emissivity above 0 is in sight of "
            f"{listing(views.names[i] for i in sorted(adrift))}, even by reflection. Give a "
            "temperature there, or check view_factors.",
            key="surfaces",
        )


def _solve_network(
    surfaces: Sequence[EnclosureSurface], views: ViewMatrix
) -> tuple[list[float], list[float]]:
    """Each surface's radiosity and net heat rate."""
    import numpy as np

    between = np.array([[views.area_between(i, j) for j in views.indices] for i in views.indices])
    np.fill_diagonal(between, 0.0)
    leaving = np.diag(between.sum(axis=1)) - between  # turns radiosities into net heat rates
    # Potentials are measured from the coldest surface's, so that an isothermal space gives zeros.
    datum = emissive_power(min(s.temperature for s in surfaces if s.temperature is not None))
    matrix, known = leaving.copy(), np.zeros(len(surfaces))
    for i, surface in enumerate(surfaces):
        area, absorptivity = surface.area or 1.0, surface.absorptivity
        if surface.temperature is None:
            matrix[i] /= area
            known[i] = surface.flux
        else:
            matrix[i] *= (1 - absorptivity) / area
            matrix[i, i] += absorptivity
            known[i] = absorptivity * (emissive_power(surface.temperature) - datum)
    with np.errstate(all="raise", under="ignore"):
        potentials = np.linalg.solve(matrix, known)
        rates = (leaving @ potentials).tolist()
    for i, surface in enumerate(surfaces):
        area, absorptivity = surface.area or 1.0, surface.absorptivity
        if surface.temperature is None:
            rates[i] = surface.flux * area
        elif absorptivity < 0.5:  # radiosities of mirrors are too alike to subtract
            rates[i] = float(known[i] - absorptivity * potentials[i]) * area / (1 - absorptivity)
    noise = 1e-12 * float(between.max() * np.abs(potentials).max())
    if abs(math.fsum(rates)) > 1e-6 * max(map(abs, rates)) + noise:
        raise SolveError("the emissivities or areas are too extreme to compute.", key="surfaces")
    return (potentials + datum).tolist(), rates


def _temperature(surface: EnclosureSurface, radiosity: float, index: int) -> float:
    if surface.temperature is not None:
        return surface.temperature
    flux = surface.flux
    emitted = radiosity + (flux and flux * (1 / surface.absorptivity - 1))
    if emitted < -_ROUNDING * abs(flux) and flux < 0:
        raise SolveError(
            "even at absolute zero this surface would absorb less than that. Check the size and "
            "the sign: heat that leaves a surface is positive.",
            key=f"surfaces.{index}.{'heat_flux' if surface.heat_flux else 'heat_rate'}",
        )
    return (max(emitted, 0.0) / STEFAN_BOLTZMANN) ** 0.25
