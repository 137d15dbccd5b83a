"""Steady diffusion through a layer of gas."""

from __future__ import annotations

import math

from heatcalc.core.constants import ZERO_CELSIUS
from heatcalc.core.errors import CaseError, SolveError, errors_under
from heatcalc.core.result import Profile, Result
from heatcalc.core.wording import bar, celsius
from heatcalc.correlations.mass_transfer import DIFFUSION, GasLayer
from heatcalc.solvers.mass_transfer._diffusion_keys import Diffusion
from heatcalc.solvers.mass_transfer._species import Species

_PROFILE_POINTS = 21
_ROUNDED_SATURATION = 1.05  # lets a vapour pressure from a handbook pass


def through_gas(case: Diffusion) -> Result:
    result, temperature = Result(), case.temperature or 0.0
    first, second = _ends(case, temperature, result)
    law = DIFFUSION.select("fick" if case.mode == "equimolar" else "stefan")
    law.report(result)
    D = case.diffusivity or case.species.diffusivity_in_air(result, temperature, case.pressure)
    molar_flux = law.evaluate(GasLayer.like(case, D=D, first=first, second=second))
    mass_flux = case.molar_mass and molar_flux * case.molar_mass
    area = case.area or (case.diameter and math.pi * case.diameter**2 / 4)
    result.results = {
        "mass_flux": mass_flux,
        "mass_flow": None if mass_flux is None else area and mass_flux * area,
        "molar_flux": molar_flux,
        "diffusivity": D,
        "saturation_pressure": None if case.partial_pressures or case.mole_fractions else first,
    }
    result.profiles["concentration"] = _profile(case, first, second)
    return result


def _ends(case: Diffusion, temperature: float, result: Result) -> tuple[float, float]:
    """The partial pressures at the first end and the second."""
    pressure = case.pressure
    ends = case.partial_pressures or [share * pressure for share in case.mole_fractions or ()]
    if ends:
        given = "partial_pressures" if case.partial_pressures else "mole_fractions"
        if max(ends) > pressure:
            raise CaseError(f"these cannot exceed the whole pressure, {bar(pressure)}.", given)
        if max(ends) == pressure and case.mode != "equimolar":
            text = "one-way diffusion needs some still gas at both ends. Lower this, or set `mode`."
            raise CaseError(text, given)
        most = case.species.vapor_pressure(temperature)
        if most and max(ends) > _ROUNDED_SATURATION * most:
            raise CaseError(
                f"{bar(max(ends))} is above saturation: at {celsius(temperature)} this vapour "
                f"condenses from {bar(most)}. Lower this, or check `temperature`.",
                given,
            )
        return ends[0], ends[1]
    with errors_under("temperature"):
        saturation = _over_liquid(case.species, temperature, pressure)
    if case.species.is_water and temperature < ZERO_CELSIUS:
        result.notes.append("Below 0 °C the water is ice, and relative humidity is over ice.")
    if case.relative_humidity is None:
        result.notes.append("The gas at the open end is taken to hold none of the vapour.")
    return saturation, (case.relative_humidity or 0.0) * saturation


def _over_liquid(species: Species, temperature: float, pressure: float) -> float:
    liquid, found = species.substance, species.vapor_pressure(temperature)
    assert liquid
    if found is None:
        frozen = f"{liquid.name} is solid below {celsius(liquid.triple_temperature)}"
        raise SolveError(
            f"{frozen}, where its vapour pressure is not known. Give partial_pressures."
        )
    if found >= pressure:
        raise SolveError(
            f"{liquid.name} boils away at {celsius(temperature)} and {bar(pressure)}, so no liquid "
            "lies at the first end. Check `pressure`, or give partial_pressures."
        )
    return found


def _profile(case: Diffusion, first: float, second: float) -> Profile:
    def partial_pressure(share: float) -> float:
        if case.mode == "equimolar":
            return first + share * (second - first)
        still = case.pressure - first
        return max(case.pressure - still * ((case.pressure - second) / still) ** share, 0.0)

    shares = [index / (_PROFILE_POINTS - 1) for index in range(_PROFILE_POINTS)]
    positions = [share * (case.length or 0.0) for share in shares]
    return Profile({"position": positions, "partial_pressure": list(map(partial_pressure, shares))})
