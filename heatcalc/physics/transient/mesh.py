"""A body's matter on its cells: the heat that the nodes hold and pass. This loads numpy."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, pairwise

import numpy as np

from heatcalc.core.curve import Curve
from heatcalc.physics.kirchhoff import Array, Integral
from heatcalc.physics.transient.body import Body
from heatcalc.physics.transient.cells import Cells

_LEVEL = 1e-6  # of the liquid fraction, between two nodes that count as alike


class Mesh:
    """Temperatures are excesses over `origin`. A node's content is its enthalpy over a constant
    capacity, so energy is a linear invariant, which steps in time keep however the specific heat
    peaks. A slot is a node's share of one matter.
    """

    def __init__(self, body: Body, cells: Cells) -> None:
        self.body, self.cells, self.size = body, cells, cells.size
        self.origin = origin = body.matters[0].initial
        parts, matters = cells.parts, body.matters
        bounds = list(accumulate((len(part.nodes) for part in parts), initial=0))
        self.slots = [slice(*each) for each in pairwise(bounds)]
        self.nodes = np.concatenate([part.nodes for part in parts])
        self.volumes = np.concatenate([part.volumes for part in parts])
        self.first = np.concatenate([p.first + n for p, n in zip(parts, bounds, strict=False)])
        self.second = np.concatenate([p.second + n for p, n in zip(parts, bounds, strict=False)])
        self.shape_factors = np.concatenate([part.shape_factors for part in parts])
        self.starts, self.ends = self.nodes[self.first], self.nodes[self.second]
        self._potential = _BySlot(self, [Integral(m.conductivity, origin) for m in matters])
        self._enthalpy = _BySlot(self, [Integral(m.capacity, origin) for m in matters])
        self.capacities = self.per_node(self._enthalpy.least)
        self.capacity = float(self.capacities.sum())
        self._inverses = list(self._varying())
        self._shares = np.bincount(self.nodes, self.volumes) / self.volumes.sum()
        self._melting = [
            (s, m.fusion) for s, m in zip(self.slots, matters, strict=True) if m.fusion
        ]
        self._at_start = self._enthalpy(self.by_slot([m.initial - origin for m in matters]))
        self.start = self.per_node(self._at_start) / self.capacities

    def by_slot(self, by_matter: list[float]) -> Array:
        return np.repeat(by_matter, [slots.stop - slots.start for slots in self.slots])

    def per_node(self, per_volume: Array) -> Array:
        return np.bincount(self.nodes, self.volumes * per_volume, self.size)

    def start_at(self, excess: Array) -> None:
        self._at_start = self._enthalpy(excess[self.nodes])
        self.start = self.per_node(self._at_start) / self.capacities

    def _varying(self) -> Iterator[tuple[Array, Integral]]:
        """Nodes whose capacity varies alike, and its integral over their constant one."""
        matters, owners = self.body.matters, self.by_slot(list(range(len(self.slots))))
        is_alone = np.bincount(self.nodes)[self.nodes] == 1
        mixes: dict[tuple[tuple[int, float], ...], list[int]] = defaultdict(list)
        shares: dict[int, list[tuple[int, float]]] = defaultdict(list)
        for slot in np.flatnonzero(~is_alone).tolist():
            share = self.volumes[slot] / self.capacities[self.nodes[slot]]
            shares[int(self.nodes[slot])].append((int(owners[slot]), float(f"{share:.12g}")))
        for node, mix in shares.items():
            mixes[tuple(mix)].append(node)
        for index, slots in enumerate(self.slots):
            mix = [(index, 1 / min(matters[index].capacity.values))]
            mixes[tuple(mix)] += self.nodes[slots][is_alone[slots]].tolist()
        for key, nodes in mixes.items():
            curves = [(matters[index].capacity, share) for index, share in key]
            if rows := sorted({t for c, _ in curves if not c.is_constant for t in c.temperatures}):
                values = tuple(sum(share * c.clamped(t) for c, share in curves) for t in rows)
                curve = Curve("heat capacity", tuple(rows), values)
                yield np.array(nodes, dtype=int), Integral(curve, self.origin)

    def excess(self, contents: Array) -> Array:
        excess = contents.copy()
        for nodes, enthalpy in self._inverses:
            excess[nodes] = enthalpy.inverse(contents[nodes])
        return excess

    def warming(self, excess: Array) -> Array:
        """How each node's temperature changes with its content."""
        slopes = np.ones(self.size)
        for nodes, enthalpy in self._inverses:
            slopes[nodes] = 1 / enthalpy.value(excess[nodes])
        return slopes

    def conductivities(self, excess: Array) -> Array:
        return self._potential.value(excess[self.nodes])

    def joints(self, excess: Array) -> Iterator[tuple[int, float]]:
        """The node after each, and its conductance."""
        for node, joint in self.cells.joints:
            inner, outer = excess[node - 1 : node + 1].tolist()
            yield node, joint.conductance(self.origin + inner, self.origin + outer)

    def conducted(self, excess: Array) -> Array:
        """Into each node from its neighbours."""
        potential = self._potential(excess[self.nodes])
        flows = self.shape_factors * (potential[self.first] - potential[self.second])
        gains = np.bincount(self.ends, flows, self.size) - np.bincount(
            self.starts, flows, self.size
        )
        for node, conductance in self.joints(excess):
            flow = conductance * (excess[node - 1] - excess[node])
            gains[node - 1] -= flow
            gains[node] += flow
        return gains

    def stored(self, excess: Array) -> Array:
        """By each node since the start."""
        return self.per_node(self._enthalpy(excess[self.nodes]) - self._at_start)

    def mean(self, excess: Array) -> float:
        return float(self._shares @ excess)

    def liquid_fraction(self, excess: Array) -> float:
        """By volume, of all the matter that can melt."""
        liquid = whole = 0.0
        for slots, fusion in self._melting:
            fractions = fusion.progress(self.origin + excess[self.nodes[slots]]).clip(0, 1)
            liquid += (self.volumes[slots] * fractions).sum()
            whole += self.volumes[slots].sum()
        return float(liquid / whole)

    def front_depth(self, excess: Array) -> float:
        """Of the thickest layer that has frozen or melted against a face of its matter."""
        depths = [0.0]
        for path in self.cells.paths:
            matter = self.body.matters[path.matter]
            if fusion := matter.fusion:
                fractions = fusion.progress(self.origin + excess[path.nodes]).clip(0, 1)
                initial = fusion.fraction(matter.initial)
                changed = np.abs(fractions - initial) / max(initial, 1 - initial)
                end = np.append(np.diff(changed) > _LEVEL, True).argmax() + 1
                depths.append(float(path.lengths[:end] @ changed[:end]))
        return max(depths)


class _BySlot:
    """Each matter's integral of a property, on its own slots."""

    def __init__(self, mesh: Mesh, integrals: list[Integral]) -> None:
        self.least = mesh.by_slot([integral.least for integral in integrals])
        pairs = zip(mesh.slots, integrals, strict=True)
        self._tables = [(slots, integral) for slots, integral in pairs if not integral.is_constant]

    def __call__(self, excess: Array) -> Array:
        integrals = self.least * excess
        for slots, integral in self._tables:
            integrals[slots] = integral(excess[slots])
        return integrals

    def value(self, excess: Array) -> Array:
        values = self.least.copy()
        for slots, integral in self._tables:
            values[slots] = integral.value(excess[slots])
        return values
