"""What walls and heated bodies share: solving the layers, and showing their working."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError, SolveError, errors_under
from heatcalc.core.result import Output, Profile, Result
from heatcalc.core.roots import find_root
from heatcalc.core.wording import celsius
from heatcalc.correlations.shape_factors import SHAPE_FACTOR
from heatcalc.physics import kirchhoff
from heatcalc.physics.balance import COLDEST, NoBalance
from heatcalc.physics.fins import fouled
from heatcalc.physics.geometry import PLANE, Geometry
from heatcalc.physics.layer import GapLayer, Layer, SolidLayer
from heatcalc.physics.wall import LayeredWall, StaysDry, WallState
from heatcalc.solvers.inlet import INLET_OUTPUTS, account_for_stream
from heatcalc.solvers.layers import KnownSolid, NestedGap, drawn_layers
from heatcalc.solvers.place import for_each_side
from heatcalc.solvers.suits import Suits
from heatcalc.solvers.wall_side import PlacedSide, Side

_POINTS = 20  # intervals of the profile in each solid layer
_AGREEMENT = 1e-6


SIDE_OUTPUTS = (
    INLET_OUTPUTS
    | for_each_side(
        h=Output(d.COEFFICIENT, "when a nested case finds it; without radiation"),
        h_radiation=Output(d.COEFFICIENT, "on the difference from the surroundings"),
        dew_point=Output(d.TEMPERATURE, "of the air, with relative_humidity"),
        fin_efficiency=Output(d.NUMBER, "of one fin"),
        overall_efficiency=Output(d.NUMBER, "of the fins and the wall between them"),
        area_ratio=Output(d.NUMBER, "the finned surface over the bare one"),
    )
    | {
        "position": Output(d.SMALL_LENGTH, "from the inside face, in the profile"),
        "radius": Output(d.SMALL_LENGTH, "in the profile"),
        "temperature": Output(d.TEMPERATURE, "in the profile"),
    }
)


class SolvedLayer(NamedTuple):
    """A layer with its temperatures."""

    layer: Layer
    inner: float
    outer: float
    flow: float  # at the inner face

    @property
    def resistance(self) -> float:
        fall = self.inner - self.outer
        if isinstance(self.layer, GapLayer) and abs(fall) > 1e-3:
            return fall / self.flow  # which holds between regimes too
        return self.layer.resistance(self.inner, self.outer)


class SolvedWall:
    """`layers` between two sides, with any fouling on them."""

    def __init__(
        self,
        inside: Side,
        layers: Sequence[Layer],
        outside: Side,
        extent: float | None,
    ) -> None:
        if not (inside.sets_temperature or outside.sets_temperature):
            raise CaseError(
                "with only a flux, or no exchange, on both sides, nothing fixes the "
                "temperature. Give one side a surface_temperature, or a fluid_temperature with h.",
                key="outside",
            )
        self.geometry: Geometry = layers[0].geometry
        ends = layers[0].start, layers[-1].start + layers[-1].depth
        under_flux = not (inside.sets_temperature and outside.sets_temperature)
        self.inside = PlacedSide("inside", inside, self.geometry, ends[0], extent, under_flux)
        self.outside = PlacedSide("outside", outside, self.geometry, ends[1], extent, under_flux)
        self.names = [layer.name for layer in layers]
        before, after = self._fouling(self.inside), self._fouling(self.outside)
        self.wall = LayeredWall(self.inside, [*before, *layers, *after], self.outside)
        self.state = temperatures, flows = self._solve()
        self.layers = list(
            map(SolvedLayer, self.wall.layers, temperatures, temperatures[1:], flows)
        )
        self.temperatures = temperatures[len(before) : len(temperatures) - len(after)]

    def _fouling(self, side: PlacedSide) -> list[Layer]:
        """On fins, a deposit is part of their coefficient instead."""
        if not side.keys.fouling or side.fins:
            return []
        resistance = side.keys.fouling / (side.keys.area_ratio or 1.0)
        return [Layer(f"{side.name} fouling", self.geometry, side.position, 0.0, resistance)]

    def _solve(self) -> WallState:
        try:
            return self.wall.solve()
        except StaysDry as error:
            side = self.inside if error.side is self.inside else self.outside
            refusal = side.boundary.dry_error(
                "nothing in this case takes the surface", "Check the pressure and the other side"
            )
            raise refusal.under(f"{side.name}.{side.keys.nested_key}") from None
        except NoBalance as error:
            raise self._unreachable(error.limit) from None

    def _unreachable(self, limit: float) -> SolveError:
        where = "below absolute zero" if limit == COLDEST else f"above {celsius(limit)}"
        sign = -1 if limit == COLDEST else 1
        far, lead = sorted((self.inside, self.outside), key=lambda side: side is self.wall.lead)
        driven = [side for side in (far, lead) if sign * (side.boundary.heat_flux or 0.0) > 0]
        if not (driven or self.wall.generated):
            text = "nothing warms this wall, so it would cool to absolute zero. Add a heat_flux."
            return SolveError(text, key=lead.name)
        return SolveError(
            f"the wall would have to be {where} to pass this heat. Check its size and sign.",
            key=f"{driven[0].name}.{driven[0].keys.flux_key}" if driven else "heat_generation",
        )

    def show_side(self, result: Result, side: PlacedSide) -> float | None:
        """Add a side's working. Returns its conductance, if it faces a fluid or surroundings."""
        end, sign = (0, 1) if side is self.inside else (-1, -1)
        surface, inflow = self.state.temperatures[end], sign * self.state.flows[end]
        name, boundary, results = side.name, side.boundary, result.results
        if boundary.temperature is not None:
            return None
        h, h_radiation = boundary.fixed_h, boundary.h_radiation(surface)
        if boundary.nested and (part := boundary.working(surface)):
            result.include(name, part)
            h = results[f"h_{name}"] = _balancing_h(
                result, side, surface, inflow, part.results["h"]
            )
            if not side.fins:
                result.notes += boundary.omissions(name, part)
            elif not boundary.nested.suits(Suits.FINNED_TUBE | Suits.GIVEN):
                message = f"{part.type} is for a bare surface. Between close fins h is lower."
                result.warn("other_geometry", f"{name}: {message}")
        if soil := side.keys.soil:
            SHAPE_FACTOR.select("buried-pipe").report(result)
            result.properties["soil"] = soil.describe(soil.temperature, "conductivity")
        if boundary.radiation:
            results[f"h_radiation_{name}"] = h_radiation
        _show_fins(result, side, h, surface)
        if side is self.wall.lead and self.wall.other_state:
            message = (
                f"{name}: the wall also balances at {celsius(self.wall.other_state)}, under a "
                "vapour film, where it stays if it starts hot. The cooler state is given."
            )
            if boundary.stops:
                other = celsius(self.wall.other_state)
                message = f"{name}: with this table of h the wall also balances at {other}."
            result.warn("two_states", message)
        with errors_under(name):
            dew_point = side.keys.check_dew(result, name, boundary.fluid, surface)
        results[f"dew_point_{name}"] = dew_point
        if boundary.heat_flux is not None and not boundary.ties:
            return None
        return side.area * (side.effective_h(h, surface) + h_radiation)

    def check_stream(self, result: Result, side: PlacedSide, U: float, limit: float = 1.0) -> None:
        """`U` is on the greatest difference between the body and the fluid."""
        if (part := result.parts.get(side.name)) and part.supply:
            surface = self.state.temperatures[0 if side is self.inside else -1]
            h = result.results[f"h_{side.name}"]
            flux = (side.flow(surface, 0.0) - side.flow(surface, h)) / side.area
            account_for_stream(result, side.name, U, flux, side.boundary.place.area, limit)

    def show_layer(self, result: Result, step: SolvedLayer, reached: Sequence[float] = ()) -> None:
        """`reached` are temperatures within it that may lie beyond its faces'."""
        layer, inner, outer, _ = step
        name = layer.name
        while name in result.properties or name in result.parts or name in ("inside", "outside"):
            name += "'"
        if isinstance(layer, KnownSolid):
            low, *_, high = sorted((inner, outer, *reached))
            result.warn_all(layer.solid.cautions(low, high, "conductivity"), name)
            if layer.solid.material or not layer.conductivity.is_constant:
                shown = layer.solid.describe((low + high) / 2, "conductivity")
                shown["conductivity"] = kirchhoff.mean(layer.conductivity, low, high)
                result.properties[name] = {n: v for n, v in shown.items() if v != name}
        elif isinstance(layer, NestedGap):
            layer.show(result, name, inner, outer)
            fall, implied = inner - outer, step.flow * layer.resistance(inner, outer)
            if abs(implied - fall) > 1e-4 * abs(fall) + 1e-8:
                _warn_of_jump(result, name)

    def profile(self) -> Profile:
        every = (point for step in self.layers for point in _points(step))
        positions, temperatures = map(
            list, zip(*(point for point, _ in groupby(every)), strict=True)
        )
        abscissa = "position" if self.geometry == PLANE else "radius"
        zones = drawn_layers(self.wall.layers)
        return Profile({abscissa: positions, "temperature": temperatures}, zones=zones)


