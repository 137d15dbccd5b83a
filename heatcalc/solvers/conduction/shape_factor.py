from __future__ import annotations

from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError
from heatcalc.core.result import Output, Result
from heatcalc.correlations.shape_factors import SHAPE_FACTOR
from heatcalc.physics import kirchhoff
from heatcalc.solvers.conduction._shape_keys import SHAPES, ShapeFactor, conditions_of
from heatcalc.solvers.conduction._shape_sides import between_boundaries, sizes_with_film
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.place import for_each_side

_OUTPUTS = {
    "heat_rate": Output(d.POWER, "from hot to cold, or inside to outside; in a row, of one pipe"),
    "heat_rate_per_length": Output(d.POWER_PER_LENGTH, "of a long body"),
    "heat_flux": Output(d.HEAT_FLUX, "through the surface above a row, on average"),
    "shape_factor": Output(d.LENGTH, "S, in heat_rate = S k (hot − cold)"),
    "shape_factor_per_length": Output(d.NUMBER, "of a long body"),
    "resistance": Output(d.RESISTANCE, "1/(S k), with any films and layers"),
    **for_each_side(
        surface_temperature=Output(d.TEMPERATURE, "with boundaries"),
        h=Output(d.COEFFICIENT, "when a nested case finds it; without radiation"),
        dew_point=Output(d.TEMPERATURE, "of the air, with relative_humidity"),
    ),
    "temperatures": Output(d.TEMPERATURE, "with layers: faces and interfaces from the inside"),
}
_LONG = 10  # times the section's largest size


@problem_type(
    ShapeFactor,
    outputs=_OUTPUTS,
    families=(SHAPE_FACTOR,),
    assumptions=(
        "Steady conduction through one uniform solid between two isothermal surfaces.",
        "No heat passes the ends of a long body.",
    ),
    example="""
        shape: buried-pipe
        diameter: 200 mm
        depth: 1.2 m
        length: 50 m
        conductivity: 1.5 W/mK
        hot_temperature: 60 degC
        cold_temperature: 8 degC
    """,
)
def solve(case: ShapeFactor) -> Result:
    """Conduction between two isothermal surfaces, such as a buried pipe and the ground's."""
    result = Result()
    conditions = conditions_of(sizes_with_film(case, result))
    formula = SHAPE_FACTOR.select(case.shape, conditions)
    factor, is_long = formula.evaluate(conditions), SHAPES[case.shape].is_long
    formula.report(result, conditions)
    whole, per_length = (
        (case.length and factor * case.length, factor) if is_long else (factor, None)
    )
    k = None if case.inside else _conductivity(case, result)
    if case.inside:
        between_boundaries(result, case, factor)
    if k and case.hot_temperature and case.cold_temperature:
        potential = k * (case.hot_temperature - case.cold_temperature)
        result.results["heat_rate"] = whole and whole * potential
        result.results["heat_rate_per_length"] = per_length and per_length * potential
        result.results["heat_flux"] = case.pitch and factor * potential / case.pitch
    result.results["shape_factor"] = whole
    result.results["shape_factor_per_length"] = per_length
    result.results.setdefault("resistance", whole and k and 1 / (whole * k))
    section = max(size for name, size in case.sizes.items() if name != "length")
    if is_long and case.length and case.length < _LONG * section:
        result.notes.append("This is part of a long body. Free ends would pass more heat.")
    return result


def _conductivity(case: ShapeFactor, result: Result) -> float | None:
    """Its mean between the two temperatures, which by Kirchhoff's transform is exact."""
    hot, cold = case.hot_temperature, case.cold_temperature
    if not (hot or case.material or case.conductivity):
        return None
    curve = case.curve("conductivity")
    if hot and cold:
        result.warnings += case.cautions(cold, hot, "conductivity")
    elif not curve.is_constant:
        text = "this is missing, and the conductivity depends on it. Give both temperatures."
        raise CaseError(text, key="hot_temperature")
    hot, cold = hot or 0.0, cold or 0.0
    k = kirchhoff.mean(curve, cold, hot)
    if case.material or not curve.is_constant:
        result.properties["solid"] = case.describe((hot + cold) / 2, "conductivity")
        result.properties["solid"]["conductivity"] = k
    return k
