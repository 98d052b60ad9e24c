"""The inferred frame in the Structural Analysis Format, SAF 2.2, for an engineer to audit."""

import math
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime

from ifccheck.base.errors import input_error
from ifccheck.loads.tables.models.saf.conventions import BARS, HOLDS, NOTES, OTHER
from ifccheck.model.analysis_model import AnalysisModel
from ifccheck.model.checked import CheckedModel
from ifccheck.reports.saf.joints import Joints
from ifccheck.reports.saf.loads import case_names, load_sheets
from ifccheck.reports.saf.members import Members
from ifccheck.reports.saf.notes import notes
from ifccheck.reports.saf.origins import Origin, origins_of
from ifccheck.reports.saf.sections import Sections
from ifccheck.reports.saf.sheets import Row, Sheets, listed, written
from ifccheck.reports.saf.supports import Supports

_SETTINGS: Row = {
    "Discipline": "Load-bearing structure",
    "Source application": "ifccheck",
    "SAF Version": "2.2.0",
    "Global coordinate system": "Z vertical",
    "LCS of cross-section": "ZYX",
    "System of units": "Metric",
    "National code": "NBR",
}


def render(checked: CheckedModel) -> bytes:
    if checked.solved is None:
        raise input_error(
            "{file} has no frame to write as SAF, for none was analysed or no member reaches a "
            "support. Leave saf out of the formats to see why.",
            file=checked.results.model,
        )
    results, origins = checked.results, origins_of(checked)
    found = results.analysis.findings if results.analysis else ()
    findings = [finding.message for finding in found]
    return saf_workbook(checked.solved, origins, results.model, checked.date, findings)


def saf_workbook(
    model: AnalysisModel,
    origins: Mapping[int, Origin],
    name: str,
    date: datetime,
    findings: Sequence[str] = (),
) -> bytes:
    joints, sections, cases = Joints(model), Sections(), case_names(model)
    members = Members(model, origins, joints, sections)
    supports = Supports(model, joints, members)
    sheets: Sheets = {
        "StructuralMaterial": sections.materials,
        "StructuralCrossSection": sections.sections,
        "CompositeShapeDef": sections.outlines,
        "StructuralPointConnection": [
            {"Name": node}
            | {f"Coordinate {it} [m]": round(mm / 1e3, 9) for it, mm in zip("XYZ", at, strict=True)}
            for node, at in joints.positions.items()
        ],
        "StructuralCurveMember": members.rows,
        "StructuralPointSupport": list(supports.rows()),
        "RelConnectsStructuralMember": members.hinge_rows(),
        "RelConnectsRigidLink": joints.links,
        **load_sheets(model, members),
        NOTES: list(notes(model, origins, (joints, members, supports), cases, findings)),
        BARS: members.own,
        HOLDS: supports.own,
        OTHER: list(_other(model, joints, members.names, cases)),
    }
    return written({"Name": name, **_SETTINGS}, sheets, date)


def _other(
    model: AnalysisModel, joints: Joints, names: Sequence[str], cases: Sequence[str]
) -> Iterator[Row]:
    """What second-order analysis needs besides, nodes that were set apart, and forces that stay
    within a bar."""

    def row(kind: str, nodes: Sequence[int] = (), bars: Sequence[int] = ()) -> Row:
        return {
            "Kind": kind,
            "Nodes": listed([joints.turning(node, 0) for node in nodes]),
            "Members": listed([names[bar] for bar in bars]),
        }

    yield row("Notional loads") | {"Heading [deg]": math.degrees(model.heading)}
    for storey in model.storeys:
        yield row("Storey", (storey.bottom, storey.top)) | {"Height [m]": storey.height / 1e3}
    for chain in model.chains:
        yield row("Sway chain" if chain.sway else "Chain", chain.ends, chain.bars)
    yield from (row("Loose node", [at]) for at, node in enumerate(model.nodes) if node.loose)
    for node, down in joints.lowered.items():
        yield row("Lowered node", [node]) | {"Height [m]": down / 1e3}
    for name, case in zip(cases, model.load_cases, strict=True):
        for bar, force in case.axial:
            yield row("Compression", bars=[bar]) | {"Load case": name, "Force [kN]": force / 1e3}
