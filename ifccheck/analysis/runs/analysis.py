"""The way in to the runs. Most members are in none, and most models need none of the solving."""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from msgspec.structs import replace

from ifccheck.analysis.runs.chains import Chain, Chains, readings_of
from ifccheck.analysis.runs.lines import Lines
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.model.body import Mesh
from ifccheck.model.element import Surrounding
from ifccheck.model.loading import NO_LOADING, Loading, merged
from ifccheck.model.member import Member

if TYPE_CHECKING:
    from ifccheck.analysis.runs.solver import RunSolver

_AHEAD = 500  # members


class Runs:
    """The members of one model, each as a part of its run. The arguments are as for `Concrete`."""

    def __init__(
        self,
        members: Sequence[Member],
        outlines: Callable[[], Sequence[Surrounding]],
        mesh: Callable[[int], Mesh | None],
        config: Config,
    ) -> None:
        self._members = members
        self._outlines, self._mesh, self._config = outlines, mesh, config
        self._expected: dict[Member, Sequence[Member]] = {}

    def expect(self, members: Iterable[Member]) -> None:
        """Tells in which order members will be analysed, so that many are solved at a time."""
        loaded = [one for one in members if one.inputs.loads and not one.identity.skip]
        self._expected = {
            loaded[at]: loaded[at : at + _AHEAD] for at in range(0, len(loaded), _AHEAD)
        }

    def leaves_alone(self, member: Member) -> bool:
        """Whether there is nothing to find for it, whatever its section."""
        key = member.element.entity_id
        return not (member.inputs.loads or key in self._joined or key in self._chains.facing)

    def analyse(self, member: Member) -> Loading:
        """What a member's own loads and those of its run ask of it, and its unbraced lengths."""
        if self.leaves_alone(member):
            return NO_LOADING
        key, loading = member.element.entity_id, NO_LOADING
        if member.inputs.loads or key in self._joined:
            if ahead := self._expected.pop(member, None):
                self._solvers[0].prepare(ahead)
            if key in self._joined:
                loading = self._worst(member, lambda solver: solver.analyse(member))
            else:
                loading = self._solvers[0].analyse(member)
        if key not in self._chains.facing:
            return loading
        if "SupportedAt" in member.inputs.design:
            return replace(loading, applied=loading.applied | {"SupportedAt"})
        return merged(loading, Loading(warnings=(_facing(*self._chains.facing[key]),)))

    def beside(self, frame: Callable[[Member], Loading]) -> Callable[[Member], Loading]:
        """The `frame` analysis, with at least the run's lengths for a member with design forces."""

        def analyse(member: Member) -> Loading:
            if member.inputs.demands and member.element.entity_id in self._joined:
                loading = frame(member)
                return self._worst(member, lambda solver: solver.with_lengths(member, loading))
            return frame(member)

        return analyse

    def pieces_with(self, keys: Collection[int]) -> set[int]:
        """The entity ids of all the pieces of the runs that these members are in."""
        runs = (run for key in self._joined.intersection(keys) for run in self._chains_with(key))
        return {piece.line.member.element.entity_id for run in runs for piece in run.pieces}

    def _worst(self, member: Member, analyse: Callable[["RunSolver"], Loading]) -> Loading:
        """Of the readings of the splices that give the member different chains."""
        if len(self._readings) == 1:
            return analyse(self._solvers[0])
        from ifccheck.analysis.runs.readings import worst_reading

        distinct: dict[object, RunSolver] = {}
        chains = self._chains_with(member.element.entity_id)
        for chain, solver in zip(chains, self._solvers, strict=True):
            distinct.setdefault(tuple(piece.line for piece in chain.pieces), solver)
        return worst_reading(member, list(map(analyse, distinct.values())))

    def _chains_with(self, key: int) -> list[Chain]:
        """A member's chain in each reading."""
        return [chains.of(self._chains.index_of[key])[0] for chains in self._readings]

    @cached_property
    def _readings(self) -> list[Chains]:
        return readings_of(Lines(self._members))

    @cached_property
    def _chains(self) -> Chains:
        return self._readings[0]

    @cached_property
    def _joined(self) -> set[int]:
        return {key for chains in self._readings for key in chains.joined}

    @cached_property
    def _solvers(self) -> list["RunSolver"]:
        from ifccheck.analysis.runs.concrete import Concrete
        from ifccheck.analysis.runs.contacts import Contacts
        from ifccheck.analysis.runs.solver import RunSolver

        concrete, first = Concrete(self._outlines, self._mesh), Contacts(self._chains)
        contacts = [first, *(Contacts(chains, first) for chains in self._readings[1:])]
        return [RunSolver(one, concrete, self._config) for one in contacts]


def _facing(label: str, gap: float) -> str:
    """The warning for an end that meets nothing, while a like member points at it."""
    return _(
        "One end meets nothing, and faces {other} across a gap of {gap:.2f} m. It is taken as "
        "held there. If the two are one member, close the gap or state its lengths; if not, give "
        "SupportedAt.",
        other=label,
        gap=gap / 1000,
    )