def _show_fins(result: Result, side: PlacedSide, h: float, base: float) -> None:
    surface, fins, name = side.fins, side.keys.fins, side.name
    if not (surface and fins):
        return
    h, conductivity = fouled(h, side.keys.fouling), fins.conductivity_at(base)
    result.results |= {
        f"fin_efficiency_{name}": surface.fin_efficiency(h, conductivity),
        f"overall_efficiency_{name}": surface.overall_efficiency(h, conductivity),
        f"area_ratio_{name}": surface.area,
    }
    surface.correlation.report(result)
    result.warn_all(fins.doubts(surface, h, base), name)


def _points(step: SolvedLayer) -> Iterator[tuple[float, float]]:
    layer, inner, outer, flow = step
    yield layer.start, inner
    if isinstance(layer, SolidLayer):
        for index in range(1, _POINTS):
            depth = layer.depth * index / _POINTS
            yield layer.start + depth, layer.within(inner, flow, depth)
    yield layer.start + layer.depth, outer


def _balancing_h(
    result: Result, side: PlacedSide, surface: float, inflow: float, h: float
) -> float:
    """The nested case's h, or at a jump between its regimes, the one that balances."""
    convected = side.flow(surface, h) - side.flow(surface, 0.0)
    needed = inflow - side.flow(surface, 0.0)
    rounding = 1e-11 * surface * side.area * side.effective_h(h, surface) + 1e-9 * abs(inflow)
    if not convected or abs(needed - convected) <= _AGREEMENT * abs(convected) + rounding:
        return h
    _warn_of_jump(result, side.name)
    share = needed / convected
    if not side.fins:
        return h * share
    return find_root(lambda trial: side.flow(surface, trial) - inflow, 0.0, 10 * h * share)


def _warn_of_jump(result: Result, name: str) -> None:
    message = (
        f"{name}: the answer falls where the method jumps from one regime to the next, so h is "
        "taken between their values."
    )
    result.warn("between_regimes", message)
