"""The heat balance of every node of one mesh, and its solution by Newton's method."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy.sparse import diags
from scipy.sparse.linalg import splu

from heatcalc.core.constants import STEFAN_BOLTZMANN
from heatcalc.core.errors import SolveError
from heatcalc.physics.kirchhoff import Integral
from heatcalc.physics.spectrum import SpectralRadiation
from heatcalc.solvers.conduction._field.assembly import Assembly
from heatcalc.solvers.conduction._field.grid import Array

ROUNDING = 1e-9  # of the rise above the datum
_STALLED = 1e-7  # a step this small that will not shrink is rounding error
_MOST_STEPS, _MOST_HALVINGS = 200, 40
_QUICK = 0.3  # while each step shrinks by this much, the old factors serve
TOO_EXTREME = (
    "the heat balance does not settle, because sizes, conductivities, coefficients or sources "
    "differ too widely. Check their units."
)


class NodalBalance:
    """Temperatures are held as `rise` above a datum, so that small differences survive."""

    def __init__(self, assembly: Assembly, datum: float, rise: Array) -> None:
        self.assembly, self.datum, self.rise = assembly, datum, rise
        self.boundaries = boundaries = assembly.layout.conditions
        self.fluids = {name: (b.fluid or datum) - datum for name, b in boundaries.items()}
        self.h: Mapping[str, float] = {}
        self._factors: Any = None
        # The gradient of ∫k dT is the heat flux, so no matrix depends on temperature.
        self._potentials = {table: Integral(table, datum) for table in assembly.matrices if table}
        held, total = np.zeros(assembly.size), np.zeros(assembly.size)
        for name, surface in assembly.surfaces.items():
            if fixed := boundaries[name].temperature:
                count = assembly.gather(surface, np.ones_like(surface.areas))
                held += count
                total += count * (fixed - datum)
        self.free = held == 0
        rise[~self.free] = total[~self.free] / held[~self.free]

    def mean_temperature(self, name: str) -> float:
        nodes, areas, _ = self.assembly.surfaces[name]
        return self.datum + float((areas * self.rise[nodes]).sum() / areas.sum())

    def _flux(self, name: str, rise: Array) -> tuple[Array, Array]:
        """Into the body through a boundary that is not fixed, and its fall for each kelvin."""
        boundary, h = self.boundaries[name], self.h[name]
        flux = (boundary.heat_flux or 0.0) + h * (self.fluids[name] - rise)
        slope = np.full_like(rise, h)
        if boundary.radiation:
            own: Any = np.abs(self.datum + rise)
            far = boundary.surroundings or 0.0
            strength = boundary.radiation.emissivity * STEFAN_BOLTZMANN
            # A trial below absolute zero must still draw more heat as it gets colder.
            flux += np.where(
                self.datum + rise > 0,
                boundary.h_radiation(own) * (far - self.datum - rise),
                strength * (far**4 + own**4),
            )
            if isinstance(boundary.radiation, SpectralRadiation):
                slope += boundary.radiation.conductance(own * 1.001, own)
            else:
                slope += 4 * strength * own**3
        return flux, slope

    def _shortfall(self, rise: Array) -> Array:
        """The heat that each node loses beyond what it gains."""
        assembly = self.assembly
        shortfall = -assembly.sources
        for table, matrix in assembly.matrices.items():
            potential = self._potentials[table](rise) if table else rise
            # Differences first: thin cells have entries so large that a plain product is noise.
            flows = matrix.data * (potential[matrix.col] - potential[matrix.row])
            shortfall = shortfall + np.bincount(matrix.row, flows, assembly.size)
        for name, surface in assembly.surfaces.items():
            flux, _ = self._flux(name, rise[surface.nodes])
            shortfall -= assembly.gather(surface, surface.areas * flux)
        return shortfall

    def _factorise(self) -> None:
        assembly, self._factors = self.assembly, None  # frees the old ones first
        films = np.zeros(assembly.size)
        for name, surface in assembly.surfaces.items():
            _, slope = self._flux(name, self.rise[surface.nodes])
            films += assembly.gather(surface, surface.areas * slope)
        jacobian = diags(films).tocsr()
        for table, matrix in assembly.matrices.items():
            if table:
                matrix = matrix @ diags(self._potentials[table].value(self.rise))
            jacobian += matrix
        jacobian = jacobian[self.free][:, self.free].tocsc()
        try:  # without pivoting, which this matrix does not need, the ordering keeps fill low
            self._factors = splu(
                jacobian, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True}
            )
        except RuntimeError:
            raise SolveError(TOO_EXTREME) from None

    def _step_from(self, rise: Array) -> Array:
        step = np.zeros_like(rise)
        step[self.free] = -self._factors.solve(self._shortfall(rise)[self.free])
        return step

    def solve(self, h: Mapping[str, float]) -> None:
        """Settle `rise`, from its present value, with these coefficients on the boundaries."""
        is_fresh = not self._factors or any(
            abs(h[n] - old) > _QUICK * old for n, old in self.h.items()
        )
        self.h = dict(h)
        if is_fresh:
            self._factorise()
        step = self._step_from(self.rise)
        for _ in range(_MOST_STEPS):
            size, scale = _largest(step), _largest(self.rise)
            if size <= ROUNDING * scale:
                self.rise = self.rise + step
                return
            following = self._step_from(self.rise + step)
            if _largest(following) <= _QUICK * size:
                self.rise, step, is_fresh = self.rise + step, following, False
                continue
            if is_fresh:
                if size <= _STALLED * scale:
                    return
                self.rise = self._damped(step)
            self._factorise()
            step, is_fresh = self._step_from(self.rise), True
        raise SolveError(TOO_EXTREME)

    def _damped(self, step: Array) -> Array:
        """The longest part of a step after which the next would be shorter."""
        for halvings in range(_MOST_HALVINGS):
            share = 0.5**halvings
            trial = self.rise + share * step
            if _largest(self._step_from(trial)) <= (1 - share / 4) * _largest(step):
                return trial
        raise SolveError(TOO_EXTREME)

    def inflows(self) -> dict[str, Array]:
        """Through each node of each boundary.

        A fixed temperature supplies what its nodes lack, which is far more accurate than the
        gradient there. Two that meet at a node share it by area and conductivity.
        """
        assembly, regions = self.assembly, self.assembly.layout.case.regions
        flows, shares, total = {}, {}, np.zeros(assembly.size)
        for name, surface in assembly.surfaces.items():
            flows[name] = surface.areas * self._flux(name, self.rise[surface.nodes])[0]
            if fixed := self.boundaries[name].temperature:
                k = [1.0 if r.void else r.curve("conductivity").clamped(fixed) for r in regions]
                share = np.array(k)[surface.regions] * surface.areas.sum(axis=0)
                shares[name] = np.tile(share, (3, 1))
                total += assembly.gather(surface, shares[name])
        shortfall = self._shortfall(self.rise)
        for name, share in shares.items():
            nodes = assembly.surfaces[name].nodes
            flows[name] = shortfall[nodes] * share / total[nodes]
        return flows


def _largest(values: Array) -> float:
    return float(np.abs(values).max())
