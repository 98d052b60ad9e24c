"""The way in to the runs. Most members are in none, and most models need none of the solving."""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from msgspec.structs import replace

from ifccheck.analysis.runs.chains import Chains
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
        key, chains = member.element.entity_id, self._chains
        return not (member.inputs.loads or key in chains.joined or key in chains.facing)

    def analyse(self, member: Member) -> Loading:
        """What a member's own loads and those of its run ask of it, and its unbraced lengths."""
        if self.leaves_alone(member):
            return NO_LOADING
        key, loading = member.element.entity_id, NO_LOADING
        if member.inputs.loads or key in self._chains.joined:
            if ahead := self._expected.pop(member, None):
                self._solver.prepare(ahead)
            loading = self._solver.analyse(member)
        if key not in self._chains.facing:
            return loading
        if "SupportedAt" in member.inputs.design:
            return replace(loading, applied=loading.applied | {"SupportedAt"})
        return merged(loading, Loading(warnings=(_facing(*self._chains.facing[key]),)))

    def beside(self, frame: Callable[[Member], Loading]) -> Callable[[Member], Loading]:
        """The `frame` analysis, with at least the run's lengths for a member with design forces."""

        def analyse(member: Member) -> Loading:
            if member.inputs.demands and member.element.entity_id in self._chains.joined:
                return self._solver.with_lengths(member, frame(member))
            return frame(member)

        return analyse

    def pieces_with(self, keys: Collection[int]) -> set[int]:
        """The entity ids of all the pieces of the runs that these members are in."""
        chains = self._chains
        runs = (chains.of(chains.index_of[key])[0] for key in chains.joined.intersection(keys))
        return {piece.line.member.element.entity_id for run in runs for piece in run.pieces}

    @cached_property
    def _chains(self) -> Chains:
        return Chains(Lines(self._members))

    @cached_property
    def _solver(self) -> "RunSolver":
        from ifccheck.analysis.runs.concrete import Concrete
        from ifccheck.analysis.runs.solver import RunSolver

        return RunSolver(self._chains, Concrete(self._outlines, self._mesh), self._config)


def _facing(label: str, gap: float) -> str:
    """The warning for an end that meets nothing, while a like member points at it."""
    return _(
        "One end meets nothing, and faces {other} across a gap of {gap:.2f} m. It is taken as "
        "held there. If the two are one member, close the gap or state its lengths; if not, give "
        "SupportedAt.",
        other=label,
        gap=gap / 1000,
    )
