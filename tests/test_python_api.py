import numpy as np
import pint
import pytest
from pytest import approx

import heatcalc
from tests.support import ROOT

WALL = {
    "kind": "conduction",
    "type": "plane-wall",
    "title": "<b>Wall</b>",
    "layers": [{"thickness": "100 mm", "conductivity": 0.5}],
    "inside": {"surface_temperature": "100 degC"},
    "outside": {"surface_temperature": "0 degC"},
}
Quantity = pint.UnitRegistry().Quantity


@pytest.mark.parametrize(
    ("path", "value", "flux"),
    [
        ("layers.0.thickness", "50 mm", 1000),
        ("layers.0.thickness", np.float32(0.25), 200),
        ("layers.0.thickness", np.int64(1), 50),
        ("layers.0.thickness", np.array(0.5), 100),
        ("layers.0.thickness", Quantity(2, "inch"), 50 / 0.0508),
        ("layers.0.conductivity", Quantity(1, "cal/(s*m*delta_degC)"), 4184),
        ("inside.surface_temperature", Quantity(122, "degF"), 250),
        ("inside.surface_temperature", Quantity(581.67, "degR"), 250),
    ],
)
def test_set_takes_text_numpy_and_pint(path, value, flux):
    assert heatcalc.solve(WALL, set={path: value}).results["heat_flux"] == approx(flux)


def test_sweep_gives_si_columns_of_one_length():
    columns = heatcalc.sweep(WALL, {"layers.0.thickness": Quantity(np.array([50, -1, 200]), "mm")})
    assert list(columns["layers.0.thickness"][::2]) == approx([0.05, 0.2])
    assert list(columns["heat_flux"]) == approx([1000, np.nan, 250], nan_ok=True)
    assert list(columns["status"]) == ["ok", "error", "ok"]
    assert {column.shape for column in columns.values()} == {(3,)}
    grid = heatcalc.sweep(
        WALL, {"area": range(1, 4), "layers.0.conductivity": np.array([1.0, 2.0])}
    )
    assert list(grid["heat_rate"]) == approx([1e3, 2e3, 2e3, 4e3, 3e3, 6e3])


@pytest.mark.parametrize("values", [{"aera": [1]}, {"inside.surface_temperature": [20, 30]}])
def test_a_sweep_with_no_result_raises(values):
    with pytest.raises(heatcalc.CaseError):
        heatcalc.sweep(WALL, values)


def test_run_yields_every_case_and_failure(tmp_path):
    (tmp_path / "a.yaml").write_text(
        (ROOT / "cases/convection/pipe.yaml").read_text("utf-8") + "---\ntype: no\n", "utf-8"
    )
    assert [result.status for result in heatcalc.run(tmp_path)] == ["ok", "error"]
    assert [result.status for result in heatcalc.run(tmp_path / "none.yaml")] == ["error"]


def test_a_result_shows_itself():
    result = heatcalc.solve(WALL)
    assert "heat flux 500.0 W/m²" in " ".join(str(result).split())
    assert "&lt;b&gt;Wall" in result._repr_html_()
    assert "500.0" in result._repr_html_()
    profile = result.profiles["temperature"]
    assert (profile["position"][-1], profile["temperature"][0]) == approx((0.1, 373.15))
    assert dict(profile) == profile.columns == profile[0]
