"""TEMA types, fins, screens, and what a data sheet needs."""

import json
from math import hypot, pi, sqrt

import ht
import pytest
from pytest import approx

import heatcalc
from heatcalc.report.plots.layout_drawing import centres
from tests.support import codes, invoke, refusal, solve, tree

WATER = {"density": 1000, "specific_heat": 4000, "conductivity": 0.6, "viscosity": 1e-3}
TUBES = {"side": "cold", "outer_diameter": 0.01905, "thickness": 0.00165, "length": 4.8}
TUBES |= {"passes": 2, "conductivity": 50, "count": 160}
UNIT = {"kind": "exchanger", "type": "shell-and-tube", "shell_diameter": 0.38, "tubes": TUBES}
UNIT |= {"baffles": {"spacing": 0.3}}
UNIT["hot"] = {"fluid": WATER, "mass_flow": 12, "inlet_temperature": "350 K"}
UNIT["cold"] = {"fluid": WATER, "mass_flow": 20, "inlet_temperature": "290 K"}
STEAM = {"fluid": "steam", "pressure": 2e5}


def changed(case=UNIT, **changes):
    """`tubes__passes` is a key of the block `tubes`."""
    case = dict(case)
    for path, value in changes.items():
        block, _, name = path.partition("__")
        case[block] = case[block] | {name: value} if name else value
    return case


def results(case=UNIT, **changes):
    return solve(changed(case, **changes)).results


@pytest.mark.parametrize("in_tubes", [5, 6, 12, 40])
@pytest.mark.parametrize(
    ("tema", "passes", "by_ht"),
    [
        ("BEU", 2, lambda R, N: ht.temperature_effectiveness_TEMA_E(R, N, 2)),
        ("BJM", 1, lambda R, N: ht.temperature_effectiveness_TEMA_J(R, N, 1)),
        ("BJM", 2, lambda R, N: ht.temperature_effectiveness_TEMA_J(R, N, 2)),
        ("BJM", 4, lambda R, N: ht.temperature_effectiveness_TEMA_J(R, N, 4)),
        ("BFU", 2, lambda R, N: ht.temperature_effectiveness_basic(R, N, "counterflow")),
        ("BXM", 1, lambda R, N: ht.temperature_effectiveness_basic(R, N, "crossflow")),
    ],
)
def test_each_shell_has_the_effectiveness_that_ht_gives_it(tema, passes, by_ht, in_tubes):
    own = {"hot__h": 3000, "cold__h": 5000, "cold__mass_flow": in_tubes}
    found = results(tema=tema, tubes__passes=passes, **own)
    P = by_ht(12 / in_tubes, found["UA"] / 48_000)
    assert found["duty"] == approx(P * 48_000 * 60, rel=1e-5)


def test_an_f_shell_with_four_passes_is_two_shells_in_series():
    found = results(tema="BFM", tubes__passes=4, hot__h=3000, cold__h=5000)
    P = ht.effectiveness_from_NTU(found["UA"] / 48_000, 0.6, "S&T", n_shell_tube=2)
    assert found["duty"] == approx(P * 48_000 * 60, rel=1e-6)


@pytest.mark.parametrize(("tema", "factor"), [("BFM", 2), ("BJM", 0.5)])
def test_f_and_j_shells_are_an_e_shell_at_another_flow_and_length(tema, factor):
    plain, other = results(hot__mass_flow=12 * factor), results(tema=tema)
    assert other["hot_h"] == approx(plain["hot_h"])
    assert other["hot_pressure_drop"] == approx(factor * plain["hot_pressure_drop"])


def test_an_x_shell_is_a_bank_of_tubes():
    found = results(tema="BXM", baffles=None, hot__mass_flow=200)
    rows, Re = 0.37 / (0.0238 * sqrt(0.75)), found["hot_velocity"] * 0.01905 / 1e-6
    Nu = ht.Nu_Zukauskas_Bejan(Re, 4000 / 600, 20, 0.0238 * sqrt(0.75), 0.0238)
    assert found["hot_h"] == approx(Nu * 0.6 / 0.01905, rel=0.25)
    heads = found["hot_pressure_drop"] / (500 * found["hot_velocity"] ** 2 * rows)
    assert 0.25 < heads < 0.7  # Zukauskas's chart has about 0.6 a row, with no bypass


def test_floating_heads_and_u_tubes_hold_fewer_tubes():
    counts = [
        results(tema=t, tubes__count=None)["tube_count"] for t in ("BEM", "BEU", "AES", "AET")
    ]
    assert counts == sorted(set(counts), reverse=True)
    assert counts[1] % 2 == 0


def test_shells_in_parallel_each_take_their_share():
    nozzle = {"hot__nozzle_diameter": 0.1}
    two = results(shells_in_parallel=2, hot__mass_flow=24, cold__mass_flow=40, **nozzle)
    one = results(**nozzle)
    assert two["duty"] == approx(2 * one["duty"])
    for name in ("U", "hot_pressure_drop", "cold_pressure_drop", "vibration_ratio"):
        assert two[name] == approx(one[name])


