"""Examples of Brazilian course texts and theses, with sections computed from their dimensions.

Those on shear and stiffeners are from R. Bordignon (IFSul), Estruturas em aço, lecture 09. Where
a text rounds coarsely or errs, the expected value is its own input carried through unrounded.
"""

from math import sqrt

import pytest
from pytest import approx

import nbr8800 as n
from nbr8800 import Demand, Member
from tests.support import sections as s
from tests.support.formulas import step
from tests.support.sections import A36, GR50

CIVIL_350 = n.Steel(350, 500)


def kN(member, name):
    return member.resistances()[name].value / 1e3


def test_rolled_beam_in_shear():
    check = Member(s.W410X53, GR50, 4530).check(Demand(VySd=188.72e3))["shear_y"]
    assert check.resistance == approx(568.78e3, rel=0.005)
    assert round(check.utilization, 2) == 0.33
    assert (step(check, "λ"), step(check, "λp")) == approx((47.60, 61.20), rel=0.005)


def test_its_bearing_stiffeners():
    def verdict(width, thickness):
        load = n.Bearing(stiffeners=n.BearingStiffeners(width, thickness, 345))
        return Member(s.W410X53, GR50, 4530, load=load).check(Demand(FSd=275e3))

    column = verdict(75, 6.35)["bearing_stiffener"]
    assert column.resistance == approx(312.11e3, rel=0.005)
    assert (step(column, "Ist"), step(column, "Ast")) == approx((2_067_446, 1000.13), rel=0.005)
    assert verdict(75, 6.35).status == "pass"
    assert verdict(50, 8)["bearing_stiffener_size"].demand == approx(55.25)
    # The least thickness that the text prints is that of b/t.
    assert 6.35 * verdict(75, 6.35)["bearing_stiffener_size"].utilization == approx(5.56, rel=0.005)


@pytest.mark.parametrize(("edition", "VRd"), [(2024, 458.73), (2008, 429.53)])
def test_welded_girder_fails_in_shear(edition, VRd):
    verdict = Member(s.VS550, CIVIL_350, 5280, edition).check(Demand(VySd=559.68e3))
    assert verdict.status == "fail"
    assert verdict["shear_y"].resistance == approx(VRd * 1e3, rel=0.005)


def test_the_same_girder_passes_with_stiffeners():
    stiffeners = n.Stiffeners(476, 100, 8, pair=True)
    verdict = Member(s.VS550, CIVIL_350, 5280, stiffeners=stiffeners).check(Demand(VySd=559.68e3))
    shear, inertia = verdict["shear_y"], verdict["stiffener_inertia"]
    assert (verdict.status, round(verdict.utilization, 2)) == ("pass", 0.84)
    assert (step(shear, "kv"), shear.resistance) == approx((10.91, 666.75e3), rel=0.005)
    assert (inertia.resistance, inertia.demand) == approx((5_857_633, 115_784), rel=0.012)


@pytest.mark.parametrize(
    ("Lb", "Cb", "in_2008", "in_2024"),
    [
        (0, 1, 450.70, 450.70),
        (6450, 1.14, 335.34, 314.93),
        (2216, 1, 446.20, 445.49),
        (2189, 1, 446.52, 446.46),
        (3200, 1, 410.37, 410.32),
    ],
)
def test_floor_beam_in_bending(Lb, Cb, in_2008, in_2024):
    for edition, MRd in ((2008, in_2008), (2024, in_2024)):
        beam = Member(s.W360X79, GR50, 6450, edition, Lb=Lb, Cb=Cb)
        assert kN(beam, "MxRd") / 1e3 == approx(MRd, rel=0.005)
        assert kN(beam, "VyRd") == approx(626.19, rel=0.005)


def test_floor_beam_limit_of_the_inelastic_range():
    *_, buckling = Member(s.W360X79, GR50, 6450, 2008, Cb=1.14).resistances()["MxRd"].parts
    assert step(buckling, "λr") == approx(139.01, rel=0.005)


