"""Limit states that the published examples leave out, against other programs and closed forms."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

import nbr8800 as n
from nbr8800 import Demand, Member
from tests.support import sections as s
from tests.support.formulas import step
from tests.support.sections import A36, GR50

E, G = 200_000, 77_000
INCH, KIP = 25.4, 4448.22


def resistance(name, section, steel=GR50, length=3000, edition=2024, **details):
    return Member(section, steel, length, edition, **details).resistances()[name]


def moment(section, top, edition=2024, **details):
    demand = Demand(MxSd=1.0 if top else -1.0e3, signed=True)
    return Member(section, GR50, 3000, edition, **details).check(demand)["bending_x"]


def test_an_unequal_angle_buckles_at_the_least_eigenvalue():
    # Timoshenko and Gere's three coupled equations, in the axes of the legs.
    a, k = s.L100X75, (pi / 800) ** 2
    stiffness = np.array(
        [
            [E * a.Iy * k, E * a.Ixy * k, 0],
            [E * a.Ixy * k, E * a.Ix * k, 0],
            [0, 0, E * a.Cw * k + G * a.J],
        ]
    )
    polar = (a.Ix + a.Iy) / a.A + a.x0**2 + a.y0**2
    geometric = np.array([[1, 0, a.y0], [0, 1, -a.x0], [a.y0, -a.x0, polar]])
    least = min(np.linalg.eigvals(np.linalg.solve(geometric, stiffness)).real)
    assert step(resistance("NcRd", a, length=800, angle_ends=n.AngleEnds("both")), "Ne") == approx(
        least
    )


def test_a_double_angle_with_welded_spacers():
    # AISC design example E.5, as quoted by github.com/fologyia/engenering.
    # 2L4×3½×3/8, ¾ in. apart, 8 ft long: φPn = 127 kips.
    pair = n.double_angle(d=4 * INCH, b=3.5 * INCH, t=3 / 8 * INCH, gap=0.75 * INCH)
    NcRd = resistance(
        "NcRd", pair, n.Steel(248.2, 400), 96 * INCH, spacers=n.Spacers(32 * INCH, True)
    )
    assert 0.9 * 1.1 * NcRd.value == approx(127 * KIP, rel=0.01)
    λy, λi = 96 * INCH / pair.ry, 32 / 0.719
    assert step(NcRd, "Ney,m") == approx(pi**2 * E * pair.A / (λy**2 + (0.5 * λi) ** 2), rel=0.005)


@pytest.mark.parametrize(("edition", "share"), [(2008, 0.5), (2024, 0.75)])
def test_spacers_too_far_apart_break_a_requirement(edition, share):
    widest = share * 1000 / s.PAIR.rx * s.L76.rmin
    for spacing, status in ((0.99 * widest, "pass"), (1.01 * widest, "fail")):
        strut = Member(s.PAIR, A36, 3000, edition, Lx=1000, Ly=1000, spacers=n.Spacers(spacing))
        assert strut.check(Demand(NcSd=1e3)).status == status


def test_undescribed_spacers_are_the_worst_allowed():
    described = resistance("NcRd", s.PAIR, Lx=1500, spacers=n.Spacers(500, rigid=True))
    strut = Member(s.PAIR, GR50, 3000, Lx=1500)
    assert strut.resistances()["NcRd"].value < described.value
    assert any("widest spacing" in str(note) for note in strut.check(Demand(NcSd=1)).assumptions)


@pytest.mark.parametrize(
    ("leg", "truss", "length", "Leq"),
    [
        ("long", "plane", 1000, lambda r, L: 72 * r + 0.75 * L),
        ("long", "plane", 2500, lambda r, L: 32 * r + 1.25 * L),
        ("long", "space", 1000, lambda r, L: 60 * r + 0.8 * L),
        ("long", "space", 2500, lambda r, L: 45 * r + L),
        ("short", "plane", 1000, lambda r, L: 72 * r + 0.75 * L + 4 * 7 / 9 * r),
        ("short", "space", 1000, lambda r, L: 60 * r + 0.8 * L + 6 * 7 / 9 * r),
        ("short", "plane", 2500, lambda r, L: 0.95 * L * r / s.L100X75.rmin),
    ],
)
def test_equivalent_length_of_an_angle(leg, truss, length, Leq):
    r1 = s.L100X75.ry if leg == "long" else s.L100X75.rx
    NcRd = resistance("NcRd", s.L100X75, length=length, angle_ends=n.AngleEnds(leg, truss))
    assert step(NcRd, "Leq") == approx(Leq(r1, length))


@pytest.mark.parametrize("edition", [2008, 2024])
@pytest.mark.parametrize("length", [300, 1000, 2000, 3000])
@pytest.mark.parametrize("angle", [s.L76, s.L100X75])
def test_an_undescribed_angle_is_no_stronger_than_any_described_one(angle, length, edition):
    ends = [
        n.AngleEnds(leg, truss) for leg in ("long", "short", "both") for truss in ("plane", "space")
    ]
    each = [resistance("NcRd", angle, A36, length, edition, angle_ends=one).value for one in ends]
    assert resistance("NcRd", angle, A36, length, edition).value == approx(min(each))


def test_slender_walls_and_legs_lose_area():
    tube = n.circular_tube(d=500, t=5)
    for edition in (2008, 2024):
        assert step(resistance("NcRd", tube, edition=edition), "Q") == approx(
            0.038 * E / 34_500 + 2 / 3
        )
    assert step(resistance("NcRd", n.angle(d=100, t=6), edition=2008), "Q") == approx(
        1.34 - 0.76 * 100 / 6 * sqrt(345 / E)
    )
    assert step(resistance("NcRd", n.tee(d=300, b=100, tw=6, tf=10), edition=2008), "Q") == approx(
        0.69 * E / (345 * 50**2)
    )


def test_a_long_column_keeps_its_slender_web_whole():
    assert step(resistance("NcRd", s.W410X53, length=30_000, edition=2008), "Q") == 1


def test_a_threaded_rod_ruptures_first():
    assert resistance("NtRd", s.ROD).value == approx(0.75 * 100 * pi * 450 / 1.35)
    assert resistance("NtRd", s.ROD, threaded=False).value == approx(100 * pi * 345 / 1.1)


def test_exceptional_combinations_take_their_own_factors():
    tie = Member(s.BAR, A36, 500, Ct=0.6)
    assert tie.check(Demand(NtSd=1, exceptional=True))["tension"].resistance == approx(
        600 * 400 / 1.15
    )
    assert tie.check(Demand(MxSd=1, Lb=0, exceptional=True))["bending_x"].resistance == approx(
        25_000 * 250
    )


def test_unequal_flanges_in_2008_are_near_the_exact_critical_moment():
    # Timoshenko's Mcr, with the monosymmetry constant of Kitipornchai and Trahair (1980).
    m, L = s.MONO, 12_000
    for top, sign in ((True, 1), (False, -1)):
        βx = sign * 0.9 * 585.75 * (2 * 16 * 250**3 / 12 / m.Iy - 1)
        Ney = pi**2 * E * m.Iy / L**2
        exact = Ney * (βx / 2 + sqrt(βx**2 / 4 + m.Cw / m.Iy + G * m.J / Ney))
        assert moment(m, top, 2008, Lb=L).resistance == approx(exact / 1.1, rel=0.005)


@pytest.mark.parametrize("edition", [2008, 2024])
def test_a_tee_in_both_senses(edition):
    tee = n.tee(d=150, b=150, tw=8, tf=12)
    assert moment(tee, True, edition, Lb=0).resistance == approx(1.5 * tee.Wx * 345 / 1.1)
    assert moment(tee, False, edition, Lb=0).resistance == approx(tee.Wx * 345 / 1.1)
    # Kitipornchai and Trahair's Mcr of a tee, with the stem in tension.
    B = 2.3 * 150 / 40_000 * sqrt(tee.Iy / tee.J)
    exact = pi * sqrt(E * tee.Iy * G * tee.J) / 40_000 * (B + sqrt(1 + B * B))
    assert moment(tee, True, edition, Lb=40_000).resistance == approx(exact / 1.1, rel=0.002)


def test_a_slender_stem_buckles_in_2024():
    tee = n.tee(d=300, b=150, tw=6, tf=12)
    assert moment(tee, False, Lb=0).resistance == approx(1.52 * E * tee.Wx / 50**2 / 1.1)


def test_the_legs_of_a_double_angle():
    pair = n.double_angle(d=100, t=6)
    factor = 2.43 - 1.72 * 100 / 6 * sqrt(345 / E)
    assert moment(pair, False, Lb=0).resistance == approx(factor * 345 * pair.Wx / 1.1)


@pytest.mark.parametrize("edition", [2008, 2024])
def test_a_flat_bar_tips_over_at_the_classical_moment(edition):
    exact = pi / 3000 * sqrt(E * s.BAR.Iy * G * s.BAR.J)
    # The standard rounds π·√(G/E) = 1.95 to 2.
    assert resistance("MxRd", s.BAR, edition=edition).value == approx(
        exact * 2 / 1.949 / 1.1, rel=0.001
    )
    assert resistance("MyRd", s.BAR, edition=edition).value == approx(2500 * 345 / 1.1)
    assert resistance("MxRd", s.ROD, edition=edition).value == approx(1.5 * 250 * pi * 345 / 1.1)


def test_a_slender_tube_flange_in_2024():
    tube = n.rectangular_tube(d=300, b=300, t=4, r=0)
    k = 1.38 * 1.40 * sqrt(E / 345) / 73
    lost = 292 * (1 - (1 - 0.2 * k) * k) * 4
    shift = lost * 148 / (tube.A - lost)
    Wef = (tube.Ix - lost * 148**2 - (tube.A - lost) * shift**2) / (150 + shift)
    assert resistance("MxRd", tube).value == approx(345 * Wef / 1.1, rel=1e-4)


def test_holes_in_the_tension_flange():
    holed = resistance("MxRd", s.W410X53, Lb=0, Afn=0.7 * 177 * 10.9)
    assert (holed.value, holed.provisional) == (approx(450 * 0.7 * s.W410X53.Wx / 1.35), True)
    assert resistance("MxRd", s.W410X53, Lb=0, Afn=0.8 * 177 * 10.9).value == approx(
        s.W410X53.Zx * 345 / 1.1
    )


@pytest.mark.parametrize(
    ("section", "name", "area"),
    [
        (s.TEE, "VyRd", 150 * 8),
        (s.PAIR, "VyRd", 2 * 76.2 * 6.35),
        (s.RHS, "VyRd", 2 * 176 * 6),
        (s.RHS, "VxRd", 2 * 76 * 6),
        (s.MONO, "VxRd", 250 * 16 + 150 * 12.5),
        (s.BAR, "VyRd", 1000 / 1.5),
        (s.ROD, "VxRd", 75 * pi),
    ],
)
def test_shear_yields_over_its_area(section, name, area):
    assert resistance(name, section).value == approx(0.6 * 345 * area / 1.1)


@pytest.mark.parametrize(
    ("edition", "a", "kv"),
    [(2024, 2900, 5.59), (2008, 2900, 5.0), (2024, 3100, 5.34), (2008, 1000, 10)],
)
def test_stiffeners_too_far_apart_do_nothing(edition, a, kv):
    girder = n.i_section(d=1032, b=300, tw=6, tf=16, welded=True)
    VyRd = resistance("VyRd", girder, edition=edition, stiffeners=n.Stiffeners(a))
    assert step(VyRd, "kv") == approx(kv, abs=0.01)


def test_tubes_in_torsion_follow_bredt():
    assert resistance("TRd", s.CHS).value == approx(0.6 * 345 * 2 * pi * 80.95**2 * 6.4 / 1.1)
    enclosed = 194 * 94 - (4 - pi) * 9**2
    assert resistance("TRd", s.RHS).value == approx(0.6 * 345 * 2 * enclosed * 6 / 1.1, rel=0.001)


# A public program's worked checks of 5.7: 600 x 250 x 16 x 8, fy = 345, k = 20, ln = 100.
@pytest.mark.parametrize(
    ("bearing", "id", "expected"),
    [
        (n.Bearing(action="pulling"), "flange_bending", 501.8),
        (n.Bearing(action="pulling", distance=100), "flange_bending", 250.9),
        (n.Bearing(length=100), "web_yielding", 552),
        (n.Bearing(length=100, distance=600), "web_yielding", 414),
        (n.Bearing(action="opposed"), "web_buckling", 163.4),
        (n.Bearing(action="opposed", distance=200), "web_buckling", 81.7),
    ],
)
def test_concentrated_forces(bearing, id, expected):
    girder = n.i_section(d=600, b=250, tw=8, tf=16, r=4).with_properties(h=568)
    check = Member(girder, GR50, 3000, load=bearing).check(Demand(FSd=1e5))[id]
    assert check.resistance == approx(expected * 1e3, rel=0.001)


@pytest.mark.parametrize(
    ("force", "ln", "factor"),
    [("FSd", 55, 0.66 * 1.075), ("RSd", 55, 0.33 * 1.075), ("RSd", 275, 0.33 * 1.45)],
)
def test_web_crippling(force, ln, factor):
    girder, bearing = (
        n.i_section(d=550, b=250, tw=6.35, tf=6.35 * 4 ** (2 / 3), welded=True),
        n.Bearing(length=ln),
    )
    check = Member(girder, GR50, 3000, load=bearing, support=bearing).check(Demand(**{force: 1e5}))
    assert check["web_crippling"].resistance == approx(
        factor * 6.35**2 * sqrt(E * 345) * 4 ** (1 / 3) / 1.1
    )


def test_web_sidesway_depends_on_restraint_and_moment():
    def sidesway(length, restraint="none", MxSd=0):
        beam = Member(s.W410X53, GR50, length, Lb=0, load=n.Bearing(restraint=restraint))
        checks = beam.check(Demand(FSd=1e5, MxSd=MxSd)).checks
        return next((check.resistance for check in checks if check.id == "web_sidesway"), None)

    unit = 357.2 / 7.5 * 177  # the length at which ρ = 1
    base = 32 * E * 7.5**3 * 10.9 / 357.2**2 / 1.1
    assert (sidesway(unit), sidesway(unit, "rotation")) == approx((0.37 * base, 1.31 * base))
    assert sidesway(unit, MxSd=345 * s.W410X53.Wx) == approx(0.37 * base / 2)
    assert sidesway(unit, "sway") is sidesway(unit / 1.71) is None


def test_panel_shear_falls_under_a_large_axial_force():
    column = Member(s.W250X73, GR50, 3000, load=n.Bearing(action="moment"))
    panel = column.check(Demand(FSd=1e5, NcSd=0.6 * s.W250X73.A * 345))["panel_shear"]
    assert panel.resistance == approx(0.8 * 0.6 * 253 * 8.6 * 345 / 1.1)


def test_a_failing_web_gets_stiffeners_that_do_pass():
    verdict = Member(s.W410X53, GR50, 4530).check(Demand(RSd=300e3))
    sizes = dict(verdict.warnings[0].values)
    pair = n.BearingStiffeners(sizes["width"], sizes["thickness"], sizes["fy"])
    stiffened = Member(s.W410X53, GR50, 4530, support=n.Bearing(stiffeners=pair)).check(
        Demand(RSd=300e3)
    )
    assert (verdict.status, stiffened.status) == ("fail", "pass")
    assert stiffened.utilization > 0.9


def test_a_round_tube_buckles_in_shear_with_its_design_thickness_in_2008():
    tube = n.circular_tube(d=500, t=3)
    found = resistance("VyRd", tube, length=60_000, edition=2008)
    assert found.value == approx(0.5 * 0.78 * E / (500 / (0.93 * 3)) ** 1.5 * tube.A / 1.1)
    assert found.provisional
    assert not resistance("VyRd", s.CHS, edition=2008).provisional


def test_a_double_angle_with_its_stem_compressed_stops_at_first_yield_in_2008():
    assert resistance("MxRd", s.PAIR, edition=2008, Lb=0).value == approx(345 * s.PAIR.Wx / 1.1)


def test_each_wall_of_a_box_has_its_own_slenderness_in_torsion():
    box = n.box(d=600, b=200, tw=12, tf=6)
    assert step(resistance("TRd", box), "τ") == approx(0.6 * 345)
