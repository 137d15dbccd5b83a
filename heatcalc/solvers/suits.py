"""What a type declares of the surfaces that it describes, for the cases that nest it."""

from enum import Flag, auto


class Suits(Flag):
    FLAT = 0  # which any type may be nested on

    # Each of these gives a nested case the sizes that it takes and the user left out.
    TUBE_INSIDE = auto()  # diameter and length, or height
    TUBE_OUTSIDE = auto()  # likewise
    SPHERE_OUTSIDE = auto()  # diameter
    PIN = auto()  # diameter, and height
    STRAIGHT_FIN = auto()  # the fin's width, as length or height
    FINNED_TUBE = auto()  # diameter, fin_height, fin_thickness and fin_pitch
    UPRIGHT = auto()  # height

    # The walls whose gaps it may fill, and the shape that its own formulas are for.
    PLANE_GAP = auto()
    CYLINDER_GAP = auto()
    SPHERE_GAP = auto()
    ANNULAR = auto()  # and so takes two diameters in place of a gap
    SPHERICAL = auto()  # likewise

    BUILDING = auto()  # of any shape, and where radiation matters
    STILL_FLUID = auto()  # where radiation matters, and neighbours slow the flow
    ROUND_PIPE = auto()
    ANY_BODY = auto()  # and so takes the body's shape, sizes and orientation
    GIVEN = auto()  # the user's own h, for whatever surface it is on
