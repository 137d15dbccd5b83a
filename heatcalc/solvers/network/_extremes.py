"""What a network's nodes go through, and when. Importing this loads numpy."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from heatcalc.physics.kirchhoff import Array
from heatcalc.physics.melting import Fusion
from heatcalc.physics.network.storage import Storage
from heatcalc.physics.network.transient import SHARES, Span

_NOISE, _AS_HIGH = 1e-5, 1e-3  # K; a later peak must pass an earlier one by the second
WHOLLY = 1e-9  # of a liquid fraction, from 0 or 1


class Peaks:
    """Each node's greatest rise, or with a `sign` of -1 its least."""

    def __init__(self, rise: Array, sign: int) -> None:
        self._sign, self._best, self._at_times = sign, sign * rise, sign * rise
        self.times = np.zeros(len(rise))

    @property
    def rises(self) -> Array:
        return self._sign * self._best

    def see(self, span: Span) -> None:
        values, length = self._sign * span.rises, span.end - span.begin
        top, rows = values.max(axis=0), values.argmax(axis=0)
        is_on_it = (self.times >= span.begin) & (self.times > 0)
        creeps = (
            is_on_it
            & (values[-1] > np.maximum(self._best, top) - _NOISE)
            & (values[-1] != values[0])
        )
        moves = creeps | (top > np.where(is_on_it, self._best, self._at_times + _AS_HIGH))
        if moves.any():
            times = np.where(
                creeps | (rows == len(values) - 1), span.end, span.begin + SHARES[rows] * length
            )
            self.times, self._at_times = (
                np.where(moves, times, self.times),
                np.where(moves, top, self._at_times),
            )
        self._best = np.maximum(self._best, top)


class Changes:
    """When each node that can melt first froze whole, and first melted whole."""

    def __init__(self, fusions: Mapping[int, Fusion], storage: Storage, datum: float) -> None:
        self.frozen: dict[int, float] = {}
        self.melted: dict[int, float] = {}
        self._storage = storage
        self._watched = [
            (times, node, storage.level(node, fusion.temperature_at(share) - datum), way)
            for node, fusion in fusions.items()
            for times, share, way in ((self.frozen, WHOLLY, -1), (self.melted, 1 - WHOLLY, 1))
        ]

    def see(self, span: Span) -> None:
        for times, node, level, way in self._watched:
            past = way * (self._storage.level(node, span.rises[:, node]) - level)
            if node not in times and past[0] < 0 <= past.max():
                after = int((past >= 0).argmax())
                share = np.interp(0.0, past[after - 1 : after + 1], SHARES[after - 1 : after + 1])
                times[node] = span.begin + float(share) * (span.end - span.begin)
