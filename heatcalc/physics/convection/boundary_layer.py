"""The boundary layer at one place on a flat plate."""

from __future__ import annotations

from typing import NamedTuple


class BoundaryLayer(NamedTuple):
    thickness: float  # to 99 % of the free stream's velocity
    thermal: float | None  # and of its difference in temperature
    friction: float  # the wall's shear stress over the dynamic pressure


def at(Re: float, Pr: float, position: float, unheated: float, is_laminar: bool) -> BoundaryLayer:
    """Blasius's, or that of the one-seventh power law, as if turbulent from the leading edge."""
    if not is_laminar:
        thickness = 0.37 * position * Re**-0.2
        return BoundaryLayer(
            thickness, None if unheated or Pr < 0.6 else thickness, 0.0592 * Re**-0.2
        )
    thickness = 5 * position * Re**-0.5
    thermal = thickness * ((1 - (unheated / position) ** 0.75) / Pr) ** (1 / 3)
    return BoundaryLayer(thickness, thermal if Pr >= 0.6 else None, 0.664 * Re**-0.5)


def under_flux(is_laminar: bool) -> float:
    """The local h under a uniform flux, over that of a wall at one temperature."""
    return 0.453 / 0.332 if is_laminar else 0.0308 / 0.0296
