"""Melting and freezing, against exact solutions and the conservation of energy."""

import math
import os
import random
from itertools import pairwise

import pytest
from CoolProp.CoolProp import PropsSI
from CoolProp.HumidAirProp import HAProps_Aux
from pytest import approx
from scipy.optimize import brentq

from tests.support import codes, refusal, solve
from tests.transient.bodies import case, film, kelvin

SEEDS = int(os.environ.get("HEATCALC_SEEDS", 1))
WAX = {
    "conductivity": 0.3,
    "density": 900,
    "specific_heat": 2000,
    "melting_temperature": "320 K",
    "latent_heat": "200 kJ/kg",
}


class Neumann:
    """A half-space whose face is held on the other side of its melting temperature."""

    def __init__(self, seed):
        chance = random.Random(seed)
        self.near, self.far = (
            (10 ** chance.uniform(-1, 1.5), chance.uniform(500, 4000)) for _ in "ab"
        )
        self.density, self.latent = chance.uniform(800, 8000), 10 ** chance.uniform(4.5, 5.6)
        way = chance.choice((-1, 1))
        self.face = 500 + way * 10 ** chance.uniform(0.3, 2.3)
        self.initial = 500 - way * chance.choice((0, chance.uniform(1, 50)))
        self.time = 10 ** chance.uniform(0, 5)
        self.a, self.b = (k / (self.density * c) for k, c in (self.near, self.far))
        self.root = brentq(self._surplus, 1e-5, 5)
        self.front = 2 * self.root * math.sqrt(self.a * self.time)

    def _surplus(self, root):
        from scipy.special import erfcx

        arriving = self.near[0] * abs(self.face - 500) * math.exp(-(root**2)) / math.erf(root)
        leaving = self.far[0] * abs(self.initial - 500) / erfcx(root * math.sqrt(self.a / self.b))
        taken = self.density * self.latent * root * math.sqrt(math.pi * self.a)
        return arriving / math.sqrt(self.a) - leaving / math.sqrt(self.b) - taken

    def temperature(self, depth):
        share = math.erf(depth / (2 * math.sqrt(self.a * self.time))) / math.erf(self.root)
        return self.face + share * (500 - self.face)

    @property
    def flux(self):
        return (
            self.near[0]
            * (self.face - 500)
            / math.erf(self.root)
            / math.sqrt(math.pi * self.a * self.time)
        )

    def case(self):
        solid, liquid = (self.far, self.near) if self.face > 500 else (self.near, self.far)
        return case(
            "semi-infinite",
            conductivity=solid[0],
            specific_heat=solid[1],
            density=self.density,
            liquid={"conductivity": liquid[0], "specific_heat": liquid[1]},
            melting_temperature="500 K",
            latent_heat=self.latent,
            initial_temperature=kelvin(self.initial),
            surface_temperature=kelvin(self.face),
            depth=self.front / 2,
        )


@pytest.mark.parametrize("seed", range(6 * SEEDS))
def test_a_front_moves_as_in_neumanns_solution(seed):
    exact = Neumann(seed)
    result = solve(exact.case(), time=exact.time)
    results, span = result.results, abs(exact.face - exact.initial)
    assert results["front_depth"] == approx(exact.front, rel=5e-3)
    assert results["heat_per_area"] == approx(2 * exact.flux * exact.time, rel=5e-3)
    assert results["heat_flux"] == approx(exact.flux, rel=0.02)
    assert results["temperature"] == approx(exact.temperature(exact.front / 2), abs=0.01 * span)
    assert not result.warnings


@pytest.mark.parametrize("seed", range(100, 100 + 2 * SEEDS))
def test_the_time_to_a_depth_is_neumanns(seed):
    exact = Neumann(seed)
    results = solve(exact.case(), until={"front_depth": exact.front}).results
    assert results["time"] == approx(exact.time, rel=0.01)


@pytest.mark.parametrize(("shape", "faces"), [("plate", 1), ("cylinder", 2), ("sphere", 3)])
def test_with_little_sensible_heat_the_time_to_freeze_is_planks(shape, faces):
    size = {"thickness" if shape == "plate" else "diameter": 0.04}
    body = case(shape, **WAX | {"specific_heat": "2 J/kgK"}, **size, **film(30, "300 K"))
    results = solve(body, initial_temperature="320 K", until={"liquid_fraction": 0}).results
    plank = 900 * 200e3 / 20 * (0.02 / 30 + 0.02**2 / (2 * 0.3)) / faces
    assert (results["time"], results["freezing_time"]) == approx((plank, plank), rel=3e-3)
    assert (results["liquid_fraction"], results["front_depth"]) == (0, approx(0.02, rel=3e-3))


