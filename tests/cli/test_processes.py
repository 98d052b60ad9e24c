"""The command as a real process: odd streams and locales, signals, and workers that die."""

import os
import signal
import subprocess
import sys
import time

import pytest

from tests.support.beams import beams, read_json

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs fork and a POSIX shell")

# The command, with a JSON writer that does ACTION for the models called "odd"; after FIRST.
TAMPERED = """
import multiprocessing, os, signal, time
from contextlib import suppress
from ifccheck.cli import run_and_exit
from ifccheck.reports import json
multiprocessing.set_start_method("fork")
render = json.render
def tampered(run):
    if run.results.model.startswith("odd"):
        ACTION
    return render(run)
json.render = tampered
FIRST
run_and_exit()
"""


def started(tmp_path, action, *models, first=""):
    program = TAMPERED.replace("ACTION", action).replace("FIRST", first)
    command = [sys.executable, "-c", program, "check", *models]
    return subprocess.Popen(
        [*command, "--formats", "junit,json", "-o", tmp_path / "out"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )


@pytest.mark.parametrize(
    ("count", "send", "stop"),
    [(1, os.killpg, signal.SIGINT), (3, os.killpg, signal.SIGINT), (3, os.kill, signal.SIGTERM)],
)
def test_a_signal_stops_every_model_and_leaves_no_file(tmp_path, count, send, stop):
    models = [beams(tmp_path / f"odd{index}.ifc", 0.5) for index in range(count)]
    process = started(tmp_path, "print(flush=True); time.sleep(60)", *models)
    process.stdout.readline()
    send(process.pid, stop)
    errors = process.communicate(timeout=30)[1]
    assert process.returncode == 130
    assert "Traceback" not in errors
    assert list((tmp_path / "out").iterdir()) == []


def test_a_worker_that_swallows_the_interruption_is_stopped_all_the_same(tmp_path):
    models = [beams(tmp_path / name, 0.5) for name in ("odd.ifc", "odd2.ifc")]
    swallowing = "with suppress(BaseException): print(flush=True); time.sleep(60)"
    process = started(tmp_path, f"{swallowing}\n        " * 2 + "time.sleep(60)", *models)
    process.stdout.readline()
    os.killpg(process.pid, signal.SIGINT)
    errors = process.communicate(timeout=30)[1]
    assert (process.returncode, errors.strip()) == (130, "")
    assert list((tmp_path / "out").iterdir()) == []


def test_a_further_signal_does_not_cut_a_workers_clean_up(tmp_path):
    models = [beams(tmp_path / name, 0.5) for name in ("odd.ifc", "a.ifc")]
    waiting = "try: print(flush=True); time.sleep(60)"
    cleaning = "finally: time.sleep(1); print('clean', flush=True)"
    process = started(tmp_path, f"{waiting}\n        {cleaning}", *models)
    process.stdout.readline()
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate(timeout=30)[0] == "clean\n"


def test_a_second_signal_leaves_no_worker_running(tmp_path):
    models = [beams(tmp_path / f"odd{index}.ifc", 0.5) for index in range(2)]
    process = started(tmp_path, "print(flush=True); time.sleep(60)", *models)
    process.stdout.readline()
    process.terminate()
    time.sleep(0.1)
    process.terminate()
    process.communicate(timeout=30)  # which a worker would hold up, by keeping the pipes open
    assert process.returncode == 130


def test_a_signal_that_comes_as_a_worker_starts_is_not_lost(tmp_path):
    models = [beams(tmp_path / f"odd{index}.ifc", 0.5) for index in range(2)]
    # Python only prints what such a hook raises.
    hook = "os.register_at_fork(after_in_parent=lambda: signal.raise_signal(signal.SIGTERM))"
    process = started(tmp_path, "time.sleep(60)", *models, first=hook)
    errors = process.communicate(timeout=30)[1]
    assert (process.returncode, errors.strip()) == (130, "")


def test_a_killed_worker_costs_only_its_own_model(tmp_path):
    models = [beams(tmp_path / name, 0.5) for name in ("odd.ifc", "a.ifc", "b.ifc")]
    process = started(tmp_path, "os.kill(os.getpid(), signal.SIGKILL)", *models)
    shown, errors = process.communicate(timeout=60)
    assert process.returncode == 2
    assert "odd.ifc: its process was killed" in errors
    assert "All 3 models\n2 pass" in shown


@pytest.mark.parametrize(
    ("rest", "code"),
    [
        ("check m.ifc --formats json 2>&1 | true", 3),
        ("check m.ifc --formats json >&- 2>&-", 3),
        ("check missing.ifc 2>&1 | true", 2),
        ("--help | true", 0),
    ],
)
def test_a_closed_stream_does_not_change_the_exit_code(tmp_path, rest, code):
    beams(tmp_path / "m.ifc", None)
    line = ["bash", "-o", "pipefail", "-c", f'"$0" -m ifccheck {rest}', sys.executable]
    assert subprocess.run(line, cwd=tmp_path).returncode == code


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_a_file_name_that_the_locale_cannot_decode(tmp_path, encoding):
    stem = os.fsdecode("Galpão nº 1".encode(encoding))
    model = beams(tmp_path / f"{stem}.ifc", 1.2)
    command = [sys.executable, "-m", "ifccheck", "check", model, "-o", tmp_path, "--lang", "pt"]
    ascii_only = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = subprocess.run(
        [*command, "--formats", "ifc,bcf,json,html,xlsx,junit,md"], env=ascii_only
    )
    assert done.returncode == 1
    assert read_json(tmp_path / f"{stem}.json")["model"] == "Galpão nº 1.ifc"
    for suffix in ("html", "junit.xml", "md"):
        assert "Galpão nº 1.ifc" in (tmp_path / f"{stem}.{suffix}").read_text(encoding="utf-8")
