"""Frames against Pynite, given the same sections, notional loads and P-Δ analysis."""

import math
from itertools import pairwise, product

import pytest
from Pynite import FEModel3D

from samples import profiles
from tests.support.frames import FIXED, PLAIN, RIGID, ROD, TUBE, Frame

WITHIN = 0.005


class Oracle:
    """A Pynite model with our Z as its Y, taking each section from our run."""

    def __init__(self, outcome):
        self.outcome, self.model = outcome, FEModel3D()
        self.model.add_material("steel", 200_000, 77_000, 0.3, 0)

    def node(self, point):
        name = str(tuple(round(value) for value in point))
        if name not in self.model.nodes:
            self.model.add_node(name, point[0], point[2], -point[1])
        return name

    def member(self, name, start, end, pinned=False, **options):
        s = self.outcome.workings[name].section.section
        self.model.add_section(name, s.A, s.Iy, s.Ix, s.J)
        self.model.add_member(name, self.node(start), self.node(end), "steel", name, **options)
        if pinned:
            self.model.def_releases(name, Rxi=True, Ryi=True, Rzi=True, Ryj=True, Rzj=True)

    def support(self, point, *held):
        self.model.def_support(self.node(point), *map(bool, held))

    def push(self, point, x=0, y=0, z=0):
        for direction, force in (("FX", x), ("FY", z), ("FZ", -y)):
            self.model.add_node_load(self.node(point), direction, force)

    def axial(self, name):
        """Compression and tension, in kN."""
        member = self.model.members[name]
        return max(member.max_axial(), 0) / 1e3, max(-member.min_axial(), 0) / 1e3

    def moment(self, name):
        member = self.model.members[name]
        return max(member.max_moment("Mz"), -member.min_moment("Mz")) / 1e6


@pytest.mark.parametrize("fixed", [False, True])
@pytest.mark.parametrize("ridge", [5000, 6200])
def test_portal(tmp_path, fixed, ridge):
    eaves, top = [(0, 0, 5000), (10_000, 0, 5000)], (5000, 0, ridge)
    frame = Frame()
    for name, (x, y, z) in zip("AB", eaves, strict=True):
        wind = {"Action": "wind", "Point": 12, "PointAt": 5} if name == "A" else None
        design = {"Facing": 180, **(FIXED if fixed else {})}
        frame.column(name, x, y, z, roll=-90, design=design, load=wind)
        frame.beam(f"R{name}", (x, y, z), top, design=RIGID, load={"Line": 8})
    ours = frame.analysed(tmp_path, PLAIN)
    assert ours.frame.sway_class == "small"
    push = ours.balance("wind").applied[0] * 1e3
    assert push == 12e3

    oracle = Oracle(ours)
    for name, (x, y, z) in zip("AB", eaves, strict=True):
        oracle.member(name, (x, y, 0), (x, y, z))
        oracle.member(f"R{name}", (x, y, z), top)
        oracle.model.add_member_dist_load(f"R{name}", "FY", -8, -8)
        oracle.support((x, y, 0), 1, 1, 1, 1, 1, fixed)
        oracle.push((x, y, z), x=math.copysign(0.003 * 8 * math.dist((x, y, z), top), push))
    oracle.push(eaves[0], x=push)
    oracle.model.analyze_PDelta()
    for name in ("A", "B", "RA", "RB"):
        assert ours.force(name, "MxSd") == pytest.approx(oracle.moment(name), rel=WITHIN)
        assert ours.force(name, "NcSd") == pytest.approx(oracle.axial(name)[0], rel=WITHIN)


