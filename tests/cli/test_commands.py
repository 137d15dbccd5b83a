import csv
import io
import json

import jsonschema
import pytest

import heatcalc
from tests.pipe import HEAT_RATE, PIPE, H
from tests.support import invoke

INVALID = PIPE.replace("50 mm", "50 kg")
UNSOLVABLE = PIPE.replace("wall_temperature: 70 degC", "heat_flux: -1 GW/m2")
WARNED = PIPE.replace("1.2 m/s", "1 mm/s")


def records(run):
    return [json.loads(line) for line in run.stdout.splitlines()]


def rows(run):
    return list(csv.DictReader(io.StringIO(run.stdout)))


def test_the_public_api_is_small():
    assert heatcalc.__all__ == ["CaseError", "Result", "SolveError", "run", "solve", "sweep"]


def test_json_record():
    (record,) = records(invoke("convection", "-", "--json", stdin=PIPE))
    assert record["results"]["h"] == pytest.approx(H)
    assert record["properties"]["fluid"]["temperature"] == 323.15
    assert record["units"]["h"] == "W/(m^2*K)"
    assert record["methods"][0].keys() >= {"name", "regime", "formula", "source", "in_range"}
    identity = {"format": 1, "source": "<stdin>", "title": "Test pipe", "kind": "convection"}
    assert record.items() >= (identity | {"type": "pipe", "status": "ok", "warnings": []}).items()
    assert record["profiles"] == {}


def test_a_failure_is_a_record_and_a_message():
    run = invoke("run", "-", "--json", stdin=INVALID)
    (error,) = records(run)[0]["errors"]
    assert (error["key"], error["line"]) == ("diameter", 5)
    assert run.stderr == f"<stdin>:5: {error['message']}\n"


@pytest.mark.parametrize(
    ("cases", "flags", "status"),
    [
        ([PIPE, WARNED], [], 0),
        ([PIPE], ["--strict"], 0),
        ([PIPE, WARNED], ["--strict"], 3),
        ([WARNED, UNSOLVABLE, PIPE], ["--strict"], 1),
        ([INVALID, UNSOLVABLE, WARNED], ["--strict"], 2),
    ],
)
def test_exit_status_and_that_a_batch_goes_on(cases, flags, status):
    run = invoke("run", "-", "--json", *flags, stdin="---\n".join(cases))
    assert (run.exit_code, len(records(run))) == (status, len(cases))


@pytest.mark.parametrize(
    "arguments",
    [["run"], ["run", "absent.yaml"], ["run", "-", "--set", "x"], ["run", "-", "--plot", "a.gif"]],
)
def test_an_invalid_command_line(arguments):
    run = invoke(*arguments, stdin=PIPE)
    assert (run.exit_code, run.stdout) == (2, "")


def test_a_folder_skips_other_kinds_but_a_named_file_does_not(tmp_path):
    (tmp_path / "a.yaml").write_text(PIPE.replace("kind: convection\n", ""))
    (tmp_path / "b.yaml").write_text("kind: fin\ntype: pin\n")
    run = invoke("convection", tmp_path, "--json")
    assert (run.exit_code, len(records(run))) == (0, 1)
    assert "Skipped 1 case" in run.stderr
    assert "heatcalc fin" in invoke("convection", tmp_path / "b.yaml").stderr
    assert "kind: this is missing" in invoke("run", tmp_path / "a.yaml").stderr


def test_set_changes_adds_and_removes():
    settings = ["Velocity=", "mass_flow=2 kg/s", "fluid.viscosity={0 C: 1 cP, 100 C: 1 cP}"]
    run = invoke("run", "-", "--json", *(f"--set={text}" for text in settings), stdin=PIPE)
    assert records(run)[0]["numbers"]["Re"] == pytest.approx(4 * 2 / (3.14159265 * 0.05 * 1e-3))


@pytest.mark.parametrize(
    ("units", "words"),
    [
        ("metric", ["2021 W/(m²·K)", "50.00 °C", "63.50 kW"]),
        ("si", ["323.1 K", "63500 W"]),
        ("us", ["355.9 Btu/(h·ft²·°F)", "122.0 °F"]),
    ],
)
def test_table(units, words):
    assert (round(H), round(HEAT_RATE, -1), round(H / 5.678263, 1)) == (2021, 63500, 355.9)
    table = invoke("run", "-", "--units", units, stdin=PIPE).stdout
    assert all(word in table for word in words)
    order = [table.index(word) for word in (" h ", "Dimensionless", "Properties", "Method")]
    assert order == sorted(order)


