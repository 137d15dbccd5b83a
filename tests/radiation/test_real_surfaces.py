"""Surfaces that vary with wavelength or direction, and enclosures from a shape."""

import math
import random
from itertools import pairwise

import ht
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from tests.support import codes, refusal, solve

SIGMA = 5.670374419e-8
SURFACE = {"kind": "radiation", "type": "blackbody"}
BRICK = {"0 um": 0.1, "1.5 um": 0.5, "10 um": 0.8}
SELECTIVE = {"0 um": 0.95, "3 um": 0.1}


def emitted(steps, temperature):
    """By ht's Planck law."""
    edges = [max(float(start.split()[0]), 0.05) for start in steps] + [2e4]

    def spectral(log_microns):
        wavelength = 1e-6 * math.exp(log_microns)
        return math.pi * ht.blackbody_spectral_radiance(temperature, wavelength) * wavelength

    bands = (quad(spectral, math.log(a), math.log(b), limit=200)[0] for a, b in pairwise(edges))
    return sum(value * band for value, band in zip(steps.values(), bands, strict=True))


def test_a_surface_emits_by_its_own_temperature_and_absorbs_by_the_sources():
    results = solve(
        SURFACE, temperature="500 K", emissivity=BRICK, source_temperature="2000 K"
    ).results
    assert results["emissive_power"] == approx(emitted(BRICK, 500), rel=1e-4)
    assert results["absorptivity"] == approx(emitted(BRICK, 2000) / (SIGMA * 2000**4), rel=1e-4)
    assert (results["emissivity"], results["absorptivity"]) == approx(
        (0.61, 0.395), abs=1e-3
    )  # Incropera


def test_glass_passes_the_suns_short_waves():
    glass = solve(SURFACE, transmissivity={"0.3 um": 0.9, "2.5 um": 0}, source_temperature="sun")
    assert glass.results == {"transmissivity": approx(0.84, abs=2e-3)}  # Incropera


def test_a_table_of_irradiation_is_integrated():
    spectrum = {"2 um": 0, "6 um": "500 W/(m2 um)", "12 um": "500 W/(m2 um)", "16 um": 0}
    results = solve(SURFACE, irradiation=spectrum, absorptivity={"0 um": 0.2, "8 um": 1}).results
    assert (results["irradiation"], results["absorbed_flux"]) == approx((5000, 0.2 * 2000 + 3000))


def test_incroperas_directions():
    band = solve(SURFACE, temperature="1500 K", band=["2 um", "4 um"], angles=[0, "60 deg"]).results
    assert band["band_emissive_power"] == approx(1e5, rel=5e-3)
    steps = {"0 deg": 0.3, "60 deg": 0.6, "80 deg": 0}
    metal = solve(
        SURFACE, temperature="2000 K", directional_emissivity=steps, angle="70 deg"
    ).results
    assert metal["emissivity"] == approx(0.36, abs=4e-3)
    assert metal["intensity"] == approx(0.6 * SIGMA * 2000**4 / math.pi)
    receiver = {"area": 1e-3, "distance": 0.5, "angle": "30 deg"}
    seen = solve(SURFACE, intensity="7000 W/(m2 sr)", area=1e-3, angle="60 deg", receiver=receiver)
    assert (seen.results["solid_angle"], seen.results["received_power"]) == approx(
        (3.46e-3, 12.1e-3), rel=3e-3
    )


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"absorptivity": SELECTIVE, "transmissivity": {"2 um": 0.3}}, "sum to 1.25 from 2 um"),
        ({"emissivity": 0.5, "transmissivity": 0.2, "reflectivity": 0.1}, "sum to 0.8"),
        ({"emissivity": {"1 um": 0.5}}, "start with `0 um`"),
        ({"emissivity": {0: 0.5, 3: 0.1}}, "Write it as 2.5 um"),
        ({"emissivity": BRICK, "absorptivity": SELECTIVE}, "Kirchhoff"),
    ],
)
def test_refusals_of_spectra(changes, reason):
    assert reason in refusal(SURFACE, temperature="500 K", **changes)


SUNLIT = {"emissivity": SELECTIVE, "irradiation": 800, "surroundings_temperature": "280 K"}


def stagnation():
    absorbed = 800 * emitted(SELECTIVE, 5800) / (SIGMA * 5800**4) + emitted(SELECTIVE, 280)
    return brentq(lambda t: emitted(SELECTIVE, t) - absorbed, 300, 900)


@pytest.mark.parametrize(
    ("case", "read"),
    [
        (
            {"kind": "conduction", "type": "plane-wall", "inside": "insulated", "outside": SUNLIT},
            lambda results: results["surface_temperature_outside"],
        ),
        (
            {
                "kind": "conduction",
                "type": "field",
                "regions": [{"x": [0, 0.1], "y": [0, 0.1], "conductivity": 5}],
                "boundaries": {"top": SUNLIT},
            },
            lambda results: results["max_temperature"],
        ),
        (
            {
                "kind": "network",
                "type": "steady",
                "nodes": {"sky": {"temperature": "280 K"}},
                "links": [
                    {
                        "from": "plate",
                        "to": "sky",
                        "area": 2,
                        "emissivity": SELECTIVE,
                        "irradiation": 800,
                    }
                ],
            },
            lambda results: results["temperatures"]["plate"],
        ),
        (
            {
                "kind": "transient",
                "type": "bar",
                "width": 0.01,
                "height": 0.01,
                "material": "copper",
            }
            | {"initial_temperature": "300 K", "time": 1e5, **SUNLIT},
            lambda results: results["center_temperature"],
        ),
    ],
)
def test_a_selective_surface_in_the_sun_settles_where_plancks_law_says(case, read):
    assert read(solve(case).results) == approx(stagnation(), abs=0.1)


