"""Forced flow over a plate, a cylinder or a sphere."""

from __future__ import annotations

import math

from heatcalc.core.curve import interpolate
from heatcalc.correlations.convection.conditions import (
    PLATE_TRANSITION,
    CrossFlow,
    ForcedFlow,
    PlateFlow,
)
from heatcalc.correlations.declare import INF, Family
from heatcalc.correlations.sources import NOTES_ON_BUILDINGS, TEXTBOOK

LIKE_AIR = (0.6, 0.8)  # Pr; a dimensionless fit to air holds for any such gas
MIKHEEV = {"source": f"Mikheev, in {TEXTBOOK}", "reference": "fluid"}

PLATE = Family(
    "Flow along a plate", PlateFlow, default="pohlhausen; churchill-ozoe if laminar below Pr 0.6."
)
PLATE_START = Family(
    "A plate with its own transition, or an unheated start", PlateFlow, default="boundary-layer."
)
NON_ROUND = Family("Flow across a bar that is not round", CrossFlow, default="by `section`.")
CYLINDER = Family("Flow across a cylinder", CrossFlow, default="churchill-bernstein.")
SPHERE = Family("Flow round a sphere", ForcedFlow, default="whitaker.")
OBLIQUE = Family(
    "Oblique flow on tubes", CrossFlow, default="esdu-angle; mikheev-angle with mikheev."
)


@PLATE.correlation(
    "pohlhausen",
    formula="Nu = 0.664 Re^0.5 Pr^(1/3)",
    source="Pohlhausen (1921)",
    valid={"Re": (100, PLATE_TRANSITION), "Pr": (0.6, INF)},
    when={"Re": (0, PLATE_TRANSITION)},
    regime="laminar",
    reference="film",
    checked="ht",
)
def pohlhausen(Re: float, Pr: float) -> float:
    return 0.664 * Re**0.5 * Pr ** (1 / 3)


@PLATE.correlation(
    "pohlhausen",
    formula="Nu = (0.037 Re^0.8 − 871.3) Pr^(1/3)",
    source="Pohlhausen (1921) up to Re 5e5, Colburn (1933) beyond",
    valid={"Re": (PLATE_TRANSITION, 1e8), "Pr": (0.6, 60)},
    regime="laminar then turbulent",
    reference="film",
    checked="the integral of the local coefficients",
)
def mixed_boundary_layer(Re: float, Pr: float) -> float:
    turbulent_part = 0.037 * (Re**0.8 - PLATE_TRANSITION**0.8) * Pr ** (1 / 3)
    return pohlhausen(PLATE_TRANSITION, Pr) + turbulent_part


@PLATE.correlation(
    "churchill-ozoe",
    formula="Nu = 0.6774 Re^0.5 Pr^(1/3) / (1 + (0.0468/Pr)^(2/3))^(1/4)",
    source="Churchill and Ozoe (1973)",
    valid={"Re": (0, PLATE_TRANSITION), "Pe": (100, INF)},
    regime="laminar",
    reference="film",
    checked="ht",
)
def churchill_ozoe(Re: float, Pr: float) -> float:
    return 0.6774 * Re**0.5 * Pr ** (1 / 3) / (1 + (0.0468 / Pr) ** (2 / 3)) ** 0.25


@PLATE.correlation(
    "mikheev",
    formula="Nu = 0.76 Re^0.5 Pr^0.43 K",
    valid={"Re": (100, 1e5), "Pr": (0.5, INF)},
    when={"Re": (0, 1e5)},
    regime="laminar",
    **MIKHEEV,
)
def mikheev_plate_laminar(Re: float, Pr: float, Pr_over_Pr_w: float = 1.0) -> float:
    return 0.76 * Re**0.5 * Pr**0.43 * Pr_over_Pr_w**0.25


@PLATE.correlation(
    "mikheev",
    formula="Nu = 0.037 Re^0.8 Pr^0.43 K",
    valid={"Re": (1e5, 1e8), "Pr": (0.5, INF)},
    regime="turbulent",
    checked="printed answer",
    **MIKHEEV,
)
def mikheev_plate(Re: float, Pr: float, Pr_over_Pr_w: float = 1.0) -> float:
    return 0.037 * Re**0.8 * Pr**0.43 * Pr_over_Pr_w**0.25


