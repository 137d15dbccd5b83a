"""The states that `heatcalc props` finds: of a solid, of one phase, or at saturation."""

from __future__ import annotations

from typing import Any, NamedTuple

from heatcalc.case.fluid import FLUID
from heatcalc.case.readers import Context
from heatcalc.case.solid import Solid
from heatcalc.core.constants import ATMOSPHERE, ZERO_CELSIUS
from heatcalc.core.errors import CaseError, SolveError
from heatcalc.core.result import Result
from heatcalc.core.wording import celsius, listing, quoted
from heatcalc.properties.catalogue import UNKNOWN_FLUID, advise_fluid
from heatcalc.properties.coolprop import PureFluid
from heatcalc.properties.fluid import Fluid
from heatcalc.properties.material import Material
from heatcalc.properties.medium import Medium
from heatcalc.properties.saturation import saturation_of
from heatcalc.properties.solids import advise_solid, known_solid
from heatcalc.properties.state import BASIC, PROPERTIES
from heatcalc.properties.tables import read_table
from heatcalc.solvers.weighing import weigh

_ROOM = ZERO_CELSIUS + 20


class Query(NamedTuple):
    name: str
    concentration: str | None = None
    temperature: float | None = None
    pressure: float | None = None
    is_saturated: bool = False


def look_up(query: Query) -> Result:
    """ht's solids come last, because they are slow to load and none has a fluid's name."""
    name, concentration = query.name, query.concentration
    if not (material := known_solid(name, quick=True)):
        try:
            fluid = FLUID.read({"name": name, "concentration": concentration}, Context())
            return _saturated(fluid, query) if query.is_saturated else _fluid(fluid, query)
        except CaseError as error:
            if error.problems[0].code != UNKNOWN_FLUID:
                raise
        if not (material := known_solid(name)):
            raise _unknown(name)
    if concentration is not None or query.is_saturated:
        key = "saturation" if query.is_saturated else "concentration"
        raise CaseError(f"{material.name} is a solid. Remove this.", key=key)
    return _solid(material, query.temperature)


def _unknown(name: str) -> CaseError:
    advice = " ".join(filter(None, (advise_fluid(name), advise_solid(name))))
    advice = advice.replace("? Did you mean", " or") or "`heatcalc props --list` lists them."
    return CaseError(f"unknown fluid or solid {quoted(name)}. {advice}")


def _solid(material: Material, asked: float | None) -> Result:
    """With no temperature asked for, a table that starts above room temperature is read there."""
    solid, rows = Solid(material=material), material.curves["conductivity"].temperatures
    at = asked or (rows[0] if len(rows) == 1 else max(rows[0], _ROOM)) or _ROOM
    values = {"name": material.name, "temperature": at} | solid.describe(at)
    if factor := material.vapor_resistance_factor:
        values["vapor_resistance_factor"] = factor
    result = Result(properties={"fluid": values}, source=material.source)
    for notice in solid.cautions(at, at):
        result.warn(*notice)
    if missing := [name for name in ("density", "specific_heat") if name not in values]:
        result.warn("missing_property", f"the table for {material.name} has no {listing(missing)}.")
    if (melt := f"liquid-{material.name}") in read_table("fluids.csv"):
        result.notes.append(f"This is the solid. For the melt, look up {melt}.")
    if material.notes or material.spread:
        result.notes += material.notes
    elif len(rows) == 1:
        result.notes.append(f"The table has one row, for {celsius(rows[0])}.")
    else:
        result.notes.append(f"The table runs from {celsius(rows[0])} to {celsius(rows[-1])}.")
    return result


def _saturated(fluid: Fluid, query: Query) -> Result:
    if not isinstance(fluid.substance, PureFluid):
        raise CaseError(f"the data for {fluid.name} are for one phase only.", key="saturation")
    if query.temperature and query.pressure:
        text = "at saturation the temperature fixes the pressure. Give only one of them."
        raise CaseError(text, key="pressure")
    pressure = None if query.temperature else query.pressure or ATMOSPHERE
    try:
        state = saturation_of(fluid, pressure, query.temperature)
    except SolveError as error:
        text = error.problems[0].text.replace("saturation_temperature", "the temperature")
        raise SolveError(text) from None
    liquid, vapor, shown = state.liquid().values, state.vapor().values, (*BASIC, "prandtl")
    values: dict[str, Any] = {
        "name": fluid.name,
        "phase": "saturated",
        "temperature": state.temperature,
        "pressure": state.pressure,
        "latent_heat": state.constants["latent_heat"],
        "surface_tension": state.constants.get("surface_tension"),
        **{name: liquid.get(name) for name in shown},
        **{f"vapor_{name}": vapor.get(name) for name in shown},
    }
    known = {name: value for name, value in values.items() if value is not None}
    result = Result(properties={"fluid": known}, source=fluid.substance.source)
    result.warn_all(state.warnings)
    weigh(result)
    if missing := [name for name in values if name not in known]:
        result.warn("missing_property", f"there is no model of {listing(missing)} here.")
    return result


def _fluid(fluid: Fluid, query: Query) -> Result:
    pressure = query.pressure or ATMOSPHERE
    medium = Medium(fluid, query.temperature or _ROOM, pressure, key="temperature")
    values: dict[str, Any] = medium.describe(medium.bulk, *PROPERTIES)
    substance = fluid.substance
    assert substance
    if isinstance(substance, PureFluid):
        values["molar_mass"] = substance.molar_mass
        values["saturation_temperature"] = (
            medium.limits.dew if medium.is_gas else medium.limits.bubble
        )
        values["critical_temperature"] = substance.critical_temperature
        values["critical_pressure"] = substance.critical_pressure
    else:
        values["freezing_temperature"] = medium.limits.freezing
    known = {name: value for name, value in values.items() if value is not None}
    result = Result(
        properties={"fluid": known}, source=substance.source, warnings=medium.warnings()
    )
    result.notes += substance.screening.notes
    try:
        medium.bulk.require(*PROPERTIES)
    except CaseError as error:
        result.warn("missing_property", error.problems[0].text)
    return result
