"""Free convection in closed gaps."""

from math import inf, log

import ht
import numpy as np

from heatcalc.correlations.convection import gaps
from tests.correlations.support import (
    EXACT,
    LIBRARY,
    NOTES,
    QUOTED,
    TEXTBOOK,
    Pins,
    around,
    close,
)

pin = Pins("convection")


@pin("ANY_GAP conduction", EXACT)
def conduction():
    return 1


@pin("ANY_GAP mikheev", TEXTBOOK, Ra=around(1e6))
def mikheev(Ra):
    return 0.40 * Ra**0.2 if Ra > 1e6 else 0.105 * Ra**0.3


@pin("ANY_GAP mikheev-simple", NOTES, Ra=3e5)
def mikheev_simple(Ra):
    return 0.18 * Ra ** (1 / 4)


@pin(
    "VERTICAL_GAP iso-15099",
    "worked from the standard's formula, as several programs for windows transcribe it",
    Ra=around(1e4, 5e4),
    H_over_gap=[6, 80],
)
def iso_15099(Ra, H_over_gap=inf):
    laws = 1 + 1.7596678e-10 * Ra**2.2984755, 0.028154 * Ra**0.4134, 0.0673838 * np.cbrt(Ra)
    return max(laws[np.searchsorted((1e4, 5e4), Ra)], 0.242 * (Ra / H_over_gap) ** 0.272)


@pin("VERTICAL_GAP catton", QUOTED, Ra=3e6, Pr=0.7, H_over_gap=around(2))
def catton(Ra, Pr, H_over_gap):
    C, n, m = (0.22, 0.28, 1 / 4) if H_over_gap > 2 else (0.18, 0.29, 0)
    return C * (Pr / (0.2 + Pr) * Ra) ** n / H_over_gap**m


@pin("VERTICAL_GAP macgregor-emery 1", QUOTED, Ra=1e5, Pr=8, H_over_gap=12)
@pin("VERTICAL_GAP macgregor-emery 2", QUOTED, Ra=5e8, Pr=8, H_over_gap=30)
def macgregor_emery(Ra, Pr, H_over_gap):
    if Ra > 1e7:
        return 0.046 * np.cbrt(Ra)
    return 0.42 * Ra ** (1 / 4) * Pr**0.012 / H_over_gap**0.3


@pin("VERTICAL_GAP jakob", NOTES, Gr=around(2e5), H_over_gap=12)
def jakob(Gr, H_over_gap):
    return (0.065 * np.cbrt(Gr) if Gr > 2e5 else 0.18 * Gr ** (1 / 4)) / H_over_gap ** (1 / 9)


@pin("HORIZONTAL_GAP hollands", LIBRARY, Ra=[*around(1708), 1e5, 1e9], Pr=[0.02, 0.7, 6])
def hollands(Ra, Pr):
    return ht.Nu_Nusselt_Rayleigh_Hollands(Pr, Ra / Pr)


@pin("ANNULAR_GAP raithby-hollands", QUOTED, Ra_c=4e4, Pr=0.7)
def raithby_hollands(Ra_c, Pr):
    return 0.386 * (Pr / (0.861 + Pr)) ** (1 / 4) * Ra_c ** (1 / 4)


@pin("SPHERICAL_GAP raithby-hollands", QUOTED, Ra_s=[200, 9000], Pr=[0.7, 50])
def between_spheres(Ra_s, Pr):
    return 0.74 * (Pr / (0.861 + Pr)) ** 0.25 * Ra_s**0.25


test_pin = pin.test()


def test_rayleigh_number_of_an_annulus():
    """Worked in metres, from the formula as public programs quote it."""
    inner, outer, gap = 0.1, 0.16, 0.03
    expected = log(outer / inner) ** 4 / gap**3 / (inner ** (-3 / 5) + outer ** (-3 / 5)) ** 5
    assert gaps.annulus_rayleigh(2e5, inner / outer) == close(2e5 * expected)


def test_convection_sets_in_where_the_textbook_says():
    assert gaps.ONSET_RAYLEIGH == 1000
