"""U from given film coefficients, a wall, fouling and fins."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from heatcalc.case.containers import ByTemperature, Either
from heatcalc.case.fins import Fins
from heatcalc.case.readers import Choice, Context, Count, Reader, Schema, positive
from heatcalc.case.records import AtMostOne, Block, Needs, all_of, key
from heatcalc.case.solid import Conductor
from heatcalc.case.tree import Node
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError, errors_under
from heatcalc.core.result import Output, Result
from heatcalc.core.working import Method
from heatcalc.physics.balance import balanced_share
from heatcalc.physics.fins import FinnedSurface, fouled
from heatcalc.physics.geometry import CYLINDER, PLANE
from heatcalc.physics.stream import StreamState
from heatcalc.properties.fluid import Fluid
from heatcalc.properties.medium import WALL_CODES, Medium
from heatcalc.solvers.exchanger._geometry.keys import Diameters
from heatcalc.solvers.exchanger._thermal.keys import CoefficientByPhase, StreamKeys
from heatcalc.solvers.exchanger._thermal.outputs import FILM_OUTPUTS, LAYERS
from heatcalc.solvers.exchanger._thermal.path import Path
from heatcalc.solvers.exchanger._thermal.sizing import Exchanger
from heatcalc.solvers.exchanger._thermal.zones import Slice
from heatcalc.solvers.exchanger._worked_film import NestedFilm, WorkedFilm
from heatcalc.solvers.nested import NestedCase

OUTPUTS = {
    **FILM_OUTPUTS,
    **{
        f"{name}_{result}": Output(dimension, description)
        for name in ("hot", "cold")
        for result, dimension, description in (
            ("h", d.COEFFICIENT, "of a nested case, midway through the largest zone"),
            ("fin_efficiency", d.NUMBER, "of the fins alone"),
            ("area_ratio", d.NUMBER, "finned surface / the bare wall under it"),
        )
    },
}

_IN_SERIES = Method(
    "resistances-in-series",
    "1/U = Σ (1/h + fouling) A/(η A_side) + R_wall, with R_wall = d_o ln(d_o/d_i)/(2k) for a tube",
    "exact solution",
)


class _OnlySpecificHeat(NamedTuple):
    fluid: Fluid


class SpecificHeat(Reader[_OnlySpecificHeat]):
    supplies: Mapping[str, str] = {"fluid": "fluid"}
    _value = ByTemperature(positive(d.SPECIFIC_HEAT))

    def read(self, node: Node, context: Context) -> _OnlySpecificHeat:
        curve = self._value.read(node, context)._replace(name="specific heat")
        return _OnlySpecificHeat(Fluid(own={"specific_heat": curve}))

    def children(self) -> Iterable[Reader[Any]]:
        return (self._value,)

    def describe(self) -> str:
        return self._value.describe()

    def schema(self) -> Schema:
        return self._value.schema()


def _h_key(change: str, *, default: None) -> Any:
    readers = NestedFilm(change), Block(CoefficientByPhase), positive(d.COEFFICIENT)
    return key(Either(*readers), "its film coefficient, on its own surface", default=default)


class FilmStream(StreamKeys):
    specific_heat: _OnlySpecificHeat | None = key(SpecificHeat(), "in place of fluid", default=None)
    h: float | CoefficientByPhase | NestedCase | None = _h_key("condensation", default=None)
    fins: Fins | None = key(Block(Fins), "on its side of the wall", default=None)

    rules = all_of(Needs("fins", "h"))


class ColdStream(FilmStream):
    h: float | CoefficientByPhase | NestedCase | None = _h_key("boiling", default=None)


class TubeWall(Conductor, Diameters):
    side: str | None = key(Choice("hot", "cold"), "the stream inside the tubes", default=None)
    count: int | None = key(Count(), "of all the tubes", default=None)
    length: float | None = key(positive(d.LENGTH), "heated, of one tube", default=None)

    rules = all_of(AtMostOne("inner_diameter", "thickness"))

    @property
    def is_thin(self) -> bool:
        return not (self.inner_diameter or self.thickness)

    @property
    def has_material(self) -> bool:
        return bool(self.material or self.conductivity)

    @property
    def perimeter(self) -> float:
        return math.pi * self.outer_diameter


class FlatWall(Conductor):
    thickness: float = key(positive(d.SMALL_LENGTH), "between the streams")


class FilmSide(NamedTuple):
    """One stream's side of the wall."""

    name: str
    stream: FilmStream
    scale: float  # the reference area over its own bare area
    finned: FinnedSurface | None
    worked: WorkedFilm | None

    @classmethod
    def of(
        cls, name: str, stream: FilmStream, wall: TubeWall | FlatWall | None, kept: float = 1.0
    ) -> FilmSide:
        """`kept` is the share of the stream's flow that the heat balance knows of."""
        sizes, channels = dict[str, float | None](), 1
        geometry, scale, radius, is_inside = PLANE, 1.0, 0.0, False
        if isinstance(wall, TubeWall):
            geometry, is_inside = CYLINDER, wall.side == name
            radius = (wall.bore if is_inside else wall.outer_diameter) / 2
            scale = wall.outer_diameter / (2 * radius)
            sizes = {"diameter": 2 * radius, "length": wall.length}
            channels = (wall.count or 1) if is_inside else 1
        with errors_under(f"{name}.fins"):
            fins = stream.fins
            finned = fins.surface(geometry, radius, is_inside) if fins else None
        worked = None
        if isinstance(stream.h, NestedCase):
            worked = WorkedFilm(name, stream, stream.h, sizes, channels * kept)
        return cls(name, stream, scale, finned, worked)

    @property
    def fouling(self) -> float:
        """On the reference area, without fins."""
        return self.scale * self.stream.fouling

    def h(self, local: StreamState, difference: float) -> float:
        """`difference` is the wall's from the stream."""
        given = self.stream.h
        if self.worked:
            return self.worked.h(local, difference)
        if not isinstance(given, CoefficientByPhase):
            assert isinstance(given, float)
            return given
        phase = (local.phase or "").replace("-", "_")
        if phase not in vars(given):
            text = "this stream has no boiling point to part its phases. Give one number."
            raise CaseError(text, key=f"{self.name}.h")
        # A trial may stray into a phase that the answer does not reach.
        return getattr(given, phase) or next(filter(None, vars(given).values()), 1.0)

    def check_phase(self, local: StreamState) -> None:
        given, phase = self.stream.h, (local.phase or "").replace("-", "_")
        if isinstance(given, CoefficientByPhase) and getattr(given, phase) is None:
            text = f"this is missing. The stream is {local.phase} in part of the unit."
            raise CaseError(text, key=f"{self.name}.h.{phase}")

    def resistances(self, local: StreamState, base: float, drop: float) -> tuple[float, float]:
        """Of the film and the fouling, on the reference area. `base` is the fins' temperature."""
        scale, clean = self.scale, self.h(local, drop)
        h = fouled(clean, self.stream.fouling)
        if self.finned and self.stream.fins:
            scale *= h / self.finned.effective_h(h, self.stream.fins.conductivity_at(base))
        return scale / clean, scale * self.stream.fouling


