"""What the form of a body gives to a mesh: finite volumes around nodes on every face."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from heatcalc.physics.kirchhoff import Array
from heatcalc.physics.link import Link


class Reach(NamedTuple):
    """Depths that heat gets to."""

    least: float  # in the briefest time that matters
    most: float  # by the end


class Part(NamedTuple):
    """The nodes in one matter. A node on an interface is in several parts."""

    nodes: Array
    volumes: Array
    first: Array  # the two ends of each link, as places in `nodes`
    second: Array
    shape_factors: Array  # area over distance, of each link


class Patch(NamedTuple):
    """The nodes on one face."""

    nodes: Array
    areas: Array


class Stencils(NamedTuple):
    """A row for each point, of the nodes that it is read from and of their weights."""

    nodes: Array
    weights: Array

    def read(self, values: Array) -> Array:
        return (self.weights * values[self.nodes]).sum(axis=1)


class Path(NamedTuple):
    """Nodes in a row inward from a face, and the length that each stands for."""

    nodes: Array
    lengths: Array
    matter: int = 0


class Cells(NamedTuple):
    size: int
    parts: Sequence[Part]  # by matter
    patches: Sequence[Patch]  # by face
    points: Stencils
    profile: Stencils
    positions: Sequence[Sequence[float]]  # of the profile, on each of its axes
    joints: Sequence[tuple[int, Link]] = ()  # each from the node before to this one
    paths: Sequence[Path] = ()  # on which to look for a front


class Form(Protocol):
    @property
    def dimensions(self) -> int:
        """Those in which the temperature varies."""

    @property
    def thicknesses(self) -> Sequence[float]:
        """Across each matter."""

    @property
    def contacts(self) -> float:
        """The resistance of a unit area of all that lies between them."""

    @property
    def behind(self) -> Sequence[int]:
        """The matter behind each face."""

    @property
    def owners(self) -> Sequence[int]:
        """The matter at each point."""

    def size(self, reaches: Sequence[Reach], level: int) -> int:
        """The number of nodes, without making them."""

    def cells(self, reaches: Sequence[Reach], level: int, has_fronts: bool) -> Cells:
        """Each `level` halves the cells. A front is a kink, so it needs straight stencils."""