@PLATE.correlation(
    "air-simple",
    formula="Nu = 0.032 Re^0.8",
    source=NOTES_ON_BUILDINGS,
    valid={"Re": (1e5, 1e8), "Pr": LIKE_AIR},
    regime="turbulent",
    reference="fluid",
)
def air_plate(Re: float) -> float:
    return 0.032 * Re**0.8


_FROM_A_START = {
    "formula": "the mean over the heated part of Nu_x = 0.332 Re^0.5 Pr^(1/3) / (1 − (ξ/x)^0.75)"
    "^(1/3), and past transition 0.0296 Re^0.8 Pr^(1/3) / (1 − (ξ/x)^0.9)^(1/9)",
    "source": "Pohlhausen (1921) and Colburn (1933), with Kays and Crawford's unheated start",
    "reference": "film",
    "checked": "the integral of the local coefficients",
}


@PLATE_START.correlation(
    "boundary-layer", valid={"Re": (1e4, 1e8), "Pr": (0.6, 60)}, regime="turbulent", **_FROM_A_START
)
@PLATE_START.correlation(
    "boundary-layer",
    valid={"Re": (100, 3e6), "Pr": (0.6, INF)},
    when={"past_transition": (-INF, 0)},
    regime="laminar",
    **_FROM_A_START,
)
def boundary_layer(
    Re: float, Pr: float, Re_transition: float = PLATE_TRANSITION, unheated: float = 0.0
) -> float:
    start = unheated * Re
    turn = min(max(Re_transition, start), Re)

    def passed(to: float, C: float, m: float, power: float, outer: float) -> float:
        return C * to**m * (1 - (start / to) ** power) ** outer if to > start else 0.0

    turbulent = passed(Re, 0.037, 0.8, 0.9, 8 / 9) - passed(turn, 0.037, 0.8, 0.9, 8 / 9)
    return (passed(turn, 0.664, 0.5, 0.75, 2 / 3) + turbulent) * Pr ** (1 / 3) / (1 - unheated)


_BARS = {
    "source": "Sparrow, Abraham and Tong (2004), in Incropera and DeWitt",
    "reference": "film",
}
_OF_A_GAS = (0.6, 1.0)


@NON_ROUND.correlation(
    "square",
    formula="Nu = 0.158 Re^0.66 Pr^(1/3), with a face to the flow",
    valid={"Re": (5000, 6e4), "Pr": _OF_A_GAS},
    **_BARS,
)
def square(Re: float, Pr: float) -> float:
    return 0.158 * Re**0.66 * Pr ** (1 / 3)


@NON_ROUND.correlation(
    "diamond",
    formula="Nu = 0.304 Re^0.59 Pr^(1/3), for a square with an edge to the flow",
    valid={"Re": (6000, 6e4), "Pr": _OF_A_GAS},
    **_BARS,
)
def diamond(Re: float, Pr: float) -> float:
    return 0.304 * Re**0.59 * Pr ** (1 / 3)


@NON_ROUND.correlation(
    "hexagon",
    formula="Nu = C Re^m Pr^(1/3), with a face to the flow; C, m = 0.164, 0.638 below Re 20 400 "
    "and 0.039, 0.78 above",
    valid={"Re": (5200, 1.05e5), "Pr": _OF_A_GAS},
    **_BARS,
)
def hexagon(Re: float, Pr: float) -> float:
    return (0.164 * Re**0.638 if Re < 20_400 else 0.039 * Re**0.78) * Pr ** (1 / 3)


@NON_ROUND.correlation(
    "hexagon-edge",
    formula="Nu = 0.150 Re^0.638 Pr^(1/3), with an edge to the flow",
    valid={"Re": (4500, 90_700), "Pr": _OF_A_GAS},
    **_BARS,
)
def hexagon_edge(Re: float, Pr: float) -> float:
    return 0.150 * Re**0.638 * Pr ** (1 / 3)


