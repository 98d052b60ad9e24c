"""An engineer who types a line's figures into a calculator must get that line's result."""

import copy
import math
import re

import pytest

import nbr8800
from ifccheck.reports.explain import diagram_sketch, section_sketch
from ifccheck.reports.record.book import Book, Number
from ifccheck.reports.record.calculation import Calculations
from ifccheck.reports.record.drawing import section_block
from nbr8800 import (
    Bearing,
    BearingStiffeners,
    Bolts,
    Check,
    Connection,
    Demand,
    Steel,
    Step,
    Stiffeners,
    Welds,
)

SECTIONS = {
    "rolled I": nbr8800.i_section(d=310, b=165, tw=5.8, tf=9.7, r=10),
    "slender I": nbr8800.i_section(d=1200, b=400, tw=6.3, tf=9.5, welded=True),
    "unequal I": nbr8800.i_section(d=500, b=250, tw=8, tf=16, b_bottom=180, tf_bottom=12),
    "channel": nbr8800.channel(d=203, b=57, tw=5.6, tf=9.9),
    "tee": nbr8800.tee(d=150, b=150, tw=6, tf=9),
    "angle": nbr8800.angle(d=76, b=76, t=4.8),
    "double angle": nbr8800.double_angle(d=76, b=51, t=6.4, gap=8),
    "rectangular tube": nbr8800.rectangular_tube(d=200, b=100, t=3),
    "circular tube": nbr8800.circular_tube(d=219, t=3),
    "rod": nbr8800.round_bar(d=25),
    "flat bar": nbr8800.flat_bar(d=100, b=12),
}
DEMANDS = [
    Demand("A", NcSd=5e4, MxSd=1e7, MySd=1e6, VySd=2e4, VxSd=5e3, FSd=1e4, RSd=1e4),
    Demand("B", NtSd=8e4, MxSd=-2e6, TSd=1e5),
]
BOLTS = Bolts(diameter=19, grade="A325", per_line=3, pitch=60, end=35, edge=100)
DETAILS = [
    {"connection": Connection(part="web", bolts=BOLTS, gusset=9.5)},
    {"connection": Connection(part="web", welds=Welds(leg=5, length=200), gusset=9.5)},
    {"stiffeners": Stiffeners(600, 70, 8), "load": Bearing(length=100)},
    {"support": Bearing(length=100, stiffeners=BearingStiffeners(70, 8, 250))},
]
PYTHON = {"·": "*", "−": "-", "²": "**2", "³": "**3", "^": "**", "√": "sqrt", "π": "pi", ";": ","}


def evaluated(cell, numbers):
    text = "".join(
        f"({numbers[part.index] * part.factor!r})" if isinstance(part, Number) else part
        for part in cell
    )
    return eval(text.translate(str.maketrans(PYTHON)), {**vars(math), "min": min, "max": max})


def lines_of(checks):
    book = Book()
    _table, workings = Calculations(book).checks(checks)
    for block in book.read(workings):
        if block.form.kind == "step":
            yield from ((row, block.numbers) for row in block.form.rows if len(row) == 4)


@pytest.mark.parametrize("edition", [2008, 2024])
@pytest.mark.parametrize("length", [900, 3000, 9000])
@pytest.mark.parametrize("name", SECTIONS)
def test_substituted_values_give_the_result_shown(name, length, edition):
    assert_adds_up(nbr8800.Member(SECTIONS[name], Steel(345, 450), length, edition=edition))


@pytest.mark.parametrize("edition", [2008, 2024])
@pytest.mark.parametrize("detail", DETAILS)
def test_so_they_do_for_connections_and_stiffeners(detail, edition):
    section = SECTIONS["rolled I"]
    assert_adds_up(nbr8800.Member(section, Steel(345, 450), 3000, edition=edition, **detail))


def assert_adds_up(member):
    lines = [line for line in lines_of(member.check(DEMANDS).checks) if line[0][2]]
    assert len(lines) > 5
    for (symbol, _formula, substituted, result), numbers in lines:
        shown = evaluated(result[:1], numbers)
        assert evaluated(substituted, numbers) == pytest.approx(shown, rel=1e-4), symbol


def test_the_record_shows_recorded_values_and_computes_none():
    steps = (Step("a", 20.0, "mm"), Step("η", 0.123, "", "{a}/{a}"))
    check = Check("shear_y", "5.4.3.1", "", 1.0, 2.0, "N", 0.5, steps=steps)
    [((_symbol, _formula, _substituted, result), numbers)] = lines_of([check])
    assert evaluated(result, numbers) == pytest.approx(0.123)


def test_a_book_is_the_same_whether_or_not_the_rules_had_cached_their_resistances():
    def written(*members):
        book = Book()
        calculations = Calculations(book)
        documents = [calculations.checks(checks) for checks in members]
        return documents, book.passages

    checks = nbr8800.Member(SECTIONS["rolled I"], Steel(345, 450), 3000).check(DEMANDS).checks
    assert written(checks, [copy.deepcopy(check) for check in checks]) == written(checks, checks)


def figure_of(section):
    book = Book()
    [block] = book.read([section_block(book, section)])
    return block.form.figure


@pytest.mark.parametrize("name", SECTIONS)
def test_each_dimension_line_is_as_long_as_its_label_says(name):
    measures = figure_of(SECTIONS[name]).measures
    assert measures
    for measure in measures:
        stated = float(re.search(r"= (.*)", measure.label)[1])
        assert math.dist(measure.start, measure.end) == pytest.approx(stated, abs=0.15), measure


def test_a_tee_is_sketched_with_its_flange_on_top():
    top, *stem = section_sketch(figure_of(SECTIONS["tee"]))
    assert " " not in top
    assert {line.strip() for line in stem} == {"██"}


def test_a_sagging_moment_hangs_below_its_axis():
    axis, *below = diagram_sketch([0, 3, 6], [0, 9, 0], hanging=True)
    assert set(axis) == {"─"}
    assert len(below[0].strip()) > len(below[-1].strip()) > 0
