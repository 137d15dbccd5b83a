"""Shape factors behind films and lagging, shells, tapers, and fins by their area."""

import math

import numpy as np
import pytest
from pytest import approx
from skfem import Basis, BilinearForm, ElementQuad2, MeshQuad, condense
from skfem import solve as solve_system
from skfem.helpers import dot, grad

from tests.support import codes, refusal, solve

SHAPE = {"kind": "conduction", "type": "shape-factor", "conductivity": 1.5}
HOT, COLD = {"surface_temperature": "350 K"}, {"surface_temperature": "300 K"}
LAGGING = [{"thickness": 0.03, "conductivity": {"300 K": 0.03, "350 K": 0.05}}]


def test_a_concentric_casing_is_a_pipe_wall():
    sides = {"inside": {"fluid_temperature": "350 K", "h": 200}, "length": 3}
    sides["outside"] = {"fluid_temperature": "300 K", "fluid": "air", "emissivity": 0.9}
    wall = {"kind": "conduction", "type": "pipe-wall", "inner_diameter": 0.1, **sides}
    expected = solve(wall, layers=[*LAGGING, {"thickness": 0.12, "conductivity": 1.5}]).results
    casing = {"shape": "eccentric-pipes", "inner_diameter": 0.1, "outer_diameter": 0.4, "offset": 0}
    results = solve(SHAPE | casing | sides, layers=LAGGING).results
    for name in ("heat_rate", "temperatures", "h_outside"):
        assert results[name] == approx(expected[name])


def test_a_lagged_sphere_under_ground_with_a_film():
    sphere = SHAPE | {"shape": "buried-sphere", "diameter": 1, "depth": 3, "inside": HOT}
    sphere["layers"] = [{"thickness": 0.1, "conductivity": 0.05}]
    results = solve(sphere, outside={"fluid_temperature": "300 K", "h": 3}).results
    resistance = (1 / 0.5 - 1 / 0.6) / (4 * math.pi * 0.05) + (1 - 1.2 / 14) / (
        2 * math.pi * 1.2 * 1.5
    )
    assert (results["heat_rate"], results["resistance"]) == approx((50 / resistance, resistance))


def buried_with_film(depth, h):
    """The true heat of a pipe of unit radius in unit soil, from modes in bipolar coordinates."""
    eta, count = math.acosh(depth), 400
    angles, modes = np.pi * (np.arange(count) + 0.5) / count, np.arange(count)
    film = h * math.sinh(eta) / (depth - np.cos(angles))
    slopes = np.append(1 / eta, modes[1:] / np.tanh(modes[1:] * eta))
    waves = np.cos(np.outer(angles, modes))
    return 2 * math.pi / eta * np.linalg.solve(waves * (slopes + film[:, None]), film)[0]


@pytest.mark.parametrize("depth", [1.05, 1.35, 2, 10])
@pytest.mark.parametrize("h", [0.1, 1, 3, 10, 100])
def test_a_film_on_a_buried_pipe_is_near_the_truth_or_warned_of(depth, h):
    pipe = SHAPE | {"shape": "buried-pipe", "diameter": "2 m", "depth": depth, "conductivity": 1}
    result = solve(pipe, inside={"fluid_temperature": "301 K", "h": h}, outside=COLD)
    excess = result.results["heat_rate_per_length"] / buried_with_film(depth, h) - 1
    assert excess > 0
    assert excess > 0.02 if "uneven_surface" in codes(result) else excess < 0.05


def test_a_shell_is_exact_for_a_sphere_and_a_duct_for_a_pipe():
    sizes = {"inner_area": 4 * math.pi, "outer_area": 9 * math.pi, "thickness": 0.5}
    assert solve(SHAPE | sizes, shape="shell").results["shape_factor"] == approx(
        4 * math.pi / (1 - 1 / 1.5)
    )
    sizes = {"inner_area": 2 * math.pi, "outer_area": 3 * math.pi, "thickness": 0.5}
    assert solve(SHAPE | sizes, shape="duct").results["shape_factor"] == approx(
        2 * math.pi / math.log(1.5)
    )


def test_incroperas_pyroceram_cone():
    cone = SHAPE | {"shape": "cone", "diameter": 0.0125, "second_diameter": 0.0625, "length": 0.2}
    results = solve(
        cone, conductivity=3.46, hot_temperature="600 K", cold_temperature="400 K"
    ).results
    assert results["heat_rate"] == approx(2.12, abs=5e-3)


def test_a_cone_at_the_limit_of_its_range_is_within_two_per_cent_of_finite_elements():
    square = MeshQuad().refined(4)
    basis = Basis(
        MeshQuad(np.array([square.p[0] * (0.1 + 0.2 * square.p[1]), square.p[1]]), square.t),
        ElementQuad2(),
    )
    matrix = BilinearForm(lambda u, v, w: 2 * np.pi * w.x[0] * dot(grad(u), grad(v))).assemble(
        basis
    )
    height = basis.doflocs[1]
    field = solve_system(
        *condense(matrix, x=height.copy(), D=np.flatnonzero(np.isclose(height * (1 - height), 0)))
    )
    result = solve(SHAPE, shape="cone", diameter=0.2, second_diameter=0.6, length=1)
    assert result.results["shape_factor"] == approx(field @ matrix @ field, rel=0.02)
    assert not codes(result)


def test_a_finned_side_by_its_area_ratio():
    wall = {
        "kind": "conduction",
        "type": "plane-wall",
        "layers": [{"thickness": 0.01, "conductivity": 40}],
    }
    wall["inside"] = {"fluid_temperature": "350 K", "h": 250}
    finned = {"fluid_temperature": "300 K", "h": 12, "area_ratio": 13, "fouling": 1e-3}
    assert solve(wall, outside=finned).results["U"] == approx(
        1 / (1 / 250 + 0.01 / 40 + (1 / 12 + 1e-3) / 13)
    )


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"layers": [{"thickness": 0.6, "conductivity": 1}]}, "depth: the surfaces would touch"),
        ({"outside": {"fluid_temperature": "300 K", "fluid": "air"}}, "this surface is endless"),
        ({"outside": None}, "inside: this needs outside"),
    ],
)
def test_refusals(changes, reason):
    pipe = SHAPE | {
        "shape": "buried-pipe",
        "diameter": 0.2,
        "depth": 0.5,
        "inside": HOT,
        "outside": COLD,
    }
    assert reason in refusal(pipe, **changes)
