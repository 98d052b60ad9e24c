"""Computed section properties against published tables and against sectionproperties."""

import csv
import math

import pytest
from pytest import approx

import nbr8800 as n
from tests.support import sections as s
from tests.support.reference import REFERENCE, needs_reference

UNITS = {"cm": 1e1, "cm2": 1e2, "cm3": 1e3, "cm4": 1e4, "cm6": 1e6}


def flanged(row):
    return {"d": row["d_mm"], "b": row["bf_mm"], "tw": row["tw_mm"], "tf": row["tf_mm"]}


def tube(row):
    return n.rectangular_tube(d=row["h_mm"], b=row["b_mm"], t=row["t_mm"], r=row["r_outer_mm"])


ALL = "A Ix Iy Wx Wy Zx Zy rx ry J"
TABLES = {
    "w_hp": (lambda row: n.i_section(**flanged(row), r=row["r_mm"]), ALL + " Cw", 0.01),
    "welded": (lambda row: n.i_section(**flanged(row), welded=True), ALL + " Cw", 0.002),
    "tubes_rectangular": (tube, ALL, 0.002),
    "tubes_square": (tube, ALL, 0.002),
    "tubes_circular": (
        lambda row: n.circular_tube(d=row["D_mm"], t=row["t_mm"]),
        "A I W Z J",
        0.01,
    ),
    "angles": (lambda row: n.angle(d=row["b_mm"], t=row["t_mm"]), "A I W J", 0.002),
    # These are published with fillets and rounded toes whose radii no table gives.
    "channels": (lambda row: n.channel(**flanged(row), slope=1 / 6), "A Ix Wx Iy Wy", 0.04),
    "i_standard": (lambda row: n.i_section(**flanged(row), slope=1 / 6), "A Ix Wx Iy Wy", 0.04),
    "tees": (lambda row: n.tee(**flanged(row)), "A Ix Iy", 0.025),
}


