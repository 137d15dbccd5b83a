"""The keys of a field."""

from __future__ import annotations

from collections.abc import Iterator

from heatcalc.case.readers import Quantity, positive
from heatcalc.case.records import key
from heatcalc.case.tree import Tree, value_at
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.result import Result
from heatcalc.solvers.boundary import open_end
from heatcalc.solvers.ends import Ends, Heat
from heatcalc.solvers.humid_boundary import HumidBoundary
from heatcalc.solvers.regions.keys import MOST_CELLS, Placement, Section, boundaries_key

_SAY_ALL = ("insulated", "heat_flux", "heat_rate", "surface_temperature", "fluid_temperature")


class FieldBoundary(Placement, HumidBoundary):
    def check(self) -> Iterator[Problem]:
        yield from HumidBoundary.check(self)
        yield from Placement.check(self)


class Field(Section):
    boundaries: dict[str, FieldBoundary] = boundaries_key(FieldBoundary)
    tolerance: float = key(
        Quantity(d.FRACTION, 1e-6, 0.05),
        "of each heat rate, and of the range of temperature",
        default=1e-3,
    )
    cell_size: float | None = key(
        positive(d.LENGTH), f"the largest; a mesh has at most {MOST_CELLS} cells", default=None
    )

    advice = dict.fromkeys(
        ("time", "initial_temperature"), "For a field in time, use `kind: transient`."
    )

    @classmethod
    def ends(cls, typed: Tree) -> Ends:
        boundaries = value_at(typed, "boundaries")
        paths = {
            name: f"boundaries.{name}.{open_end(keys)}"
            for name, keys in (boundaries.items() if isinstance(boundaries, dict) else ())
            if isinstance(keys, dict) and all(value_at(keys, k) is None for k in _SAY_ALL)
        }
        if len(paths) != 2:
            text = "as a link this needs two boundaries with no temperature, such as `left: {}`."
            raise CaseError(f"{text} Any others must be insulated.", key="boundaries")

        def heat(result: Result) -> Heat:
            if (rate := result.results.get("heat_rates", {}).get(next(iter(paths)))) is None:
                raise CaseError("these two meet, so their heat has no bound.", key="boundaries")
            return Heat(rate) if result.dimension("heat_rates") == d.POWER else Heat(None, rate)

        first, second = paths.values()
        return Ends(first, second, heat, is_linear=True)

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if not any(boundary.sets_temperature for boundary in self.boundaries.values()):
            text = (
                "no boundary has a temperature, and heat fluxes alone do not set one. Give one a "
                "surface_temperature, or a fluid_temperature with h above 0."
            )
            yield Problem("boundaries", text)
