"""Reads a radiative property that may step with wavelength, and the source that it faces."""

from __future__ import annotations

from typing import Any

from heatcalc.case.containers import Named, has_quantity_keys, read_each
from heatcalc.case.emissivity import Emissivity
from heatcalc.case.readers import Context, Quantity, Reader, Schema, fraction, non_negative
from heatcalc.case.tree import Node
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError
from heatcalc.core.names import normalise
from heatcalc.physics.spectrum import SUN, Steps

WAVELENGTH = d.Dimension("length", "m", "um", "um")
_LONGEST = 0.01  # m; a longer wavelength is one whose unit was left out


def read_rows(
    node: Node, places: Quantity, values: Quantity, context: Context
) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """A table's places in order, and its values."""
    given = Named(values).read(node, context)
    read = read_each(places, ((typed, typed) for typed in given), context._replace(remarks=None))
    if not read or len(set(read)) < len(read):
        raise CaseError(f"give each {places.dimension.name} once, with its value.")
    if places.dimension == WAVELENGTH and max(read) > _LONGEST:
        raise CaseError("a wavelength with no unit is in metres. Write it as 2.5 um.")
    rows = sorted(zip(read, given.values(), strict=True))
    return tuple(place for place, _ in rows), tuple(value for _, value in rows)


class ByWavelength(Reader[Any]):
    """One value, or Steps. `before` is the value up to the first step, if it may be left out."""

    def __init__(self, value: Quantity, before: float | None = None) -> None:
        self.value, self.before = value, before

    def read(self, node: Node, context: Context) -> Any:
        if not has_quantity_keys(node):
            return self.value.read(node, context)
        starts, values = read_rows(node, non_negative(WAVELENGTH), fraction(), context)
        if starts[0] and self.before is None:
            raise CaseError("each value holds from its wavelength on, so start with `0 um`.")
        if starts[0]:
            starts, values = (0.0, *starts), (self.before or 0.0, *values)
        return Steps(starts, values) if len(set(values)) > 1 else values[0]

    def suits(self, node: Node) -> bool:
        return not isinstance(node, list)

    def describe(self) -> str:
        return f"{self.value.describe()}, or steps by wavelength"

    def schema(self) -> Schema:
        return {"type": ["string", "number", "object"]}


class SourceTemperature(Quantity):
    def __init__(self) -> None:
        super().__init__(d.TEMPERATURE, 0.0, exclusive=True)

    def read(self, node: Node, context: Context) -> float:
        is_sun = isinstance(node, str) and normalise(node) in ("sun", "solar")
        return SUN if is_sun else super().read(node, context)

    def describe(self) -> str:
        return f"{super().describe()}, or sun"


SPECTRAL_EMISSIVITY = ByWavelength(Emissivity())
