"""An enclosure whose areas and view factors follow from its shape."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from heatcalc.case.containers import ListOf
from heatcalc.case.readers import Choice, positive, signed
from heatcalc.case.records import Record, key
from heatcalc.core.dimensions import LENGTH
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.names import normalise
from heatcalc.core.wording import listing
from heatcalc.physics import enclosure_shapes as shapes

# The sizes that each shape needs, and those that it may have.
_SIZES = {
    "box": (("length", "width", "height"), ()),
    "cylinder": (("diameter",), ("height", "length")),
    "polygon": (("points",), ("length",)),
    None: ((), ()),
}
_WALLS = ("front", "back", "left", "right", "side")
_GROUPS = {
    **dict.fromkeys(("floor", "base", "hearth"), ("bottom",)),
    **dict.fromkeys(("roof", "ceiling", "lid"), ("top",)),
    **dict.fromkeys(("side", "sides", "wall", "walls"), _WALLS),
}
_WIDEST_RATIO = 1e6  # of two sizes


def _size(description: str, *, default: None) -> Any:
    return key(positive(LENGTH), description, default=default)


class Shaped(Record):
    shape: str | None = key(
        Choice(*filter(None, _SIZES)), "in place of areas and view_factors", default=None
    )
    length: float | None = _size("of a box's front, or of a duct; 1 m if absent", default=None)
    width: float | None = _size("of a box, from front to back", default=None)
    height: float | None = _size("of a box or a cylinder", default=None)
    diameter: float | None = _size("of a cylinder", default=None)
    points: tuple[tuple[float, ...], ...] | None = key(
        ListOf(ListOf(signed(LENGTH), 2, 2), 3, 60),
        "the corners [x, y] of a long duct's section, in order",
        default=None,
    )

    def check(self) -> Iterator[Problem]:
        needs, may_have = _SIZES[self.shape]
        takes = (
            f"A {self.shape} takes {listing(needs + may_have[:1])}." if needs else "Give `shape`."
        )
        for name in ("length", "width", "height", "diameter", "points"):
            if name in needs and not getattr(self, name):
                yield Problem(name, f"this is missing. {takes}")
            elif name not in needs + may_have and getattr(self, name):
                yield Problem(name, f"this does not apply. {takes}")
        if self.shape == "cylinder" and bool(self.height) == bool(self.length):
            yield Problem("height", "give the cylinder's height or its length, and not both.")
        if self.points and not shapes.is_simple(self.points):
            yield Problem(
                "points", "this outline crosses or touches itself. List its corners in order."
            )
        sizes = [size for size in (self.length, self.width, self.height, self.diameter) if size]
        if sizes and max(sizes) > _WIDEST_RATIO * min(sizes):
            yield Problem("shape", "one size is under a millionth of another. Check the units.")

    def geometry(self) -> shapes.Faces:
        if self.points:
            return shapes.polygon(self.points, self.length or 1.0)
        if self.diameter:
            return shapes.cylinder(self.diameter, self.height or self.length or 0.0)
        return shapes.box(self.length or 0.0, self.width or 0.0, self.height or 0.0)

    def exchange(
        self, names: Sequence[str], faces: Sequence[Sequence[str] | None]
    ) -> list[list[float]]:
        """Between surfaces, each of which has its `faces`, or those of its name."""
        geometry = self.geometry()
        owned = _assigned(geometry.names, names, faces, bool(self.points))
        return [
            [
                math.fsum(geometry.exchange[i][j] for i, j in product(mine, theirs))
                for theirs in owned
            ]
            for mine in owned
        ]


def _assigned(
    known: Sequence[str],
    names: Sequence[str],
    faces: Sequence[Sequence[str] | None],
    in_order: bool,
) -> list[list[int]]:
    """One surface that names no face takes those that are left."""

    def named(word: str) -> list[int]:
        group = _GROUPS.get(normalise(word), (normalise(word),))
        if normalise(word) == "ends":
            group = ("bottom", "top") if "side" in known else ("left", "right")
        return [index for index, name in enumerate(known) if name in group]

    if in_order and len(names) == len(known) and not any(faces):
        return [[index] for index in range(len(known))]
    offer = f"The faces are {listing(known)}."
    for index, words in enumerate(faces):
        for word in (word for word in words or () if not named(word)):
            raise CaseError(f"there is no face {word}. {offer}", key=f"surfaces.{index}.faces")
    owned = [
        sorted({face for word in words or [name] for face in named(word)})
        for name, words in zip(names, faces, strict=True)
    ]
    # `walls` are those that no other surface has named.
    for index in (i for i, name in enumerate(names) if not faces[i] and len(owned[i]) > 1):
        others = {face for n, each in enumerate(owned) if n != index for face in each}
        owned[index] = [face for face in owned[index] if face not in others]
    taken = [face for each in owned for face in each]
    left = [index for index in range(len(known)) if index not in taken]
    unplaced = [index for index, each in enumerate(owned) if not each]
    if twice := [known[face] for face in dict.fromkeys(taken) if taken.count(face) > 1]:
        raise CaseError(f"two surfaces cover {listing(twice)}. Give it to one.", key="surfaces")
    if unplaced[1:] or (unplaced and not left):
        text = f"this is missing, and the surface's name is no face's. {offer}"
        raise CaseError(text, key=f"surfaces.{unplaced[-1]}.faces")
    if left and not unplaced:
        text = f"no surface covers {listing(known[face] for face in left)}."
        raise CaseError(f"{text} An opening is a surface too, with an emissivity of 1.", "surfaces")
    return [each or left for each in owned]