def test_each_nozzle_has_its_own_loss_and_the_pump_its_power():
    bare, piped = (
        results(),
        results(cold__inlet_nozzle_diameter=0.1, cold__outlet_nozzle_diameter=0.05),
    )
    heads = [(20 / (pi / 4 * d**2)) ** 2 / 2000 for d in (0.1, 0.05)]
    assert piped["cold_pressure_drop"] - bare["cold_pressure_drop"] == approx(
        heads[0] + heads[1] / 2
    )
    assert piped["cold_pumping_power"] == approx(0.02 * piped["cold_pressure_drop"])


def test_steam_on_an_upright_bundle_drains_down_its_length():
    keys = {"hot": STEAM, "baffles": None, "orientation": "vertical"}
    part = solve(changed(**keys)).parts["hot condensing"]
    assert part.type == "vertical-tube"
    assert part.results["h"] < results(**keys | {"orientation": "horizontal"})["hot_h"]


def test_low_fins_are_in_series_with_their_efficiency():
    fins = {"height": 0.0015, "thickness": 0.0003, "pitch": 0.00134}
    found = results(tubes__fins=fins, hot__h=500, cold__h=5000)
    root, bore = 0.01605, 0.01275
    on_fin = (2 * pi / 4 * (0.01905**2 - root**2) + pi * 0.01905 * 0.0003) / 0.00134
    bare = pi * root * (1 - 0.3 / 1.34)
    efficiency = ht.fin_efficiency_Kern_Kraus(root, 0.01905 + 0.0003, 0.0003, 50, 500)
    resistance = 1 / (500 * (bare + efficiency * on_fin)) + 1 / (5000 * pi * bore)
    resistance += 1 / ht.S_isothermal_pipe_eccentric_to_isothermal_pipe(bore, root, 0) / 50
    assert found["UA"] == approx(160 * 4.8 / resistance, rel=0.01)
    assert found["finned_area"] == approx(160 * 4.8 * (bare + on_fin), rel=0.005)


def test_the_natural_frequency_is_that_of_a_beam_on_two_supports():
    # E I = 200 GPa × 3.44e-9 m⁴, and a metre has 0.708 kg of steel, 0.195 within and 0.428 added.
    assert results()["natural_frequency"] == approx(pi / 2 * sqrt(688.7 / 1.331) / 0.36, rel=0.003)


def test_fast_gas_over_long_spans_warns_and_short_spans_or_a_plate_mend_it():
    gas = {"fluid": "nitrogen", "pressure": 30e5, "mass_flow": 12, "inlet_temperature": "390 K"}
    fast = changed(hot=gas | {"nozzle_diameter": 0.15}, baffles={"spacing": 0.75})
    result = solve(fast)
    assert {"vibration", "impingement"} == codes(result)
    assert all("no mechanical design" in message for _, message in result.warnings)
    assert result.results["nozzle_momentum"] == approx((12 / (pi * 0.075**2)) ** 2 / 25.6, rel=0.01)
    mended = changed(fast, impingement_plate=True, tema="BJM", baffles={"spacing": 0.2})
    assert not solve(mended).warnings


def test_the_required_duty_has_its_own_outlets_and_is_shown_first():
    case = changed(hot__outlet_temperature="340 K", cold__minimum_velocity=2)
    result = solve(case)
    assert result.results["at_required_duty"]["cold_outlet_temperature"] == approx(296)
    assert result.results["cold_outlet_temperature"] > 300
    assert codes(result) == {"velocity"}
    table = invoke("run", "-", stdin=json.dumps(case)).stdout
    assert (
        table.index("At the required duty") < table.index("22.85  °C") < table.index("overdesign")
    )
    header = invoke("run", "-", "--format", "csv", stdin=json.dumps(case)).stdout.splitlines()[0]
    assert "at_required_duty.cold_outlet_temperature [" in header


def test_a_stream_chooses_its_method_or_gives_h_for_one_phase():
    keys = {"hot": STEAM | {"method": "nusselt"}, "baffles": None}
    assert solve(changed(**keys)).parts["hot condensing"].methods[0].name == "nusselt"
    assert results(hot=STEAM | {"h": {"two_phase": 8500}}, baffles=None)["hot_h"] == approx(8500)


