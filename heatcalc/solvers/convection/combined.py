from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from heatcalc.core.result import Result
from heatcalc.core.wording import listing
from heatcalc.core.working import Working
from heatcalc.correlations.convection.mixed import MIXED
from heatcalc.physics.convection.film import ConvectiveFilm
from heatcalc.solvers.convection._body import AnyBody, Piece
from heatcalc.solvers.convection._mixed import MIXED_OUTPUTS, Modes
from heatcalc.solvers.convection._outputs import OUTPUTS
from heatcalc.solvers.convection._surface import surface_result, surface_state
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.suits import Suits

_SLIGHT = 0.2  # of h; a piece that adds less cannot put h out by much, so it does not warn
_OPPOSING_MATTERS = 0.5  # the ratio of the two coefficients
_OF_A_CHANNEL = ("pressure_drop", "pressure_gradient", "mass_flow")


class CombinedFilm(ConvectiveFilm):
    """Its conditions and its correlation are those of the piece that counts for the most."""

    def __init__(self, case: AnyBody, wall: float, fluid: float) -> None:
        films: list[Any] = [piece.film(wall, fluid) for piece in case.free]
        parts = [piece.share * film.h for piece, film in zip(case.free, films, strict=True)]
        self.h = self.h_free = sum(parts)
        self.h_forced, self.pieces = 0.0, list(case.free)
        # The share of h that each piece accounts for.
        self.weights = [part / self.h if self.h else 1.0 for part in parts]
        if case.forced:
            forced: Any = case.forced.film(wall, fluid)
            self.modes = Modes.of(forced, self.h_free, case.shape, case.flow_direction)
            self.h_forced, self.h = forced.h, self.modes.h if films else forced.h
            whole = self.modes._replace(is_opposed=False).h if films else self.h
            self.weights = [w * (1 - forced.h / whole) for w in self.weights]
            self.weights.insert(0, 1 - self.h_free / whole)
            self.pieces.insert(0, case.forced)
            films.insert(0, forced)
        chief = films[self.weights.index(max(self.weights))]
        self.conditions, self.correlation = chief.conditions, chief.correlation

    def show(self, working: Working, misses: Iterable[str] = ()) -> None:
        """Each piece shows its own."""


@problem_type(
    AnyBody,
    outputs=OUTPUTS | MIXED_OUTPUTS,
    families=(MIXED,),
    assumptions=(
        "An isothermal body in open fluid. With no direction, a flow does not oppose buoyancy.",
        "A cylinder's ends have the h of its side.",
    ),
    film=CombinedFilm,
    suits=Suits.ANY_BODY | Suits.STILL_FLUID,
    example="""
        fluid: air
        shape: cylinder
        diameter: 200 mm
        velocity: 0.5 m/s
        fluid_temperature: 20 degC
        wall_temperature: 90 degC
    """,
)
def solve(case: AnyBody) -> Result:
    """Any simple body in still or moving fluid, by the types that suit its shape."""
    ambient = case.ambient()
    fluid = ambient.fluid
    state = surface_state(
        lambda wall: CombinedFilm(case, wall, fluid), ambient, case.wall_temperature, case.heat_flux
    )
    film = state.film
    assert isinstance(film, CombinedFilm)
    found = None if case.heat_flux is None else "wall_temperature"
    result = surface_result(state, case.extent(), found)
    for piece, weight in zip(film.pieces, film.weights, strict=True):
        part = piece.nested.solve(wall_temperature=state.wall, fluid_temperature=fluid)
        _add_piece(result, case, piece, part, weight > _SLIGHT or weight == max(film.weights))
    result.notes.insert(0, f"Chosen for this {case.shape}: {listing(map(str, film.pieces))}.")
    if case.forced and case.free:
        _show_both(result, case, film)
    return result


def _add_piece(result: Result, case: AnyBody, piece: Piece, part: Result, matters: bool) -> None:
    is_alone = len(case.free) + bool(case.forced) == 1
    numbers = {n: value for n, value in part.numbers.items() if is_alone or n != "Nu"}
    result.numbers = result.numbers | numbers | result.numbers
    result.properties = result.properties or part.properties
    for method in part.methods:
        shown = method if matters or method.in_range else method._replace(in_range=True, range=None)
        result.methods += [shown] * (shown not in result.methods)
    if case.shape == "pipe":
        result.supply, result.notes = part.supply, part.notes
        result.results |= {name: part.results.get(name) for name in _OF_A_CHANNEL}
    for code, message in part.warnings:
        if code == "out_of_range" and not matters:
            result.notes.append(f"{piece.nested.type.name} adds little here, though {message}")
        elif code != "mixed_convection" or not case.free:
            result.warn(code, message)


def _show_both(result: Result, case: AnyBody, film: CombinedFilm) -> None:
    film.modes.show(result)
    both_matter = _OPPOSING_MATTERS < film.h_forced / (film.h_free or 1e-30) < 1 / _OPPOSING_MATTERS
    if both_matter and not case.flow_direction:
        result.notes.append("Both modes matter. If the flow opposes buoyancy, h is lower.")
    if case.shape in ("block", "bar") and film.weights[0] > _SLIGHT:
        rounded = "sphere" if case.shape == "block" else "cylinder"
        message = f"the flow round a {case.shape} is taken as that round a {rounded} of equal area."
        result.warn("other_geometry", f"{message} Its edges may change h by a third.")
