"""What the workbook tells an engineer of where another program will not get our forces."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ifccheck.base.messages import N_, _
from ifccheck.fields.spelling import some
from ifccheck.geometry.affine import cross, minus
from ifccheck.model.analysis_model import AnalysisModel, Bar
from ifccheck.model.labels import disclaimer
from ifccheck.reports.saf.joints import Joints
from ifccheck.reports.saf.members import Members
from ifccheck.reports.saf.origins import Origin
from ifccheck.reports.saf.sheets import Row
from ifccheck.reports.saf.supports import Supports

_ASKEW = 0.02  # share of a bar's length by which its nodes may differ before it is named
_MOST_NAMED = 50
_ALWAYS = (
    N_(
        "This is the frame that ifccheck inferred. A member's name has its IFC element's number "
        'after "#"; the sheet "ifccheck bars" has the GlobalId. Importers ignore the ifccheck '
        "sheets."
    ),
    N_(
        "Compare first-order forces, case by case. Our design forces also have second-order "
        "effects, notional loads, reduced stiffness and patterns of live load, which are not here."
    ),
    N_(
        "The weight of the members is among the loads: do not let the program add its own. We take "
        "no shear deformation, and the A, I and It that are listed."
    ),
)
_POINT_LOAD = N_(
    "We also check each roof member under 1 kN by itself, which is not among the loads."
)
_MEANS = N_(
    "We hold the mean movement of several nodes, which SAF cannot. These hold one node near their "
    "middle, so axial forces along that line differ, and moments may."
)
_STABILISERS = N_(
    "These supports are not in the structure. We added them where it would move freely."
)
_AUXILIARY = N_(
    "These supports and bars are only there to say in SAF what we hold: rigid floors, slanted "
    "supports, the twist of columns with brackets, and nodes that no member turns with."
)
_ON_BEAMS = N_(
    "These supports are on members, about their own axes, and mostly keep them from spinning. A "
    "program that reads only SAF 2.1 or earlier drops them."
)
_LINKS = N_(
    "A hinged link lets a member run on over a joint. A rigid one is a bracket or a floor; we give "
    "a bracket's arm to the vertical force alone."
)
_BESIDE = N_(
    "These members pass beside their nodes. We keep their own length and direction; in SAF they "
    "run from node to node, so forces near them differ."
)
_SLACK = N_("These members take tension only, which needs a nonlinear analysis.")
_LEANING = N_(
    "We bend these angles and Z sections about the axes of their legs or webs. A program that "
    "takes the principal axes gives them other moments."
)
_WITHIN = N_(
    'These members have an axial force that the frame does not feel. It is in "ifccheck other", '
    "and not among the loads."
)
_TWINS = N_(
    "These load cases repeat loads of their namesakes, spanning or blowing another way. Use them "
    "only as the combinations do."
)


def notes(
    model: AnalysisModel,
    origins: Mapping[int, Origin],
    parts: tuple[Joints, Members, Supports],
    cases: list[str],
    findings: Sequence[str],
) -> Iterator[Row]:
    """The analysis's `findings` tell of loads and members that the frame lacks."""
    joints, members, supports = parts

    def remarked(column: str, word: str = "") -> Iterator[object]:
        return (row["Name"] for row in supports.own if row[column] and word in str(row[column]))

    def bars(marked: Iterable[object]) -> Iterator[str]:
        return (name for name, mark in zip(members.names, marked, strict=True) if mark)

    dummies = [row["Name"] for row in members.rows[len(members.names) :]]
    first = {case.name: at for at, case in reversed(list(enumerate(model.load_cases)))}
    concerned: dict[str, Iterable[object]] = {
        _MEANS: remarked("On the mean of"),
        _BESIDE: bars(_is_askew(bar, model) for bar in model.bars),
        _STABILISERS: remarked("Kind", "Stabiliser"),
        _AUXILIARY: [*dummies, *remarked("Kind", "Auxiliary")],
        _ON_BEAMS: (row["Name"] for row in supports.rows() if row["Member"]),
        _LINKS: (row["Name"] for row in joints.links),
        _SLACK: bars(bar.tension_only for bar in model.bars),
        _LEANING: bars(
            not bar.section.Ixy and origins.get(bar.element, Origin()).Ixy for bar in model.bars
        ),
        _WITHIN: (members.names[row] for case in model.load_cases for row, _force in case.axial),
        _TWINS: (cases[at] for at, case in enumerate(model.load_cases) if first[case.name] != at),
    }
    note, concerns = _("Note"), _("Concerns")
    for text in _ALWAYS:
        yield {note: _(text), concerns: None}
    said = list(dict.fromkeys(findings))
    for text in said[:_MOST_NAMED]:
        yield {note: _("Found in the analysis: {finding}", finding=text), concerns: None}
    if (more := len(said) - _MOST_NAMED) > 0:
        yield {note: _("and {count} more", count=more), concerns: None}
    if any(case.action == "roof_live" for case in model.load_cases):
        yield {note: _(_POINT_LOAD), concerns: None}
    for text, names in concerned.items():
        if named := some(map(str, names), _MOST_NAMED):
            yield {note: _(text), concerns: named}
    yield {note: disclaimer()}


def _is_askew(bar: Bar, model: AnalysisModel) -> bool:
    start, end = (model.nodes[it.node].position for it in bar.ends)
    aside = math.hypot(*cross(minus(end, start), bar.along))
    return max(aside, abs(math.dist(start, end) - bar.length)) > _ASKEW * bar.length
