"""Sections from their dimensions, in mm. Each constructor refuses plates that cannot be."""

from math import pi, sqrt
from typing import Any

from nbr8800.base.trace import BadValue, note
from nbr8800.base.validation import require_not_negative, require_positive
from nbr8800.sections import polygon
from nbr8800.sections.polygon import Rings, rounded
from nbr8800.sections.section import Section, Shape, radii

Corners = list[tuple[float, float, float]]


def i_section(
    *,
    d: float,
    b: float,
    tw: float,
    tf: float,
    r: float = 0.0,
    slope: float = 0.0,
    b_bottom: float | None = None,
    tf_bottom: float | None = None,
    welded: bool = False,
    name: str = "",
) -> Section:
    """An I or H, rolled unless `welded`. `b_bottom` and `tf_bottom` give it unequal flanges.

    `r` is the root radius. `slope` is that of the flanges' inner faces (1/6 in the standard I
    series), with `tf` their mean thickness.
    """
    require_positive(d=d, b=b, tw=tw, tf=tf, b_bottom=b_bottom, tf_bottom=tf_bottom)
    require_not_negative(r=r, slope=slope)
    b2, tf2 = b_bottom or b, tf_bottom or tf
    equal = (b2, tf2) == (b, tf)
    name = name or (_name("I", d, b, tf, tw) + ("" if equal else _name(" /", b2, tf2)))
    top, bottom = _flange(b / 2, tw / 2, tf, r, slope), _flange(b2 / 2, tw / 2, tf2, r, slope)
    h = d - top[2][1] - bottom[2][1] - 2 * r
    _require_fit(name, h, min(b, b2) - tw, min(b, b2) - tw - 2 * r + 1e-9, top[1][1], bottom[1][1])
    right = bottom + _flipped(top, d)
    h0 = d - (tf + tf2) / 2
    Iy_top, Iy_bottom = tf * b**3 / 12, tf2 * b2**3 / 12
    share = Iy_top / (Iy_top + Iy_bottom)
    J = (b * tf**3 + b2 * tf2**3 + h0 * tw**3) / 3
    if r > 0 or slope > 0:
        J = (d - tf - tf2) * tw**3 / 3 + _rolled_J(b, tf, tw, r, slope)
        J += _rolled_J(b2, tf2, tw, r, slope)
    made = _measured((rounded(right + _mirrored(right)),))
    if equal:
        made["Cw"] = made["Iy"] * h0**2 / 4
    else:
        made["Cw"] = h0**2 * share * Iy_bottom
        made["y0"] = tf2 / 2 + share * h0 - made["yg"]
    made |= {"b_bottom": b2, "tf_bottom": tf2, "r": r, "welded": welded, "h": h, "J": J}
    return _section(name, "I", d, b, tw, tf, made)


def channel(
    *,
    d: float,
    b: float,
    tw: float,
    tf: float,
    r: float = 0.0,
    slope: float = 0.0,
    welded: bool = False,
    name: str = "",
) -> Section:
    """A hot-rolled or welded U, with `r` and `slope` as in `i_section`.

    Cw is the standard's expression, for flanges of their mean thickness.
    """
    require_positive(d=d, b=b, tw=tw, tf=tf)
    require_not_negative(r=r, slope=slope)
    name = name or _name("U", d, b, tf, tw)
    flange = _flange(b, tw, tf, r, slope)
    h = d - 2 * (flange[2][1] + r)
    _require_fit(name, h, b - tw - r, flange[1][1])
    made = _measured((rounded([(0, 0, 0), *flange, *_flipped(flange, d), (0, d, 0)]),))
    w, a = b - tw / 2, d - tf
    made["J"] = (2 * w * tf**3 + a * tw**3) / 3 + 2 * _taper_J(b - tw, tf, slope)
    made["Cw"] = tf * w**3 * a**2 / 12 * (3 * w * tf + 2 * a * tw) / (6 * w * tf + a * tw)
    made["x0"] = tw / 2 - made["xg"] - 3 * w**2 * tf / (6 * w * tf + a * tw)
    return _section(name, "U", d, b, tw, tf, made | {"r": r, "welded": welded, "h": h})


def tee(
    *,
    d: float,
    b: float,
    tw: float,
    tf: float,
    r: float = 0.0,
    welded: bool = False,
    name: str = "",
) -> Section:
    """A T with its flange on top; `r` is the root radius."""
    require_positive(d=d, b=b, tw=tw, tf=tf)
    require_not_negative(r=r)
    name = name or _name("T", d, b, tf, tw)
    _require_fit(name, d - tf - r, b - tw - 2 * r)
    right = [(tw / 2, 0.0, 0.0), *_flipped(_flange(b / 2, tw / 2, tf, r, 0.0), d)]
    made = _measured((rounded(right + _mirrored(right)),))
    stem = d - tf / 2
    made["J"] = (b * tf**3 + stem * tw**3) / 3
    if r > 0:
        made["J"] = (d - tf) * tw**3 / 3 - 0.105 * tw**4 + _rolled_J(b, tf, tw, r, 0.0)
    made["Cw"] = (b * tf) ** 3 / 144 + (stem * tw) ** 3 / 36
    made["y0"] = stem - made["yg"]
    return _section(name, "T", d, b, tw, tf, made | {"r": r, "welded": welded})


