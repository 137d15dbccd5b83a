import re

import pytest

from heatcalc.core.names import misspelt
from heatcalc.solvers.jobs import JOBS, find_job
from heatcalc.solvers.registry import load_type
from tests.support import invoke, refusal, solve, tree


def example(kind, name, **changes):
    return tree(load_type(kind, name).example) | {"kind": kind, "type": name} | changes


@pytest.mark.parametrize(
    ("case", "line"),
    [
        (
            example("fin", "pin", material=None, conductivity=None, k="398 W/mK"),
            "conductivity: 398 W/mK",
        ),
        (example("convection", "sphere", diameter=None, radius="12.5 mm"), "diameter: 25 mm"),
        (example("convection", "cylinder", velocity=None, wind_speed="5 m/s"), "velocity: 5 m/s"),
        (
            example("transient", "sphere", time=None, until=None, target_temperature="T"),
            "until: {center_temperature: T}",
        ),
        (
            example("transient", "lumped", time=None, until=None, target_temperature="T"),
            "until: {temperature: T}",
        ),
    ],
)
def test_a_trade_word_gets_the_line_to_write_and_no_other_error(case, line):
    assert re.fullmatch(rf"\w+: unknown key. Write `{re.escape(line)}`.", refusal(case))


def test_the_line_that_is_offered_runs():
    case = example(
        "transient",
        "sphere",
        time=None,
        until=None,
        initial_temperature="90 degC",
        fluid_temperature="10 degC",
    )
    line = re.search("`(.*)`", refusal(case, target_temperature="50 degC"))[1]
    assert solve(case | tree(line)).results["center_temperature"] == pytest.approx(323.15, abs=0.01)


def test_a_bare_r_value_is_not_taken_for_si():
    message = refusal(example("conduction", "plane-wall", layers=[{"R": "13"}]))
    assert "`resistance: 13 h*ft2*F/Btu` or `resistance: 13 m2K/W`" in message


def test_a_key_of_a_block_is_sent_there():
    assert "`plates: {length: 1 m}`" in refusal(example("exchanger", "plate", plate_length="1 m"))


@pytest.mark.parametrize(
    ("typed", "name", "is_offered"),
    [
        ("diamter", "diameter", True),
        ("lenght", "length", True),
        ("wall_temp", "wall_temperature", True),
        ("temperature_inlet", "inlet_temperature", True),
        ("massflow", "mass_flow", True),
        ("target_temperature", "source_temperature", False),
        ("outer_diameter", "inner_diameter", False),
        ("outlet_temperature", "inlet_temperature", False),
        ("mass_flux", "mass_flow", False),
        ("thermal_resistance", "surface_resistance", False),
        ("viscosity", "velocity", False),
        ("conductance", "conductivity", False),
        ("k", "h", False),
    ],
)
def test_only_a_slip_is_offered(typed, name, is_offered):
    assert misspelt(typed, [name]) == [name] * is_offered


def test_every_job_finds_its_own_type():
    for found, names in JOBS.items():
        assert {find_job(name) for name in names.split(", ")} == {found}


@pytest.mark.parametrize(
    ("job", "name"),
    [
        ("heat sink", "heat-sink"),
        ("aluminium Heatsinks", "heat-sink"),
        ("plate heat exchanger", "plate"),
        ("shell and tube heat exchanger", "shell-and-tube"),
        ("boiling curve", "pool"),
        ("fin heat sink", "heat-sink"),
    ],
)
def test_new_finds_a_job(job, name):
    assert f"\ntype: {name}\n" in invoke("new", *job.split()).stdout


@pytest.mark.parametrize(
    ("job", "words"), [("cylinder", "new transient cylinder"), ("heat snik", "heat sink")]
)
def test_new_asks_when_it_cannot_tell(job, words):
    run = invoke("new", job)
    assert (run.exit_code, words in run.stderr) == (2, True)


def test_a_job_as_a_type_and_a_key_of_another_type_are_sent_there():
    assert "`kind: conduction` and `type: pipeline`" in refusal(
        {"kind": "fin", "type": "steam line"}
    )
    assert "`type: heat-sink`" in refusal(example("fin", "pin", base_thickness="5 mm"))
