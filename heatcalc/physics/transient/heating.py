"""A mesh under the boundaries and sources of one stage. Importing this loads numpy."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import permutations
from typing import NamedTuple

import numpy as np

from heatcalc.physics.balance import COLDEST
from heatcalc.physics.kirchhoff import Array
from heatcalc.physics.signals import Signal, value_of
from heatcalc.physics.transient.body import Schedule, Stage
from heatcalc.physics.transient.cells import Patch
from heatcalc.physics.transient.mesh import Mesh

_DIFFERENCES = 0.05 * 1.05 ** np.arange(270)  # K, from the fluid, at which a film is kept
_SAMPLES = 7  # of a film that varies in time, across a face
_NUDGE = 1e-4  # K
_NEAR = 0.01  # of the difference from the fluid, within which a slope is kept


class Face:
    """A boundary on its nodes. Across many, h is read from a few temperatures."""

    def __init__(self, index: int, schedule: Schedule, patch: Patch) -> None:
        self.index, self.schedule, self.nodes, self.areas = index, schedule, *patch
        self.area = float(patch.areas.sum())
        boundary = schedule.at(0.0)
        self._lattice = np.array(boundary.stops)
        if boundary.has_film and len(self.nodes) > 1 and not schedule.timeline.signals:
            around = (boundary.fluid or 0.0) + np.concatenate((-_DIFFERENCES, [0], _DIFFERENCES))
            self._lattice = np.union1d(self._lattice, around)
        self._kept = np.full(len(self._lattice), math.nan)
        self._slopes: tuple[Array, Array] = math.inf, 0.0

    def fluxes(self, time: float, surface: Array) -> Array:
        """Into the body."""
        if len(surface) == 1:
            return self.schedule.exchange(time, max(float(surface[0]), COLDEST)).flux
        boundary, surface = self.schedule.at(time), np.maximum(surface, COLDEST)
        h = self._h(time, surface) if boundary.has_film else boundary.fixed_h
        return boundary.exchange(surface, h).flux

    def _h(self, time: float, surface: Array) -> Array:
        def exact(temperature: float) -> float:
            return self.schedule.exchange(time, float(temperature)).h

        low, high = surface.min(), surface.max()
        within = slice(*self._lattice.searchsorted([low, high]))
        if self.schedule.timeline.signals:
            at = np.union1d(self._lattice[within], np.linspace(low, high, _SAMPLES))
            return np.interp(surface, at, [*map(exact, at)])
        at, kept = self._lattice[within], self._kept[within]
        for index in np.flatnonzero(np.isnan(kept)):
            kept[index] = exact(at[index])
        return np.interp(surface, [low, *at, high], [exact(low), *kept, exact(high)])

    def slopes(self, time: float, surface: Array) -> Array:
        """How much less enters each node as it warms."""
        at, slopes = self._slopes
        away = np.abs(surface - (self.schedule.at(time).fluid or 0.0))
        if self.schedule.timeline.signals or not (np.abs(surface - at) < _NEAR * away).all():
            fall = self.fluxes(time, surface) - self.fluxes(time, surface + _NUDGE)
            self._slopes = surface, (slopes := self.areas * np.maximum(fall / _NUDGE, 0.0))
        return slopes


class Slopes(NamedTuple):
    """How much more heat leaves as a node's content rises."""

    by_start: Array  # along each link, and then each joint, for the node at its start
    by_end: Array  # and back along it, for the node at its end
    by_face: list[Array]


