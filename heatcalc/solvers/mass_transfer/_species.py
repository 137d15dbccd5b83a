"""What diffuses: its molar mass, its vapour pressure, and its diffusivity in air."""

from __future__ import annotations

import math
import re
from collections import Counter
from typing import Any, NamedTuple

from heatcalc.core.errors import CaseError
from heatcalc.core.result import Result
from heatcalc.correlations.mass_transfer import (
    DIFFUSIVITY,
    SCHMIDT_NUMBERS,
    VaporInAir,
    fuller_volume,
)
from heatcalc.properties.coolprop import PureFluid, library
from heatcalc.properties.fluid import Fluid
from heatcalc.properties.humid_air import COLDEST, TRIPLE_POINT, pure_saturation_pressure

_AROMATIC = re.compile("(?i)benzene|toluene|xylene")


class Species(NamedTuple):
    fluid: Fluid | None

    @property
    def substance(self) -> PureFluid | None:
        substance = self.fluid.substance if self.fluid else None
        return substance if isinstance(substance, PureFluid) else None

    @property
    def is_water(self) -> bool:
        return bool(self.substance and self.substance.code == "Water")

    def molar_mass(self, temperature: float) -> float | None:
        if self.fluid and "molar_mass" in self.fluid.own:
            return self.fluid.own["molar_mass"](temperature)
        return self.substance.molar_mass if self.substance else None

    def vapor_pressure(self, temperature: float) -> float | None:
        """None where there are no data, as over a solid, and infinite past the critical point."""
        if not (fluid := self.substance):
            return None
        if self.is_water and COLDEST <= temperature < TRIPLE_POINT:
            return pure_saturation_pressure(temperature)
        if temperature < fluid.triple_temperature:
            return None
        if temperature >= fluid.critical_temperature:
            return math.inf
        return float(fluid.flash("QT", 0, temperature).p())

    def latent_heat(self, temperature: float) -> float | None:
        if self.fluid and "latent_heat" in self.fluid.own:
            return self.fluid.own["latent_heat"](temperature)
        if not (fluid := self.substance) or self.vapor_pressure(temperature) in (None, math.inf):
            return None
        liquid = fluid.flash("QT", 0, temperature).hmass()
        return float(fluid.flash("QT", 1, temperature).hmass() - liquid)

    def _method(self) -> tuple[str, dict[str, Any]] | None:
        if not (substance := self.substance):
            return None
        if self.is_water:
            return "water-in-air", {}
        if Sc := SCHMIDT_NUMBERS.get(substance.code):
            return "schmidt-number", {"Sc": Sc}
        atoms: Counter[str] = Counter()
        is_pure = not substance.code.endswith(".mix")
        formula = library().get_fluid_param_string(substance.code, "formula") if is_pure else ""
        for atom, count in re.findall(r"([A-Z][a-z]?)_\{(\d+)", formula):
            atoms[atom] += int(count)
        volume = fuller_volume(atoms, bool(_AROMATIC.search(substance.code)))
        return (
            ("fuller", {"volume": volume, "molar_mass": substance.molar_mass}) if volume else None
        )

    def diffusivity_in_air(self, result: Result, temperature: float, pressure: float) -> float:
        """The method is added to `result`."""
        if not (method := self._method()):
            text = "this is missing. It is built in only for water and for named compounds."
            raise CaseError(text, key="diffusivity")
        conditions = VaporInAir(
            temperature=temperature,
            pressure=pressure,
            temperature_in_kelvin=temperature,
            pressure_in_bar=pressure / 1e5,
            **method[1],
        )
        correlation = DIFFUSIVITY.select(method[0])
        correlation.report(result, conditions)
        return correlation.evaluate(conditions)
