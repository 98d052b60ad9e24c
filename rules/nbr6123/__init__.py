"""ABNT NBR 6123 (2023 and 1988), for wind on buildings, as a library.

Lengths are in mm, pressures in N/mm², speeds in m/s and angles in degrees. A positive coefficient
presses on the surface. It shares its steps and errors with `nbr8800`.
"""

from nbr6123.building import Building
from nbr6123.internal import dominant_opening, internal_coefficients
from nbr6123.speed import Pressure, Site, s1_on_crest, s2, s3, size_class
from nbr6123.zones import Zone

__all__ = [
    "Building",
    "Pressure",
    "Site",
    "Zone",
    "dominant_opening",
    "internal_coefficients",
    "s1_on_crest",
    "s2",
    "s3",
    "size_class",
]
