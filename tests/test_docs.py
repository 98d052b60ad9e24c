"""The manual's commands run, its config blocks load, its links lead somewhere and it is current."""

import re
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest

from ifccheck.cli import main
from ifccheck.config.reading import read_config
from ifccheck.fields.lookup import find_field
from tests.manual import reference

ROOT = Path(__file__).parents[1]
PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")])
TASKS = sorted(ROOT.glob("docs/*.md"))


def blocks(page, language):
    return re.findall(
        rf"^ *```{language}\n(.*?)^ *```", page.read_text(encoding="utf-8"), re.M | re.S
    )


def commands(page):
    """`open` serves until it is stopped, so it is left to .ci/try_app.py."""
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    ours = [line for line in map(str.strip, lines) if re.match("ifccheck (?!open)", line)]
    return [shlex.split(line, comments=True)[1:] for line in ours]


def translation(task):
    return task.parent / re.search(r"\[Em português\]\((.*?)\)", task.read_text("utf-8"))[1]


def needs_a_run(page):
    """A translation has its original's commands, so it is run only if it quotes what they print."""
    return commands(page) and (page.parent.name != "pt-BR" or blocks(page, "console"))


def pages_with(found):
    return pytest.mark.parametrize("page", list(filter(found, PAGES)), ids=lambda page: page.name)


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    monkeypatch.chdir(tmp_path)


@pages_with(needs_a_run)
def test_commands_run_as_written(page, checkout, capsys):
    for command in commands(page):
        assert main(command) == 0, command
    printed = capsys.readouterr().out.splitlines()
    assert [
        line for line in "".join(blocks(page, "console")).splitlines() if line not in printed
    ] == []


@pages_with(TASKS.__contains__)
def test_a_task_has_a_picture_and_the_same_commands_in_both_languages(page):
    twin = translation(page)
    assert commands(twin) == [[*command, "--lang", "pt"] for command in commands(page)] != []
    [picture] = re.findall(r"\]\((images/\w+)\.png\)", page.read_text("utf-8"))
    assert f"](../{picture}.pt-BR.png)" in twin.read_text("utf-8")


@pytest.mark.parametrize(("task", "sample"), [("shed", "bare-shed"), ("floor", "composite")])
def test_a_task_shows_the_config_of_its_sample(task, sample):
    shown = blocks(ROOT / "docs" / f"{task}.md", "toml")[0]
    stated = (ROOT / "samples" / f"{sample}.toml").read_text("utf-8")
    assert tomllib.loads(shown) == tomllib.loads(stated)


@pages_with(lambda page: blocks(page, "python"))
def test_python_runs_as_written(page, checkout, capsys):
    exec("".join(blocks(page, "python")), {})
    assert capsys.readouterr().err == ""


@pages_with(lambda page: blocks(page, "toml"))
def test_config_blocks_load(page, tmp_path):
    path = tmp_path / "ifccheck.toml"
    for block in blocks(page, "toml"):
        path.write_text(block, encoding="utf-8")
        groups = read_config(path).group
        assert [key for one in groups for key in one.design if not find_field(key)] == []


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


def test_the_readmes_lead_to_every_page():
    english, portuguese = (
        (ROOT / name).read_text("utf-8") for name in ("README.md", "README.pt-BR.md")
    )
    for page in ROOT.glob("docs/**/*.md"):
        index = portuguese if page.parent.name == "pt-BR" else english
        assert f"({page.relative_to(ROOT).as_posix()})" in index


def test_generated_tables_are_those_of_the_code():
    texts = {page.name: page.read_text("utf-8") for page in reference.PAGES}
    stale = [name for name, text in texts.items() if reference.renewed(text) != text]
    assert stale == [], "run python -m tests.manual.reference"
    placed = [block[2] for text in texts.values() for block in reference.BLOCK.finditer(text)]
    assert sorted(placed) == sorted(reference.TABLES)
