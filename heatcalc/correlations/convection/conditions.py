"""The symbols of convection: a wall in a fluid that is forced past it, or that it stirs."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NoReturn

from heatcalc.core.constants import GRAVITY, ZERO_CELSIUS
from heatcalc.core.errors import HeatcalcError
from heatcalc.correlations.conditions import Conditions, derived, derived_once, symbol
from heatcalc.correlations.declare import Reference
from heatcalc.correlations.friction import LAMINAR_LIMIT, DevelopedFlow, coil_laminar_limit
from heatcalc.properties.medium import Medium
from heatcalc.properties.state import PROPERTIES, State

PLATE_TRANSITION = 5e5
_TRANSPORT = ("kinematic_viscosity", "conductivity", "prandtl")
_GIVEN_BY = {"Gr": "wall_temperature or heat_flux", "Gz": "length"}  # of derived symbols


class WallInFluid(Conditions):
    """`symbols` are the further ones that the geometry supplies."""

    needed: tuple[str, ...] = _TRANSPORT  # properties

    length: float = symbol("that the dimensionless numbers are on")
    Pr: float = symbol("Prandtl number, at the method's reference temperature")
    conductivity: float = symbol("of the fluid, likewise")

    def __init__(
        self,
        medium: Medium,
        wall: float | None,
        length: float,
        reference: Reference | None,
        **symbols: Any,
    ) -> None:
        self.medium, self.wall, self.length = medium, wall, length
        self.state: State = medium.film(wall) if reference == "film" else medium.bulk
        if len(values := self.state.values) < len(PROPERTIES):
            self.state.require(*self.needed)
        self.Pr, self.conductivity = values["prandtl"], values["conductivity"]
        if symbols:
            self.give(symbols)

    @derived
    def fluid_name(self) -> str | None:
        """for a method that was fitted to certain fluids"""
        name = self.medium.fluid.name
        return "steam" if name == "water" and self.medium.is_gas else name

    @derived_once
    def Pr_over_Pr_w(self) -> float | None:
        """of the bulk over that at the wall; unknown in a gas"""
        at_wall = None if self.medium.is_gas else self.medium.at_wall("prandtl", self.wall)
        return None if at_wall is None else self.medium.bulk.prandtl / at_wall

    @derived_once
    def mu_over_mu_w(self) -> float | None:
        """the bulk's viscosity over that at the wall"""
        fluid = self.medium.fluid
        if not fluid.substance and not any(
            not curve.is_constant or name.startswith("wall_") for name, curve in fluid.own.items()
        ):
            return None
        if "viscosity" not in self.state.values and "wall_prandtl" in fluid.own:
            return self.Pr_over_Pr_w
        at_wall = self.medium.at_wall("viscosity", self.wall)
        return None if at_wall is None else self.medium.bulk.viscosity / at_wall

    @derived
    def Gr(self) -> float | None:
        """Grashof number"""
        return None if self.wall is None else self.grashof(self.state.expansion)

    def refuse(self, method: str, missing: Iterable[str]) -> NoReturn:
        super().refuse(method, [_GIVEN_BY.get(name, name) for name in missing])

    @property
    def liquid_viscosity_ratio(self) -> float | None:
        """As `mu_over_mu_w`, for a use that is not worth a refusal. None if it has no effect."""
        try:
            ratio = None if self.medium.is_gas else self.mu_over_mu_w
        except HeatcalcError:
            return None
        return None if ratio == 1 else ratio

    @property
    def knows_buoyancy(self) -> bool:
        values = self.state.values
        return self.wall is not None and "expansion" in values and "kinematic_viscosity" in values

    def extremes(self) -> tuple[float, float]:
        """The two temperatures between which the fluid lies."""
        return self.wall or self.medium.temperature, self.medium.temperature

    def grashof(self, expansion: float) -> float:
        first, second = self.extremes()
        buoyancy = GRAVITY * abs(expansion * (first - second))
        return buoyancy * self.length**3 / self.state.kinematic_viscosity**2


class ForcedFlow(WallInFluid):
    Re: float = symbol("Reynolds number")
    Pe: float = symbol("Péclet number, Re Pr")
    velocity: float | None = symbol("that Re is on")

    def __init__(
        self,
        medium: Medium,
        wall: float | None,
        length: float,
        reference: Reference | None,
        velocity: float | None,
        mass_flux: float = 0.0,
        **symbols: Any,
    ) -> None:
        """`mass_flux` stands in for the velocity of a fluid whose density is not known."""
        if velocity is None:
            self.needed = ("viscosity", "conductivity", "prandtl")
        super().__init__(medium, wall, length, reference)
        if symbols:
            self.give(symbols)
        self.velocity = velocity
        if velocity is None:
            self.Re = mass_flux * length / self.state.viscosity
        else:
            self.Re = velocity * length / self.state.kinematic_viscosity
        self.Pe = self.Re * self.Pr


