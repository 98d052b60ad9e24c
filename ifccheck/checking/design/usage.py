"""Which of a member's design values its result rests on.

A value counts as used only where a line of `_USES` claims it, or the analysis has `applied` it.
One that no line names is reported as a danger, so a new field cannot be accepted and then ignored.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence

from msgspec import Struct

import nbr8800
import nbr14762
from ifccheck.analysis.sections import is_sheeted
from ifccheck.base.messages import N_, _
from ifccheck.fields.composite import COMPOSITE_FIELDS
from ifccheck.fields.details import BOLT_FIELDS, BRACING_FIELDS, WELD_FIELDS
from ifccheck.fields.field import Value
from ifccheck.fields.portuguese import field_label
from ifccheck.model.ledger import UnusedInput, unread
from ifccheck.model.loading import Loading
from ifccheck.model.member import Member
from ifccheck.model.standards import Design, is_pair, plates_of
from nbr8800 import Demand


class Situation(Struct, frozen=True, eq=False):
    """What a member was checked as, and for."""

    member: Member
    design: Design
    loading: Loading
    demands: Sequence[Demand]
    in_frame: bool

    @property
    def stated(self) -> Mapping[str, Value]:
        return self.member.inputs.design

    @property
    def shape(self) -> str:
        return self.design.section.shape

    @property
    def cold_formed(self) -> bool:
        return isinstance(self.design, nbr14762.Member)

    @property
    def sheeted(self) -> bool:
        return is_sheeted(self.design.section, self.stated) and self.has("MxSd")

    @property
    def analysed(self) -> bool:
        """Whether it has forces that come from loads."""
        return bool(self.loading.demands)

    @property
    def alone(self) -> bool:
        """Whether it was solved under its own loads, outside any frame."""
        return self.analysed and not self.in_frame

    def has(self, *forces: str) -> bool:
        return any(getattr(demand, force) for demand in self.demands for force in forces)


_Test = Callable[[Situation], object]


def _never(_it: Situation) -> bool:
    return False


class _Use(Struct, frozen=True):
    """`names` are used `when` this holds. `otherwise` says why not, `unsafe` if it matters."""

    names: tuple[str, ...]
    when: _Test
    otherwise: str
    unsafe: _Test = _never


def _joints_matter(it: Situation) -> bool:
    """Whether the joints contradict the supports that a member was solved on."""
    ends = [it.stated.get(end, it.stated.get("Joints")) for end in ("StartJoint", "EndJoint")]
    if "Support" not in it.stated:
        return it.alone and "rigid" in ends and it.has("MxSd", "MySd") and not _axial_only(it)
    fixed = {"fixed": 2, "simple": 0}.get(str(it.stated["Support"]), 1)
    return it.alone and ends.count("pinned") > 2 - fixed


def _axial_only(it: Situation) -> bool:
    return all(demand.secondary for demand in it.demands)


def _bolts(it: Situation) -> nbr8800.Bolts | None:
    return it.design.connection.bolts if it.design.connection else None


# The member's identity and its resistances always take these.
ALWAYS = frozenset(
    ("Profile", "Grade", "Skip", "An", "Ct", "Afn", *(field.name for field in BRACING_FIELDS))
)
_FRAME = N_("only the frame analysis reads it (--analyse)")
_FORCES_ALONE = N_("the member has design forces, and no loads to be solved under")
_USES = (
    _Use(("LbBottom",), lambda it: it.has("MxSd"), N_("the member has no MxSd")),
    _Use(
        ("Support",),
        lambda it: (
            it.analysed
            or it.design.connection
            or it.sheeted
            or it.stated["Support"] == "cantilever"
        ),
        _FORCES_ALONE,
    ),
    _Use(
        ("FixedEnd",),
        lambda it: it.analysed and it.stated.get("Support") in ("cantilever", "propped"),
        N_('it serves a member under loads whose Support is "cantilever" or "propped"'),
        unsafe=lambda it: "Support" not in it.stated,
    ),
    _Use(
        ("Use",),
        lambda it: it.analysed or (it.design.connection and it.stated["Use"] in ("purlin", "girt")),
        N_("deflection cannot be checked from design forces; give loads to have it checked"),
    ),
    _Use(
        ("TributaryWidth",),
        lambda it: it.analysed and any(load.area for load in it.member.inputs.loads),
        N_("the member has no Area load of its own"),
    ),
    _Use(
        ("SagRods",),
        lambda it: (
            it.alone
            or (it.analysed and (it.stated.get("Use") == "girt" or not it.stated["SagRods"]))
        ),
        N_(
            "it serves a straight beam under loads; in a frame, only between supports and where "
            "no rods are modelled"
        ),
    ),
    _Use(("Composite",), lambda it: True, ""),
    # A composite beam's check says which of these it has applied.
    _Use(
        ("BeforeCuring", "ConstructionMoment"),
        _never,
        N_("it serves a composite beam that is not shored; BeforeCuring, one under loads"),
    ),
    _Use(
        ("HoggingMoment",),
        _never,
        N_("it serves a composite beam that is given MxSd"),
        unsafe=lambda it: it.stated["HoggingMoment"],
    ),
    _Use(
        ("Camber", "Shrinkage"),
        _never,
        N_("it serves the deflection of a composite span under loads"),
    ),
    _Use(
        ("RibWidth", "RibSpacing", "Ribs", "StudEmh"),
        _never,
        N_("it serves a composite beam on a steel deck; StudEmh, one with ribs across it"),
    ),
    _Use(("Aggregate",), _never, N_("it serves a composite beam, in the 2024 edition")),
    _Use(
        tuple(field.name for field in COMPOSITE_FIELDS),
        _never,
        N_("the beam is checked as bare steel unless Composite is yes"),
    ),
    _Use(("Vibration",), lambda it: True, ""),
    _Use(("Damping",), _never, N_("it serves the check of a joist's vibration, in 2024")),
    _Use(("Threaded",), lambda it: it.shape == "rod", N_("the member is not a round bar")),
    _Use(("Pretensioned",), lambda it: it.has("NtSd"), N_("the member has no tension")),
    _Use(
        ("Truss",),
        lambda it: plates_of(it.design.section) == "L",
        N_("the member is not a single angle"),
    ),
    _Use(
        ("SpacerSpacing", "SpacersWelded"),
        lambda it: (
            it.shape == "2L" or ("SpacerSpacing" in it.stated and is_pair(it.design.section))
        ),
        N_("the member is not a double angle, nor a pair of cold-formed sections"),
    ),
    _Use(
        ("Sheeting",),
        lambda it: it.stated["Sheeting"] == "no" or it.sheeted,
        N_("it serves a cold-formed member that has MxSd and is no angle; else give Lb"),
    ),
    _Use(
        ("BearingStiffenerWidth", "BearingStiffenerThickness", "BearingStiffenersAt"),
        lambda it: it.has("FSd", "RSd") and not it.cold_formed,
        N_("the member has no FSd or RSd, or is cold-formed"),
    ),
    _Use(
        ("ForceRestraint",),
        lambda it: it.has("FSd") and not it.cold_formed,
        N_("the member has no FSd, or is cold-formed"),
    ),
    _Use(
        ("StiffenerSpacing", "StiffenerWidth", "StiffenerThickness", "StiffenerSides"),
        lambda it: it.shape in ("I", "U"),
        N_("web stiffeners count in rolled or welded I and U sections only"),
    ),
    _Use(
        ("StiffenerFy",),
        lambda it: (
            not (
                it.cold_formed
                or it.stated.keys().isdisjoint(("StiffenerWidth", "BearingStiffenerWidth"))
            )
        ),
        N_("the stiffeners' plates are not described"),
    ),
    _Use(
        ("BearingLength",),
        lambda it: it.has("FSd", "RSd"),
        N_("the member has no FSd or RSd"),
    ),
    _Use(
        ("ForceDistance", "ForceAction"),
        lambda it: it.has("FSd"),
        N_("the member has no FSd"),
    ),
    _Use(
        ("BoltPitch",),
        lambda it: (bolts := _bolts(it)) and bolts.per_line > 1,
        N_("there is one bolt in each line"),
    ),
    _Use(
        ("BoltGauge", "BoltStagger"),
        lambda it: (bolts := _bolts(it)) and bolts.lines > 1,
        N_("there is one line of bolts"),
    ),
    _Use(("WeldCount",), lambda it: it.stated.get("WeldLength"), N_("there is no WeldLength")),
    _Use(
        ("ConnectedPart",),
        lambda it: it.design.connection or it.design.angle_ends,
        N_("no bolts or welds are described"),
    ),
    _Use(
        (*(field.name for field in (*BOLT_FIELDS, *WELD_FIELDS)), "GussetThickness", "Lacing"),
        lambda it: it.design.connection,
        N_("no bolts or welds are described"),
    ),
    _Use(
        ("Joints", "StartJoint", "EndJoint"),
        lambda it: it.design.connection and it.has("MxSd", "MySd") and not _joints_matter(it),
        N_(
            "it serves an end that meets something, in the frame analysis (--analyse); give "
            "Support for a member alone, and Base for a column's foot"
        ),
        unsafe=_joints_matter,
    ),
    _Use(
        ("Base",),
        _never,
        N_("it serves a column on a support, in the frame analysis (--analyse)"),
        unsafe=lambda it: it.alone and it.stated["Base"] == "free" and "Support" not in it.stated,
    ),
    _Use(
        ("Facing",),
        _never,
        N_("it serves a column or girt whose web runs that way, in the frame analysis (--analyse)"),
    ),
    _Use(
        ("SupportedAt",),
        lambda it: it.in_frame,
        N_("the member's ends are taken as supported without it"),
    ),
    _Use(("TensionOnly", "Sway", "InFrame"), lambda it: it.in_frame, _FRAME),
    _Use(
        ("CutBack",),
        _never,
        N_("it serves an end that stops short, in the frame analysis (--analyse)"),
    ),
    _Use(("StrayLoad",), _never, N_("no part of its floor is far from the beams")),
    _Use(
        ("FloorWidth",),
        lambda it: it.in_frame and not it.stated["FloorWidth"],
        N_("it serves a member at the level of an [[analysis.floor]], in the frame analysis"),
        unsafe=lambda it: it.analysed and it.stated["FloorWidth"],
    ),
)
# The first line that names a value is the one for it.
_USE_OF = {name: use for use in reversed(_USES) for name in use.names}


def answers_relied_on(member: Member, unused: Sequence[UnusedInput]) -> tuple[str, ...]:
    """The member's answers, less those that gave it nothing but `unused` values."""
    places = {entry.source for entry in unused}
    idle = [
        note
        for note, names in member.answered_values.items()
        if all(_place(member, name) in places for name in names)
    ]
    return tuple(note for note in member.answers if note not in idle)


def _place(member: Member, name: str) -> str:
    source = member.inputs.sources.get(name, field_label(name))
    return (
        source
        if name in source or field_label(name) in source
        else f"{field_label(name)} ({source})"
    )


def unused_values(situation: Situation) -> Iterator[UnusedInput]:
    """An entry for each design value that the member's result does not rest on."""
    member = situation.member
    for name in situation.stated:
        use = _USE_OF.get(name)
        if name in ALWAYS or name in situation.loading.applied or (use and use.when(situation)):
            continue
        place, members = _place(member, name), (member.element.entity_id,)
        if use is None:
            yield unread(place, members)
        else:
            message = _("{place} was not used: {why}.", place=place, why=_(use.otherwise))
            yield UnusedInput(place, message, members, bool(use.unsafe(situation)))
