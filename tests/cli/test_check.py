import subprocess
import sys
from pathlib import Path

import pytest

import ifccheck
from samples.builder import Builder
from samples.profiles import rectangle
from tests.support.beams import beams, read_json, run

ALL_FORMATS = "ifc,bcf,json,html,xlsx,junit,md"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def files(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in Path(folder).rglob("*")
        if path.is_file()
    }


@pytest.mark.parametrize(
    ("ratios", "codes"),
    [
        ((0.5,), (0, 0, 0)),
        ((0.5, 1.2), (1, 1, 0)),
        ((0.5, None), (3, 0, 0)),
        ((1.2, None), (1, 1, 0)),
        ((), (3, 0, 0)),
    ],
)
def test_exit_codes(tmp_path, ratios, codes):
    model = beams(tmp_path / "m.ifc", *ratios)
    flags = ([], ["--fail-on", "fail"], ["--fail-on", "never"])
    assert tuple(run("check", model, "--formats", "json", *flag) for flag in flags) == codes


def test_a_model_of_concrete_has_no_steel_member(tmp_path, capsys):
    model = Builder()
    model.member("V1", rectangle("20x50", 500, 200), (0, 0, 0), (5000, 0, 0), material="Concreto")
    assert run("check", model.save(tmp_path / "m.ifc")) == 3
    assert "No steel member" in capsys.readouterr().out


def test_default_outputs_and_summary(tmp_path, capsys):
    model = beams(tmp_path / "Galpão A.IFC", 0.5, 1.22, None, None)
    before = model.read_bytes()
    run("check", model)
    assert set(files("ifccheck-out")) == {
        f"Galpão A.{suffix}" for suffix in ("checked.ifc", "bcf", "json", "html")
    }
    assert model.read_bytes() == before
    shown = capsys.readouterr().out
    assert "1 pass, 1 fail, 2 unchecked" in shown
    assert shown.index("122 %") < shown.index("50 %")
    assert "2  no loads or forces (no_loads)" in shown


def test_same_input_gives_same_bytes_in_other_processes(tmp_path, monkeypatch):
    model = beams(tmp_path / "m.ifc", 0.5, 1.2, None)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    for seed in "12":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        command = ["check", model, "--formats", ALL_FORMATS, "-o", seed]
        assert subprocess.run([sys.executable, "-m", "ifccheck", *command]).returncode == 1
    assert len(files("1")) == 7
    assert files("1") == files("2")


def test_library_call_gives_the_json_and_writes_nothing(tmp_path):
    model = beams(tmp_path / "m.ifc", 0.5, 1.2)
    results = ifccheck.check(model, edition=2008)
    assert list(tmp_path.iterdir()) == [model]
    run("check", model, "--edition", "2008")
    written = read_json(tmp_path / "ifccheck-out" / "m.json")
    assert (written["format"], written["edition"]) == (1, 2008)
    assert written["summary"] == results.summary
    assert [one["utilization"] for one in written["members"]] == [
        one.utilization for one in results.members
    ]
    assert results.members[1].utilization == pytest.approx(1.2, rel=0.005)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["check", "absent.ifc"], "absent.ifc"),
        (["check", "m.ifc", "--edition", "2014"], "2024, 2008"),
        (["check", "m.ifc", "--formats", "json,docx"], "'docx'"),
        (["check", "m.ifc", "--config", "absent.toml"], "absent.toml"),
        (["check", "m.ifc", "--forces", "absent.csv"], "absent.csv"),
        (["check", "m.ifc", "--grade", "unobtainium"], "unobtainium"),
        (["check", "m.ifc", "--baseline", "m.ifc"], "not a results file"),
        (["check", "m.ifc", "--edtion", "2008"], "Did you mean --edition"),
        (["check", "m.ifc", "--edtion", "2008", "--lang", "pt"], "Não existe a opção"),
        (["check"], "MODEL"),
        (["verify"], "no command"),
        (["explain", "m.ifc", "V11"], "Did you mean 'V1'"),
        (["section", "W 999 x 1"], "W 999 x 1"),
    ],
)
def test_a_run_that_cannot_be_made_exits_2_with_the_cause(tmp_path, capsys, arguments, said):
    beams(tmp_path / "m.ifc", 0.5)
    assert run(*arguments) == 2
    assert said in capsys.readouterr().err
    assert not files(tmp_path / "ifccheck-out")


