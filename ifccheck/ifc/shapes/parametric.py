"""The parameterised profile classes: their outlines, and the dimensions that they state."""

from collections.abc import Callable

from ifccheck.geometry import outlines
from ifccheck.geometry.affine import IDENTITY, ORIGIN, Affine, X, Y, Z
from ifccheck.geometry.classify import classify
from ifccheck.geometry.outlines import Flange
from ifccheck.geometry.rings import Region
from ifccheck.geometry.section import Placed, centred
from ifccheck.model.body import Dimensions

_SWAP: Affine = (Y, X, Z, ORIGIN)
_FLIP: Affine = (X, (0.0, -1.0, 0.0), Z, ORIGIN)

_Maybe = float | None


def _flange(b: float, t: float, r: _Maybe, toe: _Maybe, slope: _Maybe) -> Flange:
    # A slope that no rolled flange has was written in the wrong unit.
    return b, t, r or 0.0, toe or 0.0, slope if slope and 0 < slope < 0.3 else 0.0


def _i(b: float, d: float, tw: float, tf: float, r: _Maybe, toe: _Maybe, slope: _Maybe) -> Placed:
    flange = _flange(b, tf, r, toe, slope)
    return centred(
        outlines.i_shape(d, tw, flange, flange), Dimensions("I", d, b, tw, tf, r), IDENTITY
    )


def _unequal_i(
    b: float, d: float, tw: float, tf: float, r: _Maybe, b_top: float, tf_top: _Maybe, r_top: _Maybe
) -> Placed:
    tf_top = tf_top or tf
    if (b, tf) == (b_top, tf_top):
        return _i(b, d, tw, tf, r, None, None)
    top, bottom = _flange(b_top, tf_top, r_top, None, None), _flange(b, tf, r, None, None)
    region = outlines.i_shape(d, tw, top, bottom)
    if (b_top - tw) * tf_top * (d - tf_top) >= (b - tw) * tf * (d - tf):
        return centred(region, Dimensions("I", d, b_top, tw, tf_top, r_top, b, tf), IDENTITY)
    return centred(region, Dimensions("I", d, b, tw, tf, r, b_top, tf_top), _FLIP)


def _u(d: float, b: float, tw: float, tf: float, r: _Maybe, toe: _Maybe, slope: _Maybe) -> Placed:
    region = outlines.channel(d, tw, _flange(b, tf, r, toe, slope))
    return centred(region, Dimensions("U", d, b, tw, tf, r), IDENTITY)


def _t(d: float, b: float, tw: float, tf: float, r: _Maybe, toe: _Maybe) -> Placed:
    region = outlines.tee(d, tw, _flange(b, tf, r, toe, None))
    return centred(region, Dimensions("T", d, b, tw, tf, r), IDENTITY)


def _z(d: float, b: float, tw: float, tf: float, r: _Maybe, toe: _Maybe) -> Placed:
    region = outlines.zed(d, tw, _flange(b, tf, r, toe, None))
    return centred(
        region, Dimensions("cold-formed" if tw == tf else "other", d, b, tw, tf), IDENTITY
    )


def _c(d: float, b: float, t: float, lip: float, r: _Maybe) -> Placed:
    region = outlines.lipped_channel(d, b, t, lip, r or 0.0)
    return centred(
        region, Dimensions("cold-formed", d, b, t, t, lip=lip if lip > t else None), IDENTITY
    )


def _long_side_up(
    region: Region, d: float, b: float, make: Callable[[float, float], Dimensions]
) -> Placed:
    return centred(region, make(max(d, b), min(d, b)), IDENTITY if d >= b else _SWAP)


def _l(d: float, width: _Maybe, t: float, r: _Maybe, toe: _Maybe) -> Placed:
    b = width or d
    region = outlines.angle(d, b, t, r or 0.0, toe or 0.0)
    return _long_side_up(region, d, b, lambda d, b: Dimensions("L", d, b, t, t, r))


def _bar(b: float, d: float) -> Placed:
    return _long_side_up(outlines.rectangle(d, b), d, b, lambda d, b: Dimensions("bar", d, b))


def _rhs(b: float, d: float, t: float, inner: _Maybe, outer: _Maybe) -> Placed:
    if outer is None and inner:
        outer = inner + t
    region = outlines.rectangular_tube(d, b, t, outer or 0.0, inner or 0.0)
    return _long_side_up(region, d, b, lambda d, b: Dimensions("RHS", d, b, t, t, outer))


def _rod(radius: float) -> Placed:
    d = 2 * radius
    return centred(outlines.ellipse(d, d), Dimensions("rod", d, d), IDENTITY)


def _chs(radius: float, t: float) -> Placed:
    if t == radius:
        return _rod(radius)
    d = 2 * radius
    return centred(outlines.round_tube(d, t), Dimensions("CHS", d, d, t, t), IDENTITY)


def _rail(d: float, b: float) -> Placed:
    return centred(outlines.rectangle(d, b), Dimensions("other", d, b), IDENTITY)


SLOPE_AT = 9
"""The position of FlangeSlope, the one angle that is read, in the I and U classes."""

PARAMETRIC: dict[str, tuple[Callable[..., Placed], tuple[int, ...]]] = {
    "IfcIShapeProfileDef": (_i, (3, 4, 5, 6, 7, 8, 9)),
    "IfcAsymmetricIShapeProfileDef": (_unequal_i, (3, 4, 5, 6, 7, 8, 9, 10)),
    "IfcUShapeProfileDef": (_u, (3, 4, 5, 6, 7, 8, 9)),
    "IfcTShapeProfileDef": (_t, (3, 4, 5, 6, 7, 8)),
    "IfcZShapeProfileDef": (_z, (3, 4, 5, 6, 7, 8)),
    "IfcCShapeProfileDef": (_c, (3, 4, 5, 6, 7)),
    "IfcLShapeProfileDef": (_l, (3, 4, 5, 6, 7)),
    "IfcRectangleProfileDef": (_bar, (3, 4)),
    "IfcRectangleHollowProfileDef": (_rhs, (3, 4, 5, 6, 7)),
    "IfcRoundedRectangleProfileDef": (
        lambda b, d, r: classify([outlines.rectangle(d, b, r)]),
        (3, 4, 5),
    ),
    "IfcCircleProfileDef": (_rod, (3,)),
    "IfcCircleHollowProfileDef": (_chs, (3, 4)),
    "IfcEllipseProfileDef": (lambda a, b: classify([outlines.ellipse(2 * b, 2 * a)]), (3, 4)),
    "IfcTrapeziumProfileDef": (lambda *sizes: classify([outlines.trapezium(*sizes)]), (3, 4, 5, 6)),
    "IfcCraneRailAShapeProfileDef": (_rail, (3, 4)),
    "IfcCraneRailFShapeProfileDef": (_rail, (3, 4)),
}
"""Each class's builder, and the positions of the attributes that it takes."""
