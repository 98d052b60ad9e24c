"""A frame that can move freely is located, and stands once something holds it."""

import pytest

from tests.support.frames import BAY, FIXED, FLOOR, HELD, PLAIN, RIGID, Frame, with_neighbour


def test_a_pinned_frame_that_must_carry_its_sway_is_a_mechanism(tmp_path):
    ours = with_neighbour(Frame().bay()).analysed(tmp_path, FLOOR)
    assert ours.unchecked == BAY
    assert 'sway = "held"' in ours["C00"].reasons[0].message
    assert ours.finding("mechanism").position[2] == pytest.approx(2800, abs=100)
    assert ours.balance("floor_dead").reactions == (0, 0, 150)
    assert ours.frame.sway_class is None


def test_fixed_bases_cure_it(tmp_path):
    assert not Frame().bay(design=FIXED).analysed(tmp_path, FLOOR).unchecked


def test_a_slab_takes_the_sway_to_the_bracing(tmp_path):
    def braced():
        frame = Frame().bay()
        frame.brace("X", (0, 0, 0), (6000, 0, 2798.5))
        for x in (0, 6000):
            frame.brace(f"Y{x}", (x, 0, 0), (x, 5000, 2874.5))
        return frame

    assert "C11" in braced().analysed(tmp_path, FLOOR).unchecked
    frame = braced()
    frame.slab("S", [(0, 0), (6000, 0), (6000, 5000), (0, 5000)], 3120, 120)
    ours = frame.analysed(tmp_path, FLOOR + PLAIN)
    assert not ours.unchecked
    assert ours.force("X", "NcSd") == pytest.approx(0.003 * 150 * 6.63 / 6, rel=0.02)


def test_a_missing_column_is_a_mechanism_not_two_cantilevers(tmp_path):
    ours = with_neighbour(Frame().bay(without=["C11"])).analysed(tmp_path, HELD + FLOOR + PLAIN)
    assert "mechanism" in ours.codes("G1") & ours.codes("J3")
    assert {"G0", "C00", "C01", "C10"} <= ours.unchecked
    assert ours["apart"].status == "pass"
    balance = ours.balance("floor_dead")
    assert balance.applied[2] + balance.lost[2] == pytest.approx(-150)
    assert balance.applied[2] == pytest.approx(-balance.reactions[2])


@pytest.mark.parametrize("design", [None, RIGID])
def test_a_plane_portal_must_stand_in_its_own_plane(tmp_path, design):
    frame = Frame()
    for x in (0, 6000):
        frame.column(f"C{x}", x, 0, 4000, roll=90)
    frame.beam("B", (0, 0, 4000), (6000, 0, 4000), design=design, load={"Line": 3})
    ours = frame.analysed(tmp_path)
    assert len(ours.unchecked) == (0 if design else 3)
    assert ours.said("C0", "one of a row")
