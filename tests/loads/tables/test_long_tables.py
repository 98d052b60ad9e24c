"""Ordinary rows are read many at a time: an odd one among them is still read as it is alone."""

import pytest

from ifccheck.base.errors import InputError
from nbr8800 import Demand
from tests.loads.tables.outcomes import from_sheets, from_text

HEADER = "Mark;Combination;NcSd (kN);NtSd (kN);MxSd (kN.m)"
COMBINATIONS = 320  # for each of three beams, so that the rows fill more than one run


def rows(*changed, cells="1,5;0;-2", header=HEADER):
    """Each of `changed` is a row's number, and the text in its place."""
    lines = [header]
    lines += (f"V{beam};ELU{at};{cells}" for at in range(COMBINATIONS) for beam in (1, 2, 3))
    for number, text in changed:
        lines[number - 1] = text
    return "\n".join(lines)


def test_every_row_keeps_its_forces_and_its_number(tmp_path):
    inputs = from_text(tmp_path, rows()).inputs["V2"]
    names = [f"ELU{at}" for at in range(COMBINATIONS)]
    assert list(inputs.demands) == [Demand(name, 1500.0, MxSd=2e6) for name in names]
    assert list(inputs.demand_sources.values()) == [f"t.csv, row {n}" for n in range(3, 962, 3)]
    assert (inputs.positive_moment, inputs.negative_moment) == (0, 2e6)


@pytest.mark.parametrize(
    ("cell", "force"),
    [
        ("", 0),
        ("-", 0),
        ("2 tf", 19613.3),
        ("1.234", 1234e3),
        ("1,234", 1234),
        ("1.234,5", 1234.5e3),
        ("1 234", 1234e3),
        ("2,5E-01", 250),
        ("007", 7e3),
        ("(3,5)", 3500),
    ],
)
def test_an_odd_spelling_among_plain_ones(tmp_path, cell, force):
    outcome = from_text(tmp_path, rows((603, f"V2;ELU200;{cell};0;-2")))
    inputs = outcome.inputs["V2"]
    assert [it.NcSd for it in inputs.demands[199:202]] == pytest.approx([1500, force, 1500])
    assert ("NcSd" in inputs.stated_forces["ELU200"]) == bool(force)
    assert not outcome.held


@pytest.mark.parametrize("cell", ["nan", "inf", "1e400", "1e20", "1_0", "null", "-5", '"1;2"'])
def test_a_bad_cell_among_plain_ones_holds_its_member_alone(tmp_path, cell):
    held = from_text(tmp_path, rows((603, f"V2;ELU200;1,5;{cell};-2"))).held
    assert list(held) == ["V2"]
    assert "cell D603" in held["V2"]


def test_a_decimal_mark_that_shows_late_settles_the_rows_above(tmp_path):
    text = rows((900, "V2;ELU299;1.500;0;2,5"), cells="1.500;0;2")
    assert {it.NcSd for it in from_text(tmp_path, text).inputs["V1"].demands} == {1500e3}


def test_the_first_ambiguous_cell_is_named_where_both_marks_are_used(tmp_path):
    text = rows((300, "V2;ELU99;1.5;0;2"), (603, "V2;ELU200;1,250;0;2"))
    with pytest.raises(InputError, match="cell C603"):
        from_text(tmp_path, text)


def test_a_ditto_takes_the_combination_of_the_row_above(tmp_path):
    inputs = from_text(tmp_path, rows((603, "V2;idem;9;0;0"))).inputs["V2"]
    assert inputs.demands[200] == Demand("ELU200", 9e3)


def test_a_design_value_that_stops_repeating_is_disputed(tmp_path):
    text = rows((603, "V2;ELU200;1;0;2;3"), cells="1;0;2;2", header=f"{HEADER};Lb (m)")
    outcome = from_text(tmp_path, text)
    assert outcome.inputs["V1"].design["Lb"] == 2000
    assert outcome.held == {"V2": "t.csv, row 603: Lb differs from that of t.csv, row 3"}


def test_of_two_faults_the_upper_is_reported(tmp_path):
    table = [HEADER.split(";"), *(["V1", f"ELU{at % 2}", 1, 0, 2] for at in range(20))]
    table[10][1] = "#N/A"
    table[15][0] = "#REF!"
    with pytest.raises(InputError, match="cell B11"):
        from_sheets(tmp_path, {"Forces": table})


def test_a_members_rows_keep_their_order_and_places_across_sheets(tmp_path):
    def sheet(*names):
        body = ([beam, name, at, 0, -at] for at, name in names for beam in ("V2", "V1"))
        return [HEADER.split(";"), *body]

    sheets = {"A": sheet((1, "ELU9"), (2, "ELU3")), "B": sheet((3, "ELU5"))}
    inputs = from_sheets(tmp_path, sheets).inputs["V1"]
    assert [it.NcSd for it in inputs.demands] == [1e3, 2e3, 3e3]
    assert inputs.demand_sources == {
        "ELU9": "t.xlsx [A], row 3",
        "ELU3": "t.xlsx [A], row 5",
        "ELU5": "t.xlsx [B], row 3",
    }
    assert "ELU1" not in inputs.demand_sources
    assert inputs.negative_moment == 3e6


def test_a_fault_that_was_read_ahead_waits_for_its_row(tmp_path):
    text = rows((20, "V2;ELU6;1;0;2" + ";" * 1100 + "x"), (30, 'V1;"ELU9;1;0;2'))
    with pytest.raises(InputError, match="20 lies past the limit"):
        from_text(tmp_path, text)
