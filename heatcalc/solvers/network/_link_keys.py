"""The keys of a link, and which of its forms they make."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from heatcalc.case.readers import (
    Choice,
    Context,
    Quantity,
    Text,
    non_negative,
    positive,
    signed,
)
from heatcalc.case.records import Needs, all_of, key, keys_of
from heatcalc.case.solid import Conductor
from heatcalc.case.tree import Node
from heatcalc.core import dimensions as d
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.names import normalise
from heatcalc.core.wording import listing
from heatcalc.solvers.boundary import FILMS
from heatcalc.solvers.network._linked_case import LinkedCase, Linking
from heatcalc.solvers.varying_boundary import VaryingBoundary, scheduled_key

SIZES = ("shape", "diameter", "height", "length", "width")
OF_A_SURFACE = (
    *FILMS,
    "velocity",
    "pressure",
    "orientation",
    "flow_direction",
    "source_temperature",
    "emissivity",
    "surroundings_temperature",
    "irradiation",
    "absorptivity",
    "heat_flux",
)
_CASES = ("conduction", "fin", "radiation", "convection", "boiling", "condensation")
# The keys that tell each form, and the others that it may have.
_FORMS = {
    "stream": (("mass_flow",), ("fluid", "pressure")),
    "resistance": (("resistance",), ("area",)),
    "conductance": (("conductance",), ()),
    "layer": (("thickness", "conductivity", "material", "contact_resistance"), ("area",)),
    "surface": ((*FILMS, "emissivity"), ("area", *OF_A_SURFACE, *SIZES)),
}
_NO_FORM = (
    "this says nothing of how heat passes. Give resistance or conductance; area with a layer's or "
    "a surface's keys; mass_flow with fluid; or a conduction, fin or radiation case."
)


class PerArea(float):
    """A resistance of unit area."""


class _Resistance(Quantity):
    """In K/W, or else of unit area."""

    def __init__(self) -> None:
        super().__init__(d.RESISTANCE, 0.0)

    def read(self, node: Node, context: Context) -> float:
        try:
            return super().read(node, context)
        except CaseError as error:
            try:
                return PerArea(non_negative(d.AREA_RESISTANCE).read(node, context))
            except CaseError:
                raise error from None


def _form_of(given: Mapping[str, Any]) -> tuple[str, tuple[str, ...]] | None:
    """Its name, and the keys that go with it."""
    for name in _CASES:
        if isinstance(given.get(name), LinkedCase) or (name in given and name not in FILMS):
            return "case", (name, "area")
    for form, (telling, others) in _FORMS.items():
        if any(name in given for name in telling):
            return form, telling + others
    return None


class _OneForm:
    def problems(self, given: Mapping[str, Any]) -> Iterator[Problem]:
        if not (found := _form_of(given)):
            yield Problem(None, _NO_FORM)
            return
        form, allowed = found
        if strays := [name for name in given if name not in ("name", "from", "to", *allowed)]:
            first = next(name for name in allowed if name in given)
            advice = "Remove it, or give it a link of its own."
            if form == "case":
                advice = f"Put it inside `{first}`, or give it a link of its own."
            yield Problem(
                strays[0], f"a link with {first} takes no {listing(strays, 'or')}. {advice}"
            )

    def describe(self) -> str:
        return (
            "A link is one of: a resistance, a conductance, a layer, a surface, a stream or a case."
        )


def _as_on_a_boundary(name: str, *, default: None) -> Any:
    declared = keys_of(VaryingBoundary)[name]
    return key(declared.reader, declared.description, default=default)


def _case(kind: str, description: str, *, default: None) -> Any:
    return key(Linking(kind), description, default=default)


class NetworkLink(Conductor):
    name: str | None = key(Text(), "for the results; `FROM to TO` if absent", default=None)
    from_: str = key(Text(), "a node; the wall of a surface, or where a stream comes from")
    to: str = key(Text(), "a node; heat is positive toward it")
    resistance: float | None = key(_Resistance(), "in all, or of unit area with area", default=None)
    conductance: Any = scheduled_key(non_negative(d.CONDUCTANCE), "in all", default=None)
    area: float | None = key(positive(d.AREA), "of a layer, a contact or a surface", default=None)
    thickness: float | None = key(non_negative(d.SMALL_LENGTH), "of a layer", default=None)
    contact_resistance: float | None = key(
        non_negative(d.AREA_RESISTANCE), "alone, or between a layer and `to`", default=None
    )
    mass_flow: Any = scheduled_key(non_negative(d.MASS_FLOW), "of a stream", default=None)
    fluid: Any = key(
        keys_of(VaryingBoundary)["fluid"].reader, "of a stream; or else it finds h", default=None
    )
    pressure: float | None = _as_on_a_boundary("pressure", default=None)
    velocity: Any = _as_on_a_boundary("velocity", default=None)
    shape: str | None = key(
        Choice("plate", "cylinder", "sphere", "pipe", "block", "bar"),
        "for `fluid`; a cylinder if there is a diameter, or else a plate",
        default=None,
    )
    orientation: str | None = _as_on_a_boundary("orientation", default=None)
    diameter: float | None = key(positive(d.SMALL_LENGTH), "for `fluid`", default=None)
    height: float | None = key(positive(d.LENGTH), "for `fluid`", default=None)
    length: float | None = key(positive(d.LENGTH), "for `fluid`", default=None)
    width: float | None = key(positive(d.LENGTH), "for `fluid`", default=None)
    h: Any = _as_on_a_boundary("h", default=None)
    surface_resistance: float | None = _as_on_a_boundary("surface_resistance", default=None)
    emissivity: float | None = _as_on_a_boundary("emissivity", default=None)
    surroundings_temperature: Any = _as_on_a_boundary("surroundings_temperature", default=None)
    irradiation: Any = _as_on_a_boundary("irradiation", default=None)
    absorptivity: Any = _as_on_a_boundary("absorptivity", default=None)
    source_temperature: float | None = _as_on_a_boundary("source_temperature", default=None)
    flow_direction: str | None = _as_on_a_boundary("flow_direction", default=None)
    heat_flux: Any = scheduled_key(signed(d.HEAT_FLUX), "that a surface absorbs", default=None)
    convection: Any = _case("convection", "a surface's film, or a gap", default=None)
    boiling: Any = _case("boiling", "a surface's film; `to` is at saturation", default=None)
    condensation: Any = _case("condensation", "likewise", default=None)
    conduction: Any = _case("conduction", "from its inside to its outside", default=None)
    fin: Any = _case("fin", "from its base to its fluid", default=None)
    radiation: Any = _case("radiation", "from its first surface to its second", default=None)

    rules = all_of(_OneForm(), Needs("mass_flow", "fluid"))

    @property
    def start(self) -> str:
        return getattr(self, "from")

    def given(self, *names: str) -> dict[str, Any]:
        own = vars(self)
        return {name: own[name] for name in names or keys_of(NetworkLink) if own[name] is not None}

    @property
    def form(self) -> str:
        found = _form_of(self.given())
        assert found
        return found[0]

    @property
    def case(self) -> tuple[str, LinkedCase]:
        """With its key."""
        return next(iter(self.given(*_CASES).items()))

    def check(self) -> Iterator[Problem]:
        form = self.form
        if normalise(self.start) == normalise(self.to):
            yield Problem("to", "this is the same node as `from`. A link joins two.")
        if form == "resistance" and self.area and not isinstance(self.resistance, PerArea):
            text = "with an area, this is of unit area. Write its unit as m2K/W, or remove area."
            yield Problem("resistance", text)
        if not self.area and (form == "layer" or isinstance(self.resistance, PerArea)):
            yield Problem("area", "this is missing. Give the area that the heat crosses.")
        if form == "layer" and (self.thickness is None) != (
            not (self.material or self.conductivity)
        ):
            name = "thickness" if self.thickness is None else "conductivity"
            yield Problem(
                name, "this is missing. A layer has a thickness, and a material or conductivity."
            )
        if form == "surface" and self.fluid is None:
            for name in self.given(*SIZES):
                yield Problem(name, "this is for `fluid`. Remove it, and give the surface's area.")