def test_an_unexpected_error_exits_2_without_a_traceback(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("ifccheck.reports.json.render", lambda run: 1 / 0)
    assert run("check", beams(tmp_path / "m.ifc", 1.2)) == 2
    error = capsys.readouterr().err
    assert "m.ifc: unexpected error" in error
    assert "Traceback" not in error


def test_flags_override_a_config_in_a_parent_folder(tmp_path):
    model = beams(tmp_path / "models" / "steel" / "m.ifc", 1.2)
    (tmp_path / "ifccheck.toml").write_text('edition = 2008\nfail_on = "never"\n')
    assert run("check", model) == 0
    assert read_json(tmp_path / "ifccheck-out" / "m.json")["edition"] == 2008
    assert run("check", model, "--edition", "2024", "--fail-on", "fail") == 1
    assert read_json(tmp_path / "ifccheck-out" / "m.json")["edition"] == 2024


def test_several_models_share_a_summary_and_no_file(tmp_path, capsys):
    models = [
        beams(tmp_path / "a" / "m.ifc", 0.5),
        beams(tmp_path / "b" / "m.ifc", 1.2),
        beams(tmp_path / "b" / "n.ifc", None),
    ]
    assert run("check", *models, models[0], "--formats", "json,md", "-o", "out") == 1
    assert read_json(tmp_path / "out/a/m.json")["summary"]["pass"] == 1
    assert read_json(tmp_path / "out/b/m.json")["summary"]["fail"] == 1
    assert read_json(tmp_path / "out/n.json")["summary"]["unchecked"] == 1
    assert "All 3 models\n1 pass, 1 fail, 1 unchecked" in capsys.readouterr().out
    assert "All 3 models" in (tmp_path / "out/ifccheck-summary.md").read_text(encoding="utf-8")


def test_one_unreadable_model_does_not_stop_the_others(tmp_path, capsys):
    (tmp_path / "empty.ifc").touch()
    assert run("check", "empty.ifc", beams(tmp_path / "m.ifc", 1.2), "--formats", "json") == 2
    assert set(files("ifccheck-out")) == {"m.json"}
    assert "empty.ifc" in capsys.readouterr().err


def test_the_locale_chooses_portuguese(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "pt_BR")
    run("check", beams(tmp_path / "m.ifc", 1.2, None), "--formats", "json")
    assert "Barras mais solicitadas" in capsys.readouterr().out
    member = read_json(tmp_path / "ifccheck-out" / "m.json")["members"][1]
    assert (member["status"], member["reasons"][0]["code"]) == ("unchecked", "no_loads")
    assert member["reasons"][0]["message"].startswith("Sem esforços")


def test_help_imports_nothing_heavy():
    script = "import sys; from ifccheck.cli import main; main(['--help']); print(*sys.modules)"
    shown = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "explain" in shown
    assert not {"numpy", "ifcopenshell", "scipy", "rich"} & set(shown.split())


def test_explain_takes_the_worst_of_equal_names(tmp_path, capsys):
    model = beams(tmp_path / "m.ifc", 0.5, 1.22, names=["VIGA", "VIGA"])
    assert run("explain", model, "viga") == 0
    shown = capsys.readouterr().out
    assert "2 members are called" in shown
    assert "122 %" in shown


def test_init_overwrites_nothing(tmp_path):
    model = beams(tmp_path / "m.ifc", None)
    (tmp_path / "ifccheck.toml").write_text("edition = 2008\n")
    assert run("init", model) == 0
    written = files(tmp_path)
    assert written["ifccheck.toml"] == b"edition = 2008\n"
    assert any(name.endswith(".xlsx") for name in written)
    assert run("init", model, "--lang", "pt") == 0
    assert written.items() <= files(tmp_path).items()


def test_the_language_of_the_config_holds_for_the_whole_summary(tmp_path, capsys):
    (tmp_path / "ifccheck.toml").write_text('lang = "pt"\n')
    run("check", beams(tmp_path / "m.ifc", 1.2), "--formats", "json")
    shown = capsys.readouterr().out
    assert "Barras mais solicitadas" in shown
    assert "engenheiro responsável" in shown


def test_one_bad_config_does_not_stop_the_other_models(tmp_path, capsys):
    models = [beams(tmp_path / name, 0.5) for name in ("bad/a.ifc", "bad/b.ifc", "good/c.ifc")]
    (tmp_path / "bad" / "ifccheck.toml").write_text("editon = 2008")
    assert run("check", *models, "--formats", "json") == 2
    assert set(files("ifccheck-out")) == {"c.json"}
    shown, errors = capsys.readouterr()
    assert "could not be checked: 2" in shown
    assert errors.count("editon") == 1


def test_help_and_the_systems_errors_are_in_portuguese(tmp_path, capsys):
    model = beams(tmp_path / "m.ifc", 0.5)
    assert run("check", "--help", "--lang", "pt") == 0
    assert run("check", model, "-o", model / "out", "--lang", "pt") == 2
    shown, errors = capsys.readouterr()
    assert shown.startswith("Uso: ifccheck check")
    assert not any(word in shown for word in ("Options", "Arguments", "Show", "required"))
    assert "não é uma pasta" in errors
