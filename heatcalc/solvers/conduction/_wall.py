"""What plane, pipe and sphere walls share."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, ClassVar

from heatcalc.case.containers import ListOf
from heatcalc.case.records import Block, Record, key
from heatcalc.case.tree import Tree, value_at
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.result import Output, Result
from heatcalc.core.working import Method
from heatcalc.physics.geometry import CYLINDER, PLANE, Geometry
from heatcalc.physics.layer import Layer, SolidLayer
from heatcalc.solvers.boundary import open_end
from heatcalc.solvers.conduction._moisture import add_moisture
from heatcalc.solvers.ends import Ends
from heatcalc.solvers.inlet import from_inlet
from heatcalc.solvers.layers import WallLayer, name_interfaces, placed_layers, steady_problems
from heatcalc.solvers.place import for_each_side
from heatcalc.solvers.solved_wall import SIDE_OUTPUTS, SolvedWall
from heatcalc.solvers.wall_side import SIDE, PlacedSide, Side

ASSUMPTIONS = (
    "Steady flow through the thickness only, with one temperature for each fluid.",
    "Heat is positive from inside to outside.",
)
_JACKET = 0.01  # of the resistance beneath it, under which an outer layer is only a cover
_SHORT_PIPE = 0.2  # NTU, at which taking the inlet for the mean overstates the heat by a tenth
_METAL = 5.0  # W/(m K); nobody thickens a better conductor to save heat
CURVED_OUTPUTS = for_each_side(
    heat_flux=Output(d.HEAT_FLUX, "outward, on that face's area"),
    U=Output(d.COEFFICIENT, "overall, on that face's area without fins"),
) | {
    "outer_diameter": Output(d.SMALL_LENGTH, "over the last layer"),
    "critical_diameter": Output(
        d.SMALL_LENGTH, "below it, more insulation passes more heat, at the same outside h"
    ),
}


def wall_outputs(resistance: d.Dimension, **own: Output) -> dict[str, Output]:
    return {
        "heat_rate": Output(d.POWER, "from inside to outside"),
        **own,
        **for_each_side(surface_temperature=Output(d.TEMPERATURE, "over any fouling")),
        "UA": Output(d.CONDUCTANCE, "overall"),
        "resistance": Output(resistance, "in all, and of each row of resistances"),
        "temperatures": Output(
            d.TEMPERATURE, "faces and interfaces from the inside; two at a contact"
        ),
        "resistances": Output(None, "a table of the films and layers in series"),
        "name": Output(None, "of a film or layer"),
        "share": Output(d.FRACTION, "of the whole resistance"),
        "temperature_drop": Output(d.TEMPERATURE_DIFFERENCE, "across it, outward"),
        **SIDE_OUTPUTS,
    }


def series_method(geometry: Geometry) -> Method:
    layer = ("δ/k", "ln(d2/d1)/(2π k)", "(1/d1 - 1/d2)/(2π k)")[geometry.exponent]
    formula = f"Q = ΔT/ΣR, R = {layer} or 1/(h A), k = ∫k dT/ΔT"
    return Method("series-resistances", formula, "exact solution, by the Kirchhoff transform")


class SteadyWall(Record):
    geometry: ClassVar[Geometry]

    layers: tuple[WallLayer, ...] = key(
        ListOf(Block(WallLayer), 0, 200),
        "from the inside out; a bare surface if absent",
        default=(),
    )
    inside: Side = key(SIDE, "the boundary at the first layer")
    outside: Side = key(SIDE, "the boundary at the last layer")

    @classmethod
    def ends(cls, typed: Tree) -> Ends:
        inside, outside = (
            f"{side}.{open_end(value_at(typed, side))}" for side in ("inside", "outside")
        )
        return Ends(inside, outside, is_linear=True)

    def check(self) -> Iterator[Problem]:
        return steady_problems(self.layers, self.geometry)


def solve_wall(case: SteadyWall, start: float, extent: float | None) -> Result:
    """`start` is the inner radius, and `extent` the area or length that a unit's flow is times."""
    return from_inlet(case, lambda case: _solve_wall(case, start, extent))


