import json
import math

import pytest
from pytest import approx

import heatcalc
from heatcalc.case.records import keys_of
from heatcalc.solvers.reading import survey_case
from heatcalc.solvers.registry import all_types
from tests.support import codes, invoke, refusal, solve, tree

SLAB = """
    kind: conduction
    type: plane-wall
    parameters: {t: 100 mm, T: 60 degC, rise: 20 K, k: 0.5, twice: = 2 * t}
    layers: [{name: brick, thickness: = twice, conductivity: = k}]
    inside: {surface_temperature: = T + rise}
    outside: {surface_temperature: 20 degC}
"""  # 0.5 × 60 / 0.2 = 150 W/m²
PIPE = tree("""
    kind: convection
    type: pipe
    fluid: {density: 1000, viscosity: 1e-3, conductivity: 0.6, specific_heat: 4200}
    diameter: 20 mm
    velocity: 1 m/s
    fluid_temperature: 20 degC
""")  # Re = 20 000 and Pr = 7


def with_parameters(**more):
    return {"parameters": tree(SLAB)["parameters"] | more}


def test_inputs_follow_their_parameters():
    assert solve(SLAB).results["heat_flux"] == approx(150)
    assert heatcalc.solve(tree(SLAB), set={"parameters.t": "2 in"}).results["heat_flux"] == approx(
        30 / 0.1016
    )


@pytest.mark.parametrize(
    ("typed", "si"),
    [
        ("2 kW", 2000),
        ("3 barg", 401_325),
        ("10 W/m2K", 10),
        ("0.04 W/mK", 0.04),
        ("4.2 kJ/kgK", 4200),
        ("36 t/h", 10),
        ("2 h", 7200),
        ("5 kg", 5),
        ("2 g", 0.002),
        ("50 %", 0.5),
        ("180 deg", math.pi),
        ("212 F", 373.15),
        ("1 kWh/m3", 3.6e6),
        ("2 N*m*s", 2),
        ("1 Btu/hr-ft2-F", 5.678263),
        ("60 l/min", 1e-3),
        ("3 mPa s", 3e-3),
    ],
)
def test_a_parameter_is_in_si(typed, si):
    result = solve(SLAB, **with_parameters(x=typed), formulas={"y": "x"})
    assert result.results["y"] == approx(si)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (with_parameters(rise="20 degC"), "adds temperatures"),
        (with_parameters(k="0.5 kg"), "k does not suit this key"),
        (with_parameters(t="= twice"), "depends on itself"),
        (with_parameters(t="3 zorks"), "parameters.t: 'zorks' is not a known unit"),
        (with_parameters(t="-1 m"), "which gives -2"),
        (with_parameters(**{"a b": "1"}), "Rename"),
        ({"area": "= Twice"}, "Did you mean twice? Capitals count"),
        ({"area": "= rice"}, "Did you mean rise"),
        ({"formulas": {"U": "1"}}, "name of a result"),
        ({"formulas": {"a": "temperatures"}}, "temperatures.0"),
        ({"formulas": {"a": "heat_flux.real"}}, "not known"),
        ({"formulas": {"a": "heat_flx"}}, "Did you mean heat_flux"),
        ({"formulas": {"a": "exp(heat_flux * 10)"}}, "overflows"),
        ({"solve": {"for": "parameters.rice", "target": {"U": 1}}}, "Did you mean rise"),
    ],
)
def test_mistakes(changes, words):
    assert words in refusal(SLAB, **changes)


def test_a_misspelt_setting_is_not_ignored():
    run = invoke("run", "-", "--set", "parameters.rice=3 K", stdin=json.dumps(tree(SLAB)))
    assert run.exit_code == 2
    assert "Did you mean rise" in run.stderr


def test_a_bare_parameter_is_doubted_as_a_bare_input_is():
    assert codes(solve(PIPE, parameters={"d": "25"}, diameter="= d")) >= {"unusual_size"}


def test_formulas_use_results_inputs_properties_and_each_other():
    result = solve(
        SLAB,
        formulas={
            "double": "2 * loss",
            "loss": {"value": "heat_flux * 4", "unit": "kW"},
            "mixed": "temperatures.1 + layers.brick.thickness + layers.0.conductivity",
        },
    )
    assert list(result.results.items())[:3] == [
        ("double", approx(1200)),
        ("loss", approx(600)),
        ("mixed", approx(293.85)),
    ]
    assert result.units["loss"] == "W"
    own = solve(PIPE, formulas={"again": "velocity * diameter * properties.fluid.density / 1e-3"})
    assert own.results["again"] == approx(20_000)


