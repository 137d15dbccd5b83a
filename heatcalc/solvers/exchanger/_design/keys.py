"""What a design is asked for, and the standard sizes that it chooses among."""

from __future__ import annotations

from collections.abc import Iterator

from heatcalc.case.containers import ListOf
from heatcalc.case.readers import Choice, Count, Quantity, positive
from heatcalc.case.records import Block, Record, key
from heatcalc.case.solid import Conductor
from heatcalc.core import dimensions as d
from heatcalc.core.errors import Problem
from heatcalc.correlations.exchanger.shell_side import SHELL_SIDE
from heatcalc.solvers.declare import method_key
from heatcalc.solvers.exchanger._design.typed import AsTyped
from heatcalc.solvers.exchanger._geometry.bundle import (
    COUNTED_PASSES,
    USUAL_PITCH_RATIO,
    cut_key,
    layout_key,
)
from heatcalc.solvers.exchanger._geometry.keys import (
    RatedStream,
    Service,
    TubeSize,
    roughness_key,
)
from heatcalc.solvers.exchanger._geometry.tema import Tema, TemaCode

_INCH, _FOOT = 0.0254, 0.3048

# TEMA's 5/8 and 3/4 inch tubes of 16 gauge, and its 1 inch of 14 gauge.
TUBE_SIZES = (
    TubeSize(outer_diameter=0.015875, thickness=0.001651),
    TubeSize(outer_diameter=0.01905, thickness=0.001651),
    TubeSize(outer_diameter=0.0254, thickness=0.002108),
)
LENGTHS = tuple(feet * _FOOT for feet in (4, 6, 8, 10, 12, 16, 20))
# Pipes of 4 to 10 inches, and then the Heat Exchanger Design Handbook's shells.
_ROLLED = (*range(12, 22), *range(22, 60, 2), *range(60, 79, 3))
SHELL_DIAMETERS = (0.1023, 0.1541, 0.2027, 0.2545, *(inches * _INCH for inches in _ROLLED))


class TubeChoices(Conductor):
    side: str | None = key(Choice("hot", "cold"), "inside; both are tried if absent", default=None)
    sizes: tuple[TubeSize, ...] | None = key(
        ListOf(Block(TubeSize), 1, 10, or_one=True),
        "to try; 5/8, 3/4 and 1 in if absent",
        default=None,
    )
    lengths: tuple[float, ...] | None = key(
        ListOf(positive(d.LENGTH), 1, 20, or_one=True), "to try; 4 to 20 ft if absent", default=None
    )
    passes: tuple[int, ...] | None = key(
        ListOf(Count(1, 8), 1, 5, or_one=True), "to try; 1, 2, 4, 6 and 8 if absent", default=None
    )
    pitch_ratio: float = key(
        Quantity(d.NUMBER, 1.05, 3), "pitch over outer diameter", default=USUAL_PITCH_RATIO
    )
    layout: str = layout_key(default="triangular")
    roughness: float = roughness_key(default=0.0)

    def check(self) -> Iterator[Problem]:
        if set(self.passes or ()) - set(COUNTED_PASSES):
            yield Problem("passes", "each must be 1, 2, 4, 6 or 8.")
        if any(size.bore <= 2 * self.roughness for size in self.sizes or TUBE_SIZES):
            yield Problem("roughness", "this would fill the bore. Check its unit.")


class BaffleChoices(Record):
    cut: float = cut_key(default=0.25)
    sealing_strips: int = key(Count(0, 100), "pairs, that block the bypass", default=0)


class Design(Service):
    hot: RatedStream = key(AsTyped(RatedStream), "the stream that gives heat")
    cold: RatedStream = key(AsTyped(RatedStream), "the stream that takes it")
    tubes: TubeChoices = key(AsTyped(TubeChoices), "their side and material, and sizes to try")
    baffles: BaffleChoices | None = key(Block(BaffleChoices), "their shape", default=None)
    minimum_overdesign: float = key(
        Quantity(d.FRACTION, 0, 1), "area beyond what the fouled unit needs", default=0.0
    )
    shell_diameters: tuple[float, ...] | None = key(
        ListOf(positive(d.SMALL_LENGTH), 1, 60, or_one=True),
        "to try; 0.1 to 2 m if absent",
        default=None,
    )
    shells: int | None = key(Count(1, 100), "in series; as F needs if absent", default=None)
    shells_in_parallel: int | None = key(
        Count(1, 100), "trains; more than one only if one will not do, if absent", default=None
    )
    tema: Tema | None = key(TemaCode(), "BEM if absent, or BEU or AES for expansion", default=None)
    method: str | None = method_key(SHELL_SIDE, default=None)

    def check(self) -> Iterator[Problem]:
        if self.tema and not self.tema.is_baffled:
            yield Problem("tema", "design covers E, F and J shells. Rate others as shell-and-tube.")
        for name, stream in (("hot", self.hot), ("cold", self.cold)):
            if stream.allowed_pressure_drop is None:
                text = (
                    "this is missing. Without a limit, the smallest unit is the most restrictive."
                )
                yield Problem(f"{name}.allowed_pressure_drop", text)
