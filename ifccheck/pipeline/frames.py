"""The frame analysis of an opened model. A frame that is the same is not solved again."""

from collections.abc import Mapping, Sequence
from functools import cache, partial

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.attribution.roll import Roll
from ifccheck.attribution.surroundings import surroundings
from ifccheck.base.keeping import Kept, keeping
from ifccheck.base.progress import Track
from ifccheck.base.sameness import same
from ifccheck.base.work import metered, spend
from ifccheck.checking.member import Analyse
from ifccheck.config import Config
from ifccheck.config.catalog import CatalogConfig
from ifccheck.ifc.details import read_details
from ifccheck.ifc.opening import Source
from ifccheck.ifc.others import Others
from ifccheck.model.analysis_model import AnalysisModel
from ifccheck.model.frame import Frame
from ifccheck.model.identity import Identity
from ifccheck.model.loading import NO_LOADING, Loading
from ifccheck.model.member import Member

# The latest analyses are kept, up to so many, and so many members in all. That is enough for the
# answers that were tried in the last check, one of which is likely to be given next.
_MOST_KEPT, _MOST_MEMBERS = 24, 8000


class Solution(Struct, frozen=True, eq=False):
    """Each member's loading by entity id, the frame as a whole, and the model that was solved.

    Its `stages` may serve a frame that differs in something else.
    """

    loadings: Mapping[int, Loading]
    frame: Frame
    solved: AnalysisModel | None
    work: int
    stages: Sequence[Kept]

    def analyser(self, members: Sequence[Member]) -> Analyse:
        """How each of the members is loaded, be it with its own section or with another."""
        analysed = {member.element.entity_id: member.identity.section for member in members}

        def loading_of(member: Member) -> Loading:
            loading = self.loadings.get(member.element.entity_id, NO_LOADING)
            first, own = analysed[member.element.entity_id], member.identity.section
            if first and own and first is not own and first.section and own.section:
                return loading.for_section(first.section, own.section)
            return loading

        return loading_of


class Frames:
    """The frames of one file."""

    def __init__(self, source: Source, others: Others) -> None:
        self._details = cache(partial(read_details, source, others))
        self._kept: list[tuple[object, Solution]] = []

    def solution(
        self, roll: Roll, members: Sequence[Member], config: Config, track: Track
    ) -> Solution:
        """The analysis is handed just what is compared, so it cannot come to depend on the rest."""
        # Imported here: the solver brings in scipy.
        from ifccheck.analysis.frame import analyse_frame

        around = surroundings(roll, members, config.analysis.gap_mm)
        members, config = list(map(_as_bar, members)), _for_frame(config)
        given = config, members, around
        found = next((kept for key, kept in self._kept if same(key, given)), None)
        if found is None:
            skips = ((one.element.entity_id, one.identity.skip) for one in members)
            plates = tuple(key for key, skip in skips if skip and skip.code == "not_frame")
            solved: list[AnalysisModel] = []
            earlier = (stage for _key, kept in self._kept for stage in kept.stages)
            with metered() as meter, keeping(earlier) as stages:
                loadings, frame = analyse_frame(
                    roll.model,
                    members,
                    around,
                    config,
                    track,
                    partial(self._details, plates),
                    solved.append,
                )
            found = Solution(loadings, frame, solved[0] if solved else None, meter.spent, stages)
        else:
            # It counts all the same, so that the questions are those of a fresh run.
            spend(found.work)
        most = min(_MOST_KEPT, _MOST_MEMBERS // max(found.frame.total, 1))
        self._kept = [(given, found), *[one for one in self._kept if one[1] is not found][:most]]
        return found


def _as_bar(member: Member) -> Member:
    """A member without its grade and its remarks, on which no force depends."""
    identity, inputs = member.identity, member.inputs
    design = {name: value for name, value in inputs.design.items() if name != "Grade"}
    return replace(
        member,
        identity=Identity(identity.section, None, identity.rival, identity.skip),
        inputs=replace(
            inputs,
            design=design,
            sources={},
            assumptions=(),
            warnings=(),
            answered=inputs.answered - {"Grade"},
            overruling=inputs.overruling - {"Grade"},
            lost=(),
            bars=(),
            moments={},
        ),
    )


def _for_frame(config: Config) -> Config:
    """A config without what has been spent on the members already, and without answers' marks."""
    floors = tuple(replace(floor, answer=None) for floor in config.analysis.floor)
    analysis = replace(config.analysis, floor=floors)
    return replace(
        config, grade=None, group=(), catalog=CatalogConfig(), answer=(), analysis=analysis
    )
