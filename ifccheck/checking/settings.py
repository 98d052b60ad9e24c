"""The entries of the config that a run had no use for.

Maps, groups and the table's keys are accounted for where they are read. Any other key that is set
must be claimed here, so a new one cannot be accepted and then ignored.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from msgspec import Struct
from msgspec.structs import fields, replace

from ifccheck.analysis.combinations import self_weight_case, unknown_factors
from ifccheck.base.messages import N_, _
from ifccheck.config import Config
from ifccheck.config.table import Table
from ifccheck.fields.field import BARE_UNITS, Dimension
from ifccheck.fields.likely_units import unlikely
from ifccheck.fields.lookup import field_named
from ifccheck.fields.quantities import parse_quantity
from ifccheck.fields.sets import USUAL_AREA_LOAD
from ifccheck.fields.spelling import meant
from ifccheck.loads.factors import factor_key
from ifccheck.loads.values import bare_assumption
from ifccheck.model.frame import Frame
from ifccheck.model.inputs import BENDING, stated_forces, states_main_force
from ifccheck.model.ledger import UnusedInput, noted, unread
from ifccheck.model.member import Member
from nbr8800.actions import ACTIONS, find_action
from nbr8800.combinations import Case


class _Run(Struct, frozen=True, eq=False):
    """What the settings were applied to. `members` leaves out the skipped ones."""

    config: Config
    members: Sequence[Member]
    frame: Frame | None
    has_table: bool

    @property
    def has_loads(self) -> bool:
        return bool(self.frame) or any(member.inputs.loads for member in self.members)

    @property
    def table_cases(self) -> tuple[Case, ...]:
        """The load cases of an analysis program that were combined."""
        programs = (member.inputs.program for member in self.members)
        return next((each.cases for each in programs if each and each.cases), ())


def _has_shape(shapes: tuple[str, ...], run: _Run) -> bool:
    sections = (member.identity.section for member in run.members)
    return any(match and match.dimensions.shape in shapes for match in sections)


def _has_bare(dimension: Dimension, run: _Run) -> bool:
    """A number that takes its unit from the config says so on its member. The frame's may not."""
    said = bare_assumption(run.config.units.bare(dimension), dimension)
    return bool(run.frame) or any(said in member.inputs.assumptions for member in run.members)


# These say how to read, what to run or what to write, and hold in every run; or they have their own
# account.
_ALWAYS = frozenset(
    (
        *("format", "edition", "analyse", "fail_on", "formats", "lang", "path", "bcf", "answer"),
        *("project", "pdf"),
        *("units.undeclared", "units.decimal", "units.allow_small", "analysis.analyse"),
        *("catalog", "map", "group", "forces.file", "forces.combinations", "rules.negligible"),
    )
)
_NO_FRAME = N_("the frame analysis was not run; add --analyse, or analyse = true to the config")
_NO_LOADS = N_("no member has loads to combine")
_NO_TABLE = N_("no table was given, with --forces or as file under [forces]")
_NO_BARE = N_("it serves numbers that have no unit of their own, and there are none")
_TABLE_KEYS = (
    "sheets",
    "columns",
    "ignore",
    "names",
    "key",
    "positive",
    "swap_axes",
    "on_ends",
    "actions",
    "link",
    "typical",
)
_FRAME_KEYS = ("sway", "gap", "alignment_chart", "self_weight_only", "sheltered", "floor", "wind")
_LOADS_KEYS = ("self_weight", "service", "deflection")
# When each key is used, and why not otherwise.
_USES: dict[str, tuple[Callable[[_Run], object], str]] = {
    "grade": (
        lambda run: any(
            (grade := member.identity.grade) is None or grade.source == "default"
            for member in run.members
        ),
        N_("it is a default, and every member has a grade of its own"),
    ),
    "rules.qa_stress": (lambda run: run.config.edition == 2008, N_("it serves the 2008 edition")),
    "rules.flt_method": (lambda run: run.config.edition == 2024, N_("it serves the 2024 edition")),
    "rules.tube_curve": (partial(_has_shape, ("RHS", "CHS")), N_("no member is a tube")),
    "rules.cold_formed_method": (
        partial(_has_shape, ("cold-formed",)),
        N_("no member is cold-formed"),
    ),
    **{f"units.{key}": (partial(_has_bare, key), _NO_BARE) for key in BARE_UNITS if key != "speed"},
    **{f"forces.{key}": (lambda run: run.has_table, _NO_TABLE) for key in _TABLE_KEYS},
    "forces.B2": (lambda run: run.table_cases, N_("no load cases of a table were combined")),
    **{f"loads.{key}": (lambda run: run.has_loads, _NO_LOADS) for key in _LOADS_KEYS},
    **{
        f"loads.{key}": (lambda run: run.has_loads or run.table_cases, _NO_LOADS)
        for key in ("situations", "combination")
    },
    **{f"analysis.{key}": (lambda run: run.frame, _NO_FRAME) for key in _FRAME_KEYS},
    "analysis.closed": (
        lambda run: run.frame and run.config.analysis.wind,
        N_("no wind is put on a frame"),
    ),
}


def with_settings(
    members: Sequence[Member], config: Config, frame: Frame | None, has_table: bool
) -> tuple[list[Member], list[UnusedInput]]:
    """The members, told of the settings that were not used or look mistaken; and the former."""
    checked = [member for member in members if member.identity.skip is None]
    unused = list(_unused_settings(_Run(config, checked, frame, has_table)))
    told = noted(members, unused)
    if frame and (said := tuple(_floor_warnings(config))):
        told = [
            replace(
                member, inputs=replace(member.inputs, warnings=(*member.inputs.warnings, *said))
            )
            for member in told
        ]
    return told, unused


