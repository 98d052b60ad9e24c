"""Measures recognition over the reference corpus, for docs/reference/recognition.md.

    python -m tests.identify.corpus_table [--details]

The expected values are the corpus's truth tables, which were extracted from the files by rule.
Where those give no size, it is the one that the profile's name spells out, if it does.
"""

import csv
import re
import sys
from collections import Counter, defaultdict
from typing import NamedTuple

from msgspec.structs import replace

from ifccheck.config.options import make_options
from ifccheck.identify import Identifier
from ifccheck.model.element import Element
from ifccheck.pipeline import check_model
from tests.support.reference import CORPUS

STANDARD_SHAPES = ("I", "U", "L", "T", "RHS", "CHS", "rod", "cold-formed")
SIZE_TOLERANCE = 0.02
LENGTH_TOLERANCE = 5.0  # mm
EXPORTERS = {
    "archicad": "ArchiCAD",
    "axisvm": "AxisVM",
    "bonsai": "Bonsai",
    "geomgym": "GeometryGym",
    "midas": "MIDAS",
    "revit": "Revit",
    "script": "Scripts",
    "sds": "SDS/2",
    "spec": "IFC specification",
    "strucad": "StruCad",
    "tecnometal": "TecnoMETAL",
    "tekla": "Tekla",
}


class Finding(NamedTuple):
    """One member against its truth row. A comparison that has no expected value is None."""

    entity_id: int
    steel: str
    status: str
    checkable: bool
    standard: bool
    shape: bool
    size: bool | None
    length: bool | None
    nameless: bool | None
    detail: str

    @property
    def right(self):
        return self.status != "skipped" and self.shape and False not in (self.size, self.length)


def findings(path):
    """Every physical member of a corpus file, checked with a default grade."""
    _source, run = check_model(make_options(path, grade="ASTM A36"))
    results = {member.entity_id: member for member in run.results.members}
    with (CORPUS.parent / "truth" / f"{path.stem}.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if "Structural" not in row["ifc_class"]]
    identifier = Identifier(run.config)
    drawn = {one.entity_id: identifier.identify(_nameless(one)) for one in run.model.elements}
    return [
        _compared(row, results[key], drawn[key].section)
        for row in rows
        for key in [int(row["entity_id"])]
    ]


def _nameless(element):
    """The element with nothing but its geometry and its material."""
    profile = element.body.profile and replace(element.body.profile, name=None)
    body = replace(element.body, profile=profile)
    return Element(element.entity_id, "", element.ifc_class, body=body, materials=element.materials)


def _same(section, drawn):
    size = drawn.dimensions
    pairs = ((section.d, size.d), (section.b, size.b))
    return section.shape == size.shape and all(abs(a - b) <= SIZE_TOLERANCE * b for a, b in pairs)


def _compared(row, member, drawn):
    section = member.section
    expected = _sizes(row)
    found = sorted((section.d or 0, section.b or 0)) if section else [0, 0]
    lengths = [float(row[key]) for key in ("length_mm", "axis_mm") if row[key]]
    return Finding(
        entity_id=member.entity_id,
        steel=row["is_steel"],
        status=member.status,
        checkable=any((member.resistances or {}).values()),
        standard=row["shape_family"] in STANDARD_SHAPES,
        shape=bool(section) and section.shape == row["shape_family"],
        size=expected
        and all(abs(f / e - 1) <= SIZE_TOLERANCE for f, e in zip(found, expected, strict=True)),
        length=any(abs((member.length or 0) - e) <= LENGTH_TOLERANCE for e in lengths)
        if lengths
        else None,
        nameless=_same(section, drawn) if section and drawn else None,
        detail=f"{row['profile_name']} {row['shape_family']} {expected} {lengths}: "
        f"{section and (section.name, section.shape)} {found} {member.length} {member.status} "
        f"drawn as {drawn and drawn.name} "
        f"{[reason.code for reason in member.reasons]}",
    )


def _sizes(row):
    """The lesser and the greater overall size: the tables do not say which way an angle lies."""
    if float(row["depth_mm"] or 0) and float(row["width_mm"] or 0):
        return sorted((float(row["depth_mm"]), float(row["width_mm"])))
    spelled = re.fullmatch(r"(?:UE?|L|HW)([0-9]{2,})[X*]([0-9]{2,})(?:X.*)?", row["profile_name"])
    return spelled and sorted(map(float, spelled.groups()))


def tally(found):
    counts = Counter()
    for one in found:
        if one.steel == "no":
            counts["not steel"] += 1
            counts["not steel, skipped"] += one.status == "skipped"
            counts["not steel, checked"] += one.checkable
        elif one.steel == "yes" and one.standard:
            counts["members"] += 1
            counts["shape"] += one.shape
            counts["all"] += one.right
            for key in ("size", "length", "nameless"):
                counts[f"{key} known"] += getattr(one, key) is not None
                counts[key] += bool(getattr(one, key))
    return counts


def main():
    by_exporter = defaultdict(Counter)
    for path in sorted(CORPUS.glob("*.ifc")):
        found = findings(path)
        exporter = EXPORTERS.get(re.match("[a-z]+", path.stem)[0], path.stem)
        by_exporter[exporter] += tally(found)
        for one in found if "--details" in sys.argv else ():
            wrong = (
                one.status != "skipped"
                if one.steel == "no"
                else one.steel == "yes"
                and one.standard
                and (not one.right or one.nameless is False)
            )
            if wrong:
                print(f"{path.stem} #{one.entity_id} steel={one.steel} {one.detail}")
    print(
        "| Exporter | Members | Shape | Depth and width | Length | All three "
        "| Same without the name | Not steel, skipped | Not steel, checked |"
    )
    print("|---|" + "--:|" * 8)
    for exporter, n in (
        *sorted(by_exporter.items()),
        ("All", sum(by_exporter.values(), Counter())),
    ):
        if n["members"] or n["not steel"]:
            share = f"{100 * n['all'] / n['members']:.2f} %" if n["members"] else "–"
            cells = (
                *(exporter, n["members"], n["shape"]),
                *(f"{n[key]} of {n[key + ' known']}" for key in ("size", "length")),
                *(
                    share,
                    f"{n['nameless']} of {n['nameless known']}",
                    f"{n['not steel, skipped']} of {n['not steel']}",
                    n["not steel, checked"],
                ),
            )
            print("| " + " | ".join(map(str, cells)) + " |")


if __name__ == "__main__":
    main()
