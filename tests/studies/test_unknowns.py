import pytest
from pytest import approx

from tests.support import codes, refusal, solve

FINS = """
    kind: fin
    type: straight
    thickness: 0.5 mm
    length: 30 mm
    width: 100 mm
    conductivity: 200 W/mK
    h: 40 W/m2K
    tip: insulated
    base_temperature: 80 degC
    fluid_temperature: 25 degC
    base_area: 1 m2
"""
WALL = """
    kind: conduction
    type: plane-wall
    layers: [{thickness: 20 mm, conductivity: 0.05 W/mK}]
    inside: {surface_temperature: 128 degC}
    outside: {fluid_temperature: 20 degC, h: 5 W/m2K}
"""
BOTH = ["layers.0.thickness", "outside.h"]
MET = {"heat_flux": "100 W/m2", "surface_temperature_outside": "28 degC"}


@pytest.mark.parametrize("count", [1, 2, 24, 25, 137, 1500])
def test_the_least_whole_number_that_reaches_a_rising_target(count):
    rate = solve(FINS, count=count).results["total_heat_rate"]
    for wanted in (rate, rate - 1e-3):
        result = solve(FINS, solve={"for": "count", "target": {"total_heat_rate": wanted}})
        assert result.solved.value == count


def test_a_falling_result_reaches_its_target_from_above():
    block = {"for": "parameters.n", "target": {"each": 1 / 40.5}}
    result = solve(FINS, parameters={"n": 3}, count="= n", formulas={"each": "1/n"}, solve=block)
    assert (result.solved.value, codes(result)) == (41, set())


def test_the_best_whole_number():
    block = {"for": "count", "maximize": "worth"}
    assert solve(FINS, formulas={"worth": "-(count - 333.4)^2"}, solve=block).solved.value == 333


def test_a_whole_number_that_falls_short_or_is_past_from_the_first():
    block = {"for": "count", "between": [5, 30]}
    assert "ranges from" in refusal(FINS, solve=block | {"target": {"total_heat_rate": "1 MW"}})
    result = solve(FINS, solve=block | {"target": {"total_heat_rate": "1 W"}})
    assert (result.solved.value, codes(result)) == (5, {"at_limit"})


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"layers": [{"conductivity": 0.05}], "outside": {"fluid_temperature": "20 degC"}},
        {"layers": [{"conductivity": 0.05, "thickness": "0.01 mm"}]},
    ],
)
def test_two_unknowns(changes):
    record = solve(WALL, **changes, solve={"for": BOTH, "target": MET}).to_dict()["solved"]
    assert record["value"] == approx(0.05)
    assert [(each["input"], each["value"]) for each in record["all"]] == [
        ("layers.0.thickness", approx(0.05)),
        ("outside.h", approx(12.5)),
    ]


def test_each_unknown_has_its_uncertainty():
    # h = 100/(28 − T), so dh/dT = 100/8².
    doubt = {"outside.fluid_temperature": "0.1 K"}
    result = solve(WALL, solve={"for": BOTH, "target": MET}, uncertainty=doubt)
    assert result.uncertainty["solved.outside.h"].value == approx(0.15625, rel=1e-3)
    assert "outside.h" in str(result)


@pytest.mark.parametrize(
    ("block", "words"),
    [
        ({"target": {"heat_flux": 100}}, "2 unknowns need as many targets"),
        ({"target": {"heat_flux": 108, "U": 1}}, "do not fix"),
        ({"target": MET | {"surface_temperature_outside": "10 degC"}}, "no values were found"),
        ({"target": MET, "between": {"outside.h": [1, 8]}}, "The closest"),
        ({"target": MET, "between": [1, 8]}, "give limits by the inputs"),
        ({"target": {"heat_flx": 1, "U": 1}}, "Did you mean heat_flux"),
        ({"minimize": "U"}, "takes one input"),
    ],
)
def test_what_several_unknowns_cannot_do(block, words):
    assert words in refusal(WALL, solve={"for": BOTH} | block)