@pytest.mark.parametrize("edition", [2008, 2024])
def test_floor_column(edition):
    column = Member(s.W360X79, GR50, 3200, edition, Kx=0.8, Ky=0.8, Kz=0.8)
    assert kN(column, "NcRd") == approx(2598.87, rel=0.005)


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        (s.W250X73, (1879.28, 1912.99, 1706.52, 2025.7)),
        (s.W200X31, (571.53, 750.13, 669.3, 814.6)),
        (s.W250X44, (888.87, 1090.47, 967.42, 1188.65)),
    ],
)
def test_columns_by_their_end_conditions(section, expected):
    cases = (
        {},
        {"Kx": 0.65, "Ky": 0.65},
        {"Kx": 0.8, "Ky": 0.8, "Kz": 2},
        {"Ly": 1500, "Lz": 1500},
    )
    found = [kN(Member(section, A36, 3000, 2008, **case), "NcRd") for case in cases]
    assert found == approx(expected, rel=0.005)


def test_bracing_the_major_axis_alone_gains_nothing():
    assert kN(Member(s.W250X73, A36, 3000, 2008, Lx=1500), "NcRd") == approx(1879.9, rel=0.005)


@pytest.mark.parametrize(
    ("length", "factors", "NcRd"),
    [
        (6000, {}, 670.83),
        (6000, {"Kx": 0.93, "Ky": 0.88}, 845.44),
        (3000, {"Kx": 0.7, "Ky": 0.7}, 1525),
    ],
)
def test_tower_column(length, factors, NcRd):
    column = Member(s.W200X46, GR50, length, 2008, Lz=3000, **factors)
    assert kN(column, "NcRd") == approx(NcRd, rel=0.005)


def test_torsion_governs_the_short_tower_column():
    NcRd = Member(s.W200X46, GR50, 3000, 2008, Kx=0.7, Ky=0.7).resistances()["NcRd"]
    assert str(NcRd.mode) == "torsional buckling"
    assert step(NcRd, "Nez") == approx(4617e3, rel=0.005)


@pytest.mark.parametrize(
    ("GA", "GB", "K"),
    [
        (2.64, 3.87, 0.898),
        (0.89, 3.27, 0.825),
        (3.87, 6.96, 0.930),
        (3.27, 2.35, 0.886),
        (6.96, 0, 0.685),
        (2.35, 0, 0.661),
    ],
)
def test_braced_alignment_chart(GA, GB, K):
    assert n.k_from_chart(GA, GB, sway=False) == approx(K, abs=0.001)


def test_truss_angle_connected_by_one_leg():
    angle = n.angle(d=31.75, t=3.17).with_properties(
        A=193, Ix=16_700, Iy=16_700, rx=9.7, ry=9.7, rmin=6.4
    )
    verdict = Member(angle, A36, 1200, 2008, angle_ends=n.AngleEnds()).check(Demand(NcSd=1e3))
    assert verdict["slenderness"].demand == approx(187.5)
    assert verdict["compression"].resistance == approx(8.02e3, rel=0.005)


@pytest.mark.parametrize(
    ("leg", "A", "rupture", "tolerance"), [(38.1, 232, 36.67, 0.01), (31.75, 193, 29.65, 0.02)]
)
def test_bolted_angle_ruptures_at_its_net_section(leg, A, rupture, tolerance):
    bolts = n.Bolts(diameter=16, grade="A307", per_line=2, pitch=40, end=30, edge=16)
    angle = n.angle(d=leg, t=3.2).with_properties(A=A)
    tie = Member(angle, A36, 1200, 2008, connection=n.Connection(part="long leg", bolts=bolts))
    assert kN(tie, "NtRd") == approx(rupture, rel=tolerance)
    assert step(tie.resistances()["NtRd"], "An") == approx(A - 19.5 * 3.2)


@pytest.mark.parametrize(
    ("count", "fub", "diameter"), [(2, 415, 15.2), (1, 415, 21.5), (1, 825, 15.3)]
)
def test_least_bolts_for_45_kN(count, fub, diameter):
    one_millimetre = n.bolt_shear(1, fub, edition=2008).value
    assert sqrt(45e3 / count / one_millimetre) == approx(diameter, rel=0.005)


def test_double_angle_about_x_alone_and_in_full():
    pair = n.double_angle(d=31.75, t=3.17, gap=30.5).with_properties(A=386, Ix=33_400, Iy=593_700)
    assert kN(Member(pair, A36, 672.5, 2008, Ly=0, Lz=0), "NcRd") == approx(66.67, rel=0.005)
    assert step(Member(pair, A36, 672.5, 2008).resistances()["NcRd"], "Neyz") > 0
