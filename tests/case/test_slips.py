"""What people type in a hurry: read as they meant it, doubted, or refused."""

import io
import sys
import warnings

import pytest

from heatcalc.case.quantities import parse_quantity
from heatcalc.cli import console
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError
from tests.pipe import PIPE
from tests.support import codes, invoke, solve

FOOT = 0.3048
# Factors from NIST Special Publication 811, appendix B.
US_R_VALUE, BTU_INCH = 0.1761102, 0.1442279
WALL = """
    kind: conduction
    type: plane-wall
    layers: [{thickness: 50 mm, conductivity: 0.04}]
    inside: {surface_temperature: 180 degC}
    outside: {fluid_temperature: 20 degC, h: 10}
"""


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("360 Kg/hr", d.MASS_FLOW, 0.1),
        ("360 KG/HR", d.MASS_FLOW, 0.1),
        ("1000 KCAL/HR", d.POWER, 1163),
        ("1000 Kcal/hr", d.POWER, 1163),
        ("100 KCAL/HR-M2-C", d.COEFFICIENT, 116.3),
        ("1 Btu/hr-ft2-F/in", d.CONDUCTIVITY, BTU_INCH),
        ("1 Btu/hr/ft2/°F/inch", d.CONDUCTIVITY, BTU_INCH),
        ("1 Btu-in/hr-ft2-F", d.CONDUCTIVITY, BTU_INCH),
        ("2 W/K/m", d.CONDUCTIVITY, 2),
        ("R-13", d.AREA_RESISTANCE, 13 * US_R_VALUE),
        ("R19", d.AREA_RESISTANCE, 19 * US_R_VALUE),
        ("r-5", d.AREA_RESISTANCE, 5 * US_R_VALUE),
        ("RSI 2.3", d.AREA_RESISTANCE, 2.3),
        ("3.6 kft3/h", d.VOLUME_FLOW, FOOT**3),
        ("1 kft²", d.AREA, 1000 * FOOT**2),
        ("1 kW/kft2", d.HEAT_FLUX, FOOT**-2),
        ("2 kft", d.LENGTH, 2000 * FOOT),
        ("1 mm3", d.VOLUME, 1e-9),
    ],
)
def test_data_sheet_spellings(text, dimension, value):
    assert parse_quantity(text, dimension) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "dimension", "words"),
    [
        ("R2.5", d.AREA_RESISTANCE, "US or a metric"),
        ("1 MMft3/d", d.VOLUME_FLOW, "thousands or millions"),
        ("1 Mft3/h", d.VOLUME_FLOW, "thousands or millions"),
        ("1 km3/h", d.VOLUME_FLOW, "thousands or millions"),
        ("R-13", d.LENGTH, "not a number"),
    ],
)
def test_labels_with_two_meanings_are_refused(text, dimension, words):
    with pytest.raises(CaseError, match=words):
        parse_quantity(text, dimension)


def test_a_bare_number_of_unusual_size_is_named_and_doubted():
    (warning,) = solve(WALL.replace("50 mm", "50")).warnings
    assert warning.code == "unusual_size"
    assert warning.message.startswith("layers.0.thickness has no unit, so it was read as 50 m")


@pytest.mark.parametrize("thickness", ["0.05", "50 m", "50 mm"])
def test_a_usual_size_or_a_typed_unit_is_not_doubted(thickness):
    assert not solve(WALL.replace("50 mm", thickness)).warnings


@pytest.mark.parametrize(
    "change",
    [
        {"diameter": 25},
        {"roughness": 0.045, "diameter": "1 m"},
        {"fluid": "air", "pressure": 101.3},
        {"fluid": {"name": "water", "kinematic_viscosity": {"0 degC": 1.8, "100 degC": 0.3}}},
    ],
)
def test_other_keys_in_the_wrong_unit(change):
    assert "unusual_size" in codes(solve(PIPE, **change))


@pytest.mark.parametrize(
    ("sweep", "doubted"),
    [
        ("layers.0.thickness=0.05,50,0.1", [False, True, False]),
        ("layers.0.thickness=10..50:2", [True, True]),
        ("layers.0.thickness=10mm..50mm:2", [False, False]),
        ("outside.h=5,10", [True, True]),
    ],
)
def test_sweeps_doubt_the_points_that_have_the_slip(sweep, doubted):
    run = invoke("run", "-", "--json", "--sweep", sweep, stdin=WALL.replace("50 mm", "50"))
    assert ["unusual_size" in line for line in run.stdout.splitlines()] == doubted


@pytest.mark.parametrize("name", ["out.pdf", "out.XLS", "out.png", "out.yaml"])
def test_a_suffix_that_promises_another_format_is_refused(tmp_path, name):
    run = invoke("run", "-", "-o", tmp_path / name, stdin=PIPE)
    assert run.exit_code == 2
    assert "-o does not write" in run.stderr
    assert not list(tmp_path.iterdir())


def test_a_named_format_is_written_under_any_name(tmp_path):
    invoke("run", "-", "--format", "csv", "-o", tmp_path / "out.xls", stdin=PIPE)
    assert (tmp_path / "out.xls").read_text().startswith("source,")


def test_wildcards_are_expanded(tmp_path):
    folder = tmp_path / "[draft]"
    folder.mkdir()
    for name in ("a.yaml", "b.yaml", "c.txt"):
        (folder / name).write_text(PIPE)
    assert len(invoke("run", folder / "*.yaml", "--json").stdout.splitlines()) == 2
    assert invoke("run", folder / "*.yml").exit_code == 2


def test_the_old_windows_console_gets_no_colour(monkeypatch):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    for name in ("NO_COLOR", "TERM", "TERM_PROGRAM", "WT_SESSION", "ANSICON"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(sys, "platform", "win32")
    assert not console.has_colour(terminal)
    monkeypatch.setenv("WT_SESSION", "1")
    assert console.has_colour(terminal)


def test_a_transient_leaves_its_host_s_warning_filters_alone(monkeypatch):
    case = """
        kind: transient
        type: lumped
        mass: 1 kg
        specific_heat: 400
        area: 0.1
        initial_temperature: 500 degC
        fluid_temperature: 20 degC
        h: 10
        emissivity: 0.8
        time: 100 s
    """
    expected = solve(case).results  # and scipy is imported
    monkeypatch.delattr(warnings, "catch_warnings")
    try:
        assert solve(case).results == expected
    finally:
        monkeypatch.undo()
