"""Water as a material that freezes, at 1 atm.

Its specific heats, densities and latent heat, and the liquid's conductivity, are IAPWS's through
CoolProp. Ice conducts 1.16 (1.91 − 0.00866 t + 0.0000297 t²) W/(m·K), as in sea-ice models.
"""

from __future__ import annotations

from heatcalc.core.constants import ZERO_CELSIUS
from heatcalc.core.curve import Curve
from heatcalc.properties.material import Material, Melt

_ICE = tuple(ZERO_CELSIUS + t for t in (-100, -60, -40, -20, 0))
_LIQUID = tuple(ZERO_CELSIUS + t for t in (0, 10, 20, 40, 60, 80, 100))

WATER = Material(
    "water",
    "IAPWS",
    {
        "conductivity": Curve("ice", _ICE, (3.565, 2.942, 2.673, 2.430, 2.216)),
        "specific_heat": Curve("ice", _ICE, (1383.0, 1661.0, 1805.0, 1950.0, 2097.0)),
        "density": Curve.constant("ice", 916.7),
    },
    melt=Melt(
        ZERO_CELSIUS,
        333.4e3,
        {
            "conductivity": Curve(
                "water", _LIQUID, (0.556, 0.579, 0.598, 0.628, 0.651, 0.667, 0.677)
            ),
            "specific_heat": Curve(
                "water", _LIQUID, (4219.0, 4195.0, 4184.0, 4179.0, 4185.0, 4197.0, 4216.0)
            ),
            "density": Curve.constant("water", 999.8),
        },
    ),
)
