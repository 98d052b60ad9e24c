"""A diagram shows forces that were checked, or is not drawn."""

import pytest
from msgspec.structs import replace

from ifccheck.reports.record.member import Records
from samples.builder import Builder
from samples.profiles import W360X79
from tests.support.runs import finished


def diagrams(folder, given, *, analyse, altered=lambda workings: workings):
    """The forces drawn for a loaded beam between two columns, and the words of its record."""
    builder = Builder()
    for x in (0, 6000):
        builder.member("P", W360X79, (x, 0, 0), (x, 0, 3000), ifc_class="IfcColumn")
    sets = {"NBR8800_Load_G": {"Action": "dead", "Line": "10 kN/m"}}
    sets |= {"NBR8800_Forces": given} if given else {}
    builder.member("V", W360X79, (0, 0, 3000), (6000, 0, 3000), sets=sets)
    (folder / "ifccheck.toml").write_text('[analysis]\nsway = "held"' * analyse)
    run = finished(builder, folder, analyse=analyse)
    records = Records(run.names)
    shown = records.record(run.results.members[-1], altered(run.workings_of(run.members[-1])))
    blocks = list(records.book.read(shown))
    symbols = [block.form.rows[0][0][0] for block in blocks if block.form.kind == "diagram"]
    return {one.letter + one.subscript for one in symbols}, str(blocks)


@pytest.mark.parametrize(
    ("given", "analyse", "drawn"),
    [
        ({}, True, {"Vy", "Mx"}),
        ({"MxSd": 100}, True, {"Vy"}),
        ({"MxSd": 100, "VySd": 90}, True, set()),
        ({"MxSd": 1}, False, {"Vy", "Mx"}),
        ({"MxSd": 200, "VySd": 300}, False, set()),
    ],
)
def test_a_force_that_gave_way_to_a_given_one_is_not_drawn(tmp_path, given, analyse, drawn):
    found, words = diagrams(tmp_path, given, analyse=analyse)
    assert found == drawn
    assert ("not in these diagrams" in words) == (len(drawn) == 1)


def test_a_governing_combination_whose_diagrams_were_not_kept_is_named(tmp_path):
    def governed_by_another(workings):
        bending = next(one for one in workings.checks if one.id == "bending_x")
        return replace(
            workings,
            governing="interaction",
            checks=(*workings.checks, replace(bending, id="interaction", combination="ULS9")),
            demands=(*workings.demands, replace(workings.demands[0], combination="ULS9")),
        )

    _found, words = diagrams(tmp_path, {}, analyse=True, altered=governed_by_another)
    assert "ULS9 governs the member, and its diagrams are not drawn." in words
