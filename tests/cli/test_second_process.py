"""A second process changes how long a check takes, and nothing else."""

import os
import subprocess
from functools import partial
from pathlib import Path

import pytest

from ifccheck.base.messages import _, speaking
from ifccheck.base.processes import second_process
from ifccheck.checking.batches import Checker
from ifccheck.cli import main

SAMPLES = Path(__file__).parents[2] / "samples"
TABLE = ["--forces", SAMPLES / "floor-forces.csv", "--lang", "pt"]


@pytest.fixture(autouse=True)
def every_model_is_large(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    monkeypatch.setattr("ifccheck.base.processes.cores", lambda: 2)
    monkeypatch.setattr("ifccheck.cli.check._LARGE_FILE", 0)
    monkeypatch.setattr("ifccheck.checking.batches._FEWEST", 1)
    # As on Windows.
    monkeypatch.delattr(os, "fork", raising=False)


@pytest.fixture
def check(tmp_path, monkeypatch):
    """Gives a run's files, and how many shares this process checked."""
    shares, original = [], Checker.check
    monkeypatch.setattr(Checker, "check", lambda *given: shares.append(1) or original(*given))

    def run(*words):
        shares.clear()
        assert main(["check", *map(str, words), "-o", str(tmp_path / "out")]) in (0, 1, 3)
        return {path.name: path.read_bytes() for path in (tmp_path / "out").iterdir()}, len(shares)

    return run


def test_two_cores_write_the_bytes_of_one(check, monkeypatch):
    files, shares = check(SAMPLES / "floor.ifc", *TABLE)
    monkeypatch.setattr("ifccheck.base.processes.cores", lambda: 1)
    assert check(SAMPLES / "floor.ifc", *TABLE) == (files, shares + 1)


def test_the_shares_change_no_result(check, monkeypatch):
    monkeypatch.setattr("ifccheck.base.processes.cores", lambda: 1)
    files, shares = check(SAMPLES / "floor.ifc", *TABLE)
    monkeypatch.setattr("ifccheck.checking.batches._FEWEST", 10**6)
    whole, fewer = check(SAMPLES / "floor.ifc", *TABLE)
    assert fewer < shares
    assert whole["floor.checked.ifc"] == files["floor.checked.ifc"]


def test_the_work_of_a_process_that_dies_is_done_here(check, monkeypatch):
    monkeypatch.setattr("ifccheck.base.processes._PROGRAM", "print('no result')")
    found = check(SAMPLES / "floor.ifc", *TABLE)
    monkeypatch.setattr("ifccheck.base.processes.cores", lambda: 1)
    assert check(SAMPLES / "floor.ifc", *TABLE) == found


def test_it_speaks_our_language_and_ignores_modules_in_the_working_folder(tmp_path, monkeypatch):
    (tmp_path / "pickle.py").write_text("raise SystemExit")
    monkeypatch.chdir(tmp_path)
    with speaking("pt"), second_process(worthwhile=True) as second:
        assert second.start(partial(_, "Results"))() == "Resultados"


def test_one_that_is_given_no_work_is_stopped(monkeypatch):
    started, start = [], subprocess.Popen
    monkeypatch.setattr(
        subprocess,
        "Popen",
        lambda *words, **more: started.append(start(*words, **more)) or started[0],
    )
    with second_process(worthwhile=True):
        assert started[0].poll() is None
    assert started[0].poll() is not None
