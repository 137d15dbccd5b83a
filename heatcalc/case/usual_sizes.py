"""Doubts a number typed without a unit, where its size in SI suggests that another was meant."""

from __future__ import annotations

import math
from typing import NamedTuple

from heatcalc.core import dimensions as dim
from heatcalc.core.dimensions import Dimension
from heatcalc.core.wording import figure
from heatcalc.core.working import Notice


class Usual(NamedTuple):
    """Sizes in SI that raise no doubt, and the unit that a number beyond them is likely in."""

    likely_unit: str
    least: float = 0.0
    most: float = math.inf


_BY_DIMENSION = {
    dim.LENGTH: Usual("mm", most=200),
    dim.SMALL_LENGTH: Usual("mm", most=5),
    dim.PRESSURE_DIFFERENCE: Usual("kPa", least=5),
    dim.VELOCITY: Usual("ft/min", most=500),
    dim.MASS_FLOW: Usual("kg/h", most=1000),
    dim.VOLUME_FLOW: Usual("m3/h", most=50),
    dim.SPECIFIC_HEAT: Usual("kJ/kgK", least=50),
    dim.VISCOSITY: Usual("cP", most=50),
    dim.KINEMATIC_VISCOSITY: Usual("mm2/s", most=0.05),
    dim.DIFFUSIVITY: Usual("mm2/s", most=0.05),
    dim.SURFACE_TENSION: Usual("mN/m", most=3),
    dim.MOLAR_MASS: Usual("g/mol", most=1.5),
    dim.FREQUENCY: Usual("rpm", most=2),
}

# Keys whose sizes differ from those of the rest of their dimension.
_BY_KEY = {
    (dimension, name): usual
    for dimension, names, usual in (
        (dim.LENGTH, "length", Usual("mm", most=1000)),
        (dim.SMALL_LENGTH, "thickness", Usual("mm", most=1.5)),
        (dim.SMALL_LENGTH, "tube_diameter fin_diameter fin_height gap", Usual("mm", most=1)),
        (dim.SMALL_LENGTH, "pitch transverse_pitch longitudinal_pitch", Usual("mm", most=1)),
        (dim.SMALL_LENGTH, "fin_thickness fin_pitch", Usual("mm", most=0.09)),
        (dim.SMALL_LENGTH, "tube_clearance shell_clearance", Usual("mm", most=0.09)),
        (dim.SMALL_LENGTH, "roughness", Usual("mm", most=0.01)),
        (dim.SMALL_LENGTH, "wavelength", Usual("mm", most=0.1)),
        (dim.PRESSURE, "pressure critical_pressure", Usual("kPa", least=500)),
        (dim.SPECIFIC_ENERGY, "latent_heat", Usual("kJ/kg", least=5000)),
        (dim.AREA_RESISTANCE, "fouling contact_resistance", Usual("m2K/kW", most=0.05)),
    )
    for name in names.split()
}


def _usual(path: str, dimension: Dimension) -> Usual | None:
    # The last key of the path, past a list's index or a table's temperature.
    name = next(filter(str.isidentifier, reversed(path.split("."))), "")
    return _BY_KEY.get((dimension, name), _BY_DIMENSION.get(dimension))


def typical_size(path: str, dimension: Dimension) -> float | None:
    """Somewhere to start a search from."""
    usual = _usual(path, dimension)
    return usual and (math.sqrt(usual.least * usual.most) or usual.most / 100)


class BareNumber(NamedTuple):
    """A number that was typed without a unit, at a dotted path."""

    path: str
    dimension: Dimension
    value: float

    def under(self, parent: str) -> BareNumber:
        return self._replace(path=f"{parent}.{self.path}" if self.path else parent)

    def finding(self) -> Notice | None:
        usual = _usual(self.path, self.dimension)
        if usual is None or self.value == 0 or usual.least <= abs(self.value) <= usual.most:
            return None
        if self.dimension == dim.SPECIFIC_HEAT and "fluid.specific_heat" in self.path:
            return None  # a fluid's is doubted with or without its unit
        number, si = figure(self.value), self.dimension.si
        size = "small" if abs(self.value) < usual.least else "large"
        return Notice(
            "unusual_size",
            f"{self.path} has no unit, so it was read as {number} {si}, which is unusually {size}. "
            f"Write its unit: {number} {usual.likely_unit}, say, or {number} {si} if it is so.",
        )
