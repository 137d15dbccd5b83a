"""A field in time, from its keys to its result. Importing this loads numpy."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from heatcalc.core import dimensions as d
from heatcalc.core.names import normalise
from heatcalc.core.result import Output, Profile, Result
from heatcalc.core.wording import listing
from heatcalc.physics.transient.body import Body
from heatcalc.physics.transient.grid import BlockFace, Bricks
from heatcalc.solvers.regions.keys import EDGES
from heatcalc.solvers.regions.layout import Face, Layout
from heatcalc.solvers.regions.omissions import hidden_region, tell_of_bare_faces
from heatcalc.solvers.transient._field_keys import StageBoundary, StoringRegion, TransientField
from heatcalc.solvers.transient._job import Job, matter_of, steady_start
from heatcalc.solvers.transient._numerical import Followed, Instant, solve_numerically
from heatcalc.solvers.transient._stages import Change, Leg, PlannedFace, legs_of, sources_by_name
from heatcalc.solvers.transient._timing import PROBE, Reading


def solve_field(case: TransientField, outputs: Mapping[str, Output]) -> Result:
    layout = Layout(case)
    shown = np.unique(layout.painted[layout.is_solid]).tolist()
    regions = [case.regions[index] for index in shown]
    first, legs = _plan(case, layout, regions)
    steady, initial = steady_start(case.initial_temperature, first)
    if steady:
        layout.require_a_temperature_on_each_piece()
    matters = [
        matter_of(
            region, region.initial_temperature or initial, legs[0], bool(steady), f"regions.{n}"
        )
        for n, region in zip(shown, regions, strict=True)
    ]
    painted = np.where(layout.is_solid, np.searchsorted(shown, layout.painted), -1)
    faces = [[*map(_side, layout.faces_of(name))] for name in case.boundaries]
    grid = Bricks(layout.lines, painted, faces, [*layout.probes.values()], case.is_axisymmetric)
    is_whole, length = bool(case.length or case.is_axisymmetric), case.length or 1.0

    def read(now: Instant) -> Reading:
        return now.temperatures | {"heat" if is_whole else "heat_per_length": length * now.heats[0]}

    names = [PROBE + name for name in layout.probes]
    job = Job(
        Body(grid, matters),
        regions,
        legs,
        names,
        steady,
        tolerance=case.tolerance,
        has_corners=True,
    )
    followed = solve_numerically(case, job, read)
    result = followed.result
    _add_boundaries(followed, case, length)
    if not is_whole:
        per_length = {"heat_rates": d.POWER_PER_LENGTH, "heats": d.ENERGY_PER_LENGTH}
        own = {name: outputs[name]._replace(dimension=each) for name, each in per_length.items()}
        result.outputs = {**result.outputs, **own}
    if followed.profiles:
        (x, y), last = followed.positions, followed.profiles[max(followed.profiles)]
        rows = [
            [t if t == t else None for t in row]
            for row in np.reshape(last, (len(x), -1)).T.tolist()
        ]
        columns: dict[str, list[Any]] = {"x": list(x), "y": list(y), "temperature": rows}
        zones = tuple(region.zone for region in case.regions)
        result.profiles["temperature"] = Profile(columns, is_field=True, zones=zones)
    tell_of_bare_faces(result, layout)
    ranges = dict(zip(shown, followed.ranges, strict=True))
    for index, region in enumerate(case.regions):
        name = region.name or f"region {index}"
        if index in ranges:
            properties = region.describe(sum(ranges[index]) / 2)
            if properties not in result.properties.values():
                result.properties[f"{name} {index}" if name in result.properties else name] = (
                    properties
                )
        elif not region.void:
            result.warn_all([hidden_region(name)])
    return result


def _side(face: Face) -> BlockFace:
    return BlockFace((face.i, face.j), face.normal, EDGES.index(face.edge) // 2)


def _plan(
    case: TransientField, layout: Layout, regions: list[StoringRegion]
) -> tuple[Change, list[Leg]]:
    places = {normalise(name): (index, name) for index, name in enumerate(case.boundaries)}

    def faces(given: Mapping[str, StageBoundary], prefix: str) -> dict[int, PlannedFace | None]:
        planned: dict[int, PlannedFace | None] = {}
        for typed, keys in given.items():
            index, name = places[normalise(typed)]
            key = f"{prefix}boundaries.{typed}"
            planned[index] = PlannedFace(keys, layout.place(name, keys), name, key)
        return planned

    first = Change(faces(case.boundaries, ""), dict(enumerate(r.heat_generation for r in regions)))
    changes, names = [], [region.name for region in regions]
    for index, stage in enumerate(case.stages):
        prefix = f"stages.{index}."
        sources = sources_by_name(
            stage.heat_generation, names, "region", f"{prefix}heat_generation"
        )
        changes.append((stage, Change(faces(stage.boundaries or {}, prefix), sources)))
    return first, legs_of(case, first, changes)


def _add_boundaries(followed: Followed, case: TransientField, length: float) -> None:
    result, last, names = followed.result, followed.last, list(case.boundaries)
    bounded = [index for index, is_so in enumerate(followed.has_bounded_heats) if is_so]
    rates = {
        names[n]: length * followed.areas[n] * flux + 0.0
        for n in bounded
        if (flux := last.fluxes[n]) is not None
    }
    for name in ("h_inside", "h_outside", "h_radiation_inside", "h_radiation_outside"):
        result.results.pop(name, None)
    result.results |= {
        "surface_temperatures": dict(zip(names, followed.ended[-1].surfaces, strict=True)) or None,
        "heat_rates": rates or None,
        "heats": {names[n]: length * last.heats[n + 1] + 0.0 for n in bounded} or None,
    }
    if clashing := [name for index, name in enumerate(names) if index not in bounded]:
        message = (
            f"{listing(clashing)} meet with different fixed temperatures, so the heat that flows "
            "between them is unbounded and is left out. The temperatures hold. Give one a "
            "fluid_temperature with h, or leave a gap."
        )
        result.warn("unbounded_heat_rate", message)
