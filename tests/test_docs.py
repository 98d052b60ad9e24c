"""The manual's commands run, its config blocks load and its links lead somewhere."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from ifccheck.cli import main
from ifccheck.config.reading import read_config
from tests.manual import limits

ROOT = Path(__file__).parents[1]
PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")])


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def commands(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("ifccheck ")]


def pages_with(found):
    return pytest.mark.parametrize("page", list(filter(found, PAGES)), ids=lambda page: page.name)


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    monkeypatch.chdir(tmp_path)


@pages_with(commands)
def test_commands_run_as_written(page, checkout):
    for command in commands(page):
        assert main(command) == 0, command


@pages_with(lambda page: blocks(page, "python"))
def test_python_runs_as_written(page, checkout, capsys):
    exec("".join(blocks(page, "python")), {})
    assert capsys.readouterr().err == ""


@pages_with(lambda page: blocks(page, "toml"))
def test_config_blocks_load(page, tmp_path):
    path = tmp_path / "ifccheck.toml"
    for block in blocks(page, "toml"):
        path.write_text(block, encoding="utf-8")
        assert read_config(path).path == str(path)


@pages_with(Path.exists)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            titles = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.M)
            assert anchor in [
                re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in titles
            ]


def test_the_table_of_limits_is_that_of_the_code():
    assert limits.PAGE.read_text(encoding="utf-8").endswith(limits.table())
