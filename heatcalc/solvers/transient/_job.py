"""All that a numerical solution needs to know of a case."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from heatcalc.case.melting import MeltingSolid
from heatcalc.core.errors import CaseError, errors_under
from heatcalc.physics.transient.body import Body, Matter, Stage
from heatcalc.physics.transient.lethality import Lethality
from heatcalc.solvers.transient._stages import STEADY, Change, Leg, is_heated

MEAN = "mean_temperature"
_WATERY = (0.8e-7, 2.5e-7)  # m²/s; the diffusivity of foods
_RETORT = (373.15, 433.15)  # K


class Job(NamedTuple):
    body: Body
    solids: Sequence[MeltingSolid]  # the keys of each matter
    legs: Sequence[Leg]
    names: Sequence[str]  # of the form's first points
    steady: Stage | None = None  # what it has settled under, if it starts so
    lethality: Lethality | None = None
    tolerance: float | None = None
    is_bounded: bool = True  # or else it has no mean, and never freezes whole
    has_corners: bool = False  # between materials or boundaries, where errors fall slowly

    @property
    def followed(self) -> str:
        """The temperature whose fall is the cooling rate."""
        usual = ("center_temperature", "temperature")
        otherwise = MEAN if self.is_bounded else self.names[0]
        return next((name for name in usual if name in self.names), otherwise)


def is_sterilised(diffusivity: float, hottest: float) -> bool:
    """Whether this may well be a food in a retort."""
    return _WATERY[0] <= diffusivity <= _WATERY[1] and _RETORT[0] < hottest <= _RETORT[1]


def steady_start(initial: float | str | None, before: Change) -> tuple[Stage | None, float]:
    """What a body has settled under, if it starts so, and its temperature or a guess at that."""
    if initial != STEADY:
        return None, float(initial or 0.0)
    stage = before.before_the_start()
    if not (ties := [tie for tie in stage.ties() if tie > 0] or [300.0] * len(stage.ties())):
        text = "no boundary has a temperature at the start, so there is no steady state."
        raise CaseError(f"{text} Give one, or give a temperature here.", key="initial_temperature")
    return stage, sum(ties) / len(ties)


def start_of(solid: MeltingSolid, initial: float, leg: Leg, is_steady: bool) -> float:
    if is_steady:
        return initial
    return solid.start_of(initial, lambda melting: is_heated(leg.stage([0.0]), melting))


def matter_of(solid: MeltingSolid, initial: float, leg: Leg, is_steady: bool, key: str) -> Matter:
    with errors_under(key):
        start = start_of(solid, initial, leg, is_steady)
        conductivity, (capacity, fusion) = solid.conductor(), solid.storage(start)
        return Matter(conductivity, capacity, start, fusion)
