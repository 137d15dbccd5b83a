"""Diffusion and the analogies with heat."""

from math import log

import numpy as np
from scipy.constants import R

from heatcalc.correlations import mass_transfer
from tests.correlations.support import EXACT, TEXTBOOK, UNCONFIRMED, Pins, close

pin = Pins("mass_transfer")

LAYER = {"D": 2.5e-5, "temperature": 320, "length": 0.15, "first": 3e4, "second": 4e3}


@pin("DIFFUSION fick", EXACT, **LAYER)
def fick(D, temperature, length, first, second):
    concentrations = np.array([first, second]) / (R * temperature)
    return -D * np.diff(concentrations)[0] / length


@pin("DIFFUSION stefan", EXACT, pressure=9e4, **LAYER)
def stefan(D, temperature, length, first, second, pressure):
    return pressure / (R * temperature) * D / length * log((pressure - second) / (pressure - first))


@pin(
    "DIFFUSIVITY water-in-air", TEXTBOOK, temperature=[273.15, 283, 310, 350, 373.15], pressure=3e5
)
def water_in_air(temperature, pressure):
    D = np.interp(temperature - 273.15, (0, 20, 50, 100), (21.9, 24.8, 29.0, 35.3))
    return D * 1e-6 * 101325 / pressure


FULLER = f"{TEXTBOOK}. No source was opened for Fuller's exponent"


@pin("DIFFUSIVITY water-in-air", FULLER, temperature=[250, 450], pressure=3e5)
def water_beyond_the_table(temperature, pressure):
    end = np.clip(temperature, 273.15, 373.15)
    return water_in_air(end, pressure) * (temperature / end) ** 1.75


@pin(
    "DIFFUSIVITY schmidt-number",
    f"{FULLER}. ν is CoolProp's",
    1e-5,
    Sc=1.3,
    temperature=340,
    pressure=3e5,
)
def from_schmidt_number(Sc, temperature, pressure):
    return 1.844808e-5 / 1.184318 / Sc * (temperature / 298.15) ** 1.75 * 101325 / pressure


@pin("ANALOGY analogy 1", EXACT, Sh=70, D=2.5e-5, length=0.15)
def analogy(Sh, D, length):
    return D / length * Sh


@pin(
    "ANALOGY analogy 2", "the analogy, where Nu goes as Pr^(1/3)", h=25, heat_capacity=1180, Le=1.8
)
def chilton_colburn(h, heat_capacity, Le):
    k, length = 0.026, 0.15
    return analogy(h * length / k * Le ** (1 / 3), k / heat_capacity / Le, length)


@pin("ANALOGY lewis", TEXTBOOK, h=25, heat_capacity=1180)
def lewis(h, heat_capacity):
    return h / heat_capacity


@pin("ANALOGY gilliland", TEXTBOOK, Re=9000, Sc=0.6, D=2.5e-5, length=0.03)
def gilliland(Re, Sc, D, length):
    return 0.023 * Re**0.83 * Sc**0.44 * D / length


@pin(
    "DIFFUSIVITY fuller",
    UNCONFIRMED,
    molar_mass=[0.058],
    volume=[67.7],
    temperature=[280, 400],
    pressure=[5e4],
)
def fuller(molar_mass, volume, temperature, pressure):
    M = 2 / (1 / (1000 * molar_mass) + 1 / 28.966)
    sizes = (volume ** (1 / 3) + 19.7 ** (1 / 3)) ** 2
    return 1e-4 * 0.00143 * temperature**1.75 / (pressure / 1e5 * M**0.5 * sizes)


test_pin = pin.test()


def test_drift_with_no_difference_in_pressure():
    assert mass_transfer.drift_factor(3e4, 3e4, 9e4) == close(1.5)


def test_textbook_s_schmidt_numbers():
    gases = {"Ammonia": 0.67, "Oxygen": 0.75, "CarbonDioxide": 0.94, "Hydrogen": 0.22}
    vapors = {"Methanol": 0.97, "Ethanol": 1.30, "Benzene": 1.76}
    assert gases | vapors == mass_transfer.SCHMIDT_NUMBERS
