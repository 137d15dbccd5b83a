import math
from xml.etree import ElementTree

import matplotlib
import pytest

from heatcalc.core.dimensions import LENGTH, SMALL_LENGTH
from heatcalc.core.errors import CaseError, SolveError
from heatcalc.core.findings import Alternative, Comparison, Input
from heatcalc.core.result import Profile
from heatcalc.core.working import Notice
from heatcalc.report.plots import MAX_PANELS, Plotter
from heatcalc.report.plots.drawing import figure_of
from tests.report.made_up import METHOD, made_up, point
from tests.support import CASES, invoke

COOLING = {"temperature": Profile({"position": [0.0, 0.3048], "temperature": [373.15, 273.15]})}


def plotter_of(results, units="metric"):
    plotter = Plotter(units)
    for result in results:
        plotter.add(result)
    return plotter


def drawn(*results, units="metric"):
    return figure_of(plotter_of(results, units).panels()).axes


def svg_texts(*results):
    root = ElementTree.fromstring(plotter_of(results).picture("svg"))
    return [element.text for element in root.findall(".//{*}text")]


def legend(axes):
    return [text.get_text() for text in axes.get_legend().get_texts()]


def xy(line):
    return list(line.get_xdata()), list(line.get_ydata())


@pytest.mark.parametrize(
    ("units", "labels", "xs", "ys"),
    [
        ("metric", ("position [mm]", "temperature [°C]"), [0, 304.8], [100, 0]),
        ("si", ("position [m]", "temperature [K]"), [0, 0.3048], [373.15, 273.15]),
        ("us", ("position [ft]", "temperature [°F]"), [0, 1], [212, 32]),
    ],
)
def test_values_are_in_the_units_of_their_axes(units, labels, xs, ys):
    (axes,) = drawn(made_up(profiles=COOLING), units=units)
    assert (axes.get_xlabel(), axes.get_ylabel()) == labels
    assert xy(axes.lines[0]) == (pytest.approx(xs), pytest.approx(ys))


def test_each_dimension_has_its_own_axes_and_words_have_none():
    columns = {
        "position": [0.0, 2.0],
        "hot_temperature": [400.0, 350.0],
        "heat_flux": [2e3, 1e3],
        "cold_temperature": [300.0, 320.0],
        "zone": ["a", "b"],
    }
    temperatures, flux = drawn(made_up(profiles={"along": Profile(columns)}))
    assert temperatures.get_ylabel() == "temperature [°C]"
    assert legend(temperatures) == ["hot temperature", "cold temperature"]
    assert (flux.get_ylabel(), xy(flux.lines[0])) == ("heat flux [kW/m²]", ([0, 2], [2, 1]))


def test_logarithmic_curve_with_its_operating_point():
    columns = {"superheat": [1.0, 10.0, 1000.0], "heat_flux": [1e3, 1e5, 1e6]}
    curve = Profile(columns, tuple(columns), {"superheat": 10.0, "heat_flux": 1e5})
    result = made_up(profiles={"curve": curve})
    (axes,) = drawn(result, units="us")
    assert (axes.get_xscale(), axes.get_yscale()) == ("log", "log")
    assert legend(axes) == ["operating point"]
    assert xy(axes.lines[1]) == (pytest.approx([18]), pytest.approx([31700], rel=1e-4))
    texts = svg_texts(result)
    assert "100" in texts
    assert not any("$" in text for text in texts)


def test_field_keeps_its_shape_and_leaves_out_what_is_not_the_body():
    rows = [[273.15, 283.15, 293.15], [273.15, 283.15, 293.15], [273.15, 283.15, None]]
    field = Profile({"x": [0, 0.5, 1.5], "y": [0, 0.4, 0.8], "temperature": rows}, is_field=True)
    axes, bar = drawn(made_up(profiles={"field": field}))
    assert (axes.get_xlabel(), axes.get_ylabel(), axes.get_aspect()) == ("x [m]", "y [m]", 1)
    assert bar.get_ylabel() == "temperature [°C]"
    bands = axes.collections[0]

    def lower_levels_at(x, y):
        paths = zip(bands.levels, bands.get_paths(), strict=False)
        return [level for level, path in paths if path.contains_point((x, y))]

    assert lower_levels_at(0.26, 0.7) == [pytest.approx(5.2, abs=1.5)]
    assert lower_levels_at(1.02, 0.1) == [pytest.approx(15.2, abs=1.5)]
    assert lower_levels_at(1.02, 0.6) == []