@NON_ROUND.correlation(
    "strip",
    formula="Nu = the mean of 0.667 Re^0.5 Pr^(1/3) in front and 0.191 Re^0.667 Pr^(1/3) behind",
    valid={"Re": (1e4, 5e4), "Pr": _OF_A_GAS},
    **_BARS,
)
def strip(Re: float, Pr: float) -> float:
    return (0.667 * Re**0.5 + 0.191 * Re**0.667) / 2 * Pr ** (1 / 3)


@CYLINDER.correlation(
    "churchill-bernstein",
    formula="Nu = 0.3 + 0.62 Re^0.5 Pr^(1/3) (1 + (Re/282000)^(5/8))^0.8 / "
    "(1 + (0.4/Pr)^(2/3))^(1/4)",
    source="Churchill and Bernstein (1977)",
    valid={"Pe": (0.4, INF), "Re": (0, 1e7)},
    reference="film",
    checked="ht",
)
def churchill_bernstein(Re: float, Pr: float) -> float:
    laminar = 0.62 * Re**0.5 * Pr ** (1 / 3) / (1 + (0.4 / Pr) ** (2 / 3)) ** 0.25
    return 0.3 + laminar * (1 + (Re / 282_000) ** (5 / 8)) ** 0.8


@CYLINDER.correlation(
    "mikheev",
    formula="Nu = C Re^m Pr^0.38 K; C, m = 0.59, 0.47 below Re 1000 and 0.21, 0.62 above",
    valid={"Re": (10, 2e5), "Pr": (0.5, INF)},
    **MIKHEEV,
)
def mikheev_cylinder(Re: float, Pr: float, Pr_over_Pr_w: float = 1.0) -> float:
    C, m = (0.59, 0.47) if Re < 1000 else (0.21, 0.62)
    return C * Re**m * Pr**0.38 * Pr_over_Pr_w**0.25


@SPHERE.correlation(
    "whitaker",
    formula="Nu = 2 + (0.4 Re^0.5 + 0.06 Re^(2/3)) Pr^0.4 (μ/μ_w)^0.25",
    source="Whitaker (1972)",
    valid={"Re": (3.5, 7.6e4), "Pr": (0.7, 380), "mu_over_mu_w": (1, 3.2)},
    reference="fluid",
)
def whitaker(Re: float, Pr: float, mu_over_mu_w: float = 1.0) -> float:
    return 2 + (0.4 * Re**0.5 + 0.06 * Re ** (2 / 3)) * Pr**0.4 * mu_over_mu_w**0.25


@SPHERE.correlation(
    "froessling",
    formula="Nu = 2 + 0.552 Re^0.5 Pr^(1/3)",
    source=f"Frössling (1938), in {TEXTBOOK}",
    valid={"Re": (1, 7e4), "Pr": (0.6, 400)},
    reference="film",
)
def froessling(Re: float, Pr: float) -> float:
    return 2 + 0.552 * Re**0.5 * Pr ** (1 / 3)


@SPHERE.correlation(
    "mcadams",
    formula="Nu = 0.37 Re^0.6",
    source=f"McAdams, in {TEXTBOOK}",
    valid={"Re": (20, 1.5e5), "Pr": LIKE_AIR},
    reference="fluid",
)
def mcadams_sphere(Re: float) -> float:
    return 0.37 * Re**0.6


@OBLIQUE.correlation(
    "esdu-angle",
    formula="Nu/Nu(90°) = sin(angle)^0.6",
    source="ESDU 73031 (1973)",
    valid={"angle": (10, 90), "Re": (100, 1e6)},
    gives="factor",
    checked="ht",
)
def esdu_angle(angle: float) -> float:
    """`angle` is in degrees, between the flow and the tubes' axis."""
    return math.sin(math.radians(angle)) ** 0.6


@OBLIQUE.correlation(
    "mikheev-angle",
    formula="Nu/Nu(90°) = 0.42, 0.52, 0.67, 0.78, 0.88, 0.94, 0.98, 1 at 10° to 80°",
    source="Mikheev",
    valid={"angle": (10, 90)},
    gives="factor",
    checked="the textbook's value at 60°",
)
def mikheev_angle(angle: float) -> float:
    return interpolate(angle, range(10, 90, 10), (0.42, 0.52, 0.67, 0.78, 0.88, 0.94, 0.98, 1))
