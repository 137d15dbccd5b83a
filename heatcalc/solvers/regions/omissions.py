"""What a field's regions and boundaries leave out, which the user may not have meant."""

from __future__ import annotations

from heatcalc.core.result import Result
from heatcalc.core.wording import listing
from heatcalc.core.working import Notice
from heatcalc.solvers.regions.keys import EDGES
from heatcalc.solvers.regions.layout import Layout, point_text


def tell_of_bare_faces(result: Result, layout: Layout) -> None:
    bare = [f for f in layout.faces if f not in layout.boundary_at and not layout.is_on_axis(f)]
    if edges := [edge for edge in EDGES if any(face.edge == edge for face in bare)]:
        result.notes.append(f"Faces with no boundary are insulated: {listing(edges)}.")
    for face in bare:
        lines = {other.span(face.normal) for other in layout.faces if other.edge == face.edge}
        if face.span(face.normal) != (min if face.edge in EDGES[:2] else max)(lines):
            message = (
                f"no boundary covers the step or hollow at {point_text(layout.middle(face))}, so "
                f"it is insulated: `{face.edge}` alone means the outermost face. Give it a "
                "boundary with x and y, with `insulated: true` if it is so."
            )
            result.warn("assumed_insulated", message)
            return


def hidden_region(name: str) -> Notice:
    message = f"{name}: later regions cover all of it. Put the background first."
    return Notice("hidden_region", message)
