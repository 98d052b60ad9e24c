"""Under --lang pt, nothing that a reader sees has a word of our English."""

import re
from pathlib import Path

import pytest

from samples import bare_shed, profiles
from samples.builder import Builder
from tests.app.driving import served, visited, wait_for_questions
from tests.language.english import (
    bcf_text,
    english_in,
    page_text,
    pdf_text,
    shown_text,
    workbook_text,
)
from tests.loads.tables.exports import s2k
from tests.support.beams import run
from tests.support.browser import chromium, opened
from tests.support.messages import entries

SAMPLES = Path(__file__).parents[2] / "samples"
# The names that the models and the table have.
OWN = (
    *("W Shapes", "-Column:", "Metal - Steel", "steel deck MF-75", "CONCRETE"),
    *("Identity Data.Section Name Key", "Level 0", "ELEMENT FORCES - FRAMES"),
    *(f"Generated {it}" for it in ("office floor", "composite floor", "bare shed", "model")),
)


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


def floor(_folder):
    return [SAMPLES / "floor.ifc"]


def composite(_folder):
    return [SAMPLES / "composite.ifc", "--config", SAMPLES / "composite.toml"]


def windy_shed(folder):
    with pytest.MonkeyPatch.context() as patch:
        small = {"BAYS": 1, "SPAN": 5000, "POSTS": (0, 5000), "GIRT_LEVELS": (3000,)}
        for name, value in (small | {"PURLINS_PER_SLOPE": 2}).items():
            patch.setattr(bare_shed, name, value)
        # Its one bay would be braced from both gables.
        brace = bare_shed._bracing
        patch.setattr(bare_shed, "_bracing", lambda model, y, to: y or brace(model, y, to))
        model = bare_shed.bare_shed().save(folder / "galpão.ifc")
    return [model, "--config", SAMPLES / "bare-shed.toml"]


def beams(folder, *sets):
    model = Builder()
    for at, own in enumerate(sets):
        ends = (0, 2000 * at, 0), (6000, 2000 * at + 300 * at, 0)
        model.member(f"V{at + 1}", profiles.W310X38, *ends, sets=own)
    return model.save(folder / "vigas.ifc")


def stated(folder):
    """Properties that are used, left over, lacking and wrong."""
    loads = {"NBR8800_Load_dead": {"Area": 3}, "NBR8800_Load_wind": {"Line": -9, "Point": 2}}
    bolted = {"BoltDiameter": 19, "BoltsPerLine": 2, "BoltPitch": 60, "ConnectedPart": "flanges"}
    designs = (
        {"TributaryWidth": 4, "Support": "propped", "Use": "roof", "EndsX": "fixed-free"},
        {"TributaryWidth": 1, "Joints": "rigid", "StiffenerWidth": 50, "Threaded": True},
        {"TributaryWidth": 1, "Shored": True, "Sheeting": "lapped", **bolted},
        {"Support": "torta"},
        {"TributaryWidth": 1, "BoltPitch": 60},
        {"Skip": "por outros meios"},
        {},
    )
    sets = [{**loads, "NBR8800_Design": design} if design else loads for design in designs]
    return [beams(folder, *sets, {})]


def programs_cases(folder):
    """A program's load cases, with a bar of another section and one that has no member."""
    places = [(0, 0), (6, 0), (0, 2), (6, 2.3), (0, 4), (6, 4.6), (0, 9), (6, 9)]
    bars = range(1, 5)
    tables = {
        "JOINT COORDINATES": [
            f"Joint={n} XorR={x} Y={y} Z=0" for n, (x, y) in enumerate(places, 1)
        ],
        "CONNECTIVITY - FRAME": [f"Frame=B{n} JointI={2 * n - 1} JointJ={2 * n}" for n in bars],
        "FRAME SECTION ASSIGNMENTS": [f"Frame=B{n} AnalSect=W360X51" for n in bars],
        "ELEMENT FORCES - FRAMES": [
            f"Frame=B{n} Station={x} OutputCase={case} CaseType=LinStatic P=0 V2={V} V3=0 T=0 "
            f"M2=0 M3={M}"
            for n in bars
            for case in "GQ"
            for x, V, M in ((0, -30, 0), (3, 0, 45), (6, 30, 0))
        ],
    }
    text = s2k({title: "\n".join(rows) for title, rows in tables.items()})
    (folder / "cálculo.s2k").write_text(text, encoding="utf-8")
    (folder / "ifccheck.toml").write_text('forces.actions = { G = "dead", Q = "live" }')
    return [beams(folder, {}, {}, {}), "--forces", folder / "cálculo.s2k"]


