"""Nodes along one axis. Importing this loads numpy."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from heatcalc.physics.kirchhoff import Array
from heatcalc.physics.transient.cells import Stencils

_FINEST = 1e-7  # of a thickness: the thinnest boundary layer that is resolved


class Grading:
    """Crowds nodes toward each end, within boundary layers `inner` and `outer` thick.

    A cell's size over its distance from the nearer layer is about `spread` over their number.
    """

    def __init__(self, thickness: float, inner: float, outer: float, loosest: float = 1.0) -> None:
        self.thickness = thickness
        self.inner, self.outer = (min(max(x / thickness, _FINEST), loosest) for x in (inner, outer))
        self.first = math.log(self.inner / (1 + self.outer))
        self.spread = math.log((1 + self.inner) / self.outer) - self.first

    def nodes(self, cells: int) -> Array:
        odds = np.exp(np.linspace(self.first, self.first + self.spread, cells + 1))
        shares = (odds * (1 + self.outer) - self.inner) / (1 + odds)
        shares[0], shares[-1] = 0.0, 1.0
        return self.thickness * shares


def bounds_of(nodes: Array) -> Array:
    """Of the finite volumes around them."""
    return np.concatenate((nodes[:1], (nodes[1:] + nodes[:-1]) / 2, nodes[-1:]))


def stencil(nodes: Array, position: float, is_straight: bool) -> tuple[Array, Array]:
    """The nearest nodes, with the weights of the line or the cubic through them."""
    count = min(2 if is_straight else 4, len(nodes))
    first = min(max(int(nodes.searchsorted(position)) - count // 2, 0), len(nodes) - count)
    near = nodes[first : first + count].tolist()
    weights = [math.prod((position - b) / (a - b) for b in near if b != a) for a in near]
    return np.arange(first, first + count), np.array(weights)


def stacked(rows: Sequence[tuple[Array, Array]]) -> Stencils:
    width = max((len(nodes) for nodes, _ in rows), default=1)
    stencils = Stencils(np.zeros((len(rows), width), dtype=int), np.zeros((len(rows), width)))
    for row, (nodes, weights) in enumerate(rows):
        stencils.nodes[row, : len(nodes)], stencils.weights[row, : len(nodes)] = nodes, weights
    return stencils


def at_nodes(nodes: Array) -> Stencils:
    return Stencils(nodes.reshape(-1, 1), np.ones((nodes.size, 1)))
