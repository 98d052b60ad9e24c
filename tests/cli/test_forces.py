"""`--forces` with several files or a folder."""

from pathlib import Path

import pytest

import ifccheck
from tests.support.beams import MXRD, beams, read_json, run


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    beams(tmp_path / "m.ifc", None, None)
    Path("V1").mkdir()
    for name, row in (("a", f"V1,{0.5 * MXRD:.2f}"), ("b", f"V2,{0.8 * MXRD:.2f}")):
        Path(f"V1/{name}.csv").write_text(f"Name,MxSd\n{row}\n")


def ratios(members):
    return [round(member["utilization"], 2) for member in members]


@pytest.mark.parametrize(
    "words",
    [
        "m.ifc --forces V1/a.csv V1/b.csv",
        "--forces V1/a.csv V1/b.csv m.ifc",
        "--forces=V1/a.csv m.ifc --forces V1/b.csv",
        "--forces V1/a.csv V1 m.ifc",
    ],
)
def test_tables_are_told_from_models(words):
    assert run("check", *words.split(), "--formats", "json") == 0
    assert ratios(read_json(Path("ifccheck-out/m.json"))["members"]) == [0.5, 0.8]


def test_a_member_is_not_taken_for_a_folder_of_its_name(capsys):
    assert run("explain", "m.ifc", "--forces", "V1/b.csv", "V1/a.csv", "V1") == 0
    assert "a.csv" in capsys.readouterr().out


@pytest.mark.parametrize("value", ['"V1"', '["V1/a.csv", "V1/b.csv"]'])
def test_the_config_and_the_library_take_a_list_or_a_folder(value):
    given = ifccheck.check("m.ifc", forces=[Path("V1/a.csv"), "V1/b.csv"])
    Path("ifccheck.toml").write_text(f"[forces]\nfile = {value}\n")
    for results in (given, ifccheck.check("m.ifc")):
        assert [round(it.utilization, 2) for it in results.members] == [0.5, 0.8]


def test_our_own_outputs_in_the_folder_are_skipped_and_its_tables_are_never_written_over(capsys):
    words = ("check", "m.ifc", "--forces", "V1", "-o", "V1", "--formats", "xlsx,json")
    assert (run(*words), run(*words)) == (0, 0)
    assert "skipped: m.json, m.xlsx" in " ".join(read_json(Path("V1/m.json"))["warnings"])
    Path("V1/a.csv").replace("V1/m.xlsx")
    assert run(*words) == 2
    assert "would overwrite the input" in capsys.readouterr().err
