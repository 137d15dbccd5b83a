"""The usual unit spellings. A test checks them against pint, which supplies the rest."""

from __future__ import annotations

import math
from typing import NamedTuple


class Unit(NamedTuple):
    factor: float
    powers: tuple[int, ...]  # of length, mass, time, temperature, amount and angle

    def times(self, other: Unit, exponent: int = 1) -> Unit:
        powers = (a + exponent * b for a, b in zip(self.powers, other.powers, strict=True))
        return Unit(self.factor * other.factor**exponent, tuple(powers))


ONE = Unit(1.0, (0, 0, 0, 0, 0, 0))

_INCH, _FOOT, _POUND = 0.0254, 0.3048, 0.45359237
_POUND_FORCE = _POUND * 9.80665
_GALLON = 231 * _INCH**3
_BTU, _CALORIE = 1055.05585262, 4.1868  # both International Table, as in engineering tables

_SPELLINGS: dict[tuple[int, ...], dict[str, float]] = {
    (0, 0, 0, 0, 0, 0): {"% percent": 0.01, "‰": 1e-3, "ppm": 1e-6},
    (1, 0, 0, 0, 0, 0): {
        "m meter meters metre metres": 1,
        "km": 1e3,
        "dm": 0.1,
        "cm": 0.01,
        "mm": 1e-3,
        "um micron microns": 1e-6,
        "nm": 1e-9,
        'in inch inches "': _INCH,
        "ft foot feet '": _FOOT,
        "mil mils thou": _INCH / 1000,
    },
    (3, 0, 0, 0, 0, 0): {
        "l L liter liters litre litres": 1e-3,
        "ml mL": 1e-6,
        "ML": 1e3,
        "gal": _GALLON,
    },
    (0, 1, 0, 0, 0, 0): {
        "kg": 1,
        "g": 1e-3,
        "mg": 1e-6,
        "t tonne tonnes Mg": 1e3,
        "lb lbs lbm": _POUND,
    },
    (0, 0, 1, 0, 0, 0): {
        "s sec second seconds": 1,
        "ms": 1e-3,
        "min mins minute minutes": 60,
        "h hr hrs hour hours": 3600,
        "d day days": 86_400,
        "week weeks": 604_800,
        "yr year years": 365.25 * 86_400,
    },
    (0, 0, -1, 0, 0, 0): {"Hz rps": 1, "rpm": 1 / 60},
    (0, 0, 0, 1, 0, 0): {
        "K kelvin degK C degC celsius": 1,
        "F degF fahrenheit R degR rankine": 5 / 9,
    },
    (0, 0, 0, 0, 1, 0): {"mol": 1, "kmol": 1e3},
    (0, 0, 0, 0, 0, 1): {"rad radian radians": 1, "deg degree degrees": math.pi / 180},
    (0, 0, 0, 0, 0, 2): {"sr": 1},
    (1, 0, -1, 0, 0, 0): {"mph": 0.44704, "kph kmph": 1 / 3.6, "fpm": _FOOT / 60, "fps": _FOOT},
    (0, 1, -1, 0, 0, 0): {"tph": 1 / 3.6},
    (3, 0, -1, 0, 0, 0): {
        "gpm": _GALLON / 60,
        "gph": _GALLON / 3600,
        "cfm": _FOOT**3 / 60,
        "lps": 1e-3,
        "lpm": 1e-3 / 60,
        "lph": 1e-3 / 3600,
    },
    (1, 1, -2, 0, 0, 0): {
        "N": 1,
        "mN": 1e-3,
        "kN": 1e3,
        "dyn": 1e-5,
        "lbf": _POUND_FORCE,
        "kgf": 9.80665,
    },
    (-1, 1, -2, 0, 0, 0): {
        "Pa": 1,
        "uPa": 1e-6,
        "mPa": 1e-3,
        "hPa mbar": 100,
        "kPa": 1e3,
        "MPa": 1e6,
        "bar": 1e5,
        "atm": 101_325,
        "at": 98_066.5,
        "psi": _POUND_FORCE / _INCH**2,
        "torr": 101_325 / 760,
        "mmHg": 133.322387415,
        "inHg": 133.322387415 * 25.4,
        "mmWC": 9.80665,
        "mWC": 9806.65,
        "inWC": 9.80665 * 25.4,
        "ftWC": 9806.65 * _FOOT,
    },
    (2, 1, -2, 0, 0, 0): {
        "J": 1,
        "mJ": 1e-3,
        "kJ": 1e3,
        "MJ": 1e6,
        "GJ": 1e9,
        "Wh": 3600,
        "kWh": 3.6e6,
        "cal": _CALORIE,
        "kcal": 1e3 * _CALORIE,
        "Mcal": 1e6 * _CALORIE,
        "Gcal": 1e9 * _CALORIE,
        "Btu BTU": _BTU,
        "kBtu": 1e3 * _BTU,
        "MMBtu": 1e6 * _BTU,
    },
    (2, 1, -3, 0, 0, 0): {
        "W": 1,
        "mW": 1e-3,
        "kW": 1e3,
        "MW": 1e6,
        "GW": 1e9,
        "hp": 550 * _FOOT * _POUND_FORCE,
    },
    (-1, 1, -1, 0, 0, 0): {"P poise": 0.1, "cP": 1e-3},
    (2, 0, -1, 0, 0, 0): {"St": 1e-4, "cSt": 1e-6},
}

UNITS = {
    spelling: Unit(float(factor), powers)
    for powers, factors in _SPELLINGS.items()
    for spellings, factor in factors.items()
    for spelling in spellings.split()
}

# A thermometer's scale, as kelvins in one degree and kelvins at its zero.
TEMPERATURE_SCALES = {
    spelling: scale
    for spellings, scale in {
        "k degk kelvin degkelvin": (1.0, 0.0),
        "c degc oc celsius degcelsius": (1.0, 273.15),
        "f degf fahrenheit degfahrenheit": (5 / 9, 459.67 * 5 / 9),
        "r degr rankine degrankine": (5 / 9, 0.0),
    }.items()
    for spelling in spellings.split()
}

# Spellings that mean different things to different engineers.
AMBIGUOUS = {
    r"\b(?:[ns]m\^?3|scf[mh]?|[ns]l(?:pm)?)\b": (
        "is a flow at standard conditions, which vary. Give a mass flow or the actual volume flow."
    ),
    r"\btons?\b": "may be metric, short or long tons. Use t, kg or lb, or kW for a duty.",
    r"\bmb(?:tu|h)": "may mean a thousand or a million Btu. Use kBtu or MMBtu.",
    r"\bm(?:lbs?|lbm|gal|psi)\b": "may mean a thousand or a million. Write the number in full.",
    r"\b(?:mm?(?:ft|cf)|km\^?3|(?-i:Mm\^?3))": (
        "may mean thousands or millions of the unit, or its cube. Write the number in full."
    ),
    r"\b(?:bbl|barrels?)\b": "may be 42 or 31.5 gallons. Use gal, l or m3.",
    r"\bmt\b": "may be a metric ton, a megatonne or a metre. Use t, kg or m.",
    r"\bgr\b": "may be grams or grains. Use g or grain.",
}
