"""The one form of a layer, in steady walls and in transients."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, ClassVar

from heatcalc.case.containers import ListOf
from heatcalc.case.melting import MELTING_KEYS, MeltingSolid
from heatcalc.case.readers import (
    Quantity,
    Text,
    fraction,
    non_negative,
    positive,
    signed,
    temperature,
)
from heatcalc.case.records import AtMostOne, Block, Needs, all_of, key
from heatcalc.case.schedule import Scheduled
from heatcalc.case.solid import SOLID_PROPERTIES, Conductor
from heatcalc.core.dimensions import (
    AREA_RESISTANCE,
    LENGTH,
    NUMBER,
    POWER_PER_VOLUME,
    SMALL_LENGTH,
    TEMPERATURE,
)
from heatcalc.core.errors import CaseError, HeatcalcError, Problem, errors_under
from heatcalc.core.names import normalise
from heatcalc.core.result import DrawnPart, Output, Result
from heatcalc.core.wording import figure, listing
from heatcalc.core.working import Notice
from heatcalc.correlations.radiation.grey import gap_resistance
from heatcalc.physics.film import Film
from heatcalc.physics.geometry import CYLINDER, PLANE, SPHERE, Geometry
from heatcalc.physics.layer import GapLayer, Layer, SolidLayer
from heatcalc.solvers.nested import Nested, NestedCase, is_liquid
from heatcalc.solvers.registry import all_types
from heatcalc.solvers.suits import Suits

_GAPS = {PLANE: Suits.PLANE_GAP, CYLINDER: Suits.CYLINDER_GAP, SPHERE: Suits.SPHERE_GAP}
_THIN_GAP = 0.2  # of the radius; a gap so narrow is nearly flat
_MEMBRANE = 2e-3  # m; a thicker layer needs its conductivity
_ROUNDED = 0.002  # by which fractions may miss their whole
_FOUND_BY_WALL = ("hot_temperature", "cold_temperature", "heat_flux", "gap")


def vapor_factor_key(*, default: None) -> Any:
    return key(Quantity(NUMBER, 1.0), "μ, for condensation within a plane wall", default=default)


class ParallelPart(Conductor):
    name: str | None = key(Text(), "for dotted paths", default=None)
    fraction: float = key(fraction(), "of the wall's area")
    resistance: float | None = key(
        positive(AREA_RESISTANCE), "in place of a conductivity: a cavity, a batt", default=None
    )
    vapor_resistance_factor: float | None = vapor_factor_key(default=None)

    rules = all_of(AtMostOne("conductivity", "resistance"), AtMostOne("material", "resistance"))

    def check(self) -> Iterator[Problem]:
        if not (self.resistance or self.material or self.conductivity):
            text = "this is missing. Give conductivity, material or resistance."
            yield Problem("conductivity", text)


class WallLayer(MeltingSolid):
    is_implied: ClassVar[bool] = False  # by another key, as a standard pipe's steel is

    name: str | None = key(Text(), "for the results and for dotted paths", default=None)
    thickness: float | None = key(
        non_negative(SMALL_LENGTH),
        "of a solid or a gap, or the radius of a solid core",
        default=None,
    )
    resistance: float | None = key(
        non_negative(AREA_RESISTANCE), "in place of a conductivity: scale, a cavity", default=None
    )
    convection: NestedCase | None = key(
        Nested("convection"),
        "makes this a gap; give a gap type, fluid and emissivity",
        default=None,
    )
    contact_resistance: float | None = key(
        non_negative(AREA_RESISTANCE), "between this layer and the next", default=None
    )
    initial_temperature: float | None = key(
        temperature(), "in a transient, if not the body's", default=None
    )
    heat_generation: Any = key(
        Scheduled(signed(POWER_PER_VOLUME)), "in a transient; uniform", default=0.0
    )
    parallel: tuple[ParallelPart, ...] | None = key(
        ListOf(Block(ParallelPart), 1, 6),
        "parts side by side, such as studs and wool",
        default=None,
    )
    vapor_resistance_factor: float | None = vapor_factor_key(default=None)
    equivalent_air_thickness: float | None = key(
        non_negative(LENGTH), "s_d, which is μ times the thickness; alone, a membrane", default=None
    )

    rules = all_of(
        AtMostOne("conductivity", "resistance", "convection", "parallel"),
        AtMostOne("material", "parallel"),
        AtMostOne("vapor_resistance_factor", "equivalent_air_thickness"),
        Needs("vapor_resistance_factor", "thickness"),
        Needs("parallel", "thickness"),
    )

    def __post_init__(self) -> None:
        passes_heat = (self.material, self.conductivity, self.convection, self.parallel)
        is_membrane = self.equivalent_air_thickness is not None and not any(passes_heat)
        if is_membrane and self.resistance is None and (self.thickness or 0.0) < _MEMBRANE:
            vars(self)["resistance"] = 0.0

    @property
    def is_solid(self) -> bool:
        return self.resistance is None and not self.convection and bool(self.thickness)

    @property
    def is_absent(self) -> bool:
        """As when a sweep of its thickness starts from none."""
        return self.thickness == 0 and not (self.resistance or self.contact_resistance)

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.parallel:
            if abs((whole := sum(part.fraction for part in self.parallel)) - 1) > _ROUNDED:
                text = f"the fractions add up to {figure(100 * whole)} %. Make them 100 %."
                yield Problem("parallel", text)
        elif self.resistance is not None or self.convection:
            for name in (
                "material",
                *SOLID_PROPERTIES,
                *MELTING_KEYS,
                "initial_temperature",
                "heat_generation",
            ):
                if getattr(self, name):
                    yield Problem(name, f"a gap or a resistance has no {name}. Remove one of them.")
            if self.convection and self.thickness is None:
                yield Problem("thickness", "this is missing. Give the layer's thickness.")
        elif not (self.material or "conductivity" in self.curves):
            text = "this is missing. Give conductivity, material, resistance or convection."
            if self.contact_resistance is None or self.thickness:
                yield Problem("conductivity", text)
        elif self.thickness is None:
            yield Problem("thickness", "this is missing. Give the layer's thickness.")
        for name in (*_FOUND_BY_WALL, "inner_diameter", "outer_diameter"):
            if self.convection and name in self.convection.given:
                yield Problem(f"convection.{name}", "the wall supplies this. Remove it.")


def gap_problems(layers: Sequence[WallLayer], geometry: Geometry) -> Iterator[Problem]:
    for index, layer in enumerate(layers):
        if layer.convection and not layer.convection.suits(_GAPS[geometry]):
            suited = [each.name for each in all_types("convection") if each.suits & _GAPS[geometry]]
            text = f"a gap in this wall is of type {listing(suited, 'or')}."
            yield Problem(f"layers.{index}.convection.type", text)


def steady_problems(layers: Sequence[WallLayer], geometry: Geometry) -> Iterator[Problem]:
    names = [normalise(layer.name or "") for layer in layers]
    for index, layer in enumerate(layers):
        if names[index] and names[index] in names[:index]:
            yield Problem(f"layers.{index}.name", "another layer has this name. Change one.")
        if layer.heat_generation:
            text = (
                "with a source here, no one heat flow passes the layers, and they have no U. Make "
                "this layer the body of a `heat-source`, or use `field`."
            )
            yield Problem(f"layers.{index}.heat_generation", text)
    yield from gap_problems(layers, geometry)


@dataclass(kw_only=True)
class KnownSolid(SolidLayer):
    """With the keys that describe it, for its properties and their doubts."""

    solid: Conductor


class NestedGap(GapLayer):
    """`key` is that of its nested case."""

    def __init__(
        self,
        name: str,
        geometry: Geometry,
        start: float,
        depth: float,
        nested: NestedCase,
        key: str,
    ) -> None:
        super().__init__(name, geometry, start, depth, film=self._film)
        self.key, self._has_emissivity = key, "emissivity" in nested.given
        self._own_geometry = CYLINDER if nested.suits(Suits.ANNULAR) else PLANE
        self._own_geometry = SPHERE if nested.suits(Suits.SPHERICAL) else self._own_geometry
        self._case = self._sized(nested)
        self._between = self._case.film(None, "hot_temperature", "cold_temperature")

    def _sized(self, nested: NestedCase) -> NestedCase:
        """With its sizes, and where its type has another shape, this shape's radiation."""
        given, own, area = dict(nested.given), self._own_geometry, self.geometry.area
        if own == PLANE:
            given["gap"] = self.depth
        else:
            given |= {"inner_diameter": 2 * self.start, "outer_diameter": 2 * self.end}
        if own != self.geometry and (pair := given.get("emissivity")):
            actual = gap_resistance(pair[0], area(self.start), pair[-1], area(self.end))
            black = Layer("", own, self.start, self.depth).mean_area / own.area(self.start)
            given["emissivity"] = (black / (self.mean_area * actual), 1.0)
        return nested._replace(given=given)

    def _as_typed(self, error: HeatcalcError) -> HeatcalcError:
        """The user typed no temperature here."""
        found = (p._replace(key=None) if p.key in _FOUND_BY_WALL else p for p in error.problems)
        return type(error)(problem.under(self.key) for problem in found)

    def _film(self, hot: float, cold: float) -> Film:
        try:
            return self._between(hot, cold)
        except HeatcalcError as error:
            raise self._as_typed(error) from None

    def show(self, result: Result, name: str, inner: float, outer: float) -> None:
        cold, hot = sorted((inner, outer))
        try:
            part = self._case.solve(hot_temperature=hot, cold_temperature=cold)
        except HeatcalcError as error:
            raise self._as_typed(error) from None
        if self._own_geometry != self.geometry:  # these are for the other shape's area
            for each in ("heat_rate", "heat_rate_per_length", "area"):
                part.results.pop(each, None)
        result.include(name, part)
        result.warn_all(self._mismatches(part))
        if not self._has_emissivity and not is_liquid(part):
            message = "radiation usually carries most of the heat across a gas. Give `emissivity`."
            result.warn("radiation_omitted", f"{name}: {message}")

    def _mismatches(self, part: Result) -> Iterator[Notice]:
        is_thin = self.geometry == CYLINDER and self.depth < _THIN_GAP * self.start
        moves = part.methods[0].regime != "still"
        if self._own_geometry != self.geometry and moves and not is_thin:
            shape = "two cylinders" if self.geometry == SPHERE else "flat walls"
            message = f"{self.name}: convection in this gap is taken as that between {shape}."
            yield Notice("other_geometry", message)


