"""Members that are solved together. Expected values are statics, and the closed forms of Cb."""

import numpy as np
import pytest
from pytest import approx

from ifccheck.analysis import single_spans, stacks
from ifccheck.analysis.exceeding import unexceeded
from ifccheck.config.options import make_options
from ifccheck.pipeline import check_model
from samples.builder import Builder
from samples.profiles import W310X38
from tests.support.loaded import AS_GIVEN, check_of

# The span (m), the load (kN and m) and the design values; Mx (kN·m), and E·I times the deflection.
BEAMS = [
    (6, {"Line": 8}, {}, 8 * 6**2 / 8, 5 * 8 * 6**4 / 384),
    (3, {"Line": 5}, {"Support": "cantilever"}, 5 * 3**2 / 2, 5 * 3**4 / 8),
    (4, {"Point": 20}, {"Lb": 2}, 20 * 4 / 4, 20 * 4**3 / 48),
    (5, {"Line": -3}, {"Lb": 0}, 3 * 5**2 / 8, 5 * 3 * 5**4 / 384),
    (7, {"Line": 2}, {"Support": "fixed"}, 2 * 7**2 / 12, 2 * 7**4 / 384),
]


def checked(folder):
    model = Builder()
    for number, (span, load, design, _Mx, _deflection) in enumerate(BEAMS):
        sets = {"NBR8800_Load_F": {"Action": "dead", **load}}
        sets |= {"NBR8800_Design": design} if design else {}
        y = 3000 * number
        model.member(f"V{number}", W310X38, (0, y, 0), (1000 * span, y, 0), sets=sets)
    (folder / "ifccheck.toml").write_text(AS_GIVEN, encoding="utf-8")
    return check_model(make_options(model.save(folder / "beams.ifc")))[1]


@pytest.mark.parametrize("rows", [2, 1000])
def test_each_member_keeps_its_own_forces(tmp_path, monkeypatch, rows):
    monkeypatch.setattr(stacks, "_MOST_ROWS", rows)
    run = checked(tmp_path)
    workings = list(map(run.workings_of, run.members))
    for result, one, (*_given, Mx, sag) in zip(run.results.members, workings, BEAMS, strict=True):
        EI = 200e3 * one.design.section.Ix
        assert check_of(result, "bending_x").demand == approx(Mx)
        assert check_of(result, "deflection").demand == approx(sag * 1e12 / EI)
    # A parabola, a cantilever, a triangle and, by 5.4.2.4, uniform uplift.
    assert [one.loading.demands[0].Cb for one in workings[:4]] == approx([25 / 22, 1, 5 / 3, 2])


def test_one_members_error_does_not_stop_the_others(tmp_path, monkeypatch):
    held_at_start = single_spans._held_at_start

    def faulty(beam):
        if beam.cantilever:
            raise RuntimeError
        return held_at_start(beam)

    monkeypatch.setattr(single_spans, "_held_at_start", faulty)
    results = checked(tmp_path).results.members
    assert [bool(one.checks) for one in results] == [True, False, True, True, True]
    assert results[1].status == "unchecked"


def test_a_row_is_exceeded_only_within_its_group():
    table = np.array([[1.0, 1], [3, 2], [2, 3], [1, 1], [1, 1], [0, 0]])
    assert sorted(unexceeded(table, np.array([0, 3, 5, 6]))) == [1, 2, 3, 5]
    assert sorted(unexceeded(table)) == [1, 2]
