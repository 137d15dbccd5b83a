"""Diffusion in solids and liquids, other liquids than water, and a coil from the air's ends."""

import math

import pytest
from CoolProp.CoolProp import PropsSI
from CoolProp.HumidAirProp import HAPropsSI
from pytest import approx

from heatcalc.correlations.mass_transfer import fuller, fuller_volume
from tests.support import codes, refusal, solve

SOLID = {"kind": "mass-transfer", "type": "diffusion", "diffusivity": 1e-9}


def test_incroperas_hydrogen_membrane():
    membrane = SOLID | {"fluid": "hydrogen", "length": "0.3 mm", "diffusivity": 8.7e-8}
    results = solve(
        membrane, solubility="1.5e-3 kmol/(m^3*bar)", partial_pressures=["3 bar", "1 bar"]
    ).results
    assert (results["molar_flux"], results["surface_concentration"]) == approx((8.7e-4, 4.5))
    assert results["mass_flux"] == approx(1.74e-6, rel=0.01)


@pytest.mark.parametrize(
    ("shape", "factor"),
    [
        ({"shape": "sphere"}, 4 * math.pi / (1 / 0.1 - 1 / 0.2)),
        ({"shape": "cylinder", "length": 3}, 6 * math.pi / math.log(2)),
    ],
)
def test_a_hollow_wall_leaks_by_its_shape_factor(shape, factor):
    wall = (
        SOLID | shape | {"inner_diameter": 0.2, "diameter": 0.4, "concentrations": ["5 kg/m3", 0]}
    )
    assert solve(wall).results["mass_flow"] == approx(5e-9 * factor)


def test_carburising_follows_the_error_function():
    steel = SOLID | {"concentrations": "1.2 %", "initial_concentration": "0.2 %", "depth": "1 mm"}
    result = solve(steel, time=400)
    assert result.results["concentration"] == approx(
        0.002 + 0.01 * math.erfc(1e-3 / (2 * math.sqrt(4e-7)))
    )
    assert (result.units["concentration"], "mass_flux" in result.results) == ("1", False)


@pytest.mark.parametrize("Fo", [0.03, 0.2, 2])
def test_a_sheet_passes_what_daynes_and_barrer_found(Fo):
    results = solve(SOLID, length=1e-3, concentrations=[10, 0], time=Fo * 1000, depth=3e-4).results
    modes = [(n, math.exp(-((n * math.pi) ** 2) * Fo)) for n in range(1, 60)]
    passed = Fo - 1 / 6 - 2 / math.pi**2 * sum((-1) ** n * e / n**2 for n, e in modes)
    assert results["moles_passed"] == approx(0.01 * passed, rel=1e-6)
    assert results["leaving_molar_flux"] == approx(
        1e-5 * (1 + 2 * sum((-1) ** n * e for n, e in modes)), rel=1e-6
    )
    inside = 0.7 - 2 / math.pi * sum(math.sin(0.3 * n * math.pi) * e / n for n, e in modes)
    assert results["concentration"] == approx(10 * inside)


def test_a_sphere_dries_as_crank_found():
    ball = SOLID | {"shape": "sphere", "diameter": 0.002, "concentrations": 0, "time": 100}
    results = solve(ball, initial_concentration="200 kg/m3").results
    left = 6 / math.pi**2 * sum(math.exp(-0.1 * (n * math.pi) ** 2) / n**2 for n in range(1, 30))
    assert results["mean_concentration"] == approx(200 * left)
    assert results["mass_taken_up"] == approx(-200 * (1 - left) * 0.001 / 3)


def test_a_reaction_uses_up_what_enters_a_biofilm():
    results = solve(SOLID, length=1e-4, concentrations=4, reaction_rate=0.4).results
    assert results["far_concentration"] == approx(4 / math.cosh(2))
    assert results["molar_flux"] == approx(4e-9 * 2e4 * math.tanh(2))
    assert results["molar_flux"] == approx(0.4 * 1e-4 * results["mean_concentration"])


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"concentrations": ["1 kg/m3", "1 mol/m3"]}, "Use one of those for all"),
        ({"concentrations": 1}, "Give both ends, or a `time`"),
        ({"concentrations": [1, 0], "diffusivity": None}, "diffusivity: this is missing"),
        ({"concentrations": ["1 m", 0]}, "a concentration in mol/m3"),
        ({"solubility": 1}, "this needs partial_pressures"),
    ],
)
def test_refusals(changes, reason):
    assert reason in refusal(SOLID | {"length": 0.001}, **changes)


