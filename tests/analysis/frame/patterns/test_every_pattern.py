"""The patterns that are chosen, against trying every one: in Pynite, and as combinations."""

import pytest
from Pynite import FEModel3D

from ifccheck.analysis.frame import tolerances
from tests.analysis.frame.patterns.structures import (
    DEAD,
    LIVE,
    analysed,
    every_pattern,
    joisted_floor,
    plane_frame,
    space_frame,
)

BELOW, ABOVE = 0.01, 0.02


def assert_covers(ours, theirs, scale, above=ABOVE):
    """Values under half of their `scale` are measured against that half."""
    size = max(theirs, scale / 2)
    assert -BELOW * size <= ours - theirs <= above * size


def assert_checks_cover(ours, control, above=ABOVE):
    assert not ours.unchecked | control.unchecked
    for name, result in control.results.items():
        lifted = control.check(name, "deflection") and ours.span(name).end[0] > max(
            ours.span(other).end[0] for other in ours.results if other[0] == "C"
        )
        for check in result.checks:
            if check.id != "slenderness" and not (lifted and check.id == "deflection"):
                # With no second force, there is no interaction to list.
                found = ours.check(name, check.id) or ours.check(
                    name, "bending_x" * (check.id == "interaction")
                )
                assert_covers(
                    found.utilization if found else 0, check.utilization, result.utilization, above
                )


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("structure", [plane_frame, joisted_floor, space_frame])
def test_no_check_is_worse_under_any_other_pattern(tmp_path, monkeypatch, structure, seed):
    pieces, config = structure(seed)
    control = analysed(tmp_path, pieces, config, spelled_out=True)
    assert_checks_cover(analysed(tmp_path, pieces, config), control)

    # As in a large frame, which is on the safe side.
    monkeypatch.setattr(tolerances, "SMALL_FRAME", 0)
    superposed = analysed(tmp_path, pieces, config)
    for name, result in control.results.items():
        if name[0] == "C" or structure is space_frame:
            assert_covers(superposed[name].utilization, result.utilization, 0, above=0.15)


def pynite_of(outcome, pieces, *, sways):
    """The members in the plane y = 0, with a combination for each pattern and notional load."""
    model = FEModel3D()
    model.add_material("steel", 200_000, 77_000, 0.3, 0)

    def node(point):
        if (name := str(point[::2])) not in model.nodes:
            model.add_node(name, point[0], point[2], 0)
            model.def_support(name, False, False, True, True, True, False)
        return name

    for piece in pieces:
        if piece.name[0] == "J":
            for case, load in (("G", piece.dead), (f"Q{piece.span}", piece.live)):
                model.add_node_load(node(piece.start), "FY", -load * piece.end[1] / 2, case)
        elif not piece.start[1]:
            s = outcome.workings[piece.name].section.section
            end = (*piece.end[:2], 3000) if piece.column and not sways else piece.end
            model.add_section(piece.name, s.A, s.Iy, s.Ix, s.J)
            model.add_member(piece.name, node(piece.start), node(end), "steel", piece.name)
            if piece.column:
                model.def_support(node(piece.start), *[True] * 5, bool(piece.design))
                model.def_releases(piece.name, Rzj=not sways)
                # Further nodes give Pynite the column's own bow.
                for z in range(875, int(end[2]), 875):
                    node((end[0], 0, z))
            for case, load in (("G", piece.dead), (f"Q{piece.span}", piece.live)) * bool(
                piece.live
            ):
                model.add_member_dist_load(piece.name, "FY", -load, -load, case=case)
                weight = load * (piece.end[0] - piece.start[0])
                model.add_node_load(node(piece.start), "FX", 0.003 * weight, f"N{case}")
    for pattern in every_pattern(pieces):
        factors = {"G": DEAD} | {f"Q{span}": LIVE * on for span, on in enumerate(pattern)}
        for sign in (1, -1) if sways else (0,):
            notional = {f"N{case}": sign * factor for case, factor in factors.items()}
            model.add_load_combo(str((pattern, sign)), factors | notional)
    (model.analyze_PDelta if sways else model.analyze_linear)(check_stability=False)
    return model


@pytest.mark.parametrize(
    ("structure", "seed"),
    [(plane_frame, 7), (plane_frame, 10), (joisted_floor, 2), (joisted_floor, 3)],
)
def test_forces_are_the_greatest_that_pynite_finds(tmp_path, structure, seed):
    pieces, config = structure(seed)
    ours = analysed(tmp_path, pieces, config)
    assert ours.frame.sway_class in ("small", "held")
    model = pynite_of(ours, pieces, sways=not config)
    for name, member in model.members.items():
        rows = [
            (
                member.max_moment("Mz", each) / 1e6,
                -member.min_moment("Mz", each) / 1e6,
                member.max_axial(each) / 1e3,
                -member.min_axial(each) / 1e3,
                max(member.max_shear("Fy", each), -member.min_shear("Fy", each)) / 1e3,
            )
            for each in model.load_combos
        ]
        hogging, sagging, Nc, Nt, V = (max(0, *column) for column in zip(*rows, strict=True))
        M = max(hogging, sagging)
        if name[0] == "C":
            assert_covers(ours.force(name, "NcSd"), Nc, Nc)
            assert_covers(ours.force(name, "NtSd"), Nt, Nc)
            assert_covers(ours.force(name, "MxSd"), M, 100)
        else:
            moments = [demand.MxSd / 1e6 for demand in ours.workings[name].loading.demands]
            assert_covers(max(0, *moments), sagging, M)
            assert_covers(-min(0, *moments), hogging, M)
            assert_covers(ours.force(name, "VySd"), V, V)
