"""What each form of link gives to a network."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from heatcalc.core.errors import SolveError
from heatcalc.core.result import Result
from heatcalc.core.working import Notice
from heatcalc.physics.network.edges import Law, Radiating
from heatcalc.physics.signals import Varying

T = TypeVar("T")


class LinkModel:
    """By itself it is a constant conductance. Errors have keys relative to the case."""

    is_stream = False
    has_working = False  # or doubts
    is_alone = True  # between its two nodes
    is_fed = False  # whether a stream runs into its second node

    # A surface may radiate besides, to `surroundings` or else to its fluid, and absorb.
    radiating: Radiating | Law | None = None
    surroundings: Varying | None = None
    absorbed: Sequence[Varying] = ()

    def __init__(self, law: float | Law) -> None:
        self.law = law

    def working(self, first: float, second: float, time: float) -> Result | None:
        return None

    def doubts(self, first: float, second: float, time: float) -> Iterable[Notice]:
        """Besides the warnings of its working."""
        return ()

    def notes(self, part: Result) -> Iterable[str]:
        return ()


def first_solved(solve: Callable[[float, float], T], levels: Sequence[float]) -> tuple[T, float]:
    """At some pair of temperatures near the case's own, with the second of them."""
    refusal = None
    for level in levels:
        for difference in (10.0, -10.0):
            try:
                return solve(max(level + difference, 1.0), level), level
            except SolveError as error:
                refusal = refusal or error
    assert refusal
    raise refusal
