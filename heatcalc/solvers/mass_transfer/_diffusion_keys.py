"""The keys of diffusion through a gas, a liquid or a solid."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from heatcalc.case.containers import ListOf
from heatcalc.case.fluid import FLUID
from heatcalc.case.quantities import is_bare
from heatcalc.case.readers import (
    Choice,
    Context,
    Reader,
    Schema,
    fraction,
    non_negative,
    positive,
    temperature,
)
from heatcalc.case.records import AtMostOne, Needs, Record, all_of, key
from heatcalc.case.tree import Node
from heatcalc.core import dimensions as d
from heatcalc.core.constants import ATMOSPHERE
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.wording import listing
from heatcalc.properties.fluid import Fluid
from heatcalc.solvers.mass_transfer._air import RELATIVE_HUMIDITY
from heatcalc.solvers.mass_transfer._species import Species

MOLAR_CONCENTRATION = d.Dimension("concentration", "mol/m^3", "mol/m^3", "mol/ft^3")
_SOLUBILITY = d.Dimension("solubility", "mol/(m^3*Pa)", "mol/(m^3*bar)", "mol/(ft^3*psi)")
_BASES = (non_negative(MOLAR_CONCENTRATION), non_negative(d.DENSITY), fraction())
_OF_A_SOLUTION = ("time", "depth", "inner_diameter", "reaction_rate", "mass_transfer_coefficient")


class Concentration(NamedTuple):
    value: float
    basis: d.Dimension | None  # a plain zero suits any


class _ConcentrationReader(Reader[Concentration]):
    """In moles or kilograms for each volume, or as a share such as a steel's carbon."""

    def read(self, node: Node, context: Context) -> Concentration:
        for reader in _BASES:
            try:
                value = reader.read(node, Context())
            except CaseError:
                continue
            is_plain = not value and (not isinstance(node, str) or is_bare(node))
            return Concentration(reader.read(node, context), None if is_plain else reader.dimension)
        raise self._wrong_shape(node)

    def describe(self) -> str:
        return "a concentration in mol/m3, kg/m3 or %"

    def schema(self) -> Schema:
        return {"type": ["string", "number"]}


