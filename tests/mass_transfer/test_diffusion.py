import math

import pytest
from pytest import approx

from tests.support import codes, refusal, solve

TUBE = {"kind": "mass-transfer", "type": "diffusion", "temperature": "25 degC", "length": 0.2}
GASES = TUBE | {"diffusivity": 7e-5, "mole_fractions": [0.6, 0.2]}
SCALE = 101_325 / (8.314462618 * 298.15) * 7e-5 / 0.2  # c D / L


def test_equimolar():
    assert solve(GASES, mode="equimolar").results["molar_flux"] == approx(0.4 * SCALE)


def test_one_way_in_either_direction():
    result = solve(GASES, fluid={"molar_mass": "4 g/mol"}, area=2)
    assert result.results["mass_flow"] == approx(SCALE * math.log(2) * 0.004 * 2)
    middle = result.profiles["concentration"].columns["partial_pressure"][10]
    assert middle == approx(101_325 * (1 - math.sqrt(0.4 * 0.8)))
    reverse = solve(GASES, mole_fractions=[0.2, 0.6]).results["molar_flux"]
    assert reverse == approx(-SCALE * math.log(2))


def test_built_in_diffusivities():
    water = TUBE | {"fluid": "water", "relative_humidity": 0}
    halved = solve(water, temperature="50 degC", pressure="2 atm").results["diffusivity"]
    assert halved == approx(29e-6 / 2)
    assert codes(solve(water, temperature="-20 degC")) == {"out_of_range"}
    ethanol = solve(TUBE, fluid="ethanol").results
    air = {"kind": "convection", "type": "plate", "fluid": "air", "length": 1, "velocity": 1}
    viscosity = solve(air, fluid_temperature="25 degC").properties["fluid"]["kinematic_viscosity"]
    assert viscosity / ethanol["diffusivity"] == approx(1.30, rel=1e-4)


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (TUBE | {"fluid": "ammonia"}, "temperature: ammonia boils away"),
        (TUBE | {"fluid": "D4"}, "diffusivity: this is missing"),
        (TUBE | {"fluid": "water"}, "relative_humidity: this is missing"),
        (TUBE | {"fluid": "benzene", "temperature": "0 degC"}, "is solid"),
        (GASES | {"mole_fractions": [1, 0]}, "some still gas"),
        (GASES | {"mole_fractions": None, "partial_pressures": ["2 bar", 0]}, "cannot exceed"),
        (GASES | {"fluid": {"name": "water", "diffusivity": 1e-5}}, "fluid.diffusivity"),
    ],
)
def test_refusals(case, words):
    assert words in refusal(case)


def test_vapor_above_saturation_is_refused():
    # Water's vapour pressure at 25 °C is 3.17 kPa.
    water = TUBE | {"fluid": "water"}
    assert solve(water, partial_pressures=["3.2 kPa", 0]).results["mass_flux"] > 0
    assert "above saturation" in refusal(water, partial_pressures=[0, "5 kPa"])
    assert "above saturation" in refusal(water, mole_fractions=[0.1, 0])
    assert "above saturation" in refusal(water, relative_humidity="105 %")