class Heating:
    """A state is the heat in through the first face, the content of each node, and the heat in
    through each other face. A held node goes on counting what it passes, as if nothing fed it.
    """

    def __init__(self, mesh: Mesh, stage: Stage) -> None:
        self.mesh, self.stage, patches = mesh, stage, mesh.cells.patches
        self.contents = slice(1, mesh.size + 1)
        self.counters = [0, *range(mesh.size + 1, mesh.size + len(patches))][: len(patches)]
        pairs = enumerate(zip(stage.faces, patches, strict=True))
        faces = [Face(index, schedule, patch) for index, (schedule, patch) in pairs if schedule]
        self.free = [face for face in faces if not face.schedule.is_held]
        self.held = [face for face in faces if face.schedule.is_held]
        self._held_areas = np.zeros(mesh.size)
        for face in self.held:
            self._held_areas[face.nodes] += face.areas
        self.is_moving, self.melts = self._held_areas == 0, mesh.body.melts
        self._latest: tuple[Array, Array] = None, None
        self._sources = self._sources_at(stage.begin)
        self._sources_vary = any(isinstance(source, Signal) for source in stage.sources)

    @property
    def start(self) -> Array:
        return np.concatenate(([0.0], self.mesh.start, np.zeros(len(self.counters[1:]))))

    def clashing(self) -> list[int]:
        """The held faces that meet one at another temperature, and so pass unbounded heat."""
        times = self.stage.samples(self.stage.begin + 1.0) + self.stage.timeline.samples()[:50]
        return [
            face.index
            for face, other in permutations(self.held, 2)
            if np.isin(face.nodes, other.nodes).any()
            and any(abs(face.schedule.held(t) - other.schedule.held(t)) > 1e-9 for t in times)
        ]

    def _sources_at(self, time: float) -> Array:
        mesh = self.mesh
        return mesh.per_node(mesh.by_slot([value_of(each, time) for each in self.stage.sources]))

    def excess(self, time: float, state: Array) -> Array:
        if state is not self._latest[0]:  # an iteration asks twice, and the inverse is dear
            self._latest = state, self.mesh.excess(state[self.contents])
        excess = self._latest[1].copy()
        for face in self.held:
            excess[face.nodes] = self._held_at(face, time) - self.mesh.origin
        return excess

    def _held_at(self, face: Face, time: float) -> float:
        """A face that is held at the melting temperature changes no phase."""
        form, matters = self.mesh.body
        temperature, matter = face.schedule.held(time), matters[form.behind[face.index]]
        if (fusion := matter.fusion) and fusion.is_at_point(temperature):
            return fusion.temperature_at(fusion.fraction(matter.initial))
        return temperature

    def _gains(self, time: float, excess: Array) -> tuple[Array, Array]:
        """Of each node, and through each face that is not held."""
        gains = self._sources_at(time) if self._sources_vary else self._sources
        gains, entering = gains + self.mesh.conducted(excess), np.zeros(len(self.counters))
        for face in self.free:
            flows = face.areas * face.fluxes(time, self.mesh.origin + excess[face.nodes])
            gains[face.nodes] += flows
            entering[face.index] = flows.sum()
        return gains, entering

    def rate(self, time: float, state: Array) -> Array:
        gains, entering = self._gains(time, self.excess(time, state))
        rate = np.zeros(len(state))
        rate[self.contents] = gains / self.mesh.capacities
        rate[self.counters] = entering / self.mesh.capacity
        return rate

    def _supplied(self, lacking: Array, to: Array) -> Array:
        """Adds what the held faces give their nodes. Two that meet share a node by area."""
        for face in self.held:
            to[face.index] += lacking[face.nodes] @ (face.areas / self._held_areas[face.nodes])
        return to

    def heats(self, time: float, state: Array) -> Array:
        """Stored, and then in through each face."""
        mesh, stored = self.mesh, self.mesh.stored(self.excess(time, state))
        lacking = stored - mesh.capacities * (state[self.contents] - mesh.start)
        return np.append(
            stored.sum(), self._supplied(lacking, mesh.capacity * state[self.counters])
        )

    def flows(self, time: float, state: Array, instant: float) -> Array:
        """In through each face. `instant` is a time too short to matter."""
        mesh, excess = self.mesh, self.excess(time, state)
        gains, entering = self._gains(time, excess)
        if self.held and self.stage.timeline.signals:
            gains -= (
                mesh.stored(excess) - mesh.stored(self.excess(time - instant, state))
            ) / instant
        return self._supplied(-gains, entering)

    def released(self, time: float, state: Array) -> Array:
        """The state for a next stage, in which other faces may be held."""
        mesh, state = self.mesh, state.copy()
        state[self.counters] = self.heats(time, state)[1:] / mesh.capacity
        true = mesh.start + mesh.stored(self.excess(time, state)) / mesh.capacities
        state[self.contents] = np.where(self.is_moving, state[self.contents], true)
        return state

    def slopes(self, time: float, state: Array) -> Slopes:
        mesh, excess = self.mesh, self.excess(time, state)
        warming, k = mesh.warming(excess) * self.is_moving, mesh.conductivities(excess)
        by_start = mesh.shape_factors * k[mesh.first] * warming[mesh.starts]
        by_end = mesh.shape_factors * k[mesh.second] * warming[mesh.ends]
        for node, conductance in mesh.joints(excess):
            by_start = np.append(by_start, conductance * warming[node - 1])
            by_end = np.append(by_end, conductance * warming[node])
        by_face = [
            face.slopes(time, mesh.origin + excess[face.nodes]) * warming[face.nodes]
            for face in self.free
        ]
        return Slopes(by_start, by_end, by_face)

    def size_of(self, change: Array, state: Array, scale: float) -> float:
        """Of a change in the state, over `scale` or over how far the contents have moved."""
        if not self.is_moving.any():
            return 0.0
        moved = np.abs(state[self.contents] - self.mesh.start)[self.is_moving].max()
        own = change[self.contents][self.is_moving]
        # A node that a front is passing errs alone, and its neighbours make that good.
        mean = np.abs(own).sum() / len(own) if self.melts else math.sqrt(own @ own / len(own))
        return float(mean / max(scale, moved))


