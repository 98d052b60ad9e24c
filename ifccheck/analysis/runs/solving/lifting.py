"""A beam that gravity lifts off a wall, which cannot hold it down."""

from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray

from ifccheck.analysis.combinations import Combinations, Factors
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.holds import Hold
from ifccheck.analysis.runs.run import Run
from ifccheck.analysis.runs.solving.loads import RunLoads
from ifccheck.analysis.runs.solving.solution import Solution, solve

# So soft a prop takes no load, and leaves the spans, and so the patterns, as they were.
_SLACK = 1e4


def lifted(loads: RunLoads, solution: Solution) -> list[Hold]:
    """The walls that would have to pull in some combination."""
    ultimate = solution.combinations.ultimate
    walls = (hold for hold in solution.layout.supports if hold.lifts)
    return [wall for wall in walls if _pulls(wall, ultimate, loads, solution).any()]


def lifted_off(
    run: Run, loads: RunLoads, solution: Solution, combinations: Combinations
) -> Iterator[Solution]:
    """The beam without each such wall, under the combinations that lift it off."""
    layout, anchored = solution.layout, solution.combinations
    gives = _SLACK * run.length**3 * max(float(one.compliance.max()) for one in loads.pieces)
    for wall in lifted(loads, solution) if len(layout.supports) > 2 else ():
        supports = tuple(replace(h, gives=gives) if h is wall else h for h in layout.supports)
        if free := solve(run, loads, replace(layout, supports=supports), combinations):
            kept = {
                name: replace(one, matrix=one.matrix * _pulls(wall, one, loads, solution)[:, None])
                for name in ("ultimate", "service", "alone")
                for one in [getattr(anchored, name)]
            }
            yield replace(free, combinations=replace(anchored, **kept))


def _pulls(wall: Hold, factors: Factors, loads: RunLoads, solution: Solution) -> NDArray[np.bool_]:
    """By combination. A roof that wind lifts is tied down, as a simple span is taken to be."""
    spans, main = len(solution.spans), solution.main
    wind = np.repeat([case.action == "wind" for case in loads.cases], spans)
    # The first case is self-weight, which shows the way down.
    down = np.sign(solution.line[:spans, :, main].sum())
    reactions = factors.matrix @ solution.response.reactions[:, :, main] * down
    least = -tol.NO_PULL * abs(reactions).sum(axis=1)
    pulls: NDArray[np.bool_] = reactions[:, solution.node(wall.place)] < least
    return pulls & ~factors.matrix[:, wind].any(axis=1)
