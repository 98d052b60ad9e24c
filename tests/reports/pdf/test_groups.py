"""Which members are alike, and which of them are worked in full."""

from ifccheck.reports.pdf.groups import grouped
from samples.builder import Builder
from samples.profiles import W310X38, W360X79
from tests.support.runs import finished, forces


def groups(folder, members, part="members"):
    """`members` are a length and what else differs from a lightly loaded beam, by name."""
    builder = Builder()
    for at, (name, (length, options)) in enumerate(members.items()):
        options = {"profile": W360X79, "sets": forces(MxSd=1), **options}
        builder.member(name, start=(0, 2000 * at, 0), end=(length, 2000 * at, 0), **options)
    run = finished(builder, folder)
    found = (getattr(group, part) for group in grouped(run).groups)
    return [[run.results.members[index].name for index in indices] for indices in found]


def test_millimetres_and_cut_backs_do_not_part_a_group(tmp_path):
    lengths = 5790, 5999, 6000, 6001, 7400, 7500, 300, 380
    found = groups(tmp_path, {str(length): (length, {}) for length in lengths})
    assert list(map(set, found)) == [
        {"300", "380"},
        {"5790", "5999", "6000", "6001"},
        {"7400", "7500"},
    ]


def test_section_grade_and_role_do(tmp_path):
    members = {
        "beam": {},
        "lighter": {"profile": W310X38},
        "softer": {"material": "ASTM A36"},
        "column": {"ifc_class": "IfcColumn"},
        "strut": {"sets": forces(NcSd=10)},
    }
    assert len(groups(tmp_path, {name: (6000, it) for name, it in members.items()})) == 5


def test_lengths_that_all_differ_make_few_groups(tmp_path):
    lengths = [round(500 * 1.06**step) for step in range(60)]
    found = groups(tmp_path, {str(length): (length, {}) for length in lengths})
    assert 2 < len(found) <= 24
    assert sorted(int(name) for group in found for name in group) == lengths


def test_a_strut_among_ties_is_worked_too(tmp_path):
    loads = {"tie": forces(NtSd=2000), "strut": forces(NcSd=200), "idle": forces(NcSd=10)}
    members = {name: (6000, {"sets": sets}) for name, sets in loads.items()}
    assert groups(tmp_path, members, "worked") == [["tie", "strut"]]


def test_each_way_of_failing_is_worked_once(tmp_path):
    loads = {
        "sound": forces(MxSd=10),
        "bent": forces(MxSd=900),
        "less bent": forces(MxSd=800),
        "sheared": forces(VySd=800),
    }
    members = {name: (6000, {"sets": sets}) for name, sets in loads.items()}
    assert groups(tmp_path, members, "worked") == [["bent", "sheared"]]
