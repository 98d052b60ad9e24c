"""What is said of a run that is solved under its loads, and what keeps it from passing."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ifccheck.analysis.member_loads import load_faults
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Chain, Piece
from ifccheck.analysis.runs.holds import Hold
from ifccheck.analysis.runs.lengths import said_of_steps
from ifccheck.analysis.runs.lines import UP
from ifccheck.analysis.runs.run import Run
from ifccheck.analysis.runs.solving.axial import has_two_feet
from ifccheck.analysis.runs.solving.loads import RunLoads
from ifccheck.analysis.runs.solving.patterns import comes_and_goes
from ifccheck.base.messages import _
from ifccheck.geometry.affine import cross, dot, minus
from ifccheck.model.loading import Loading
from ifccheck.model.reason import Reason


def faults(run: Run, piece: Piece) -> Iterator[Reason]:
    """Why the run cannot be solved: a load on any piece bends them all."""
    for other in run.pieces:
        member = other.line.member
        found = list(load_faults(member, member.length or other.line.length))
        if other is piece:
            yield from found
        elif found:
            yield Reason("bad_value", _in_piece(other, found[0].message))


def doubts(run: Run, piece: Piece) -> Iterator[Reason]:
    """What the solution leaves out. A piece may fail in spite of it, but cannot pass."""
    for other in run.pieces:
        member, match = other.line.member, other.line.member.identity.section
        if other is piece:
            continue
        for reason in member.inputs.reasons[:1]:
            yield Reason("out_of_scope", _in_piece(other, reason.message))
        if not (match and match.section) or member.element.body.form in ("curved", "tapered"):
            why = _("Its stiffness is not known. Give it a Profile.")
            yield Reason("out_of_scope", _in_piece(other, why))
        inputs = member.inputs
        if inputs.demands and not inputs.loads and not piece.line.member.inputs.demands:
            why = _("It has design forces, but not the loads that cause them. Give it its loads.")
            yield Reason("out_of_scope", _in_piece(other, why))
    if _is_crooked(run):
        yield Reason(
            "out_of_scope",
            _(
                "Its pieces make a member that is cranked, or curved in plan, which is solved "
                "only roughly as a straight one. Use --analyse, or give SupportedAt to the ends "
                "that are held."
            ),
        )


def assumptions(run: Run, loads: RunLoads, spans: int) -> Iterator[str]:
    if len(run.pieces) > 1:
        yield _(
            "It is one of {count} pieces of a member {length:.2f} m long, which is solved whole "
            "under the loads of them all: a joint that nothing holds is taken as a full splice, "
            "and is not checked. If something that is not modelled holds an end, give SupportedAt.",
            count=len(run.pieces),
            length=run.length / 1000,
        )
        if loads.stated_axial.any():
            yield from said_of_steps(run)
            yield (
                _("Axial loads add up along the pieces; a value that repeats the last counts once.")
                if run.upright
                else _("An axial load goes on through each joint that nothing meets.")
            )
    if has_two_feet(run, loads):
        yield _("It rises and falls, so each end takes a share of the load along the member.")
    if spans > 1 and any(comes_and_goes(case.action) for case in loads.cases):
        yield _("Live load is placed span by span, in the patterns that are worst.")
    if spans > 1 and any("SagRods" in p.line.member.inputs.design for p in run.pieces):
        yield _("SagRods is the number in each span.")
    if loads.slack:
        yield _("The tie is taken to hang: its weight does not bend it.")


def thrust(run: Run, piece: Piece, *, computed: bool) -> Iterator[str]:
    """The warning for rafters that prop each other."""
    if not any(hold.thrust for hold in run.holds):
        return
    if computed:
        yield _(
            "It is propped at the ridge by the other rafter and a tie. It is checked for their "
            "thrust, and the tie is not: give the tie its tension as an Axial load, or use "
            "--analyse."
        )
    elif not any(load.axial for load in piece.line.member.inputs.loads):
        yield _(
            "It is propped at the ridge by the other rafter and a tie. The compression that this "
            "gives is not among its forces: give it as an Axial load, or use --analyse."
        )


def lifting(walls: Sequence[Hold], tips: bool) -> Loading:
    """What is said of a beam that lifts off walls, and `tips` over if one support is left."""
    names = ", ".join(dict.fromkeys(wall.label for wall in walls))
    if tips:
        message = _(
            "Its loads lift it off {walls}, and it would tip over. If it is anchored there, give "
            "SupportedAt to that end.",
            walls=names,
        )
        return Loading(reasons=(Reason("mechanism", message),))
    said = _("Some loads lift it off {walls}, so it is checked without that too.", walls=names)
    return Loading(assumptions=(said,))


def applied(chain: Chain, run: Run, piece: Piece) -> Iterator[str]:
    """Which of the values that describe a piece's ends have a say in its run."""
    if len(chain.pieces) > 1 or (run.loaded and run.inner_supports):
        yield "SupportedAt"
    if run.loaded:
        spliced = [last for last in (False, True) if piece is not run.pieces[-last]]
        yield from (f"{piece.end_name(last).title()}Joint" for last in spliced)
        yield from ["Joints"] * (len(spliced) == 2)


def _in_piece(other: Piece, why: str) -> str:
    return _(
        "Its forces depend on {piece}, a piece of the same member. {why}",
        piece=other.line.label,
        why=why,
    )


def _is_crooked(run: Run) -> bool:
    held = {hold.place for hold in run.holds if hold.on(run.pieces[0].line).y}
    free = [(a, b) for a, b in pairwise(run.pieces) if a.end not in held]
    if any(dot(a.along, b.along) < tol.IN_LINE for a, b in free):
        return True
    start = run.pieces[0].point(0.0)
    side = cross(UP, minus(run.pieces[-1].point(run.length), start))
    if run.upright or not free:
        return False
    stray = max(abs(dot(minus(a.point(a.end), start), side)) for a, _b in free)
    return stray >= max(tol.CURVED * run.length, tol.GAP) * math.hypot(*side)
