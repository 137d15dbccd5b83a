"""The keys, critical flux and results of every boiling type."""

from __future__ import annotations

from collections.abc import Iterator

from heatcalc.case.containers import Either
from heatcalc.case.readers import Choice, non_negative, positive
from heatcalc.case.records import OneOf, all_of, key
from heatcalc.core import dimensions as d
from heatcalc.core.result import Output, Result
from heatcalc.core.wording import bar, figure
from heatcalc.correlations.boiling.constants import LIQUID_FACTORS, solution_factor
from heatcalc.correlations.declare import Correlation
from heatcalc.correlations.features import Feature
from heatcalc.correlations.saturated import SaturatedFluid
from heatcalc.physics.boiling.curve import wetting_limit
from heatcalc.physics.boiling.formula import BoilingPoint, Locate
from heatcalc.physics.film import LEAST_DIFFERENCE
from heatcalc.properties.fluid import Fluid
from heatcalc.properties.liquids import FittedLiquid
from heatcalc.properties.saturation import Saturation
from heatcalc.solvers.boiling._liquid import LiquidReader
from heatcalc.solvers.saturated import (
    SATURATION_OUTPUTS,
    Saturated,
    add_saturation,
)

# Shares of the critical flux. Plain copper plates have burnt out at 0.52 of theirs, and half of a
# set of tubes in a pool by 0.6 of a cylinder's.
CLOSE, CLOSE_ON_TUBE = 0.5, 0.4

_FACTOR_PRESSURES = (0.5e5, 2.1e5)

OUTPUTS = {
    "h": Output(d.COEFFICIENT, "on the wall's excess over the liquid; with any radiation"),
    "regime": Output(
        None, "free convection, nucleate, transition or film; liquid or subcooled boiling"
    ),
    "heat_rate": Output(d.POWER, "from wall to liquid"),
    "heat_flux": Output(d.HEAT_FLUX, "from wall to liquid"),
    "superheat": Output(
        d.TEMPERATURE_DIFFERENCE, "wall less saturation temperature", "wall superheat"
    ),
    "vapor_flow": Output(d.MASS_FLOW, "boiled off the whole surface"),
    **SATURATION_OUTPUTS,
    "critical_heat_flux": Output(d.HEAT_FLUX, "at which vapour blankets the wall, or it dries"),
    "critical_flux_margin": Output(
        d.FRACTION, "1 − heat_flux / critical_heat_flux; left out once the flux has fallen again"
    ),
    "critical_superheat": Output(d.TEMPERATURE_DIFFERENCE, "at the critical flux"),
    "minimum_heat_flux": Output(d.HEAT_FLUX, "the least that keeps a vapour film"),
    "leidenfrost_superheat": Output(d.TEMPERATURE_DIFFERENCE, "at the minimum flux"),
    "h_radiation": Output(d.COEFFICIENT, "across a vapour film; h includes 0.75 of it"),
    "outlet_quality": Output(
        d.FRACTION, "of a tube with a length; from liquid if no quality is given"
    ),
    "h_liquid": Output(d.COEFFICIENT, "of the whole flow as liquid, without boiling"),
}


class HeatedWall(Saturated):
    fluid: Fluid = key(LiquidReader(), "a name, or the properties of its liquid and vapour")
    wall_superheat: float | None = key(
        non_negative(d.TEMPERATURE_DIFFERENCE), "wall less saturation temperature", default=None
    )
    superheat: float | None = key(
        non_negative(d.TEMPERATURE_DIFFERENCE), "the same; not the vapour's", default=None
    )
    heat_flux: float | None = key(non_negative(d.HEAT_FLUX), "from wall to liquid", default=None)
    critical_heat_flux: float | None = key(
        positive(d.HEAT_FLUX), "your own, in place of the estimate", default=None
    )
    liquid_factor: str | float | None = key(
        Either(Choice(*LIQUID_FACTORS), positive(d.NUMBER)),
        "for mikheev and labuntsov: h over water's, or a tabulated liquid such as sugar-20",
        default=None,
    )

    rules = all_of(OneOf("wall_temperature", "wall_superheat", "superheat", "heat_flux"))

    def given_superheat(self) -> float | None:
        given = self.wall_superheat if self.superheat is None else self.superheat
        return self.wall_difference(boiling=True) if given is None else given

    def factor_on_water(self) -> float | None:
        given, substance = self.liquid_factor, self.fluid.substance
        if given is not None:
            return LIQUID_FACTORS[given] if isinstance(given, str) else given
        if isinstance(substance, FittedLiquid) and substance.concentration is not None:
            return solution_factor(substance.name, substance.concentration)
        return LIQUID_FACTORS.get(self.fluid.name or "")


