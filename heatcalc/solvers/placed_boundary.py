"""A boundary's keys on a body of known shape and size, as the physics needs them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from heatcalc.core.errors import CaseError, HeatcalcError, SolveError, errors_under
from heatcalc.core.result import Result
from heatcalc.core.wording import celsius
from heatcalc.physics.boundary import Boundary, PhaseChange
from heatcalc.physics.film import Film
from heatcalc.physics.link import Conductance, Convection
from heatcalc.physics.spectrum import radiation_of
from heatcalc.properties.coolprop import PureFluid
from heatcalc.properties.saturation import saturation_of
from heatcalc.solvers.boundary import BoundaryKeys
from heatcalc.solvers.nested import NestedCase, is_liquid
from heatcalc.solvers.place import FLAT, Place
from heatcalc.solvers.saturated import saturation_temperature_of, vapor_pressure
from heatcalc.solvers.suits import Suits

SAME_SATURATION = 1.0  # K
_OF_A_BODY = ("height", "length", "width", "orientation")


class PlacedBoundary(Boundary):
    """A boundary on a body, with the keys that describe it.

    Errors have keys under `key`, or else under `name`.
    """

    def __init__(
        self, keys: BoundaryKeys, place: Place = FLAT, name: str = "", key: str | None = None
    ) -> None:
        self.key = name if key is None else key
        self.keys, self.place, self.name, self.nested = keys, place, name, keys.nested
        fluid, convection = keys.fluid_temperature, Conductance(keys.fixed_h)
        if nested := self.nested:
            self._defaults = place.defaults(nested) | self._own_defaults(nested)
            self._between = nested.film(self._defaults, "wall_temperature")
            fluid = self._fluid_of(nested)
        phase_change = PhaseChange.BOILING if keys.boiling else PhaseChange.NONE
        radiates = keys.emissivity and not keys.boiling  # boiling does, across a vapour film only
        far = keys.surroundings_temperature
        with errors_under(self.key):
            flux = keys.flux_on(place.area)
        table = nested.given.get("h") if nested and nested.suits(Suits.GIVEN) else None
        super().__init__(
            temperature=keys.surface_temperature,
            heat_flux=flux,
            stops=table.temperatures if table else (),
            fluid=fluid,
            convection=Convection(self.film) if nested else convection,
            phase_change=PhaseChange.CONDENSATION if keys.condensation else phase_change,
            radiation=radiation_of(keys.emissivity) if radiates else None,
            surroundings=fluid if far is None else far,
        )

    def _own_defaults(self, nested: NestedCase) -> dict[str, Any]:
        keys = self.keys
        if keys.fluid:
            return {"fluid_temperature": keys.fluid_temperature} | self._own_sizes()
        if keys.convection:
            return {"fluid_temperature": keys.fluid_temperature}
        substance = getattr(nested.given.get("fluid"), "substance", None)
        follows = "pressure" in nested.given and isinstance(substance, PureFluid)
        saturation = None if follows else keys.fluid_temperature
        return {"saturation_temperature": saturation, "emissivity": keys.emissivity}

    def _own_sizes(self) -> dict[str, Any]:
        """Those that stand beside `fluid`: a face's own, or those of a body with one surface."""
        keys, place = self.keys, self.place
        if keys.orientation == "horizontal" and place.shape == "plate" and place.side:
            text = "a level face looks `up` or `down`. Give one of those."
            raise CaseError(text, key=f"{self.key}.orientation".lstrip("."))
        return {name: size for name in _OF_A_BODY if (size := getattr(keys, name, None))}

    def _fluid_of(self, nested: NestedCase) -> float:
        given = self._defaults | nested.given
        if self.keys.convection:
            return given["fluid_temperature"]
        try:
            if "fluid" not in given:
                raise CaseError("this is missing. Give a fluid's name or properties.", key="fluid")
            pressure = vapor_pressure(given.get("pressure"), given.get("air_fraction"))
            state = given["fluid"], pressure, given.get("saturation_temperature")
            return saturation_temperature_of(saturation_of(*state))
        except HeatcalcError as error:
            raise self._as_typed(error) from None

    def _as_typed(self, error: HeatcalcError) -> HeatcalcError:
        """A nested case's error under its key, unless it lies in our own fluid_temperature."""
        keys = self.keys
        assert self.nested
        if keys.fluid:  # whose nested case has the boundary's own keys
            return error.under(self.key) if self.key else error
        passed = "fluid_temperature" if keys.convection else "saturation_temperature"
        is_ours = keys.fluid_temperature is not None and passed not in self.nested.given
        located = type(error)(
            problem._replace(key="fluid_temperature")
            if is_ours and problem.key == passed
            else problem.under(keys.nested_key)
            for problem in error.problems
        )
        return located.under(self.key) if self.key else located

    def film(self, wall: float, fluid: float) -> Film:
        try:
            return self._between(wall, fluid)
        except HeatcalcError as error:
            raise self._as_typed(error) from None

    def working(self, surface: float) -> Result | None:
        """The nested case's, for `Result.include`."""
        if not (nested := self.nested):
            return None
        try:
            part = nested.solve(self._defaults, wall_temperature=surface)
        except HeatcalcError as error:
            raise self._as_typed(error) from None
        stated, used = self.keys.fluid_temperature, self.fluid
        if stated and used and abs(stated - used) > SAME_SATURATION:
            message = (
                f"fluid_temperature is {celsius(stated)}, but heat passes to or from saturation, "
                f"at {celsius(used)}, which is used. Check the pressure."
            )
            part.warn("not_saturated", message)
        if self.radiation and (is_liquid(part) or self.keys.condensation):
            message = "radiation is added as if the liquid were transparent, which few are."
            part.warn("opaque_fluid", message)
        for mismatch in self.place.mismatches(nested):
            part.warn("other_geometry", mismatch)
        return part

    def omissions(self, name: str, part: Result) -> Iterator[str]:
        """Notes on what a nested case's working, shown under `name`, leaves out."""
        is_still = self.nested and self.nested.suits(Suits.STILL_FLUID | Suits.BUILDING)
        if is_still and self.keys.emissivity is None and not is_liquid(part):
            yield (
                f"{name}{': ' * bool(name)}there is no emissivity, so radiation is left out. In "
                "still gas it often carries as much heat as convection."
            )

    def dry_error(self, lead_in: str, advice: str) -> SolveError:
        """For a surface that stays on the side of saturation where the phase does not change."""
        past, happens = ("above", "boils") if self.keys.boiling else ("below", "condenses")
        return SolveError(
            f"{lead_in} {past} the saturation temperature, {celsius(self.fluid or 0.0)}, so "
            f"nothing {happens} on it. {advice}, or use `convection`."
        )
