"""Whatever was answered or withdrawn before, a check gives the JSON of a fresh run."""

import random

import pytest

from ifccheck.analysis.frame import analysis
from ifccheck.analysis.frame.loading import tributary_areas
from ifccheck.base.work import metered
from ifccheck.config.editing import merged
from ifccheck.config.options import make_options
from ifccheck.pipeline import OpenedModel
from ifccheck.reports.json import encoded
from tests.support.frames import Frame

START = "analyse = true\n[[analysis.floor]]\ndead = 2\nlive = 2\n"
JOISTS, COLUMNS = '[[group]]\nname = "J*"\n', '[[group]]\nclass = "IfcColumn"\n'
LOAD = "[[analysis.floor]]\ndead = 1\n"
WIND = '[analysis.wind]\nV0 = 35\ncategory = "III"\ngroup = 3\n'
BRACING = JOISTS + "design.Lb = 1"
ANSWERS = (
    LOAD,
    LOAD + 'spread = "two-way"',
    LOAD + "direction = 90",
    '[[analysis.floor]]\nuse = "roof"',
    BRACING,
    JOISTS + 'design.Profile = "W 310 x 38.7"',
    JOISTS + 'design.Grade = "A36"',
    JOISTS + 'loads.G = { Action = "dead", Line = 2 }',
    '[[group]]\nname = "J1"\ndesign.InFrame = "no"',
    '[[group]]\nname = "J2"\ndesign.SupportedAt = "both"',
    '[[group]]\nname = "G*"\ndesign.Joints = "rigid"',
    COLUMNS + 'design.Base = "fixed"',
    '[analysis]\nsway = "held"',
    "[analysis]\ngap = 5",
    WIND,
    WIND + "[[analysis.wind.case]]\ndirection = 0\nwindward = 0.7\nleeward = -0.5",
    "edition = 2008",
)


@pytest.fixture
def model(tmp_path):
    frame = Frame().bay()
    frame.brace("X", (0, 0, 0), (0, 5000, 2800))
    return frame.save(tmp_path / "frame.ifc")


def checked(opened, answers, brief=True):
    """The results as JSON, and the work by which the questions are limited."""
    path, text = opened.path.with_name("ifccheck.toml"), START
    for answer in answers:
        text = merged(text, answer, path=path)
    path.write_text(text, encoding="utf-8")
    with metered() as meter:
        results = opened.check(make_options(opened.path), brief=brief).results
    return encoded(results), meter.spent


@pytest.mark.parametrize("seed", range(2))
def test_answers_that_come_and_go_at_random(model, seed):
    opened, given, seen = OpenedModel(model), [], set()
    chance = random.Random(seed)
    for step, answer in enumerate(chance.sample(ANSWERS, 12), 1):
        given.append(answer)
        if len(given) > 2 and chance.random() < 0.6:
            given.remove(chance.choice(given[:-1]))
        brief = step % 6 != 0
        again = checked(opened, given, brief)
        assert again == checked(OpenedModel(model), given, brief), given
        seen.add(again)
    assert len(seen) > 6


@pytest.mark.parametrize(
    ("answer", "repeated"),
    [
        (LOAD, set()),
        (BRACING, {"connect"}),
        (LOAD + "direction = 90", {"one_way"}),
        ('[[group]]\nname = "J1"\ndesign.InFrame = "no"', {"connect", "one_way"}),
    ],
)
def test_only_the_stages_that_an_answer_reaches_run_again(model, monkeypatch, answer, repeated):
    opened, called = OpenedModel(model), set()
    checked(opened, [COLUMNS + 'design.Base = "fixed"'])
    for module, name in ((analysis, "connect"), (tributary_areas, "one_way")):

        def watched(*given, name=name, stage=getattr(module, name)):  # noqa: B008
            called.add(name)
            return stage(*given)

        monkeypatch.setattr(module, name, watched)
    checked(opened, [COLUMNS + 'design.Base = "fixed"', answer])
    assert called == repeated
