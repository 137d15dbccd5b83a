import csv
import io
import json

import numpy as np
import openpyxl
import pytest
from pytest import approx

import heatcalc
from tests.support import codes, invoke

WALL = """\
kind: conduction
type: plane-wall
layers: [{thickness: 100 mm, conductivity: 0.5 W/mK}]
inside: {surface_temperature: 100 degC}
outside: {surface_temperature: 0 degC}
sweep: {table: runs.csv}
"""  # 5 W/(m² K)
RUNS = (
    "inside.surface_temperature [degC];measured heat_flux [kW/m2]\n20;0,1\n40;0,25\n60;0,2\n80;\n"
)
PIPE = """\
kind: convection
type: pipe
fluid: {density: 1000, viscosity: 1e-3, conductivity: 0.6, specific_heat: 4200}
diameter: 20 mm
fluid_temperature: 20 degC
sweep: {table: runs.csv}
"""
SPEEDS = (0.6, 1, 1.5, 2, 3, 4)


@pytest.fixture
def case(tmp_path):
    def write(text, runs):
        (tmp_path / "runs.csv").write_text(runs, encoding="utf-8")
        (tmp_path / "case.yaml").write_text(text, encoding="utf-8")
        return tmp_path / "case.yaml"

    return write


def pipe_runs(speeds=SPEEDS, noise=(0,) * 6):
    rows = (
        f"{v},{30 * 0.023 * (2e4 * v) ** 0.8 * 7**0.4 * (1 + e)}\n"
        for v, e in zip(speeds, noise, strict=True)
    )
    return "velocity [m/s],measured h [W/m2K]\n" + "".join(rows)


def test_each_record_has_its_ratio(case):
    run = invoke("run", case(WALL, RUNS), "--json")
    records = [json.loads(line) for line in run.stdout.splitlines()]
    assert records[1]["measured"] == {"heat_flux": {"value": approx(250), "ratio": approx(0.8)}}
    assert "measured" not in records[3]
    assert not any(record["warnings"] for record in records)
    assert "23.3 %" in run.stderr
    rows = list(csv.DictReader(io.StringIO(invoke("run", case(WALL, RUNS), "--format=csv").stdout)))
    assert float(rows[2]["measured.heat_flux.ratio"]) == approx(1.5)


@pytest.mark.parametrize("form", ["table", "markdown", "html"])
def test_the_summary(case, form):
    # The misses are 0, −20 and +50 %.
    printed = invoke("run", case(WALL, RUNS), "--format", form).stdout
    assert printed.index("10.0 %") < printed.index("23.3 %") < printed.index("67 %")


def test_temperatures_miss_by_kelvins(case):
    runs = "measured surface_temperature_inside [degF]\n213.8\n206.6\n"
    assert "1.0 K  2.0 K" in invoke("run", case(WALL, runs)).stdout


@pytest.mark.parametrize(
    ("heading", "words"),
    [("measured heat_flx [W/m2]", "Did you mean heat_flux"), ("measured U [kg]", "not a unit")],
)
def test_a_wrong_column(case, heading, words):
    run = invoke("run", case(WALL, f"{heading}\n1\n"))
    assert (run.exit_code, words in run.stderr) == (2, True)


def test_compare_ranks_first_the_method_that_made_the_data(case, tmp_path):
    path, picture = case(PIPE, pipe_runs()), tmp_path / "parity.svg"
    printed = invoke("run", path, "--compare", "--plot", picture).stdout
    ranking = printed.partition("best first")[2].partition("range\n")[2].splitlines()
    assert ranking[0].split()[0] in ("dittus-boelter", "mcadams")
    assert ranking[0].split()[1:6] == ["6", "0.0", "%", "0.0", "%"]
    assert all(word in picture.read_text("utf-8") for word in ("measured h", "computed h", "±30 %"))


def test_a_fit_matches_linear_least_squares(case):
    # The relative misses are k x − 1, which is linear in k.
    x = np.array([200 / 100, 400 / 250, 600 / 200])
    k = x.sum() / (x @ x)
    deviation = np.sqrt(((k * x - 1) ** 2).sum() / 2 / (x @ x))
    results = list(heatcalc.run(case(WALL + "fit: {for: layers.0.conductivity}", RUNS)))
    for result in results:
        assert result.to_dict()["fitted"]["layers.0.conductivity"] == {
            "value": approx(k),
            "uncertainty": approx(deviation, rel=1e-5),
            "unit": "W/(m*K)",
        }
    assert results[3].results["heat_flux"] == approx(800 * k)


