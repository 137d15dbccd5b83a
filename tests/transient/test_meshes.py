"""Bars, blocks, short cylinders, half-spaces and fields on a mesh."""

import math
import os
import random

import pytest
from pytest import approx

from tests.support import codes, refusal, solve
from tests.transient.bodies import STEEL, UNIT, Textbook, case, film

SEEDS = int(os.environ.get("HEATCALC_SEEDS", 1))
AXES = {
    "bar": {"width": "plate", "height": "plate"},
    "block": {"length": "plate", "width": "plate", "height": "plate"},
    "cylinder": {"diameter": "cylinder", "length": "plate"},
}


@pytest.mark.parametrize("name", AXES)
@pytest.mark.parametrize("seed", range(2 * SEEDS))
def test_a_mesh_agrees_with_the_product_of_series(name, seed):
    chance = random.Random(f"{name} {seed}")
    halves = {key: chance.uniform(1, 3) for key in AXES[name]}
    h, time = chance.choice((0.2, 3, math.inf)), 10 ** chance.uniform(-1, 0.5)
    body = case(name, **UNIT, **film(h), **{key: f"{2 * half!r} m" for key, half in halves.items()})
    result = solve(body, time=time, method="numerical")
    series = [Textbook(AXES[name][key], h * half, time / half**2) for key, half in halves.items()]
    exact = {
        "center_temperature": math.prod(1 - each.at(0) for each in series),
        "corner_temperature": math.prod(1 - each.at(1) for each in series),
        "mean_temperature": math.prod(1 - each.mean for each in series),
    }
    for point, left in exact.items():
        assert abs(result.results[point] - 400 + 100 * left) < result.results["estimated_error"]
    assert result.results["estimated_error"] < 100 * (5e-3 if name == "block" else 1e-3)
    assert not result.warnings


def test_a_radiating_billet_takes_the_time_that_finite_differences_give():
    billet = case("bar", width=0.15, height=0.15, conductivity=30, density=7850, specific_heat=650)
    billet |= film(30, "1250 degC") | {"emissivity": 0.8, "initial_temperature": "20 degC"}
    result = solve(billet, until={"center_temperature": "1150 degC"})
    assert result.results["time"] == approx(1586.1, rel=1e-3)
    assert not result.warnings


@pytest.mark.parametrize(
    "surface",
    [
        {"h": {"300 K": 300, "600 K": 700, "750 K": 2500, "900 K": 600, "1100 K": 300}},
        {"h": {0: 100, 60: 2000}},
        {"fluid": "air", "velocity": 20, "emissivity": 0.8},
    ],
)
def test_the_middle_of_a_long_cylinder_does_not_feel_its_ends(surface):
    rod = case("cylinder", diameter=0.02, **STEEL, **surface, fluid_temperature="300 K", time=40)
    rod |= {"initial_temperature": "1100 K"}
    expected = solve(rod).results["center_temperature"]
    assert solve(rod, length=0.4).results["center_temperature"] == approx(expected, abs=0.5)


def test_a_half_space_on_a_mesh_follows_the_error_function():
    ground = case("semi-infinite", **UNIT, **film(math.inf), depth=1, method="numerical")
    results = solve(ground, time=2).results
    assert results["temperature"] == approx(300 + 100 * math.erfc(1 / math.sqrt(8)), abs=0.01)
    assert results["heat_per_area"] == approx(200 * math.sqrt(2 / math.pi), rel=1e-4)
    far = solve(ground, until={"temperature": f"{300 + 100 * math.erfc(0.01)} K"}).results
    assert far["time"] == approx(2500, rel=1e-3)


def test_a_half_space_after_a_pulse_of_flux():
    pulse = {"heat_flux": {"high": 10, "duration": 1}}
    results = solve(case("semi-infinite", **UNIT, **pulse, time=3)).results
    rise = 20 / math.sqrt(math.pi)
    assert results["surface_temperature"] == approx(300 + rise * (3**0.5 - 2**0.5), abs=2e-3)
    assert (results["max_temperature"], results["time_of_max"]) == approx((300 + rise, 1), abs=2e-3)


def test_a_field_is_the_short_cylinder_that_it_describes():
    regions = [UNIT | {"x": [0, 1], "y": [0, 0.7]}, UNIT | {"x": [0, 1], "y": [0.7, 2]}]
    field = case("field", geometry="axisymmetric", regions=regions, probes={"centre": [0, 0]})
    results = solve(
        field, boundaries={"skin": film(2) | {"edge": ["right", "top"]}}, time=0.3
    ).results
    radial, axial = Textbook("cylinder", 2, 0.3), Textbook("plate", 4, 0.3 / 4)
    assert results["probes"]["centre"] == approx(
        400 - 100 * (1 - radial.at(0)) * (1 - axial.at(0)), abs=0.05
    )
    heat = 200 * math.pi * (1 - (1 - radial.mean) * (1 - axial.mean))
    assert (results["heat"], results["heats"]["skin"]) == approx((heat, heat), rel=1e-3)


BRIDGE = {
    "regions": [
        {"x": [0, 0.6], "y": [0, 0.2], "conductivity": 0.2},
        {
            "name": "column",
            "x": [0, 0.1],
            "y": [0, 0.2],
            "conductivity": {"250 K": 1.2, "300 K": 2},
        },
    ],
    "boundaries": {"bottom": film(8, "20 degC"), "top": film(math.inf, "-10 degC")},
    "probes": {"joint": [0.1, 0]},
}
STORING = BRIDGE | {
    "regions": [r | {"density": 1000, "specific_heat": 900} for r in BRIDGE["regions"]]
}


@pytest.mark.parametrize("start", ["300 K", "steady"])
def test_a_field_settles_at_the_state_that_finite_elements_give(start):
    steady = solve({"kind": "conduction", "type": "field"} | BRIDGE).results
    results = solve(
        case("field", **STORING, time=1e8, tolerance=3e-3), initial_temperature=start
    ).results
    assert results["heat_rates"] == approx(steady["heat_rates"], rel=2e-3)
    assert results["probes"] == approx(steady["probes"], abs=0.05)


def test_a_field_conserves_energy_through_its_stages():
    stages = [
        {"heat_generation": {"column": 5000}, "duration": 3000},
        {
            "boundaries": {"top": {"heat_flux": -20}},
            "heat_generation": {"column": 0},
            "duration": 500,
        },
    ]
    results = solve(case("field", **STORING, stages=stages, length=2, tolerance=0.02)).results
    assert results["heat"] == approx(sum(results["heats"].values()) + 5000 * 0.04 * 3000, rel=1e-8)
    assert results["heat_rates"]["top"] == approx(-24)


def test_held_faces_that_meet_have_no_heat_rate():
    boundaries = {"left": film(math.inf), "bottom": film(math.inf, "300 K"), "top": film(1)}
    field = case("field", regions=[UNIT | {"x": [0, 1], "y": [0, 1]}], boundaries=boundaries)
    result = solve(field, time=0.1, tolerance=0.01)
    assert (codes(result), list(result.results["heat_rates"])) == ({"unbounded_heat_rate"}, ["top"])


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"regions": BRIDGE["regions"]}, "regions.0.density: this is missing"),
        (
            {"stages": [{"boundaries": {"tpo": "insulated"}, "duration": 1}], "time": None},
            "They are: bottom, top",
        ),
        ({"initial_temperature": None}, "initial_temperature: this is missing"),
    ],
)
def test_refusals(changes, reason):
    assert reason in refusal(case("field", **STORING, time=1), **changes)