def test_studies_treat_formulas_and_parameters_like_any_other():
    own = {"formulas": {"loss": "4 * heat_flux"}}
    found = solve(SLAB, **own, solve={"for": "parameters.t", "target": {"loss": "1.2 kW"}})
    assert (found.solved.value, found.solved.unit) == (approx(0.05), "m")
    spread = solve(SLAB, **own, uncertainty={"parameters.t": "1 mm"}).uncertainty
    assert spread["loss"].value == approx(6, rel=1e-4)
    swept = {"parameters.t": {"from": "50 mm", "to": "500 mm", "points": 10}}
    case = tree(SLAB) | own | {"uncertainty": {"parameters.t": "1 mm"}}
    assert heatcalc.sweep(case, swept)["uncertainty.loss"][1] == approx(6, rel=1e-4)
    losses = heatcalc.sweep(tree(SLAB) | own, swept)["loss"]
    assert list(losses) == approx([1200 / n for n in range(1, 11)])


def test_h_as_a_formula_cools_a_body_as_the_closed_form_does():
    result = solve("""
        kind: transient
        type: lumped
        parameters: {C: 1.5}
        volume: 1 l
        area: 0.06 m2
        density: 8000
        specific_heat: 400
        conductivity: 400
        initial_temperature: 101 degC
        fluid_temperature: 20 degC
        h: = C * dT^0.25
        time: 1 h
    """)
    excess = (81**-0.25 + 0.25 * 1.5 * 0.06 * 3600 / 3200) ** -4
    assert result.results["temperature"] == approx(293.15 + excess, abs=0.01)


def test_a_formula_that_gives_no_positive_h_warns():
    outside = {"fluid_temperature": "20 degC", "h": "= 5 - dT"}
    assert "out_of_range" in codes(solve(SLAB, layers=None, outside=outside))


def test_an_own_correlation_and_its_range():
    method = {"Nu": "C * Re^0.8 * Pr^0.4", "valid": {"Re": ["3e4", None]}}
    result = solve(PIPE, parameters={"C": "0.023"}, method=method)
    assert result.results["h"] == approx(0.023 * 20_000**0.8 * 7**0.4 * 30)
    assert codes(result) == {"out_of_range"}
    unchecked = solve(PIPE, method={"Nu": "100"})
    assert (unchecked.results["h"], codes(unchecked)) == (approx(3000), set())
    assert "no range was checked" in " ".join(unchecked.notes)


@pytest.mark.parametrize(
    ("method", "words"),
    [
        ({"Nu": "RE^0.8"}, "Did you mean Re"),
        ({"Nu": "Re - 1e6"}, "gives Nu = -"),
        ({"Nu": "Re", "valid": {"Ree": [1, 2]}}, "method.valid.Ree"),
        ({"Nu": "Re", "valid": {"Re": [2, 1]}}, "lower limit first"),
        ({"Nu": "Re / L_over_d"}, "needs length"),
    ],
)
def test_mistakes_in_an_own_correlation(method, words):
    assert words in refusal(PIPE, method=method)


@pytest.mark.parametrize(
    "declared",
    [
        each
        for each in all_types("convection")
        if getattr(getattr(keys_of(each.case).get("method"), "reader", None), "or_own", False)
    ],
    ids=lambda declared: declared.name,
)
def test_an_own_correlation_has_the_usual_methods_numbers(declared):
    case = tree(declared.example) | {"kind": "convection", "type": declared.name}
    usual = solve(case, method=None).numbers
    symbol = "Ra" if "Ra" in usual else "Re"
    own = solve(case, method={"Nu": f"0.5 * {symbol}^0.3"})
    assert own.numbers["Nu"] == approx(0.5 * own.numbers[symbol] ** 0.3)
    if not case.keys() & {"heat_flux", "inlet_temperature"}:  # or h moves the temperatures
        assert own.numbers[symbol] == approx(usual[symbol])


@pytest.mark.parametrize("declared", list(all_types()), ids=lambda each: f"{each.kind}-{each.name}")
def test_every_number_of_every_type_may_be_a_formula(declared):
    case = tree(declared.example) | {"kind": declared.kind, "type": declared.name}
    seen, again, parameters = [], [], {}
    survey_case(case, None, seen)
    values = {id(node): value for _, node, value in seen}

    def as_formulas(node):
        if isinstance(node, dict):
            return {key: as_formulas(inner) for key, inner in node.items()}
        if isinstance(node, list):
            return list(map(as_formulas, node))
        if id(node) not in values:
            return node
        parameters[name := f"p{len(parameters)}"] = repr(values[id(node)])
        return f"= {name}"

    assert survey_case(as_formulas(case) | {"parameters": parameters}, None, again) == []
    assert [value for _, _, value in again] == [value for _, _, value in seen]


def test_a_formula_is_not_read_on_the_cases_temperature_scale():
    changes = {"parameters": {"T": "20"}, "temperature_unit": "degC", "fluid_temperature": "= T"}
    assert "in kelvin" in refusal(PIPE, **changes)
    assert "starts with =" in refusal(PIPE, parameters={"d": "1 in"}, diameter="2 * d")
