"""Conduction shape factors S, in Q = S k ΔT. That of a long body is for one metre of it.

The parameters are the keys that each shape takes. An approximate formula's range is where it is
within 2 % of a numerical solution, unless it states a scatter.
"""

from __future__ import annotations

from math import acosh, exp, expm1, log, log1p, pi, tanh

from heatcalc.correlations.conditions import Conditions, symbol
from heatcalc.correlations.declare import INF, Family
from heatcalc.correlations.sources import TEXTBOOK


class ShapeSizes(Conditions):
    diameter: float | None = symbol("as the key of that name")
    second_diameter: float | None = symbol("as the key of that name")
    inner_diameter: float | None = symbol("as the key of that name")
    outer_diameter: float | None = symbol("as the key of that name")
    depth: float | None = symbol("as the key of that name")
    length: float | None = symbol("as the key of that name")
    pitch: float | None = symbol("as the key of that name")
    width: float | None = symbol("as the key of that name")
    height: float | None = symbol("as the key of that name")
    distance: float | None = symbol("as the key of that name")
    offset: float | None = symbol("as the key of that name")
    inner_width: float | None = symbol("as the key of that name")
    outer_width: float | None = symbol("as the key of that name")
    inner_area: float | None = symbol("as the key of that name")
    outer_area: float | None = symbol("as the key of that name")
    thickness: float | None = symbol("as the key of that name")
    slope: float | None = symbol("of a cone's side: the change of radius over the length")
    depth_over_diameter: float | None = symbol("for the range")
    pitch_over_diameter: float | None = symbol("for the range")
    width_over_diameter: float | None = symbol("for the range")
    distance_over_diameter: float | None = symbol("for the range")
    length_over_diameter: float | None = symbol("for the range")
    short_side_over_diameter: float | None = symbol("for the range")
    outer_over_inner_width: float | None = symbol("for the range")
    long_over_short_side: float | None = symbol("for the range")


SHAPE_FACTOR = Family("Shape factors", ShapeSizes, default="by `shape`.")

_HANDBOOK = "Incropera and DeWitt, table 4.1"
_EXACT = {"source": "exact solution", "gives": "S", "checked": "ht"}
_SERIES = {"source": "line source and its images", "gives": "S", "checked": "numerical solution"}
_DUCT = {"source": "limit of the conformal map", "gives": "S", "checked": "the field solver"}
_IMAGES = 12  # each is under a twentieth of the one before


@SHAPE_FACTOR.correlation("buried-pipe", formula="S/L = 2π / acosh(2 depth/D)", **_EXACT)
def buried_pipe(diameter: float, depth: float) -> float:
    """A long pipe under an isothermal surface."""
    return 2 * pi / acosh(2 * depth / diameter)


@SHAPE_FACTOR.correlation(
    "buried-pipe-row",
    formula="S/L = 2π / (ln(sinh(z)/u) − u² coth²z / (1 + u²/3 − u²/sinh²z)); "
    "u = πD/(2 pitch), z = 2π depth/pitch",
    valid={"depth_over_diameter": (0.8, INF), "pitch_over_diameter": (2, INF)},
    **_SERIES,
)
def buried_pipe_row(diameter: float, depth: float, pitch: float) -> float:
    """One pipe of an endless row. The second term, which handbooks omit, is for its thickness."""
    u, z = pi * diameter / (2 * pitch), 2 * pi * depth / pitch
    sinh_over_exp = -expm1(-2 * z) / 2  # sinh itself overflows for a deep row
    dipole = (u / tanh(z)) ** 2 / (1 + u**2 / 3 - (u * exp(-z) / sinh_over_exp) ** 2)
    return 2 * pi / (z + log(sinh_over_exp / u) - dipole)


@SHAPE_FACTOR.correlation(
    "pipe-in-square",
    formula="S/L = 2π / ln(1.08 width/D)",
    source=_HANDBOOK,
    valid={"width_over_diameter": (1.25, INF)},
    gives="S",
    checked="numerical solution",
)
def pipe_in_square(diameter: float, width: float) -> float:
    """A pipe in the middle of a square casing."""
    return 2 * pi / log(1.08 * width / diameter)


@SHAPE_FACTOR.correlation(
    "pipe-in-rectangle",
    formula="S/L = 2π / (ln(4a/πD) − 2 Σ (−1)ⁿ ln tanh(nπb/2a)); a, b = the short and long sides",
    valid={"short_side_over_diameter": (1.65, INF)},
    **_SERIES,
)
def pipe_in_rectangle(diameter: float, width: float, height: float) -> float:
    """A bore along the middle of a rectangular bar."""
    a, b = sorted((width, height))
    ends = sum((-1) ** n * log(tanh(n * pi * b / (2 * a))) for n in range(1, _IMAGES))
    return 2 * pi / (log(4 * a / (pi * diameter)) - 2 * ends)


@SHAPE_FACTOR.correlation(
    "pipe-between-planes",
    formula="S/L = 2π / ln(8 distance/πD)",
    source=_HANDBOOK,
    valid={"distance_over_diameter": (0.825, INF)},
    gives="S",
    checked="ht",
)
def pipe_between_planes(diameter: float, distance: float) -> float:
    """A pipe midway between two planes at one temperature."""
    return 2 * pi / log(8 * distance / (pi * diameter))


