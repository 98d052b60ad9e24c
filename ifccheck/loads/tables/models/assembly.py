"""From a draft to the frame: each bar between its joints, with its axes and its section."""

from collections.abc import Sequence
from functools import cache
from itertools import compress, count

import numpy as np
from numpy.typing import NDArray

from ifccheck.base.messages import N_, _
from ifccheck.fields.quantities import shortened
from ifccheck.fields.spelling import some
from ifccheck.loads.tables.models.drafts import (
    NOWHERE,
    Draft,
    DraftBar,
    Log,
    Material,
    Section,
    two_models,
)
from ifccheck.loads.tables.models.grids import Floats
from ifccheck.model.analysis_model import (
    AnalysisModel,
    Bar,
    BarEnd,
    BarSection,
    Node,
    RotationSupport,
    Support,
)
from ifccheck.model.programs import ProgramBar, ProgramModel

_PLUMB = 1e-3  # sine: the programs' limit for a vertical bar
_NEARLY_PLUMB = 0.02  # sine: within it, rounded coordinates may hide which default a bar has
_LENGTH_SHARE, _LENGTH_ROUNDING = 0.01, 20.0  # mm: Robot lists lengths and joints to the cm
_AXES = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
TWICE = N_("{place}: these bars are listed twice, between other joints, and are left out: {names}")
NO_JOINT = N_(
    "{place}: these bars are left out, for a joint of theirs is missing, is listed twice or has "
    "coordinates that cannot be read: {names}"
)
NO_LENGTH = N_("{place}: these bars have no length, and are left out: {names}")
_TOO_SHORT = N_(
    "{place}: these bars are shorter than the distance between their joints, and are left out; "
    "export all tables from one model: {names}"
)


def assemble(draft: Draft, log: Log) -> ProgramModel | None:
    """The model of the bars that can be placed; the `log` names the others."""
    bars = _distinct(draft.bars, log)
    positions, has_unit = draft.joints.positions, draft.joints.has_unit
    ends = np.array([[positions.get(joint, NOWHERE) for joint in bar.joints] for bar in bars])
    chords = np.diff(ends.reshape(-1, 2, 3), axis=1)[:, 0]
    lengths = np.linalg.norm(chords, axis=1)
    excess = np.array([bar.length for bar in bars]) - lengths
    slack = _LENGTH_SHARE * lengths + _LENGTH_ROUNDING * (1.0 if has_unit else 1e-3)
    faults = {NO_JOINT: np.isnan(lengths), NO_LENGTH: lengths < 1e-6, _TOO_SHORT: excess < -slack}
    for message, faulty in faults.items():
        _leave_out(list(compress(bars, faulty)), message, log)
    for bar in compress(bars, excess > slack):
        bar.straight = False
    sound = ~np.any(list(faults.values()), axis=0)
    if not sound.any():
        return None
    bars, lengths = list(compress(bars, sound)), lengths[sound]
    along = chords[sound] / lengths[:, None]
    webs, oriented = _webs(along, np.array([bar.angle for bar in bars]), draft)
    return ProgramModel(
        draft.program,
        bars[0].sheet.file,
        _frame(draft, bars, lengths, along, webs),
        tuple(_described(draft, *each) for each in zip(bars, oriented.tolist(), strict=True)),
        has_unit,
    )


def _distinct(bars: Sequence[DraftBar], log: Log) -> list[DraftBar]:
    first: dict[str, DraftBar] = {}
    twice = {}
    for bar in bars:
        other = first.setdefault(bar.name, bar)
        if other.joints != bar.joints:
            if other.sheet.file != bar.sheet.file:
                raise two_models(other.sheet, bar.sheet, _("bar {name}", name=shortened(bar.name)))
            twice[bar.name] = bar
    _leave_out(list(twice.values()), TWICE, log)
    return [bar for name, bar in first.items() if name not in twice]


def _leave_out(bars: Sequence[DraftBar], message: str, log: Log) -> None:
    if bars:
        place, names = bars[0].sheet.title, some((shortened(bar.name) for bar in bars), 20)
        log.notes.append((place, _(message, place=place, names=names)))


def _webs(along: Floats, angles: Floats, draft: Draft) -> tuple[Floats, NDArray[np.bool_]]:
    """Each bar's web, and whether that is certain.

    By default it points up in the vertical plane through the bar, and along X for a vertical bar.
    The angle turns it about the bar by the right-hand rule.
    """
    lean = np.hypot(along[:, 0], along[:, 1])
    plumb = lean < _PLUMB
    towards = np.where(plumb[:, None], _AXES[0], _AXES[2])
    if draft.plumb_web < 0:  # Robot keeps the other axis along Y, whichever way the bar points
        towards[plumb] *= -np.sign(along[plumb, 2:])
    default = towards - along * np.sum(towards * along, axis=1, keepdims=True)
    default /= np.linalg.norm(default, axis=1, keepdims=True)
    turn = np.nan_to_num(angles)[:, None]
    webs = default * np.cos(turn) + np.cross(along, default) * np.sin(turn)
    # Robot rounds its coordinates. A bar that leans in the XZ plane has both defaults in it.
    low, high = (0.0, _NEARLY_PLUMB) if draft.plumb_web < 0 else (_PLUMB / 2, _PLUMB * 2)
    unsure = (lean > low) & (lean < high) & (np.abs(along[:, 1]) > 0.1 * lean)
    return np.round(webs, 12) + 0.0, ~(np.isnan(angles) | unsure)


def _frame(
    draft: Draft, bars: Sequence[DraftBar], lengths: Floats, along: Floats, webs: Floats
) -> AnalysisModel:
    joints = dict.fromkeys(joint for bar in bars for joint in bar.joints)
    nodes = {joint: index for index, joint in enumerate(joints)}
    releases = count(1)

    @cache
    def properties(section: str, material: str) -> BarSection:
        shape = draft.sections.get(section, Section())
        matter = draft.materials.get(material or shape.material or "", Material())
        return BarSection(matter.E, matter.G, shape.A, shape.Ix, shape.Iy, shape.J)

    def end(bar: DraftBar, which: int) -> BarEnd:
        return BarEnd(nodes[bar.joints[which]], next(releases) if bar.hinges[which] else 0)

    axes = (map(tuple, each.tolist()) for each in (along, np.cross(webs, along) + 0.0, webs))
    held = [(nodes[joint], its) for joint, its in draft.restraints.items() if joint in nodes]
    return AnalysisModel(
        tuple(Node(draft.joints.positions[joint]) for joint in joints),
        tuple(
            Bar(
                index,
                properties(bar.section or "", bar.material or ""),
                (end(bar, 0), end(bar, 1)),
                length,
                direction,
                x,
                y,
            )
            for index, (bar, length, direction, x, y) in enumerate(
                zip(bars, lengths.tolist(), *axes, strict=True)
            )
        ),
        tuple(Support((node,), axis) for node, its in held for axis in compress(_AXES, its)),
        tuple(
            RotationSupport(node, axis) for node, its in held for axis in compress(_AXES, its[3:])
        ),
    )


def _described(draft: Draft, bar: DraftBar, oriented: bool) -> ProgramBar:
    section = draft.sections.get(bar.section or "") or Section()
    name = bar.material or section.material
    material = draft.materials.get(name or "") or Material()
    steel = next((it for it in (material.steel, section.steel, bar.steel) if it is not None), None)
    return ProgramBar(
        bar.name,
        bar.joints,
        bar.section,
        section.dimensions,
        name,
        None if steel is False else material.fy,
        steel,
        oriented,
        bar.straight,
        bar.section in draft.sideways,
    )
