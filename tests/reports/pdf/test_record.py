"""The PDF as a reader finds it."""

import hashlib
import re
import zipfile
from datetime import datetime
from pathlib import Path

import pytest
from msgspec.structs import replace

from ifccheck import InputError
from ifccheck.config.options import make_options
from ifccheck.ifc.opening import open_model
from ifccheck.pipeline import check_model
from ifccheck.reports.outputs import rendered
from samples import profiles
from samples.builder import Builder
from tests.analysis.frame.loading.wind.buildings import UNIT_WIND, shed
from tests.reports.pdf.reading import bookmarks, misprints, pages
from tests.review.differences.linked import DIFFERING, STRAY, linked
from tests.support.beams import beams, run
from tests.support.runs import AWKWARD, ladder

SAMPLES = Path(__file__).parents[3] / "samples"
PROJECT = """
[project]
name = "Galpão Jundiaí"
client = "Transportes Aurora"
engineer = "Maria Araújo"
registration = "CREA-SP 5061234567"
revision = 2
"""
MARKUP = r'#panic("x") *b* _i_ $x^2$ `r` <l> @ref \ ] // c /* = h'


def record(model, folder, *flags, config=""):
    (folder / "record.toml").write_text(config, encoding="utf-8")
    options = "--config", folder / "record.toml", "--formats", "pdf", "--fail-on", "never"
    assert run("check", model, "-o", folder, *options, *flags) == 0
    return (folder / f"{model.stem}.pdf").read_bytes()


def chapter(content, title, following):
    """The text between two headings, past the contents."""
    return " ".join(pages(content)[2:]).partition(title)[2].partition(following)[0]


@pytest.mark.parametrize(
    ("flags", "ratio"), [(("--lang", "pt"), "1,309"), (("--analyse",), "1.309")]
)
def test_the_shed_takes_at_most_forty_pages(tmp_path, flags, ratio):
    model = SAMPLES / "shed.ifc"
    content = record(model, tmp_path, *flags, config=PROJECT)
    cover, _contents, conclusion, *others = texts = pages(content)
    assert len(texts) <= 40
    assert misprints(content) == []
    for field in ("Galpão Jundiaí", "Transportes Aurora", "Maria Araújo", "CREA-SP 5061234567"):
        assert field in cover
    assert all(word in conclusion for word in ("V18", "V22", "P17", "P21", ratio))
    assert hashlib.sha256(model.read_bytes()).hexdigest() in " ".join(texts)
    assert f"{len(texts)} / {len(texts)}" in others[-1]
    assert len(bookmarks(content, level=0)) == 10


def test_the_chapters_come_in_a_reviewer_s_order_and_tell_of_every_state(tmp_path):
    config = '[rules]\ncold_formed_method = "direct_strength"'
    content = record(ladder().save(tmp_path / "ladder.ifc"), tmp_path, config=config)
    assert [title.partition(" ")[2] for title in bookmarks(content)] == [
        "Conclusion",
        "Standards and editions",
        "Model",
        "Materials",
        "Loads and combinations",
        "Analysis and assumptions",
        "Table of members",
        "Calculations",
        "What was not checked, and why",
        "Steel quantities",
    ]
    assert "Steel members that fail: 1 of 5" in pages(content)[2]
    assert "secondary sources" in pages(content)[0]
    left_out = chapter(content, "9 What was not checked", "10 Steel quantities")
    assert all(word in left_out for word in ("V3", "rules.cold_formed_method", "Concrete"))


@pytest.mark.parametrize(
    ("ratios", "verdict"),
    [
        ((0.5, 0.6), "Every steel member passes"),
        ((0.5, None), "The check is incomplete"),
        ((None,), "The check is incomplete"),
        ((), "No steel member was found"),
    ],
)
def test_only_a_model_with_nothing_unchecked_is_said_to_pass(tmp_path, ratios, verdict):
    content = record(beams(tmp_path / "beams.ifc", *ratios), tmp_path)
    assert verdict in pages(content)[2]
    assert misprints(content) == []


