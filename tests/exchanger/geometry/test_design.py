import json
import re
from functools import cache
from itertools import product
from math import pi

import ht
import pytest
from pytest import approx

import heatcalc
from heatcalc.core.progress import watcher
from tests.exchanger.geometry.units import (
    COOL,
    OIL,
    REFRIGERANT,
    STEAM,
    THIN,
    refusal,
    results,
    solve,
    stream,
    varied,
)
from tests.support import ROOT, codes, invoke, tree

TUBE = {"outer_diameter": 0.019, "inner_diameter": 0.016}
DESIGN = {
    "type": "design",
    "hot": stream(THIN, 5, 353, 328, fouling=2e-4, allowed_pressure_drop=15e3),
    "cold": stream(COOL, None, 293, 308, fouling=2e-4, allowed_pressure_drop=30e3),
    "tubes": {
        "side": "cold",
        "conductivity": 50,
        "sizes": TUBE,
        "lengths": [2, 3],
        "passes": [2, 4],
    },
    "shell_diameters": [0.2, 0.25, 0.3, 0.35, 0.4],
    "minimum_overdesign": 0.1,
    "tema": "BEM",
    "shells_in_parallel": 1,
}
LIMIT = {"allowed_pressure_drop": 30e3}
HEATER = {"hot": STEAM | LIMIT, "cold": stream(COOL, 8, 293, 343, fouling=2e-4, **LIMIT)}
CHILLER = {"hot": stream(COOL, 6, 288, 283, fouling=2e-4, **LIMIT), "cold": REFRIGERANT | LIMIT}
NARROW = {"tubes__lengths": 2.5, "tubes__passes": 2, "shell_diameters": [0.2, 0.25, 0.3, 0.35]}
THICKENING = OIL._asdict() | {"viscosity": {"280 K": 0.5, "330 K": 0.04, "400 K": 0.005}}
SERVICES = {
    "liquids": {},
    "oil in the shell": {
        "hot": stream(THICKENING, 1, 380, 325, **LIMIT),
        "cold__outlet_temperature": "298 K",
    },
    "condensing in the shell": HEATER | NARROW,
    "condensing in the tubes": HEATER | NARROW | {"tubes__side": "hot"},
    "boiling in the shell": CHILLER | NARROW | {"tubes__side": "hot"},
    "boiling in the tubes": CHILLER | NARROW,
    "a flow of steam, with its ends left unsaid": NARROW
    | {"hot": {"fluid": "steam", "pressure": 3e5, "mass_flow": 0.4, **LIMIT}},
    "a duty, and every option": NARROW
    | {
        "temperature_unit": "degC",
        "duty": "400 kW",
        "hot__outlet_temperature": None,
        "hot__inlet_temperature": 80,
        "hot__nozzle_diameter": "3 in",
        "tubes__conductivity": {"0 degC": 52, "100 degC": 48},
        "tubes__layout": "square",
        "tubes__pitch_ratio": 1.33,
        "tubes__roughness": "0.01 mm",
        "baffles": {"cut": "30 %", "sealing_strips": 1},
        "method": "kern",
        "shells": 2,
    },
}
FIGURES = ("duty", "area", "U", "overdesign", "hot_pressure_drop", "cold_pressure_drop")


@cache
def designed(service):
    return solve(DESIGN, **SERVICES[service])


@pytest.mark.parametrize("service", SERVICES)
def test_winner_is_feasible_and_its_case_rates_the_same(service):
    design = designed(service)
    rated = heatcalc.solve(tree(design.results["case"]))
    assert rated.type == "shell-and-tube"
    assert [rated.results[name] for name in FIGURES] == approx(
        [design.results[name] for name in FIGURES], rel=1e-7
    )
    assert rated.results["overdesign"] >= 0.1
    assert codes(rated) == codes(design)
    assert not codes(rated) & {"pressure_drop", "undersized", "low_correction_factor"}


def serves(case, shell, length, passes, baffles):
    """By a rating of its own."""
    unit = {
        "type": "shell-and-tube",
        "hot": case["hot"],
        "cold": case["cold"],
        "shell_diameter": shell,
        "tubes": TUBE | {"side": case["tubes"]["side"], "conductivity": 50},
    }
    result = solve(unit, tubes__length=length, tubes__passes=passes, baffles={"count": baffles})
    is_leaky = any("leak ratio" in message for _, message in result.warnings)
    is_sound = not is_leaky and "pressure_drop" not in codes(result)
    return result.results["area"], is_sound and result.results["overdesign"] >= 0.1


@pytest.mark.parametrize("service", list(SERVICES)[:6])
def test_no_smaller_unit_serves(service):
    case, area = varied(DESIGN, **SERVICES[service]), designed(service).results["area"]
    has_paid = any("more area than the least" in note for note in designed(service).notes)
    is_narrow = "tubes__passes" in SERVICES[service]
    lengths, passes = ([2.5], [2]) if is_narrow else ([2, 3], [2, 4])
    smaller = 0
    for shell, length, count in product(map(float, case["shell_diameters"]), lengths, passes):
        tubes = ht.Ntubes_Phadkeb(0.995 * shell - 0.012, 0.019, 1.25 * 0.019, count)
        if 0.6 < tubes * pi * 0.019 * length / area < (0.95 if has_paid else 1 - 1e-9):
            smaller += 1
            counts = [n for n in range(4, 60) if max(shell / 5, 0.05) <= length / (n + 1) <= shell]
            for baffles in {counts[0], counts[-1]} if is_narrow else {*counts[::20], counts[-1]}:
                assert not serves(case, shell, length, count, baffles)[1]
    assert smaller