@pytest.mark.parametrize(
    ("atoms", "molar_mass", "Sc"),
    [
        ({"C": 1, "H": 4, "O": 1}, 0.032, 0.97),
        ({"C": 2, "H": 6, "O": 1}, 0.046, 1.3),
        ({"C": 6, "H": 6}, 0.078, 1.76),
    ],
)
def test_fullers_estimate_meets_the_textbooks_schmidt_numbers(atoms, molar_mass, Sc):
    D = fuller(molar_mass, fuller_volume(atoms, "O" not in atoms), 298.15, 101325)
    assert approx(15.577e-6 / Sc, rel=0.05) == D


POOL = {"kind": "mass-transfer", "type": "evaporation", "air_temperature": "20 degC"}
POOL |= {
    "surface_temperature": "20 degC",
    "convection": {"type": "plate", "length": 0.5, "velocity": 3},
}


def test_a_solvent_evaporates_by_the_analogy():
    result = solve(POOL, fluid="toluene")
    results, D = result.results, result.results["diffusivity"]
    nu = PropsSI("V", "T", 293.15, "P", 101325, "air") / PropsSI(
        "D", "T", 293.15, "P", 101325, "air"
    )
    beta = 0.664 * (1.5 / nu) ** 0.5 * (nu / D) ** (1 / 3) * D / 0.5
    assert results["mass_flux"] == approx(
        beta * PropsSI("D", "T", 293.15, "Q", 1, "toluene"), rel=5e-3
    )
    latent = PropsSI("H", "T", 293.15, "Q", 1, "toluene") - PropsSI(
        "H", "T", 293.15, "Q", 0, "toluene"
    )
    assert results["latent_flux"] == approx(results["mass_flux"] * latent)
    assert not codes(result)
    assert "concentrated_vapor" in codes(solve(POOL, fluid="acetone"))


def test_a_solid_sublimes_at_the_pressure_that_is_given():
    keys = {
        "fluid": {"molar_mass": "128 g/mol"},
        "saturation_pressure": "11 Pa",
        "diffusivity": 6.2e-6,
    }
    results = solve(POOL, **keys).results
    density = 11 * 0.128 / (8.314462 * 293.15)
    assert results["mass_flux"] == approx(results["mass_transfer_coefficient"] * density)
    assert "heat_flux" not in results
    assert "this liquid boils" in refusal(POOL, fluid="propane")


def state(temperature, x):
    return {"air_temperature": f"{temperature!r} K", "humidity_ratio": x}


@pytest.mark.parametrize(("wall", "inlet"), [(280.0, (300.0, 0.012)), (305.0, (295.0, 0.005))])
def test_the_ends_of_air_that_has_swept_a_wall_lead_back_to_it(wall, inlet):
    def mixed(share):
        x = x_wall + share * (inlet[1] - x_wall)
        i = i_wall + share * (HAPropsSI("H", "T", inlet[0], "W", inlet[1], "P", 101325) - i_wall)
        return HAPropsSI("T", "H", i, "W", x, "P", 101325), x, i

    x_wall, i_wall = (HAPropsSI(name, "T", wall, "R", 1, "P", 101325) for name in "WH")
    coil = {"kind": "mass-transfer", "type": "cooling-coil", "h": 50}
    results = solve(coil, inlet=state(*inlet), outlet=state(*mixed(1 / math.e)[:2])).results
    mean, x, i = mixed(1 - 1 / math.e)
    assert (results["wall_temperature"], results["air_temperature"]) == approx(
        (wall, mean), abs=1e-3
    )
    assert results["h_wet"] == approx(
        50 * (i - i_wall) / ((1006 + 1860 * x) * (mean - wall)), rel=3e-3
    )


def test_ends_that_no_wall_could_give_are_refused():
    coil = {"kind": "mass-transfer", "type": "cooling-coil", "inlet": state(300.0, 0.012)}
    assert "never meets saturation" in refusal(coil, outlet=state(299.0, 0.004))
    assert "the wall is dry" in refusal(coil, outlet=state(295.0, 0.012))
