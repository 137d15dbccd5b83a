"""Diffusion, and the analogy between heat and mass transfer."""

from __future__ import annotations

import math
from collections.abc import Mapping

from heatcalc.core.constants import ATMOSPHERE, GAS_CONSTANT, ZERO_CELSIUS
from heatcalc.core.curve import interpolate
from heatcalc.correlations.conditions import Conditions, symbol
from heatcalc.correlations.declare import Family
from heatcalc.correlations.features import Feature
from heatcalc.correlations.sources import TEXTBOOK


class GasLayer(Conditions):
    D: float = symbol("diffusivity")
    temperature: float = symbol("of the gas")
    pressure: float = symbol("in all")
    length: float = symbol("of the layer")
    first: float = symbol("the partial pressure at one end")
    second: float = symbol("and at the other")


class VaporInAir(Conditions):
    temperature: float = symbol("of the air")
    pressure: float = symbol("of the air")
    Sc: float | None = symbol("Schmidt number at 25 °C")
    molar_mass: float | None = symbol("of the vapour")
    volume: float | None = symbol("Fuller's, summed over the vapour's atoms")
    temperature_in_kelvin: float = symbol("for the range")
    pressure_in_bar: float = symbol("for the range")


class MassFilm(Conditions):
    D: float = symbol("diffusivity")
    Sc: float = symbol("Schmidt number")
    Le: float = symbol("Lewis number")
    Re: float | None = symbol("Reynolds number")
    Sh: float | None = symbol("Sherwood number, by the convection method")
    h: float = symbol("of the dry surface")
    length: float | None = symbol("that Nu is on")
    heat_capacity: float = symbol("of the air, per volume")
    has_nusselt: bool = symbol("whether h comes from a Nusselt number")


DIFFUSION = Family("Diffusion through a layer of gas", GasLayer, default="by `mode`.")
DIFFUSIVITY = Family(
    "Diffusivity in air", VaporInAir, default="by the fluid, unless diffusivity is given."
)
ANALOGY = Family(
    "Mass transfer coefficient", MassFilm, default="analogy; lewis where h does not come from a Nu."
)

# In air at 25 °C, by CoolProp's names.
SCHMIDT_NUMBERS = {
    "Ammonia": 0.67,
    "Oxygen": 0.75,
    "CarbonDioxide": 0.94,
    "Hydrogen": 0.22,
    "Methanol": 0.97,
    "Ethanol": 1.30,
    "Benzene": 1.76,
}
_AIR_VISCOSITY_AT_25 = 15.577e-6  # m²/s at 1 atm
_WATER_CELSIUS = (0, 20, 50, 100)
_WATER_DIFFUSIVITIES = (21.9e-6, 24.8e-6, 29.0e-6, 35.3e-6)
_FULLER_EXPONENT = 1.75
_ATOMIC_VOLUMES = {"C": 15.9, "H": 2.31, "O": 6.11, "N": 4.54, "F": 14.7, "Cl": 21.0, "S": 22.9}
AIR_MOLAR_MASS = 0.028966  # kg/mol
# In a denser gas D is no longer inversely proportional to the pressure.
_NEAR_AMBIENT = {"temperature_in_kelvin": (273.15, 373.15), "pressure_in_bar": (0, 10)}


@DIFFUSION.correlation(
    "fick",
    formula="N = D (p₁ − p₂) / (R T L)",
    source="Fick (1855)",
    regime="equimolar",
    gives="molar flux",
    checked="exact solution",
)
def fick(D: float, temperature: float, length: float, first: float, second: float) -> float:
    return D * (first - second) / (GAS_CONSTANT * temperature * length)


@DIFFUSION.correlation(
    "stefan",
    formula="N = D p ln((p − p₂)/(p − p₁)) / (R T L)",
    source="Stefan (1874)",
    regime="one-way",
    gives="molar flux",
    checked="exact solution",
)
def stefan(
    D: float, temperature: float, length: float, first: float, second: float, pressure: float
) -> float:
    return fick(D, temperature, length, first, second) * drift_factor(first, second, pressure)


def drift_factor(first: float, second: float, pressure: float) -> float:
    """One-way over equimolar diffusion: the pressure over the still gas's logarithmic mean."""
    growth = (first - second) / (pressure - first)
    return pressure / (pressure - first) * (math.log1p(growth) / growth if growth else 1.0)