class Linearised:
    """Solves (1 − step × Jacobian) x = b. It keeps its factors while they are nearly right."""

    _DRIFT = 0.25

    def __init__(self, heating: Heating) -> None:
        self.heating, mesh = heating, heating.mesh
        after = np.array([node for node, _ in mesh.cells.joints], dtype=int)
        self._starts, self._ends = np.append(mesh.starts, after - 1), np.append(mesh.ends, after)
        self._diagonal: Array = None

    def solver(self, time: float, state: Array, step: float) -> Callable[[Array], Array]:
        heating, mesh = self.heating, self.heating.mesh
        slopes = heating.slopes(time, state)
        losses = np.zeros(mesh.size)
        losses += np.bincount(self._starts, slopes.by_start, mesh.size)
        losses += np.bincount(self._ends, slopes.by_end, mesh.size)
        for face, own in zip(heating.free, slopes.by_face, strict=True):
            losses[face.nodes] += own
        diagonal = mesh.capacities + step * losses
        if self._diagonal is None or np.abs(diagonal / self._diagonal - 1).max() > self._DRIFT:
            self._diagonal, self._by_face = diagonal, [step * own for own in slopes.by_face]
            self._solve = self._factorised(diagonal, -step * slopes.by_start, -step * slopes.by_end)
        return self._whole

    def _factorised(self, diagonal: Array, lower: Array, upper: Array) -> Callable[[Array], Array]:
        size, starts, ends = len(diagonal), self._starts, self._ends
        if size == 1:
            return lambda gains: gains / diagonal
        if self.heating.mesh.body.form.dimensions == 1:
            from scipy.linalg.lapack import dgttrf, dgttrs

            below, above = (np.bincount(starts, each, size - 1) for each in (lower, upper))
            *factors, _ = dgttrf(below, diagonal, above)
            return lambda gains: dgttrs(*factors, gains)[0]
        from scipy.sparse import csc_matrix
        from scipy.sparse.linalg import splu

        own = np.arange(size)
        places = np.concatenate((own, ends, starts)), np.concatenate((own, starts, ends))
        matrix = csc_matrix((np.concatenate((diagonal, lower, upper)), places), (size, size))
        try:  # each column is led by its diagonal, so none needs a pivot
            options = {"SymmetricMode": True}
            return splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options).solve
        except RuntimeError as error:
            raise ArithmeticError(str(error)) from None

    def _whole(self, right: Array) -> Array:
        heating, mesh, solution = self.heating, self.heating.mesh, right.copy()
        contents = solution[heating.contents] = self._solve(
            mesh.capacities * right[heating.contents]
        )
        for face, own in zip(heating.free, self._by_face, strict=True):
            solution[heating.counters[face.index]] -= own @ contents[face.nodes] / mesh.capacity
        return solution