@needs_reference
@pytest.mark.parametrize("table", TABLES)
def test_every_published_row(table):
    build, names, tolerance = TABLES[table]
    with (REFERENCE / "catalog" / f"{table}.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    compared = set()
    for row in rows:
        section = build({key: float(value) for key, value in row.items() if key.endswith("_mm")})
        for column, text in row.items():
            name, _, unit = column.partition("_")
            if name in names.split() and unit in UNITS:
                value = getattr(section, name + "x" if name in "IWZ" else name)
                assert value == approx(float(text) * UNITS[unit], rel=tolerance), (
                    row["name"],
                    name,
                )
                compared.add(name)
    assert compared == set(names.split())


def meshed(section):
    """The same section from sectionproperties' own shapes, in our axes."""
    from sectionproperties.pre import library

    d, b, tw, tf, r = section.d, section.b, section.tw, section.tf, section.r
    plates = {"d": d, "b": b, "t_w": tw, "t_f": tf}
    match section.shape:
        case "I" if section.symmetric_x:
            return library.i_section(**plates, r=r, n_r=12)
        case "I":
            return library.mono_i_section(d, b, section.b_bottom, tf, section.tf_bottom, tw, r, 1)
        case "U":
            return library.channel_section(**plates, r=r, n_r=12)
        case "T":
            return library.tee_section(**plates, r=r, n_r=12)
        case "L":
            return library.angle_section(d, b, tw, r, 0, 12)
        case "RHS" if section.welded:
            return library.box_girder_section(d, b, b, tf, tf, tw)
        case "RHS":
            return library.rectangular_hollow_section(d, b, tw, r, 12)
    return library.rectangular_section(d, b)


@pytest.mark.parametrize(
    "section",
    [
        s.W410X53,
        s.MONO,
        n.channel(d=200, b=75, tw=6, tf=9),
        n.tee(d=200, b=180, tw=7.5, tf=11, r=12),
        s.L100X75,
        s.RHS,
        n.box(d=400, b=300, tw=8, tf=12),
        s.BAR,
    ],
    ids=lambda section: section.name,
)
def test_against_finite_elements(section):
    from sectionproperties.analysis import Section

    geometry = meshed(section)
    geometry.create_mesh(mesh_sizes=section.A / 40)
    other = Section(geometry)
    other.calculate_geometric_properties()
    other.calculate_warping_properties()
    other.calculate_plastic_properties()
    top, bottom, right, left = other.get_z()
    ours = (
        section.A,
        section.Ix,
        section.Iy,
        section.Wx,
        section.Wy,
        section.Zx,
        section.Zy,
        section.rmin,
    )
    theirs = (
        other.get_area(),
        *other.get_ic()[:2],
        min(top, bottom),
        min(right, left),
        *other.get_s(),
        min(other.get_rp()),
    )
    assert ours == approx(theirs, rel=0.002)
    assert section.Ixy == approx(other.get_ic()[2], rel=0.002, abs=1)
    # Thin-wall theory against the exact torsion problem.
    assert approx(other.get_j(), rel=0.04) == section.J
    offsets = [
        centre - centroid for centre, centroid in zip(other.get_sc(), other.get_c(), strict=True)
    ]
    assert [section.x0, section.y0] == approx(offsets, abs=0.006 * section.d)
    if section.shape in ("I", "U"):
        assert section.Cw == approx(other.get_gamma(), rel=0.02)


def test_a_double_angle_by_the_parallel_axis_theorem():
    one, pair = n.angle(d=100, b=75, t=8), n.double_angle(d=100, b=75, t=8, gap=10)
    assert (pair.A, pair.Ix, pair.Wx, pair.Zx) == approx(
        (2 * one.A, 2 * one.Ix, 2 * one.Wx, 2 * one.Zx)
    )
    assert pair.Iy == approx(2 * (one.Iy + one.A * (one.xg + 5) ** 2))
    assert pair.y0 == approx(one.yg - 4)


def test_a_round_bar_in_closed_form():
    assert (s.ROD.A, s.ROD.Wx, s.ROD.Zx, s.ROD.rmin) == approx(
        (100 * math.pi, 250 * math.pi, 8000 / 6, 5)
    )
    assert s.ROD.mass == approx(2.466, rel=0.001)  # as in tables of reinforcing bars


@pytest.mark.parametrize("section", s.EVERY_SHAPE, ids=lambda section: section.name)
def test_the_outline_is_centred_and_wound_by_convention(section):
    from shapely import LinearRing, Polygon

    rings = [(1 if LinearRing(ring).is_ccw else -1, Polygon(ring)) for ring in section.outline()]
    assert all(polygon.is_valid for _, polygon in rings)
    assert sum(sign * polygon.area for sign, polygon in rings) == approx(section.A, rel=0.012)
    for axis in (0, 1):
        moment = sum(
            sign * polygon.area * polygon.centroid.coords[0][axis] for sign, polygon in rings
        )
        assert moment == approx(0, abs=1e-3)


@pytest.mark.parametrize(
    "make",
    [
        lambda: n.i_section(d=100, b=50, tw=5, tf=50),
        lambda: n.i_section(d=100, b=50, tw=50, tf=5),
        lambda: n.i_section(d=100, b=50, tw=5, tf=5, r=30),
        lambda: n.i_section(d=math.nan, b=50, tw=5, tf=5),
        lambda: n.channel(d=200, b=100, tw=5, tf=5, slope=1 / 6),
        lambda: n.angle(d=50, t=50),
        lambda: n.angle(d=50, b=0, t=5),
        lambda: n.double_angle(d=50, t=5, gap=-1),
        lambda: n.rectangular_tube(d=50, b=100, t=5),
        lambda: n.circular_tube(d=50, t=25),
        lambda: n.round_bar(d=math.inf),
        lambda: s.W410X53.with_properties(A=0),
        lambda: s.W410X53.with_properties(Ixx=1),
    ],
)
def test_impossible_sections_are_refused(make):
    with pytest.raises(n.BadValue):
        make()


def test_stated_properties_carry_the_radii_with_them():
    stated = s.W410X53.with_properties(A=10_000, Iy=16e6)
    assert (stated.ry, stated.rmin, stated.Zx) == approx((40, 40, s.W410X53.Zx))
