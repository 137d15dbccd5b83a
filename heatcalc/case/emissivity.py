"""Reads an emissivity: a number, or the name of a surface."""

from __future__ import annotations

from typing import NamedTuple

from heatcalc.case.containers import has_quantity_keys
from heatcalc.case.readers import Context, Quantity
from heatcalc.case.tree import Node
from heatcalc.core.dimensions import FRACTION
from heatcalc.core.errors import CaseError
from heatcalc.core.wording import figure
from heatcalc.core.working import Notice
from heatcalc.properties.surfaces import EMISSIVITIES, find_surface

_WIDE = 1.6  # the ratio of the ends of a range, beyond which its middle is only a guess


class NamedSurface(NamedTuple):
    path: str
    name: str

    def under(self, parent: str) -> NamedSurface:
        return self._replace(path=f"{parent}.{self.path}" if self.path else parent)

    def finding(self) -> Notice | str:
        low, high = EMISSIVITIES[self.name]
        taken = f"{self.path}: {self.name} is taken as {figure((low + high) / 2)}"
        if low == high:
            return f"{taken}."
        taken += f", the middle of {figure(low)} to {figure(high)}."
        if high > _WIDE * low:
            return Notice("rough_emissivity", f"{taken} Give a number, if radiation matters here.")
        return taken


class Emissivity(Quantity):
    def __init__(self, exclusive: bool = False) -> None:
        super().__init__(FRACTION, 0.0, 1.0, exclusive)

    def read(self, node: Node, context: Context) -> float:
        if node and has_quantity_keys(node):
            raise CaseError(
                "surfaces are grey here. `heatcalc radiation`, type blackbody, turns steps by "
                "wavelength into one emissivity for a temperature."
            )
        if not (isinstance(node, str) and node.lstrip()[:1].isalpha()):
            return super().read(node, context)
        name = find_surface(node)
        if context.remarks is not None:
            context.remarks.append(NamedSurface("", name))
        value = sum(EMISSIVITIES[name]) / 2
        if context.seen is not None:
            context.seen.append((self, node, value))
        return value

    def describe(self) -> str:
        return f"{super().describe()}, or a surface's name"