def test_a_member_that_the_user_skipped_is_not_said_to_pass(tmp_path):
    config = '[[group]]\nname = "V2"\ndesign = { Skip = true }'
    content = record(beams(tmp_path / "beams.ifc", 0.5, 1.5), tmp_path, config=config)
    assert "The check is partial. Members that the user left out: 1" in pages(content)[2]
    assert "Members that the user skipped, left out: 1." in pages(content)[-1]


def test_every_failure_is_listed_and_the_worst_is_worked(tmp_path):
    model = beams(tmp_path / "beams.ifc", 0.5, 1.2, 1.4, 0.9)
    content = record(model, tmp_path)
    failures = chapter(content, "1.1 Members that fail", "1.2 ")
    assert re.findall(r"(V\d) \(#.*? (\d+) %", failures) == [("V3", "140"), ("V2", "120")]
    assert re.findall(r"(V\d) \d+ % · \w+ IfcBeam", " ".join(pages(content))) == ["V3"]
    # The course example's resistance: see tests/support/beams.py.
    assert re.search(r"450\.[67] kN·m", chapter(content, "8.1 G1", "9 What"))


@pytest.mark.parametrize(
    ("flags", "config", "worked"),
    [
        (["--every-member"], "", ["V2", "V1", "V3"]),
        ([], "[pdf]\nevery_member = true", ["V2", "V1", "V3"]),
        (["--no-every-member"], "[pdf]\nevery_member = true", ["V2"]),
    ],
)
def test_an_option_works_every_member(tmp_path, flags, config, worked):
    content = record(beams(tmp_path / "b.ifc", 0.5, 0.7, None), tmp_path, *flags, config=config)
    assert re.findall(r"(V\d) (?:\d+ % · )?\w+ IfcBeam", " ".join(pages(content))) == worked
    assert [title.split()[0] for title in bookmarks(content, level=2)] == worked


def test_users_text_stays_text_and_on_the_page(tmp_path):
    names = [MARKUP, AWKWARD, "W" * 300, "\x07\u202e 梁"]
    model = beams(tmp_path / "#b $.ifc", 1.5, 1.2, 0.5, None, names=names, project="M" * 5000)
    config = f"[project]\nclient = '{MARKUP}'\nengineer = '{'W' * 200}'\nrevision = '{'R' * 200}'"
    content = record(model, tmp_path, "--every-member", config=f"{config}\ndate = '{'W' * 200}'")
    assert MARKUP in pages(content)[0]
    assert MARKUP in chapter(content, "8 Calculations", "9 What")
    assert "<img src=x onerror=alert(1)>" in " ".join(pages(content))
    assert misprints(content) == []


def test_the_same_input_gives_the_same_bytes_in_typst_s_own_fonts(tmp_path, monkeypatch):
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    contents = []
    for year in (2031, 2032):
        model = beams(tmp_path / str(year) / "beams.ifc", 0.5, 1.2)
        source, checked = check_model(make_options(model))
        contents.append(rendered("pdf", source, replace(checked, date=datetime(year, 1, 1))))
    assert contents[0] == contents[1]
    assert not re.search(rb"CreationDate|ModDate|CreateDate|ModifyDate", contents[0])
    assert "Date Model" in pages(contents[0])[0]
    assert "Exported on 2026-01-01" in chapter(contents[0], "3 Model", "4 Materials")
    fonts = re.findall(rb"/BaseFont ?/\w+\+(\w+)", contents[0])
    assert fonts
    assert all(font.startswith((b"Libertinus", b"NewCM", b"DejaVuSansMono")) for font in fonts)


@pytest.mark.parametrize(
    ("stated", "shown"),
    [
        ("", "02/01/1970"),
        ("date = 2026-03-31", "31/03/2026"),
        ('date = "2026-02-31"', "2026-02-31"),
        ('date = "março de 2026"', "março de 2026"),
    ],
)
def test_the_date_is_the_project_s_or_else_the_fixed_one(tmp_path, monkeypatch, stated, shown):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    model = beams(tmp_path / "beams.ifc")
    cover, contents, *_ = pages(record(model, tmp_path, "--lang=pt", config=f"[project]\n{stated}"))
    assert f"Data {shown} Modelo" in cover
    assert shown in contents


