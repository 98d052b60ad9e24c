"""Spans that share a group, against one group to a span."""

import pytest

from ifccheck.analysis.frame import tolerances
from tests.support.frames import FIXED, HELD, PLAIN, Frame


def test_spans_far_apart_share_a_group_at_no_loss(tmp_path, monkeypatch):
    def analysed():
        frame = Frame()
        for number in range(25):
            frame.column(f"C{number:02}", 6000 * number, 0, 798.5, design=FIXED)
        frame.beam("V", (0, 0, 1000), (144_000, 0, 1000), load={"Action": "live", "Line": 10})
        return frame.analysed(tmp_path, HELD + PLAIN)

    apart = analysed()
    monkeypatch.setattr(tolerances, "MOST_GROUPS", 12)
    shared = analysed()
    # In the middle of an endless beam, a support takes up to wL(3 + √3)/4, by three moments.
    assert apart.force("C12", "NcSd") == pytest.approx(1.183 * 60, rel=0.01)
    for name, result in apart.results.items():
        assert shared[name].utilization == pytest.approx(result.utilization, rel=0.01)
    assert all(
        text.endswith("…") for name, text in shared["V"].combinations.items() if "/P" in name
    )
