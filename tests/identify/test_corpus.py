"""Recognition in real exports, against the truth tables that come with them."""

import pytest

import ifccheck
from tests.identify.corpus_table import findings
from tests.support.reference import CORPUS, needs_reference

pytestmark = needs_reference


@pytest.mark.parametrize(
    ("stem", "members"),
    [
        ("axisvm12-steel-frame", 69),
        ("revit2015-bimcollab", 13),
        ("revit2018-cn-footbridge", 48),
        ("revit2024-ifc4-rv", 47),
        ("sds2-aisc-sculpture", 79),
        ("spec-beam-standard-case", 18),
        ("tecnometal-br-lancamento", 343),
        ("tekla12-steelplates", 8),
        ("tekla2019-miniproject", 65),
    ],
)
def test_steel_is_recognised_and_nothing_else_is_checked(stem, members):
    found = findings(CORPUS / f"{stem}.ifc")
    steel = [one for one in found if one.steel == "yes" and one.standard]
    assert len(steel) == members
    assert [one.detail for one in steel if not one.right] == []
    assert {one.status for one in found if one.steel == "no"} <= {"skipped"}


def test_both_revit_views_of_one_frame_agree():
    def described(view):
        members = ifccheck.check(CORPUS / f"revit2024-ifc4-{view}.ifc").members
        return {member.global_id: member for member in members}

    reference, transfer = described("rv"), described("dtv")
    assert len(reference) == 47 and reference.keys() == transfer.keys()
    for key, one in reference.items():
        other = transfer[key]
        assert (one.section.name, one.grade.name) == (other.section.name, other.grade.name)
        assert (*one.start, *one.end) == pytest.approx((*other.start, *other.end), abs=1)
        assert one.resistances == pytest.approx(other.resistances, rel=1e-4)


def test_every_tecnometal_member_is_identified():
    members = ifccheck.check(CORPUS / "tecnometal-br-lancamento.ifc").members
    shapes = [member.section.shape for member in members]
    # The file's Profile properties: W and HP; U, UE and Z; FE; L.
    counts = {shape: shapes.count(shape) for shape in set(shapes)}
    assert counts == {"I": 137, "cold-formed": 146, "rod": 216, "L": 8}
