"""An h that the user gives as a table or a formula. It serves as a nested case does."""

from __future__ import annotations

import re
from dataclasses import replace

from heatcalc.case.containers import ByTemperature, Named, has_quantity_keys
from heatcalc.case.readers import Context, Reader, Schema, Text, non_negative, signed, temperature
from heatcalc.case.records import Record, key
from heatcalc.case.tree import Node, in_line
from heatcalc.core.curve import Curve
from heatcalc.core.dimensions import COEFFICIENT, NUMBER
from heatcalc.core.errors import CaseError
from heatcalc.core.expression import NAME, Expression, is_formula, parse_expression
from heatcalc.core.result import Output, Result
from heatcalc.core.wording import celsius
from heatcalc.core.working import Method
from heatcalc.physics.film import LEAST_DIFFERENCE, Film
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.nested import NestedCase
from heatcalc.solvers.suits import Suits

_TABLE = ByTemperature(non_negative(COEFFICIENT))
_A_TEMPERATURE = re.compile(r"(?i).*(?:[\d\s°º](?:deg\s*)?[CKFR]|kelvin|celsius|fahrenheit|℃|℉)")
_VARIABLES = ("dT", "T_surface", "T_fluid")
_NOISE = 0.01  # K; by which a solution may stray past the end of the table


class TabulatedFilm(Film):
    def __init__(self, h: float) -> None:
        self.h = h


class Tabulated(Record):
    h: Curve = key(_TABLE, "by the wall's temperature")
    wall_temperature: float = key(temperature(), "of the surface")
    fluid_temperature: float = key(temperature(), "away from it")


def _film(case: Tabulated, wall: float, fluid: float) -> TabulatedFilm:
    return TabulatedFilm(case.h.clamped(wall))


@problem_type(
    Tabulated,
    outputs={"h": Output(COEFFICIENT, "at the wall's temperature")},
    example="",
    film=_film,
    suits=Suits.GIVEN,
)
def _solve(case: Tabulated) -> Result:
    table, wall = case.h, case.wall_temperature
    result = Result(results={"h": table.clamped(wall)})
    covers = table.covers(wall - _NOISE) or table.covers(wall + _NOISE)
    span = f"{celsius(table.temperatures[0])} to {celsius(table.temperatures[-1])}"
    if not covers:
        message = f"the table of h runs from {span}, but the surface is at {celsius(wall)}."
        result.warn("out_of_range", f"{message} Its end value is used.")
    formula = "h is linear between the rows"
    result.methods.append(Method("table", formula, "given in the case", None, covers, span))
    return result


class FilmFormula(Record):
    formula: Expression = key(Text(), "in dT, T_surface and T_fluid")
    constants: dict[str, float] = key(Named(signed(NUMBER)), "the parameters in it")
    wall_temperature: float = key(temperature(), "of the surface")
    fluid_temperature: float = key(temperature(), "away from it")


def _film_by_formula(case: FilmFormula, wall: float, fluid: float) -> TabulatedFilm:
    difference = max(abs(wall - fluid), LEAST_DIFFERENCE)
    values = dict(zip(_VARIABLES, (difference, wall, fluid), strict=True))
    return TabulatedFilm(max(case.formula(case.constants | values), 0.0))


@problem_type(
    FilmFormula,
    outputs={"h": Output(COEFFICIENT, "at the wall's temperature")},
    example="",
    film=_film_by_formula,
    suits=Suits.GIVEN,
)
def _evaluate(case: FilmFormula) -> Result:
    h = _film_by_formula(case, case.wall_temperature, case.fluid_temperature).h
    result = Result(results={"h": h})
    if not h:
        at = celsius(case.wall_temperature)
        result.warn("out_of_range", f"the formula gives no positive h at {at}, so 0 is used.")
    formula = f"h = {case.formula.text}"
    result.methods.append(Method("formula", formula, "given in the case", in_range=h > 0))
    return result


_TYPE = replace(_solve, kind="convection", name="table")
_FORMULA_TYPE = replace(_evaluate, kind="convection", name="formula")


class FilmTable(Reader[NestedCase | float]):
    """With `beside_times`, a table's keys must show by their unit that they are temperatures."""

    def __init__(self, beside_times: bool = False) -> None:
        self.beside_times = beside_times

    def read(self, node: Node, context: Context) -> NestedCase | float:
        if isinstance(node, list):
            raise CaseError(f"a table is a block. Write `h: {in_line(dict(node))}`.")
        if isinstance(node, str):
            formula = parse_expression(node)
            constants = context.parameters.known_to(formula, *_VARIABLES)
            if set(_VARIABLES).isdisjoint(formula.names):
                return _TABLE.value.read(node, context)
            return NestedCase(_FORMULA_TYPE, {"formula": formula, "constants": constants})
        return NestedCase(_TYPE, {"h": _TABLE.read(node, context)})

    def suits(self, node: Node) -> bool:
        if isinstance(node, list):
            return bool(node) and all(
                isinstance(row, list)
                and len(row) == 2
                and _A_TEMPERATURE.fullmatch(str(row[0]))
                and isinstance(row[0], str)
                for row in node
            )
        if is_formula(node):
            return (
                any(name.lower() in ("dt", "t_surface", "t_fluid") for name in NAME.findall(node))
                or not self.beside_times
            )
        if not (node and has_quantity_keys(node)):
            return False
        return not self.beside_times or any(map(_A_TEMPERATURE.fullmatch, node))

    def describe(self) -> str:
        return "a table by surface temperature or a formula in dT"

    def schema(self) -> Schema:
        return {"type": "object"}
