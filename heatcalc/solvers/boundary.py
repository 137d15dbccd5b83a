"""The one form of a boundary, in walls, fins, transients, fields and networks."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, TypeVar

from heatcalc.case.containers import Either
from heatcalc.case.fluid import FLUID
from heatcalc.case.readers import (
    Context,
    Flag,
    Schema,
    fraction,
    non_negative,
    positive,
    signed,
    temperature,
)
from heatcalc.case.records import AtMostOne, Block, Needs, Record, all_of, key
from heatcalc.case.spectral import SPECTRAL_EMISSIVITY, ByWavelength, SourceTemperature
from heatcalc.case.tree import Node, value_at
from heatcalc.core.dimensions import (
    AREA_RESISTANCE,
    COEFFICIENT,
    HEAT_FLUX,
    LENGTH,
    POWER,
    PRESSURE,
    TEMPERATURE,
    VELOCITY,
)
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.names import normalise
from heatcalc.core.wording import listing
from heatcalc.physics.spectrum import SUN, Steps
from heatcalc.properties.fluid import Fluid
from heatcalc.solvers.nested import Nested, NestedCase
from heatcalc.solvers.place import FLOW_DIRECTION, ORIENTATION
from heatcalc.solvers.registry import load_type
from heatcalc.solvers.tabulated_film import FilmTable

FILMS = ("h", "surface_resistance", "convection", "boiling", "condensation", "fluid")
_FLUXES = ("heat_flux", "heat_rate", "irradiation")
_ANY_FLUX = (*_FLUXES, "fluid_temperature", *FILMS, "emissivity")


class _OneForm:
    def problems(self, given: Mapping[str, Any]) -> Iterator[Problem]:
        others = [name for name in _ANY_FLUX if name in given]
        if "soil" in given:
            if others := [n for n in ("surface_temperature", "insulated", *others) if n in given]:
                text = f"the soil takes all the heat, which leaves no part for {listing(others)}."
                yield Problem("soil", f"{text} Give one or the other.")
        elif given.get("insulated"):
            if others := [name for name in ("surface_temperature", *others) if name in given]:
                text = f"no heat passes, which leaves no part for {listing(others)}."
                yield Problem("insulated", f"{text} Give one or the other.")
        elif "surface_temperature" in given:
            if others:
                text = f"this fixes the surface, which leaves no part for {listing(others)}."
                yield Problem("surface_temperature", f"{text} Give one or the other.")
        elif not others:
            if "stages" not in given:  # which then say it
                yield Problem(None, f"this says nothing of the surface. {self.describe()}")
        elif "fluid_temperature" in given and not any(name in given for name in FILMS):
            air = "For air, write `fluid: air`, and h is found."
            yield Problem("h", f"this is missing. Give one of {listing(FILMS, 'or')}. {air}")
        elif "emissivity" in given and not any(
            name in given for name in ("surroundings_temperature", "fluid_temperature", *FILMS)
        ):
            yield Problem("surroundings_temperature", "this is missing, and emissivity needs it.")

    def describe(self) -> str:
        return (
            "Give surface_temperature, heat_flux, heat_rate or insulated, or fluid_temperature "
            f"with one of {listing(FILMS, 'or')}."
        )


class _Absorbs:
    """One emissivity says nothing of sunlight, whose wavelengths are far shorter."""

    _needs = Needs("irradiation", "absorptivity")

    def problems(self, given: Mapping[str, Any]) -> Iterator[Problem]:
        if not isinstance(given.get("emissivity"), Steps):
            yield from self._needs.problems(given)

    def describe(self) -> str:
        return "irradiation needs absorptivity, or steps of emissivity."


class SurfaceKeys(Record):
    """What passes between a surface and the fluid and the surroundings that it faces."""

    h: Any = key(
        Either(FilmTable(), Nested("convection"), non_negative(COEFFICIENT)),
        "to the fluid",
        default=None,
    )
    convection: NestedCase | None = key(
        Nested("convection"), "finds h; leave out its wall temperature", default=None
    )
    fluid: Fluid | None = key(FLUID, "finds h by the body's shape", default=None)
    velocity: float | None = key(
        non_negative(VELOCITY), "of that fluid; still if absent", default=None
    )
    pressure: float | None = key(positive(PRESSURE), "of that fluid; 1 atm if absent", default=None)
    orientation: str | None = key(
        ORIENTATION, "in that fluid; a plate stands and a cylinder lies if absent", default=None
    )
    flow_direction: str | None = key(
        FLOW_DIRECTION, "of that fluid, if it may oppose buoyancy", default=None
    )
    emissivity: Any = key(SPECTRAL_EMISSIVITY, "adds radiation to large surroundings", default=None)
    surroundings_temperature: float | None = key(
        non_negative(TEMPERATURE), "for radiation; the fluid's if absent", default=None
    )
    irradiation: float | None = key(
        non_negative(HEAT_FLUX), "from the sun or a lamp, not the surroundings", default=None
    )
    absorptivity: Any = key(
        ByWavelength(fraction()), "for that; steps of emissivity serve if absent", default=None
    )
    source_temperature: float | None = key(
        SourceTemperature(), "of that irradiation, for steps; the sun if absent", default=None
    )

    rules = all_of(
        Needs("surroundings_temperature", "emissivity"),
        _Absorbs(),
        Needs("source_temperature", "irradiation"),
        Needs("flow_direction", "velocity"),
        Needs("absorptivity", "irradiation"),
        *(Needs(name, "fluid") for name in ("velocity", "pressure", "orientation")),
    )

    @property
    def absorbed_share(self) -> float:
        """Of the irradiation."""
        own = self.emissivity if self.absorptivity is None else self.absorptivity
        return own.total(self.source_temperature or SUN) if isinstance(own, Steps) else own or 0.0


class BoundaryKeys(SurfaceKeys):
    """A subclass whose values vary declares those keys again, typed Any."""

    takes_inlet: ClassVar[bool] = False  # whether a nested stream may be followed from its inlet

    surface_temperature: float | None = key(temperature(), "a fixed temperature", default=None)
    heat_flux: float | None = key(
        signed(HEAT_FLUX), "into the body; adds to any fluid's or radiation's", default=None
    )
    heat_rate: float | None = key(signed(POWER), "likewise, over the whole face", default=None)
    insulated: bool = key(Flag(), "no heat passes", default=False)
    fluid_temperature: float | None = key(temperature(), "away from the surface", default=None)
    surface_resistance: float | None = key(positive(AREA_RESISTANCE), "1/h", default=None)
    boiling: NestedCase | None = key(Nested("boiling"), "finds h, likewise", default=None)
    condensation: NestedCase | None = key(Nested("condensation"), "finds h, likewise", default=None)

    rules = all_of(
        _OneForm(),
        AtMostOne(*FILMS),
        Needs("surface_resistance", "fluid_temperature"),
    )

    def __post_init__(self) -> None:
        own = vars(self)
        if isinstance(self.h, NestedCase):
            own.update(convection=self.h, h=None, _typed_under_h=True)
        if self.fluid:
            flow = {
                name: own[name]
                for name in ("fluid", "velocity", "pressure", "flow_direction")
                if own[name]
            }
            own["convection"] = NestedCase(load_type("convection", "combined"), flow)
        if self.insulated:
            own["heat_flux"] = 0.0

    @property
    def nested_key(self) -> str:
        """Where the user typed the nested case. One of convection may stand under `h`."""
        assert self.nested
        if self.fluid:
            return "fluid"
        return "h" if "_typed_under_h" in vars(self) else self.nested.type.kind

    def check(self) -> Iterator[Problem]:
        if not self.nested:
            if self.h is not None and self.fluid_temperature is None:
                yield Problem("h", "this needs fluid_temperature. Add that, or remove h.")
            return
        kind, given = self.nested_key, self.nested.given
        differences = ("superheat", "wall_superheat") if self.boiling else ("wall_subcooling",)
        for name in ("wall_temperature", "heat_flux", "heat_rate", *differences):
            if name in given:
                yield Problem(f"{kind}.{name}", "the outer case finds this. Remove it.")
        if self.emissivity is not None and self.boiling and "emissivity" in given:
            yield Problem("emissivity", "this is given in `boiling` too. Remove one.")
        if isinstance(self.emissivity, Steps) and self.boiling:
            yield Problem("emissivity", "a wall under a vapour film is grey. Give one value.")
        if self.surroundings_temperature is not None and self.boiling:
            text = "a wall under a boiling liquid sees only the liquid. Remove this."
            yield Problem("surroundings_temperature", text)
        for name in ("emissivity", "surroundings_temperature"):
            if name in given and self.convection:
                yield Problem(f"{kind}.{name}", f"move this out one level, beside `{kind}`.")
        if self.convection:
            yield from self._fluid_problems(kind, given)

    def _fluid_problems(self, kind: str, given: Mapping[str, Any]) -> Iterator[Problem]:
        has_own = self.fluid_temperature is not None
        if "inlet_temperature" in given:
            if not self.takes_inlet:
                text = (
                    "a stream changes along the surface, and this body has no temperatures that "
                    "way. Give its mean as fluid_temperature, or use streams in a `network`."
                )
                yield Problem(f"{kind}.inlet_temperature", text)
            elif has_own or "fluid_temperature" in given:
                text = "fluid_temperature follows from this. Remove one of them."
                yield Problem(f"{kind}.inlet_temperature", text)
        elif "fluid_temperature" in given and has_own:
            yield Problem(f"{kind}.fluid_temperature", "this is given twice. Remove one.")
        elif "fluid_temperature" not in given and not has_own:
            closed = " For a closed space with a load, use a `network`." * bool(self.heat_rate)
            if not closed and getattr(given.get("fluid"), "phase", None) == "gas":
                closed = " For a steam line, which is at saturation, use `type: pipeline`."
            yield Problem("fluid_temperature", f"this is missing, and convection needs it.{closed}")

    @property
    def nested(self) -> NestedCase | None:
        return self.convection or self.boiling or self.condensation

    @property
    def fixed_h(self) -> float:
        """The coefficient that was given, or zero."""
        return 1 / self.surface_resistance if self.surface_resistance else self.h or 0.0

    @property
    def sets_temperature(self) -> bool:
        """Whether it ties the body to some temperature, as a flux alone does not."""
        ties = (self.surface_temperature, self.fixed_h, self.nested, self.emissivity)
        return any(ties)

    @property
    def flux_key(self) -> str | None:
        """The first key that drives heat into or out of the body, whatever its temperature."""
        return next((name for name in _FLUXES if getattr(self, name)), None)

    def flux_on(self, area: float | None) -> float | None:
        """The sum of those keys, or None if none is given."""
        if self.heat_rate is None and self.irradiation is None:
            return self.heat_flux
        if self.heat_rate is not None and not area:
            text = "this needs the size of the face. Give the area or length, or use heat_flux."
            raise CaseError(text, key="heat_rate")
        absorbed = (self.irradiation or 0.0) * self.absorbed_share
        return (self.heat_flux or 0.0) + (self.heat_rate or 0.0) / (area or 1.0) + absorbed


class FaceSizes(Record):
    """For `fluid`, on a body that does not give them."""

    height: float | None = key(positive(LENGTH), "of an upright face, for `fluid`", default=None)
    length: float | None = key(positive(LENGTH), "of a face along the flow, likewise", default=None)
    width: float | None = key(positive(LENGTH), "of a level face, likewise", default=None)

    rules = all_of(*(Needs(name, "fluid") for name in ("height", "length", "width")))


B = TypeVar("B", bound=BoundaryKeys)


class BoundaryBlock(Block[B]):
    """A boundary's keys, or the word `insulated`."""

    def read(self, node: Node, context: Context) -> B:
        if isinstance(node, str) and normalise(node) in ("insulated", "adiabatic"):
            node = {"insulated": "true"}
        return super().read(node, context)

    def describe(self) -> str:
        return f"{super().describe()}, or the word insulated"

    def schema(self) -> Schema:
        return {"anyOf": [super().schema(), {"const": "insulated"}]}


def open_end(boundary: Node) -> str:
    """The key of the temperature that a boundary, as it was typed, ties its body to."""
    if value_at(boundary, "soil") is not None:
        return "soil.temperature"
    if any(value_at(boundary, name) is not None for name in FILMS):
        return "fluid_temperature"
    has_emissivity = value_at(boundary, "emissivity") is not None
    return "surroundings_temperature" if has_emissivity else "surface_temperature"
