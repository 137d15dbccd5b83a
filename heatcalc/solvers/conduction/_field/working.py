"""A solved field as a result, with its doubts."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from heatcalc.core import dimensions as d
from heatcalc.core.errors import SolveError, errors_under
from heatcalc.core.result import Output, Result
from heatcalc.core.wording import celsius, figure, listing
from heatcalc.physics import kirchhoff
from heatcalc.solvers.conduction._field.keys import Field
from heatcalc.solvers.conduction._field.readings import Readings
from heatcalc.solvers.conduction._field.refinement import FieldSolution
from heatcalc.solvers.conduction._field.transmittance import add_transmittance
from heatcalc.solvers.regions.keys import MOST_CELLS
from heatcalc.solvers.regions.layout import point_text
from heatcalc.solvers.regions.omissions import hidden_region, tell_of_bare_faces

_HEAT_RATES = ("heat_rates", "generated_heat_rate", "heat_rate_errors")
_USELESS = 0.1  # an estimated error beyond which there is no answer
_PINCHED = 0.3  # a corner's exponent, below that of any corner in one material


def solve_field(case: Field, outputs: Mapping[str, Output]) -> Result:
    with np.errstate(all="raise", under="ignore"):
        solution = FieldSolution(case)
        hotter_states = list(solution.hotter_states())
    last, errors, length = solution.history[-1], solution.errors, case.length or 1.0
    zones = tuple(region.zone for region in case.regions)
    result = Result(profiles={"temperature": last.profile(solution.splits)._replace(zones=zones)})
    dew_points = {}
    for name, boundary in case.boundaries.items():
        with errors_under(f"boundaries.{name}"):
            if dew_point := boundary.check_dew(
                result, name, solution.layout.conditions[name].fluid, last.lowest[name]
            ):
                dew_points[name] = dew_point
    has_sources = any(region.heat_generation for region in case.regions)
    result.results = {
        "heat_rates": {name: length * rate + 0.0 for name, rate in last.heat_rates.items()} or None,
        "generated_heat_rate": length * last.generated if has_sources else None,
        "probes": last.probes or None,
        "min_temperature": last.minimum,
        "max_temperature": last.maximum,
        "min_surface_temperatures": last.lowest,
        "max_surface_temperatures": last.highest,
        "dew_points": dew_points or None,
        "coefficients": {film.name: film.h for film in solution.films} or None,
        "estimated_error": errors.temperature,
        "heat_rate_errors": {name: length * e for name, e in errors.heat_rates.items()} or None,
        "energy_imbalance": last.throughput and abs(last.imbalance) / last.throughput,
        "cells": last.cells,
    }
    if not (case.length or case.is_axisymmetric):
        result.outputs = {n: outputs[n]._replace(dimension=d.POWER_PER_LENGTH) for n in _HEAT_RATES}
    add_transmittance(result, solution.layout, last.heat_rates)
    _judge_mesh(result, solution)
    tell_of_bare_faces(result, solution.layout)
    _show_regions(result, case, last)
    for film in solution.films:
        body = result.results["min_temperature"], result.results["max_temperature"]
        film.report(result, last.lowest[film.name], last.highest[film.name], body)
    for name, surface in hotter_states:
        message = (
            f"{name}: the surface also balances near {celsius(round(surface))}, under a vapour "
            "film, where it stays if it starts hot. The cooler state is given."
        )
        result.warn("two_states", message)
    return result


def _judge_mesh(result: Result, solution: FieldSolution) -> None:
    for corner in solution.history[-1].jumps:
        message = (
            f"{listing(corner.jump)} meet at {point_text(corner.point)} with different fixed "
            "temperatures, so the heat flow between them is unbounded and their heat rates are "
            "left out. The temperatures hold. Give one a fluid_temperature with h, or leave a gap."
        )
        result.warn("unbounded_heat_rate", message)
    share, sharpest = solution.errors.share, solution.sharpest
    if share <= solution.case.tolerance:
        return
    text = f"the mesh reached its limit of {MOST_CELLS} cells"
    advice = "Simplify the body, or allow a wider `tolerance`."
    if sharpest.exponent < _PINCHED:
        advice = (
            f"Heat squeezes through the point {point_text(sharpest.point)}. Give that contact its "
            "real width, or leave a gap."
        )
    if share > _USELESS:
        raise SolveError(f"{text} before the answer settled. {advice}", key="regions")
    message = f"{text} with an estimated error of {figure(float(f'{100 * share:.2g}'))} %."
    result.warn("coarse_mesh", f"{message} {advice}")


def _show_regions(result: Result, case: Field, readings: Readings) -> None:
    for index, region in enumerate(case.regions):
        if region.void:
            continue
        name = region.name or f"region {index}"
        if not (reached := readings.range_in(index)):
            result.warn_all([hidden_region(name)])
            continue
        result.warn_all(region.cautions(*reached, "conductivity"), name)
        curve = region.curve("conductivity")
        if region.material or not curve.is_constant:
            shown = region.describe(sum(reached) / 2, "conductivity")
            shown["conductivity"] = kirchhoff.mean(curve, *reached)
            if shown not in result.properties.values():
                result.properties[f"{name} {index}" if name in result.properties else name] = shown
