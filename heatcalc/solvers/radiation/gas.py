from __future__ import annotations

import math
from collections.abc import Iterator

from heatcalc.case.emissivity import Emissivity
from heatcalc.case.readers import Choice, fraction, positive, temperature
from heatcalc.case.records import Needs, OneOf, Record, all_of, key
from heatcalc.case.tree import Tree
from heatcalc.core import dimensions as d
from heatcalc.core.constants import ATMOSPHERE
from heatcalc.core.curve import interpolate
from heatcalc.core.errors import Problem, SolveError
from heatcalc.core.result import Output, Result
from heatcalc.core.wording import figure
from heatcalc.correlations.radiation import gases
from heatcalc.correlations.radiation.blackbody import emissive_power
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.ends import Ends

OUTPUTS = {
    "heat_rate": Output(d.POWER, "from the gas to the wall"),
    "heat_flux": Output(d.HEAT_FLUX, "from the gas to the wall"),
    "h_radiation": Output(d.COEFFICIENT, "heat_flux over the difference of the temperatures"),
    "gas_emissivity": Output(d.NUMBER, "of the mixture"),
    "emissive_power": Output(d.HEAT_FLUX, "of the gas itself, on its bounds"),
    "emitted_power": Output(d.POWER, "likewise, on the whole area"),
    "gas_temperature": Output(d.TEMPERATURE, "√(inlet × outlet), in kelvin"),
    "gas_absorptivity": Output(d.NUMBER, "for the wall's radiation"),
    "co2_emissivity": Output(d.NUMBER, "before the overlap is taken off"),
    "h2o_emissivity": Output(d.NUMBER, "before the overlap is taken off"),
    "beam_length": Output(d.LENGTH, "mean"),
}
# The keys that size each shape, and the beam length as a multiple of the first.
_SHAPES = {
    "sphere": (("diameter",), 0.6),
    "cube": (("side",), 0.6),
    "cylinder": (("diameter",), 0.95),
    "cylinder-to-base": (("diameter",), 0.9),
    "short-cylinder": (("diameter",), 0.6),
    "short-cylinder-to-base": (("diameter",), 0.77),
    "half-cylinder": (("diameter",), 1.26 / 2),
    "slab": (("thickness",), 1.8),
    "tube-bank": (("diameter", "pitch", "layout"), 0.0),
}
_ANY_SHAPE = 3.6  # times volume over area
# A bank's beam length over the gap between its tubes, by pitch over diameter.
_BANKS = {"staggered": {2.0: 2.8, 3.0: 3.8}, "inline": {2.0: 3.5}}


def _in_bank(diameter: float, pitch: float, layout: str) -> float:
    """3.6 V/A, scaled to meet the known values."""

    def by_volume(ratio: float) -> float:
        cell = ratio**2 * (math.sqrt(3) / 2 if layout == "staggered" else 1.0)
        return _ANY_SHAPE * (cell / math.pi - 1 / 4)

    known = _BANKS[layout]
    scales = [multiple * (ratio - 1) / by_volume(ratio) for ratio, multiple in known.items()]
    return diameter * by_volume(pitch / diameter) * interpolate(pitch / diameter, [*known], scales)


