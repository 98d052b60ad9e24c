"""The loads on the members, by case, as arrows.js draws them."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from ifccheck.app.forms import action_label
from ifccheck.base.messages import _, language
from ifccheck.model.analysis_model import AnalysisModel, LoadCase
from ifccheck.model.checked import CheckedModel
from ifccheck.model.labels import case_label
from ifccheck.model.member import Member
from ifccheck.reports.html.bundle import floats
from ifccheck.reports.record.notation import capitalised
from nbr8800.actions import ACTIONS

Array = NDArray[np.float64]

_SHORTEST = 1.0  # mm: a load on less than this is at a point
# How the frame analysis names the cases that it makes.
_FLOOR, _WIND, _OTHER_WEIGHT = "floor_", "wind_", "other_weight"


def arrows(checked: CheckedModel, origin: Array) -> dict[str, NDArray[np.float32]]:
    """For each case, rows of a member's index, two points (m), a direction, a size and a flag.

    The flag marks a point load, in kN; any other is in kN/m. The steel's own weight is left out.
    """
    indices = {member.element.entity_id: at for at, member in enumerate(checked.members)}
    cases: dict[str, list[Array]] = defaultdict(list)
    frame, in_frame = checked.solved, set()
    if frame:
        in_frame = {bar.element for bar in frame.bars}
        # A case that comes again is another reading of the same loads.
        firsts: dict[tuple[str, str], LoadCase] = {}
        for case in frame.load_cases[1:]:
            firsts.setdefault((case.name, case.action), case)
        for case in firsts.values():
            cases[_label(case.name)] += [_on_bars(frame, case, indices)] if case.loads else []
    for index, member in enumerate(checked.members):
        if member.element.entity_id not in in_frame:
            for name, row in _on_member(member):
                cases[_label(name)].append(np.array([[index, *row]]))
    return {label: _drawn(np.vstack(rows), origin) for label, rows in cases.items() if rows}


def _label(name: str) -> str:
    """The floors' loads are drawn with the members' own of the same kind."""
    if name == _OTHER_WEIGHT:
        return _("Weight of slabs and walls")
    if name.startswith(_WIND) and name.removeprefix(_WIND)[:1].isdigit():
        angle = re.sub(r"^[\d.]+", r"\g<0>°", name.removeprefix(_WIND))
        if language() == "pt":
            return capitalised(case_label(name))
        return _("Wind towards {angle}", angle=angle.replace("_cpi", ", Cpi "))
    action = name.removeprefix(_FLOOR)
    return action_label(action).capitalize() if action in ACTIONS else name


def _on_bars(frame: AnalysisModel, case: LoadCase, indices: Mapping[int, int]) -> Array:
    """Rows of index, start, end, whole force and loaded length. Loads on one stretch are summed."""
    rows: dict[tuple[int, float, float], int] = {}
    stretches = ((load.bar, round(load.start, 1), round(load.end, 1)) for load in case.loads)
    row_of = [rows.setdefault(stretch, len(rows)) for stretch in stretches]
    forces = np.zeros((len(rows), 3))
    np.add.at(forces, row_of, [load.force for load in case.loads])
    bars = [frame.bars[number] for number, _start, _end in rows]
    nodes = np.array([[frame.nodes[end.node].position for end in bar.ends] for bar in bars])
    places = np.array(list(rows))[:, 1:]
    shares = places / np.array([[bar.length or 1.0] for bar in bars])
    ends = nodes[:, :1] + (nodes[:, 1:] - nodes[:, :1]) * shares[:, :, None]
    members = [indices[bar.element] for bar in bars]
    return np.column_stack((members, ends.reshape(-1, 6), forces, np.diff(places)))


def _on_member(member: Member) -> Iterator[tuple[str, Array]]:
    """The loads that were given to a member outside the frame. Wind acts along its web."""
    axis, width = member.element.body.axis, member.inputs.design.get("TributaryWidth")
    if axis is None:
        return
    for load in member.inputs.loads:
        start, end = np.array(axis.start), np.array(axis.end)
        length = float(np.linalg.norm(end - start)) or 1.0
        along = (end - start) / length
        towards = -np.array(axis.y if load.action == "wind" else (0.0, 0.0, 1.0))
        line = load.line + load.area * (width if isinstance(width, float) else 0.0)
        yield load.case, np.hstack((start, end, towards * line * length, length))
        for force, distance in load.points:
            at = start + along * (length / 2 if distance is None else distance)
            yield load.case, np.hstack((at, at, towards * force, 0.0))
        top, inwards = (end, -along) if end[2] >= start[2] else (start, along)
        yield load.case, np.hstack((top, top, inwards * load.axial, 0.0))


def _drawn(rows: Array, origin: Array) -> NDArray[np.float32]:
    rows = rows[rows[:, 7:10].any(axis=1) & np.isfinite(rows).all(axis=1)]
    force, length = np.linalg.norm(rows[:, 7:10], axis=1), rows[:, 10]
    is_point = length < _SHORTEST
    size = force / np.where(is_point, 1e3, length)
    ends = (rows[:, 1:7] - np.tile(origin, 2)) / 1e3
    return floats(
        np.column_stack((rows[:, 0], ends, rows[:, 7:10] / force[:, None], size, is_point))
    )
