"""Local values, mixed convection, bars, jets and the gap between spheres."""

import math

import ht
import pytest
from pytest import approx

from tests.support import codes, refusal, solve

AIR = {"kinematic_viscosity": 26.41e-6, "conductivity": 0.0338, "prandtl": 0.69}
PLATE = {"kind": "convection", "type": "plate", "fluid": AIR, "length": 0.4, "width": 1}
PLATE |= {"velocity": 60, "fluid_temperature": "25 degC", "wall_temperature": "230 degC"}


def h_at(x, C, m):
    return C * (60 * x / 26.41e-6) ** m * 0.69 ** (1 / 3) * 0.0338 / x


@pytest.mark.parametrize(
    ("keys", "h"),
    [
        ({"position": 0.15}, h_at(0.15, 0.332, 0.5)),
        ({"position": 0.3}, h_at(0.3, 0.0296, 0.8)),
        ({"position": 0.15, "tripped": True}, h_at(0.15, 0.0296, 0.8)),
        ({"position": 0.3, "transition_reynolds": 1e6}, h_at(0.3, 0.332, 0.5)),
        (
            {"position": 0.1, "unheated_length": 0.05},
            h_at(0.1, 0.332, 0.5) / (1 - 0.5**0.75) ** (1 / 3),
        ),
        (
            {"position": 0.4, "unheated_length": 0.3},
            h_at(0.4, 0.0296, 0.8) / (1 - 0.75**0.9) ** (1 / 9),
        ),
    ],
)
def test_local_coefficients_on_a_plate(keys, h):
    assert solve(PLATE, **keys).results["h_local"] == approx(h, rel=1e-5)


@pytest.mark.parametrize(("strip", "power"), [([0, 0.05], 1370), ([0.25, 0.3], 1440)])
def test_incroperas_strip_heaters(strip, power):
    assert solve(PLATE, position=strip).results["heat_rate_local"] == approx(power, rel=0.025)


def test_the_layer_is_as_thick_as_blasius_found():
    results = solve(PLATE, position=0.1).results
    assert results["boundary_layer_thickness"] == approx(
        4.91 * math.sqrt(26.41e-6 * 0.1 / 60), rel=0.02
    )
    assert results["transition_position"] == approx(0.22, rel=1e-3)


def test_a_uniform_flux_gives_the_local_wall_temperature():
    results = solve(PLATE, wall_temperature=None, heat_flux=2000, position=0.1).results
    assert results["wall_temperature_local"] == approx(298.15 + 2000 / h_at(0.1, 0.453, 0.5))


OIL = {"density": 900, "viscosity": 0.05, "conductivity": 0.14, "specific_heat": 2000}
PIPE = {"kind": "convection", "type": "pipe", "fluid": OIL, "diameter": 0.01, "velocity": 1}
PECLET = 900 * 2000 * 0.01 / 0.14


@pytest.mark.parametrize(
    ("wall", "graetz"),
    [  # Shah and London's local Nu, by x/(d Pe)
        ({"wall_temperature": "350 K"}, {1e-4: 22.275, 1e-3: 10.130, 1e-2: 4.916, 0.2: 3.657}),
        ({"heat_flux": 100}, {1e-4: 27.275, 1e-3: 12.538, 1e-2: 6.148, 0.2: 4.364}),
    ],
)
def test_the_entry_of_a_pipe_follows_graetzs_solution(wall, graetz):
    for x, Nu in graetz.items():
        result = solve(PIPE, fluid_temperature="300 K", position=x * 0.01 * PECLET, **wall)
        assert result.numbers["Nu_x"] == approx(Nu, rel=0.06)


def test_the_bulk_at_a_position_has_taken_the_heat_up_to_it():
    results = solve(PIPE, inlet_temperature="300 K", heat_flux=5000, length=4, position=1).results
    bulk = 300 + 5000 * 4 / (900 * 2000 * 0.01)
    assert results["fluid_temperature_local"] == approx(bulk)
    assert results["wall_temperature_local"] == approx(bulk + 5000 / results["h_local"])


WALL = {"kind": "convection", "type": "plate", "length": 0.5, "velocity": 0.4}
WALL |= {"fluid": AIR | {"expansion": 1 / 320}, "fluid_temperature": "300 K"}


