import io
import re
import tomllib

import pytest

import ifccheck
from ifccheck.pipeline import OpenedModel
from samples.builder import Builder
from samples.profiles import W360X79
from tests.support.beams import loaded_to, read_json, run

START = "# ours\nedition = 2024  # stays\n"


@pytest.fixture
def model(tmp_path):
    """Two beams that wait on their steel, and one on its forces."""
    builder = Builder()
    for at, (material, ratio) in enumerate((("XQ", 0.5), ("XQ", 0.5), ("ASTM A36", None))):
        start, end = (0, 2000 * at, 0), (6000, 2000 * at, 0)
        builder.member(f"V{at}", W360X79, start, end, material=material, sets=loaded_to(ratio))
    (tmp_path / "ifccheck.toml").write_text(START)
    return builder.save(tmp_path / "m.ifc")


def config(model):
    return model.with_name("ifccheck.toml").read_text("utf-8")


def typed_answer(model, at, *needs):
    """A question's id, and the number of its answer that needs these values."""
    question = ifccheck.check(model).questions[at]
    return question.id, str([answer.needs for answer in question.answers].index(needs) + 1)


def grades(model):
    return [member.grade and member.grade.name for member in ifccheck.check(model).members[:2]]


def test_an_answer_is_written_changed_and_withdrawn(model, capsys):
    question, number = typed_answer(model, 0, "grade")
    assert run("answer", model, question, 1) == 0
    assert "2 pass" in capsys.readouterr().out
    assert config(model).startswith(START)
    assert run("answer", model, question, number, "grade=A572", "Gr", "60") == 0
    assert grades(model) == ["ASTM A572 Gr 60"] * 2
    assert len(tomllib.loads(config(model))["answer"]) == 1
    assert run("answer", model, question, "--withdraw") == 0
    assert config(model) == START


def test_values_may_have_units_and_decimal_commas(model):
    words = *typed_answer(model, 1, "dead", "live"), "dead=2,5", "LIVE=200", "kgf/m²"
    assert run("answer", model, *words) == 0
    (floor,) = tomllib.loads(config(model))["analysis"]["floor"]
    assert (floor["dead"], floor["live"]) == ("2.5 kN/m²", "200 kgf/m²")


def test_a_mistake_is_explained_and_leaves_the_config(model, capsys):
    grade, floor = typed_answer(model, 0, "grade"), typed_answer(model, 1, "dead", "live")
    for words, said in (
        ((grade[0] + "x", 1), "Did you mean"),
        ((grade[0],), "number"),
        ((grade[0], 0), "numbered from 1"),
        ((grade[0], "first"), "numbered from 1"),
        ((grade[0], 1, "dead=3"), "needs no values"),
        (grade, "Give a value for grade"),
        ((*grade, "grade=cheese"), "cheese"),
        ((*floor, "dead=3"), "Give a value for live"),
        ((*floor, "dead=3", "dead=3", "live=1"), "twice"),
        ((*floor, "dead=3 m", "live=1"), "dead: 'm' is not a unit"),
        ((*floor, "dead=-3", "live=1"), "downwards"),
        ((*typed_answer(model, 1, "file"), "file=none.csv"), "no such file"),
        (("--withdraw", grade[0]), "--withdraw"),
    ):
        assert run("answer", model, *words) == 2, words
        assert said in capsys.readouterr().err, words
        assert config(model) == START


@pytest.mark.parametrize(
    ("replies", "kept"),
    [
        ("", 0),
        ("\n\n", 0),
        ("q\n1\n", 0),
        ("99\nwhat\n1\n", 1),
        ("1\nq\n", 1),
        ("{n}\ncheese\n{n}\nA36\n", 1),
    ],
)
def test_questions_in_turn(model, monkeypatch, capsys, replies, kept):
    number = typed_answer(model, 0, "grade")[1]
    monkeypatch.setattr("sys.stdin", io.StringIO(replies.format(n=number)))
    assert run("answer", model) == 0
    assert len(ifccheck.check(model).answers) == kept
    assert (config(model) == START) == (not kept)
    assert "ID N" in capsys.readouterr().out


def test_an_interrupt_during_the_recheck_loses_no_answer(model, monkeypatch):
    check = OpenedModel.check

    def interrupted(self, *arguments, brief=False, **more):
        if brief:
            raise KeyboardInterrupt
        return check(self, *arguments, **more)

    monkeypatch.setattr(OpenedModel, "check", interrupted)
    monkeypatch.setattr("sys.stdin", io.StringIO("1\n"))
    assert run("answer", model) == 130
    assert all(grades(model))


def test_the_console_ends_with_the_questions_and_a_command_that_has_the_flags(model, capsys):
    run("check", model, "-o", model.parent / "out", "--formats", "md", "--edition", "2008")
    out = capsys.readouterr().out
    assert out.index("add html or json") < out.index("3 unchecked") < out.index("Next questions")
    assert f"ifccheck answer {model} --edition 2008 ID N" in out.strip().splitlines()[-1]
    assert "[catalog.grade_aliases]" not in out.partition("3 unchecked")[0]
    summary = (model.parent / "out/m.md").read_text("utf-8")
    assert all(f"| {question.id} |" in summary for question in ifccheck.check(model).questions)


def test_a_member_with_two_reasons_is_counted_once(tmp_path, capsys):
    builder = Builder()
    sets = {"NBR8800_Forces": {"MxSdd": 10}}
    builder.member("V", W360X79, (0, 0, 0), (6000, 0, 0), material="XQ", sets=sets)
    model = builder.save(tmp_path / "m.ifc")
    run("check", model, "-o", tmp_path / "out", "--formats", "json")
    assert re.findall(r"(?m)^ +(\d+)  \w.*\(\w+\)$", capsys.readouterr().out) == ["1"]
    results = ifccheck.check(model)
    assert len(results.members[0].reasons) > 1
    assert set(results.topics) == {reason.code for reason in results.members[0].reasons}


def test_a_topic_stays_open_while_its_reason_is_only_hidden_by_another(tmp_path):
    def checked(name, material, ratio, baseline):
        builder = Builder()
        builder.member(
            "V", W360X79, (0, 0, 0), (6000, 0, 0), material=material, sets=loaded_to(ratio)
        )
        model = builder.save(tmp_path / f"{name}.ifc")
        flags = ("--baseline", tmp_path / f"out/{baseline}.json") if baseline else ()
        run("check", model, "-o", tmp_path / "out", "--formats", "json,bcf", *flags)
        return read_json(tmp_path / f"out/{name}.json")

    topic = checked("a", "A36", None, None)["topics"]["no_loads"]
    hidden = checked("b", "XQ", None, "a")
    assert (hidden["topics"]["no_loads"], hidden["baseline"]["closed"]) == (topic, [])
    assert topic in [one["topic"] for one in checked("c", "A36", 0.5, "b")["baseline"]["closed"]]
