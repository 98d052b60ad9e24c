"""One check of a model that has been read: identify, load, analyse, check."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, partial
from typing import get_args

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.floors.survey import Survey
from ifccheck.analysis.runs.analysis import Runs
from ifccheck.attribution.load_bearing import outlines, with_load_bearing
from ifccheck.attribution.other_classes import refused
from ifccheck.attribution.roll import Roll, take_roll
from ifccheck.attribution.surroundings import surroundings
from ifccheck.attribution.unapplied import grounded, held_back, told_once, unapplied
from ifccheck.attribution.unused import unused_in_file
from ifccheck.base import clock
from ifccheck.base.messages import Language, _
from ifccheck.base.processes import SecondProcess
from ifccheck.base.progress import Track
from ifccheck.base.work import spend
from ifccheck.checking.answers import assumed, reach, relied_on, with_outgrown
from ifccheck.checking.batches import Batch, Checker, NewRecorder, check_members
from ifccheck.checking.member import Analyse, sags_of, workings_of
from ifccheck.checking.settings import with_settings
from ifccheck.checking.vibration.floors import with_vibration
from ifccheck.config import Config
from ifccheck.config.options import CheckOptions, with_config
from ifccheck.identify import Identifier
from ifccheck.identify.unused_names import unused_names
from ifccheck.ifc.opening import Source
from ifccheck.ifc.others import Others
from ifccheck.model import ledger
from ifccheck.model.analysis_model import AnalysisModel
from ifccheck.model.checked import CheckedModel
from ifccheck.model.element import Element, Model
from ifccheck.model.frame import Frame
from ifccheck.model.inputs import Inputs
from ifccheck.model.labels import Names
from ifccheck.model.member import Member
from ifccheck.model.programs import Linking
from ifccheck.model.results import AnswerResult, Mass, Proxy, Results, Status
from ifccheck.pipeline.frames import Frames
from ifccheck.pipeline.members import load_members
from ifccheck.review.differences.finding import compare
from ifccheck.review.questions.drafts import Run


class Read(Struct, frozen=True, eq=False):
    """What no config changes. It is worded in one `language`."""

    language: Language
    source: Source
    model: Model
    others: Others
    frames: Frames


class Analysed(Struct, frozen=True, eq=False):
    """The `members` as they are checked, how they are loaded, and what is to be said so far."""

    options: CheckOptions
    identifier: Identifier
    roll: Roll
    members: Sequence[Member]
    runs: Runs
    analyse: Analyse
    frame: Frame | None
    solved: AnalysisModel | None
    unused: tuple[ledger.UnusedInput, ...]
    warnings: tuple[str, ...]
    linking: Linking | None = None
    answers: tuple[AnswerResult, ...] = ()


def analysed(read: Read, options: CheckOptions, identifier: Identifier, track: Track) -> Analysed:
    """Every stage before the checks."""
    source, config = read.source, options.config
    spend(0.5 * len(read.model.elements))
    roll = take_roll(source, read.model, config, options.forces, read.others)
    members, gathered = load_members(source, roll.model, identifier, config, options.forces, track)
    in_file = unused_in_file(source, roll, members, config, gathered.unused)
    members = with_load_bearing(ledger.noted(members, in_file))
    runs = Runs(members, partial(outlines, roll, members), roll.others.shape, config)
    analyse: Analyse = runs.analyse
    frame = solved = None
    if config.analyse:
        solution = read.frames.solution(roll, members, config, track)
        frame, solved, lost = (
            solution.frame,
            solution.solved,
            unapplied(solution.frame, solution.loadings),
        )
        analyse = runs.beside(solution.analyser(members))
        in_file = [*in_file, *lost, *grounded(frame, members, roll)]
        members = with_outgrown(held_back(members, lost), solution.loadings)
    # First, so that an alias which only the analysis model calls for counts as used.
    compared = compare(members, gathered.linking, identifier)
    members, in_config = _told_of_settings(compared.members, roll, identifier, options, frame)
    solids = partial(outlines, roll, members)
    survey = Survey(members, solids, roll.others.shape, config)
    sags = partial(sags_of, analyse=analyse, config=config)
    members = with_vibration(survey.with_floors(), analyse, sags, survey, config)
    unused = (*gathered.unused, *in_file, *in_config)
    warnings = (
        *roll.model.warnings,
        *gathered.warnings,
        *compared.warnings,
        *_left_out_warnings(roll.proxies, members),
    )
    return Analysed(
        options,
        identifier,
        roll,
        members,
        runs,
        analyse,
        frame,
        solved,
        unused,
        warnings,
        compared.linking,
    )


def with_answers(read: Read, done: Analysed) -> Analysed:
    """Tell each member of the answers that it rests on."""
    options, config = done.options, done.options.config
    if not (config.answer or config.marks):
        return done

    def inputs_under(other: Config) -> Sequence[Inputs]:
        forces = with_config(options, other).forces
        members = load_members(read.source, done.roll.model, Identifier(other), other, forces)[0]
        return [member.inputs for member in members]

    run = reach.Run(
        config,
        done.members,
        done.frame,
        done.solved,
        done.identifier.profile_names,
        done.runs.pieces_with,
        lambda: read.others.global_ids(()).values(),
        inputs_under,
    )
    found = assumed(run, options.model)
    return replace(
        done,
        members=found.members,
        unused=done.unused + found.unused,
        warnings=found.warnings + done.warnings,
        answers=found.answers,
    )


def checked(
    done: Analysed,
    track: Track,
    recorder: NewRecorder,
    *,
    sized: bool,
    second: SecondProcess | None = None,
) -> CheckedModel:
    """The members' verdicts, with no questions yet and no baseline."""
    config, roll, members = done.options.config, done.roll, done.members
    done.runs.expect(members)
    batch = check_members(
        Checker(config, Names.of(config, members), sized, recorder),
        members,
        done.analyse,
        done.identifier.catalog,
        is_apart=lambda member: not config.analyse and done.runs.leaves_alone(member),
        track=track,
        second=second,
    )
    return CheckedModel(
        roll.model,
        config,
        _results(done, batch),
        clock.now(),
        members,
        partial(workings_of, done.analyse, config),
        batch.records,
        partial(surroundings, roll, members, config.analysis.gap_mm),
        done.solved,
    )


