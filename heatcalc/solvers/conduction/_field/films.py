"""Coefficients that nested cases find, each at its boundary's mean surface temperature."""

from __future__ import annotations

import math
from contextlib import suppress

from heatcalc.core.errors import HeatcalcError, SolveError
from heatcalc.core.result import Result
from heatcalc.core.roots import Function, find_root
from heatcalc.core.wording import celsius, figure, listing
from heatcalc.physics.balance import (
    COLDEST,
    HOTTEST,
    NoBalance,
    find_temperature,
    steady_states,
    strides,
)
from heatcalc.solvers.conduction._field.balance import NodalBalance
from heatcalc.solvers.inlet import account_for_stream
from heatcalc.solvers.regions.layout import Layout

SETTLED = 1e-6  # of a coefficient
_MOST_SWEEPS = 60
_FIRST_DIFFERENCE = 1.0  # K
_DRY = 1e-4  # K from saturation
_JUMP = 1e-3
_UNEVEN = 1.5  # the ratio of the coefficients at a surface's two extremes


class BoundaryFilm:
    def __init__(self, layout: Layout, name: str) -> None:
        self.name, self.key = name, f"boundaries.{name}"
        self.boundary = boundary = layout.conditions[name]
        self.fluid = boundary.fluid or 0.0
        self.is_between_regimes = False
        self.start_at(self.fluid + (boundary.phase_change or 1) * _FIRST_DIFFERENCE)

    def start_at(self, surface: float) -> None:
        try:
            self.surface, self.h = surface, self.boundary.h(surface)
        except SolveError:
            if self.boundary.phase_change:
                raise
            self.surface = 2 * self.fluid - surface  # the fluid's data may end just above it
            self.h = self.boundary.h(self.surface)

    def settle(self, balance: NodalBalance, others: dict[str, float]) -> None:
        """Find the surface temperature whose coefficient brings about that same temperature."""

        def mean_with(h: float) -> float:
            balance.solve(others | {self.name: h})
            return balance.mean_temperature(self.name)

        def excess(surface: float) -> float:
            h = self.boundary.h(surface)
            # With no film at all, as in still air at no difference, nothing may hold the body.
            return mean_with(h or SETTLED * self.h) - surface

        first = excess(self.surface)
        tolerance = SETTLED / 100 * min(abs(self.surface - self.fluid), _FIRST_DIFFERENCE) + 1e-11
        if abs(first) <= tolerance:
            return
        found = self._search(excess, first, tolerance)
        self.surface, self.h = found, self.boundary.h(found) or SETTLED * self.h
        difference = abs(found - self.fluid)
        self.is_between_regimes = abs(excess(found)) > _JUMP * difference + 1e3 * tolerance
        if self.is_between_regimes:
            low, high = (self.boundary.h(found + side * tolerance) for side in (-4, 4))
            self.h = find_root(lambda h: mean_with(h) - found, low, high, SETTLED / 100 * low)

    def _search(self, surplus: Function, first: float, tolerance: float) -> float:
        start, side = self.surface, self.boundary.phase_change
        limit = HOTTEST if first > 0 else COLDEST
        if not side:
            with suppress(NoBalance):
                step = min(abs(first), 10 * _FIRST_DIFFERENCE)
                return find_temperature(surplus, start, limit, step, tolerance)
        else:
            is_drying = side * first < 0
            stops = strides(self.fluid, start, self.fluid + side * _DRY if is_drying else limit)
            for found in steady_states(surplus, stops, tolerance):
                return found
            if is_drying:
                refusal = self.boundary.dry_error("the surface does not get", "Check the pressure")
                raise refusal.under(self.key)
        text = "no surface temperature lets the fluid pass this heat. Check the sources and fluxes."
        raise SolveError(text, key=self.key)

    def report(
        self, result: Result, coldest: float, hottest: float, body: tuple[float, float]
    ) -> None:
        """`coldest` and `hottest` are of this surface, and `body` the extremes of the whole."""
        if part := self.boundary.working(self.surface):
            result.include(self.name, part)
            result.notes += self.boundary.omissions(self.name, part)
            if widest := max(abs(extreme - self.fluid) for extreme in body):
                U = self.h * abs(self.surface - self.fluid) / widest
                flux, area = self.h * (self.surface - self.fluid), self.boundary.place.area
                is_followed = part.supply and part.supply.is_followed
                account_for_stream(result, self.name, U, flux, area if is_followed else None)
        nested = None if self.boundary.keys.fluid else self.boundary.nested
        if nested and (supplied := self.boundary.place.supplied(nested)):
            sizes = listing(f"{name} {figure(size)} m" for name, size in supplied.items())
            result.notes.append(f"{self.name}: the nested case takes {sizes} from the body.")
        if self.is_between_regimes:
            message = "the method jumps between regimes here, so h is taken between their values."
            result.warn("between_regimes", f"{self.name}: {message}")
        if self._is_uneven(coldest, hottest):
            message = (
                f"{self.name}: one h, at the mean temperature, stands for a surface from "
                f"{celsius(coldest)} to {celsius(hottest)}, over which h varies widely. Split the "
                "boundary into parts."
            )
            result.warn("constant_h", message)

    def _is_uneven(self, coldest: float, hottest: float) -> bool:
        with suppress(HeatcalcError):  # as where a part of the surface is dry
            low, high = sorted(self.boundary.h(surface) for surface in (coldest, hottest))
            return high > _UNEVEN * low
        return True


def solve_with_films(balance: NodalBalance, films: list[BoundaryFilm]) -> None:
    h = {name: boundary.fixed_h for name, boundary in balance.boundaries.items()}
    h |= {film.name: film.h for film in films}
    for _ in range(_MOST_SWEEPS):
        before = dict(h)
        for film in films:
            film.settle(balance, h)
            h[film.name] = film.h
        if len(films) < 2 or all(math.isclose(h[n], before[n], rel_tol=SETTLED) for n in h):
            balance.solve(h)
            return
    text = "the nested cases do not settle on their coefficients together. Give h for one of them."
    raise SolveError(text, key="boundaries")
