"""Reads an enclosure's view factors, checks them, and completes those that are left out.

The work is on the exchange areas A_i F_ij. Reciprocity makes them symmetric, so each pair of
surfaces has one, and a network built on them conserves energy whatever rounding was typed.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from heatcalc.case.containers import Either, ListOf, Named
from heatcalc.case.readers import Context, Quantity, Schema
from heatcalc.case.tree import Node
from heatcalc.core.dimensions import FRACTION
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.names import normalise, suggest
from heatcalc.core.wording import figure, listing, quoted

Pair = tuple[int, int]
Typed = tuple[tuple[float | None, ...], ...] | dict[str, dict[str, float]]

MOST_SURFACES = 200
_SUM_SLACK = 0.0101  # lets three factors of 0.33 pass
_RECIPROCITY_SLACK = 0.02
_THIRD_DECIMAL = 0.0005  # the rounding of a factor typed to three places
_WORTH_A_WARNING = 0.002
_EXACT = 1e-9


class _FactorOrBlank(Quantity):
    def read(self, node: Node, context: Context) -> float | None:  # type: ignore[override]
        return None if node in (None, "?") else super().read(node, context)

    def describe(self) -> str:
        return f"{super().describe()} or ~"

    def schema(self) -> Schema:
        return {"type": ["string", "number", "null"]}


VIEW_FACTORS = Either(
    Named(Named(Quantity(FRACTION, 0, 1), MOST_SURFACES), MOST_SURFACES),
    ListOf(ListOf(_FactorOrBlank(FRACTION, 0, 1), 1, MOST_SURFACES), 1, MOST_SURFACES),
)


def _pair(i: int, j: int) -> Pair:
    return (i, j) if i <= j else (j, i)


class ViewMatrix:
    """An infinite area stands for surroundings, which have no row of their own."""

    def __init__(self, names: Sequence[str], areas: Sequence[float], typed: Typed) -> None:
        self.names, self.areas = names, areas
        self.indices = range(len(names))
        # Small surfaces first: a large one's rounding can exceed a small one's whole area.
        self.rows = sorted((i for i in self.indices if areas[i] < math.inf), key=areas.__getitem__)
        self.exchange: dict[Pair, float] = {}
        self.largest_mismatch = 0.0
        given = dict(self._by_name(typed) if isinstance(typed, dict) else self._by_place(typed))
        _refuse(self._apply_reciprocity(given))
        _refuse(self._wrong_sums())
        self._apply_summation()
        _refuse(self._wrong_sums())

    @property
    def is_rough(self) -> bool:
        return self.largest_mismatch > _WORTH_A_WARNING

    def area_between(self, i: int, j: int) -> float:
        return self.exchange.get(_pair(i, j), 0.0)

    def factors(self) -> list[list[float]]:
        return [
            [
                self.area_between(i, j) / area if area < math.inf else float(i == j)
                for j in self.indices
            ]
            for i, area in enumerate(self.areas)
        ]

    def _by_place(self, rows: Sequence[Sequence[float | None]]) -> Iterator[tuple[Pair, float]]:
        size = len(self.names)
        if len(rows) != size or any(len(row) != size for row in rows):
            raise CaseError(f"give {size} rows of {size} factors, with ~ for any that is unknown.")
        for i, row in enumerate(rows):
            yield from (((i, j), factor) for j, factor in enumerate(row) if factor is not None)

    def _by_name(self, rows: dict[str, dict[str, float]]) -> Iterator[tuple[Pair, float]]:
        places = {normalise(name): index for index, name in enumerate(self.names)}

        def place(name: str, key: str) -> int:
            if normalise(name) not in places:
                raise CaseError(f"no surface has this name. {suggest(name, self.names)}", key=key)
            return places[normalise(name)]

        seen = set()
        for source, row in rows.items():
            for target, factor in row.items():
                pair = place(source, source), place(target, f"{source}.{target}")
                if pair in seen:
                    raise CaseError("this is given twice. Remove one.", key=f"{source}.{target}")
                seen.add(pair)
                yield pair, factor

    def _apply_reciprocity(self, given: dict[Pair, float]) -> Iterator[Problem]:
        for i in {i for i, _ in given}.difference(self.rows):
            text = "has no area, so no factors from it can be used. Give its area, or remove them."
            yield Problem(None, f"{self._name(i)} {text}")
        for i in self.rows:
            for j in (j for j in self.indices if (i, j) in given):
                own = self.areas[i] * given[i, j]
                other = self.exchange.setdefault(_pair(i, j), own)
                gap, larger = abs(own - other), max(own, other)
                if gap <= _THIRD_DECIMAL * (self.areas[i] + self.areas[j]):
                    continue
                self.largest_mismatch = max(self.largest_mismatch, gap / larger)
                if gap > _RECIPROCITY_SLACK * larger:
                    yield Problem(
                        None,
                        f"reciprocity is broken: area × view factor is {figure(other)} m² from "
                        f"{self._name(j)} to {self._name(i)}, but {figure(own)} m² back. Check the "
                        "areas, or write ~ for one of the two factors.",
                    )

    def _unknown(self, i: int) -> list[Pair]:
        return [_pair(i, j) for j in self.indices if _pair(i, j) not in self.exchange]

    def _rest(self, i: int) -> float:
        """The part of a surface's area that no known factor accounts for."""
        return self.areas[i] - math.fsum(self.area_between(i, j) for j in self.indices)

    def _wrong_sums(self) -> Iterator[Problem]:
        for i in self.rows:
            short, is_complete = self._rest(i) / self.areas[i], not self._unknown(i)
            mismatch = abs(short) if is_complete else -short
            self.largest_mismatch = max(self.largest_mismatch, mismatch)
            if mismatch > _SUM_SLACK:
                advice = "A concave surface sees itself, and an opening counts as a surface."
                yield Problem(
                    None,
                    f"the factors from {self._name(i)} sum to {figure(1 - short)}, but must sum "
                    f"to 1. {advice if short > 0 else 'Check them and the areas.'}",
                )

    def _apply_summation(self) -> None:
        progress = True
        while progress:
            progress = False
            for i in self.rows:
                unknown = self._unknown(i)
                if len(unknown) == 1 or (unknown and self._rest(i) <= _EXACT * self.areas[i]):
                    self.exchange |= dict.fromkeys(unknown, max(self._rest(i), 0.0))
                    progress = True
        if rows := [i for i in self.rows if self._unknown(i)]:
            self._solve_together(rows)

    def _solve_together(self, rows: list[int]) -> None:
        """Sums that settle the unknowns only jointly, as those of a triangle's three sides do."""
        import numpy as np

        unknown = sorted({pair for i in rows for pair in self._unknown(i)})
        if len(unknown) <= len(rows):
            sums = np.array([[float(i in pair) for pair in unknown] for i in rows])
            values, _, rank, _ = np.linalg.lstsq(sums, [self._rest(i) for i in rows])
            if rank == len(unknown):
                self.exchange |= dict(zip(unknown, values.clip(min=0).tolist(), strict=True))
                return
        open_pairs = [f"{self.names[i]} to {self.names[j]}" for i, j in unknown[:6]]
        open_pairs += [f"{len(unknown) - 6} more"] if unknown[6:] else []
        raise CaseError(
            f"reciprocity and summation do not settle {listing(open_pairs)}. Give more of these. "
            "The factor from a flat or convex surface to itself is 0."
        )

    def _name(self, i: int) -> str:
        return f"surface {quoted(self.names[i])}"


def _refuse(found: Iterator[Problem]) -> None:
    if problems := list(found):
        raise CaseError(problems[:10])