def for_questions(done: Analysed, results: Results) -> Run:
    identifier, solids = done.identifier, cache(partial(outlines, done.roll, done.members))
    others, config = done.roll.others, done.options.config
    return Run(
        config,
        done.members,
        results,
        identifier.catalog,
        identifier.profile_names,
        solids,
        Survey(done.members, solids, others.shape, config) if others.may_have_slabs() else None,
    )


def _results(done: Analysed, batch: Batch) -> Results:
    unused = ledger.grouped((*done.unused, *batch.unused))
    warnings = (*done.warnings, *done.identifier.warnings(), *(entry.message for entry in unused))
    counts = Counter(member.status for member in batch.results)
    return Results(
        edition=done.options.config.edition,
        summary={status: counts[status] for status in get_args(Status)},
        model=done.options.model.name,
        mass=Mass(sum(member.mass or 0.0 for member in batch.results), batch.saving),
        warnings=tuple(dict.fromkeys(warnings)),
        unused_inputs=unused,
        proxies=tuple(Proxy(one.entity_id, one.global_id, one.name) for one in done.roll.proxies),
        analysis=done.frame and told_once(done.frame, unused),
        linking=done.linking,
        answers=relied_on(done.answers, batch.results, batch.unused),
        members=batch.results,
    )


def _told_of_settings(
    members: Sequence[Member],
    roll: Roll,
    identifier: Identifier,
    options: CheckOptions,
    frame: Frame | None,
) -> tuple[list[Member], list[ledger.UnusedInput]]:
    """The members as they are checked, and the entries of the config that were not used."""
    config, has_table = options.config, options.forces is not None
    members = [refused(member, roll.statements) for member in members]
    members, settings = with_settings(members, config, frame, has_table)
    names = [*unused_names(config.catalog, identifier.catalog, members, identifier.profile_names)]
    return ledger.noted(members, names), settings + names


def _left_out_warnings(proxies: Sequence[Element], members: Sequence[Member]) -> Iterator[str]:
    """About the elements that the user may expect to be checked, and that are not."""
    if proxies:
        yield _(
            "Proxies that look like steel members are taken as such: {count}, the first #{entity}. "
            "Export them as IfcBeam, IfcColumn or IfcMember, or give them a Skip.",
            count=len(proxies),
            entity=proxies[0].entity_id,
        )
    # Whoever gave an element forces expected it to be checked, unless it was analysed as concrete.
    loaded = [
        member.element.entity_id
        for member in members
        if member.identity.skip
        and member.identity.skip.code != "user_skip"
        and (member.inputs.demands or member.inputs.loads)
        and {bar.steel for bar in member.inputs.bars} != {False}
    ]
    if loaded:
        yield _(
            "Elements with forces or loads were skipped as not steel frame members: {count}, the "
            "first #{entity}. To check one, give its Profile and Grade in NBR8800_Design.",
            count=len(loaded),
            entity=loaded[0],
        )