def test_uniform_and_slender_field():
    columns = {"x": [0, 5.0], "y": [0, 0.01], "temperature": [[300.0] * 2] * 2}
    texts = svg_texts(made_up(profiles={"field": Profile(columns, is_field=True)}))
    assert {"x [m], not to scale", "26.85"} <= set(texts)


def test_a_part_lends_its_profile_only_when_the_case_has_none():
    part = made_up(profiles=COOLING)
    assert len(drawn(made_up(parts={"inside": part}))) == 1
    assert len(drawn(made_up(parts={"inside": part}, profiles=COOLING))) == 1


def test_warnings_are_on_the_picture():
    warned = made_up(profiles=COOLING, warnings=[Notice("may_boil", "It may.")])
    assert "Warnings: may_boil" in svg_texts(warned)
    assert svg_texts(made_up(profiles=COOLING), warned).count("Warnings: may_boil") == 1


def test_sweep_has_a_line_for_each_method_with_gaps_and_marks():
    outside = [METHOD._replace(in_range=False)]
    (axes,) = drawn(
        point(3.0, 30.0, ("method", "a")),
        point(3.0, 33.0, ("method", "b"), warnings=[Notice("may_boil", "")]),
        point(1.0, 10.0, ("method", "a"), methods=outside),
        point(1.0, 11.0, ("method", "b")),
        point(2.0, None, ("method", "a")),
        point(2.0, 22.0, ("method", "b")),
    )
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("velocity [m/s]", "h [W/(m²·K)]")
    assert legend(axes) == ["a", "b", "out of range", "other warning", "no result"]
    a, b, out_of_range, warned, failed = map(xy, axes.lines)
    assert a == ([1, 2, 3], pytest.approx([10, math.nan, 30], nan_ok=True))
    assert b == ([1, 2, 3], [11, 22, 33])
    assert (out_of_range, warned, failed[0]) == (([1], [10]), ([3], [33]), [2])


def test_sweep_draws_the_results_that_show_something_new():
    def results(v):
        return {"h": v**0.8, "heat_flux": 30 * v**0.8, "area": 2.0, "pressure_drop": v**2}

    panels = drawn(*(point(v, 0, results=results(v)) for v in (1.0, 2.0, 3.0)))
    assert [axes.get_ylabel() for axes in panels] == ["h [W/(m²·K)]", "pressure drop [Pa]"]


def test_sweep_with_solve_draws_the_solved_input_first():
    points = (point(v, 5.0, solved=Input("thickness", v / 100, SMALL_LENGTH)) for v in (1.0, 2.0))
    (axes,) = drawn(*points)
    assert (axes.get_ylabel(), xy(axes.lines[0])[1]) == ("thickness (solved) [mm]", [10, 20])


@pytest.mark.parametrize(
    ("velocities", "scale"),
    [([0.1, 1, 10, 100], "log"), ([1, 2, 5, 10, 20, 50], "log"), ([1, 34, 67, 100], "linear")],
)
def test_sweep_is_logarithmic_when_its_steps_are(velocities, scale):
    (axes,) = drawn(*(point(float(v), v**0.8) for v in velocities))
    assert axes.get_xscale() == scale


def test_runs_whose_inputs_change_together_are_drawn_by_number():
    (axes,) = drawn(*(point(v, 7 * v, ("length", v * v, LENGTH)) for v in (3.0, 1.0, 2.0)))
    assert (axes.get_xlabel(), xy(axes.lines[0])) == ("point", ([1, 2, 3], [21, 7, 14]))
    assert axes.lines[0].get_linestyle() == "None"


def test_a_mistyped_value_does_not_spoil_the_axis():
    mistyped = made_up(inputs=(Input("velocity", "fast"),), results={}, error=SolveError("no"))
    (axes,) = drawn(mistyped, point(1.0, 10.0), point(2.0, 20.0))
    assert (axes.get_xlabel(), xy(axes.lines[0])) == ("velocity [m/s]", ([1, 2], [10, 20]))


