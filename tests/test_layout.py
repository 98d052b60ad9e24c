"""Folders stay small, and the frame's tolerances stay explained."""

import re
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
FRAME = ROOT / "ifccheck" / "analysis" / "frame"
UNITS = r"mm²?|N|N/mm|MPa|rad|slope|sine|cosine|share|ratio|count|times|strain|drift|L/r|Ix/Iy"


def test_no_folder_is_crowded():
    files = (path for top in ("ifccheck", "rules", "tests") for path in (ROOT / top).rglob("*.py"))
    count = Counter(path.parent for path in files)
    assert [folder for folder, size in count.items() if size > 20] == []
    assert count[ROOT / "ifccheck"] <= 6


@pytest.mark.parametrize(
    "folder", [FRAME, FRAME / "solver", FRAME.parent / "runs"], ids=lambda folder: folder.name
)
def test_each_tolerance_has_a_unit_and_a_reason_and_is_used(folder):
    text = (folder / "tolerances.py").read_text(encoding="utf-8")
    lines = re.findall(r"^([A-Z_, ]+) = (.*)", text, re.MULTILINE)
    assert lines
    assert [names for names, rest in lines if not re.search(rf"# ({UNITS})\b.*: \w", rest)] == []
    source = "".join(path.read_text(encoding="utf-8") for path in folder.rglob("*.py"))
    used = set(re.findall(r"\btol\.(\w+)", source))
    assert {name for names, _rest in lines for name in names.split(", ")} <= used