@DIFFUSIVITY.correlation(
    "water-in-air",
    formula="D = 21.9, 24.8, 29.0, 35.3 mm²/s at 0, 20, 50, 100 °C and 1 atm, as 1/p, and as "
    "T^1.75 beyond the table",
    source=TEXTBOOK,
    valid=_NEAR_AMBIENT,
    gives="D",
)
def water_in_air(temperature: float, pressure: float) -> float:
    nearest = min(max(temperature - ZERO_CELSIUS, _WATER_CELSIUS[0]), _WATER_CELSIUS[-1])
    tabulated = interpolate(nearest, _WATER_CELSIUS, _WATER_DIFFUSIVITIES)
    return tabulated * _scaling(temperature, nearest, pressure)


@DIFFUSIVITY.correlation(
    "schmidt-number",
    formula="D = ν_air/Sc at 25 °C and 1 atm, as T^1.75/p elsewhere",
    source=f"{TEXTBOOK}, scaled after Fuller, Schettler and Giddings (1966)",
    valid=_NEAR_AMBIENT,
    gives="D",
)
def from_schmidt_number(Sc: float, temperature: float, pressure: float) -> float:
    return _AIR_VISCOSITY_AT_25 / Sc * _scaling(temperature, 25, pressure)


@DIFFUSIVITY.correlation(
    "fuller",
    formula="D = 0.00143 cm²/s T^1.75 / (p √M (v^(1/3) + 19.7^(1/3))²), with p in bar, M the "
    "harmonic mean of the molar masses in g/mol, and v the sum of the atoms' volumes",
    source="Fuller, Ensley and Giddings (1969)",
    valid={"temperature_in_kelvin": (200, 1000), "pressure_in_bar": (0, 10)},
    scatter=0.1,
    gives="D",
    checked="the textbook's Schmidt numbers",
)
def fuller(molar_mass: float, volume: float, temperature: float, pressure: float) -> float:
    mean = 2e3 / (1 / molar_mass + 1 / AIR_MOLAR_MASS)
    section = (volume ** (1 / 3) + 19.7 ** (1 / 3)) ** 2
    return 1.43e-2 * temperature**_FULLER_EXPONENT / (pressure * mean**0.5 * section)


def fuller_volume(atoms: Mapping[str, int], is_aromatic: bool) -> float | None:
    """None for a molecule with other atoms, or of one element, which has a volume of its own."""
    if len(atoms) < 2 or not atoms.keys() <= _ATOMIC_VOLUMES.keys():
        return None
    return sum(_ATOMIC_VOLUMES[atom] * count for atom, count in atoms.items()) - 18.3 * is_aromatic


def _scaling(temperature: float, from_celsius: float, pressure: float) -> float:
    return (temperature / (ZERO_CELSIUS + from_celsius)) ** _FULLER_EXPONENT * ATMOSPHERE / pressure


@ANALOGY.correlation(
    "analogy",
    formula="β = Sh D/l, with Sh from the convection method and Sc in place of Pr",
    source=TEXTBOOK,
    when={"has_nusselt": (True, True)},
    features=Feature.FROM_SHERWOOD,
    gives="β",
    checked="printed answer",
)
def analogy(Sh: float, D: float, length: float) -> float:
    return Sh * D / length


@ANALOGY.correlation(
    "analogy",
    formula="β = h / (ρ c_p Le^(2/3))",
    source="Chilton and Colburn (1934)",
    regime="from h",
    gives="β",
    checked="the analogy on a plate",
)
def chilton_colburn(h: float, heat_capacity: float, Le: float) -> float:
    return lewis(h, heat_capacity) / Le ** (2 / 3)


@ANALOGY.correlation(
    "lewis",
    formula="β = h / (ρ c_p)",
    source=f"Lewis (1922), in {TEXTBOOK}",
    valid={"Le": (0.75, 1.33)},  # beyond, the neglected Le^(2/3) passes 20 %
    gives="β",
    checked="printed answer",
)
def lewis(h: float, heat_capacity: float) -> float:
    return h / heat_capacity


@ANALOGY.correlation(
    "gilliland",
    formula="Sh = 0.023 Re^0.83 Sc^0.44, in a wetted-wall tube",
    source=f"Gilliland and Sherwood (1934), in {TEXTBOOK}",
    valid={"Re": (2000, 35_000)},
    gives="β",
)
def gilliland(Re: float, Sc: float, D: float, length: float) -> float:
    return analogy(0.023 * Re**0.83 * Sc**0.44, D, length)
