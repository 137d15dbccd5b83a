import csv
import io
import json

import openpyxl
import pytest
from pytest import approx

from heatcalc.report.for_people import in_system
from tests.support import ROOT, codes, invoke, solve, tree

CASES = ROOT / "cases"
PIPE = CASES / "convection" / "pipe.yaml"
LAGGED = """
    kind: conduction
    type: pipe-wall
    inner_diameter: 100 mm
    layers: [{name: wool, thickness: 200 mm, conductivity: 0.02}]
    inside:
      fluid_temperature: 80 degC
      convection: {type: pipe, fluid: water, velocity: 0.3 m/s, method: liquid-metal}
    outside: {fluid_temperature: 20 degC, h: 10}
"""


def words(*arguments, **options):
    return " ".join(invoke("run", *arguments, **options).stdout.split())


@pytest.mark.parametrize(
    ("message", "system", "shown"),
    [
        ("from -40 to 100 °C.", "us", "from -40 to 212 °F."),
        ("at 20 °C and 2 bar", "si", "at 293.1 K and 200000 Pa"),
        ("a glide of 5 K at 0 °C", "us", "a glide of 9 °F at 32 °F"),
        ("3.048 m/s in 25.4 mm", "us", "10 ft/s in 1 in"),
        ("it passes 1 kW, by 2 means", "us", "it passes 3412 Btu/h, by 2 means"),
        ("'5 mm' or `gap: 2 mm`; R134a's 1 K/d", "us", "'5 mm' or `gap: 2 mm`; R134a's 1 K/d"),
        ("1 W/m, 1 W/(m^2*K)", "us", "1.04 Btu/(h·ft), 0.1761 Btu/(h·ft²·°F)"),
        ("after 36000 s at 5 bar, or 30 s", "metric", "after 10 h at 5 bar, or 30 s"),
        ("after 36000 s", "si", "after 36000 s"),
    ],
)
def test_messages_follow_the_units(message, system, shown):
    assert in_system(message, system) == shown


def test_warnings_follow_the_units_but_not_in_json():
    hot = (PIPE, "--set", "wall_temperature=120 degC", "--units", "us")
    assert "248 °F" in words(*hot)
    assert "120 °C" in json.loads(invoke("run", *hot, "--json").stdout)["warnings"][0]["message"]


def test_a_swept_input_keeps_its_unit_but_not_in_csv():
    swept = (PIPE, "--sweep", "diameter=1 in..2 in:2")
    assert " in W/(m²·K)" in words(*swept)
    assert " 2.000 " in words(*swept)
    assert "diameter [m]" in words(*swept, "--format=csv")


def test_long_times_are_in_hours_and_air_is_in_its_trade_units():
    assert "time 3.000 h" in words(CASES / "network" / "transient.yaml")
    cooler = (CASES / "exchanger" / "air-cooler.yaml", "--units", "us")
    results = json.loads(invoke("run", *cooler, "--json").stdout)["results"]
    shown = words(*cooler)
    assert f"psi {results['cold_pressure_drop'] / 249.089:.4f} inH2O" in shown
    assert f"{results['face_velocity'] / 0.00508:.1f} fpm" in shown
    assert f"air power {results['air_power'] / 745.7:.3f} hp" in shown
    assert "inH2O" not in words(*cooler, "--format=csv")


def test_a_film_that_holds_nothing_gets_a_note():
    result = solve(LAGGED)
    assert not result.warnings
    assert not result.parts["inside"].warnings
    assert any("liquid-metal" in note and "of the resistance" in note for note in result.notes)
    assert "out_of_range" in codes(
        solve(LAGGED, layers=[{"thickness": "1 mm", "conductivity": 50}])
    )


def test_the_film_that_holds_more_is_warned_of_first():
    outside = {"type": "cylinder", "fluid": "air", "velocity": "1e-5 m/s"}
    result = solve(
        LAGGED,
        layers=[{"thickness": "1 mm", "conductivity": 50}],
        inside=tree(LAGGED)["inside"]
        | {
            "convection": {
                "type": "pipe",
                "fluid": "water",
                "velocity": "0.02 m/s",
                "method": "dittus-boelter",
            }
        },
        outside={"fluid_temperature": "20 degC", "convection": outside, "emissivity": 0.9},
    )
    sides = [warning.message.partition(":")[0] for warning in result.warnings]
    assert sides == sorted(sides, reverse=True)
    assert set(sides) == {"inside", "outside"}