def test_english_is_found_unless_it_is_code():
    said = "ULS9 = 1,5·floor_dead; informe TributaryWidth, `sway` ou --analyse; the barra"
    assert english_in(said).keys() == {"ULS", "floor", "dead", "TributaryWidth", "the"}


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (floor, "sem cargas nem esforços"),
        (stated, "Largura de influência"),
        (programs_cases, "ELU1: 1,5·G + 1,5·Q"),
        (composite, "1,5·permanente por área"),
        (windy_shed, "(Cpi +0,2)"),
    ],
)
def test_no_output_has_english(model, expected, browser, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("ifccheck.review.questions.allowance._MOST_TRIALS", 0)
    monkeypatch.chdir(tmp_path)
    arguments = [*model(tmp_path), "--lang", "pt"]
    assert run("check", *arguments, "-o", "saída", "--formats", "html,xlsx,bcf,md,pdf") != 2
    files = {path.suffix: path for path in (tmp_path / "saída").iterdir()}
    with opened(browser, files[".html"]) as page:
        texts = {"page": page_text(page)}
    assert expected in texts["page"]
    texts |= {
        "console": capsys.readouterr().out.replace(str(tmp_path), ""),
        "workbook": workbook_text(files[".xlsx"]),
        "BCF": bcf_text(files[".bcf"]),
        "summary": re.sub(
            r"&#(\d+);", lambda mark: chr(int(mark[1])), files[".md"].read_text("utf-8")
        ),
        "PDF": pdf_text(files[".pdf"]),
    }
    found = {name: english_in(text, OWN) for name, text in texts.items()}
    assert not "\n".join(
        f"{name}: {word}: {around}" for name in found for word, around in found[name].items()
    )


def test_the_other_commands_have_no_english(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (model,) = stated(Path())
    commands = ("check", "answer", "explain", "section", "init", "open")
    for arguments in (
        ["--help"],
        *([command, "--help"] for command in commands),
        *(["check"], ["check", model, "--nada"], ["nada"], ["check", model, "--config"]),
        *(["explain", model, "V1"], ["section", "W310x38,7"], ["init", model]),
    ):
        monkeypatch.setenv("LANGUAGE", "pt_BR")
        run(*arguments)
    printed = capsys.readouterr()
    assert "ELU" in printed.out and printed.err
    typed = (*(f"  {command} " for command in commands), "differences|unchecked|fail|never")
    assert english_in(printed.out + printed.err, (*OWN, *typed)) == {}
    assert english_in(workbook_text("vigas.forces.xlsx"), OWN) == {}


def test_the_app_has_no_english(browser, tmp_path):
    (model,) = stated(tmp_path)
    with (
        served(tmp_path / "casa", model, language="pt") as server,
        visited(browser, server, locale="pt-BR") as page,
    ):
        wait_for_questions(page)
        page.click("#rows td.column-name")
        said = []
        for step in ("questions", "selection", "loads", "entries", "results"):
            page.click(f"#step-{step}")
            said.append(shown_text(page))
    assert "Perguntas" in said[0]
    assert english_in("\n".join(said), (*OWN, "English", str(tmp_path))) == {}


def test_no_translation_keeps_a_word_of_its_english():
    """This reaches the messages that no model above calls for."""
    kept = {}
    for entry in entries():
        text = re.sub(r"\{[^{}]*\}", "x", entry.msgstr)
        for word, around in english_in(text, ("Tekla Structures", "I e It")).items():
            kept |= {word: around} if re.search(rf"\b{word}\b", entry.msgid) else {}
    assert kept == {}