def _solve_wall(case: SteadyWall, start: float, extent: float | None) -> Result:
    layers, bare = placed_layers(case.layers, case.geometry, start), None
    if not layers:
        layers = [bare := Layer("surface", case.geometry, start, 0.0)]
    is_held = case.inside.surface_temperature and case.outside.surface_temperature
    has_body = any(layer.depth or layer.fixed for layer in layers)
    if is_held and not (has_body or case.inside.fouling or case.outside.fouling):
        raise CaseError("the wall has no resistance. Give a layer with a thickness.", key="layers")
    solved = SolvedWall(case.inside, layers, case.outside, extent)
    flow, result = solved.state.flows[0], Result()
    result.methods.append(series_method(case.geometry))
    films = [solved.show_side(result, side) for side in (solved.inside, solved.outside)]
    for step in solved.layers:
        solved.show_layer(result, step)
    steps = [step for step in solved.layers if step.layer is not bare]
    series = [(step.layer.name, step.resistance, flow * step.resistance) for step in steps]
    inner, *_, outer = solved.state.temperatures
    series = [
        *_film(solved.inside, films[0], inner, flow),
        *series,
        *_film(solved.outside, films[1], outer, flow),
    ]
    total = sum(resistance for _, resistance, _ in series)
    results: dict[str, Any] = {"heat_rate": extent and flow * extent}
    if case.geometry == PLANE:
        results |= {"heat_flux": flow, "U": 1 / total if total else None}
    results["heat_rate_per_length"] = flow if case.geometry == CYLINDER else None
    results["surface_temperature_inside"] = solved.state.temperatures[0]
    results["surface_temperature_outside"] = solved.state.temperatures[-1]
    if case.geometry != PLANE:
        results |= _curved_results(solved, total)
        results["critical_diameter"] = _critical_diameter(solved, films[1], result)
    results["UA"] = extent / total if extent and total else None
    results["temperatures"] = solved.temperatures[:1] if bare else solved.temperatures
    results |= result.results
    if 0 < total < math.inf:
        results["resistance"] = total
        results["resistances"] = [
            {"name": name, "resistance": r, "share": r / total, "temperature_drop": drop + 0.0}
            for name, r, drop in series
        ]
    elif total:
        result.notes.append("A film's h is zero, so U is too, and the resistance has no bound.")
    result.results = results
    if bare:
        result.notes.append("There are no layers, so this is the balance of one bare surface.")
    else:
        result.profiles["temperature"] = solved.profile()
        name_interfaces(result, ["inside", *solved.names, "outside"])
    result.notes += _references(solved)
    if case.geometry == PLANE:
        add_moisture(result, case.layers, solved)
    limit = _SHORT_PIPE if extent and case.geometry == CYLINDER else 1.0
    for side in (solved.inside, solved.outside):
        solved.check_stream(result, side, 1 / (total * side.area) if total else 0.0, limit)
    return result


def _film(
    side: PlacedSide, conductance: float | None, surface: float, flow: float
) -> Iterator[tuple[str, float, float]]:
    """Its name, its resistance, and the outward fall in temperature between surface and fluid."""
    if conductance is None:
        return
    resistance = 1 / conductance if conductance else math.inf
    drop = flow * resistance  # which keeps its digits however small it is
    if side.boundary.heat_flux or len(set(side.boundary.ties)) > 1:
        drop = (surface - side.boundary.ties[0]) * (1 if side.name == "outside" else -1)
    yield "soil" if side.keys.soil else f"{side.name} film", resistance, drop


def _curved_results(solved: SolvedWall, total: float) -> dict[str, float]:
    faces, flow = (solved.inside, solved.outside), solved.state.flows[0]
    return {
        **{f"heat_flux_{side.name}": flow / side.area for side in faces},
        **{f"U_{side.name}": 1 / (total * side.area) for side in faces if total},
        "outer_diameter": 2 * solved.outside.position,
    }


def _critical_diameter(solved: SolvedWall, film: float | None, result: Result) -> float | None:
    """Of the last layer, or of the one under a metal jacket."""
    thick = [step for step in solved.layers if step.layer.depth]
    if not film or not thick or solved.outside.fins or solved.outside.keys.soil:
        return None
    jacketed = len(thick) > 1 and thick[-1].resistance < _JACKET * thick[-2].resistance
    last = thick[-2 if jacketed else -1]
    if not isinstance(layer := last.layer, SolidLayer):
        return None
    radius, conductivity = layer.start + layer.depth, layer.conductivity.clamped(last.outer)
    covers = solved.layers[solved.layers.index(last) + 1 :]
    beyond = (1 / film + sum(step.resistance for step in covers)) * solved.geometry.area(radius)
    critical = solved.geometry.exponent * conductivity * beyond
    if critical > radius * (1 + 1e-9) and conductivity < _METAL:
        result.notes.append(
            f"The diameter over {layer.name} is below the critical one, so at this h more of it "
            "would pass more heat, not less."
        )
    return 2 * critical


def _references(solved: SolvedWall) -> Iterator[str]:
    """What U is reckoned from, where that is not simply the two temperatures given."""
    for side in (solved.inside, solved.outside):
        if side.boundary.heat_flux is not None and not side.boundary.ties:
            yield f"U is reckoned from the {side.name} surface, where the flux is given."
        elif side.boundary.heat_flux or len(set(side.boundary.ties)) > 1:
            yield (
                f"U counts the {side.name} film with its radiation, but not the pull of "
                "other surroundings or an absorbed flux, so it is not the flux over the fluids' "
                "temperature difference."
            )
