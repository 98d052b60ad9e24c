"""The calculation record shows the values really used: every formula gives its step's value."""

import itertools

import pytest

import nbr8800 as n
from nbr8800 import Demand, Member
from tests.support import sections as s
from tests.support.formulas import assert_traced
from tests.support.sections import A36, GR50

EVERYTHING = {"MySd": 1e5, "VySd": 2e4, "VxSd": 2e4, "TSd": 3e7, "FSd": 1e4, "RSd": 1e4}
DEMANDS = [
    [Demand(NcSd=1e3, NtSd=5e2, MxSd=1e6, signed=True, **EVERYTHING)],
    [Demand(NtSd=1e6, MxSd=-1e10, signed=True, exceptional=True, **EVERYTHING)],
]
OPTIONS = [
    n.Options(),
    n.Options(qa_stress="fy", flt_method="alternative", tube_curve="nbr16239"),
    n.Options(flt_method="larger"),
]


def traced(member):
    checks = [check for demands in DEMANDS for check in member.check(demands).checks]
    assert len({check.id for check in checks}) >= 2
    for calculation in (*member.resistances().values(), *checks):
        assert_traced(calculation)


@pytest.mark.parametrize("edition", [2008, 2024])
@pytest.mark.parametrize("section", s.EVERY_SHAPE + s.THIN, ids=lambda section: section.name)
def test_every_shape_at_every_length(section, edition):
    for length, options in zip(
        (300, 1500, 4000, 9000, 4000, 30_000, 9000), itertools.cycle(OPTIONS)
    ):
        traced(Member(section, GR50, length, edition, Cb=1.2, Kx=2.1, options=options))
    for braced in (
        {"Lx": 0},
        {"Ly": 0},
        {"Lz": 0},
        {"Lx": 0, "Ly": 0},
        {"Lx": 0, "Ly": 0, "Lz": 0},
    ):
        traced(Member(section, A36, 3000, edition, Lb=0, **braced))


def bolted(part, **changes):
    values = {"diameter": 12, "grade": "A325", "per_line": 3, "pitch": 50, "end": 30, "edge": 18}
    return {"connection": n.Connection(part=part, bolts=n.Bolts(**(values | changes)))}


def welded(part, **changes):
    welds = n.Welds(**({"leg": 5, "length": 150} | changes))
    return {"connection": n.Connection(part=part, welds=welds, gusset=8)}


PAIR = n.BearingStiffeners(75, 8, 250)
DETAILS = [
    (s.VS550, {"stiffeners": n.Stiffeners(476, 100, 8, pair=True)}),
    (s.VS550, {"stiffeners": n.Stiffeners(476, 40, 8), "Afn": 2500, "An": 9000, "Ct": 0.8}),
    (s.W410X53, {"load": n.Bearing(stiffeners=PAIR), "support": n.Bearing(length=150), "Lb": 9000}),
    (s.MONO, {"load": n.Bearing(action="moment", distance=50, restraint="rotation"), "Lb": 9000}),
    (s.W410X53, {"load": n.Bearing(action="opposed", stiffeners=n.BearingStiffeners(20, 3, 250))}),
    *(
        (s.L100X75, {"angle_ends": n.AngleEnds(leg, truss)})
        for leg in ("long", "short", "both")
        for truss in ("plane", "space")
    ),
    *(
        (s.PAIR, {"spacers": n.Spacers(spacing, rigid)})
        for spacing in (300, 900)
        for rigid in (True, False)
    ),
    (s.W410X53, bolted("flanges", lines=2, gauge=100)),
    (s.W410X53, bolted("web", lines=3, gauge=60, stagger=25, per_line=30)),
    (s.W410X53, bolted("end plate", lines=2, gauge=100)),
    (s.L76, bolted("long leg", per_line=1)),
    (s.PAIR, bolted("web")),
    (s.BAR, bolted("web", lines=2, gauge=50)),
    *(
        (section, welded("gusset", length=length))
        for section in (s.RHS, s.CHS)
        for length in (150, 300)
    ),
    (s.BAR, welded("web")),
    (s.U8, welded("web", length=0, across=200)),
    (s.TEE, welded("flanges", length=50)),
    (s.ROD, welded("all")),
]


@pytest.mark.parametrize("edition", [2008, 2024])
@pytest.mark.parametrize(("section", "details"), DETAILS)
def test_every_detail(section, details, edition):
    for length in (1000, 3000):
        traced(Member(section, GR50, length, edition, **details))


def test_a_wrong_formula_is_caught():
    steps = (n.Step("A", 2.0, "mm²"), n.Step("fy", 3.0, "MPa"), n.Step("N", 6.1, "N", "{A}·{fy}"))
    with pytest.raises(AssertionError):
        assert_traced(n.Resistance(6.1, "", n.Note(""), steps))
