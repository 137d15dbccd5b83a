"""Halves the cells until the readings settle, and estimates the error that is left."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from heatcalc.core.errors import CaseError, SolveError
from heatcalc.physics.boundary import PhaseChange
from heatcalc.solvers.conduction._field.assembly import Assembly
from heatcalc.solvers.conduction._field.balance import ROUNDING, TOO_EXTREME, NodalBalance
from heatcalc.solvers.conduction._field.corners import find_corners
from heatcalc.solvers.conduction._field.films import SETTLED, BoundaryFilm, solve_with_films
from heatcalc.solvers.conduction._field.grid import GRADING, Meshes
from heatcalc.solvers.conduction._field.keys import Field
from heatcalc.solvers.conduction._field.readings import Readings
from heatcalc.solvers.regions.keys import MOST_CELLS
from heatcalc.solvers.regions.layout import Layout, point_text, refuse_if_too_many

_FEWEST_SPLITS = 4  # the third mesh, since an estimate needs two changes
_FASTEST, _SLOWEST_SEEN = 1 / 16, 0.8  # the factor by which a halving shrinks an error
_DENSITIES = (1.0, 0.7, 0.5, 0.35, 0.0)
_SAFETY = 1.5
_MINOR = 1e-3  # a boundary that passes less of the heat is judged as if it passed this much
_WORST_IMBALANCE = 1e-4
_ROOM, _CRYOGENIC = 300.0, 1.0  # K


class Errors(NamedTuple):
    heat_rates: dict[str, float]
    temperature: float
    share: float  # the largest, in the terms of `tolerance`


class FieldSolution:
    def __init__(self, case: Field) -> None:
        self.case, self.layout = case, Layout(case)
        self.tied = [tie for boundary in self.layout.conditions.values() for tie in boundary.ties]
        _refuse_if_unheated(self.layout, self.tied)
        self.corners = list(find_corners(self.layout, sum(self.tied) / len(self.tied)))
        self.sharpest = min(self.corners, key=lambda corner: corner.exponent)
        self._refuse_probes_on_jumps()
        self.meshes = self._choose_meshes()
        self.films = self._new_films()
        self.history: list[Readings] = []
        self.splits = 1
        while True:
            self.history.append(self._solve(self.splits, self.films, self.history[-1:]))
            if self.splits >= _FEWEST_SPLITS:
                self.errors = self._errors()
                is_last = self.meshes.cells(2 * self.splits) > MOST_CELLS
                if is_last or self.errors.share <= case.tolerance:
                    break
            self.splits *= 2
        self.history[-1].refuse_if_below_zero()

    def _choose_meshes(self) -> Meshes:
        """A body of many blocks starts coarser, to leave room for a further halving."""
        if size := self.case.cell_size:
            meshes = Meshes(self.layout, self.corners, largest=_FEWEST_SPLITS * size)
            refuse_if_too_many(meshes.cells(_FEWEST_SPLITS), "cell_size")
            return meshes
        for density in _DENSITIES:
            meshes = Meshes(self.layout, self.corners, density)
            if meshes.cells(2 * _FEWEST_SPLITS) <= MOST_CELLS:
                break
        return meshes  # which at its thinnest is what the layout has held to the limit

    def _refuse_probes_on_jumps(self) -> None:
        for corner in self.corners:
            for name, point in self.layout.probes.items():
                if corner.jump and point == corner.point:
                    text = (
                        f"two fixed temperatures meet at {point_text(point)}, so that point has "
                        "no one temperature. Move the probe."
                    )
                    raise CaseError(text, key=f"probes.{name}")

    def _new_films(self) -> list[BoundaryFilm]:
        return [
            BoundaryFilm(self.layout, name) for name, b in self.case.boundaries.items() if b.nested
        ]

    def _solve(
        self, splits: int, films: list[BoundaryFilm], coarser: Sequence[Readings] = ()
    ) -> Readings:
        assembly = Assembly(self.layout, self.meshes.grid(splits))
        fixed = (boundary.surface_temperature for boundary in self.case.boundaries.values())
        datum = next(filter(None, fixed), max(self.tied))
        # Radiation has no slope at absolute zero, so Newton's method cannot start there.
        rise = np.full(assembly.size, _ROOM - datum if datum < _CRYOGENIC else 0.0)
        for readings in coarser:
            rise = assembly.sample(readings.grid, readings.rise)
        balance = NodalBalance(assembly, datum, rise)
        solve_with_films(balance, films)
        readings = Readings(balance, self.corners)
        is_uniform = readings.maximum - readings.minimum <= ROUNDING * np.abs(balance.rise).max()
        if abs(readings.imbalance) > _WORST_IMBALANCE * readings.throughput and not is_uniform:
            raise SolveError(TOO_EXTREME)
        return readings

    def _errors(self) -> Errors:
        last, meshes = self.history[-1], self.history[-3:]
        # Errors at a corner go as its cell's size to the exponent, and heat rates' as the square.
        slowest = 0.5 ** (GRADING * self.sharpest.exponent)
        noise = SETTLED if self.films else ROUNDING
        spread = max(last.maximum, *self.tied) - min(last.minimum, *self.tied)
        temperature = max(
            remaining_error(values, slowest)
            for values in zip(*(mesh.temperatures() for mesh in meshes), strict=True)
        )
        shares = [temperature / max(last.maximum - last.minimum, _MINOR * spread)] if spread else []
        largest = max(last.gross_rates.values(), default=0.0)
        heat_rates = {}
        for name, gross in last.gross_rates.items():
            error = remaining_error([mesh.heat_rates[name] for mesh in meshes], slowest**2)
            heat_rates[name] = error + noise * gross + abs(last.imbalance)
            if last.maximum - last.minimum > ROUNDING * spread and largest:
                shares.append(error / max(gross, _MINOR * largest))
        return Errors(heat_rates, temperature + noise * spread, max(shares, default=0.0))

    def hotter_states(self) -> Iterator[tuple[str, float]]:
        """Boiling surfaces that also balance under a vapour film, and their temperatures then."""
        for index, film in enumerate(self.films):
            if film.boundary.phase_change == PhaseChange.BOILING:
                with suppress(SolveError):
                    films = self._new_films()
                    films[index].start_at(max(film.fluid + 500, *self.tied))
                    self._solve(1, films)
                    if films[index].surface - film.fluid > 1.5 * (film.surface - film.fluid):
                        yield film.name, films[index].surface


def remaining_error(values: Sequence[float], slowest: float) -> float:
    """In the last of three values from nested meshes.

    It is the sum of the changes still to come, and never less than the last change. Should two
    meshes agree by chance, the change before that stands in.
    """
    coarse, middle, fine = values
    earlier, latest = middle - coarse, fine - middle
    seen = min(latest / earlier, _SLOWEST_SEEN) if earlier else 0.0
    ratio = min(max(seen, slowest), math.nextafter(1.0, 0.0))
    return max(abs(latest), _FASTEST * abs(earlier)) * max(1.0, _SAFETY * ratio / (1 - ratio))


def _refuse_if_unheated(layout: Layout, tied: Sequence[float]) -> None:
    sources = [boundary.heat_flux or 0.0 for boundary in layout.conditions.values()]
    if max(*tied, *sources, *(region.heat_generation for region in layout.case.regions)) <= 0:
        text = "nothing heats the body, so it would cool to absolute zero. Add a source of heat."
        raise SolveError(text, key="boundaries")