def test_csv_has_the_columns_of_every_case():
    later = PIPE + "coil_diameter: 1 m\n"
    first, failed, last = rows(
        invoke("run", "-", "--format", "csv", stdin="---\n".join([PIPE, INVALID, later]))
    )
    assert float(first["h [W/(m^2*K)]"]) == pytest.approx(H)
    assert (first["De"], failed["status"], failed["De"]) == ("", "error", "")
    assert float(last["De"]) == pytest.approx(float(last["Re"]) * 0.05**0.5)


@pytest.mark.parametrize("title", ["=1+1", "+1", "-1", "@SUM(A1)", '=A1,"x";=2'])
def test_a_title_is_no_formula(title):
    (row,) = rows(invoke("run", "-", "--format=csv", f"--set=title={title}", stdin=PIPE))
    assert row["title"] == f"'{title}"


@pytest.mark.parametrize("copies", [1, 2])
def test_text_cannot_steer_a_terminal(copies):
    case = PIPE.replace("Test pipe", '"[red]a\\e[2J\\u202e"')
    run = invoke("run", "-", stdin="---\n".join([case] * copies + [case + '"\\e[1m": 1\n']))
    assert "[red]a\\x1b[2J\\u202e" in run.stdout
    assert "\x1b" not in run.stdout + run.stderr


def test_output_takes_its_format_from_its_name_and_keeps_its_mode(tmp_path):
    target = tmp_path / "out.json"
    target.write_text("old")
    target.chmod(0o600)
    assert invoke("run", "-", "-o", target, stdin=PIPE).stdout == ""
    assert json.loads(target.read_text())["results"]["h"] == pytest.approx(H)
    assert (target.stat().st_mode & 0o777, list(tmp_path.iterdir())) == (0o600, [target])


def test_output_survives_a_failed_run(tmp_path):
    (tmp_path / "out.json").write_text("old")
    run = invoke("run", "-", "-o", tmp_path / "out.json", stdin=INVALID)
    assert (run.exit_code, (tmp_path / "out.json").read_text()) == (2, "old")
    assert "unchanged" in run.stderr


@pytest.mark.parametrize("name", ["case.yaml", "link.txt", "runs.csv"])
def test_output_never_overwrites_an_input(tmp_path, name):
    (tmp_path / "case.yaml").write_text(PIPE + "sweep: {table: runs.csv}\n")
    (tmp_path / "runs.csv").write_text("velocity\n1\n")
    (tmp_path / "link.txt").symlink_to(tmp_path / "case.yaml")
    before = {path: path.read_text() for path in tmp_path.iterdir()}
    run = invoke("run", tmp_path, "--json", "-o", tmp_path / name)
    assert run.exit_code == 2
    assert "one of the inputs" in run.stderr
    assert {path: path.read_text() for path in tmp_path.iterdir()} == before


def test_new_lists_types_and_suggests():
    assert "free-vertical-plate" in invoke("new", "convection").stdout
    run = invoke("new", "convection", "pype")
    assert (run.exit_code, "Did you mean pipe" in run.stderr) == (2, True)


def test_methods():
    assert "0.023 Re^0.8 Pr^0.4" in invoke("methods", "convection", "pipe").stdout
    listed = records(invoke("methods", "--json"))
    assert all(method["formula"] and method["source"] for method in listed)
    assert max(map(len, invoke("methods").stdout.splitlines())) <= 80


def test_the_schema_is_one():
    schema = json.loads(invoke("schema").stdout)
    assert jsonschema.validators.validator_for(schema, None) is jsonschema.Draft202012Validator
    validator = jsonschema.Draft202012Validator(schema)
    assert validator.is_valid({"type": "pipe", "solve": {"for": "velocity"}})
    assert not validator.is_valid({"kind": "convection", "type": "pipe", "method": "none"})


def test_props():
    # IAPWS, at 25 °C and 0.1 MPa.
    (record,) = records(invoke("props", "water", "25C", "1bar", "--json"))
    assert record["properties"]["density"] == pytest.approx(997.05, abs=0.01)
    assert record["properties"]["viscosity"] == pytest.approx(890.02e-6, rel=1e-4)
    assert "ethylene-glycol" in invoke("props", "--list", "glycol").stdout
    assert "Did you mean Water" in invoke("props", "watr").stderr
