"""Where a boundary lies on a body, which gives a nested case its sizes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from heatcalc.case.readers import Choice
from heatcalc.core.result import Output
from heatcalc.core.wording import figure
from heatcalc.physics.geometry import CYLINDER, SPHERE, Geometry
from heatcalc.solvers.nested import NestedCase
from heatcalc.solvers.suits import Suits

ORIENTATION = Choice("vertical", "horizontal", "up", "down")
FLOW_DIRECTION = Choice(
    "up", "down", "horizontal", aliases={"upward": "up", "downward": "down", "across": "horizontal"}
)
_CURVED = {
    ("cylinder", "inside"): Suits.TUBE_INSIDE,
    ("cylinder", "outside"): Suits.TUBE_OUTSIDE,
    ("sphere", "outside"): Suits.SPHERE_OUTSIDE,
}
_LENGTHS = ("length", "height")  # which a nested case may have its own of, as between two bends
_SAME_SIZE = 0.02


class Place(NamedTuple):
    """The default is a flat face of unknown size."""

    shape: str = "plate"  # or cylinder, or sphere
    side: str = ""  # inside or outside
    diameter: float | None = None
    length: float | None = None  # of a cylinder
    sizes: Mapping[str, float | None] = {}  # any more, under the nested case's keys
    under_flux: bool = False  # whether the heat that passes is set by fluxes and sources alone
    area: float | None = None  # in all
    body: Mapping[str, Any] = {}  # what a type that suits any body needs besides, by its keys

    @classmethod
    def on_shell(
        cls, geometry: Geometry, side: str, position: float, extent: float | None, under_flux: bool
    ) -> Place:
        """`extent` is a plate's area or a cylinder's length."""
        length = extent if geometry == CYLINDER else None
        extent = 1.0 if geometry == SPHERE else extent
        area = extent * geometry.area(position) if extent else None
        return cls(geometry.shape, side, 2 * position, length, {}, under_flux, area)

    def _suits(self, nested: NestedCase) -> bool:
        return nested.suits(_CURVED.get((self.shape, self.side), Suits.FLAT))

    def defaults(self, nested: NestedCase) -> dict[str, Any]:
        """For the keys that the nested case has and the user left out."""
        known: dict[str, Any] = {"side": self.side or None}  # of a building
        if self.under_flux:  # which matters in laminar flow
            known["wall_condition"] = "uniform-flux"
        if nested.suits(Suits.ANY_BODY):
            is_bore = (self.shape, self.side) == ("cylinder", "inside")
            known |= {"shape": "pipe" if is_bore else self.shape, "length": self.length}
            if self.shape == "plate":
                return known | {"area": self.area, **self.body}
            return known | {"diameter": self.diameter, **self.body}
        if self._suits(nested):
            wall = "outer" if self.side == "inside" else "inner"  # of an annulus
            known |= {"shape": self.shape, "heated_wall": wall, f"{wall}_diameter": self.diameter}
            known |= {"diameter": self.diameter, "length": self.length, "height": self.length}
        return known | dict(self.sizes)

    def supplied(self, nested: NestedCase) -> dict[str, float]:
        """The sizes that the nested case takes from here."""
        return {
            name: size
            for name, size in self.defaults(nested).items()
            if isinstance(size, float) and nested.takes(name) and name not in nested.given
        }

    def mismatches(self, nested: NestedCase) -> Iterator[str]:
        """Ways in which a nested case describes some other surface than this one."""
        if nested.suits(Suits.ANY_BODY | Suits.GIVEN):
            if (self.shape, self.side) == ("sphere", "inside") and nested.suits(Suits.ANY_BODY):
                yield "h is that of the outside of a sphere, and may be far from that inside one."
            return
        if self.shape != "plate" and not self._suits(nested):
            if not nested.suits(Suits.BUILDING):
                yield f"{nested.type.name} is not meant for the {self.side} of a {self.shape}."
            return
        for name, own in self.defaults(nested).items():
            given, is_fixed = (
                nested.given.get(name),
                isinstance(own, float) and name not in _LENGTHS,
            )
            if is_fixed and given and own and abs(given / own - 1) > _SAME_SIZE:
                yield (
                    f"the nested {name} is {figure(1000 * given)} mm, but this face's is "
                    f"{figure(1000 * own)} mm. Leave it out to use the face's."
                )


FLAT = Place()


def for_each_side(**outputs: Output) -> dict[str, Output]:
    return {
        f"{n}_{side}": output for n, output in outputs.items() for side in ("inside", "outside")
    }
