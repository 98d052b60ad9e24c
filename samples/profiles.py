"""Cross-sections for generated models, in mm."""

from typing import NamedTuple


class Profile(NamedTuple):
    """A parametric profile class with its leading lengths, or an outline through `points`."""

    name: str | None
    entity: str
    lengths: tuple[float | None, ...] = ()
    points: tuple[tuple[float, float], ...] = ()


def i_shape(name: str | None, d: float, b: float, tw: float, tf: float, r: float = 0) -> Profile:
    return Profile(name, "IfcIShapeProfileDef", (b, d, tw, tf, r or None))


def channel(name: str | None, d: float, b: float, tw: float, tf: float) -> Profile:
    return Profile(name, "IfcUShapeProfileDef", (d, b, tw, tf))


def lipped_channel(name: str | None, d: float, b: float, lip: float, t: float) -> Profile:
    return Profile(name, "IfcCShapeProfileDef", (d, b, t, lip))


def angle(name: str | None, d: float, b: float, t: float) -> Profile:
    return Profile(name, "IfcLShapeProfileDef", (d, b, t))


def tee(name: str | None, d: float, b: float, tw: float, tf: float) -> Profile:
    return Profile(name, "IfcTShapeProfileDef", (d, b, tw, tf))


def rectangular_tube(name: str | None, d: float, b: float, t: float, r: float = 0) -> Profile:
    radii = (r - t, r) if r > t else ()
    return Profile(name, "IfcRectangleHollowProfileDef", (b, d, t, *radii))


def circular_tube(name: str | None, d: float, t: float) -> Profile:
    return Profile(name, "IfcCircleHollowProfileDef", (d / 2, t))


def rod(name: str | None, d: float) -> Profile:
    return Profile(name, "IfcCircleProfileDef", (d / 2,))


def rectangle(name: str | None, d: float, b: float) -> Profile:
    return Profile(name, "IfcRectangleProfileDef", (b, d))


def outline(name: str | None, *points: tuple[float, float]) -> Profile:
    return Profile(name, "IfcArbitraryClosedProfileDef", points=points)


# Nominal dimensions from Gerdau's table of W shapes.
W150X13 = i_shape("W150X13", 148, 100, 4.3, 4.9, 10)
W200X46 = i_shape("W200X46.1", 203, 203, 7.2, 11, 10)
W250X17 = i_shape("W250X17.9", 251, 101, 4.8, 5.3, 10)
W250X73 = i_shape("W250X73", 253, 254, 8.6, 14.2, 12)
W310X28 = i_shape("W310X28.3", 309, 102, 6, 8.9, 10)
W310X38 = i_shape("W310X38.7", 310, 165, 5.8, 9.7, 10)
W360X79 = i_shape("W360X79", 354, 205, 9.4, 16.8, 16)
W410X53 = i_shape("W410X53", 403, 177, 7.5, 10.9, 12)
W530X85 = i_shape("W530X85", 535, 166, 10.3, 16.5, 12)
