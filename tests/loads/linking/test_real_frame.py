"""A physical model generated from a real ETABS frame. The workbook is read here with openpyxl."""

import math
from collections import defaultdict
from pathlib import Path

import pytest
from openpyxl import load_workbook

from samples import profiles
from tests.loads.linking.twins import Linked, Twins

WORKBOOK = Path(__file__).parents[4] / "shared/programs/files/etabs22-steel-frame-extract.xlsx"
SYMBOLS = {"MxSd": "M3", "MySd": "M2", "VySd": "V2"}


def _records(book, sheet):
    _title, headings, _units, *rows = book[sheet].iter_rows(values_only=True)
    return [dict(zip(headings, row, strict=False)) for row in rows]


def physical_model(book):
    """Columns in one piece, and beams cut back with their tops at the level."""
    points = {
        row["UniqueName"]: tuple(1000 * row[axis] for axis in "XYZ")
        for row in _records(book, "Point Object Connectivity")
    }
    twins, stacks = Twins(), defaultdict(list)
    for row in _records(book, "Column Object Connectivity"):
        ends = points[row["UniquePtI"]], points[row["UniquePtJ"]]
        stacks[ends[0][:2]].append((*ends, str(row["Unique Name"])))
    for number, stack in enumerate(map(sorted, stacks.values())):
        bars = [name for _start, _end, name in stack]
        twins.piece(f"P{number}", stack[0][0], stack[-1][1], profiles.W250X73, bars=bars)
    for number, row in enumerate(_records(book, "Beam Object Connectivity")):
        start, end = points[row["UniquePtJ"]], points[row["UniquePtI"]]
        cut = tuple(170 if at[:2] in stacks else 100 for at in (start, end))
        bars = [str(row["Unique Name"])]
        twins.piece(f"V{number}", start, end, cutback=cut, drop=201.5, bars=bars)
    return twins


@pytest.mark.skipif(not WORKBOOK.exists(), reason="needs the real export")
def test_every_member_gets_its_forces_from_the_workbook(tmp_path):
    book = load_workbook(WORKBOOK, read_only=True)
    twins, most = physical_model(book), defaultdict(float)
    for sheet in ("Element Forces - Beams", "Element Forces - Columns"):
        for row in (one for one in _records(book, sheet) if one["Output Case"] in ("Dead", "Live")):
            for key in ((str(row["Unique Name"]), name) for name in (*SYMBOLS.values(), "P")):
                most[key] = max(most[key], abs(row[key[1]]))
    (tmp_path / "ifccheck.toml").write_text('[forces]\ncombinations = ["Dead", "Live"]\n')
    model = twins.model(tmp_path / "m.ifc", rotation=37, origin=(312_000, -45_000, 1500))
    found = Linked(model, WORKBOOK)
    assert len(twins.pieces) == 61
    assert {round(fit.rotation) for fit in found.results.linking.fits} <= {37, 217}
    assert {one.kind for one in found.results.linking.differences} <= {"section"}
    for piece in twins.pieces:
        member = found[piece.name]
        assert set(piece.bars) <= set(member.bars)
        assert member.status in ("pass", "fail"), member.reasons
        for symbol, column in {**SYMBOLS, "NcSd": "P"}.items():
            # A moment may peak a little above its stations.
            listed = max(most[bar, column] for bar in member.bars)
            assert math.isclose(found.force(piece.name, symbol), listed, rel_tol=0.02, abs_tol=0.01)