def black(*names, **keys):
    surfaces = [{"name": name, "temperature": "300 K", "emissivity": 1} for name in names]
    return {"kind": "radiation", "type": "enclosure", "surfaces": surfaces, **keys}


def test_incroperas_furnace_cavity():
    cavity = black("bottom", "side", "top", shape="cylinder", diameter="75 mm", height="150 mm")
    cavity["surfaces"][0]["temperature"], cavity["surfaces"][1]["temperature"] = (
        "1650 degC",
        "1350 degC",
    )
    assert solve(cavity).results["heat_rates"]["top"] == approx(-1830, rel=2e-3)


def test_a_box_has_the_view_factors_of_random_rays():
    names = ("floor", "roof", "front", "walls")
    results = solve(black(*names, shape="box", length=3, width=2, height=1)).results
    chance = np.random.default_rng(1)
    start = chance.random((200_000, 3)) * (3, 2, 0)
    ray = chance.normal(size=start.shape)
    ray = ray / np.linalg.norm(ray, axis=1)[:, None] + (0, 0, 1)  # Lambert's law
    axis = (distances := (np.where(ray > 0, (3, 2, 1), 0) - start) / ray).argmin(axis=1)
    assert distances.min() >= 0
    roof, front = (axis == 2).mean(), ((axis == 1) & (ray[:, 1] < 0)).mean()
    assert results["view_factors"][0] == approx([0, roof, front, 1 - roof - front], abs=4e-3)
    assert results["areas"] == approx(dict(zip(names, (6, 6, 3, 7), strict=True)))


def star(chance, count):
    angles = [math.tau * (n + chance.uniform(0, 0.6)) / count for n in range(count)]
    return [[r * math.cos(a), r * math.sin(a)] for a in angles for r in [chance.uniform(0.2, 1)]]


@pytest.mark.parametrize(
    "points",
    [
        [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2], [0, 1]],
        *(star(random.Random(n), 7) for n in range(3)),
    ],
)
def test_a_polygon_with_corners_in_the_way_has_the_view_factors_of_rays(points):
    factors = solve(black(*"abcdefg", shape="polygon", points=points)).results["view_factors"]
    corners = np.array([complex(*point) for point in points])
    edges, even = np.roll(corners, -1) - corners, (np.arange(300) + 0.5) / 300
    start = (corners[0] + even * edges[0])[:, None, None]
    ray = (1j * edges[0] * np.exp(1j * np.arcsin(2 * even - 1)))[None, :, None]
    with np.errstate(all="ignore"):
        far = ((corners - start) * edges.conj()).imag / (ray * edges.conj()).imag
        along = ((corners - start) * ray.conj()).imag / (ray * edges.conj()).imag
    hit = np.where((far > 1e-9) & (along >= 0) & (along <= 1), far, np.inf).argmin(axis=2)
    assert factors[0] == approx(np.bincount(hit.ravel(), minlength=7) / hit.size, abs=2e-3)


@pytest.mark.parametrize(
    ("case", "reason"),
    [
        (black("bottom", "side", shape="cylinder", diameter=1, height=1), "no surface covers top"),
        (
            black("a", "b", shape="cylinder", diameter=1, height=1),
            "surfaces.1.faces: this is missing",
        ),
        (
            black("top", "lid", "x", shape="cylinder", diameter=1, height=1),
            "two surfaces cover top",
        ),
        (black("a", "b", shape="box", length=1), "width: this is missing"),
        (black(*"abcd", shape="polygon", points=[[0, 0], [1, 1], [1, 0], [0, 1]]), "crosses"),
    ],
)
def test_refusals_of_shapes(case, reason):
    assert reason in refusal(case)


GAS = {"kind": "radiation", "type": "gas", "gas_temperature": "1300 K", "co2": 0.13, "h2o": 0.11}


@pytest.mark.parametrize(
    ("keys", "length"),
    [
        ({"shape": "short-cylinder"}, 0.6),
        ({"shape": "short-cylinder-to-base"}, 0.77),
        ({"shape": "cylinder-to-base"}, 0.9),
        ({"shape": "half-cylinder"}, 1.26 * 0.5),
        ({"shape": "tube-bank", "layout": "staggered", "pitch": 2}, 2.8),
        ({"shape": "tube-bank", "layout": "staggered", "pitch": 3}, 3.8 * 2),
        ({"shape": "tube-bank", "layout": "inline", "pitch": 2}, 3.5),
    ],
)
def test_the_textbooks_beam_lengths(keys, length):
    assert solve(GAS, diameter=1, **keys).results["beam_length"] == approx(length)


def test_a_gas_emits_with_no_wall_at_the_geometric_mean_of_its_ends():
    ends = {"gas_temperature": None, "inlet_temperature": "1600 K", "outlet_temperature": "900 K"}
    result = solve(GAS, beam_length=1, **ends)
    assert result.results["emissive_power"] == approx(
        result.results["gas_emissivity"] * SIGMA * 1200**4
    )
    assert not codes(result)