def test_too_many_lines_are_thinned_and_the_legend_says_so():
    lengths = [("length", float(n), LENGTH) for n in range(1, 13)]
    points = [point(float(v), 1.0 * v, length) for v in range(1, 14) for length in lengths]
    texts = svg_texts(*points)
    assert {"10 of 12 lines: length", "1.000 m", "12.00 m"} <= set(texts)


def test_two_sweeps_on_one_line_of_a_file_stay_apart():
    points = [point(v, v, case={"fluid": fluid}) for fluid in "ab" for v in (1.0, 2.0)]
    assert [xy(axes.lines[0])[0] for axes in drawn(*points)] == [[1, 2], [1, 2]]


def test_comparison():
    alternatives = [
        Alternative("first", 100.0, True, True),
        Alternative("second", 120.0, True, False),
        Alternative("third", 300.0, False, False),
        Alternative("fourth", None, False, False),
    ]
    (axes,) = drawn(made_up(comparison=Comparison("h", alternatives, 0.18)))
    names = [tick.get_text() for tick in axes.get_yticklabels()]
    assert names == ["first (used)", "second", "third", "fourth"]
    assert [xy(line) for line in axes.lines] == [([100], [0]), ([120], [1]), ([300], [2])]
    assert [line.get_fillstyle() for line in axes.lines] == ["full", "full", "none"]
    (band,) = axes.patches
    assert (band.get_x(), band.get_width(), axes.get_xlim()[0]) == (100, 20, 0)


def test_users_text_stays_text(monkeypatch):
    monkeypatch.setitem(matplotlib.rcParams, "text.usetex", True)  # as a user's settings might
    title = r"$5 or $\frac{6 <b>&amp; 熱"
    names = ("_hidden", "$x^$", "bell\a\uffff")
    points = [point(v, v, ("name", name), title=title) for v in (1.0, 2.0) for name in names]
    assert {title, "_hidden", "$x^$", r"bell\x07?"} <= set(svg_texts(*points))


def test_panels_beyond_the_limit_are_counted_on_the_picture(monkeypatch):
    many = plotter_of(made_up(profiles=COOLING) for _ in range(MAX_PANELS + 5))
    assert len(many.panels()) == MAX_PANELS
    monkeypatch.setattr("heatcalc.report.plots.MAX_PANELS", 2)
    texts = svg_texts(*(made_up(profiles=COOLING, line=line) for line in (1, 7, 9)))
    assert {"The first 2 of 3 panels.", "case.yaml:1", "case.yaml:7"} <= set(texts)


@pytest.mark.parametrize(
    ("file_format", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_format_does_not_depend_on_the_name_and_files_repeat(tmp_path, file_format, start):
    plotter, path = plotter_of([made_up(profiles=COOLING)]), tmp_path / "plot.tmp"
    plotter.save(str(path), file_format)
    assert path.read_bytes().startswith(start)
    assert path.read_bytes() == plotter.picture(file_format)


@pytest.mark.parametrize(
    ("result", "words"),
    [(made_up(), "--sweep.*--compare"), (point(1.0, None), "no case was solved")],
)
def test_nothing_to_plot(tmp_path, result, words):
    with pytest.raises(CaseError, match=words):
        plotter_of([result]).save(str(tmp_path / "plot"), "png")
    assert not list(tmp_path.iterdir())


def test_command_draws_a_sweep(tmp_path):
    path = tmp_path / "sweep.svg"
    case = CASES / "convection" / "pipe.yaml"
    run = invoke("run", case, "--sweep", "velocity=1 m/s..3 m/s:3", "--units", "us", "--plot", path)
    assert run.exit_code == 0
    picture = path.read_text(encoding="utf-8")
    assert "velocity [m/s]" in picture  # as it was typed
    assert "h [Btu/(h·ft²·°F)]" in picture


@pytest.mark.parametrize(
    ("seconds", "units", "label", "shown"),
    [
        (600, "us", "s", 600),
        (1800, "us", "min", 30),
        (864e3, "metric", "d", 10),
        (1e6, "si", "s", 1e6),
    ],
)
def test_long_times_are_not_in_seconds(seconds, units, label, shown):
    history = Profile({"time": [0, seconds], "temperature": [300.0, 400.0]})
    (axes,) = drawn(made_up(profiles={"history": history}), units=units)
    assert (axes.get_xlabel(), xy(axes.lines[0])[0]) == (f"time [{label}]", [0, shown])