def test_buoyancy_raises_a_laminar_tube_s_h_to_kerns_example_10_2():
    # He finds 15.3 Btu/(h ft² F) on the outer surface, and 10.4 without free convection.
    viscosity = {
        "95 degF": "2.3 cP",
        "120 degF": "1.75 cP",
        "145 degF": "1.36 cP",
        "250 degF": "0.6 cP",
    }
    kerosene = {"density": 801, "specific_heat": 2093, "conductivity": 0.136, "expansion": 8.1e-4}
    cold = {"fluid": kerosene | {"viscosity": viscosity}, "mass_flow": "16000 lb/h"}
    cold |= {"inlet_temperature": "95 degF", "outlet_temperature": "145 degF"}
    tubes = TUBES | {"outer_diameter": 0.0254, "thickness": 0.00165, "length": "12 ft", "count": 86}
    hot = {"fluid": "steam", "saturation_temperature": "250 degF", "h": 8517}
    found = results(hot=hot, cold=cold, tubes=tubes, shell_diameter=0.39, baffles=None)
    assert found["at_required_duty"]["U"] == approx(15.3 * 5.678, rel=0.2)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"tema": "BZM"}, "no shell 'Z'"),
        ({"tema": "BE"}, "no TEMA code"),
        ({"tema": "BGU"}, "not covered"),
        ({"tema": "BEU", "tubes__passes": 1}, "even number"),
        ({"tema": "BFM", "tubes__passes": 6}, "multiple of 4"),
        ({"tema": "BKU"}, "hot stream in its tubes"),
        ({"tema": "BKU", "tubes__side": "hot"}, "must boil"),
        ({"hot": STEAM | {"method": "shah"}}, "not for condensation on this side"),
        (
            {
                "tubes__fins": {"height": 0.002, "thickness": 3e-4, "pitch": 1e-3},
                "tubes__thickness": None,
                "tubes__inner_diameter": 0.016,
            },
            "leaves no wall",
        ),
    ],
)
def test_refusal_says_why(changes, words):
    assert words in refusal(changed(**changes))


OIL = {"density": 860, "specific_heat": 1950, "conductivity": 0.13}
OIL["viscosity"] = {"20 degC": "115 cP", "60 degC": "17.5 cP", "100 degC": "5.6 cP"}
COOLER = {"kind": "exchanger", "type": "design"}
COOLER["hot"] = {"fluid": OIL, "mass_flow": 10, "allowed_pressure_drop": 1e5}
COOLER["hot"] |= {"inlet_temperature": "70 degC", "outlet_temperature": "48 degC"}
COOLER["cold"] = {"fluid": WATER, "inlet_temperature": "30 degC", "outlet_temperature": "38 degC"}
COOLER["cold"] |= {"fouling": 3.5e-4, "allowed_pressure_drop": 7e4}
COOLER["tubes"] = {"conductivity": 50, "sizes": {"outer_diameter": 0.01905, "thickness": 0.00165}}


def rated_again(found):
    return heatcalc.solve(tree(found["case"]))


def test_design_puts_oil_in_the_shell_and_keeps_to_a_velocity():
    found = results(COOLER, cold__minimum_velocity=1.2)
    assert (found["tube_side"], found["cold_velocity"] >= 1.2) == ("cold", True)
    assert results(COOLER)["area"] < 0.7 * results(COOLER, tubes__side="hot")["area"]
    assert "cold.minimum_velocity" in refusal(
        changed(COOLER, cold__minimum_velocity=9, shells=1, shells_in_parallel=1)
    )


def test_design_frees_the_tubes_to_expand_and_its_case_rates_the_same():
    hot = {"fluid": "steam", "pressure": 10e5, "allowed_pressure_drop": 2e4, "fouling": 4e-4}
    steam = changed(
        COOLER, hot=hot | {"nozzle_diameter": 0.05}, cold__mass_flow=30, tubes__side="cold"
    )
    found = results(steam)
    again = rated_again(found)
    assert (found["tema"], again.results["overdesign"]) == (
        "BEU",
        approx(found["overdesign"], abs=1e-6),
    )
    assert not codes(again) & {"vibration", "impingement"}
    assert results(steam, cold__fouling=9e-4)["tema"] == "AES"


def test_design_adds_trains_where_one_will_not_do():
    large = changed(COOLER, hot__mass_flow=60, shell_diameters=[0.3, 0.4, 0.5], tubes__side="cold")
    found = results(large)
    assert found["shells_in_parallel"] > 1
    assert rated_again(found).results["hot_pressure_drop"] <= 1e5


def test_a_sheet_opens_with_the_data_sheet_and_a_drawing_of_every_tube():
    case = json.dumps(changed(hot__outlet_temperature="340 K", tema="AES"))
    page = invoke("run", "-", "--format", "html", stdin=case).stdout
    marks = (
        "Data sheet",
        "Temperature, outlet",
        "22.85",
        "AES",
        "Tube layout",
        ">Inputs",
    )
    places = [page.index(mark) for mark in marks]
    assert places == sorted(places)
    layout = solve(UNIT).data_sheet.layout
    drawn = centres(layout)
    assert len(set(drawn)) == 160
    assert max(hypot(*place) for place in drawn) + 0.01905 / 2 < 0.19


def test_design_takes_the_side_that_a_stream_s_method_is_for():
    hot = {"fluid": "steam", "pressure": 1e5, "allowed_pressure_drop": 2e4, "method": "shah"}
    found = results(COOLER, hot=hot, cold__mass_flow=5, tema="BEM", tubes__lengths=2)
    assert found["tube_side"] == "hot"
