"""The parts of a network. An edge's heat is its conductance times the first node's excess."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from heatcalc.core.curve import Curve
from heatcalc.physics import kirchhoff
from heatcalc.physics.link import Link
from heatcalc.physics.signals import Varying, value_of

Conductances = Callable[[float, float, float], float]  # from two temperatures and the time
_Setting = tuple[float, Hashable]  # the sign of the difference, and the law's own setting

# K. Below this a lattice holds its value. A film whose h vanishes with the difference would leave
# a node that has no capacity with no slope either.
LEAST_DIFFERENCE = 1e-3
_MOST_CORNERS = 50_000


class Law(ABC):
    """A conductance that varies. It may refuse temperatures beyond its data, with a SolveError."""

    is_linear = False  # whether it depends on the time alone
    may_jump = False  # as a film does between regimes, and such laws are also slow

    @abstractmethod
    def conductance(self, first: float, second: float, time: float) -> float: ...

    def setting(self, time: float) -> Hashable:
        """All that it takes from the time."""
        return None

    def turns(self, second: float, time: float) -> Sequence[float]:
        """Temperatures of the first node at which its heat may start to fall, as in boiling."""
        return ()


class InTime(Law):
    is_linear = True

    def __init__(self, value: Varying) -> None:
        self.value = value

    def conductance(self, first: float, second: float, time: float) -> float:
        return value_of(self.value, time)


class Conduction(Law):
    """Through `area` of a solid, in series with a contact."""

    def __init__(self, area: float, thickness: float, conductivity: Curve, contact: float) -> None:
        self.area, self.thickness = area, thickness
        self.conductivity, self.contact = conductivity, contact

    def conductance(self, first: float, second: float, time: float) -> float:
        face = second
        for _ in range(50 if self.contact else 0):  # the contact is on the second's side
            solid = self.thickness / kirchhoff.mean(self.conductivity, first, face)
            face, before = second + (first - second) * self.contact / (self.contact + solid), face
            if abs(face - before) <= 1e-13 * face:
                break
        solid = self.thickness / kirchhoff.mean(self.conductivity, first, face)
        return self.area / (solid + self.contact)


class OnArea(Law):
    def __init__(self, link: Link, area: float) -> None:
        self.link, self.area = link, area

    def conductance(self, first: float, second: float, time: float) -> float:
        return self.area * self.link.conductance(first, second)


class Radiating(NamedTuple):
    black_area: float  # the area times the effective emissivity


class Edge(NamedTuple):
    """A stream is `one_way`: what it brings to the second node, it does not take from the first.

    A conductance may be infinite, which makes its two nodes one.
    """

    first: int
    second: int
    law: float | Radiating | Law
    one_way: bool = False


class Source(NamedTuple):
    node: int
    heat_rate: Varying


class Lattice:
    """A conductance read between its values at nearby points, so that each jump is a steep ramp.

    `spacing` is a share of the difference in temperature. `anchor` is a temperature of the second
    node that lies on the lattice.
    """

    def __init__(self, law: Law, exact: Conductances, spacing: float, anchor: float) -> None:
        self._law, self._exact, self._spacing, self._anchor = law, exact, spacing, anchor
        self._corners: dict[tuple[_Setting, int, int], float] = {}

    def __call__(self, first: float, second: float, time: float) -> float:
        across = math.log(max(abs(first - second) / LEAST_DIFFERENCE, 1.0)) / self._spacing
        along = math.log(second / self._anchor) / self._spacing
        i, j = math.floor(across), math.floor(along + 1e-9)
        setting = math.copysign(1.0, first - second), self._law.setting(time)
        value = self._row(setting, i, j, across - i, time)
        if along - j > 1e-9:
            value += (along - j) * (self._row(setting, i, j + 1, across - i, time) - value)
        return value

    def _row(self, setting: _Setting, i: int, j: int, share: float, time: float) -> float:
        low = self._corner(setting, i, j, time)
        return low + share * (self._corner(setting, i + 1, j, time) - low)

    def _corner(self, setting: _Setting, i: int, j: int, time: float) -> float:
        if (value := self._corners.get((setting, i, j))) is None:
            if len(self._corners) > _MOST_CORNERS:
                self._corners.clear()
            second = self._anchor * math.exp(j * self._spacing)
            first = second + setting[0] * LEAST_DIFFERENCE * math.exp(i * self._spacing)
            value = self._corners[setting, i, j] = self._exact(first, second, time)
        return value