class PlateFlow(ForcedFlow):
    Re_transition: float | None = symbol("at which the boundary layer turns turbulent")
    unheated: float | None = symbol("the share of the length that comes before the heated part")

    @derived
    def past_transition(self) -> float:
        """Re less that at transition"""
        return self.Re - (PLATE_TRANSITION if self.Re_transition is None else self.Re_transition)


class JetFlow(ForcedFlow):
    H_over_d: float = symbol("the distance from the nozzle, over its diameter or a slot's width")
    area_ratio: float = symbol("of the nozzle's opening, over the surface that it serves")


class CrossFlow(ForcedFlow):
    angle: float = symbol("between the flow and the tubes' axis, in degrees")


class ChannelFlow(ForcedFlow, DevelopedFlow):
    L_over_d: float | None = symbol("heated length over hydraulic diameter", "length")
    Nu_developed: float = symbol("of developed laminar flow in this section")
    heated_f_Re: float = symbol("f Re of laminar flow, from the shear on the heated wall")
    heated_wall: str | None = symbol("of an annulus: inner, outer or both")
    uniform_flux: bool = symbol("or else a uniform wall temperature")

    @derived
    def Gz(self) -> float | None:
        """Graetz number, Re Pr d/L"""
        return None if self.L_over_d is None else self.Pe / self.L_over_d

    @derived
    def Re_over_Re_critical(self) -> float:
        """laminar up to 1, in a straight channel or a coil"""
        return self.Re / (coil_laminar_limit(self.d_over_D) if self.d_over_D else LAMINAR_LIMIT)

    @derived
    def heating(self) -> bool | None:
        """whether the wall heats the fluid"""
        return None if self.wall is None else self.wall >= self.medium.temperature

    @derived
    def T_over_T_w(self) -> float | None:
        """of a gas, in kelvin"""
        return self.medium.temperature / self.wall if self.wall and self.medium.is_gas else None


class BuoyantFlow(WallInFluid):
    """Flow that the temperature difference drives."""

    needed = (*_TRANSPORT, "expansion")
    wall: float

    @derived
    def Ra(self) -> float:
        """Rayleigh number, Gr Pr"""
        return self.grashof(self.state.expansion) * self.Pr


class OpenFluid(BuoyantFlow):
    """Free convection, with the symbols of the short formulas for air."""

    lifted: bool = symbol("whether buoyancy carries the fluid away from the face")
    factor: float = symbol("for a plate's orientation, in the textbook's methods")
    K: float | None = symbol("(Pr/Pr_w)^0.25, where it is asked for")
    inclination: float = symbol("from the horizontal, in radians")
    plan_ratio: float = symbol("area / perimeter of a tilted plate, over its length")
    curvature: float = symbol("of a vertical cylinder: √32 Gr^(−1/4) H/d")
    uniform_flux: bool = symbol("or else a uniform wall temperature")
    velocity: float | None = symbol("of the wind")

    @derived
    def dT(self) -> float | None:
        """between wall and fluid, without its sign"""
        return None if self.wall is None else abs(self.wall - self.medium.temperature)

    @derived
    def T(self) -> float:
        """of the fluid, in kelvin"""
        return self.medium.temperature

    @derived
    def air_celsius(self) -> float:
        """the same, in °C"""
        return self.T - ZERO_CELSIUS

    @derived
    def film_celsius(self) -> float:
        """the film temperature, in °C"""
        return self.state.temperature - ZERO_CELSIUS

    @derived
    def pressure_in_bar(self) -> float:
        """of the fluid"""
        return self.medium.pressure / 1e5

    @derived
    def is_gas(self) -> bool:
        """or else a liquid"""
        return self.medium.is_gas


class EnclosedFluid(BuoyantFlow):
    """Between a hot `wall` and a `cold` one. `medium` is at their mean temperature."""

    H_over_gap: float | None = symbol("a vertical gap's height over its width", "height")
    Ra_c: float = symbol("Raithby and Hollands's Rayleigh number of an annulus")
    Ra_s: float = symbol("and of the gap between two spheres")

    def __init__(self, medium: Medium, hot: float, cold: float, width: float, **more: Any) -> None:
        super().__init__(medium, hot, width, "mean wall", **more)
        self.cold = cold

    def extremes(self) -> tuple[float, float]:
        return self.wall, self.cold
