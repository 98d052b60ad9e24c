"""What a program's results come to once every row is read: which are design forces, which are
combined, and which still wait for an action."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.inputs import NO_ACTION, ForcesConfig, action_word
from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.fields.spelling import plain, some
from ifccheck.loads.parts import Listed
from ifccheck.loads.tables.cases.combining import Plan, combine, plan_for
from ifccheck.loads.tables.listing import Listing
from ifccheck.loads.tables.programs.actions import likely_action
from ifccheck.loads.tables.programs.program import Declared, Result, hints_for
from ifccheck.loads.tables.programs.staad import STAAD, load_cases
from ifccheck.loads.tables.reader import Contents
from ifccheck.loads.tables.unused.entries import Unread
from ifccheck.loads.tables.unused.settings import idle_entry
from ifccheck.model.inputs import Inputs
from ifccheck.model.programs import OpenCase, ProgramResults
from ifccheck.model.reason import Reason
from ifccheck.model.stations import Place, Station, uncertain

_AXIAL = (FORCE_SLOTS["NcSd"], FORCE_SLOTS["NtSd"])


def settle(file: str, contents: Contents, declared: Declared, config: Config) -> ProgramResults:
    """Complete the listings, and add to what is unread."""
    settings, listings = config.forces, list(contents.listings.values())
    if not (settings.combinations or settings.actions):
        _leave_out_cases([it for it in listings if it.program is STAAD], contents.results)
    exported = {name: it for name, it in contents.results.items() if it.needs_action and name}
    cases = exported | _not_exported(contents.results, declared) if exported else {}
    for listing in (it for it in listings if it.program and it.results):
        _qualify(listing, contents.results, settings)
    waiting = [it for it in listings if it.load_cases and not it.factored]
    actions = {name: settings.action_of(name, it.title) for name, it in cases.items()}
    plan = _combined(waiting, cases, exported, actions, config) if waiting else None
    for listing in listings:
        listing.load_cases = {}
        if listing.start not in (None, Place(share=0.0)):
            _without_sign(listing)
    contents.unread += _idle_actions(file, cases, waiting, settings)
    unknown = (it for name, it in cases.items() if actions[name] is None)
    return ProgramResults(
        frozenset(name for it in listings if it.program for name in it.results),
        frozenset(plan.names if plan else ()),
        plan.cases if plan else (),
        tuple(_open(case, case.name in exported) for case in unknown),
        plan.doubts if plan else {},
        settings.B2,
    )


def with_results(listed: Listed, results: ProgramResults) -> Listed:
    """A member's part of the table, told of the program's results if it has or awaits any."""
    forces = listed.forces
    given = forces.demand_sources
    has = not (results.names.isdisjoint(given) and results.combined.isdisjoint(given))
    waits = results.open and any(reason.code == "no_loads" for reason in forces.reasons)
    if not (has or waits):
        return listed
    own = results if waits or not results.open else replace(results, open=())
    return replace(listed, forces=replace(_bounded_by(forces, results.doubts), program=own))


def _bounded_by(forces: Inputs, doubts: Collection[str]) -> Inputs:
    """The forces, with those of the doubtful sums among their bounds."""
    if not doubts:
        return forces
    return replace(
        forces,
        demands=tuple(it for it in forces.demands if it.combination not in doubts),
        bounds=(*forces.bounds, *(it for it in forces.demands if it.combination in doubts)),
        demand_sources={k: it for k, it in forces.demand_sources.items() if k not in doubts},
    )


def _leave_out_cases(listings: Sequence[Listing], results: dict[str, Result]) -> None:
    """Only the whole of a STAAD table can suggest which of its results are load cases."""
    taken = dict.fromkeys(name for listing in listings for name in listing.results)
    for case in load_cases([results[name] for name in taken]):
        results[case.name] = replace(case, kind="unknown")
        for listing in (each for each in listings if case.name in each.results):
            listing.left_out[case.name] = False
            listing.doubtful[case.name] = listing.results.pop(case.name)


def _not_exported(results: Mapping[str, Result], declared: Declared) -> dict[str, Result]:
    """The load cases that the program's model has, and its table of forces lacks."""
    listed = set(map(plain, results))
    return {
        name: Result(name, "case", False, declared.titles.get(name, ""), hints_for(name, declared))
        for name in declared.cases
        if plain(name) not in listed
    }


