"""A transient in stages: its keys, and the legs that a solver follows one after another."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from heatcalc.case.containers import Either, ListOf
from heatcalc.case.readers import Choice, Context, Flag, Text, positive, temperature
from heatcalc.case.records import Block, OneOf, Record, all_of, build, key, keys_of, read_values
from heatcalc.case.tree import Node
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.names import normalise, suggest
from heatcalc.physics.signals import Varying, delayed, value_of
from heatcalc.physics.transient.body import Schedule, Stage
from heatcalc.physics.transient.lethality import Lethality
from heatcalc.solvers.place import Place
from heatcalc.solvers.transient._timing import TimeKeys, Until
from heatcalc.solvers.varying_boundary import VaryingBoundary

STEADY = "steady"
MOST_STAGES = 50
_JUST_BEFORE = -1e-9  # s; at which a pulse has not begun


class StageKeys(Record):
    """A subclass adds what may change."""

    name: str | None = key(Text(), "for the results and for dotted paths", default=None)
    duration: float | None = key(positive(d.TIME), "how long it lasts", default=None)
    until: Until | None = key(Block(Until), "or what ends it", default=None)

    def check(self) -> Iterator[Problem]:
        if self.duration and self.until:
            yield Problem("until", "duration and until contradict each other. Give only one.")
        elif not (self.duration or self.until):
            yield Problem(None, "this stage never ends. Give it a `duration`, or `until`.")


class TypedStage(NamedTuple):
    """`given` holds the keys of a boundary, which need not be a whole one."""

    keys: StageKeys
    given: dict[str, Any]


class StageBlock(Block[Any]):
    """For a record that has a boundary's keys too, which wait until the last stage is known."""

    def read(self, node: Node, context: Context) -> TypedStage:
        if not isinstance(node, dict):
            raise self._wrong_shape(node)
        given, problems = read_values(self.record, node, context)
        own = {name: given.pop(name) for name in keys_of(StageKeys) if name in given}
        return TypedStage(build(StageKeys, own, problems), given)


def stages_key(block: Block[Any], *, default: tuple[()]) -> Any:
    description = "in place of time and until; each keeps what it does not give of the last"
    return key(ListOf(block, maximum=MOST_STAGES), description, default=default)


def initial_key(description: str, **default: None) -> Any:
    return key(Either(Choice(STEADY), temperature()), description, **default)


class Sterilization(Record):
    reference_temperature: float = key(temperature(), "121.1 degC if absent", default=394.25)
    z: float = key(positive(d.TEMPERATURE_DIFFERENCE), "for a tenfold rate", default=10.0)


class Staged(TimeKeys):
    """A subclass declares `stages`."""

    sterilization: Any = key(
        Either(Block(Sterilization), Flag()),
        "asks for F0, which a food between 100 and 160 °C gets anyway",
        default=None,
    )

    rules = all_of(OneOf("time", "until", "stages"))

    @property
    def lethality(self) -> Lethality | None:
        """If it was asked for."""
        if isinstance(own := self.sterilization, Sterilization):
            return Lethality(own.reference_temperature, own.z)
        return Lethality() if own else None


class PlannedFace(NamedTuple):
    keys: VaryingBoundary
    place: Place
    name: str = ""
    key: str | None = None  # where it was typed, if not under its name

    def schedule(self, begin: float = 0.0) -> Schedule:
        return self.keys.delayed(begin).schedule(self.place, self.name, self.key)


class Change(NamedTuple):
    """Boundaries by the index of their face, and sources by that of their matter."""

    faces: Mapping[int, PlannedFace | None]
    sources: Mapping[int, Varying]

    def before_the_start(self) -> Stage:
        """For a change that gives them all."""
        faces = [
            face._replace(keys=face.keys.frozen(_JUST_BEFORE)) if face else None
            for face in self.faces.values()
        ]
        sources = [value_of(source, _JUST_BEFORE) for source in self.sources.values()]
        return Stage([face.schedule() if face else None for face in faces], sources)


class Leg(NamedTuple):
    """Each face and source has the index of the leg that gave it, whose start sets its clock."""

    key: str  # empty in a case without stages
    name: str
    times: Sequence[float]  # since its start, at which it is read; none if it has `until`
    until: Until | None
    faces: Sequence[tuple[PlannedFace | None, int]]
    sources: Sequence[tuple[Varying, int]]

    def stage(self, begins: Sequence[float]) -> Stage:
        """`begins` are those of the legs up to this one."""
        faces = [face.schedule(begins[since]) if face else None for face, since in self.faces]
        sources = [delayed(source, begins[since]) for source, since in self.sources]
        return Stage(faces, sources, begins[-1])

    @property
    def end_key(self) -> str:
        name = "until" if self.until else "duration" if self.key else "time"
        return f"{self.key}.{name}".lstrip(".")


def legs_of(
    case: TimeKeys, first: Change, stages: Sequence[tuple[StageKeys, Change]] = ()
) -> list[Leg]:
    """`first` gives every face and source."""
    faces = {index: (face, 0) for index, face in first.faces.items()}
    sources = {index: (source, 0) for index, source in first.sources.items()}
    if not stages:
        return [Leg("", "", case.times, case.until, [*faces.values()], [*sources.values()])]
    legs = []
    for number, (keys, change) in enumerate(stages):
        faces |= {index: (face, number) for index, face in change.faces.items()}
        sources |= {index: (source, number) for index, source in change.sources.items()}
        name, times = keys.name or f"stage {number}", [keys.duration] if keys.duration else []
        acting = [*faces.values()], [*sources.values()]
        legs.append(Leg(f"stages.{number}", name, times, keys.until, *acting))
    return legs


def sources_by_name(
    given: Mapping[str, Varying] | None, names: Sequence[str | None], what: str, key: str
) -> dict[int, Varying]:
    """`names` are those of the matters."""
    known = [normalise(name or "") for name in names]
    for name in given or ():
        if normalise(name) not in known:
            advice = suggest(name, list(filter(None, names)), f"Give the {what} this `name`.")
            raise CaseError(f"no solid {what} has this name. {advice}", key=f"{key}.{name}")
    by_name = {normalise(name): source for name, source in (given or {}).items()}
    return {index: by_name[name] for index, name in enumerate(known) if name in by_name}


def is_heated(stage: Stage, temperature: float) -> bool | None:
    """Whether a body at this temperature first gains heat, or None if that is not clear."""
    for time in stage.timeline.samples()[:20]:
        gains = [value_of(source, time) for source in stage.sources]
        for face in filter(None, stage.faces):
            flux = (
                face.held(time) - temperature
                if face.is_held
                else face.exchange(time, temperature).flux
            )
            gains.append(round(flux, 7))
        if signs := {gain > 0 for gain in gains if gain}:
            return signs.pop() if len(signs) == 1 else None
    return None
