"""A named solid."""

from __future__ import annotations

from typing import NamedTuple

from heatcalc.core.curve import Curve

_TIGHT = 1e6
# By the start of a material's name. The first that fits is used.
_VAPOR_FACTORS = {
    ("mineral-wool", "glass-wool", "slag-wool", "glass-fiber", "mineral-fiber"): 1.0,
    ("foam-concrete", "concrete-aerated"): 6.0,
    ("gypsum-plasterboard", "gypsum-or-plaster-board"): 8.0,
    ("gypsum-plaster", "plasters-and-renders-gypsum", "red-brick", "brick-"): 10.0,
    ("timber-500", "spruce", "wood-oriented-strand-board", "expanded-polystyrene-molded"): 50.0,
    ("concrete-medium-density", "gravel-concrete"): 100.0,
    ("concrete-high-density", "concrete-reinforced", "reinforced-concrete"): 130.0,
    ("bitumen",): 5e4,
    ("plastics-polyethylene",): 1e5,
    ("glass", "cellular-glass", "metals-", "aluminium", "copper", "zinc"): _TIGHT,
    ("carbon-steel", "steel-", "stainless-"): _TIGHT,
}


class Melt(NamedTuple):
    temperature: float
    latent_heat: float
    curves: dict[str, Curve]  # of the liquid


class Material(NamedTuple):
    name: str
    source: str
    curves: dict[str, Curve]  # a curve of one row still says at what temperature it holds
    spread: tuple[float, float] | None = None  # of a conductivity that is only known so well
    notes: tuple[str, ...] = ()
    melt: Melt | None = None

    @property
    def is_frozen_water(self) -> bool:
        return not {"ice", "snow"}.isdisjoint(self.name.split("-"))

    @property
    def vapor_resistance_factor(self) -> float | None:
        """μ: the resistance to vapour over still air's."""
        if self.name.startswith("mineral-fiberboard"):
            return None
        known = _VAPOR_FACTORS.items()
        return next((factor for starts, factor in known if self.name.startswith(starts)), None)