@pytest.mark.parametrize(("fluid", "warned"), [("R410A", False), ("R407C", True)])
def test_a_slight_glide_is_a_note(fluid, warned):
    case = {"kind": "condensation", "type": "horizontal-tube", "fluid": fluid, "diameter": "19 mm"}
    result = solve(case, saturation_temperature="40 degC", wall_temperature="30 degC")
    assert codes(result) == ({"zeotropic_blend"} if warned else set())
    assert any("glide of" in note for note in result.notes) != warned


def test_interfaces_and_plots_name_the_layers(tmp_path):
    picture = tmp_path / "plot.svg"
    shown = words(CASES / "conduction" / "timber-frame.yaml", "--plot", picture)
    assert "temperature at lining / frame" in shown
    assert picture.read_text("utf-8").count(">frame<") == 2
    invoke("run", CASES / "conduction" / "field-thermal-bridge.yaml", "--plot", picture)
    assert ">insulation<" in picture.read_text("utf-8")


def test_show_chooses_and_orders_the_results():
    shown = words(PIPE, "--show", "re,h")
    assert shown == "Cooling water (convection, pipe) Re 57000 h 8299 W/(m²·K)"
    header = next(
        csv.reader(io.StringIO(invoke("run", PIPE, "--show=Re,h", "--format=csv").stdout))
    )
    assert header[9:] == ["Re", "h [W/(m^2*K)]"]
    assert "pressure_drop" in invoke("run", PIPE, "--show=h", "--json").stdout
    item = words(
        "-", "--show", "temperatures.0,resistances.2.share", stdin=json.dumps(tree(LAGGED))
    )
    assert "°C" in item
    assert "%" in item


def test_show_says_when_no_case_has_a_result():
    run = invoke("run", PIPE, "--show", "presure_drop")
    assert (run.exit_code, "Did you mean pressure_drop" in run.stderr) == (2, True)


def test_a_summary_is_as_wide_as_the_terminal(monkeypatch):
    monkeypatch.setenv("COLUMNS", "170")
    lines = invoke("run", PIPE, "--sweep", "velocity=1 m/s,2 m/s").stdout.splitlines()
    assert 100 < max(map(len, lines)) <= 170


def test_a_sheet_opens_with_the_answer_and_has_no_backticks():
    sheet = invoke(
        "run",
        PIPE,
        "--set",
        "method={Nu: 0.02 * Re^0.8}",
        "--set",
        "wall_temperature=120 degC",
        "--format=html",
    ).stdout
    assert sheet.index("Answer</h2>") < sheet.index("may_boil") < sheet.index("Inputs</h2>")
    assert "valid" in sheet
    assert "`" not in sheet


def test_a_workbook(tmp_path):
    case = tree(LAGGED) | {"title": "=1+1\x07", "sweep": {"layers.0.thickness": ["0.1 m", "-1 m"]}}
    path, field = tmp_path / "out.xlsx", CASES / "conduction" / "field-plate.yaml"
    run = invoke("run", "-", field, "-o", path, stdin=json.dumps(case))
    assert run.exit_code == 2
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == ["results", "temperature", "temperature field"]
    headings, *rows = book["results"].values
    first, failed, _ = (dict(zip(headings, row, strict=False)) for row in rows)
    assert first["layers.0.thickness [m]"] == 0.1
    assert first["heat_rate_per_length [W/m]"] == approx(60 / (1.0986 / 0.12566 + 0.1061), rel=2e-3)
    assert (failed["status"], "thickness: must be" in failed["errors"]) == ("error", True)
    assert first["title"].startswith("=1+1")
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    assert next(book["temperature"].values) == ("case", "radius [m]", "temperature [degC]")
    assert invoke("run", PIPE, "--format", "xlsx").exit_code == 2