def angle(*, d: float, b: float | None = None, t: float, r: float = 0.0, name: str = "") -> Section:
    """An angle with leg `d` along y and leg `b` (the same if absent) along x."""
    require_positive(d=d, b=b, t=t)
    require_not_negative(r=r)
    b = b or d
    name = name or _name("L", d, b, t)
    _require_fit(name, d - t - r, b - t - r)
    made = _measured((rounded(_angle(d, b, t, r)),))
    made["J"] = (d + b - t) * t**3 / 3
    made["Cw"] = ((d - t / 2) ** 3 + (b - t / 2) ** 3) * t**3 / 36
    made |= {"x0": t / 2 - made["xg"], "y0": t / 2 - made["yg"], "r": r}
    return _section(name, "L", d, b, t, t, made)


def double_angle(
    *, d: float, b: float | None = None, t: float, gap: float = 0.0, r: float = 0.0, name: str = ""
) -> Section:
    """Two angles standing like a tee, their legs `d` back to back and `gap` apart."""
    require_not_negative(gap=gap)
    one = angle(d=d, b=b, t=t, r=r, name=name)
    right = _flipped([(x + gap / 2, y, radius) for x, y, radius in _angle(d, one.b, t, r)], d)
    made = _measured((rounded(right), rounded(_mirrored(right))))
    made |= {"J": 2 * one.J, "Cw": 2 * one.Cw, "y0": -one.y0, "r": r, "gap": gap}
    return _section(name or _name("2L", d, one.b, t), "2L", d, one.b, t, t, made)


def rectangular_tube(
    *, d: float, b: float, t: float, r: float | None = None, name: str = ""
) -> Section:
    """A rectangular or square tube, d ≥ b, whose outer corner radius `r` is 2t if absent."""
    require_positive(d=d, b=b, t=t)
    require_not_negative(r=r)
    r = 2 * t if r is None else r
    return _hollow(name or _name("RHS", d, b, t), d, b, t, t, r, welded=False)


def box(*, d: float, b: float, tw: float, tf: float, name: str = "") -> Section:
    """A box welded from two flanges and two webs, d ≥ b."""
    require_positive(d=d, b=b, tw=tw, tf=tf)
    return _hollow(name or _name("Box", d, b, tf, tw), d, b, tw, tf, 0.0, welded=True)


def circular_tube(*, d: float, t: float, name: str = "") -> Section:
    """A circular tube of outer diameter `d`."""
    require_positive(d=d, t=t)
    name = name or _name("CHS", d, t)
    _require_fit(name, d - 2 * t)
    return _section(name, "CHS", d, d, t, t, _round(d, d - 2 * t))


def round_bar(*, d: float, name: str = "") -> Section:
    """A solid round bar."""
    require_positive(d=d)
    return _section(name or _name("Rod", d), "rod", d, d, d, d, _round(d, 0.0))


def flat_bar(*, d: float, b: float, name: str = "") -> Section:
    """A solid rectangle of width `d` and thickness `b`, d ≥ b."""
    require_positive(d=d, b=b)
    _require_upright(d, b)
    made = _measured((((0, 0), (b, 0), (b, d), (0, d)),))
    made["J"] = d * b**3 * (1 / 3 - 0.21 * b / d * (1 - (b / d) ** 4 / 12))
    return _section(name or _name("Bar", d, b), "bar", d, b, b, b, made)


def component(pair: Section) -> Section:
    """One angle of a double angle."""
    return angle(d=pair.d, b=pair.b, t=pair.tw, r=pair.r)


def _hollow(
    name: str, d: float, b: float, tw: float, tf: float, r: float, *, welded: bool
) -> Section:
    _require_upright(d, b)
    h, b_flat = d - 2 * max(r, tf), b - 2 * max(r, tw)
    _require_fit(name, h, b_flat)
    inner_r = max(r - tw, 0.0)
    outer = rounded([(0, 0, r), (b, 0, r), (b, d, r), (0, d, r)])
    inner = ((tw, tf), (tw, d - tf), (b - tw, d - tf), (b - tw, tf))
    made = _measured((outer, rounded([(x, y, inner_r) for x, y in inner])))
    # Bredt's formula on the mid-line of the wall, plus the wall's own open-section stiffness.
    mid_r = (r + inner_r) / 2
    enclosed = (b - tw) * (d - tf) - (4 - pi) * mid_r**2
    webs, flanges = (2 * side - (4 - pi) * mid_r for side in (d - tf, b - tw))
    made["J"] = 4 * enclosed**2 / (webs / tw + flanges / tf) + (webs * tw**3 + flanges * tf**3) / 3
    made |= {"r": r, "welded": welded, "h": h, "b_flat": b_flat}
    return _section(name, "RHS", d, b, tw, tf, made)


