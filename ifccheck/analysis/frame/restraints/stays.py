"""The stays that hold a column one way only, and so do not brace it."""

import math

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Indices, grouped, indices
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.geometry.affine import dot, minus
from ifccheck.model.analysis_model import AnalysisModel


def lone_stays(structure: Structure, model: AnalysisModel) -> Indices:
    """The bars in tension only that end along a column, with none to pull the other way."""
    keys = {bar.element for bar in model.bars if bar.tension_only}
    ties = [part for part in structure.parts if part.entity_id in keys and part.prism.plan]
    stays = [
        part
        for part in ties
        if any(column.passes for end in part.ends for column in end.joint.columns)
    ]
    # Those of one bay are sought first: a large frame has thousands.
    columns = grouped((s.chain, part) for part in ties for e in part.ends for s in e.joint.columns)
    lone = {
        part.entity_id
        for part in stays
        if not any(
            _opposes(part, other)
            for near in (*(columns[s.chain] for e in part.ends for s in e.joint.columns), ties)
            for other in near
        )
    }
    return indices(row for row, bar in enumerate(model.bars) if bar.element in lone)


def _opposes(one: Part, other: Part) -> bool:
    """Whether `other` crosses it, pulls back from one of its joints, or leans against it."""
    if other is one or other.piece != one.piece:
        return False
    a, b = one.prism, other.prism
    if math.dist(one.middle, other.middle) < tol.X_BRACE * one.length:
        return abs(dot(a.along, b.along)) < tol.IN_LINE
    if any(
        own.joint is end.joint and dot((*own.inwards[:2], 0.0), end.inwards) < -tol.SQUARE
        for own in one.ends
        for end in other.ends
        if own.joint.columns and not own.joint.support
    ):
        return True
    (x, y), apart = a.plan or (0.0, 0.0), minus(other.middle, one.middle)
    aside = max(abs(dot(minus(end.point, one.middle), (-y, x, 0.0))) for end in other.ends)
    beside = abs(apart[2]) < (a.slope * one.length + b.slope * other.length) / 2 - tol.ON_COLUMN
    leans = dot(b.along, (x, y, 0.0)) * b.along[2] * a.along[2] < 0
    return aside < tol.ON_COLUMN and beside and leans
