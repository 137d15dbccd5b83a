"""The heat that a network's nodes hold. It is what is integrated, so no peak in it is missed."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from heatcalc.core.curve import Curve
from heatcalc.physics.kirchhoff import Array, Integral


class Store(NamedTuple):
    """A heat capacity of `amount` times `each`."""

    amount: float
    each: Curve


class Storage:
    """Of the free `nodes`, counted from the rises at the start.

    A node that stores nothing gets the capacity `slight`. A stiff integrator then keeps it in
    balance, and the matrices stay as sparse as the network.
    """

    def __init__(
        self, nodes: Array, stores: Mapping[int, Store], datum: float, start: Array, slight: float
    ) -> None:
        own = [stores.get(node) for node in nodes.tolist()]
        self.start = start[nodes]
        self.least = np.array([s.amount * min(s.each.values) if s else slight for s in own])
        groups: dict[Curve, list[int]] = {}
        for index, store in enumerate(own):
            if store and not store.each.is_constant:
                groups.setdefault(store.each, []).append(index)
        self._varying = []
        for curve, members in groups.items():
            content, amounts = Integral(curve, datum), self.least[members] / min(curve.values)
            self._varying.append((members, amounts, content, content(self.start[members])))
        self.is_constant = not groups
        self._contents = {
            int(nodes[index]): content
            for members, _, content, _ in self._varying
            for index in members
        }

    def level(self, node: int, rise: Array) -> Array:
        """A measure of its rise that is smooth in time, though its capacity peaks."""
        content = self._contents.get(node)
        return content(np.asarray(rise)) / content.least if content else rise

    def rises(self, heats: Array) -> Array:
        """From one state, or from a row for each of several."""
        rises = self.start + heats / self.least
        for members, amounts, content, first in self._varying:
            rises[..., members] = content.inverse(first + heats[..., members] / amounts)
        return rises

    def heats(self, rises: Array) -> Array:
        heats = (rises - self.start) * self.least
        for members, amounts, content, first in self._varying:
            heats[members] = amounts * (content(rises[members]) - first)
        return heats

    def capacities(self, rises: Array) -> Array:
        capacities = self.least.copy()
        for members, amounts, content, _ in self._varying:
            capacities[members] = amounts * content.value(rises[members])
        return capacities
