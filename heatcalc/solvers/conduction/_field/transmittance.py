"""The U and the linear thermal transmittance of a planar field between two fluids."""

from __future__ import annotations

from collections.abc import Mapping

from heatcalc.core.result import Result
from heatcalc.core.wording import figure, listing
from heatcalc.physics.geometry import PLANE
from heatcalc.physics.layer import Layer, SolidLayer
from heatcalc.physics.wall import LayeredWall, WallSide
from heatcalc.solvers.regions.keys import EDGES
from heatcalc.solvers.regions.layout import Face, Layout


def _two_fluids(layout: Layout) -> tuple[float, float] | None:
    """The colder and the warmer, if nothing else drives heat."""
    case, boundaries = layout.case, layout.conditions.values()
    if case.is_axisymmetric or any(region.heat_generation for region in case.regions):
        return None
    if any(each.heat_flux or each.temperature or each.phase_change for each in boundaries):
        return None
    ties = sorted({tie for each in boundaries for tie in each.ties})
    if len(ties) != 2 or any(len(set(each.ties)) > 1 for each in boundaries):
        return None
    return ties[0], ties[1]


def _flux_straight_through(layout: Layout, face: Face, cold: float) -> float | None:
    """Of the layers behind a warm face, if they end at the cold fluid."""
    opposite, lines = EDGES[(EDGES.index(face.edge) + 2) % 4], layout.lines[face.normal]
    far, layers = face._replace(edge=opposite), list[Layer]()
    while True:
        index = (far.i, far.j)[face.normal]
        conductivity = layout.blocks[far.i, far.j].curve("conductivity")
        depth = lines[index + 1] - lines[index]
        layers.append(SolidLayer("", PLANE, 0.0, depth, conductivity=conductivity))
        if far.beyond not in layout.blocks:
            break
        far = Face(*far.beyond, opposite)
    beyond = layout.conditions.get(layout.boundary_at.get(far, ""))
    if beyond is None or cold not in beyond.ties:
        return None
    near = layout.conditions[layout.boundary_at[face]]
    return LayeredWall(WallSide(near, 1.0), layers, WallSide(beyond, 1.0)).solve().flows[0]


def add_transmittance(result: Result, layout: Layout, heat_rates: Mapping[str, float]) -> None:
    """`heat_rates` are for a metre."""
    if not (fluids := _two_fluids(layout)):
        return
    cold, warm = fluids
    names = [name for name, boundary in layout.conditions.items() if warm in boundary.ties]
    widths: dict[str, dict[float, float]] = {}  # of each U, by the way that the faces look
    for face in (face for name in names for face in layout.faces_of(name)):
        if (flux := _flux_straight_through(layout, face, cold)) is not None:
            start, end = layout.extent(face, 1 - face.normal)
            U = float(f"{flux / (warm - cold):.9g}")
            by_U = widths.setdefault(face.edge, {})
            by_U[U] = by_U.get(U, 0.0) + end - start
    if not widths:
        return
    coupling = sum(heat_rates[name] for name in names) / (warm - cold)
    plain = [
        (max(each, key=lambda U: (round(each[U], 9), -U)), sum(each.values()))
        for each in widths.values()
    ]
    result.results |= {
        "U": coupling / sum(width for _, width in plain),
        "linear_thermal_transmittance": coupling - sum(U * width for U, width in plain),
    }
    walls = listing(f"{figure(U)} W/(m²·K) over {figure(width)} m" for U, width in plain)
    result.notes.append(
        f"The linear thermal transmittance is what passes beyond a plain wall of {walls}, "
        "measured on the warm side."
    )
