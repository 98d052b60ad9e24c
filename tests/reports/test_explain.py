import re

import pytest

from ifccheck.base.messages import speaking
from ifccheck.reports.explain import explain_text
from samples import profiles
from samples.builder import Builder
from tests.support.runs import AWKWARD, finished, forces, index_of, ladder


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    return finished(ladder(), tmp_path_factory.mktemp("ladder"))


def text_of(run, name):
    """The record with its line breaks and padding taken out."""
    return " ".join(explain_text(run, index_of(run, name)).split())


def test_a_check_reads_as_formula_values_result_and_clause(run):
    text = text_of(run, "V1")
    # 0.6 × 31.0 cm × 0.58 cm × 34.5 kN/cm² = 372.2 kN, and 338.4 kN once divided by 1.1.
    assert "Vpl = 0.6·Aw·fy = 0.6·17.98·34.5 = 372.2 kN" in text
    assert "η = VySd/VyRd = 20/338.4 = 0.05911" in text
    assert "NBR 8800, 5.4.3.1" in text
    assert "do not replace the responsible engineer" in text


def test_each_input_says_where_it_came_from(run):
    text = text_of(run, "V1")
    assert re.search(r"Section W 310 x 38.7 .*W310X38.7", text)
    assert re.search(r"Steel .*fy = 345 MPa; fu = 450 MPa .*material", text)
    assert "Length 600 cm the solid in the model" in text
    assert re.search(r"MxSd \(kN·m\) VySd \(kN\) Source .*10 20 .*NBR8800_Forces", text)
    assert "d = 310" in text


def test_loads_come_with_combinations_and_diagrams(run):
    text = text_of(run, "V10")
    assert "G dead 5 kN/m NBR8800_Load_G" in text
    assert "1.5·G" in text
    # wL²/8 and wL/2, with w = 1.5 × 5 + 1.25 × 0.383 kN/m over 6 m.
    assert re.search(r"Mx \(kN·m\): 0 … 35\.9", text)
    assert re.search(r"Vy \(kN\): −23\.9\d … 23\.9", text)


def test_a_failing_member_names_a_section_that_passes_and_its_condition(run):
    suggestion = run.results.members[index_of(run, "V2")].suggestion
    text = text_of(run, "V2")
    assert f"Lightest section that passes: {suggestion.name}" in text
    assert "same forces" in text


def test_an_unchecked_member_has_its_cure_and_its_resistances(run):
    text = text_of(run, "V3")
    assert "UNCHECKED" in text
    assert "NBR8800_Forces" in text
    assert "VyRd = Vpl/γa1 = 372.2/1.1 = 338.4 kN" in text
    assert "η" not in text


def test_a_skipped_member_says_why(run):
    assert re.search("SKIPPED .*Not steel", text_of(run, "Concrete"))


def test_markup_and_accents_stay_as_written(run):
    assert AWKWARD.replace("\n", "\\n") in explain_text(run, index_of(run, AWKWARD))


def test_control_characters_never_reach_the_terminal(tmp_path):
    hostile = "a\x1b[2J\x07\r\u202eb"
    builder = Builder()
    builder.storey(hostile, 0)
    sets = {f"NBR8800_Forces_{hostile}": {"MxSd": 10}}
    builder.member(hostile, profiles.W310X38, (0, 0, 0), (6000, 0, 0), sets=sets)
    text = explain_text(finished(builder, tmp_path), 0)
    assert text.count("\\x1b[2J") >= 3
    assert all(character.isprintable() for character in text.replace("\n", ""))


def test_a_provisional_check_is_flagged_wherever_it_shows(tmp_path):
    builder = Builder()
    tee = profiles.tee(None, 150, 150, 6, 9)
    builder.member("T", tee, (0, 0, 0), (3000, 0, 0), sets=forces(MxSd=2))
    run = finished(builder, tmp_path)
    assert run.results.members[0].provisional
    text = explain_text(run, 0)
    assert re.search(r"· PASS \[provisional\]", text)
    assert "(provisional)" in text
    assert re.search(r"► Major-axis bending.*\[provisional\]", text)


def test_many_combinations_are_cut_down_to_those_that_govern(tmp_path):
    builder = Builder()
    sets = {f"NBR8800_Forces_C{number:02}": {"MxSd": 1 + number} for number in range(40)}
    builder.member("V", profiles.W310X38, (0, 0, 0), (6000, 0, 0), sets=sets)
    text = explain_text(finished(builder, tmp_path), 0)
    assert "NBR8800_Forces_C39" in text
    assert "C17" not in text
    assert "Of 40 combinations" in text


def test_portuguese_has_its_own_terms_and_decimal_commas(tmp_path):
    run = finished(ladder(), tmp_path, "pt")
    with speaking("pt"):
        text = text_of(run, "V1")
    assert "Dados de entrada" in text
    assert "Vpl = 0,6·Aw·fy = 0,6·17,98·34,5 = 372,2 kN" in text
    assert "NBR 8800, 5.4.3.1" in text