def placed_layers(
    layers: Sequence[WallLayer], geometry: Geometry, start: float, in_time: bool = False
) -> list[Layer]:
    """From `start` outward, with each contact as a layer of its own."""
    placed: list[Layer] = []
    for index, layer in enumerate(layers):
        number = index - layers[0].is_implied
        name = layer.name or (layer.material.name if layer.material else f"layer {number}")
        place = name, geometry, start, layer.thickness or 0.0
        if layer.parallel:
            text = "parts side by side are for a steady `plane-wall`. Here, use their mean."
            raise CaseError(text, key=f"layers.{index}.parallel")
        if layer.melts and not in_time:
            text = (
                "only a transient's layers melt or freeze. For a steady liquid layer give "
                "`convection`, and for a frozen one `material: ice` or a conductivity."
            )
            name = "latent_heat" if layer.latent_heat else "material"
            raise CaseError(text, key=f"layers.{index}.{name}")
        if layer.thickness == 0 and layer.resistance is None:
            placed.append(Layer(*place))  # so that a sweep's results keep their places
        elif layer.convection:
            placed.append(NestedGap(*place, layer.convection, f"layers.{index}.convection"))
        elif layer.resistance is not None:
            placed.append(Layer(*place, layer.resistance))
        elif layer.thickness:
            with errors_under(f"layers.{index}"):
                solid = KnownSolid(*place, solid=layer, conductivity=layer.curve("conductivity"))
            placed.append(solid)
        start += layer.thickness or 0.0
        if layer.contact_resistance:
            if index == len(layers) - 1:
                text = "no layer follows this one. For a deposit, give the side `fouling`."
                raise CaseError(text, key=f"layers.{index}.contact_resistance")
            title = (
                f"contact after {name}" if layer.thickness is not None else layer.name or "contact"
            )
            placed.append(Layer(title, geometry, start, 0.0, layer.contact_resistance))
    return placed


def name_interfaces(result: Result, names: Sequence[str]) -> None:
    """Labels `temperatures` for people. `names` are of what lies on each side of every one."""
    items = tuple(f"{inner} / {outer}" for inner, outer in pairwise(names))
    if len(items) == len(result.results.get("temperatures") or ()):
        named = Output(TEMPERATURE, "", "temperature at", items=items)
        result.outputs = {**result.outputs, "temperatures": named}


def drawn_layers(layers: Iterable[Layer], shift: float = 0.0) -> tuple[DrawnPart, ...]:
    spans = ((x.name, x.start + shift, x.depth) for x in layers if x.depth)
    return tuple(DrawnPart(name, (start, start + depth)) for name, start, depth in spans)
