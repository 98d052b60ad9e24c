"""A frame that gives way on pins takes the fixity that its model shows, and no other.

Expected forces are those of a control model, in which the same fixity is stated.
"""

from itertools import product

import pytest

from samples import profiles
from samples.step import Measure, Raw
from tests.support.frames import COLUMN, FIXED, GIRDER, HELD, PLAIN, RIGID, ROD, Frame

SPAN, HEIGHT = 6000, 4000
FACE = 126.5  # half of the column's depth
SQUARE_TUBE = profiles.rectangular_tube(None, 150, 150, 6.3)


class Portal(Frame):
    """Columns A and B with their webs in the plane of beam V, which is along Y."""

    def __init__(
        self, gap=0, beam=None, columns=None, profile=GIRDER, schema="IFC4", column=COLUMN
    ):
        super().__init__(schema)
        wind = {"Action": "wind", "Point": 10, "PointAt": 4}
        design = {"Facing": 270, **(columns or {})}
        self.parts = [
            self.column("A", 0, 0, HEIGHT + 350, profile=column, design=design, load=wind),
            self.column("B", 0, SPAN, HEIGHT + 350, profile=column, design=design),
            self.beam(
                "V",
                (0, 0, HEIGHT),
                (0, SPAN, HEIGHT),
                profile,
                design=beam,
                load={"Line": 5},
                cutback=(FACE + gap,) * 2,
            ),
        ]

    def assembled(self, kind="RIGID_FRAME", place="NOTDEFINED", name="P1"):
        unset = [None] * 5
        whole = self._root("IfcElementAssembly", name, *unset, Raw(f".{place}."), Raw(f".{kind}."))
        self._related["IfcRelAggregates", whole] += [Raw(f"#{key}") for key in self.parts]
        return self

    def plated(self, depth, thickness):
        plate = profiles.rectangle(None, depth, 180)
        for y in (FACE, SPAN - FACE - thickness):
            self.beam(
                "plate", (0, y, HEIGHT), (0, y + thickness, HEIGHT), plate, ifc_class="IfcPlate"
            )
        return self

    def anchored(self, x, y, thickness=25, ifc_class="IfcBeam", plate_class="IfcPlate"):
        for at in (0, SPAN):
            plate = profiles.rectangle(None, 480, 300)
            if thickness:
                self.beam("plate", (0, at, -thickness), (0, at, 0), plate, ifc_class=plate_class)
            for dx, dy in product({-x, x}, {-y, y}):
                ends = ((dx, at + dy, z) for z in (60, -500))
                self.beam("rod", *ends, ROD, ifc_class=ifc_class)
        return self

    def bolted(self, y, z):
        self.beam("bolt", (-40, y, z), (40, y, z), ROD, ifc_class="IfcMechanicalFastener")
        return self

    def fastened(self, name, ifc_class):
        for y in (180, SPAN - 180):
            self.beam(name, (-40, y, HEIGHT), (40, y, HEIGHT), ROD, ifc_class=ifc_class)
        return self

    def tabbed(self):
        for y in (FACE, SPAN - FACE - 100):
            ends = (4, y + 50, HEIGHT), (12, y + 50, HEIGHT)
            self.beam("tab", *ends, profiles.rectangle(None, 220, 100), ifc_class="IfcPlate")
        return self

    def end_bolted(self, rise):
        for y, z in product((FACE, SPAN - FACE), (HEIGHT - rise, HEIGHT + rise)):
            ends = (45, y - 40, z), (45, y + 40, z)
            self.beam("bolt", *ends, ROD, ifc_class="IfcMechanicalFastener")
        return self

    def supported(self, about_x, about_y):
        for y in (0, SPAN):
            vertex = self.add("IfcVertexPoint", self._point(0, y, 0))
            topology = self.add("IfcTopologyRepresentation", self.context, None, "Vertex", [vertex])
            shape = self.add("IfcProductDefinitionShape", None, None, [topology])
            held = self.add("IfcBoundaryNodeCondition", *[None] * 4, about_x, about_y)
            self._root("IfcStructuralPointConnection", *[None] * 4, shape, held)
        return self


def moments(frame, folder, config=""):
    ours = frame.analysed(folder, config + PLAIN)
    return ours, [ours.force(name, "MxSd") for name in "ABV"]


YES, NO = Measure("IfcBoolean", True), Measure("IfcBoolean", False)