@SHAPE_FACTOR.correlation(
    "parallel-pipes", formula="S/L = 2π / acosh((4 distance² − D₁² − D₂²) / (2 D₁ D₂))", **_EXACT
)
def parallel_pipes(diameter: float, distance: float, second_diameter: float = 0.0) -> float:
    """From one pipe to another, in an endless medium."""
    other = second_diameter or diameter
    return 2 * pi / acosh((4 * distance**2 - diameter**2 - other**2) / (2 * diameter * other))


@SHAPE_FACTOR.correlation(
    "eccentric-pipes", formula="S/L = 2π / acosh((D₁² + D₂² − 4 offset²) / (2 D₁ D₂))", **_EXACT
)
def eccentric_pipes(inner_diameter: float, outer_diameter: float, offset: float) -> float:
    """A pipe off the centre of a round casing."""
    squares = inner_diameter**2 + outer_diameter**2 - 4 * offset**2
    return 2 * pi / acosh(squares / (2 * inner_diameter * outer_diameter))


@SHAPE_FACTOR.correlation(
    "square-duct",
    formula="S/L = 8 w/(W − w) + 4 (1 − (2/π) ln 2); w, W = the inner and outer widths",
    when={"outer_over_inner_width": (1, 2.9)},
    regime="thin wall",
    **_DUCT,
)
def thin_square_duct(inner_width: float, outer_width: float) -> float:
    """Four plane walls and four corners that do not feel each other."""
    return 8 * inner_width / (outer_width - inner_width) + 4 * (1 - 2 / pi * log(2))


@SHAPE_FACTOR.correlation(
    "square-duct",
    formula="S/L = 2π / ln(0.9139 W/w); w, W = the inner and outer widths",
    regime="thick wall",
    **_DUCT,
)
def thick_square_duct(inner_width: float, outer_width: float) -> float:
    """The squares act as circles of 1.1803 and 1.0787 times their widths."""
    return 2 * pi / log(0.9139 * outer_width / inner_width)


@SHAPE_FACTOR.correlation(
    "buried-sphere",
    formula="S = 2πD / (1 − D/(4 depth))",
    source=_HANDBOOK,
    valid={"depth_over_diameter": (0.8, INF)},
    gives="S",
    checked="ht",
)
def buried_sphere(diameter: float, depth: float) -> float:
    """A sphere under an isothermal surface."""
    return 2 * pi * diameter / (1 - diameter / (4 * depth))


@SHAPE_FACTOR.correlation(
    "vertical-pipe",
    formula="S = 2πL / ln(4L/D), which is up to 11 % low",
    source=_HANDBOOK,
    valid={"length_over_diameter": (10, INF)},
    scatter=0.11,
    gives="S",
    checked="ht",
)
def vertical_pipe(diameter: float, length: float) -> float:
    """From a pipe that runs down from an insulated surface, to the ground far away."""
    return 2 * pi * length / log(4 * length / diameter)


@SHAPE_FACTOR.correlation(
    "disc", formula="S = 2D", source="exact solution", gives="S", checked="the field solver"
)
def disc(diameter: float) -> float:
    """From a disc on a half-space, whose surface is otherwise insulated, to far away."""
    return 2 * diameter


@SHAPE_FACTOR.correlation(
    "rectangle",
    formula="S = πb / ln(2.64 b/a + 1.27); a, b = the short and long sides",
    source="heatcalc's fit to a boundary-element solution",
    valid={"long_over_short_side": (1, 1e4)},
    gives="S",
    checked="numerical solution",
)
def rectangle(length: float, width: float) -> float:
    """As the disc, for a rectangle. The handbooks' πb / ln(4b/a) is up to 11 % low."""
    a, b = sorted((length, width))
    return pi * b / log(2.64 * b / a + 1.27)


@SHAPE_FACTOR.correlation(
    "shell",
    formula="S = √(A_i A_o) / thickness",
    source=TEXTBOOK,
    gives="S",
    checked="exact solution for a sphere",
)
def shell(inner_area: float, outer_area: float, thickness: float) -> float:
    """A closed shell of any shape and one thickness, such as a box."""
    return (inner_area * outer_area) ** 0.5 / thickness


@SHAPE_FACTOR.correlation(
    "duct",
    formula="S = (A_o − A_i) / (thickness ln(A_o/A_i))",
    source=TEXTBOOK,
    gives="S",
    checked="exact solution for a pipe",
)
def duct(inner_area: float, outer_area: float, thickness: float) -> float:
    """The wall of a duct of any section, or a wedge that tapers in one direction."""
    growth = outer_area / inner_area - 1
    return inner_area * (growth / log1p(growth) if growth else 1.0) / thickness


@SHAPE_FACTOR.correlation(
    "cone",
    formula="S = π D₁ D₂ / (4 length)",
    source="conduction along the axis alone",
    valid={"slope": (0, 0.2)},
    gives="S",
    checked="numerical solution",
)
def cone(diameter: float, second_diameter: float, length: float) -> float:
    """From end to end of a tapered rod whose side is insulated."""
    return pi * diameter * second_diameter / (4 * length)
