"""The layers and the outside of a wall, for a fluid within it whose temperature changes."""

from __future__ import annotations

from collections.abc import Sequence

from heatcalc.core.errors import CaseError, SolveError
from heatcalc.core.result import Result
from heatcalc.physics.balance import NoBalance
from heatcalc.physics.boundary import Boundary
from heatcalc.physics.geometry import Geometry
from heatcalc.physics.layer import Layer
from heatcalc.physics.link import Link
from heatcalc.physics.tube.march import WallHeat
from heatcalc.physics.wall import LayeredWall, StaysDry, WallSide, WallState
from heatcalc.solvers.layers import WallLayer, placed_layers
from heatcalc.solvers.solved_wall import SolvedWall
from heatcalc.solvers.wall_side import PlacedSide, Side


class WettedWall:
    """`start` is the inner radius, and `extent` the area or length."""

    def __init__(
        self,
        geometry: Geometry,
        start: float,
        extent: float | None,
        layers: Sequence[WallLayer],
        outside: Side,
        fouling: float = 0.0,
    ) -> None:
        if outside.convection and "inlet_temperature" in outside.convection.given:
            text = "two streams that both change make an exchanger. Use `heatcalc exchanger`."
            raise CaseError(text, key=f"outside.{outside.nested_key}.inlet_temperature")
        self._keys, self._extent, self._fouling = outside, extent, fouling
        bare = Layer("surface", geometry, start, 0.0)
        self._layers = placed_layers(layers, geometry, start)
        self._is_bare, self._layers = not self._layers, self._layers or [bare]
        self.outer_radius = radius = self._layers[-1].end
        self.outside = PlacedSide("outside", outside, geometry, radius, extent, False)
        self.area = geometry.area(start)
        deposit = 0.0 if outside.fins else outside.fouling / (outside.area_ratio or 1.0)
        self._series = [
            *([Layer("", geometry, start, 0.0, fouling)] if fouling else []),
            *self._layers,
            *([Layer("", geometry, radius, 0.0, deposit)] if deposit else []),
        ]

    def heat(self, film: Link, bulk: float) -> WallHeat:
        inside = WallSide(Boundary(fluid=bulk, convection=film), self.area)
        try:
            state = LayeredWall(inside, self._series, self.outside).solve()
        except StaysDry:
            refusal = self.outside.boundary.dry_error(
                "the fluid within does not take the skin", "Check it"
            )
            raise refusal.under(f"outside.{self._keys.nested_key}") from None
        except NoBalance as error:
            raise SolveError(error.problems).under("outside") from None
        inner, *_, skin = state.temperatures
        return WallHeat(-state.flows[0], inner, skin, self._conductance(film, bulk, state))

    def _conductance(self, film: Link, bulk: float, state: WallState) -> float:
        side, temperatures = self.outside, state.temperatures
        boundary, skin = side.boundary, temperatures[-1]
        inner = film.conductance(bulk, temperatures[0]) * self.area
        faces = zip(self._series, temperatures, temperatures[1:], strict=False)
        resistance = 1 / inner + sum(layer.resistance(*pair) for layer, *pair in faces)
        if boundary.temperature is not None:
            return 1 / resistance
        outer = side.area * (side.effective_h(boundary.h(skin), skin) + boundary.h_radiation(skin))
        return outer / (1 + outer * resistance)

    def working(self, fluid: float, h: float, conductance: float) -> Result:
        """Of the layers and the outside, with `h` within."""
        inside = Side(fluid_temperature=fluid, h=h, fouling=self._fouling)
        solved, result = SolvedWall(inside, self._layers, self._keys, self._extent), Result()
        solved.show_side(result, solved.outside)
        solved.check_stream(result, solved.outside, conductance / self.outside.area)
        for part in result.parts.values():  # these would be for the whole wall in this one state
            part.results.pop("heat_rate", None)
            part.results.pop("area", None)
        for step in () if self._is_bare else solved.layers:
            solved.show_layer(result, step)
        return result
