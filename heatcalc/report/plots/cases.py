"""The panels of one case: its comparison of methods, and its profiles."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, takewhile

from heatcalc.core.dimensions import Dimension
from heatcalc.core.result import DrawnPart, Profile, Result
from heatcalc.report.display import label, plain_text
from heatcalc.report.for_people import in_system
from heatcalc.report.plots.networks import graph_of
from heatcalc.report.plots.panels import (
    OPERATING_POINT,
    Axis,
    Caption,
    Curves,
    Field,
    Panel,
    Series,
    Spread,
)
from heatcalc.report.sections import place
from heatcalc.report.sweep_points import is_number, title_of


def case_panels(result: Result, system: str) -> Iterator[Panel]:
    codes = dict.fromkeys(code for code, _ in result.warnings)
    caution = f"Warnings: {', '.join(codes)}" if codes else ""
    caption = Caption(title_of(result), place(result), caution)
    if comparison := result.comparison:
        values = [alternative.value for alternative in comparison.alternatives]
        axis = Axis(label(comparison.result), result.dimension(comparison.result))
        if any(value is not None for value in values):
            spread = Spread(axis.fitted(values, system), comparison.alternatives)
            yield Panel(caption, spread, "methods compared")
    if result.diagram:
        subject = "at the end" if result.profiles else "network"
        yield Panel(caption, graph_of(result.diagram, system), subject)
        if not result.profiles:
            return
    for subject, owner, profile in _profiles(result):
        for content in (_field if profile.is_field else _curves)(owner, profile, system):
            yield Panel(caption, content, plain_text(subject))


def _profiles(result: Result, prefix: str = "") -> Iterator[tuple[str, Result, Profile]]:
    """A case's own profiles, or failing that those of its parts."""
    for name, profile in result.profiles.items():
        yield prefix + label(name), result, profile
    for name, part in () if result.profiles else result.parts.items():
        yield from _profiles(part, f"{prefix}{name}: ")


def _axis(result: Result, profile: Profile, names: list[str]) -> Axis:
    dimension = result.dimension(names[0])
    # `hot_temperature` and `cold_temperature` share the axis `temperature`.
    backwards = zip(*(name.split("_")[::-1] for name in names), strict=False)
    shared = [words[0] for words in takewhile(lambda words: len(set(words)) == 1, backwards)][::-1]
    name = " ".join(shared) or (dimension.name if dimension else "value")
    return Axis(plain_text(name), dimension, any(n in profile.logarithmic for n in names))


def _curves(result: Result, profile: Profile, system: str) -> Iterator[Curves]:
    """A panel for each dimension among the columns."""
    (abscissa, xs), *columns = profile.columns.items()
    if not all(map(is_number, xs)):
        return
    by_dimension: dict[Dimension | None, list[str]] = {}
    for name, values in columns:
        if any(map(is_number, values)):
            by_dimension.setdefault(result.dimension(name), []).append(name)
    x = _axis(result, profile, [abscissa]).fitted(xs, system)
    point = profile.point or {}
    for names in by_dimension.values():
        lines = [
            Series(in_system(plain_text(label(name)), system), xs, profile.columns[name])
            for name in names
        ]
        y = _axis(result, profile, names).fitted(chain(*(line.y for line in lines)), system)
        marked = [point[name] for name in names if name in point and abscissa in point]
        marks = [Series(OPERATING_POINT, [point[abscissa]] * len(marked), marked)] if marked else []
        yield Curves(x, y, lines, marks, dotted=len(xs) == 1, zones=_named(profile))


def _field(result: Result, profile: Profile, system: str) -> Iterator[Field]:
    x, y, z = (_axis(result, profile, [name]) for name in list(profile.columns)[:3])
    xs, ys, rows = list(profile.columns.values())[:3]
    # Both sides take one unit, so that the body keeps its shape.
    x, y = (axis.fitted([*xs, *ys], system) for axis in (x, y))
    yield Field(x, y, z.fitted(chain(*rows), system), xs, ys, rows, _named(profile))


def _named(profile: Profile) -> list[DrawnPart]:
    return [zone._replace(name=plain_text(zone.name)) for zone in profile.zones]