def _round(outer: float, inner: float) -> dict[str, Any]:
    inertia, Z = pi * (outer**4 - inner**4) / 64, (outer**3 - inner**3) / 6
    hole = (polygon.circle(inner)[::-1],) if inner else ()
    return {
        "A": pi * (outer**2 - inner**2) / 4,
        "J": 2 * inertia,
        "rings": (polygon.circle(outer), *hole),
        **dict.fromkeys(("Ix", "Iy"), inertia),
        **dict.fromkeys(("Wx", "Wy"), 2 * inertia / outer),
        **dict.fromkeys(("Zx", "Zy"), Z),
        **dict.fromkeys(("xg", "yg", "yp"), outer / 2),
    }


def _measured(figure: Rings) -> dict[str, Any]:
    """The properties that follow from an outline alone."""
    xs, ys = zip(*(point for ring in figure for point in ring), strict=True)
    A, Sx = polygon.above(figure, min(ys))
    xg, yg = polygon.above(polygon.transposed(figure), min(xs))[1] / A, Sx / A
    rings = polygon.moved(figure, -min(xs) - xg, -min(ys) - yg)
    Ix, Iy, Ixy = polygon.inertias(rings)
    level, Zx = polygon.plastic(rings, A)
    return {
        "A": A,
        "Ix": Ix,
        "Iy": Iy,
        "Ixy": Ixy if abs(Ixy) > 1e-9 * sqrt(Ix * Iy) else 0.0,
        "Wx": Ix / max(yg, max(ys) - min(ys) - yg),
        "Wy": Iy / max(xg, max(xs) - min(xs) - xg),
        "Zx": Zx,
        "Zy": polygon.plastic(polygon.transposed(rings), A)[1],
        "xg": xg,
        "yg": yg,
        "yp": yg + level,
        "rings": rings,
    }


def _section(
    name: str, shape: Shape, d: float, b: float, tw: float, tf: float, made: dict[str, Any]
) -> Section:
    plates = {"d": d, "b": b, "tw": tw, "tf": tf, "b_bottom": b, "tf_bottom": tf}
    sizes = {key: float(value) for key, value in (plates | {"h": d, "b_flat": b}).items()}
    made = {**sizes, **made, **radii(made["A"], made["Ix"], made["Iy"], made.get("Ixy", 0.0))}
    return Section(name=name, shape=shape, **made)


def _flange(tip: float, root: float, tf: float, r: float, slope: float) -> Corners:
    """A bottom flange's outstand: the tip's two corners, then the root."""
    rise = slope * (tip - root) / 2
    return [(tip, 0.0, 0.0), (tip, tf - rise, 0.0), (root, tf + rise, r)]


def _angle(d: float, b: float, t: float, r: float) -> Corners:
    return [(0, 0, 0), (b, 0, 0), (b, t, 0), (t, t, r), (t, d, 0), (0, d, 0)]


def _flipped(corners: Corners, d: float) -> Corners:
    return [(x, d - y, r) for x, y, r in reversed(corners)]


def _mirrored(corners: Corners) -> Corners:
    return [(-x, y, r) for x, y, r in reversed(corners)]


def _rolled_J(b: float, tf: float, tw: float, r: float, slope: float) -> float:
    """A flange's share of J, with its junction to the web (El Darwish and Johnston, 1965)."""
    D = ((tf + r) ** 2 + tw * (r + tw / 4)) / (2 * r + tf)
    w, k = tw / tf, r / tf
    alpha = -0.042 + 0.2204 * w + 0.1355 * k - 0.0865 * w * k - 0.0725 * w * w
    plate = b * tf**3 / 3 - 0.21 * tf**4 + 2 * _taper_J((b - tw) / 2, tf, slope)
    return max(plate, 0.0) + max(alpha, 0.0) * D**4


def _taper_J(outstand: float, tf: float, slope: float) -> float:
    """What a sloped outstand adds to the ∫t³/3 of a parallel one."""
    return outstand**3 * slope**2 * tf / 12


def _name(prefix: str, *sizes: float) -> str:
    return f"{prefix} " + " x ".join(f"{size:g}" for size in sizes)


def _require_fit(name: str, *clearances: float) -> None:
    if min(clearances) <= 0:
        raise BadValue(
            note("the plates and radii of {name} do not fit in its overall size", name=name)
        )


def _require_upright(d: float, b: float) -> None:
    if d < b:
        raise BadValue(note("d must be the longer side, but d = {d:g} and b = {b:g}", d=d, b=b))
