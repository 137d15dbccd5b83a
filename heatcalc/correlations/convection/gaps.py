"""Free convection in closed gaps. Nu is k_eff/k, with Ra on the width of the gap."""

from __future__ import annotations

import math

from heatcalc.correlations.convection.bodies import LIKE_AIR
from heatcalc.correlations.convection.conditions import EnclosedFluid
from heatcalc.correlations.declare import INF, Family
from heatcalc.correlations.sources import NOTES_ON_CONVECTION, NOTES_ON_FREE_CONVECTION, TEXTBOOK

ONSET_RAYLEIGH = 1000.0

ANY_GAP = Family("Any gap", EnclosedFluid)
VERTICAL_GAP = Family(
    "Vertical gap",
    EnclosedFluid,
    default="catton up to H/δ 10; in taller gaps iso-15099 for a gas and macgregor-emery for a "
    "liquid.",
)
HORIZONTAL_GAP = Family("Horizontal gap", EnclosedFluid, default="hollands.")
ANNULAR_GAP = Family("Horizontal annular gap", EnclosedFluid, default="raithby-hollands.")
SPHERICAL_GAP = Family("Gap between spheres", EnclosedFluid, default="raithby-hollands.")

_MEAN = {"reference": "mean wall"}


@ANY_GAP.correlation(
    "conduction",
    formula="k_eff = k, below Ra 1000 or when the lighter fluid lies on top",
    source="exact solution",
    checked="exact solution",
    **_MEAN,
)
def conduction() -> float:
    return 1.0


@ANY_GAP.correlation(
    "mikheev",
    formula="k_eff/k = 0.105 Ra^0.3 to Ra 1e6, and 0.4 Ra^0.2 above",
    source=f"Mikheev, in {TEXTBOOK}",
    valid={"Ra": (1e3, 1e10), "Pr": (0.5, INF)},
    **_MEAN,
)
def mikheev(Ra: float) -> float:
    return 0.105 * Ra**0.3 if Ra <= 1e6 else 0.4 * Ra**0.2


@ANY_GAP.correlation(
    "mikheev-simple",
    formula="k_eff/k = 0.18 Ra^0.25",
    source=f"Mikheev, in {NOTES_ON_CONVECTION}",
    valid={"Ra": (1e3, 1e10), "Pr": (0.5, INF)},
    **_MEAN,
)
def mikheev_simple(Ra: float) -> float:
    return 0.18 * Ra**0.25


@VERTICAL_GAP.correlation(
    "iso-15099",
    formula="Nu = the larger of 0.242 (Ra δ/H)^0.272 and: 1 + 1.7596678e-10 Ra^2.2984755 to "
    "Ra 1e4; 0.028154 Ra^0.4134 to 5e4; 0.0673838 Ra^(1/3) above",
    source="ISO 15099, after Wright (1996)",
    valid={"Ra": (0, 2e6), "Pr": (0.6, 1), "H_over_gap": (5, INF)},
    **_MEAN,
)
def iso_15099(Ra: float, H_over_gap: float = INF) -> float:
    if Ra <= 1e4:
        tall = 1 + 1.7596678e-10 * Ra**2.2984755
    else:
        tall = 0.028154 * Ra**0.4134 if Ra <= 5e4 else 0.0673838 * Ra ** (1 / 3)
    return max(tall, 0.242 * (Ra / H_over_gap) ** 0.272)


@VERTICAL_GAP.correlation(
    "catton",
    formula="Nu = 0.18 R^0.29 to H/δ 2, and 0.22 R^0.28 (H/δ)^(−1/4) above; R = Ra Pr/(0.2 + Pr)",
    source="Catton (1978)",
    valid={"Ra": (1e3, 1e10), "Pr": (1e-3, 1e5), "H_over_gap": (1, 10)},
    checked="de Vahl Davis's square cavity, roughly",
    **_MEAN,
)
def catton(Ra: float, Pr: float, H_over_gap: float) -> float:
    reduced = Ra * Pr / (0.2 + Pr)
    return 0.18 * reduced**0.29 if H_over_gap <= 2 else 0.22 * reduced**0.28 * H_over_gap**-0.25


_MACGREGOR_EMERY = {
    "formula": "Nu = the larger of 0.42 Ra^(1/4) Pr^0.012 (H/δ)^−0.3 and 0.046 Ra^(1/3)",
    "source": "MacGregor and Emery (1969)",
    **_MEAN,
}


