"""Jets, bars that are not round, a plate's own start, and opposed flows."""

import math

from scipy.integrate import quad

from tests.correlations.support import NUMERICAL, QUOTED, UNCONFIRMED, Pins, around

pin = Pins("convection")
AIR = {"Pr": [0.7, 0.9]}


def local_mean(Re, Pr, Re_transition=5e5, unheated=0.0):
    start = unheated * Re
    turn = min(max(Re_transition, start), Re)

    def local(x, C, m, power, root):
        return C * x ** (m - 1) * Pr ** (1 / 3) / (1 - (start / x) ** power) ** (1 / root)

    exact = {"epsabs": 0, "epsrel": 1e-11, "limit": 200}
    laminar = quad(local, start, turn, (0.332, 0.5, 0.75, 3), **exact)[0] if turn > start else 0
    turbulent = quad(local, turn, Re, (0.0296, 0.8, 0.9, 9), **exact)[0] if Re > turn else 0
    return (laminar + turbulent) / (1 - unheated)


pin(
    "PLATE_START boundary-layer 1",
    NUMERICAL,
    Re=[2e4],
    Pr=[0.7, 8],
    unheated=[0.3],
    Re_transition=[1e4],
)(local_mean)
pin(
    "PLATE_START boundary-layer 2",
    NUMERICAL,
    Re=[3e6],
    Pr=[7],
    unheated=[0.1, 0.5],
    Re_transition=[0, 1e6],
)(local_mean)


@pin("NON_ROUND square", QUOTED, Re=[6e3, 5e4], **AIR)
def square(Re, Pr):
    return 0.158 * Re**0.66 * math.cbrt(Pr)


@pin("NON_ROUND diamond", QUOTED, Re=[6e3, 5e4], **AIR)
def diamond(Re, Pr):
    return 0.304 * Re**0.59 * math.cbrt(Pr)


@pin("NON_ROUND hexagon", QUOTED, Re=around(20_400), **AIR)
def hexagon(Re, Pr):
    C, m = (0.039, 0.78) if Re > 20_400 else (0.164, 0.638)
    return C * Re**m * math.cbrt(Pr)


@pin("NON_ROUND hexagon-edge", QUOTED, Re=[6e3, 5e4], **AIR)
def hexagon_edge(Re, Pr):
    return 0.150 * Re**0.638 * math.cbrt(Pr)


@pin("NON_ROUND strip", UNCONFIRMED, Re=[1e4, 5e4], **AIR)
def strip(Re, Pr):
    return math.cbrt(Pr) * (0.3335 * math.sqrt(Re) + 0.0955 * Re**0.667)


JETS = {"Re": [5e3, 8e4], "H_over_d": [2, 9], "area_ratio": [0.01, 0.035], **AIR}


def martins_G(H_over_d, area_ratio):
    d_over_r = 2 * math.sqrt(area_ratio)
    return d_over_r * (1 - 1.1 * d_over_r) / (1 + 0.1 * (H_over_d - 6) * d_over_r)


@pin("JET round-jet", QUOTED, **JETS)
def round_jet(Re, Pr, H_over_d, area_ratio):
    return martins_G(H_over_d, area_ratio) * 2 * Re**0.5 * (1 + 0.005 * Re**0.55) ** 0.5 * Pr**0.42


@pin("JET jet-array", UNCONFIRMED, **JETS)
def jet_array(Re, Pr, H_over_d, area_ratio):
    K = (1 + (H_over_d / (0.6 / math.sqrt(area_ratio))) ** 6) ** -0.05
    return K * martins_G(H_over_d, area_ratio) * Re ** (2 / 3) * Pr**0.42 / 2


@pin("JET slot-jet", QUOTED, **JETS)
def slot_jet(Re, Pr, H_over_d, area_ratio):
    x = 1 / (2 * area_ratio)  # in widths of the slot
    m = 0.695 - (x / 2 + (H_over_d / 2) ** 1.33 + 3.06) ** -1
    return 3.06 / (x + H_over_d + 2.78) * Re**m * Pr**0.42


@pin("MIXED opposing", UNCONFIRMED, h_forced=[3, 5.1, 9], h_free=[5], h_still=[0, 1])
def opposing(h_forced, h_free, h_still):
    a, b = h_forced - h_still, h_free - h_still
    return h_still + max(math.cbrt(abs(a**3 - b**3)), a / 2, b / 2)


test_pin = pin.test()