def random_layers(chance):
    layers = []
    for _ in range(chance.randint(1, 3)):
        layer = {
            "thickness": 10 ** chance.uniform(-2.5, -1.3),
            "conductivity": 10 ** chance.uniform(-1, 1.5),
            "density": chance.uniform(500, 5000),
            "specific_heat": chance.uniform(500, 3000),
        }
        if not layers or chance.random() < 0.5:
            low = chance.uniform(310, 340)
            layer["melting_temperature"] = [kelvin(low), kelvin(low + chance.choice((0, 8)))]
            layer["latent_heat"] = chance.uniform(3e4, 3e5)
            layer["liquid"] = {"specific_heat": chance.uniform(500, 4000), "conductivity": 0.5}
        layers.append(layer)
    chance.shuffle(layers)
    return layers


def enthalpy_between(layer, low, high):
    if "latent_heat" not in layer:
        return layer["specific_heat"] * (high - low)
    middle = sum(float(each.split()[0]) for each in layer["melting_temperature"]) / 2
    sensible = layer["specific_heat"] * (middle - low) + layer["liquid"]["specific_heat"] * (
        high - middle
    )
    return sensible + layer["latent_heat"]


@pytest.mark.parametrize("seed", range(4 * SEEDS))
def test_layers_that_melt_and_freeze_again_conserve_energy(seed):
    chance = random.Random(seed)
    layers, exponent = random_layers(chance), chance.randrange(3)
    stages = [
        {"outside": film(chance.choice((20, 500, math.inf)), "380 K"), "duration": 1e9},
        {
            "outside": film(chance.choice((50, math.inf)), "280 K"),
            "until": {"liquid_fraction": 0.4},
        },
    ]
    shape = ("plate", "cylinder", "sphere")[exponent]
    results = solve(
        case("layered", shape=shape, layers=layers, stages=stages, tolerance=0.02)
    ).results
    heat, factor = (
        ("heat_per_area", "heat_per_length", "heat")[exponent],
        (1, math.pi, 4 * math.pi / 3)[exponent],
    )
    radii = [sum(layer["thickness"] for layer in layers[:n]) for n in range(len(layers) + 1)]
    volumes = [factor * (b ** (exponent + 1) - a ** (exponent + 1)) for a, b in pairwise(radii)]
    whole = sum(
        volume * layer["density"] * enthalpy_between(layer, 300, 380)
        for volume, layer in zip(volumes, layers, strict=True)
    )
    assert results["stages"][0][heat] == approx(whole, rel=1e-6)
    assert results[heat] == approx(-results[f"{heat}_outside"], abs=1e-7 * whole)
    assert results["liquid_fraction"] == approx(0.4)
    assert 0 < results["melting_time"] < 1e9


def test_a_long_thin_bar_freezes_as_a_plate_does():
    keys = (
        WAX | film(40, "290 K") | {"initial_temperature": "330 K", "until": {"liquid_fraction": 0}}
    )
    plate = solve(case("plate", thickness=0.01) | keys).results
    bar = solve(case("bar", width=0.01, height=0.15) | keys).results
    assert bar["time"] == approx(plate["time"], rel=0.01)


def test_a_block_under_a_flux_takes_its_latent_heat():
    block = case("block", length=0.03, width=0.02, height=0.01, heat_flux=500, **WAX)
    results = solve(
        block | {"conductivity": 300}, until={"liquid_fraction": 0.5}, tolerance=0.05
    ).results
    assert results["time"] == approx(900 * 6e-6 * (2000 * 20 + 100e3) / (500 * 22e-4), rel=1e-3)


def test_a_lump_cools_freezes_and_cools_in_the_exact_times():
    drop = case("lumped", shape="sphere", diameter="1 mm", **WAX, **film(50, "280 K"))
    drop |= {"initial_temperature": "340 K", "liquid": {"specific_heat": 3000}}
    each = 900 * 1e-3 / 6 / 50
    onset, plateau = each * 3000 * math.log(60 / 40), each * 200e3 / 40
    results = solve(drop, until={"temperature": "300 K"}).results
    assert results["freezing_time"] == approx(onset + plateau, rel=1e-5)
    assert results["time"] == approx(onset + plateau + each * 2000 * math.log(2), rel=1e-5)
    assert solve(drop, until={"temperature": "320 K"}).results["time"] == approx(onset, rel=1e-5)
    halfway = solve(drop, time=onset + plateau / 2).results
    assert (halfway["temperature"], halfway["liquid_fraction"]) == (320, approx(0.5, abs=1e-4))


