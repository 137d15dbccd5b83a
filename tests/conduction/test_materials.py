"""Solids by name, in cases and in `heatcalc props`."""

import json

import ht
import pytest
from pytest import approx

from heatcalc.core.errors import CaseError
from heatcalc.properties.catalogue import find_fluid
from heatcalc.properties.solids import find_solid, solid_names
from tests.conduction.support import held, wall
from tests.support import codes, invoke, refusal, solve

NAMES = [name for group in solid_names().values() for name in group]


def slab(material, first=293.15, second=293.15, **keys):
    layer = {"material": material, "thickness": 1, **keys}
    return wall("plane", [layer], held(first), held(second))


def props(*arguments):
    return json.loads(invoke("props", *arguments, "--json").stdout)


def test_every_row_taken_from_ht_agrees_with_its_own_look_up():
    taken = 0
    for name in ht.insulation.materials_dict:
        try:
            material = find_solid(name)
        except CaseError:
            continue
        if "through ht" in material.source:
            taken += 1
            for column, look_up in (
                ("conductivity", ht.k_material),
                ("specific_heat", ht.Cp_material),
            ):
                if curve := material.curves.get(column):
                    assert curve.clamped(1000) == approx(look_up(name, 1000)), name
            if density := material.curves.get("density"):
                assert density.values == (ht.rho_material(name),)
    assert taken > 300


def test_rows_that_ht_has_mixed_up_are_left_out():
    for name in ("plasters-and-renders-cement-sand", "plasters-and-renders-gypsum-sand"):
        assert "unknown material" in refusal(slab(name))
    assert not any("terrazzo" in name for name in NAMES)
    assert set(find_solid("gypsum-or-plaster-board").curves) == {"conductivity", "density"}


@pytest.mark.parametrize("name", ["ice", "old-snow", "water-ice-at-0-c"])
def test_ice_above_its_melting_point_is_warned_of(name):
    assert not solve(slab(name, 263.15, 273.15)).warnings
    assert "melts at 0 °C" in solve(slab(name, 263.15, 275)).warnings[0].message


def test_no_name_is_listed_twice_or_is_a_fluids():
    assert len(set(NAMES)) == len(NAMES)
    for name in NAMES:
        assert find_solid(name).name == name
        if name != "tin":
            with pytest.raises(CaseError, match="unknown fluid"):
                find_fluid(name)


def test_tin_is_the_solid_and_points_to_its_melt():
    assert props("tin")["properties"]["density"] == 7310
    assert "liquid-tin" in invoke("props", "tin").stdout
    assert props("liquid-tin", "300C")["properties"]["phase"] == "liquid"


@pytest.mark.parametrize("typed", ["aluminium", "Aluminum", " ALUMINIUM "])
def test_spellings(typed):
    assert solve(slab(typed)).results["U"] == approx(206)


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("coper", "Did you mean copper?"),
        ("stainless steel", "stainless-steel-25-20 or metals-stainless-steel?"),
        ("concrete", "`heatcalc props --list concrete`"),
        ("waters", "unknown material"),
    ],
)
def test_nothing_is_matched_by_resemblance(typed, advice):
    message = refusal(slab(typed))
    assert "layers.0.material: unknown material" in message
    assert advice in message


def test_a_table_is_integrated_and_own_values_replace_it():
    """P235GH has 52.5, 50 and 47 W/(m K) at 100, 200 and 300 °C."""
    assert solve(slab("steel-p235gh", 573.15, 373.15)).results["heat_flux"] == approx(9975)
    assert solve(slab("steel-p235gh", conductivity=40)).results["U"] == approx(40)


@pytest.mark.parametrize(
    ("material", "first", "second", "expected"),
    [
        ("steel-p235gh", 273, 700, set()),
        ("steel-p235gh", 300, 1000, {"out_of_range"}),
        ("copper", 77, 300, {"out_of_range"}),
        ("fireclay", 1400, 400, {"out_of_range"}),
        ("slag-wool", 293, 253, set()),
        ("slag-wool", 453, 303, {"constant_property"}),
        ("aluminium", 400, 390, set()),
        ("aluminium", 110, 111, {"constant_property"}),
    ],
)
def test_a_material_far_from_its_data_warns(material, first, second, expected):
    assert codes(solve(slab(material, first, second))) == expected


def test_props_of_a_solid_at_a_temperature():
    record = props("steel-p235gh", "250C")
    assert record["properties"] == {
        "vapor_resistance_factor": 1e6,
        "name": "steel-p235gh",
        "temperature": approx(523.15),
        "conductivity": approx(48.5),
        "density": 7850,
        "specific_heat": approx(540),
        "diffusivity": approx(48.5 / (7850 * 540), rel=1e-6),
    }
    assert record["units"]["conductivity"] == "W/(m*K)"
    assert record["warnings"] == []
    assert "48.50 W/(m·K)" in invoke("props", "steel-p235gh", "-T", "250 degC").stdout


def test_props_stays_within_the_data_or_warns():
    assert props("fireclay")["properties"]["temperature"] == approx(673.15)
    assert [w["code"] for w in props("fireclay", "20C")["warnings"]] == ["out_of_range"]
    warnings = props("perlite-board", "200C")["warnings"]
    assert [w["code"] for w in warnings] == ["constant_property", "missing_property"]


def test_props_lists_every_solid_whole():
    assert set(NAMES) <= set(invoke("props", "--list").stdout.replace(",", " ").split())
    assert props("--list", "fireclay").popitem()[1] == ["fireclay", "high-duty-fireclay"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["coper"], "unknown fluid or solid 'coper'. Did you mean copper?"),
        (["lead"], "Did you mean lead-bismuth or metals-lead?"),
        (["xyzzy"], "`heatcalc props --list` lists them."),
        (["copper", "30%"], "concentration: copper is a solid."),
    ],
)
def test_props_refusals(arguments, message):
    outcome = invoke("props", *arguments)
    assert outcome.exit_code == 2
    assert message in outcome.stderr
