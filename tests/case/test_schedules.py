"""Values that vary in time, in every body that takes them."""

import json
from math import exp, pi

import pytest
from pytest import approx

import heatcalc
from tests.support import codes, invoke, refusal, solve

SOLID = {"conductivity": 1e5, "density": 1000, "specific_heat": 1000}
START = {"kind": "transient", "initial_temperature": "300 K", "time": 100}
SLAB = {"thickness": 0.01, **SOLID}
# Each holds 10 kJ/K, and takes heat_rate under the given key.
BODIES = {
    "lumped": lambda load: {
        "type": "lumped",
        "shape": "plate",
        "area": 1,
        **SLAB,
        "heat_rate": load,
    },
    "plate": lambda load: {"type": "plate", "area": 1, **SLAB, "heat_rate": load},
    "sphere": lambda load: {
        "type": "sphere",
        "diameter": (0.06 / pi) ** (1 / 3),
        **SOLID,
        "heat_rate": load,
    },
    "layered": lambda load: {
        "type": "layered",
        "area": 1,
        "layers": [SLAB],
        "outside": {"heat_rate": load},
    },
    "network": lambda load: {
        "kind": "network",
        "type": "transient",
        "nodes": {"a": {"heat_capacity": 1e4, "heat_rate": load}},
    },
}
# Each with the energy that it gives in 100 s.
LOADS = {
    "table": ({"0 s": 0, "50 s": 200, "60 s": 0}, 6000),
    "sine": ({"mean": 100, "amplitude": 50, "period": 200}, 10_000 + 10_000 / pi),
    "pulses": ({"high": 500, "low": 10, "duration": 2, "period": 25, "delay": 1}, 4920),
    "one pulse": ({"high": "1 MW", "duration": "10 ms", "delay": 40}, 10_000),
}


def heat_of(result):
    return result.results.get("heat", result.results.get("stored_energy"))


@pytest.mark.parametrize("body", BODIES)
@pytest.mark.parametrize("load", LOADS)
def test_every_form_brings_its_energy_to_every_body(body, load):
    schedule, energy = LOADS[load]
    assert heat_of(solve(START | BODIES[body](schedule))) == approx(energy, rel=1e-5)


def test_a_layer_s_source_may_pulse():
    layer = SLAB | {"heat_generation": {"high": 1e5, "duration": 1, "period": 10}}
    assert heat_of(solve(START, type="layered", area=1, layers=[layer])) == approx(10_000, rel=1e-6)


def test_a_lumped_body_on_a_duty_cycle():
    case = START | {"type": "lumped", "area": 1, "mass": 1, "specific_heat": 100, "h": 1}
    case |= {
        "fluid_temperature": "300 K",
        "generated_heat_rate": {"high": 50, "duration": 30, "period": 100},
    }
    peak = 50 * (1 - exp(-0.3)) / (1 - exp(-1))
    assert solve(case, time=2030).results["temperature"] == approx(300 + peak, abs=1e-5)
    first = 300 + 50 * (1 - exp(-0.3))
    second = f"{300 + 50 - (50 - (first - 300) * exp(-0.7)) * exp(-0.2)} K"
    assert solve(case, time=None, until={"temperature": second}).results["time"] == approx(120)
    assert "rises no higher" in refusal(case, time=None, until={"temperature": "330 K"})


@pytest.mark.parametrize(
    ("schedule", "words"),
    [
        ({"high": 5, "duration": 20, "period": 10}, "heat_rate.duration: this is longer"),
        ({"high": 5, "duraton": 20}, "Did you mean duration"),
        ({"on": 5, "off": 2}, "this is no schedule"),
        ([1, 2], "or a schedule"),
    ],
)
def test_a_bad_schedule(schedule, words):
    assert words in refusal(START | BODIES["lumped"](schedule))


def test_a_swing_keeps_to_its_key_s_bounds_and_a_temperature_needs_its_low():
    case = START | BODIES["plate"](None) | {"fluid_temperature": "300 K"}
    assert "must stay at least 0" in refusal(case, h={"mean": 5, "amplitude": 6, "period": 9})
    assert "low: this is missing" in refusal(
        case, h=5, fluid_temperature={"high": "400 K", "duration": 1}
    )


def test_an_exact_solution_refuses_a_schedule():
    case = START | {"type": "bar", "width": 1, "height": 1, **SOLID}
    assert "needs this to be constant" in refusal(case, heat_flux=LOADS["sine"][0], method="series")


def from_file(folder, text, **keys):
    (folder / "load.csv").write_text(text, encoding="utf-8")
    case = START | BODIES["network"]({"file": "load.csv", "column": "load", **keys})
    (folder / "case.json").write_text(json.dumps(case))
    return heatcalc.solve(folder / "case.json")


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("time [s],load [W]\n0,0\n50,200\n100,0\n", {}),
        ("A logger\n\nseconds;other;Load (kW)\n0;1;0\n50;1;0,2\n100;1;0\n", {}),
        ("load\n0\n0.2\n0\n", {"step": "50 s", "unit": "kW"}),
        (
            "when,load\n,W\n2025-01-31 23:59:10,0\n2025-02-01 00:00,200\n2025-02-01T00:00:50,0\n",
            {"time": "when"},
        ),
    ],
)
def test_a_column_of_a_file_beside_the_case(tmp_path, text, keys):
    result = from_file(tmp_path, text, **keys)
    assert (heat_of(result), result.warnings) == (approx(10_000), [])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("time [s],load\n0,1\n", "load.csv:2: load: this has no unit"),
        ("time,load [W]\n0,1\n", "load.csv:2: time: this has no unit"),
        ("time [s],load [W]\n0,1\n5,\n", "load.csv:3: load: this cell is empty"),
        ("time [s],load [W]\n5,1\n5,2\n", "load.csv:3: time: this is no later"),
        ("time [s],load [W]\n0,1,5\n", "more cells than the header"),
        ("date,load [W]\n01/02/2025 10:00,1\n", "write every date as in"),
        ("time [s],lead [W]\n0,1\n", "Did you mean lead"),
        ("load [W]\n1\n", "no column of times"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(tmp_path, text, words):
    with pytest.raises(heatcalc.CaseError, match=words):
        from_file(tmp_path, text)


def test_running_past_the_end_of_a_file_warns(tmp_path):
    assert codes(from_file(tmp_path, "time [s],load [W]\n0,1\n10,2\n")) == {"out_of_range"}


def test_a_file_that_a_case_reads_is_not_overwritten(tmp_path):
    from_file(tmp_path, text := "time [s],load [W]\n0,1\n100,2\n")
    assert invoke("run", tmp_path / "case.json", "-o", tmp_path / "load.csv").exit_code == 2
    assert (tmp_path / "load.csv").read_text() == text
