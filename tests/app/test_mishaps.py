"""Whatever goes wrong, the user is told what to do, and no answer is lost."""

import errno
import os
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import httpx
import pytest

from ifccheck import check
from ifccheck.app.serving.server import Server
from ifccheck.cli import main
from ifccheck.pipeline import OpenedModel
from tests.app.client import running

# As pythonw.exe starts it, with a browser that only passes the address on.
WINDOWLESS = """
import sys, webbrowser
from ifccheck.cli.open import run_windowless
report, sys.stdout, sys.stderr = sys.stdout, None, None
webbrowser.open = lambda address: not print(address, file=report, flush=True)
run_windowless()
"""


def full(*_arguments):
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def test_a_broken_export_changes_nothing(empty, home, model):
    empty.drop(model)
    empty.set("bracing", ["V1"], Lb="0")
    kept = (home / "beams" / "beams.ifc").read_bytes()
    for broken in (kept[:3000], b"", b"%PDF-1.7"):
        model.write_bytes(broken)
        message = empty.send(model).json()["message"]
        assert message.startswith("beams.ifc")
        assert ".incoming" not in message
    assert empty.passing() == ["V1"]
    assert (home / "beams" / "beams.ifc").read_bytes() == kept
    assert list(home.glob(".incoming*")) == []


def test_an_edit_by_hand_is_followed_and_kept(app, config):
    app.set("bracing", ["V1"], Lb="0")
    by_hand = '\n# Mine\n[[group]]\nname = "V2"\ndesign = { Lb = 0 }\n'
    config.write_text(config.read_text() + by_hand)
    app.until(lambda state: len(state["entries"]) == 2 and not state["stale"])
    app.set("bracing", ["V3"], Lb="0")
    assert app.passing() == ["V1", "V2", "V3"]
    assert by_hand in config.read_text()


def test_a_broken_config_is_not_written_over_and_can_be_undone(app, config):
    app.set("bracing", ["V1"], Lb="0")
    broken = config.read_text() + "\nmuch work = \n"
    config.write_text(broken)
    state = app.until(lambda state: state["problem"])
    assert state["stale"] and state["problem"]["inConfig"] and "line" in state["problem"]["message"]
    assert app.setting("bracing", ["V2"], Lb="0").status_code == 422
    assert app.get("/download/ifc").status_code == 422
    assert config.read_text() == broken
    app.do("undo")
    assert (app.passing(), app.state["stale"]) == (["V1"], False)
    assert [path.read_text() for path in config.parent.glob("*.broken-*")] == [broken]


def test_a_config_that_is_broken_from_the_start_can_be_mended_in_the_page(home, model, config):
    config.write_bytes(b"# Mine\r\nedition = 1986\r\n")
    with running(home, model) as app:
        assert "Drop an IFC model" in app.get("/").text
        before = app.get("/config").json()["text"]
        assert app.ask("rewrite", before=before, text="edition = 1").status_code == 422
        assert app.ask("rewrite", before="", text="edition = 2008").status_code == 422
        app.do("rewrite", before=before, text="# Mine\nedition = 2008\n")
        assert (app.state["problem"], config.read_bytes()) == (
            None,
            b"# Mine\r\nedition = 2008\r\n",
        )


def test_a_lost_table_can_be_removed(app, config, tmp_path):
    (tmp_path / "forces.csv").write_text("Mark;MxSd (kN.m)\nV4;10\n")
    app.send(tmp_path / "forces.csv", to="/table")
    config.with_name("forces.csv").unlink()
    state = app.until(lambda state: state["problem"])
    assert "forces.csv" in state["problem"]["message"]
    app.do("remove", id=state["entries"][0]["id"])
    assert app.state["problem"] is None


def test_a_full_disk_loses_nothing(app, config, model, monkeypatch):
    app.set("bracing", ["V1"], Lb="0")
    before = config.read_bytes()
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        patch.setattr(shutil, "copyfile", full)
        assert "disk is full" in app.setting("bracing", ["V2"], Lb="0").json()["message"]
        assert "disk is full" in app.ask("undo").json()["message"]
        assert "disk is full" in app.ask("sample").json()["message"]
    assert (app.passing(), config.read_bytes()) == (["V1"], before)
    assert set(config.parent.iterdir()) == {config, model}
    app.do("undo")
    assert app.passing() == []


@pytest.mark.parametrize("action", ["cancel", "quit"])
def test_an_answer_is_kept_when_its_check_is_cut_short(app, model, monkeypatch, action):
    def endless(_opened, _options, track, *_rest, **_flags):
        while True:
            for _item in track(range(100), "Checking"):
                threading.Event().wait(0.01)

    app.download("json")
    with monkeypatch.context() as patch:
        patch.setattr(OpenedModel, "check", endless)
        setting = threading.Thread(target=app.set, args=("bracing", ["V1"]), kwargs={"Lb": "0"})
        setting.start()
        app.until(lambda _state: (app.get("/state").json()["work"] or {}).get("done"))
        app.do(action)
        setting.join()
    assert check(model).summary["pass"] == 1
    if action == "cancel":
        assert app.state["stale"] and app.state["problem"]["cancelled"]
        app.do("recheck")
        assert app.passing() == ["V1"]


@pytest.mark.parametrize("words", [["none.ifc"], ["--port", "70000"], ["--lang", "de"]])
def test_a_mistake_on_the_command_line_starts_no_server(words, capsys):
    assert main(["open", "--no-browser", *words]) == 2
    assert words[-1] in capsys.readouterr().err


@pytest.mark.parametrize("start", [["-m", "ifccheck", "open", "--no-browser"], ["-c", WINDOWLESS]])
def test_the_app_starts_as_a_process_and_is_quit_from_the_page(home, model, start):
    root = Path(__file__).parents[2]
    paths = os.pathsep.join(map(str, (root, root / "rules")))
    environment = {**os.environ, "IFCCHECK_HOME": str(home), "PYTHONPATH": paths}
    command = [sys.executable, *start, model.name]
    with subprocess.Popen(
        command, cwd=model.parent, env=environment, stdout=subprocess.PIPE
    ) as app:
        try:
            address = app.stdout.readline().decode().strip()
            assert address.startswith("http://127.0.0.1:")
            with httpx.Client(trust_env=False, timeout=120) as http:
                assert (
                    http.get(address.replace("/?", "/download/json?")).json()["model"] == model.name
                )
                http.post(address.replace("/?", "/do/quit?"))
            assert app.wait(60) == 0
        finally:
            app.kill()


def test_an_app_with_no_console_stops_when_no_page_is_open(home):
    server = Server(home=home, linger=0.01)
    server.serves()
    assert not any(thread.name == "ifccheck" for thread in threading.enumerate())


def test_a_missing_model_is_told_of_in_the_page(home, tmp_path):
    with running(home, tmp_path / "gone.ifc") as app:
        assert "gone.ifc does not exist" in app.state["problem"]["message"]
        app.do("sample")
        assert app.state["problem"] is None
