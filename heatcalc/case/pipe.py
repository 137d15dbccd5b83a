"""Reads a standard steel pipe's name, such as `NPS 4 Sch 40` or `DN100`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from heatcalc.case.readers import Context, Reader, Schema, Text
from heatcalc.case.records import Block, Record, key
from heatcalc.case.solid import MaterialName
from heatcalc.case.tree import Node
from heatcalc.core.errors import CaseError, errors_under
from heatcalc.core.wording import figure, listing, quoted
from heatcalc.properties.material import Material
from heatcalc.properties.solids import find_solid

_NUMBERED = (5, 10, 20, 30, 40, 60, 80, 100, 120, 140, 160)
_SCHEDULES = (*map(str, _NUMBERED), "STD", "XS", "XXS", "5S", "10S", "40S", "80S")
# From DN 100 up, DN is 25 times NPS.
_SMALL_DN = {6: 0.125, 8: 0.25, 10: 0.375, 15: 0.5, 20: 0.75, 25: 1.0, 32: 1.25, 40: 1.5}
_SMALL_DN |= {50: 2.0, 65: 2.5, 80: 3.0, 90: 3.5}
_NAME = re.compile(
    r"(?:DN\s*(?P<dn>\d{1,4})|(?P<nps>NPS\s*)?"
    r"(?P<inches>(?:\d{1,2}[\s-]+)?\d/[1-9]|\d{1,2}(?:\.\d{1,3})?|\.\d{1,3})"
    r"\s*(?P<unit>\"|INCH|IN\b)?)"
    r"[\s,-]*(?:(?:SCHEDULE|SCH\.?)[\s-]*(?P<schedule>\w+)|(?P<weight>STD|XS|XXS))?"
)
_FRACTIONS = str.maketrans({"¼": " 1/4", "½": " 1/2", "¾": " 3/4", "″": '"', "”": '"'})
_ROUGHNESS, _STAINLESS_ROUGHNESS = 45e-6, 15e-6  # m


class StandardPipe(NamedTuple):
    name: str
    bore: float
    outer_diameter: float
    material: Material

    @property
    def roughness(self) -> float:
        """When new."""
        return _STAINLESS_ROUGHNESS if "stainless" in self.material.name else _ROUGHNESS


class PipeNote(NamedTuple):
    path: str
    pipe: StandardPipe

    def under(self, parent: str) -> PipeNote:
        return self._replace(path=f"{parent}.{self.path}" if self.path else parent)

    def finding(self) -> str:
        name, bore, outer, _ = self.pipe
        sizes = f"{figure(1000 * outer)} mm outside and {figure(1000 * bore)} mm inside"
        return f"{self.path}: {name} is {sizes}."


class PipeOfMaterial(Record):
    size: str = key(Text(), "such as NPS 4 Sch 40, or DN100")
    material: Material | None = key(MaterialName(), "of its wall", default=None)


class PipeName(Reader[StandardPipe]):
    """`supplies` maps the keys that it stands for to its `bore` or `outer_diameter`."""

    block = Block(PipeOfMaterial)

    def __init__(self, supplies: Mapping[str, str]) -> None:
        self.supplies = supplies

    def read(self, node: Node, context: Context) -> StandardPipe:
        if isinstance(node, dict):
            given = self.block.read(node, context)
            with errors_under("size"):
                pipe = standard_pipe(given.size)
            pipe = pipe._replace(material=given.material or pipe.material)
        else:
            pipe = standard_pipe(self._text(node))
        if context.remarks is not None:
            context.remarks.append(PipeNote("", pipe))
        return pipe

    def suits(self, node: Node) -> bool:
        return not isinstance(node, list)

    def children(self) -> Iterable[Reader[Any]]:
        return (self.block,)

    def describe(self) -> str:
        return "a standard pipe such as NPS 4 Sch 40 or DN100, or its size and material"

    def schema(self) -> Schema:
        return {"anyOf": [{"type": "string"}, self.block.schema()]}


def pipe_key(*, default: None, **supplies: str) -> Any:
    return key(PipeName(supplies), f"in place of {listing(supplies)}", default=default)


def standard_pipe(typed: str) -> StandardPipe:
    """By ASME B36.10 and B36.19. With no schedule it is 40, or STD where there is none."""
    name = _NAME.fullmatch(typed[:60].translate(_FRACTIONS).strip().upper())
    if not name or not any(name.group("dn", "nps", "unit", "schedule", "weight")):
        raise CaseError(f"{quoted(typed)} is not a pipe. Write it as NPS 4 Sch 40, or DN100.")
    from fluids.piping import schedule_lookup

    if name["dn"]:
        nominal = int(name["dn"])
        inches = _SMALL_DN.get(nominal, nominal / 25 if nominal >= 100 else 0.0)
    else:
        from fractions import Fraction

        inches = float(sum(map(Fraction, re.split(r"[\s-]+", name["inches"]))))
    size = f"DN{name['dn']}" if name["dn"] else f"NPS {figure(inches)}"
    made = [each for each in _SCHEDULES if inches in schedule_lookup[each][0]]
    if not made:
        example = "DN80, DN100 or DN125" if name["dn"] else "NPS 3/4, NPS 1 1/2 or NPS 4"
        raise CaseError(f"{size} is not a standard size. Give one such as {example}.")
    schedule = name["schedule"] or name["weight"] or ("40" if "40" in made else "STD")
    if schedule not in made:
        raise CaseError(f"{size} is not made in schedule {schedule}. Choose {listing(made, 'or')}.")
    sizes, bores, outers, _ = schedule_lookup[schedule]
    row, is_stainless = sizes.index(inches), schedule[0].isdigit() and schedule[-1] == "S"
    steel = find_solid("stainless-304" if is_stainless else "carbon-steel")
    return StandardPipe(f"{size} Sch {schedule}", bores[row] / 1000, outers[row] / 1000, steel)
