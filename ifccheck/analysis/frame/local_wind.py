"""Purlins and girts under the local wind, which the frames that carry them do not take.

The structure is analysed again with that wind on them, and only their own forces are kept.
"""

from msgspec.structs import replace

from ifccheck.analysis.frame.inference import Inference
from ifccheck.analysis.frame.loading.wind.pressures import CASE_PREFIX
from ifccheck.analysis.frame.results.outcome import Analyse, Outcome, Superseded, worse_of
from ifccheck.analysis.frame.solver.first_order import Solver
from ifccheck.base.messages import _
from ifccheck.model.loading import Loading


def with_local_wind(
    analyse: Analyse, inference: Inference, superseded: Superseded | None
) -> Outcome:
    """The analysis, with what it says of a generated wind."""
    outcome, wind = analyse(inference, superseded), inference.wind
    if wind is None:
        return outcome
    outcome = replace(outcome, frame=replace(outcome.frame, wind=wind.summary))
    if not (outcome.loadings and wind.local):
        return outcome
    model = replace(inference.model, load_cases=wind.local.load_cases)
    solver = Solver(model, inference.solver.system)
    local = analyse(replace(inference, solver=solver, loads=wind.local, only=wind.secondary), None)
    local = replace(local, loadings={key: _windy(one) for key, one in local.loadings.items()})
    return worse_of(outcome, local, wind.secondary, "C", _("with the wind on cladding"))


def _windy(loading: Loading) -> Loading:
    """Without the combinations that have no generated wind, which the first analysis has too."""
    kept = {name: text for name, text in loading.combinations.items() if CASE_PREFIX in text}
    return replace(
        loading,
        demands=tuple(one for one in loading.demands if one.combination in kept),
        deflections=tuple(one for one in loading.deflections if one.combination in kept),
        diagrams=tuple(one for one in loading.diagrams if one.combination in kept),
        combinations=kept,
    )