def test_runners_up_are_feasible_and_in_order():
    found = designed("liquids").results
    areas = [found["area"], *(unit["area"] for unit in found["runners_up"])]
    assert len(areas) > 2 and areas == sorted(areas)
    for unit in found["runners_up"]:
        shape = [unit[name] for name in ("shell_diameter", "tube_length", "tube_passes")]
        assert serves(varied(DESIGN), *shape, unit["baffle_count"]) == (approx(unit["area"]), True)


def test_baffles_are_few_where_they_do_nothing():
    found = designed("condensing in the shell").results
    assert 2.5 / found["baffle_count"] > found["shell_diameter"] >= found["baffle_spacing"]


@pytest.mark.parametrize(("name", "limit"), [("hot", 2e3), ("cold", 3e3)])
def test_the_binding_limit_saves_what_it_is_said_to(name, limit):
    key = f"{name}__allowed_pressure_drop"
    case = varied(DESIGN, shell_diameters=None)
    tight = solve(case, **{key: limit})
    assert tight.results["binding_constraint"] == f"{name} pressure drop"
    said = re.search(rf"(twice|ten times) the {name}\S+ would save ([\d.]+) %", tight.notes[0])
    loose = results(case, **{key: limit * (2 if said[1] == "twice" else 10)})
    assert float(said[2]) == approx(100 * (1 - loose["area"] / tight.results["area"]), rel=0.05)


def test_other_constraints():
    free = {"hot__allowed_pressure_drop": 1e7, "cold__allowed_pressure_drop": 1e7}
    assert results(DESIGN, **free)["binding_constraint"] == "duty"
    easy = results(DESIGN, hot__outlet_temperature="352 K", **free)
    assert easy["binding_constraint"] == "smallest size"


def test_a_temperature_cross_takes_shells_in_series():
    hot, cold = stream(THIN, 2, 353, 315, **LIMIT), stream(COOL, None, 293, 333, **LIMIT)
    result = solve(DESIGN, hot=hot, cold=cold)
    assert result.results["shells"] == 2
    F = ht.F_LMTD_Fakheri(353, 315, 293, 333, shells=2)
    assert f"At the required duty F is {F:.4g}" in " ".join(result.notes)


@pytest.mark.parametrize("name", ["hot", "cold"])
def test_an_infeasible_search_names_a_limit_that_would_serve(name):
    key = f"{name}__allowed_pressure_drop"
    message = refusal(DESIGN, **{key: 20})
    assert message.startswith(f"{name}.allowed_pressure_drop: ")
    ((named, limit),) = re.findall(r"(\w+)\.allowed_pressure_drop to about ([\d.]+ k?Pa)", message)
    assert named == name
    assert results(DESIGN, **{key: limit})["overdesign"] >= 0.1


PENTANE = {"fluid": "n-pentane", "saturation_temperature": "323 K", "mass_flow": 2, **LIMIT}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"shell_diameters": 0.15, "shells": 1}, "larger shell_diameters"),
        ({"shell_diameters": 0.02}, "no tubes and baffles fit"),
        ({"cold__outlet_temperature": "345 K", "shells": 1}, "give shells: 2"),
        ({"cold__outlet_temperature": "360 K"}, "cross"),
        ({"hot__allowed_pressure_drop": None}, "hot.allowed_pressure_drop: this is missing"),
        ({"hot__outlet_temperature": None}, "too little is known"),
        ({"tubes__passes": 3}, "1, 2, 4, 6 or 8"),
        ({"hot": STEAM | LIMIT, "cold": PENTANE, "tubes__side": "hot"}, "critical flux"),
    ],
)
def test_refusal(changes, words):
    assert words in refusal(DESIGN, **changes)


def test_a_search_shows_progress():
    steps = []
    token = watcher.set(lambda task, done, total: steps.append((done, total)))
    try:
        solve(DESIGN)
    finally:
        watcher.reset(token)
    assert len(steps) > 5 and all(0 <= done < total for done, total in steps)


def test_a_swept_value_reaches_the_winners_case():

    sweep = {"hot.inlet_temperature": ["80 degC", "90 degC"]}
    case = json.dumps(varied(DESIGN, **NARROW) | {"sweep": sweep})
    found = json.loads(invoke("run", "-", "--json", stdin=case).stdout.splitlines()[1])["results"]
    assert heatcalc.solve(tree(found["case"])).results["duty"] == approx(found["duty"])


def test_the_written_case_needs_none_of_the_parameters():
    settings = {
        "parameters": {"m": "2.75 kg/s", "T": "200 degC"},
        "hot.mass_flow": "= 2 * m",
        "hot.inlet_temperature": "= T",
    }
    design = heatcalc.solve(ROOT / "cases" / "exchanger" / "design.yaml", set=settings)
    written = tree(design.results["case"])
    assert (written["hot"]["mass_flow"], written["hot"]["inlet_temperature"]) == (
        "5.5 kg/s",
        "473.15 K",
    )
