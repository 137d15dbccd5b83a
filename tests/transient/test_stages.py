"""Stages, steady starts and what a body goes through on the way."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from tests.support import refusal, solve
from tests.transient.bodies import SHAPES, STEEL, UNIT, Textbook, case, film, unit_body

BALL = case("lumped", shape="sphere", diameter="6 mm", **STEEL)  # 100 s with an h of 40


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("Bi", [2, math.inf])
def test_two_stages_are_the_sum_of_two_steps(shape, Bi):
    stages = [film(Bi) | {"duration": 0.1}, film(Bi, "250 K") | {"duration": 0.05}]
    results = solve(unit_body(shape, stages=stages)).results
    first, second = Textbook(shape, Bi, 0.15), Textbook(shape, Bi, 0.05)
    assert results["center_temperature"] == approx(
        300 + 100 * first.at(0) - 150 * second.at(0), abs=0.01
    )
    assert results["mean_temperature"] == approx(
        300 + 100 * first.mean - 150 * second.mean, abs=0.01
    )
    peak = 300 + 100 * Textbook(shape, Bi, 0.1).at(1)
    assert results["max_temperature"] == approx(peak, abs=0.01)
    assert results["time_of_max"] == approx(0.1 if Bi < math.inf else 0)
    assert [row["duration"] for row in results["stages"]] == approx([0.1, 0.05])


def test_incroperas_coating_is_cured_held_and_cooled():
    panel = case("lumped", shape="plate", thickness="3 mm", conductivity=177, density=2770)
    stages = [
        film(40, "175 degC") | {"emissivity": 0.8, "until": {"temperature": "150 degC"}},
        {"duration": 300},
        film(10, "25 degC") | {"emissivity": 0.8, "until": {"temperature": "37 degC"}},
    ]
    results = solve(panel, specific_heat=875, initial_temperature="25 degC", stages=stages).results
    assert [row["time"] for row in results["stages"]] == approx([124, 424, 987], abs=1.5)


def test_a_face_that_was_held_keeps_its_heat_when_it_is_insulated():
    stages = [film(math.inf) | {"duration": 0.1}, {"insulated": True, "duration": 20}]
    results = solve(unit_body("plate", stages=stages)).results
    even = 300 + 100 * Textbook("plate", math.inf, 0.1).mean
    assert (results["center_temperature"], results["surface_temperature"]) == approx(
        (even, even), abs=0.01
    )


def test_half_a_boundary_takes_the_rest_from_the_last():
    stages = [
        {"duration": 100},
        {"fluid_temperature": "300 K", "duration": 100},
        {"h": 80, "duration": 50},
    ]
    rows = solve(BALL, **film(40), stages=stages).results["stages"]
    rise = 100 * (1 - 1 / math.e)
    assert [row["temperature"] - 300 for row in rows] == approx(
        [rise, rise / math.e, rise / math.e**2]
    )


def test_a_schedule_starts_with_its_stage_and_goes_on_through_the_next():
    ramp = {"fluid_temperature": {0: "300 K", 200: "500 K"}, "h": 40}
    stages = [film(40, "300 K") | {"duration": 77}, ramp | {"duration": 100}, {"duration": 100}]
    results = solve(BALL, stages=stages).results
    assert results["temperature"] == approx(500 - 100 * (1 - math.exp(-2)))


def test_incroperas_fuel_element_starts_from_its_steady_state():
    element = case(
        "plate", thickness="20 mm", conductivity=30, diffusivity=5e-6, **film(1100, "250 degC")
    )
    element |= {"initial_temperature": "steady", "heat_generation": 1e7}
    result = solve(element, stages=[{"heat_generation": 2e7, "duration": 1.5}])
    history = result.profiles["history"].columns
    assert history["center_temperature"][0] == approx(523.15 + 1e5 / 1100 + 1e3 / 60)
    assert result.results["center_temperature"] - 273.15 == approx(360.08, abs=0.02)  # as printed
    assert result.results["surface_temperature"] - 273.15 == approx(343.27, abs=0.1)


def test_a_wall_relaxes_from_its_steady_gradient():
    wall = case("layered", layers=[UNIT | {"thickness": 1}], initial_temperature="steady")
    wall |= {"inside": film(math.inf), "outside": film(math.inf, "300 K")}
    stages = [{"inside": "insulated", "outside": "insulated", "duration": 0.1}]
    results = solve(wall, stages=stages).results
    left = sum(400 / (n * math.pi) ** 2 * math.exp(-((n * math.pi) ** 2) * 0.1) for n in (1, 3, 5))
    assert results["surface_temperature_inside"] == approx(350 + left, abs=0.01)
    assert results["heat_per_area"] == approx(0, abs=1e-6)


def test_a_steady_start_is_that_before_a_pulse():
    heater = {
        "generated_heat_rate": {"high": 0.5, "low": 0.1, "duration": 500},
        "initial_temperature": "steady",
    }
    rise = 1 / (40 * math.pi * 0.006**2)
    expected = 400 + rise * (0.5 - 0.4 / math.e)
    assert solve(BALL, **film(40), **heater, time=100).results["temperature"] == approx(expected)
    nodes = {"ball": {"heat_capacity": 100 / rise, "heat_rate": heater["generated_heat_rate"]}}
    network = {"kind": "network", "type": "transient", "initial_temperature": "steady", "time": 100}
    network["links"] = [{"from": "ball", "to": "air", "resistance": rise}]
    results = solve(network, nodes=nodes | {"air": {"temperature": "400 K"}}).results
    assert results["temperatures"]["ball"] == approx(expected, abs=1e-3)
    assert (results["times_of_min"]["ball"], results["times_of_max"]["ball"]) == (0, 100)


def test_a_peak_between_steps_is_found_with_its_time():
    falling = {"fluid_temperature": {0: "500 K", 400: "100 K"}, "h": 40}
    results = solve(BALL, **falling, time=300).results
    when = 100 * math.log(3)  # the ball then has the fluid's temperature
    assert (results["max_temperature"], results["time_of_max"]) == approx(
        (500 - when, when), rel=1e-4
    )
    assert results["cooling_rate"] == approx(1 - 3 * math.exp(-3), rel=1e-3)
    assert results["time_of_min"] == 300


@pytest.mark.parametrize("method", ["series", "numerical"])
def test_the_cooling_rate_is_the_slope_of_the_series(method):
    def rate(time):
        series = Textbook("sphere", 3, time)
        return 100 * series.weights @ series.z**2

    body = unit_body("sphere", **film(3, "200 K"), time=0.5, method=method)
    results = solve(body).results
    assert results["cooling_rate"] == approx(rate(0.5), rel=2e-3)
    fastest = max(map(rate, np.linspace(0.02, 0.3, 300)))
    assert results["max_cooling_rate"] == approx(fastest, rel=2e-3)
    assert (results["max_temperature"], results["time_of_max"], results["time_of_min"]) == (
        300,
        0,
        0.5,
    )


def test_the_time_constant_of_a_shape_is_that_of_its_regular_regime():
    results = solve(unit_body("sphere", **film(1), time=1)).results
    assert results["time_constant"] == approx(4 / math.pi**2)


CAN = case(
    "cylinder", diameter=0.073, length=0.11, diffusivity=1.5e-7, initial_temperature="70 degC"
)


def lethal_rate(time):
    radial = Textbook("cylinder", math.inf, 1.5e-7 * time / 0.0365**2)
    axial = Textbook("plate", math.inf, 1.5e-7 * time / 0.055**2)
    return 10 ** (-5.11 * (1 - radial.at(0)) * (1 - axial.at(0)))


@pytest.mark.parametrize("method", ["series", "numerical"])
def test_a_can_gets_its_sterilising_value(method):
    results = solve(CAN, surface_temperature="121.1 degC", time=4200, method=method).results
    assert results["F0"] == approx(quad(lethal_rate, 10, 4200)[0], rel=3e-3)


def test_a_process_ends_at_its_sterilising_value():
    time = solve(CAN, surface_temperature="121.1 degC", until={"F0": "6 min"}).results["time"]
    assert quad(lethal_rate, 10, time)[0] == approx(360, rel=3e-3)


def test_pasteurising_has_its_own_reference_and_steel_has_no_sterilising_value():
    bath = {"reference_temperature": "390 K", "z": "5 K"}
    held = solve(BALL, **film(40), initial_temperature="400 K", time=60, sterilization=bath)
    assert held.results["F0"] == approx(6000)
    assert "F0" not in solve(BALL, **film(40), time=60).results


@pytest.mark.parametrize(
    ("stages", "reason"),
    [
        ([film(40)], "stages.0: this stage never ends"),
        ([film(40) | {"until": {"temperature": "450 K"}}], "so this stage never ends"),
        (
            [film(40) | {"duration": 1, "until": {"temperature": "350 K"}}],
            "stages.0.until: duration and",
        ),
        ([{"duration": 1}], "stages.0: the first stage needs a boundary"),
        (
            [film(40) | {"duration": 1}, {"emissivity": 1, "duration": 1}],
            "stages.1.surroundings_temp",
        ),
        (
            [film(40) | {"until": {"corner_temperature": "350 K"}}],
            "stages.0.until.corner_temperature",
        ),
        ([film(math.inf) | {"duration": 1}], "stages.0.surface_temperature: a lumped body"),
    ],
)
def test_refusals(stages, reason):
    assert reason in refusal(BALL, stages=stages)


def test_a_steady_start_needs_a_steady_state():
    assert "no steady state" in refusal(BALL, heat_flux=5, initial_temperature="steady", time=1)
