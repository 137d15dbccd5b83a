"""Whether moisture condenses within a plane wall."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from heatcalc.core import dimensions as d
from heatcalc.core.result import Output, Profile, Result
from heatcalc.core.wording import celsius, figure, listing
from heatcalc.physics.layer import SolidLayer
from heatcalc.physics.vapor import GLASER, diffuse
from heatcalc.properties.humid_air import COLDEST, HOTTEST, pure_saturation_pressure
from heatcalc.solvers.layers import WallLayer
from heatcalc.solvers.solved_wall import SolvedLayer, SolvedWall
from heatcalc.solvers.wall_side import PlacedSide

_WATER_FLUX = d.MASS_FLUX._replace(metric="g/(m^2*day)", us="lb/(ft^2*day)")
MOISTURE_OUTPUTS = {
    "condensation_flux": Output(_WATER_FLUX, "that gathers within the wall"),
    "condensation_plane": Output(None, "where most of it does"),
    "condensation_position": Output(d.SMALL_LENGTH, "of that plane, from the inside face"),
    "vapor_flux": Output(_WATER_FLUX, "outward, at the inside face"),
    "vapor_pressure": Output(d.PRESSURE, "in the profile"),
    "saturation_pressure": Output(d.PRESSURE, "in the profile"),
}
_CODE = "may_condense_within"
_SLICES = 10
_GAP = 0.01  # m of air, that a cavity of any width counts as
_BARRIER = 50.0  # likewise; so little passes that the dew point is no guide behind it
_DAY = 86400.0
_TRACE = 1e-3 / (30 * _DAY)  # a gram on a square metre in a month


class _Point(NamedTuple):
    position: float
    air_depth: float
    temperature: float
    place: str


def _air_thickness(layer: WallLayer) -> float | None:
    if layer.equivalent_air_thickness is not None:
        return layer.equivalent_air_thickness
    named = layer.material.vapor_resistance_factor if layer.material else None
    if factor := layer.vapor_resistance_factor or named:
        return factor * (layer.thickness or 0.0)
    if layer.convection:
        return _GAP
    return None if layer.thickness or layer.resistance else 0.0


def _paired(
    layers: Sequence[WallLayer], solved: SolvedWall
) -> Iterator[tuple[WallLayer, SolvedLayer]]:
    """Contacts and deposits pass vapour freely, and are left out."""
    has_deposit = solved.inside.keys.fouling and not solved.inside.fins
    steps = iter(solved.layers[1:] if has_deposit else solved.layers)
    for layer in layers:
        if layer.thickness is not None or layer.resistance is not None:
            yield layer, next(steps)
        if layer.contact_resistance:
            next(steps)


def add_moisture(result: Result, layers: Sequence[WallLayer], solved: SolvedWall) -> None:
    sides = solved.inside, solved.outside
    if all(side.keys.relative_humidity is None for side in sides):
        return
    if not (pairs := list(_paired(layers, solved))):
        return
    depths = [_air_thickness(layer) for layer, _ in pairs]
    steps = [step for _, step in pairs]
    if None in depths:
        _by_dew_point(result, steps, depths)
        return
    _by_glaser(result, list(_points(steps, [depth or 0.0 for depth in depths])), sides)
    typical = [
        f"{figure(layer.material.vapor_resistance_factor or 0.0)} for {step.layer.name}"
        for layer, step in pairs
        if layer.material
        and layer.vapor_resistance_factor is None
        and layer.equivalent_air_thickness is None
    ]
    if typical:
        result.notes.append(f"The vapour resistance factor is a typical {listing(typical)}.")


def _by_dew_point(result: Result, steps: list[SolvedLayer], depths: list[float | None]) -> None:
    unknown = [step.layer.name for step, depth in zip(steps, depths, strict=True) if depth is None]
    is_inside_warm = steps[0].inner >= steps[-1].outer
    side = "inside" if is_inside_warm else "outside"
    dew = result.results.get(f"dew_point_{side}") or 0.0
    for index in range(1, len(steps))[:: 1 if is_inside_warm else -1]:
        passed = depths[:index] if is_inside_warm else depths[index:]
        temperature = steps[index].inner
        if temperature < dew and sum(filter(None, passed)) < _BARRIER:
            message = (
                f"{_between(steps, index)} the wall is at {celsius(temperature)}, below the "
                f"{side} air's dew point, {celsius(dew)}. To see whether vapour condenses there, "
                f"give {listing(unknown)} a vapor_resistance_factor."
            )
            result.warn(_CODE, message)
            return


def _between(steps: list[SolvedLayer], index: int) -> str:
    if not 0 < index < len(steps):
        return f"at the {'outside' if index else 'inside'} face"
    return f"between {steps[index - 1].layer.name} and {steps[index].layer.name}"


def _points(steps: list[SolvedLayer], depths: list[float]) -> Iterator[_Point]:
    passed = 0.0
    for index, ((layer, inner, _, flow), depth) in enumerate(zip(steps, depths, strict=True)):
        yield _Point(layer.start, passed, inner, _between(steps, index))
        if isinstance(layer, SolidLayer):
            for share in (part / _SLICES for part in range(1, _SLICES)):
                temperature = layer.within(inner, flow, share * layer.depth)
                position = layer.start + share * layer.depth
                yield _Point(position, passed + share * depth, temperature, f"in {layer.name}")
        passed += depth
    yield _Point(steps[-1].layer.end, passed, steps[-1].outer, _between(steps, len(steps)))


def _saturation(temperature: float) -> float:
    return pure_saturation_pressure(min(max(temperature, COLDEST), HOTTEST))


def _vapor_pressure(result: Result, side: PlacedSide, is_cold: bool) -> float | None:
    """None at a face that is taken as sealed."""
    air, humidity = side.boundary.fluid, side.keys.relative_humidity
    if air and humidity is not None:
        return humidity * _saturation(air)
    if air and is_cold and side.keys.has_air:
        result.notes.append(f"The {side.name} has no relative_humidity, and is taken as saturated.")
        return _saturation(air)
    result.notes.append(f"The {side.name} has no relative_humidity, and passes no vapour.")
    return None


def _by_glaser(result: Result, points: list[_Point], sides: Sequence[PlacedSide]) -> None:
    saturation = [_saturation(point.temperature) for point in points]
    is_inside_cold = points[0].temperature < points[-1].temperature
    inside = _vapor_pressure(result, sides[0], is_inside_cold)
    outside = _vapor_pressure(result, sides[1], not is_inside_cold)
    flow = diffuse([point.air_depth for point in points], saturation, inside, outside)
    total = sum(flow.condensing)
    result.results |= {"condensation_flux": total, "vapor_flux": flow.inflow}
    result.methods.append(GLASER)
    positions = [point.position for point in points]
    columns = {"vapor_pressure": flow.pressures, "saturation_pressure": saturation}
    zones = result.profiles["temperature"].zones
    result.profiles["vapor"] = Profile({"position": positions, **columns}, zones=zones)
    if total > 0:
        wettest = points[flow.condensing.index(max(flow.condensing))]
        result.results["condensation_plane"] = wettest.place
        result.results["condensation_position"] = wettest.position
    if total > _TRACE:
        message = (
            f"vapour condenses {wettest.place}, at {celsius(wettest.temperature)}. The wall "
            f"gathers {figure(1000 * _DAY * total)} g/m² a day while these conditions last."
        )
        result.warn(_CODE, message)
