"""Small models, edited as text, and made-up results for them."""

import re
from collections import Counter

import ifcopenshell.validate

from ifccheck.ifc.opening import open_model
from ifccheck.ifc.reading import read_model
from ifccheck.model.results import MemberResult, Results
from samples import profiles
from samples.builder import Builder

SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3_ADD2")


def beams(schema="IFC4", count=2, *, units=None, **options):
    """A builder with beams V1, V2... side by side, each under 85 kN·m; and their ids."""
    builder = Builder(schema, **(units or {}))
    options.setdefault("sets", {"NBR8800_Forces": {"MxSd": 85}})
    ids = [
        builder.member(
            f"V{n + 1}", profiles.W310X38, (0, 2000 * n, 0), (3000, 2000 * n, 0), **options
        )
        for n in range(count)
    ]
    return builder, ids


def edit(path, pattern, replacement):
    """Replace the first match of a pattern in a file; a function or a template may replace it."""
    text, count = re.subn(pattern, replacement, path.read_bytes().decode("latin-1"), count=1)
    assert count, pattern
    path.write_bytes(text.encode("latin-1"))
    return path


def append(path, lines):
    """Add entities, given as text, at the end of a file's data."""
    return edit(path, r"ENDSEC;\s*END-ISO", lambda end: f"{lines}\n{end[0]}")


def read(path):
    return read_model(open_model(path))


def results_of(verdicts):
    """Results for {entity id: utilization, or "unchecked" or "skipped"}."""
    members = tuple(
        MemberResult(key, f"{key:022}", "IfcBeam", None, verdict)
        if isinstance(verdict, str)
        else MemberResult(
            key, f"{key:022}", "IfcBeam", None, "fail" if verdict > 1 else "pass", verdict
        )
        for key, verdict in verdicts.items()
    )
    summary = dict(Counter(member.status for member in members))
    return Results(edition=2024, summary=summary, members=members)


def schema_errors(path):
    """What ifcopenshell's validator finds in a file, counted by class and attribute."""
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), log)
    return Counter(
        (entry.get("attribute"), re.sub(r"\d+", "", entry["message"].strip().split("\n")[0]))
        for entry in log.statements
    )