@VERTICAL_GAP.correlation(
    "macgregor-emery",
    valid={"Ra": (1e7, 1e9), "Pr": (1, 20), "H_over_gap": (1, 40)},
    **_MACGREGOR_EMERY,
)
@VERTICAL_GAP.correlation(
    "macgregor-emery",
    valid={"Ra": (1e4, 1e7), "Pr": (1, 2e4), "H_over_gap": (10, 40)},
    when={"Ra": (0, 1e7)},
    **_MACGREGOR_EMERY,
)
def macgregor_emery(Ra: float, Pr: float, H_over_gap: float) -> float:
    return max(0.42 * Ra**0.25 * Pr**0.012 * H_over_gap**-0.3, 0.046 * Ra ** (1 / 3))


@VERTICAL_GAP.correlation(
    "jakob",
    formula="k_eff/k = (0.18 Gr^(1/4) to Gr 2e5, and 0.065 Gr^(1/3) above) (H/δ)^(−1/9)",
    source=f"Jakob (1946), in {NOTES_ON_FREE_CONVECTION}",
    valid={"Gr": (2e4, 1.1e7), "Pr": LIKE_AIR, "H_over_gap": (3, INF)},
    **_MEAN,
)
def jakob(Gr: float, H_over_gap: float) -> float:
    return (0.18 * Gr**0.25 if Gr <= 2e5 else 0.065 * Gr ** (1 / 3)) * H_over_gap ** (-1 / 9)


@HORIZONTAL_GAP.correlation(
    "hollands",
    formula="Nu = 1 + [1 − 1708/Ra]⁺ (k₁ + 2 x^(1 − ln x)) + [(Ra/5803)^(1/3) − 1]⁺, "
    "k₁ = 1.44/(1 + 0.018/Pr + 0.00136/Pr²), x = Ra^(1/3)/(75 exp(1.5/√Pr))",
    source="Hollands (1984)",
    valid={"Ra": (0, 1e11)},
    checked="ht",
    **_MEAN,
)
def hollands(Ra: float, Pr: float) -> float:
    if Ra <= 1708:
        return 1.0
    k1 = 1.44 / (1 + 0.018 / Pr + 0.00136 / Pr**2)
    log_x = math.log(Ra) / 3 - math.log(75) - 1.5 / math.sqrt(Pr)
    cells = (1 - 1708 / Ra) * (k1 + 2 * math.exp(log_x * (1 - log_x)))
    return 1 + cells + max((Ra / 5803) ** (1 / 3) - 1, 0)


def annulus_rayleigh(Ra: float, diameter_ratio: float) -> float:
    """Raithby and Hollands's Ra_c, from Ra on the gap. The ratio is inner / outer."""
    gap = (1 - diameter_ratio) / 2
    return Ra * math.log(diameter_ratio) ** 4 / (gap**3 * (diameter_ratio**-0.6 + 1) ** 5)


@ANNULAR_GAP.correlation(
    "raithby-hollands",
    formula="k_eff/k = 0.386 (Ra_c Pr/(0.861 + Pr))^(1/4), "
    "Ra_c = Ra ln⁴(D/d) / (δ³ (d^−0.6 + D^−0.6)^5)",
    source="Raithby and Hollands (1975)",
    valid={"Ra_c": (0, 1e7), "Pr": (0.68, 6000)},
    checked="Kuehn and Goldstein's annulus, roughly",
    **_MEAN,
)
def raithby_hollands(Ra_c: float, Pr: float) -> float:
    return 0.386 * (Ra_c * Pr / (0.861 + Pr)) ** 0.25


def shell_rayleigh(Ra: float, diameter_ratio: float) -> float:
    """Likewise their Ra_s, between spheres."""
    return Ra * (1 - diameter_ratio) / 2 / (diameter_ratio**4 * (diameter_ratio**-1.4 + 1) ** 5)


@SPHERICAL_GAP.correlation(
    "raithby-hollands",
    formula="k_eff/k = 0.74 (Ra_s Pr/(0.861 + Pr))^(1/4), "
    "Ra_s = Ra δ / ((D d)⁴ (d^−1.4 + D^−1.4)^5)",
    source="Raithby and Hollands (1975)",
    valid={"Ra_s": (0, 1e4), "Pr": (0.68, 4200)},
    checked="printed answer",
    **_MEAN,
)
def between_spheres(Ra_s: float, Pr: float) -> float:
    return 0.74 * (Ra_s * Pr / (0.861 + Pr)) ** 0.25


for _family in (VERTICAL_GAP, HORIZONTAL_GAP, ANNULAR_GAP, SPHERICAL_GAP):
    _family.share(ANY_GAP, "mikheev", "mikheev-simple")