@pytest.mark.parametrize(
    ("shown", "stated", "words"),
    [
        (lambda: Portal().assembled(), {"beam": RIGID}, "shop assembly"),
        (lambda: Portal(gap=19).plated(600, 19), {"beam": RIGID}, "end plate"),
        (lambda: Portal(gap=19).plated(600, 19).end_bolted(250), {"beam": RIGID}, "end plate"),
        (lambda: Portal().assembled().fastened("Weld", "IfcFastener"), {"beam": RIGID}, "shop"),
        (
            lambda: Portal(gap=10).anchored(0, 190, plate_class="IfcBuildingElementProxy"),
            {"columns": FIXED},
            "fixed about x,",
        ),
        # The knees are enough, so the bases stay pinned.
        (lambda: Portal(gap=19).plated(600, 19).anchored(90, 190), {"beam": RIGID}, "end plate"),
        (lambda: Portal(gap=10).anchored(0, 190), {"columns": FIXED}, "fixed about x,"),
        (
            lambda: Portal(gap=10).anchored(90, 190, ifc_class="IfcMechanicalFastener"),
            {"columns": FIXED},
            "anchors",
        ),
        (lambda: Portal(gap=10).supported(YES, NO), {"columns": FIXED}, "own analysis model"),
        (lambda: Portal(schema="IFC2X3").supported(-1.0, 0.0), {"columns": FIXED}, "own analysis"),
        (
            lambda: Portal(profile=SQUARE_TUBE).bolted(0, HEIGHT + 300),
            {"beam": RIGID, "profile": SQUARE_TUBE},
            "cut to fit",
        ),
    ],
)
def test_what_the_model_shows_holds_the_frame_as_if_it_were_stated(tmp_path, shown, stated, words):
    ours, found = moments(shown(), tmp_path)
    assert not ours.frame.findings
    assert ours.said("A", words)
    assert found == pytest.approx(moments(Portal(**stated), tmp_path)[1], rel=0.01)


@pytest.mark.parametrize(
    "frame",
    [
        lambda: Portal(),
        lambda: Portal(gap=12).assembled(),
        lambda: Portal(gap=-FACE).assembled(),
        lambda: Portal().assembled().tabbed(),
        lambda: Portal().assembled().fastened("M16", "IfcFastener"),
        lambda: Portal().assembled().fastened("Parafuso", "IfcDiscreteAccessory"),
        lambda: Portal(gap=19).plated(600, 19).end_bolted(35),
        lambda: Portal().assembled(place="SITE"),
        lambda: Portal().assembled(kind="BEAM_GRID"),
        lambda: Portal().assembled(name="Pórtico parafusado"),
        lambda: Portal().assembled().bolted(180, HEIGHT).bolted(SPAN - 180, HEIGHT),
        lambda: Portal(beam={"Joints": "pinned"}).assembled(),
        lambda: Portal(gap=19).plated(403, 19),
        lambda: Portal(gap=8).plated(600, 8),
        lambda: Portal(gap=10).anchored(60, 60),
        lambda: Portal(gap=10).anchored(190, 0),
        lambda: Portal(gap=10, columns={"Base": "pinned"}).anchored(90, 190),
        lambda: Portal(gap=10).supported(NO, YES),
        lambda: Portal(profile=SQUARE_TUBE),
        lambda: Portal(gap=-FACE, profile=SQUARE_TUBE).bolted(0, HEIGHT + 300),
    ],
)
def test_less_than_that_leaves_one_finding(tmp_path, frame):
    ours = frame().analysed(tmp_path, PLAIN)
    assert [finding.code for finding in ours.frame.findings] == ["mechanism"]
    assert ours.unchecked == {"A", "B", "V"}


def test_a_frame_too_wide_for_a_lorry_is_not_shop_welded(tmp_path):
    frame = Portal()
    frame.parts += [frame.column(f"U{y}", 0, y, 9000, HEIGHT + 350) for y in (0, SPAN)]
    assert {"A", "B", "V"} <= frame.assembled().analysed(tmp_path, PLAIN).unchecked


@pytest.mark.parametrize(("wall", "stands"), [(4.75, False), (12.5, True)])
def test_an_end_plate_needs_a_stiff_face_on_a_tube(tmp_path, wall, stands):
    tube = profiles.rectangular_tube(None, 2 * FACE, 2 * FACE, wall)
    ours = Portal(gap=19, column=tube).plated(600, 19).analysed(tmp_path, PLAIN)
    assert ours.said("A", "end plate") == stands


def test_a_column_is_warned_of_the_pull_on_its_anchors(tmp_path):
    ours = Portal(gap=10).anchored(0, 190).analysed(tmp_path, PLAIN)
    assert ours.said("B", f"about {ours.force('B', 'MxSd') / 0.38:.0f} kN")


@pytest.mark.parametrize("least", [8, 0])
def test_a_thin_or_missing_base_plate_is_only_a_soft_spring(tmp_path, least):
    """Each column is a cantilever on a spring of 0.4·EI/L, which turns by M over that."""
    thick, thin = (
        Portal(gap=10).anchored(90, 190, thickness).analysed(tmp_path, PLAIN)
        for thickness in (25, least)
    )
    sway = [ours.check("B", "top_displacement").demand for ours in (thick, thin)]
    assert sway[1] / sway[0] == pytest.approx(1 + 3 / 0.4, rel=0.05)


def test_a_frame_that_stands_on_pins_keeps_them(tmp_path):
    ours, found = moments(Portal(gap=19).plated(600, 19).anchored(90, 190), tmp_path, HELD)
    assert found[2] == pytest.approx(5 * 6**2 / 8, rel=0.01)
    assert not ours.said("A", "end plate")


def test_a_shop_weld_that_the_frame_can_do_without_gives_the_worse_of_both(tmp_path):
    found = moments(Portal().assembled(), tmp_path, HELD)[1]
    pinned, rigid = (moments(Portal(beam=beam), tmp_path, HELD)[1] for beam in (None, RIGID))
    assert found == pytest.approx(list(map(max, pinned, rigid)), rel=0.001)
    assert rigid[1] > pinned[1] and pinned[2] > rigid[2]
