from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from heatcalc.case.spectral import WAVELENGTH
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError
from heatcalc.core.result import Output, Profile, Result
from heatcalc.core.wording import celsius, figure
from heatcalc.correlations.radiation.blackbody import (
    BLACKBODY,
    band_fraction,
    emissive_power,
    peak_wavelength,
    planck,
)
from heatcalc.physics.spectrum import SUN, SpectralFlux, Steps
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.radiation._surface_keys import (
    INTENSITY,
    SPECTRAL_POWER,
    RadiantSurface,
    cone_share,
)

SOLID_ANGLE = d.Dimension("solid angle", "sr", "sr", "sr")
OUTPUTS = {
    "band_fraction": Output(d.FRACTION, "the share of the emission in the band and the angles"),
    "band_emissive_power": Output(d.HEAT_FLUX, "emitted there"),
    "spectral_emissive_power": Output(SPECTRAL_POWER, "at `wavelength`, and in the profile"),
    "emissive_power": Output(d.HEAT_FLUX, "emitted at all wavelengths"),
    "emitted_power": Output(d.POWER, "by the whole area, with nothing absorbed taken off"),
    "emissivity": Output(d.NUMBER, "over all wavelengths and directions, from steps"),
    "intensity": Output(INTENSITY, "emitted at `angle`, on the area as it is seen from there"),
    "solid_angle": Output(SOLID_ANGLE, "that the receiver fills"),
    "received_power": Output(d.POWER, "of the emission, by the receiver"),
    "absorptivity": Output(d.NUMBER, "for the source, or else for the surroundings"),
    "transmissivity": Output(d.NUMBER, "likewise"),
    "reflectivity": Output(d.NUMBER, "likewise"),
    "irradiation": Output(d.HEAT_FLUX, "from the source and the surroundings"),
    "absorbed_flux": Output(d.HEAT_FLUX, "of that"),
    "transmitted_flux": Output(d.HEAT_FLUX, "likewise"),
    "heat_flux": Output(d.HEAT_FLUX, "emitted by one face, less absorbed"),
    "heat_rate": Output(d.POWER, "likewise, of the whole area"),
    "peak_wavelength": Output(WAVELENGTH, "where the emission per unit wavelength is greatest"),
    "peak_spectral_emissive_power": Output(SPECTRAL_POWER, "at the peak"),
    "wavelength": Output(WAVELENGTH, "in the profile"),
}
# A quarter of the peak's wavelength to 16 times it holds over 99.8 % of the emission.
_SPECTRUM = [2 ** (step / 12) for step in range(-24, 49)]
_FAR_TAIL = 1000  # times the peak's wavelength; under 10⁻⁸ of the emission lies beyond
_SMALL = 0.1  # of the distance squared: the area beyond which a surface is no point
_JUST_BEFORE = 1 - 1e-9


@problem_type(
    RadiantSurface,
    outputs=OUTPUTS,
    families=(BLACKBODY,),
    assumptions=("Emission into a hemisphere, with wavelengths as in a vacuum.",),
    example="""
        temperature: 2800 K
        band: [0.38 um, 0.78 um]
    """,
)
def solve(case: RadiantSurface) -> Result:
    """One black, grey or spectral surface: what it emits, and what it takes of a source's rays."""
    result = Result()
    if case.temperature and case.emitting:
        _add_emission(result, case, case.temperature, case.emitting)
    elif case.temperature:
        raise CaseError(
            "this is missing, and transmissivity alone does not settle it.", "emissivity"
        )
    elif case.intensity:
        result.results["emissive_power"] = math.pi * case.intensity
    _add_direction(result, case)
    _add_irradiation(result, case)
    for law in BLACKBODY.correlations:
        law.report(result)
    return result


