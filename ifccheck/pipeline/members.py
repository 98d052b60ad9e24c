"""From elements to members: their inputs, identities and lengths."""

from collections.abc import Mapping

from msgspec.structs import replace

from ifccheck.attribution.activities import by_member
from ifccheck.attribution.other_classes import set_aside
from ifccheck.base.errors import input_error
from ifccheck.base.messages import _
from ifccheck.base.progress import Track, silently
from ifccheck.checking.member import internal_error
from ifccheck.config import Config
from ifccheck.config.force_files import ForceFiles, named_paths
from ifccheck.config.options import CheckOptions
from ifccheck.identify import Identifier
from ifccheck.identify.answered import ModelsWord
from ifccheck.identify.fittings import with_fittings
from ifccheck.ifc.analysis_results import read_member_forces
from ifccheck.ifc.opening import Source
from ifccheck.loads.gathering import Gathered, gather
from ifccheck.loads.groups import Groups
from ifccheck.loads.values import ValueReader
from ifccheck.model.element import Element, Model
from ifccheck.model.identity import Identity
from ifccheck.model.inputs import Inputs
from ifccheck.model.member import Member
from ifccheck.model.questions import Answer, Question
from ifccheck.model.reason import Reason
from ifccheck.model.results import Results

# What a section or a grade that was typed wrongly leaves on its members.
_REFUSALS = ("no_section", "no_grade", "bad_value")


def require_sound(options: CheckOptions) -> None:
    """Raise the InputError of a config that would stop any run, without reading the model."""
    config = options.config
    Groups(config, ValueReader(config.units), Identifier(config).profile_names)
    for path in named_paths(options.forces):
        if not path.exists():
            raise input_error("{file}: no such file. Check the path.", file=path)


def require_understood(
    tried: Results, question: Question, answer: Answer, values: Mapping[str, str]
) -> None:
    """A name that no table has loads as a config, and would only leave its members as they were."""
    typed = [values[blank.name].strip() for blank in answer.blanks if blank.kind == "text"]
    waiting = set(question.members)
    for member in tried.members if typed else ():
        for reason in member.reasons if member.entity_id in waiting else ():
            if reason.code in _REFUSALS and any(f"'{text}'" in reason.message for text in typed):
                raise input_error("The answer was not kept. {why}", why=reason.message)


def load_members(
    source: Source,
    model: Model,
    identifier: Identifier,
    config: Config,
    forces: ForceFiles | None,
    track: Track = silently,
) -> tuple[list[Member], Gathered]:
    """Every element with its identity, inputs and length; and what was said of the inputs."""
    stated = by_member(read_member_forces(source, config), model.elements)
    gathered = gather(model, config, forces, stated, identifier.profile_names)
    pairs = list(zip(model.elements, gathered.inputs, strict=True))
    stated_by = ModelsWord(config)
    members = [_member(*pair, identifier, stated_by) for pair in track(pairs, _("Recognising"))]
    members = identifier.with_girders(members)
    # With no frame, a short piece is a member like any other, which may yet be given forces.
    return with_fittings(members) if config.analyse else members, gathered


def _member(element: Element, inputs: Inputs, identifier: Identifier, own: ModelsWord) -> Member:
    try:
        inputs = own.over_answers(element, inputs) if inputs.answered else inputs
        design = inputs.design
        profile, grade = (
            str(design[name]) if name in design else None for name in ("Profile", "Grade")
        )
        identity = identifier.identify(element, profile, grade)
        length, length_source = identifier.length(element)
    except Exception as error:
        return Member(element, Identity(reasons=(internal_error(error),)), inputs, None)
    if element.warnings:
        identity = replace(identity, warnings=identity.warnings + element.warnings)
    if why := design.get("Skip"):
        skip = Reason("user_skip", _("Skipped by the user: {reason}", reason=why))
        identity = replace(identity, skip=skip)
    return set_aside(Member(element, identity, inputs, length, length_source))
