"""Plates, cylinders, spheres and their products."""

import math

import pytest
from pytest import approx
from scipy.integrate import quad

from heatcalc.correlations.transient.series import flux_response, step_response
from heatcalc.correlations.transient.shapes import SHAPES as FUNCTIONS
from tests.support import codes, refusal, solve
from tests.transient.bodies import SHAPES, STEEL, UNIT, Textbook, case, film, kelvin, unit_body

every_shape = pytest.mark.parametrize("shape", SHAPES)


def assert_matches_textbook(shape, Bi, Fo, error):
    response, expected = step_response(FUNCTIONS[shape], Bi, Fo), Textbook(shape, Bi, Fo)
    for position in (0, 0.5, max(0.9, 1 - math.sqrt(Fo)), 1):
        assert response.at(position) == approx(expected.at(position), abs=error)
    assert response.mean == approx(expected.mean, abs=error)
    assert response.gradient == approx(expected.gradient, rel=10 * error, abs=1e-14)


@every_shape
@pytest.mark.parametrize("Bi", [1e-4, 0.01, 0.3, 1, 7, 1e3, 1e8, math.inf])
def test_matches_the_textbook_series(shape, Bi):
    for Fo in (1e-6, 1e-5, 1e-4, 1e-3, 0.0199, 0.0201, 0.2, 1, 10, 100, 1e4):
        assert_matches_textbook(shape, Bi, Fo, 1e-10)


@every_shape
@pytest.mark.parametrize("Bi", [1e5, math.inf])
def test_first_instants_match_a_sum_of_160000_terms(shape, Bi):
    for Fo in (1e-10, 1e-8):
        assert_matches_textbook(shape, Bi, Fo, 1e-8)


@every_shape
@pytest.mark.parametrize("Bi", [1e-300, 1e-30, 1e-12])
def test_tiny_Bi_is_a_lumped_body(shape, Bi):
    for constants in (1e-9, 0.01, 3):
        Fo = constants / (Bi * (SHAPES.index(shape) + 1)) / 1e3
        response = step_response(FUNCTIONS[shape], Bi, Fo)
        assert response.mean == approx(-math.expm1(-constants / 1e3), rel=1e-8, abs=0)


@every_shape
@pytest.mark.parametrize("Bi", [0, 1e-30, 1e-6, 1, 1e15, 1e30, math.inf])
def test_extremes_stay_between_the_two_temperatures(shape, Bi):
    for Fo in (0, 1e-30, 1e-20, 1e4, 1e20, 1e30):
        results = solve(unit_body(shape, **film(Bi), time=Fo)).results
        center, mean, surface = (results[f"{n}_temperature"] for n in ("center", "mean", "surface"))
        assert 300 <= center <= mean + 1e-9 <= surface + 2e-9 <= 400 + 3e-9
        assert surface == 300 or Bi > 0


@every_shape
def test_flux_is_stored_and_tends_to_a_parabola(shape):
    faces = SHAPES.index(shape) + 1
    for Fo in (1e-10, 0.01, 5, 1e4):
        assert flux_response(FUNCTIONS[shape], Fo).mean == approx(faces * Fo, rel=1e-10, abs=0)
    results = solve(unit_body(shape, heat_flux=-10, time=5)).results
    assert results["surface_temperature"] == approx(300 - 10 * (5 * faces + 1 / (faces + 2)))
    assert results["center_temperature"] - results["surface_temperature"] == approx(5)


def test_block_is_a_product_of_plates():
    block = case("block", **UNIT, **film(2), length=4, width=2, height=1, time=0.1)
    results = solve(block, probes={"P": [1, 0.5, 0.25]}).results
    plates = [Textbook("plate", 2 * size, 0.1 / size**2) for size in (2, 1, 0.5)]

    def at(*point):
        return 400 - 100 * math.prod(1 - p.at(x) for p, x in zip(plates, point, strict=True))

    assert results["center_temperature"] == approx(at(0, 0, 0))
    assert results["surface_temperature"] == approx(at(0, 0, 1))
    assert results["corner_temperature"] == approx(at(1, 1, 1))
    assert results["probes"]["P"] == approx(at(0.5, 0.5, 0.5))
    assert results["heat"] == approx(800 * (1 - math.prod(1 - p.mean for p in plates)))


def test_short_cylinder_is_a_cylinder_times_a_plate():
    results = solve(unit_body("cylinder", **film(2), length=1, time=0.1)).results
    radial, axial = Textbook("cylinder", 2, 0.1), Textbook("plate", 1, 0.4)
    for name, (r, x) in {"surface": (1, 0), "end": (0, 1), "corner": (1, 1)}.items():
        left = (1 - radial.at(r)) * (1 - axial.at(x))
        assert results[f"{name}_temperature"] == approx(400 - 100 * left)