def _unused_settings(run: _Run) -> Iterator[UnusedInput]:
    """An entry for each key that is set and had no use, and for each factor that names nothing."""
    for key in _keys_set(run.config, Config(), ""):
        source = _("{key} in the config", key=key)
        if key not in _USES:
            yield unread(source, _ids(run.members))
        elif not _USES[key][0](run):
            message = _("{place} was not used: {why}.", place=source, why=_(_USES[key][1]))
            if key in _FRAME_LOADS:
                yield from _frame_loads(UnusedInput(source, message), _FRAME_LOADS[key], run)
            else:
                yield UnusedInput(source, message, unsafe=False)
    if run.config.loads.combination and (run.has_loads or run.table_cases):
        yield from _unknown_factors(run)
    if run.config.loads.deflection and run.has_loads:
        yield from _idle_limits(run)


def _keys_set(table: Table, default: Table, prefix: str) -> Iterator[str]:
    """The dotted keys whose values are not the default ones."""
    for field in fields(table):
        key = prefix + field.encode_name
        value, usual = getattr(table, field.name), getattr(default, field.name)
        if key in _ALWAYS or value == usual:
            continue
        if isinstance(value, Table) and isinstance(usual, Table):
            yield from _keys_set(value, usual, f"{key}.")
        else:
            yield key


def _frame_loads(
    entry: UnusedInput, stood_for: Callable[[Member, Config], bool], run: _Run
) -> Iterator[UnusedInput]:
    """Loads that only the frame applies endanger a member that has nothing in their place."""
    members: dict[bool, list[Member]] = {True: [], False: []}
    for member in run.members:
        covered = _has_forces(member) or stood_for(member, run.config)
        members[not covered].append(member)
    for unsafe, found in members.items():
        if found or not (unsafe or run.members):
            yield replace(entry, members=_ids(found), unsafe=unsafe)


def _has_forces(member: Member) -> bool:
    """Whether design forces stand for its loads. Those of a beam include a moment."""
    if member.element.ifc_class.startswith("IfcBeam"):
        return not stated_forces(member.inputs).isdisjoint(BENDING)
    return states_main_force(member.inputs)


def _has_floor_loads(member: Member, config: Config) -> bool:
    """Whether its own loads include each kind, dead or live, that the floors are given."""
    actions = {load.action for load in member.inputs.loads} - {"wind", "temperature"}
    permanent = {ACTIONS[action].permanent for action in actions}
    return all(
        (not floor.dead or True in permanent)
        and (not (floor.live or floor.use) or False in permanent)
        for floor in config.analysis.floor
    )


def _has_wind(member: Member, _config: Config) -> bool:
    """Whether it has a wind of its own, or is a floor's beam, which the wind does not bend."""
    inputs = member.inputs
    indoors = member.element.ifc_class.startswith("IfcBeam") and inputs.design.get("Use") == "floor"
    return indoors or any(load.action == "wind" for load in inputs.loads)


_FRAME_LOADS = {"analysis.floor": _has_floor_loads, "analysis.wind": _has_wind}


def _unknown_factors(run: _Run) -> Iterator[UnusedInput]:
    """A factor for no known case is a danger if it may be a slip for a case that has none."""
    loads = [(member, load) for member in run.members for load in member.inputs.loads]
    cases = {Case(load.case, load.action) for _member, load in loads}.union(run.table_cases)
    if run.frame:
        others = {each.case for each in run.frame.balance[1:]} - {case.name for case in cases}
        cases |= {Case(name, find_action(name.removeprefix("floor_")) or "") for name in others}
    for combination in run.config.loads.combination:
        left_out = sorted(case.name for case in cases if factor_key(combination, case) is None)
        for key, message in unknown_factors(combination, (self_weight_case(), *cases)).items():
            slip = meant(key, left_out) if combination.factors[key] else None
            concerned = [member for member, load in loads if load.case == slip]
            ids = _ids(run.members if slip and run.frame else concerned)
            yield UnusedInput(f"[[loads.combination]] {combination.name}", message, ids, bool(slip))


def _idle_limits(run: _Run) -> Iterator[UnusedInput]:
    """A frame finds its members' uses itself; otherwise they are stated, or are the defaults."""
    uses = {"floor", "column", *(("roof", "purlin", "girt", "transfer") if run.frame else ())}
    uses.update(str(member.inputs.design.get("Use")) for member in run.members)
    for use in run.config.loads.deflection.keys() - uses:
        source = _("{key} in the config", key=f"loads.deflection.{use}")
        why = _("no member has that Use")
        message = _("{place} was not used: {why}.", place=source, why=why)
        yield UnusedInput(source, message, unsafe=False)


def _floor_warnings(config: Config) -> Iterator[str]:
    """The likely unit of each floor load that is too large for its own."""
    for place, floor in enumerate(config.analysis.floor, 1):
        for key, stated in (("dead", floor.dead), ("live", floor.live)):
            load = parse_quantity(stated or 0.0, "area_load", config.units.bare("area_load"))
            if load > USUAL_AREA_LOAD:
                said = unlikely(field_named("Area"), load, USUAL_AREA_LOAD, key)
                yield f"[[analysis.floor]] {place}: {said}"


def _ids(members: Sequence[Member]) -> tuple[int, ...]:
    return tuple(member.element.entity_id for member in members)
