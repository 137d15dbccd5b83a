"""A shape factor in series with layers and films, each surface at one temperature."""

from __future__ import annotations

import math

from heatcalc.core.errors import CaseError, SolveError, errors_under
from heatcalc.core.result import Result
from heatcalc.core.wording import figure
from heatcalc.physics.balance import NoBalance
from heatcalc.physics.boundary import Boundary
from heatcalc.physics.geometry import CYLINDER, PLANE, SPHERE
from heatcalc.physics.stream import overdrawn
from heatcalc.physics.wall import LayeredWall, WallSide
from heatcalc.solvers.conduction._shape_keys import SHAPES, ShapeFactor
from heatcalc.solvers.humid_boundary import HumidBoundary
from heatcalc.solvers.layers import (
    KnownSolid,
    NestedGap,
    name_interfaces,
    placed_layers,
    steady_problems,
)
from heatcalc.solvers.place import Place
from heatcalc.solvers.placed_boundary import PlacedBoundary

# The distance to an endless plane, which a film on it lengthens by k/h.
_TO_A_PLANE = {
    "buried-pipe": "depth",
    "buried-pipe-row": "depth",
    "buried-sphere": "depth",
    "pipe-between-planes": "distance",
}
_FAR_AWAY = ("vertical-pipe", "disc", "rectangle")
_UNEVEN = 0.04  # the error that earns a warning
_CLOSE = 12.0  # S of a metre. The error is then a quarter, if a film holds half the resistance


def sizes_with_film(case: ShapeFactor, result: Result) -> dict[str, float]:
    sizes, outside = case.sizes, case.outside
    if not outside or outside.surface_temperature or case.shape not in (*_TO_A_PLANE, *_FAR_AWAY):
        return sizes
    if case.shape in _FAR_AWAY:
        text = "this is the solid far away, which has no film. Give surface_temperature."
        raise CaseError(text, key="outside")
    if not outside.fixed_h or outside.nested or outside.emissivity or outside.flux_key:
        text = "this surface is endless. Give its surface_temperature, or fluid_temperature with h."
        raise CaseError(text, key="outside")
    extra = case.curve("conductivity").clamped(outside.fluid_temperature or 0.0) / outside.fixed_h
    result.notes.append(f"The outside film counts as {figure(extra)} m more of the solid.")
    return sizes | {(name := _TO_A_PLANE[case.shape]): sizes[name] + extra}


def _areas(case: ShapeFactor) -> tuple[float, float | None]:
    """Of both surfaces, in all or on a metre of a long body. An endless one has none."""
    size = case.sizes.get
    diameter, width, length = (
        getattr(case, case.bore or "diameter") or 0.0,
        size("width", 0),
        size("length", 0),
    )
    round_, disc = math.pi * diameter, math.pi * diameter**2 / 4
    return {
        "pipe-in-square": (round_, 4 * width),
        "pipe-in-rectangle": (round_, 2 * (width + size("height", 0))),
        "parallel-pipes": (round_, math.pi * size("second_diameter", diameter)),
        "eccentric-pipes": (round_, math.pi * size("outer_diameter", 0)),
        "square-duct": (4 * size("inner_width", 0), 4 * size("outer_width", 0)),
        "buried-sphere": (4 * disc, None),
        "vertical-pipe": (round_ * length, None),
        "disc": (disc, None),
        "rectangle": (length * width, None),
        "cone": (disc, math.pi * size("second_diameter", 0) ** 2 / 4),
        **dict.fromkeys(("shell", "duct"), (size("inner_area", 0), size("outer_area"))),
    }.get(case.shape, (round_, None))


