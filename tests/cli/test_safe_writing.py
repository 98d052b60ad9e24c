import os
import subprocess
import sys
from pathlib import Path

import pytest

from ifccheck.cli.destinations import output_stems
from ifccheck.cli.meter import Meter
from tests.support.beams import beams, run

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits and links")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def rerun(tmp_path):
    """The arguments of a second run, on a changed model, into a folder with earlier outputs."""
    run("check", beams(tmp_path / "m.ifc", 0.5), "-o", tmp_path / "out")
    return ["check", beams(tmp_path / "m.ifc", 1.2), "-o", tmp_path / "out"]


@posix
def test_a_full_disk_leaves_earlier_outputs_whole(tmp_path, rerun):
    import resource

    def fill_up():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    earlier = contents(tmp_path / "out")
    command = [sys.executable, "-B", "-m", "ifccheck", *rerun]
    done = subprocess.run(command, preexec_fn=fill_up, capture_output=True, text=True)
    assert done.returncode == 2
    assert "cannot be written" in done.stderr
    assert contents(tmp_path / "out") == earlier


def test_ctrl_c_leaves_earlier_outputs_whole(tmp_path, rerun, monkeypatch):
    def interrupt(run):
        raise KeyboardInterrupt

    earlier = contents(tmp_path / "out")
    monkeypatch.setattr("ifccheck.reports.html.render", interrupt)
    assert run(*rerun) == 130
    assert contents(tmp_path / "out") == earlier


@pytest.mark.parametrize("place", ["reports.html.render", "checking.member.design_member"])
def test_ctrl_c_within_a_library_is_no_fault_of_ours(rerun, monkeypatch, capsys, place):
    def interrupt(*_given):
        raise SystemError("returned a result with an exception set") from KeyboardInterrupt()

    monkeypatch.setattr(f"ifccheck.{place}", interrupt)
    assert run(*rerun) == 130
    assert "error" not in capsys.readouterr().err


def test_an_output_folder_that_cannot_be_made(tmp_path, capsys):
    model = beams(tmp_path / "m.ifc", 0.5)
    assert run("check", model, "-o", model / "out") == 2
    assert "choose another folder" in capsys.readouterr().err


def test_no_output_overwrites_a_model(tmp_path, capsys):
    models = [beams(tmp_path / name, 0.5) for name in ("m.ifc", "m.checked.ifc")]
    earlier = contents(tmp_path)
    assert run("check", *models, "-o", tmp_path) == 2
    assert "would overwrite the input" in capsys.readouterr().err
    assert contents(tmp_path) == earlier


@posix
def test_no_output_overwrites_the_baseline_behind_a_link(tmp_path, rerun):
    (tmp_path / "link").symlink_to(tmp_path / "out")
    earlier = contents(tmp_path / "out")
    assert run(*rerun, "--baseline", tmp_path / "link" / "m.json") == 2
    assert contents(tmp_path / "out") == earlier


@pytest.mark.parametrize(
    ("models", "stems"),
    [
        (["a/m.ifc", "b/n.ifc"], ["m", "n"]),
        (["x/a/m.ifc", "x/b/c/M.ifc"], ["a/m", "b/c/M"]),
        (["m.ifc", "m.ifczip"], ["m.ifc", "m.ifczip"]),
        (["m.ifc", "M.IFC"], ["m.ifc", "M.IFC_"]),
    ],
)
def test_output_names_never_clash(models, stems):
    assert output_stems([Path(model) for model in models]) == [Path(stem) for stem in stems]


def test_progress_shows_only_on_long_runs(monkeypatch, capsys):
    clock = iter([0, 0.1, 0.2, 9, 9])
    monkeypatch.setattr("ifccheck.cli.meter.time.monotonic", lambda: next(clock, 9))
    assert list(Meter("m.ifc", redraw=True)("abc", "Checking")) == ["a", "b", "c"]
    assert capsys.readouterr().err == "m.ifc: Checking 2/3\n"


def test_an_error_in_one_output_is_told_and_leaves_the_earlier_files(
    tmp_path, rerun, monkeypatch, capsys
):
    assert run(*rerun) == 1
    earlier = contents(tmp_path / "out")
    monkeypatch.setattr("ifccheck.reports.bcf.render", lambda run, track: 1 / 0)
    assert run(*rerun) == 2
    assert "ZeroDivisionError" in capsys.readouterr().err
    assert contents(tmp_path / "out") == earlier
