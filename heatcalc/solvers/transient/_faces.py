"""The working of a transient's boundaries."""

from __future__ import annotations

from collections.abc import Sequence

from heatcalc.core.result import Result
from heatcalc.core.wording import celsius
from heatcalc.physics.boundary import Exchange
from heatcalc.physics.stream import overdrawn
from heatcalc.physics.transient.body import Schedule
from heatcalc.solvers.placed_boundary import PlacedBoundary

_SAMPLES = 24  # of a nested case, between the coldest and the hottest surface
NOISE = 1e-3  # K; by which a solution may stray past the end of a table


def show_face(
    result: Result,
    face: Schedule,
    time: float,
    surface: float,
    reached: Sequence[float],
    stage: str = "",
) -> Exchange:
    """Show a nested case at the end, and its warnings over the range that the surface reached.

    With the name of a `stage` that is not the last, its coefficients are no results.
    """
    last, boundary = face.exchange(time, surface), face.at(time)
    assert isinstance(boundary, PlacedBoundary)
    suffix = f"_{boundary.name}" if boundary.name else ""
    if not stage and boundary.name in ("", "inside", "outside"):
        result.results[f"h{suffix}"] = last.h if boundary.nested else None
        result.results[f"h_radiation{suffix}"] = last.h_radiation if boundary.radiation else None
    if boundary.nested and (part := boundary.working(face.film_temperature(time, surface))):
        name = f"{stage} {boundary.name}".strip() or boundary.nested.type.kind
        result.include(name, part)
        result.notes += boundary.omissions(name, part)
        result.warn_all(overdrawn(part.supply, last.h), name)
        known = {notice.code for notice in part.warnings}
        low, high = sorted(reached)
        between = [low + (high - low) * index / _SAMPLES for index in range(1, _SAMPLES)]
        for passed in (*reached, *between):
            if abs(passed - (boundary.fluid or 0.0)) <= NOISE:
                continue
            there = boundary.working(face.film_temperature(time, passed))
            for code, message in there.warnings if there else ():
                if code not in known:
                    known.add(code)
                    result.warn(code, f"{name}, at {celsius(passed)}: {message}")
    return last
