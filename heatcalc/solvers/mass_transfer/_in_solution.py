"""Diffusion through a solid or a still liquid, steady or in time."""

from __future__ import annotations

import math
from typing import Any

from heatcalc.core import dimensions as d
from heatcalc.core.result import Output, Profile, Result
from heatcalc.core.working import Method
from heatcalc.physics import diffusion
from heatcalc.physics.geometry import GEOMETRIES
from heatcalc.solvers.mass_transfer._diffusion_keys import MOLAR_CONCENTRATION, Diffusion

MOLAR_FLUX = d.Dimension("molar flux", "mol/(m^2*s)", "mol/(m^2*s)", "mol/(h*ft^2)")
_MOLAR_FLOW = d.Dimension("molar flow", "mol/s", "mol/s", "mol/h")
_MOLES_ON_AREA = d.Dimension("amount per area", "mol/m^2", "mol/m^2", "mol/ft^2")
_MASS_ON_AREA = d.Dimension("mass per area", "kg/m^2", "kg/m^2", "lb/ft^2")
_CONCENTRATIONS = {
    "concentration": "at `depth`, and in the profile; in the unit that the ends have",
    "surface_concentration": "at the first end, if that is not given",
    "far_concentration": "at a sealed end, or the centre",
    "mean_concentration": "by volume",
}
SOLUTION_OUTPUTS = {
    **{name: Output(MOLAR_CONCENTRATION, text) for name, text in _CONCENTRATIONS.items()},
    "molar_flow": Output(_MOLAR_FLOW, "through the whole of the first end"),
    "leaving_molar_flux": Output(MOLAR_FLUX, "at the second end, in time or with a reaction"),
    "leaving_mass_flux": Output(d.MASS_FLUX, "likewise"),
    "moles_taken_up": Output(
        _MOLES_ON_AREA, "by the body since the start, on the first end's area"
    ),
    "mass_taken_up": Output(_MASS_ON_AREA, "likewise"),
    "moles_passed": Output(_MOLES_ON_AREA, "out through the second end since the start"),
    "mass_passed": Output(_MASS_ON_AREA, "likewise"),
    "time_lag": Output(d.TIME, "of a sheet: length²/(6 D)"),
}
_POINTS, _SHOWN_REACH = 40, 5.5
_FORMULAS = {
    "steady": "N = D (c₁ − c₂) / (A₁ ∫dx/A)",
    "with a reaction": "D c'' = k c, so c = a exp(−x √(k/D)) + b exp(x √(k/D))",
    "in time": "∂c/∂t = D ∇²c, by the series and error functions of heat conduction",
}


def _diffused(case: Diffusion, D: float) -> tuple[diffusion.Diffused, str]:
    ends, path, time = [end.value for end in case.at_ends], case.path or 0.0, case.time
    beta = case.mass_transfer_coefficient or math.inf
    initial = case.initial_concentration.value if case.initial_concentration else 0.0
    if case.reaction_rate:
        return diffusion.reacting(D, case.reaction_rate, path, ends, beta), "with a reaction"
    if not time:
        start = (case.inner_diameter or 0.0) / 2
        return diffusion.steady(D, GEOMETRIES[case.shape], start, path, ends), "steady"
    if ends[1:]:
        return diffusion.through_sheet(D, time, initial, ends, path), "in time"
    if path:
        return diffusion.into_body(D, time, initial, ends[0], beta, case.shape, path), "in time"
    return diffusion.into_half_space(D, time, initial, ends[0], beta), "in time"


def _first_area(case: Diffusion) -> float | None:
    diameter = case.inner_diameter or case.diameter or 0.0
    if case.shape == "plate":
        return case.area or math.pi * diameter**2 / 4 or None
    return math.pi * diameter * (diameter if case.shape == "sphere" else case.length or 0.0) or None


def through_solution(case: Diffusion) -> Result:
    D, path, has_two = case.diffusivity or 0.0, case.path, len(case.at_ends) == 2
    (found, regime), basis = _diffused(case, D), next(iter(case.bases), MOLAR_CONCENTRATION)
    M, area = case.molar_mass, _first_area(case)
    # What turns the solute's own measure into kilograms, and into moles.
    mass, moles = {d.DENSITY: (1.0, 1 / M if M else None), d.FRACTION: (None, None)}.get(
        basis, (M, 1.0)
    )

    def both(mass_name: str, molar_name: str, value: float | None) -> dict[str, Any]:
        pairs = (mass_name, mass), (molar_name, moles)
        return {name: factor * value for name, factor in pairs if factor and value is not None}

    result = Result(methods=[Method("fick", _FORMULAS[regime], "exact solution", regime)])
    result.results = {
        "concentration": None if case.depth is None else found.at(case.depth),
        **both("mass_flux", "molar_flux", found.flux),
        **both("mass_flow", "molar_flow", area * found.flux if area else None),
        "surface_concentration": found.at(0.0)
        if case.solubility or case.mass_transfer_coefficient
        else None,
        "far_concentration": found.at(path) if path and not has_two else None,
        "mean_concentration": found.mean,
        **both("leaving_mass_flux", "leaving_molar_flux", found.leaving),
        **both("mass_taken_up", "moles_taken_up", found.taken_up),
        **both("mass_passed", "moles_passed", found.passed),
        "time_lag": path**2 / (6 * D)
        if path and has_two and case.shape == "plate" and not case.reaction_rate
        else None,
        "diffusivity": D,
    }
    result.outputs = {name: Output(basis, text) for name, text in _CONCENTRATIONS.items()}
    if path:
        result.numbers["Fo"] = case.time and D * case.time / path**2
        result.numbers["Bi"] = (
            case.mass_transfer_coefficient and case.mass_transfer_coefficient * path / D
        )
        result.numbers["Thiele"] = case.reaction_rate and path * math.sqrt(case.reaction_rate / D)
    reach = _SHOWN_REACH * math.sqrt(D * case.time) if case.time else math.inf
    shown = min(path or math.inf, math.inf if has_two else reach)
    depths = [shown * index / _POINTS for index in range(_POINTS + 1)]
    result.profiles["concentration"] = Profile(
        {"position": depths, "concentration": [*map(found.at, depths)]}
    )
    if case.shape == "cylinder" and not case.length:
        result.notes.append("Fluxes are on the first end's area. `length` adds the flows in all.")
    if basis == d.FRACTION:
        result.notes.append("Fluxes need the concentrations in kg/m3 or mol/m3.")
    return result
