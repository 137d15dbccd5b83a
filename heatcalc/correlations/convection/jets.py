"""Jets that strike a flat surface squarely. Nu is the mean over what a nozzle serves."""

from __future__ import annotations

from heatcalc.correlations.convection.conditions import JetFlow
from heatcalc.correlations.declare import Family

JET = Family("Impinging jets", JetFlow, default="by the nozzle.")

_MARTIN = {"source": "Martin (1977)", "reference": "film"}
_ROUND = {"H_over_d": (2, 12), "area_ratio": (0.004, 0.04)}


def _geometry(H_over_d: float, area_ratio: float) -> float:
    root = area_ratio**0.5
    return 2 * root * (1 - 2.2 * root) / (1 + 0.2 * (H_over_d - 6) * root)


@JET.correlation(
    "round-jet",
    formula="Nu = 2 G √(Re (1 + 0.005 Re^0.55)) Pr^0.42, G = 2√A (1 − 2.2√A)/(1 + 0.2 (H/d − 6)√A)",
    valid={"Re": (2000, 4e5), **_ROUND},
    **_MARTIN,
)
def round_jet(Re: float, Pr: float, H_over_d: float, area_ratio: float) -> float:
    return 2 * _geometry(H_over_d, area_ratio) * (Re * (1 + 0.005 * Re**0.55)) ** 0.5 * Pr**0.42


@JET.correlation(
    "jet-array",
    formula="Nu = 0.5 G Re^(2/3) Pr^0.42 (1 + ((H/d) √A/0.6)⁶)^−0.05, with the G of one jet",
    valid={"Re": (2000, 1e5), **_ROUND},
    **_MARTIN,
)
def jet_array(Re: float, Pr: float, H_over_d: float, area_ratio: float) -> float:
    crowding = (1 + (H_over_d * area_ratio**0.5 / 0.6) ** 6) ** -0.05
    return 0.5 * crowding * _geometry(H_over_d, area_ratio) * Re ** (2 / 3) * Pr**0.42


@JET.correlation(
    "slot-jet",
    formula="Nu = 3.06 Re^m Pr^0.42 / (0.5/A + H/w + 2.78) on twice the width w, "
    "m = 0.695 − 1/(0.25/A + (H/2w)^1.33 + 3.06)",
    valid={"Re": (3000, 9e4), "H_over_d": (2, 10), "area_ratio": (0.025, 0.125)},
    **_MARTIN,
)
def slot_jet(Re: float, Pr: float, H_over_d: float, area_ratio: float) -> float:
    m = 0.695 - 1 / (0.25 / area_ratio + (H_over_d / 2) ** 1.33 + 3.06)
    return 3.06 * Re**m * Pr**0.42 / (0.5 / area_ratio + H_over_d + 2.78)