def test_the_hash_is_that_of_the_file_that_was_checked(tmp_path):
    model = beams(tmp_path / "beams.ifc", 0.5)
    with zipfile.ZipFile(zipped := tmp_path / "packed.ifczip", "w") as archive:
        archive.write(model, model.name)
    digest = hashlib.sha256(zipped.read_bytes()).hexdigest()
    assert digest in " ".join(pages(record(zipped, tmp_path)))
    source, checked = check_model(make_options(model))
    beams(model, 1.5)
    with pytest.raises(InputError, match="has changed since it was read"):
        rendered("pdf", source, checked)


def test_a_long_table_loses_no_member_and_no_letter(tmp_path, monkeypatch):
    monkeypatch.setattr("ifccheck.reports.pdf.document._MOST_ROWS", 70)
    builder = Builder()
    for at in range(150):
        name = f"B{at}x" + " wide" * 40 * (at == 7)
        builder.member(name, profiles.W310X38, (0, 1000 * at, 0), (6000, 1000 * at, 0))
    content = record(builder.save(tmp_path / "many.ifc"), tmp_path)
    table = chapter(content, "7 Table of members", "8 Calculations")
    assert re.findall(r"B(\d+)x", table) == [str(at) for at in range(150)]
    assert table.count("wide") == 40
    assert misprints(content) == []


def test_composite_beams_and_vibration_are_worked(tmp_path):
    config = (SAMPLES / "composite.toml").read_text(encoding="utf-8")
    content = record(SAMPLES / "composite.ifc", tmp_path, config=config)
    worked = chapter(content, "8 Calculations", "9 What")
    assert "Bending of the composite section" in worked
    assert "Vibration of the floor" in worked
    assert "NBR 6120:2019" in pages(content)[2]
    # The edge girders have the joists' section, and nearly their length.
    found = re.findall(r"G\d (composite \w+) W (\d+) x \S+ \S+ (\d+) ", pages(content)[2])
    assert found == [
        ("composite beam", "410", "14"),
        ("composite girder", "410", "4"),
        ("composite girder", "530", "2"),
    ]
    assert re.search(r"only with the studs .*: 20\.", pages(content)[2])
    studs = chapter(content, "Studs on each beam", "5 Loads")
    assert len(set(re.findall(r"#\d+", studs))) == 20
    # Every beam is checked before curing, by a provisional rule.
    assert chapter(content, "7 Table", "8 Calculations").count("%* pass") == 20
    assert misprints(content) == []


def of(checked):
    return rendered("pdf", open_model(checked.model.path), checked)


def test_the_wind_s_zones_and_the_user_s_answers_are_there(tmp_path):
    answer = '[[answer]]\nid = "x"\nquestion = "What sways?"\nlabel = "The frame"\n'
    answer += 'wrote = { analysis = { sway = "free" } }'
    content = of(shed().analysed(tmp_path, f"{UNIT_WIND}internal = 0.2\n{answer}").checked)
    # The shed's q is 1 kN/m², so each pressure is Ce − Cpi.
    assert "EF roof −1.20 −1.400" in chapter(content, "5 Loads and", "6 Analysis")
    assert re.search(r"What sways\? The frame \S*sway", chapter(content, "6 Analysis", "7 Table"))
    assert "NBR 6123:2023" in chapter(content, "2 Standards", "3 Model")


def test_the_differences_from_an_analysis_model_are_there(tmp_path):
    content = of(linked(tmp_path, DIFFERING, {"B9": STRAY}))
    assert "Differences from the analysis model: 4." in pages(content)[2]
    # Of members that tie, the one that is named is the one that is worked.
    assert re.findall(r"(?:%, in|6\.00 4) (V\d)", pages(content)[2]) == ["V2", "V2"]
    said = chapter(content, "6 Analysis", "7 Table")
    assert all(word in said for word in ("frame.xlsx", "W360X51", "V4 has no bar", "Bar B9"))


def test_the_option_is_refused_where_no_pdf_is_written(tmp_path, capsys):
    assert run("check", beams(tmp_path / "b.ifc", 0.5), "-o", tmp_path, "--every-member") == 2
    assert "add pdf to --formats" in capsys.readouterr().err