@pytest.mark.parametrize(
    ("wall", "direction", "sign"),
    [(360, "up", 1), (240, "down", 1), (360, "down", -1), (240, "up", -1)],
)
def test_buoyancy_adds_or_opposes_in_cubes(wall, direction, sign):
    Gr = 9.80665 * 60 / 320 * 0.5**3 / 26.41e-6**2
    free = ht.Nu_vertical_plate_Churchill(0.69, Gr)
    forced = ht.Nu_horizontal_plate_laminar_Baehr(0.4 * 0.5 / 26.41e-6, 0.69)
    result = solve(WALL, wall_temperature=f"{wall} K", flow_direction=direction)
    assert result.numbers["Nu"] == approx(math.cbrt(free**3 + sign * forced**3))
    assert not codes(result)
    body = WALL | {"type": "combined", "length": None, "height": 0.5, "flow_direction": direction}
    assert solve(body, wall_temperature=f"{wall} K").results["h"] == approx(result.results["h"])


def test_flows_that_cancel_are_warned_of():
    result = solve(WALL, wall_temperature="360 K", flow_direction="down", velocity=1)
    assert codes(result) == {"opposing_buoyancy"}


def test_a_level_flow_across_a_cylinder_adds_in_fourth_powers():
    tube = WALL | {"type": "cylinder", "diameter": 0.1, "wall_temperature": "360 K"}
    Gr, Re = 9.80665 * 60 / 320 * 1e-3 / 26.41e-6**2, 0.04 / 26.41e-6
    parts = (
        ht.Nu_horizontal_cylinder_Churchill_Chu(0.69, Gr),
        ht.Nu_cylinder_Churchill_Bernstein(Re, 0.69),
    )
    assert solve(tube, flow_direction="horizontal").numbers["Nu"] == approx(
        sum(Nu**4 for Nu in parts) ** 0.25
    )


def test_a_square_bar_passes_its_heat_through_four_faces():
    bar = PLATE | {"type": "cylinder", "section": "square", "diameter": 0.01}
    del bar["width"]
    h = 0.158 * (0.6 / 26.41e-6) ** 0.66 * 0.69 ** (1 / 3) * 3.38
    assert solve(bar).results["heat_rate"] == approx(h * 0.04 * 0.4 * 205)


def test_a_round_jet_cools_the_disc_under_it():
    jet = PLATE | {
        "type": "jet",
        "length": None,
        "width": None,
        "diameter": 0.005,
        "distance": 0.03,
    }
    Re = 60 * 0.005 / 26.41e-6
    Nu = 0.2 * 0.78 * 2 * math.sqrt(Re * (1 + 0.005 * Re**0.55)) * 0.69**0.42
    result = solve(jet, surface_diameter=0.05)
    assert result.results["heat_rate"] == approx(Nu * 0.0338 / 0.005 * math.pi * 0.025**2 * 205)
    assert not codes(result)
    assert "too small beside the nozzle" in refusal(jet, surface_diameter=0.01)


def test_cengels_concentric_spheres():
    air = {
        "kinematic_viscosity": 1.58e-5,
        "conductivity": 0.02566,
        "prandtl": 0.729,
        "expansion": 1 / 300,
    }
    gap = {"type": "spherical-gap", "fluid": air}
    alone = gap | {"kind": "convection", "inner_diameter": 0.2, "outer_diameter": 0.3}
    results = solve(alone, hot_temperature="320 K", cold_temperature="280 K").results
    assert (results["effective_conductivity"], results["heat_rate"]) == approx(
        (0.1104, 16.7), rel=4e-3
    )
    wall = {"kind": "conduction", "type": "sphere-wall", "inner_diameter": 0.2}
    wall |= {
        "inside": {"surface_temperature": "320 K"},
        "outside": {"surface_temperature": "280 K"},
    }
    nested = solve(wall, layers=[{"thickness": 0.05, "convection": gap}])
    assert nested.results["heat_rate"] == approx(results["heat_rate"])
    assert "other_geometry" not in codes(nested)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"position": 0.5}, "position: this must lie on the heated part"),
        ({"position": 0.1, "unheated_length": 0.2}, "position: this must lie on the heated part"),
        ({"unheated_length": 0.4}, "nothing heated"),
        ({"tripped": True, "method": "mikheev"}, "sets its own transition"),
        ({"flow_direction": "up", "wall_temperature": None}, "needs wall_temperature"),
    ],
)
def test_refusals(changes, reason):
    assert reason in refusal(PLATE, **changes)
