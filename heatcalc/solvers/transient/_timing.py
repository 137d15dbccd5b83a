"""When a transient is read: at given times, or when a temperature is reached."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from heatcalc.case.containers import ListOf, Named
from heatcalc.case.readers import fraction, non_negative, positive, temperature
from heatcalc.case.records import Block, OneOf, Record, all_of, key
from heatcalc.core.dimensions import PROCESS_TIME, SMALL_LENGTH, TIME
from heatcalc.core.errors import CaseError, Problem, SolveError
from heatcalc.core.result import Profile, Result
from heatcalc.core.roots import search_root
from heatcalc.core.wording import celsius, figure
from heatcalc.physics.signals import Timeline
from heatcalc.solvers.transient._outputs import EXTREMES, OUTPUTS

# What is known at one instant, by result name. A probe's name follows PROBE.
Reading = dict[str, Any]
PROBE = "probes."
MOST_PROBES = 50

_TEMPERATURE = temperature()
_FOLLOWED = ("heat", "heat_per_length", "heat_per_area", "liquid_fraction", "front_depth", "F0")
_HISTORY_POINTS = 40
_POINTS_PER_PERIOD = 16
MOST_PERIODS = 1000
_MANY_KNOTS = 1003  # more than a typed table has
_MOST_PROFILES = 7
_LOG_TIME_LIMIT = 300.0
_INDISTINCT = 1e-9  # of the whole change


def _target(description: str) -> Any:
    return key(_TEMPERATURE, description, default=None)


class Target(NamedTuple):
    name: str
    value: float

    def text(self, value: float) -> str:
        if is_temperature(self.name):
            return celsius(value)
        factor, unit = {"front_depth": (1e3, " mm"), "F0": (1 / 60, " min")}.get(self.name, (1, ""))
        return f"{figure(factor * value)}{unit}"

    def refusal(self, reason: str) -> SolveError:
        text = f"{self.text(self.value)} is never reached: {reason}"
        return SolveError(text, key=f"until.{self.name}")

    def require_within(self, start: float, end: float) -> None:
        """Refuse it unless it lies on the way from `start` to `end`, which may be infinite."""
        if start == end:
            raise self.refusal(f"the temperature stays at {celsius(start)}.")
        share = (self.value - start) / (end - start)
        if (self.value > start) == (end > start) and share < 1 - _INDISTINCT:
            return
        course = f"only tends to {celsius(end)}"
        if math.isinf(end):
            course = "rises" if end > 0 else "falls"
        raise self.refusal(
            f"the temperature starts at {celsius(start)} and {course}. Choose one on the way."
        )

    def is_at(self, start: float) -> bool:
        return math.isclose(self.value, start, rel_tol=1e-12)

    def refuse_jump(self) -> SolveError:
        text = "the temperature there is set at once, and takes no time. Choose a point inside."
        return SolveError(text, key=f"until.{self.name}")


class Until(Record):
    temperature: float | None = _target("of a lumped body, or of a half-space at depth")
    center_temperature: float | None = _target("as the result of that name")
    surface_temperature: float | None = _target("likewise")
    mean_temperature: float | None = _target("likewise")
    corner_temperature: float | None = _target("likewise")
    end_temperature: float | None = _target("likewise")
    surface_temperature_inside: float | None = _target("likewise")
    surface_temperature_outside: float | None = _target("likewise")
    hottest_temperature: float | None = _target("of the body's hottest point at that moment")
    coldest_temperature: float | None = _target("of its coldest point, likewise")
    probes: dict[str, float] | None = key(Named(_TEMPERATURE), "one probe's", default=None)
    liquid_fraction: float | None = key(fraction(), "0 once frozen, 1 once melted", default=None)
    front_depth: float | None = key(positive(SMALL_LENGTH), "frozen or melted", default=None)
    F0: float | None = key(positive(PROCESS_TIME), "the sterilising value", default=None)

    @property
    def targets(self) -> list[Target]:
        given = {name: value for name, value in vars(self).items() if isinstance(value, float)}
        given |= {PROBE + name: value for name, value in (self.probes or {}).items()}
        return [Target(*each) for each in given.items()]

    def check(self) -> Iterator[Problem]:
        if len(self.targets) != 1:
            yield Problem(None, "give one temperature to reach, as in {mean_temperature: 80 degC}.")

    def among(self, names: Collection[str]) -> Target:
        """The target, which must be one of `names`."""
        (target,) = self.targets
        if target.name not in names:
            what = "temperature" if is_temperature(target.name) else "result"
            advice = f"Use one of: {', '.join(names)}."
            raise CaseError(f"this case has no such {what}. {advice}", f"until.{target.name}")
        return target


class TimeKeys(Record):
    time: tuple[float, ...] | None = key(
        ListOf(non_negative(TIME), or_one=True), "since the start", default=None
    )
    until: Until | None = key(Block(Until), "a temperature, to find the time", default=None)

    @property
    def times(self) -> list[float]:
        return sorted(set(self.time or ()))


class Timed(TimeKeys):
    rules = all_of(OneOf("time", "until"))


def time_of(target: Target, temperature_at: Callable[[float], float], guess: float) -> float:
    """When a temperature that moves one way only reaches a target that is on its way."""
    start, origin = temperature_at(0.0), math.log(guess)

    def overshoot(log_time: float) -> float:
        change = temperature_at(math.exp(log_time)) - start
        return change / (target.value - start) - 1

    limit = origin + math.copysign(_LOG_TIME_LIMIT, -overshoot(origin))
    if (found := search_root(overshoot, origin, 1.0, limit, 1e-13)) is None:
        raise target.refusal("the time is too extreme to compute. Check the sizes and units.")
    return math.exp(found)


def history_times(end: float, points: int = _HISTORY_POINTS) -> list[float]:
    """Closer together at first, where the change is fastest."""
    return [end * (index / points) ** 1.5 for index in range(points + 1)] if end else [0.0]


def scheduled_times(timeline: Timeline, end: float, begin: float = 0.0) -> list[float]:
    """Since `begin`, for a history that shows every swing and pulse. They are in no order."""
    knots = [0.0, *(knot - begin for knot in timeline.knots(begin + end, begin)), end]
    if not timeline.signals:
        return history_times(end)
    points = max(100, math.ceil(_POINTS_PER_PERIOD * end / timeline.sine_period))
    times = [end * (index / points) for index in range(points + 1)]
    # A pulse between two of those would be missing, so follow it and its decay.
    if len(knots) > _MANY_KNOTS:
        return times + knots
    for (before, knot), after in zip(pairwise(knots), knots[2:], strict=False):
        delay = knot - before
        times += [knot - delay / 2, knot]
        while delay < min(after - knot, end / points):
            times.append(knot + delay)
            delay *= 3
    return times


def refuse_many_periods(timeline: Timeline, duration: float, key: str) -> None:
    if (periods := duration / timeline.period) > MOST_PERIODS:
        text = f"this is {figure(periods)} periods, and the limit is {MOST_PERIODS}. Shorten it."
        raise SolveError(text, key=key)


def is_temperature(name: str) -> bool:
    return "temperature" in name.split("_") or name.startswith(PROBE)


def report(
    case: TimeKeys, asked: Sequence[Reading], history: Sequence[Reading], stages: Sequence[str] = ()
) -> Result:
    """A result with the last of the readings that were asked for, and with the history."""
    for reading in (*history, *asked):
        if any(value <= 0 for name, value in reading.items() if is_temperature(name)):
            raise below_absolute_zero()
    result = Result(results={} if case.time else {"time": None})
    results, last = result.results, asked[-1]
    for name, value in last.items():
        if name.startswith(PROBE):
            results.setdefault("probes", {})[name.removeprefix(PROBE)] = value
        elif name != "time":
            results[name] = value
    results["time"] = last["time"]
    shown = [n for n in last if n == "time" or is_temperature(n) or n in _FOLLOWED]
    columns = {name: name.replace(PROBE, "probe_") for name in shown if last[name] is not None}
    result.outputs = {
        column: OUTPUTS["probes"] for name, column in columns.items() if name.startswith(PROBE)
    }
    rows = [{column: reading[n] for n, column in columns.items()} for reading in asked]
    if stages:
        starts = [0.0, *(row["time"] for row in rows)]
        results["stages"] = [
            {"stage": name, "duration": row["time"] - start, **row}
            for name, start, row in zip(stages, starts, rows, strict=False)
        ]
    elif len(asked) > 1:
        results["at_times"] = rows
    curves = {column: [reading[name] for reading in history] for name, column in columns.items()}
    result.profiles["history"] = Profile(curves)
    return result


def extremes(passed: Iterable[tuple[float, float]]) -> dict[str, float]:
    """The results for the highest and the lowest of some temperatures, each with its time."""
    passed = sorted(passed, key=lambda each: each[1])
    highest, lowest = (pick(passed, key=lambda each: each[0]) for pick in (max, min))
    return dict(zip(EXTREMES, (*highest, *lowest), strict=True))


def profile_times(times: Sequence[float]) -> list[float]:
    """As many of the ascending times as one plot can show, with the last."""
    return list(times[:: -math.ceil(len(times) / _MOST_PROFILES)])[::-1]


def add_profile(
    result: Result,
    case: TimeKeys,
    abscissa: str,
    positions: list[float],
    by_time: Mapping[float, list[float]],
) -> None:
    """Temperatures through the body, in columns whose names say when they are taken."""
    columns = {
        f"temperature at {f'{time:.12g}' if case.time else figure(time)} s": temperatures
        for time, temperatures in by_time.items()
    }
    result.outputs = {**result.outputs, **dict.fromkeys(columns, OUTPUTS["temperature"])}
    result.profiles["temperature"] = Profile({abscissa: positions, **columns})


def below_absolute_zero() -> SolveError:
    return SolveError(
        "so much heat is drawn that the body would fall below absolute zero. Check the size and "
        "sign of each heat_flux or source, and the time."
    )