def test_water_has_the_enthalpy_of_iapws():
    bottle = case("lumped", area=0.1, mass=1, material="water", initial_temperature="60 degC")
    results = solve(bottle | film(1, "-60 degC"), until={"temperature": "-30 degC"}).results
    ice = HAProps_Aux("h_Ice", 243.15, 101325, 0)[0]
    assert results["heat"] == approx(
        ice - PropsSI("H", "T", 333.15, "P", 101325, "water"), rel=1e-3
    )


def test_a_lagged_pipe_freezes_in_the_time_of_its_resistance():
    lagging = {"thickness": 0.03, "conductivity": 0.04, "density": 1, "specific_heat": 1000}
    pipe = case(
        "layered",
        shape="cylinder",
        inner_diameter=0.02,
        layers=[lagging],
        initial_temperature="0 degC",
    )
    pipe |= {"contents": {"material": "water"}, "outside": film(math.inf, "-10 degC")}
    resistance = math.log(4) / (2 * math.pi * 0.04) + 1 / (4 * math.pi * 2.22)
    expected = 999.8 * math.pi * 1e-4 * 333.4e3 * resistance / 10
    result = solve(pipe, until={"liquid_fraction": 0})
    assert result.results["time"] == approx(expected, rel=5e-3)
    assert not result.warnings


@pytest.mark.parametrize(("fluid", "fraction"), [("340 K", 0), ("300 K", 1)])
def test_at_its_melting_temperature_a_body_starts_in_the_phase_that_can_change(fluid, fraction):
    lump = case("lumped", shape="sphere", diameter="1 mm", **WAX, **film(5, fluid), time=0)
    lump["initial_temperature"] = "320 K"
    assert solve(lump).results["liquid_fraction"] == fraction
    assert solve(lump, initial_liquid_fraction=0.3).results["liquid_fraction"] == approx(0.3)


def test_water_that_would_circulate_is_warned_of():
    slab = case("plate", thickness=0.05, material="water", time=60, **film(math.inf, "0 degC"))
    assert codes(solve(slab, initial_temperature="60 degC")) == {"still_liquid"}
    assert not codes(solve(slab, initial_temperature="4 degC"))


ICE_BOX = {
    "kind": "network",
    "type": "transient",
    "initial_temperature": "-10 degC",
    "nodes": {
        "pack": {"mass": 2, **WAX, "melting_temperature": "0 degC"},
        "room": {"temperature": "30 degC"},
    },
    "links": [{"from": "room", "to": "pack", "conductance": 0.5}],
}


def test_a_node_melts_in_the_exact_time():
    onset, plateau = 8000 * math.log(40 / 30), 400e3 / 15
    results = solve(ICE_BOX, until={"liquid_fractions": {"pack": 0.25}}).results
    assert results["time"] == approx(onset + plateau / 4, rel=1e-5)
    assert results["temperatures"]["pack"] == 273.15
    results = solve(ICE_BOX, time=onset + plateau + 8000).results
    assert results["melting_times"]["pack"] == approx(onset + plateau, rel=1e-4)
    assert results["temperatures"]["pack"] == approx(303.15 - 30 / math.e, abs=2e-3)
    assert solve(ICE_BOX, until={"pack": "0 degC"}).results["time"] == approx(onset, rel=1e-4)
    at_the_point = solve(ICE_BOX, initial_temperature="0 degC", until={"liquid_fractions.pack": 1})
    assert at_the_point.results["time"] == approx(plateau, rel=1e-5)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        (
            {"melting_temperature": None},
            "melting_temperature: this is missing: a latent heat needs",
        ),
        ({"latent_heat": None}, "latent_heat: this is missing"),
        ({"method": "series"}, "latent_heat: an exact solution has no room"),
        ({"initial_liquid_fraction": 1}, "initial_liquid_fraction: at 26.85 °C it is 0"),
        ({"initial_temperature": "320 K", "fluid_temperature": "320 K"}, "Give 0 for a solid"),
        (
            {"time": None, "until": {"liquid_fraction": 1}, "fluid_temperature": "310 K"},
            "never reached",
        ),
    ],
)
def test_refusals(changes, reason):
    assert reason in refusal(case("plate", thickness=0.01, time=1, **WAX, **film(10)), **changes)


def test_a_steady_wall_refuses_a_layer_that_melts():
    wall = {
        "kind": "conduction",
        "type": "plane-wall",
        "inside": film(5),
        "outside": film(5, "250 K"),
    }
    message = refusal(wall, layers=[{"thickness": 0.1, "material": "water"}])
    assert "layers.0.material: only a transient's layers melt" in message