def between_boundaries(result: Result, case: ShapeFactor, factor: float) -> None:
    """`factor` is on a metre of a long body."""
    assert case.inside and case.outside
    if not (case.inside.sets_temperature or case.outside.sets_temperature):
        raise CaseError("fluxes alone set no temperature. Give one side one.", key="outside")
    is_long, (first, second) = SHAPES[case.shape].is_long, _areas(case)
    geometry = PLANE if not case.bore else SPHERE if case.shape == "buried-sphere" else CYLINDER
    if problems := list(steady_problems(case.layers, geometry)):
        raise CaseError(problems)
    radius = getattr(case, case.bore) / 2 if case.bore else 0.0
    # Flows are for the geometry's own unit, of which the body, or a metre of it, has `units`.
    units, extent = first / geometry.area(radius), case.length if is_long else 1.0
    inner = Place.on_shell(geometry, "inside", radius, extent and extent * units, False)
    outer = Place(side="outside", area=second and extent and second * extent)
    if other := case.outer_diameter or (case.shape == "parallel-pipes" and (second or 0) / math.pi):
        side = "outside" if case.outer_diameter else "inside"
        outer = Place("cylinder", side, other, case.length, area=outer.area)
    inside = PlacedBoundary(case.inside, inner, "inside")
    outside: Boundary = PlacedBoundary(case.outside, outer, "outside")
    if second is None:
        outside = Boundary(temperature=outside.ties[0])
    solid = KnownSolid(
        "solid", PLANE, 0.0, units / factor, solid=case, conductivity=case.curve("conductivity")
    )
    layers = [*placed_layers(case.layers, geometry, radius), solid]
    sides = WallSide(inside, first / units), WallSide(outside, (second or 1.0) / units)
    try:
        temperatures, flows = LayeredWall(sides[0], layers, sides[1]).solve()
    except NoBalance:
        raise SolveError(
            "no temperatures pass this heat. Check the size and sign of the flux."
        ) from None
    flow = flows[0] * units
    result.results |= {
        "heat_rate": extent and flow * extent,
        "heat_rate_per_length": flow if is_long else None,
        "heat_flux": case.pitch and flow / case.pitch,
        "surface_temperature_inside": temperatures[0],
        "surface_temperature_outside": temperatures[-1] if second else None,
        "temperatures": temperatures if case.layers else None,
    }
    name_interfaces(result, ["inside", *(layer.name for layer in layers), "outside"])
    resistances = []
    for layer, near, far in zip(layers, temperatures, temperatures[1:], strict=False):
        resistances.append(layer.resistance(near, far))
        if isinstance(layer, KnownSolid):
            result.warn_all(layer.solid.cautions(near, far, "conductivity"), layer.name)
        elif isinstance(layer, NestedGap):
            layer.show(result, layer.name, near, far)
    films = [
        _show_side(result, side, surface)
        for side, surface in zip(sides, (temperatures[0], temperatures[-1]), strict=True)
    ]
    total = sum(resistances) + sum(filter(None, films))
    result.results["resistance"] = extent and total / (units * extent)
    _doubt_evenness(result, case, resistances[-1], total, factor)


def _show_side(result: Result, side: WallSide, surface: float) -> float | None:
    """Returns the resistance of its film."""
    boundary = side.boundary
    if boundary.temperature is not None or not isinstance(boundary, PlacedBoundary):
        return None
    name, passed, keys = boundary.name, boundary.exchange(surface), boundary.keys
    if part := boundary.working(surface):
        result.include(name, part)
        result.results[f"h_{name}"] = passed.h
        result.notes += boundary.omissions(name, part)
        result.warn_all(overdrawn(part.supply, passed.h), name)
    assert isinstance(keys, HumidBoundary)
    with errors_under(name):
        result.results[f"dew_point_{name}"] = keys.check_dew(result, name, boundary.fluid, surface)
    return 1 / (side.area * h) if (h := passed.h + passed.h_radiation) else None


def _doubt_evenness(
    result: Result, case: ShapeFactor, solid: float, total: float, factor: float
) -> None:
    """Where the solid draws heat unevenly, a film or a layer lets its surface vary."""
    if not SHAPES[case.shape].is_long or case.shape == "square-duct":
        return
    if case.outer_diameter:  # a casing is even if it is concentric
        factor *= 2 * (case.offset or 0.0) / (case.outer_diameter - case.sizes["inner_diameter"])
    share = solid / total
    if (error := share * (1 - share) * (factor / _CLOSE) ** 2) > _UNEVEN:
        message = (
            "the two surfaces come close at one place, so a film or a layer does not leave them at "
            f"one temperature each. The heat may be {100 * error:.0f} % too high."
        )
        result.warn("uneven_surface", message)