def _add_emission(result: Result, case: RadiantSurface, temperature: float, steps: Steps) -> None:
    def spectral(wavelength: float) -> float:
        return steps.at(wavelength) * planck(wavelength, temperature)

    black, total, wien = (
        emissive_power(temperature),
        steps.total(temperature),
        peak_wavelength(temperature),
    )
    sides = [side * start for start in steps.starts[1:] for side in (_JUST_BEFORE, 1)]
    peak = max([wien, *sides], key=spectral)
    if case.band or case.angles:
        within = Steps.of(1.0) if len(steps.values) == 1 else steps
        share = within.weighted(lambda a, b: band_fraction(a, b, temperature), *(case.band or ()))
        share /= within.total(temperature) or 1.0
        if case.angles:
            by_angle = case.directional_emissivity or Steps.of(1.0)
            share *= by_angle.weighted(cone_share, *case.angles)
            share /= by_angle.weighted(cone_share, 0.0, math.pi / 2) or 1.0
        result.results = {"band_fraction": share, "band_emissive_power": share * total * black}
    result.results |= {
        "spectral_emissive_power": case.wavelength and spectral(case.wavelength),
        "emissive_power": total * black,
        "emitted_power": case.area and case.area * total * black,
        "emissivity": total if steps.starts[1:] or case.directional_emissivity else None,
        "peak_wavelength": peak,
        "peak_spectral_emissive_power": spectral(peak),
    }
    _check_units(result, case, wien)
    wavelengths = [wien * multiple for multiple in _SPECTRUM]
    wavelengths = sorted(wavelengths + [x for x in sides if wavelengths[0] < x < wavelengths[-1]])
    marked = case.wavelength or peak
    result.profiles["spectrum"] = Profile(
        {"wavelength": wavelengths, "spectral_emissive_power": list(map(spectral, wavelengths))},
        logarithmic=("wavelength",),
        point={"wavelength": marked, "spectral_emissive_power": spectral(marked)},
        point_name="given wavelength" if case.wavelength else "peak",
    )


def _add_direction(result: Result, case: RadiantSurface) -> None:
    if (power := result.results.get("emissive_power")) is None:
        return
    angle = case.angle or 0.0
    if case.directional_emissivity and case.temperature:
        power = case.directional_emissivity.at(angle) * emissive_power(case.temperature)
    result.results["intensity"] = intensity = power / math.pi
    if not ((receiver := case.receiver) and case.area):
        return
    solid_angle = receiver.area * math.cos(receiver.angle) / receiver.distance**2
    received = intensity * case.area * math.cos(angle) * solid_angle
    result.results = {"received_power": received, "solid_angle": solid_angle} | result.results
    if max(case.area, receiver.area) > _SMALL * receiver.distance**2:
        message = "the surfaces are not small beside their distance, so this is too high."
        result.warn("out_of_range", f"{message} Use `type: view-factor`.")


def _add_irradiation(result: Result, case: RadiantSurface) -> None:
    # What each source gives, if that is known, and the total of some steps for its spectrum.
    sources: list[tuple[float | None, Callable[[Steps], float]]] = []
    if isinstance(table := case.irradiation, SpectralFlux):
        sources.append(
            (table.between(), lambda s: s.weighted(table.between) / (table.between() or 1))
        )
    elif case.source_temperature or case.irradiation is not None:
        sources.append((case.irradiation, lambda s: s.total(case.source_temperature or SUN)))
        if not case.source_temperature:
            result.notes.append(f"The source is taken as the sun, at {celsius(SUN)}.")
    if (far := case.surroundings_temperature) is not None:
        sources.append((emissive_power(far), lambda steps: steps.total(far)))
    if not sources:
        return
    absorbing, total = case.absorbing, sources[0][1]
    shares: dict[str, Any] = {
        "absorptivity": total(absorbing) if absorbing else None,
        "transmissivity": None if case.transmissivity is None else total(case.passed),
        "reflectivity": max(1 - total(absorbing) - total(case.passed), 0.0) if absorbing else None,
    }
    if (
        case.absorptivity is None
        and isinstance(case.emissivity, float)
        and len(sources) > (far is not None)
    ):
        result.notes.append("The surface is grey, so its absorptivity is its emissivity.")
    if all(flux is not None for flux, _ in sources):
        # One absorptivity beside an emissivity is for the source. Surroundings are as cool as it.
        own = [absorbing, *[case.emitting] * (len(sources) - 1)]
        shares["irradiation"] = sum(flux or 0.0 for flux, _ in sources)
        if case.transmissivity is not None:
            shares["transmitted_flux"] = sum(
                (flux or 0.0) * of(case.passed) for flux, of in sources
            )
        if absorbing:
            each = zip(sources, own, strict=True)
            absorbed = sum((flux or 0.0) * of(steps) for (flux, of), steps in each if steps)
            shares["absorbed_flux"] = absorbed
            if case.temperature:
                shares["heat_flux"] = net = result.results["emissive_power"] - absorbed
                shares["heat_rate"] = case.area and case.area * net
    result.results |= shares


def _check_units(result: Result, case: RadiantSurface, peak: float) -> None:
    for name, given in (("band", case.band or ()), ("wavelength", (case.wavelength,))):
        if (shortest := min(filter(None, given), default=0.0)) > _FAR_TAIL * peak:
            message = (
                f"{name} has {figure(shortest)} m, but the emission peaks at "
                f"{figure(peak * 1e6)} um. A bare number is in metres: check the unit."
            )
            result.warn("far_from_peak", message)
