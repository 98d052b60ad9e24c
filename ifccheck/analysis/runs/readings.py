"""Where the model can be read in more than one way, the worst reading stands."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct
from msgspec.structs import astuple, replace

from ifccheck.analysis.diagrams import Array
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Chain
from ifccheck.analysis.runs.holds import Hold, gathered
from ifccheck.analysis.runs.run import Run, runs_of
from ifccheck.base.messages import _
from ifccheck.geometry.affine import dot
from ifccheck.model.loading import Loading, greatest_bending, merged
from ifccheck.model.member import Member

_ROUND_OFF = 1e-6  # share of a value, or of a cosine
_NOTHING = 1e-3  # N, N·mm or mm


def runs_each_way(chain: Chain, holds: Sequence[Hold]) -> list[Run]:
    """A chain's runs; then those from its other end, if they could differ.

    Pieces have no start of their own. Yet holds that lie close together act at the first of them,
    and a run is solved in the axes of its first piece.
    """
    forwards = gathered(holds, chain)
    runs = list(runs_of(chain, forwards))
    if len(chain.pieces) == 1:
        return runs
    if all(len(run.pieces) == 1 and not run.inner_supports for run in runs):
        differs = _is_cut_one_way(chain, forwards)
    else:
        differs = not _lie_alike(chain) or _crowded(holds) or _has_placed_loads(chain)
    if not differs:
        return runs
    turned = chain.turned()
    mirrored = [replace(hold, place=chain.length - hold.place) for hold in holds]
    return [*runs, *runs_of(turned, gathered(mirrored, turned))]


def worst_reading(member: Member, readings: Sequence[Loading]) -> Loading:
    """The demands of them all and the longest lengths, with the remarks of the most bent."""
    distinct = [readings[0]]
    for one in readings[1:]:
        if not any(one is other or _is_same(one, other) for other in distinct):
            distinct.append(one)
    if len(distinct) == 1:
        return distinct[0]
    worst = max(distinct, key=lambda one: (round(greatest_bending(one)), _reach(one)))
    others = [replace(one, diagrams=(), assumptions=()) for one in distinct if one is not worst]
    said = _(
        "The model can be read in more than one way, as to which pieces make this member or where "
        "it is held. It is checked in each, and the worst stands."
    )
    loading = merged(worst, *others, Loading(assumptions=(said,)))
    lengths = _longest([one.inferred for one in distinct], member.length or 0.0)
    if "Cb" in loading.inferred:
        lengths["Cb"] = min(one.inferred.get("Cb", 1.0) for one in distinct)
    return replace(
        loading,
        inferred={**loading.inferred, **worst.inferred, **lengths},
        bears=worst.bears,
        combinations={**loading.combinations, **worst.combinations},
    )


def _is_cut_one_way(chain: Chain, holds: Sequence[Hold]) -> bool:
    """Whether, of joints that each hold the piece before them, one does not hold the next."""
    at = {hold.place: hold for hold in holds}
    return not all(at[piece.start].holds_all(piece.line) for piece in chain.pieces[1:])


def _lie_alike(chain: Chain) -> bool:
    """Whether the pieces are of one size, in one line, and with the same side up."""
    return all(
        a.line.outline.half == b.line.outline.half
        and min(dot(a.along, b.along), dot(a.line.y, b.line.y)) > 1 - _ROUND_OFF
        for a, b in pairwise(chain.pieces)
    )


def _crowded(holds: Sequence[Hold]) -> bool:
    """Whether any two are so near as to act as one."""
    places = sorted(hold.place for hold in holds if hold.bears != "no" or hold.braces)
    return any(_NOTHING < b - a <= tol.ONE_SUPPORT for a, b in pairwise(places))


def _has_placed_loads(chain: Chain) -> bool:
    """Whether it has loads that are placed or passed on piece by piece, from the first."""
    loads = (load for piece in chain.pieces for load in piece.line.member.inputs.loads)
    return any(load.points or load.axial for load in loads)


def _reach(loading: Loading) -> float:
    return sum(value for name, value in loading.inferred.items() if name[0] == "L")


def _longest(readings: Sequence[Mapping[str, float]], length: float) -> dict[str, float]:
    """A reading that gives no length means the member's own; one that gives no K means 1."""
    unsaid = {"L": length, "K": 1.0}
    names = dict.fromkeys(name for one in readings for name in one if name[0] in unsaid)
    return {name: max(one.get(name, unsaid[name[0]]) for one in readings) for name in names}


def _is_same(one: Loading, other: Loading) -> bool:
    """Whether two ask the same of a member, but for round-off and the numbering of its spans."""
    return (
        {reason.code for reason in one.reasons} == {reason.code for reason in other.reasons}
        and one.inferred.keys() - {"Cb"} == other.inferred.keys() - {"Cb"}
        and all(
            abs(value - other.inferred[name]) <= _ROUND_OFF * abs(value)
            for name, value in one.inferred.items()
            if name != "Cb"
        )
        and _same_rows(one.demands, other.demands)
        and _same_rows(one.deflections, other.deflections)
    )


def _same_rows(ones: Sequence[Struct], others: Sequence[Struct]) -> bool:
    """Whether each has its match among the others, by their numbers."""
    if not (ones and others):
        return not (ones or others)
    a, b = _numbers(ones)[:, None], _numbers(others)
    match = np.all(np.isclose(a, b, rtol=_ROUND_OFF, atol=_NOTHING), axis=2)
    return bool(match.any(axis=0).all() and match.any(axis=1).all())


def _numbers(rows: Iterable[Struct]) -> Array:
    return np.array([[v if isinstance(v, int | float) else 0.0 for v in astuple(r)] for r in rows])