OWN = "parameters: {C: 0.1, n: 0.6, m: 0.4}\nmethod: {Nu: C * Re^n * Pr^m}\n"


def test_a_fit_recovers_a_correlation(case):
    text = PIPE + OWN + "fit: {for: [parameters.C, parameters.n]}"
    first = next(heatcalc.run(case(text, pipe_runs())))
    assert [each.found.value for each in first.fitted] == approx([0.023, 0.8], rel=1e-6)
    assert not first.warnings
    noisy = pipe_runs(noise=(0.02, -0.02, 0.01, -0.01, 0.02, -0.02))
    assert not next(heatcalc.run(case(text, noisy))).warnings


@pytest.mark.parametrize(
    ("names", "runs"),
    [
        ("[parameters.C, parameters.m]", pipe_runs()),  # Pr is the same in every run
        ("[parameters.C, parameters.n]", pipe_runs((1, 1.01) * 3, (0.03, 0, -0.03) * 2)),
        ("[roughness]", pipe_runs()),
    ],
)
def test_what_the_data_cannot_tell(case, names, runs):
    first = next(heatcalc.run(case(f"{PIPE}{OWN}roughness: 0.01 mm\nfit: {{for: {names}}}", runs)))
    assert "indistinguishable" in codes(first)


def test_a_bad_run_fails_alone(case):
    text = WALL + "fit: {for: layers.0.conductivity}"
    results = list(heatcalc.run(case(text, RUNS + "hot;1\n-300;1\n")))
    assert [result.status for result in results] == ["ok"] * 4 + ["error"] * 2


def test_a_fit_needs_measurements(case):
    (result,) = heatcalc.run(
        case(WALL + "fit: {for: area}", "outside.surface_temperature [K]\n280\n")
    )
    assert "measured" in str(result.error)


def workbook(path, *rows):
    book = openpyxl.Workbook()
    book.active.append(["Notes on the rig"])
    sheet = book.create_sheet("runs")
    for row in rows:
        sheet.append(row)
    return book, sheet, path / "runs.xlsx"


def test_a_table_may_be_a_workbook(case, tmp_path):
    headings = ["run", "layers.0.thickness [mm]", "outside.emissivity [%]", "measured U"]
    book, sheet, path = workbook(tmp_path, ["Rig 2"], [], headings, ["a, b", 1.234, 0.85, 5])
    sheet["C4"].number_format = "0%"
    book.save(path)
    text = WALL.replace("runs.csv", "runs.xlsx").replace(
        "surface_temperature: 0 degC", "h: 5, fluid_temperature: 0 degC"
    )
    (result,) = heatcalc.run(case(text, ""))
    assert [each.value for each in result.inputs] == ["a, b", approx(0.001234), approx(0.85)]


def test_a_workbook_that_cannot_be_read(case, tmp_path):
    book, _, path = workbook(tmp_path, ["area [m2]"], ["=1+1"])
    book.save(path)
    assert "A2 has a formula with no value" in invoke("run", case(WALL, ""), "--sweep", path).stderr
    path.write_bytes(path.read_bytes()[:900])
    assert "cannot be read as a workbook" in invoke("run", case(WALL, ""), "--sweep", path).stderr


FOULED = WALL.replace(
    "surface_temperature: 0 degC", "h: 1000, fluid_temperature: 0 degC, FOULING"
).replace("100 mm", "0.1 mm")


@pytest.mark.parametrize(
    ("given", "path"),
    [
        ("", "outside.fouling"),
        ("fouling: 0", "outside.fouling"),
        ("fouling: = R", "parameters.R"),
        ("fouling: = 1 * R", "parameters.R"),
    ],
)
def test_a_fit_needs_no_good_first_guess(case, given, path):
    # 1/U = 2e-4 + 1e-3 + R. Misses of ±1 % leave an uncertainty of 1 % of 1/U.
    text = FOULED.replace("FOULING", given) + f"parameters: {{R: 0}}\nfit: {{for: {path}}}"
    first = next(heatcalc.run(case(text, f"measured U\n{1.01 / 1.4e-3}\n{0.99 / 1.4e-3}\n")))
    assert (first.fitted[0].found.value, first.warnings) == (approx(2e-4, rel=3e-3), [])
    assert first.fitted[0].uncertainty == approx(1.4e-5, rel=2e-3)


def test_a_fit_that_wants_a_negative_fouling_says_so(case):
    text = FOULED.replace("FOULING", "") + "fit: {for: outside.fouling}"
    assert codes(next(heatcalc.run(case(text, "measured U\n900\n910\n")))) == {"at_limit"}