class Diffusion(Record):
    fluid: Fluid | None = key(FLUID, "what diffuses: a name, or its molar_mass", default=None)
    mode: str | None = key(
        Choice("one-way", "equimolar"),
        "in a gas: through a still one, as if absent, or against an equal flow of it",
        default=None,
    )
    temperature: float | None = key(temperature(), "of a gas, and of any liquid", default=None)
    pressure: float = key(positive(d.PRESSURE), "of the whole gas", default=ATMOSPHERE)
    length: float | None = key(
        positive(d.LENGTH),
        "of the path, or of a cylinder; in time, endless if absent",
        default=None,
    )
    diffusivity: float | None = key(
        positive(d.DIFFUSIVITY), "at this state; named vapours have one in air", default=None
    )
    relative_humidity: float | None = key(
        RELATIVE_HUMIDITY, "at the second end, when the liquid lies at the first", default=None
    )
    partial_pressures: tuple[float, ...] | None = key(
        ListOf(non_negative(d.PRESSURE), 1, 2, or_one=True),
        "at the two ends, with no liquid",
        default=None,
    )
    mole_fractions: tuple[float, ...] | None = key(
        ListOf(fraction(), 2, 2), "in place of partial_pressures", default=None
    )
    concentrations: tuple[Concentration, ...] | None = key(
        ListOf(_ConcentrationReader(), 1, 2, or_one=True),
        "in a solid or liquid, at both ends; with one, the other is sealed",
        default=None,
    )
    solubility: float | None = key(
        positive(_SOLUBILITY), "turns partial_pressures into concentrations", default=None
    )
    area: float | None = key(positive(d.AREA), "of the section", default=None)
    diameter: float | None = key(
        positive(d.SMALL_LENGTH), "of a round section, or the outside of a shape", default=None
    )
    shape: str = key(
        Choice("plate", "cylinder", "sphere", aliases={"plane": "plate"}),
        "of a solid or liquid",
        default="plate",
    )
    inner_diameter: float | None = key(
        positive(d.SMALL_LENGTH), "of a hollow one, whose first end is inside", default=None
    )
    time: float | None = key(
        positive(d.TIME), "since the ends were set; steady if absent", default=None
    )
    initial_concentration: Concentration | None = key(
        _ConcentrationReader(), "uniform; none if absent", default=None
    )
    depth: float | None = key(non_negative(d.SMALL_LENGTH), "from the first end", default=None)
    mass_transfer_coefficient: float | None = key(
        positive(d.VELOCITY), "at one end, on the body's own concentration", default=None
    )
    reaction_rate: float | None = key(
        positive(d.FREQUENCY), "of a first-order reaction that uses it up", default=None
    )

    rules = all_of(
        AtMostOne("relative_humidity", "partial_pressures", "mole_fractions", "concentrations"),
        AtMostOne("area", "diameter"),
        AtMostOne("time", "reaction_rate"),
        Needs("solubility", "partial_pressures"),
        Needs("initial_concentration", "time"),
        *(Needs(name, "concentrations", "solubility") for name in _OF_A_SOLUTION),
    )

    @property
    def species(self) -> Species:
        return Species(self.fluid)

    @property
    def molar_mass(self) -> float | None:
        return self.species.molar_mass(self.temperature or 300.0)

    @property
    def is_in_gas(self) -> bool:
        return not (self.concentrations or self.solubility)

    @property
    def at_ends(self) -> list[Concentration]:
        """In a solid or liquid."""
        pressures, solubility = self.partial_pressures or (), self.solubility or 0.0
        return [*(self.concentrations or ())] or [
            Concentration(solubility * pressure, MOLAR_CONCENTRATION) for pressure in pressures
        ]

    @property
    def bases(self) -> set[d.Dimension]:
        return {c.basis for c in (*self.at_ends, self.initial_concentration) if c and c.basis}

    @property
    def path(self) -> float | None:
        """From the first end to the second, or to the centre."""
        if self.shape == "plate":
            return self.length
        return ((self.diameter or 0.0) - (self.inner_diameter or 0.0)) / 2

    def check(self) -> Iterator[Problem]:
        for name in self.fluid.own if self.fluid else ():
            if name != "molar_mass":
                text = "only molar_mass is used here. The diffusivity goes beside `fluid`."
                yield Problem(f"fluid.{name}", text)
        needs_mass = self.fluid or (self.is_in_gas and (self.area or self.diameter))
        if needs_mass and not self.molar_mass:
            text = "a mass flow needs a pure fluid's name, or {molar_mass: ...}. Give either."
            yield Problem("fluid", text)
        yield from self._gas_problems() if self.is_in_gas else self._solution_problems()

    def _gas_problems(self) -> Iterator[Problem]:
        for name in ("temperature", "length"):
            if getattr(self, name) is None:
                yield Problem(name, "this is missing, and diffusion through a gas needs it.")
        if self.shape != "plate":
            yield Problem("shape", "a gas's path is straight here. Give `concentrations` instead.")
        if self.partial_pressures and not self.partial_pressures[1:]:
            yield Problem("partial_pressures", "give one for each end, as in [3 bar, 1 bar].")
        if self.partial_pressures or self.mole_fractions:
            return
        if self.species.substance is None:
            text = "this is missing. Give it or mole_fractions, or name the liquid as `fluid`."
            yield Problem("partial_pressures", text)
        elif self.species.is_water and self.relative_humidity is None:
            yield Problem("relative_humidity", "this is missing. Give it at the open end.")

    def _solution_problems(self) -> Iterator[Problem]:
        given, has_two = (
            "solubility" if self.solubility else "concentrations",
            len(self.at_ends) == 2,
        )
        if not self.diffusivity:
            yield Problem("diffusivity", "this is missing. None is built in for solids or liquids.")
        if self.mode:
            yield Problem("mode", "a dilute solution has no drift. Remove this.")
        if len(self.bases) > 1:
            units = listing(sorted("%" if each == d.FRACTION else each.si for each in self.bases))
            yield Problem(given, f"the concentrations are in {units}. Use one of those for all.")
        if has_two and self.mass_transfer_coefficient:
            yield Problem("mass_transfer_coefficient", "this is for a body with one open end.")
        if not (has_two or self.time or self.reaction_rate):
            text = "with one end, the steady state is uniform. Give both ends, or a `time`."
            yield Problem(given, text)
        if self.shape == "plate":
            if not self.length and (has_two or not self.time):
                yield Problem("length", "this is missing. Give the thickness that it passes.")
            if self.inner_diameter:
                yield Problem("inner_diameter", "this needs `shape: cylinder` or `sphere`.")
        else:
            yield from self._round_problems(has_two)
        if self.depth and self.path and self.depth > self.path * (1 + 1e-9):
            yield Problem("depth", "this is beyond the far end, or past the centre.")

    def _round_problems(self, has_two: bool) -> Iterator[Problem]:
        if not self.diameter:
            yield Problem("diameter", f"this is missing. Give that of the {self.shape}'s outside.")
        elif (self.inner_diameter or 0.0) >= self.diameter:
            yield Problem("inner_diameter", "this must be smaller than diameter.")
        if has_two != bool(self.inner_diameter):
            text = "a hollow body has two ends, and a solid one has one. Check this and the ends."
            yield Problem("inner_diameter", text)
        if self.length and self.shape == "sphere":
            yield Problem("length", "a sphere has none. Remove it.")
        if self.reaction_rate or (self.time and has_two):
            name = "reaction_rate" if self.reaction_rate else "time"
            yield Problem(name, "this is covered for a flat layer only. Use a plate as thick.")
