"""Conduction shape factors."""

from math import gamma, log, pi, sinh, sqrt, tanh

import ht
from scipy.integrate import quad

from tests.correlations.support import EXACT, LIBRARY, Pins

pin = Pins("shape_factors")

OWN = "worked from the declared formula, which tests/conduction holds to a numerical solution"
# The diameters of the circles that a square of unit width acts as, from within and from afar.
WITHIN, AFAR = 8 * sqrt(pi) / gamma(1 / 4) ** 2, gamma(1 / 4) ** 2 / (2 * pi**1.5)


@pin("SHAPE_FACTOR buried-pipe", LIBRARY, diameter=0.3, depth=0.8)
def buried_pipe(diameter, depth):
    return ht.S_isothermal_pipe_to_plane(diameter, depth)


@pin("SHAPE_FACTOR buried-pipe-row", OWN, diameter=0.3, depth=0.3, pitch=[0.7, 4])
def buried_pipe_row(diameter, depth, pitch):
    u, z = pi * diameter / pitch / 2, 2 * pi * depth / pitch
    return 2 * pi / (log(sinh(z) / u) - 1 / tanh(z) ** 2 / (u**-2 + 1 / 3 - sinh(z) ** -2))


@pin(
    "SHAPE_FACTOR pipe-in-square",
    "the conformal map, rounded to 1.08",
    1e-3,
    diameter=0.3,
    width=1.2,
)
def pipe_in_square(diameter, width):
    return 2 * pi / log(WITHIN * width / diameter)


@pin("SHAPE_FACTOR pipe-in-rectangle", EXACT, diameter=0.3, width=0.9, height=[0.6, 0.9, 2])
def pipe_in_rectangle(diameter, width, height):
    """A line source, by Fourier's series across the width."""
    ends = sum(2 / n * (1 - tanh(n * pi * height / (2 * width))) for n in range(1, 40, 2))
    return 2 * pi / (log(4 * width / (pi * diameter)) - ends)


@pin("SHAPE_FACTOR pipe-between-planes", LIBRARY, diameter=0.3, distance=0.8)
def pipe_between_planes(diameter, distance):
    return ht.S_isothermal_pipe_to_two_planes(diameter, distance)


@pin("SHAPE_FACTOR parallel-pipes", LIBRARY, diameter=0.3, distance=0.8, second_diameter=0.5)
def parallel_pipes(diameter, distance, second_diameter=None):
    return ht.S_isothermal_pipe_to_isothermal_pipe(diameter, second_diameter or diameter, distance)


@pin("SHAPE_FACTOR eccentric-pipes", LIBRARY, inner_diameter=0.3, outer_diameter=0.8, offset=0.15)
def eccentric_pipes(inner_diameter, outer_diameter, offset):
    return ht.S_isothermal_pipe_eccentric_to_isothermal_pipe(inner_diameter, outer_diameter, offset)


@pin("SHAPE_FACTOR square-duct 1", OWN, inner_width=0.3, outer_width=0.5)
def thin_square_duct(inner_width, outer_width):
    wall, corner = inner_width / ((outer_width - inner_width) / 2), 1 - log(4) / pi
    return 4 * (wall + corner)


@pin(
    "SHAPE_FACTOR square-duct 2",
    "the conformal maps, rounded",
    1e-4,
    inner_width=0.3,
    outer_width=1.4,
)
def thick_square_duct(inner_width, outer_width):
    return 2 * pi / log(WITHIN * outer_width / (AFAR * inner_width))


@pin("SHAPE_FACTOR buried-sphere", LIBRARY, diameter=0.3, depth=0.8)
def buried_sphere(diameter, depth):
    return ht.S_isothermal_sphere_to_plane(diameter, depth)


@pin("SHAPE_FACTOR vertical-pipe", LIBRARY, diameter=0.3, length=8)
def vertical_pipe(diameter, length):
    return ht.S_isothermal_pipe_normal_to_plane(diameter, length)


@pin("SHAPE_FACTOR disc", EXACT, diameter=0.3)
def disc(diameter):
    return 4 * (diameter / 2)


@pin("SHAPE_FACTOR rectangle", OWN, length=0.3, width=[0.2, 5])
def rectangle(length, width):
    long = max(length, width)
    return pi * long / log(1.27 + 2.64 * long / min(length, width))


@pin("SHAPE_FACTOR shell", EXACT, inner_area=[1.0], outer_area=[2.0, 9.0], thickness=[0.2])
def shell(inner_area, outer_area, thickness):
    return (
        1
        / quad(
            lambda x: (inner_area**0.5 + x / thickness * (outer_area**0.5 - inner_area**0.5)) ** -2,
            0,
            thickness,
        )[0]
    )


@pin("SHAPE_FACTOR duct", EXACT, inner_area=[2.0], outer_area=[1.0, 2.0, 9.0], thickness=[0.2])
def duct(inner_area, outer_area, thickness):
    return (
        1
        / quad(
            lambda x: 1 / (inner_area + x / thickness * (outer_area - inner_area)), 0, thickness
        )[0]
    )


@pin("SHAPE_FACTOR cone", EXACT, diameter=[0.01], second_diameter=[0.01, 0.06], length=[0.2])
def cone(diameter, second_diameter, length):
    return shell(pi * diameter**2 / 4, pi * second_diameter**2 / 4, length)


test_pin = pin.test()
