"""Times how soon the app's colours follow an answer, against a fresh run with the same config.

    python -m tests.benchmarks.answers [--repeats N] [MODEL CONFIG]

The model is a generated building of 522 members, with the frame analysis on. An answer is timed
from the app's edit of the config until the page's colours are ready, on a model that the app has
open. A fresh run is the whole process of `ifccheck check`, with its default outputs. Times are CPU
seconds, the median of the repeats. It fails if any answer takes half of its fresh run or more.

An answer that is offered was tried when its question was asked, and its frame is solved already.
One that is typed has not been seen before. With a MODEL, its first question is answered instead.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from ifccheck.app.project import Project
from ifccheck.app.worker import Worker
from ifccheck.config.answers import Answered
from samples.builder import Builder
from tests.benchmarks.frame import STOREY, pieces

START = "analyse = true\n[[analysis.floor]]\ndead = 3\nlive = 2\n"
WIND = (
    "[analysis.wind]\nV0 = 35\nS1 = 1\nS2 = 0.95\nS3 = 1\n"
    "[[analysis.wind.case]]\ndirection = [0, 90, 180, 270]\nwindward = 0.7\nleeward = -0.5\n"
)
ANSWERS = {
    "A grade": '[[group]]\nclass = "IfcBeam"\noverrule = true\ndesign.Grade = "A36"',
    "A section": '[[group]]\nname = "joist*"\noverrule = true\ndesign.Profile = "W 360 x 44"',
    "Bracing": '[[group]]\nname = "joist*"\ndesign.Lb = "2 m"',
    "Bases": '[[group]]\nclass = "IfcColumn"\ndesign.Base = "fixed"',
    "Sway": '[analysis]\nsway = "held"',
    "A floor load": '[[analysis.floor]]\nelevation = "3.5 m"\ndead = 1',
    "Wind": WIND,
}


# What the building leaves unsaid, so that it is asked.
UNSAID = {"Which steel": {"material": "XQ"}, "What holds it sideways": {"joints": "pinned"}}


def building(folder: Path, material: str = "ASTM A572 Gr 50", joints: str = "rigid") -> Path:
    builder = Builder()
    for number, piece in enumerate(one for one in pieces(3) if one.end[2] <= 9 * STOREY):
        rigid = piece.kind == "girder" and joints == "rigid"
        builder.member(
            f"{piece.kind} {number}",
            piece.profile,
            piece.start,
            piece.end,
            ifc_class="IfcColumn" if piece.kind == "column" else "IfcBeam",
            material=material,
            type_sets={"NBR8800_Design": {"Joints": "rigid"}} if rigid else None,
        )
    return builder.save(folder / "building.ifc")


def answered(model: Path, start: str, fragment: str | None) -> float:
    """The time of an answer; with no `fragment`, of the first one to the first question."""
    model.with_name("ifccheck.toml").write_text(start, encoding="utf-8")
    worker = Worker(lambda: None)
    project = Project(model, worker)
    project.check()
    if fragment is None:
        project.finish()
        fragment = project.shown.checked.results.questions[0].answers[0].config
    change = partial(project.file.answered, fragment=fragment, given=Answered("answer"))
    worker.start()
    began = time.process_time()
    worker.submit(partial(project.edit, "", change)).result()
    spent = time.process_time() - began
    worker.stop(patience=10)
    assert project.is_current and project.shown.checked.results.answers[0].members
    return spent


def fresh(model: Path) -> float:
    before = os.times()
    command = [sys.executable, "-m", "ifccheck", "check", model, "-o", model.with_name("out")]
    subprocess.run([*command, "--fail-on", "never"], check=True, capture_output=True)
    after = os.times()
    return sum(after[2:4]) - sum(before[2:4])


def cases(folder: Path, own: list[Path]) -> Iterator[tuple[str, Path, str, str | None]]:
    if own:
        model, start = Path(shutil.copy(own[0], folder)), own[1].read_text(encoding="utf-8")
        yield "Offered: its first", model, start, None
        yield "Typed: a floor load", model, start, "[[analysis.floor]]\ndead = 0.5"
        return
    for name, options in UNSAID.items():
        yield f"Offered: {name.lower()}", building(folder, **options), START, None
    for name, fragment in ANSWERS.items():
        yield f"Typed: {name.lower()}", building(folder), START, fragment


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("own", nargs="*", type=Path, metavar="MODEL CONFIG")
    arguments, worst = parser.parse_args(), 0.0
    print("| Answer | Colours | Fresh run | Ratio |\n|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for name, model, start, fragment in cases(Path(folder), arguments.own):
            pairs = [
                (answered(model, start, fragment), fresh(model)) for _ in range(arguments.repeats)
            ]
            ours, whole = map(statistics.median, zip(*pairs, strict=True))
            worst = max(worst, ours / whole)
            print(f"| {name} | {ours:.2f} s | {whole:.2f} s | {ours / whole:.2f} |", flush=True)
    return int(worst >= 0.5)


if __name__ == "__main__":
    sys.exit(main())
