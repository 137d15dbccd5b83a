"""A boundary whose values may follow schedules."""

from __future__ import annotations

import copy
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any, Self

from heatcalc.case.containers import Either
from heatcalc.case.readers import Quantity, non_negative, signed, temperature
from heatcalc.case.records import key
from heatcalc.case.schedule import Scheduled
from heatcalc.core import dimensions as d
from heatcalc.core.wording import figure
from heatcalc.core.working import Notice
from heatcalc.physics.signals import Signal, Timeline, TimeTable, delayed
from heatcalc.physics.transient.body import Schedule
from heatcalc.solvers.boundary import BoundaryKeys
from heatcalc.solvers.nested import Nested
from heatcalc.solvers.place import FLAT, Place
from heatcalc.solvers.placed_boundary import PlacedBoundary
from heatcalc.solvers.tabulated_film import FilmTable

_H = Scheduled(non_negative(d.COEFFICIENT))


def scheduled_key(value: Quantity, description: str, *, default: None) -> Any:
    return key(Scheduled(value), description, default=default)


class VaryingBoundary(BoundaryKeys):
    surface_temperature: Any = scheduled_key(temperature(), "a set temperature", default=None)
    heat_flux: Any = scheduled_key(
        signed(d.HEAT_FLUX), "into the body; adds to any fluid's or radiation's", default=None
    )
    heat_rate: Any = scheduled_key(signed(d.POWER), "likewise, over the whole face", default=None)
    fluid_temperature: Any = scheduled_key(temperature(), "away from the surface", default=None)
    h: Any = key(
        Either(FilmTable(beside_times=True), _H, Nested("convection")), "to the fluid", default=None
    )
    velocity: Any = scheduled_key(
        non_negative(d.VELOCITY), "of that fluid; still if absent", default=None
    )
    surroundings_temperature: Any = scheduled_key(
        non_negative(d.TEMPERATURE), "for radiation; the fluid's if absent", default=None
    )
    irradiation: Any = scheduled_key(
        non_negative(d.HEAT_FLUX), "from the sun or a lamp, not the surroundings", default=None
    )

    @cached_property
    def signals(self) -> dict[str, Signal]:
        """The values that vary, by key."""
        return {name: value for name, value in vars(self).items() if isinstance(value, Signal)}

    def having(self, values: dict[str, Any]) -> Self:
        moment = copy.copy(self)
        vars(moment).update(values)
        moment.__post_init__()
        return moment

    def at(self, time: float) -> Self:
        return self.having({name: signal(time) for name, signal in self.signals.items()})

    def frozen(self, time: float) -> Self:
        """As `at`, and with no schedule left."""
        return self.at(time).having({"signals": {}})

    def delayed(self, delay: float) -> Self:
        signals = {name: delayed(signal, delay) for name, signal in self.signals.items()}
        return self.having(signals | {"signals": signals}) if signals and delay else self

    def schedule(self, place: Place = FLAT, name: str = "", key: str | None = None) -> Schedule:
        if not self.signals:
            steady = PlacedBoundary(self, place, name, key)
            return Schedule(lambda time: steady)

        @lru_cache(maxsize=4)
        def at(time: float) -> PlacedBoundary:
            return PlacedBoundary(self.at(time), place, name, key)

        return Schedule(at, Timeline(self.signals.values()))


def past_the_data(timeline: Timeline, end: float, begin: float = 0.0) -> Iterator[Notice]:
    """A typed table is meant to stay level beyond its rows, but a file of readings is not."""
    for table in timeline.signals:
        if isinstance(table, TimeTable) and table.source:
            first, last = table.times[0], table.times[-1]
            row = 1.001 * (last - first) / max(len(table.times) - 1, 1)
            if first > begin + row or end > last + row:
                message = (
                    f"{table.source} runs from {figure(first / 3600)} h to {figure(last / 3600)} "
                    f"h, but the case from {figure(begin / 3600)} to {figure(end / 3600)} h. "
                    "Its end values are held."
                )
                yield Notice("out_of_range", message)