class Gas(Record):
    gas_temperature: float = key(temperature(), "uniform", default=0.0)
    inlet_temperature: float | None = key(temperature(), "in place of that", default=None)
    outlet_temperature: float | None = key(temperature(), "with the inlet's", default=None)
    wall_temperature: float | None = key(temperature(), "for the heat flux", default=None)
    emissivity: float | None = key(Emissivity(), "of the wall, for the heat flux", default=None)
    pressure: float = key(positive(d.PRESSURE), "of the whole gas", default=ATMOSPHERE)
    co2: float = key(fraction(), "by volume", default=0.0)
    h2o: float = key(fraction(), "by volume", default=0.0)
    beam_length: float | None = key(positive(d.LENGTH), "mean", default=None)
    shape: str | None = key(Choice(*_SHAPES), "finds the beam length", default=None)
    diameter: float | None = key(positive(d.LENGTH), "of a round shape, or of tubes", default=None)
    pitch: float | None = key(positive(d.LENGTH), "of a bank's tubes", default=None)
    layout: str | None = key(Choice(*_BANKS), "of a bank: triangles or squares", default=None)
    side: float | None = key(positive(d.LENGTH), "of a cube", default=None)
    thickness: float | None = key(positive(d.LENGTH), "of a slab of gas", default=None)
    volume: float | None = key(positive(d.VOLUME), "of any other shape", default=None)
    area: float | None = key(positive(d.AREA), "of the wall; all of it, with volume", default=None)

    rules = all_of(
        OneOf("beam_length", "shape", "volume"),
        OneOf("gas_temperature", "inlet_temperature"),
        Needs("inlet_temperature", "outlet_temperature"),
        Needs("outlet_temperature", "inlet_temperature"),
        Needs("volume", "area"),
        Needs("emissivity", "wall_temperature"),
    )

    def __post_init__(self) -> None:
        if self.inlet_temperature and self.outlet_temperature:
            vars(self)["gas_temperature"] = math.sqrt(
                self.inlet_temperature * self.outlet_temperature
            )

    @classmethod
    def ends(cls, typed: Tree) -> Ends:
        return Ends("gas_temperature", "wall_temperature")

    def check(self) -> Iterator[Problem]:
        if self.co2 + self.h2o == 0:
            yield Problem("co2", "a gas with no co2 and no h2o does not radiate. Give either.")
        if self.co2 + self.h2o > 1 + 1e-9:
            yield Problem("h2o", "co2 and h2o add up to more than 100 %. Check them.")
        wanted = _SHAPES[self.shape][0] if self.shape else ()
        for size in ("diameter", "side", "thickness", "pitch", "layout"):
            if size in wanted and getattr(self, size) is None:
                yield Problem(size, f"this is missing. A {self.shape} is sized by it.")
            elif size not in wanted and getattr(self, size):
                yield Problem(size, "this does not size the `shape`. Remove it, or set the shape.")
        if self.pitch and self.pitch <= (self.diameter or 0.0):
            yield Problem("pitch", "this is from centre to centre, so it must exceed the diameter.")

    def mean_beam_length(self) -> float:
        if self.diameter and self.pitch and self.layout:
            return _in_bank(self.diameter, self.pitch, self.layout)
        if self.shape:
            (size,), multiple = _SHAPES[self.shape]
            return multiple * getattr(self, size)
        return self.beam_length or _ANY_SHAPE * (self.volume or 0.0) / (self.area or 1.0)


@problem_type(
    Gas,
    outputs=OUTPUTS,
    families=(gases.GAS,),
    assumptions=(
        "A uniform gas without soot or dust, inside one grey isothermal wall.",
        "Convection is not included.",
    ),
    example="""
        gas_temperature: 1000 degC
        wall_temperature: 300 degC
        emissivity: 0.85
        co2: 13 %
        h2o: 11 %
        shape: cylinder
        diameter: 0.8 m
    """,
)
def solve(case: Gas) -> Result:
    """Radiation from carbon dioxide and water vapour to the wall round them."""
    gas, wall, length = case.gas_temperature, case.wall_temperature, case.mean_beam_length()
    mixture = (case.pressure, case.co2, case.h2o, length)
    misses = list(gases.beyond_the_fit(gas, *mixture))
    emissivity = _bounded("emissivity", gases.leckner(gas, *mixture), misses)
    absorptivity = wall and _bounded(
        "absorptivity", gases.absorptivity(gas, wall, *mixture), misses
    )
    result = Result()
    gases.GAS.select("leckner").report(result, gases.RadiatingGas.like(case), also=misses)
    if wall and absorptivity and case.emissivity is not None:
        flux = gases.gas_to_wall(case.emissivity, emissivity, gas, absorptivity, wall)
        if flux * (gas - wall) < 0:
            raise _far_outside("sends heat from cold to hot")
        result.results = {
            "heat_rate": case.area and flux * case.area,
            "heat_flux": flux,
            "h_radiation": flux / (gas - wall) if gas != wall else None,
        }
        gases.GAS.select("gas-to-wall").report(result, gases.RadiatingGas.like(case))
    elif wall:
        result.notes.append("The heat flux needs the wall's `emissivity` and `wall_temperature`.")
    result.results |= {
        "gas_emissivity": emissivity,
        "emissive_power": emissivity * emissive_power(gas),
        "emitted_power": case.area and case.area * emissivity * emissive_power(gas),
        "gas_temperature": gas if case.inlet_temperature else None,
        "gas_absorptivity": absorptivity,
        "co2_emissivity": min(gases.one_gas("co2", gas, case.pressure, case.co2, length), 1.0),
        "h2o_emissivity": min(gases.one_gas("h2o", gas, case.pressure, case.h2o, length), 1.0),
        "beam_length": length,
    }
    return result


def _bounded(name: str, value: float, misses: list[str]) -> float:
    if value <= 0:
        raise _far_outside(f"gives no positive {name}")
    if value > 1:
        misses.append(f"leckner gives an {name} of {figure(value)}, which is held at 1.")
    return min(value, 1.0)


def _far_outside(symptom: str) -> SolveError:
    return SolveError(
        f"this case is so far outside the range of leckner that it {symptom}. Check the "
        "temperatures, the pressure and the beam length."
    )