def _qualify(listing: Listing, results: Mapping[str, Result], settings: ForcesConfig) -> None:
    """Say what is taken for granted of the program's own combinations."""
    said = _(
        "the {program} results are taken to include second-order effects",
        program=listing.program and listing.program.name,
    )
    listing.assumptions[said] = None
    unsure = [name for name in listing.results if name in results and not results[name].is_certain]
    # With no certain one, the listing says so itself; but not once it has ours.
    if unsure and not settings.combinations and (listing.factored or listing.load_cases):
        listing.warn(uncertain(unsure))


def _combined(
    listings: Sequence[Listing],
    cases: Mapping[str, Result],
    exported: Mapping[str, Result],
    actions: Mapping[str, str | None],
    config: Config,
) -> Plan | None:
    acting = {name: action for name, action in actions.items() if action and action != NO_ACTION}
    if reasons := list(_obstacles(cases, exported, actions)):
        for listing in listings:
            listing.reasons += reasons
    if reasons or not acting:
        return None
    steps = (next(iter(its.values())) for it in listings for its in [*it.load_cases.values()][:1])
    hints = {name: cases[name].hints for name in acting}
    plan = plan_for(acting, hints, config, sum(len(results.rows) for results in steps))
    said = _(
        "the table's load cases are combined with these actions, by [forces.actions] in the "
        "config: {actions}",
        actions="; ".join(
            f"{_shown(cases[name])} = {action_word(action or '')}"
            for name, action in actions.items()
        ),
    )
    for listing in listings:
        listing.assumptions[said] = None
        if combine(listing, plan):
            listing.factored = True
            for name in actions:
                listing.doubtful.pop(name, None)
            for name in acting:
                listing.left_out.pop(name, None)
        elif not listing.results:
            listing.left_out.clear()  # it has a reason that says more
    return plan


def _obstacles(
    cases: Mapping[str, Result], exported: Mapping[str, Result], actions: Mapping[str, str | None]
) -> Iterator[Reason]:
    acting = [name for name, action in actions.items() if action and action != NO_ACTION]
    if names := [_shown(cases[name]) for name, action in actions.items() if action is None]:
        message = _(
            "the load cases {names} have no action, so none is combined: give each one under "
            '[forces.actions] in the config, or "none" to leave it out',
            names=some(names),
        )
        yield Reason("no_loads", message)
    if names := [name for name in acting if name not in exported]:
        message = _(
            "the program's model has the load cases {names}, but the table has no forces for "
            'them: export those, or give them the action "none"',
            names=some(names),
        )
        yield Reason("analysis", message)
    if names := [name for name in acting if cases[name].kind == "nonlinear"]:
        message = _(
            "{names} are nonlinear cases, whose forces do not add up: if they are factored, list "
            'them as combinations under [forces] in the config; else give them the action "none"',
            names=some(names),
        )
        yield Reason("analysis", message)


def _shown(case: Result) -> str:
    return case.name if case.title in case.name else f"{case.name} ({case.title})"


def _open(case: Result, exported: bool) -> OpenCase:
    likely = likely_action(case.hints) if exported and case.kind != "nonlinear" else None
    return OpenCase(case.name, _shown(case), *likely or ())


def _without_sign(listing: Listing) -> None:
    """Where only one end of a bar is listed, nothing says which: its axial force may be either."""
    rows = [row for it in listing.results.values() for row in it.rows if isinstance(row, Station)]
    if any(row.place != listing.start for row in rows) or not any(map(_axial, rows)):
        return
    for results in listing.results.values():
        for row in [row for row in results.rows if isinstance(row, Station)]:
            compression, tension, *others = row.forces
            results.rows.append(replace(row, forces=(tension, compression, *others)))
    said = _("only one end of the bar is listed, so its axial force is taken in both senses")
    listing.assumptions[said] = None


def _axial(row: Station) -> bool:
    return any(row.forces[slot] for slot in _AXIAL)


def _idle_actions(
    file: str, cases: Mapping[str, Result], combined: Sequence[Listing], settings: ForcesConfig
) -> Iterator[Unread]:
    """An action for a case that the table lacks is a load that the combinations lack."""
    used = {settings.action_key(name, case.title) for name, case in cases.items()}
    if idle := [key for key in settings.actions if key not in used]:
        entry = idle_entry(file, "actions", idle)
        if any(settings.action_of(key) != NO_ACTION for key in idle):
            entry.unsafe, entry.listings = True, set(combined)
        yield entry
    elif settings.actions and not combined:
        message = _(
            "[forces] actions in the config was not used: {file} has ultimate combinations of its "
            "own",
            file=file,
        )
        yield Unread("actions", "[forces] actions", message, unsafe=False)
