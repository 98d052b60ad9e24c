"""Unbraced lengths come only from what frames in and leads to something stiff."""

import pytest

from samples.profiles import W150X13, W200X46
from tests.support.frames import COLUMN, FIXED, FLOOR, HELD, JOIST, PLAIN, RIGID, Frame


def tall_pair(anchored, strut=3000):
    """Two 6 m columns, held at the top, with a strut between them along X."""
    frame = Frame()
    for name, x in (("A", 0), ("B", 4000)):
        frame.column(name, x, 0, 6000, load={"Axial": 100})
        frame.beam(f"tie {name}", (x, 0, 6000), (x, 3000, 6000), design={"SupportedAt": "end"})
    frame.beam("top", (0, 0, 6000), (4000, 0, 6000))
    frame.beam("strut", (0, 0, strut), (4000, 0, strut), JOIST)
    if anchored:
        frame.brace("D", (0, 0, 0), (4000, 0, strut))
    return frame


def test_a_column_braced_one_way_keeps_its_length_the_other_way(tmp_path):
    span = tall_pair(anchored=True).analysed(tmp_path, HELD).span("A")
    assert (span.Lx, span.Ly) == (6000, 3000)


def test_a_strut_that_leads_only_to_another_column_does_not_brace(tmp_path):
    span = tall_pair(anchored=False).analysed(tmp_path, HELD).span("A")
    assert (span.Lx, span.Ly, span.Lz) == (6000, 6000, 6000)


def test_the_length_reaches_the_check(tmp_path):
    """Course example: W 200 x 46.1, fy 345, Lx = Ly = 6000 gives Nc,Rd = 671.0 kN."""
    frame = Frame()
    frame.column("C", 0, 0, 6000, profile=W200X46, load={"Axial": 100})
    frame.beam("top", (0, 0, 6000), (3000, 0, 6000), design={"SupportedAt": "end"})
    ours = frame.analysed(tmp_path, "edition = 2008\n" + HELD)
    assert ours.check("C", "compression").resistance == pytest.approx(671.0, rel=0.01)


@pytest.mark.parametrize("on_top", [False, True])
def test_joists_of_a_held_floor_brace_the_top_flange_only(tmp_path, on_top):
    frame = Frame().bay(joists=(0, 6000))
    for x in (2000, 4000):
        z = 3074 if on_top else 2926
        frame.beam("J", (x, 0, z), (x, 5000, z), W150X13)
    span = frame.analysed(tmp_path, HELD + FLOOR).span("G0")
    assert (span.Lx, span.Ly, span.Lb, span.LbBottom) == (6000, 2000, 2000, 6000)


def test_joists_between_two_loose_girders_do_not_brace_them(tmp_path):
    assert Frame().bay(design=FIXED).analysed(tmp_path, FLOOR).span("G0").Lb == 6000


def test_plan_bracing_or_a_slab_makes_them(tmp_path):
    braced, decked = Frame().bay(design=FIXED), Frame().bay(design=FIXED)
    for x in (0, 2000, 4000):
        braced.brace("D", (x, 0, 2874.5), (x + 2000, 5000, 2874.5))
    decked.slab("S", [(0, 0), (6000, 0), (6000, 5000), (0, 5000)], 3120, 120)
    for frame in (braced, decked):
        assert frame.analysed(tmp_path, FLOOR).span("G0").Lb == pytest.approx(2000, abs=1)


def test_a_beam_that_passes_near_neither_braces_nor_loads(tmp_path):
    frame = Frame().bay(joists=(0, 6000))
    ends = (3000, -2000, 3225), (3000, 7000, 3225)
    frame.beam("over", *ends, JOIST, {"SupportedAt": "both"}, {"Line": 1})
    ours = frame.analysed(tmp_path, HELD + FLOOR + "elevation = 2.7\n" + PLAIN)
    assert ours.span("G0").Lb == 6000
    assert ours.force("over", "MxSd") == pytest.approx(81 / 8)


def test_crossed_braces_do_not_shorten_each_other(tmp_path):
    frame = Frame().bay()
    frame.brace("D", (0, 0, 0), (6000, 0, 2798.5))
    frame.brace("E", (6000, 0, 0), (0, 0, 2798.5))
    span = frame.analysed(tmp_path, HELD + FLOOR).span("D")
    assert span.Lx == span.Ly == pytest.approx(6630, abs=15)


def test_the_users_length_wins(tmp_path):
    frame = Frame()
    frame.beam(
        "B", (0, 0, 0), (8000, 0, 0), design={"SupportedAt": "both", "Lb": 2}, load={"Line": 5}
    )
    ours = frame.analysed(tmp_path)
    assert {demand.Lb for demand in ours.workings["B"].loading.demands} == {2000}


@pytest.mark.parametrize(("sway", "K"), [("held", 0.626), ("free", 1.157)])
def test_k_from_the_alignment_chart(tmp_path, sway, K):
    """G is 0 at the base and 1 at the top; K solves the charts' equations for those."""
    frame = Frame()
    for y in (0, 4000):
        frame.column(f"C{y}", 0, y, 4000, design=FIXED)
    frame.beam("B", (0, 0, 4000), (0, 4000, 4000), COLUMN, RIGID, {"Line": 5})
    ours = frame.analysed(
        tmp_path, f'edition = 2008\n[analysis]\nalignment_chart = true\nsway = "{sway}"'
    )
    assert ours.workings["C0"].loading.inferred["Kx"] == pytest.approx(K, abs=0.002)


def test_given_forces_keep_the_lengths_that_are_longer_than_the_member(tmp_path):
    def lengths(name, design):
        frame = Frame().bay(z=6000, without=["C11"])
        sets = {"NBR8800_Forces": {"NcSd": 100}, **({"NBR8800_Design": design} if design else {})}
        ends = {
            "low": ((6000, 5000, 0), (6000, 5000, 3000)),
            "pole": ((9000, 0, 0), (9000, 0, 3000)),
        }
        for own, (start, end) in ends.items():
            frame.member(own, COLUMN, start, end, ifc_class="IfcColumn", sets=sets)
        frame.column("high", 6000, 5000, 6000, bottom=3000)
        ours = frame.analysed(tmp_path, HELD + "[[analysis.floor]]\ndead = 5\n")
        assert ours.check(name, "compression").demand == 100
        return ours.workings[name].loading.inferred

    assert lengths("low", None)["Ly"] == pytest.approx(5800, abs=100)
    assert lengths("pole", None)["Ky"] == 2.1
    assert lengths("low", {"Ky": 1.0})["Ly"] == 6000
    assert "Ly" not in lengths("low", {"Ly": 3})