def operating_point(
    case: HeatedWall, at_superheat: Locate, at_flux: Locate
) -> tuple[BoilingPoint, float]:
    """The point that gives h, and the superheat, which is less only on a wall at saturation."""
    superheat, flux = case.given_superheat(), case.heat_flux or 0.0
    if superheat is not None:
        return at_superheat(max(superheat, LEAST_DIFFERENCE)), superheat
    if flux and (point := at_flux(flux)).superheat >= LEAST_DIFFERENCE:
        return point, point.superheat
    least = at_superheat(LEAST_DIFFERENCE)
    return least, flux / least.h


def wetting_misses(saturation: Saturation, point: BoilingPoint) -> Iterator[str]:
    """A formula that gives little flux can pass this limit while still below the critical flux."""
    if point.superheat > (limit := wetting_limit(saturation)):
        yield (
            f"the liquid cannot wet a wall more than about {figure(limit)} K above saturation, and "
            f"this one is {figure(point.superheat)} K above it. Expect a vapour film."
        )


def factor_misses(correlation: Correlation, known: SaturatedFluid) -> Iterator[str]:
    has_factor = correlation.has(Feature.LIQUID_FACTOR) and known.liquid_factor != 1
    if has_factor and not _FACTOR_PRESSURES[0] <= known.p <= _FACTOR_PRESSURES[1]:
        yield (
            f"a liquid's factor holds near 1 atm, and at {bar(known.p)} h can be out severalfold. "
            "Choose a method that works from the liquid's properties."
        )


def wall_result(
    case: HeatedWall,
    saturation: Saturation,
    point: BoilingPoint,
    superheat: float,
    area: float | None,
    perimeter: float | None,
) -> Result:
    flux = point.h * superheat if case.heat_flux is None else case.heat_flux
    heat_rate, latent_heat = area and flux * area, saturation.constants.get("latent_heat")
    result = Result()
    result.results = {
        "h": point.h,
        "regime": point.regime,
        "heat_rate": heat_rate,
        "heat_rate_per_length": perimeter and flux * perimeter,
        "heat_flux": flux,
        "vapor_flow": latent_heat and heat_rate and heat_rate / latent_heat,
        "superheat": superheat,
    }
    add_saturation(result, saturation, superheat)
    result.results["area"] = area
    if case.liquid_factor not in (None, "water", 1.0) and case.fluid.name == "water":
        message = (
            "liquid_factor changes h only. The saturation temperature and the critical flux are "
            "pure water's, with no rise in boiling point."
        )
        result.warn("water_properties", message)
    return result


def add_margin(result: Result, critical: float | None, close: float, why: str, beyond: str) -> None:
    """Warn above the share `close` of the critical flux. `beyond` says what passing it means."""
    if critical is None:
        message = (
            "the critical flux is not known, so this may be past burnout. Give the fluid's "
            "density, vapor_density, surface_tension and latent_heat, or critical_heat_flux."
        )
        result.warn("critical_flux_unknown", message)
        return
    flux = result.results["heat_flux"]
    result.results["critical_heat_flux"] = critical
    fallen = result.results["regime"] in ("transition", "film") and flux <= critical
    result.results["critical_flux_margin"] = None if fallen else 1 - flux / critical
    of_critical = f"the critical flux, {figure(critical / 1e3)} kW/m²"
    if flux > critical:
        message = f"{figure(flux / 1e3)} kW/m² is above {of_critical}. {beyond}"
        result.warn("above_critical_flux", message)
    elif flux > close * critical and not fallen:
        message = f"the flux is {100 * flux / critical:.0f} % of {of_critical}. {why}"
        result.warn("near_critical_flux", message)