@pytest.mark.parametrize(
    ("body", "area", "heat"),
    [
        (case("bar", **UNIT, width=1, height=3), 8, "heat_per_length"),
        (case("block", **UNIT, length=1, width=2, height=3), 22, "heat"),
        (unit_body("cylinder", length=3), 8 * math.pi, "heat"),
        (unit_body("plate", area=3), 6, "heat"),
        (unit_body("sphere"), 4 * math.pi, "heat"),
    ],
)
def test_heat_is_the_integral_of_the_flux(body, area, heat):
    def flux(root):
        return 2 * root * solve(body | film(3), time=root * root).results["heat_flux"]

    entered = area * quad(flux, 0, 0.5, epsrel=1e-7)[0]
    assert solve(body | film(3), time=0.25).results[heat] == approx(entered)
    assert solve(body, heat_flux=5, time=0.25).results[heat] == approx(5 * area * 0.25)


@every_shape
@pytest.mark.parametrize("fluid", [400, 200])
@pytest.mark.parametrize(
    ("point", "Fo"), [("center", 0.05), ("center", 4), ("surface", 1e-6), ("mean", 0.3)]
)
def test_until_finds_the_time_in_heating_and_cooling(shape, fluid, point, Fo):
    exact = Textbook(shape, 1, Fo)
    share = exact.mean if point == "mean" else exact.at(point == "surface")
    until = {f"{point}_temperature": kelvin(300 + (fluid - 300) * share)}
    result = solve(unit_body(shape, **film(1, kelvin(fluid)), until=until))
    assert result.results["time"] == approx(Fo, abs=0, rel=1e-6)


@pytest.mark.parametrize("method", ["series", "numerical"])
@pytest.mark.parametrize(
    ("surface", "target"),
    [
        (film(1), "450 K"),
        (film(1), "400 K"),
        (film(1), "250 K"),
        (film(1, "200 K"), "350 K"),
        (film(1, "200 K"), "150 K"),
        (film(0), "350 K"),
        (film(1, "300 K"), "350 K"),
        ({"heat_flux": 10}, "250 K"),
    ],
)
def test_target_that_is_never_reached_is_refused(surface, target, method):
    message = refusal(
        unit_body("plate", **surface, method=method, until={"center_temperature": target})
    )
    assert "until.center_temperature" in message
    assert "never reached" in message


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"until": {"corner_temperature": "350 K"}}, "no such temperature"),
        ({"until": {"surface_temperature": "350 K"}}, "set at once"),
        ({"until": {"surface_temperature": "350 K"}, "method": "numerical"}, "set at once"),
        ({"time": 1, "probes": {"P": 1.5}}, "probes.P: this is outside the body"),
        ({"time": 1, "surface_temperature": None, "heat_flux": -1e3}, "below absolute zero"),
    ],
)
def test_refusals(changes, reason):
    assert reason in refusal(unit_body("plate", **film(math.inf)) | changes)


@pytest.mark.parametrize("method", ["series", "numerical"])
def test_each_profile_says_when_it_is_taken(method):
    result = solve(unit_body("sphere", **film(5), time=[0.5, 0.001, 0.1], method=method))
    columns = dict(result.profiles["temperature"].columns)
    positions = columns.pop("position")
    assert list(columns) == [f"temperature at {time} s" for time in (0.001, 0.1, 0.5)]
    for row, along in zip(result.results["at_times"], columns.values(), strict=True):
        exact = Textbook("sphere", 5, row["time"])
        assert along == approx([300 + 100 * exact.at(x) for x in positions], abs=0.01)
        assert row["surface_temperature"] == approx(along[-1])


def test_many_times_give_a_few_profiles_that_end_with_the_last():
    result = solve(unit_body("plate", **film(5), time=list(range(1, 101))))
    columns = list(result.profiles["temperature"].columns)
    assert (len(columns), columns[-1]) == (8, "temperature at 100 s")


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"emissivity": 0.9}, "constant_h"),
        ({"conductivity": {"300 K": 50, "1200 K": 25}}, "constant_property"),
    ],
)
def test_product_warns_when_its_constants_vary(changes, code):
    bar = case("bar", **STEEL, **film(30, "1200 K"), width=0.05, height=0.05, time="1 h")
    assert codes(solve(bar | changes, method="series")) == {code}
    assert not codes(solve(bar | changes))
