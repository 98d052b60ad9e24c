"""What one analysis of a frame gave, and the worse of two."""

from collections.abc import Callable, Iterable, Sequence

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.combinations import Combinations
from ifccheck.analysis.frame.inference import Inference
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.model.analysis_model import LoadCombination
from ifccheck.model.frame import Frame
from ifccheck.model.loading import Loading, merged


class Outcome(Struct, frozen=True, eq=False):
    """`loadings` are by entity id."""

    inference: Inference
    loadings: dict[int, Loading]
    frame: Frame
    findings: Sequence[Finding]
    combinations: tuple[LoadCombination, ...] = ()


# Whether, with these findings, the frame will be analysed again and this outcome thrown away.
Superseded = Callable[[Sequence[Finding]], bool]
Analyse = Callable[[Inference, Superseded | None], Outcome]


def recorded(combinations: Combinations, cases: int) -> tuple[LoadCombination, ...]:
    """The ultimate and the service combinations, with a factor for each of so many `cases`."""
    return tuple(
        LoadCombination(
            name,
            "service" if table is combinations.service else "exceptional" if rare else "ultimate",
            (*factors, *[0.0] * (cases - len(factors))),
        )
        for table in (combinations.ultimate, combinations.service)
        for name, rare, factors in zip(
            table.names, table.exceptional, table.matrix.tolist(), strict=True
        )
    )


def with_remarks(outcome: Outcome, remarks: Iterable[tuple[Part, str]]) -> Outcome:
    """The outcome with further assumptions on some parts."""
    loadings = dict(outcome.loadings)
    for part, said in remarks:
        if (key := part.entity_id) in loadings:
            loadings[key] = merged(loadings[key], Loading(assumptions=(said,)))
    return replace(outcome, loadings=loadings)


def worse_of(
    outcome: Outcome, other: Outcome, parts: Iterable[Part], mark: str, words: str
) -> Outcome:
    """The `outcome`, with the demands that some parts have in the `other` too.

    The other's combinations get a `mark` after their names, which the `words` explain.
    """
    loadings = dict(outcome.loadings)
    for key in {part.entity_id for part in parts} & loadings.keys() & other.loadings.keys():
        if not loadings[key].reasons or loadings[key].demands:
            loadings[key] = merged(loadings[key], marked(other.loadings[key], mark, words))
    return replace(outcome, loadings=loadings)


def marked(loading: Loading, mark: str, words: str) -> Loading:
    """Just the forces, deflections and reasons of a loading, under marked names."""
    names = {name: f"{name}/{mark}" for name in loading.combinations}
    demands, deflections, diagrams = loading.demands, loading.deflections, loading.diagrams
    return Loading(
        tuple(replace(one, combination=f"{one.combination}/{mark}") for one in demands),
        tuple(replace(one, combination=f"{one.combination}/{mark}") for one in deflections),
        tuple(replace(one, combination=f"{one.combination}/{mark}") for one in diagrams),
        checks=loading.checks,
        combinations={
            names[name]: f"{text}, {words}" for name, text in loading.combinations.items()
        },
        reasons=loading.reasons,
    )