@pytest.mark.parametrize("rods", [False, True])
def test_braced_tower(tmp_path, rods):
    corners, levels = [(0, 0), (3000, 0), (3000, 3000), (0, 3000)], (0, 3000, 6000, 9000)
    sides = list(pairwise([*corners, corners[0]]))
    bars = {}
    for (side, (a, b)), (low, high) in product(enumerate(sides), pairwise(levels)):
        bars[f"H{side}-{high}"] = (*a, high), (*b, high)
        bars[f"D{side}-{high}"] = (*a, low), (*b, high)
        bars[f"E{side}-{high}"] = (*b, low), (*a, high)
    for high in levels[1:]:
        bars[f"P-{high}"] = (*corners[0], high), (*corners[2], high)
    frame = Frame()
    for number, (x, y) in enumerate(corners):
        load = {"Action": "wind", "Point": 40, "PointAt": 9} if number == 0 else {"Axial": 30}
        frame.column(
            f"C{number}", x, y, 9000, profile=profiles.W200X46, design={"Facing": 90}, load=load
        )
    for name, ends in bars.items():
        frame.brace(name, *ends, ROD if rods and name[0] in "DE" else TUBE, cutback=(250, 250))
    ours = frame.analysed(tmp_path, PLAIN)
    assert ours.balance("wind").applied == (0, -40, 0)

    oracle = Oracle(ours)
    for name, ends in bars.items():
        oracle.member(name, *ends, pinned=True, tension_only=rods and name[0] in "DE")
    for number, (x, y) in enumerate(corners):
        oracle.member(f"C{number}", (x, y, 0), (x, y, 9000), rotation=90)
        oracle.support((x, y, 0), 1, 1, 1, 0, 1, 0)
        oracle.push((x, y, 9000), y=-90 if number else -40e3, z=-30e3 if number else 0)
    oracle.model.analyze_PDelta()
    compared = 0
    for name in (*bars, "C0", "C1", "C2", "C3"):
        for symbol, expected in zip(("NcSd", "NtSd"), oracle.axial(name), strict=True):
            assert ours.force(name, symbol) == pytest.approx(expected, rel=WITHIN, abs=0.05), name
            compared += expected > 5
    assert compared > 10
    assert (ours.force("D1-3000", "NcSd") + ours.force("E1-3000", "NcSd") == 0) == rods


@pytest.mark.parametrize("panelled", [False, True])
def test_pratt_truss(tmp_path, panelled):
    xs = range(0, 12_001, 2000)
    cuts = list(pairwise(xs)) if panelled else [(0, 12_000)]
    chords = {
        f"{n}{a}": ((a, 0, z), (b, 0, z)) for n, z in (("T", 1500), ("B", 0)) for a, b in cuts
    }
    webs = {f"V{x}": ((x, 0, 0), (x, 0, 1500)) for x in xs}
    for a, b in pairwise(xs):
        webs[f"D{a}"] = ((a, 0, 1500), (b, 0, 0)) if a < 6000 else ((b, 0, 1500), (a, 0, 0))
    frame = Frame()
    chord = profiles.rectangular_tube(None, 150, 150, 6.3, 12.6)
    for name, (start, end) in chords.items():
        frame.beam(name, start, end, chord, load={"Line": 3} if name[0] == "T" else None)
    for name, ends in webs.items():
        frame.brace(name, *ends, cutback=(90, 90))
    for x in (0, 12_000):
        frame.slab(
            "Wall",
            [(x - 150, -900), (x + 150, -900), (x + 150, 900), (x - 150, 900)],
            -75,
            3000,
            ifc_class="IfcWall",
        )
    ours = frame.analysed(tmp_path, PLAIN)

    oracle = Oracle(ours)
    for name, ends in webs.items():
        oracle.member(name, *ends, pinned=True)
    for name, ends in chords.items():
        oracle.member(name, *ends)
        if name[0] == "T":
            oracle.model.add_member_dist_load(name, "FY", -3, -3)
    for x, z in product(xs, (0, 1500)):
        seat = z == 0 and x in (0, 12_000)
        oracle.support((x, 0, z), seat and x == 0, seat, 1, 1, 0, 0)
    oracle.model.analyze_linear()
    for name in (*chords, *webs):
        for symbol, expected in zip(("NcSd", "NtSd"), oracle.axial(name), strict=True):
            assert ours.force(name, symbol) == pytest.approx(expected, rel=WITHIN, abs=0.11), name
    assert ours.force("T0", "MxSd") == pytest.approx(oracle.moment("T0"), rel=WITHIN)
    # Nothing holds the top chord sideways: it keeps the truss's whole length.
    assert ours.span("T0").Lx == pytest.approx(2000)
    assert ours.span("T0").Ly >= 12_000
    assert not ours.unchecked