@dataclass(frozen=True)
class GivenFilms:
    hot: FilmSide
    cold: FilmSide
    wall: TubeWall | FlatWall | None

    @classmethod
    def of(
        cls, hot: FilmStream, cold: FilmStream, wall: TubeWall | FlatWall | None, kept: float
    ) -> GivenFilms:
        resists = not (isinstance(wall, TubeWall) and wall.is_thin)
        return cls(
            FilmSide.of("hot", hot, wall, kept),
            FilmSide.of("cold", cold, wall),
            wall if resists else None,
        )

    @property
    def _wall_key(self) -> str:
        return "tubes" if isinstance(self.wall, TubeWall) else "wall"

    def coefficient(self, piece: Slice) -> float:
        return 1 / sum(self._layers(piece.hot, piece.cold)[0])

    def _layers(self, hot: StreamState, cold: StreamState) -> tuple[tuple[float, ...], float]:
        """The resistances of LAYERS, and the metal's temperature that they were taken at."""
        metal = (hot.temperature + cold.temperature) / 2
        for _ in range(3):  # a conductivity changes too slowly to need more
            layers = self._balanced(hot, cold, metal)
            share = (sum(layers[:2]) + layers[2] / 2) / sum(layers)
            metal = hot.temperature - share * (hot.temperature - cold.temperature)
        return layers, metal

    def _balanced(self, hot: StreamState, cold: StreamState, metal: float) -> tuple[float, ...]:
        """With each film that is worked out at its own share of the difference."""
        whole, wall = hot.temperature - cold.temperature, self._wall_resistance(metal)

        def layers(share: float) -> tuple[float, ...]:
            film, fouling = self.cold.resistances(cold, metal, share * whole)
            left = whole - share * whole * (film + fouling + wall + self.hot.fouling) / film
            return *self.hot.resistances(hot, metal, max(left, 0.0)), wall, fouling, film

        def surplus(share: float) -> float:
            return (found := layers(share))[-1] / sum(found) - share

        return layers(balanced_share(surplus, 1e-9) if self.hot.worked or self.cold.worked else 0.5)

    def _wall_resistance(self, temperature: float) -> float:
        if (wall := self.wall) is None:
            return 0.0
        with errors_under(self._wall_key):
            conductivity = wall.curve("conductivity").clamped(temperature)
        if isinstance(wall, FlatWall):
            return wall.thickness / conductivity
        return wall.outer_diameter * math.log(wall.outer_diameter / wall.bore) / (2 * conductivity)

    def report(self, result: Result, unit: Exchanger) -> None:
        for piece in unit.slices:
            self.hot.check_phase(piece.hot)
            self.cold.check_phase(piece.cold)
        layers, metals = zip(*(self._layers(p.hot, p.cold) for p in unit.slices), strict=True)
        weighted = list(zip(layers, unit.conductances, strict=True))
        shares = {
            name: sum(each[index] / sum(each) * UA for each, UA in weighted) / unit.UA
            for index, name in enumerate(LAYERS)
        }
        if self.hot.stream.fouling or self.cold.stream.fouling:
            result.results["clean_U"] = self._clean_U(unit)
        result.results["resistance_shares"] = {name: x for name, x in shares.items() if x}
        result.methods.append(_IN_SERIES)
        largest = unit.areas.index(max(unit.areas))
        for face, path in ((self.hot, unit.hot), (self.cold, unit.cold)):
            self._report_surface(result, unit, path)
            piece = unit.slices[largest]
            local, film = getattr(piece, face.name), layers[largest][0 if face is self.hot else -1]
            drop = (piece.hot.temperature - piece.cold.temperature) * film / sum(layers[largest])
            _report_fins(result, face, face.h(local, drop), metals[largest])
            if face.worked:
                result.results[f"{face.name}_h"] = face.h(local, drop)
                result.include(face.name, face.worked.working(local, drop))
        if self.wall is None:
            result.notes.append("No wall thickness is given, so the wall has no resistance.")
            return
        result.properties[self._wall_key] = self.wall.describe(metals[largest], "conductivity")
        result.warn_all(
            self.wall.cautions(min(metals), max(metals), "conductivity"), self._wall_key
        )

    def _clean_U(self, unit: Exchanger) -> float:
        hot, cold = (
            face._replace(stream=replace(face.stream, fouling=0.0))
            for face in (self.hot, self.cold)
        )
        clean = GivenFilms(hot, cold, self.wall)
        pieces = zip(unit.slices, unit.areas, strict=True)
        return sum(clean.coefficient(piece) * area for piece, area in pieces) / unit.area

    def _surface(self, name: str, piece: Slice, hot: float, cold: float) -> float:
        """The temperature of the surface that a stream touches, between two bulk temperatures."""
        layers, _ = self._layers(piece.hot, piece.cold)
        flux = (hot - cold) / sum(layers)
        return hot - flux * layers[0] if name == "hot" else cold + flux * layers[-1]

    def _report_surface(self, result: Result, unit: Exchanger, path: Path) -> None:
        name, total = path.side.name, 0.0
        for piece, area in zip(unit.slices, unit.areas, strict=True):
            total += area * self._surface(name, piece, *piece.mean_temperatures)
        result.results[f"{name}_wall_temperature"] = total / unit.area
        fluid = path.side.fluid
        if not (fluid and fluid.substance) or path.changes_phase:
            return
        ends = [(piece, piece.points[end]) for piece in unit.slices for end in (0, -1)]
        walls = [self._surface(name, piece, end.hot, end.cold) for piece, end in ends]
        medium = Medium(Fluid(fluid.substance), path.at(0.5).temperature, path.side.pressure)
        for code, message in medium.warnings(min(walls) if name == "hot" else max(walls)):
            if code in WALL_CODES:
                result.warn(code, f"{name}: {message}")


def _report_fins(result: Result, face: FilmSide, clean: float, base: float) -> None:
    surface, fins, name = face.finned, face.stream.fins, face.name
    if not (surface and fins):
        return
    h = fouled(clean, face.stream.fouling)
    result.results[f"{name}_fin_efficiency"] = surface.fin_efficiency(h, fins.conductivity_at(base))
    result.results[f"{name}_area_ratio"] = surface.area
    if all(method.name != surface.correlation.name for method in result.methods):
        surface.correlation.report(result)
    result.warn_all(fins.doubts(surface, h, base), f"{name}.fins")
