"""The loads, the wind and the combinations."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ifccheck.analysis.combinations import self_weight_case
from ifccheck.base.messages import _, number
from ifccheck.config.analysis import Quantity, WindConfig, use_label
from ifccheck.fields.field import Dimension
from ifccheck.fields.quantities import parse_quantity
from ifccheck.model.checked import CheckedModel
from ifccheck.model.inputs import Load
from ifccheck.reports.pdf import blocks
from ifccheck.reports.pdf.chapters.wording import metres, span
from ifccheck.reports.pdf.document import Heading, Node, facts, paragraph, table, titled
from ifccheck.reports.record.book import Book
from ifccheck.reports.record.forces import action_name
from ifccheck.reports.record.notation import capitalised, significant
from ifccheck.reports.record.wind import signed, wind_record
from nbr8800.actions import ACTIONS

_MOST_COMBINATIONS = 60


def loads(checked: CheckedModel) -> Iterator[Node]:
    yield Heading(1, _("Loads and combinations"))
    nodes = [
        *titled(_("Load cases"), _cases(checked)),
        *titled(_("Loads on floors and roofs"), _floors(checked)),
        *titled(_("Loads stated on members"), [_own(checked)]),
        *titled(_("Wind"), _wind(checked)),
        *titled(_("Combinations"), _combinations(checked)),
    ]
    yield from nodes or [paragraph(_("No characteristic load was stated."))]
    if any(member.inputs.demands for member in checked.members):
        yield paragraph(
            _("Design forces that were given are listed in the calculation of their member.")
        )


def _stated(checked: CheckedModel) -> dict[tuple[str, str], list[Load]]:
    """The members' own loads, by case and kind of action."""
    found = defaultdict(list)
    for member in checked.members:
        for load in member.inputs.loads if member.identity.skip is None else ():
            found[load.case, load.action].append(load)
    return dict(sorted(found.items()))


def _cases(checked: CheckedModel) -> Iterator[Node]:
    """By kind of action, with the factors that generated combinations take."""
    cases = [(one.name, one.action) for one in checked.solved.load_cases] if checked.solved else []
    stated = list(_stated(checked))
    if stated and not checked.solved and checked.config.loads.self_weight:
        weight = self_weight_case()
        cases.append((weight.name, weight.action))
    cases += stated
    programs = (member.inputs.program for member in checked.members)
    cases += [(one.name, one.action) for one in next((p.cases for p in programs if p), ())]
    by_action, label = defaultdict(list), checked.names.case
    for name, key in dict.fromkeys(cases):
        by_action[key].append(label(name))
    rows = []
    for key, names in by_action.items():
        action = ACTIONS[key]
        factors = action.gamma("normal", checked.config.edition), *(action.psi or ())
        figures = [number(factor, ".2f") for factor in factors] + ["–"] * (4 - len(factors))
        rows.append((", ".join(names), action_name(key), *figures))
    yield table((_("Cases"), _("Action"), "γ", "ψ0", "ψ1", "ψ2"), rows, "wlrrrr")
    if rows:
        yield paragraph(
            _(
                "γ is the standard's for an unfavourable action in a normal combination. The "
                "combinations show the factors that were applied."
            ),
            "aside",
        )


def _floors(checked: CheckedModel) -> Iterator[Node]:
    config = checked.config

    def value(stated: Quantity, dimension: Dimension) -> float:
        return parse_quantity(stated, dimension, config.units.bare(dimension))

    rows = []
    for floor in config.analysis.floor if checked.results.analysis else ():
        storeys = [floor.storey] if isinstance(floor.storey, str) else floor.storey
        place = ", ".join(storeys) if storeys else _("every floor and roof")
        if floor.elevation is not None:
            place = f"Z = {metres(value(floor.elevation, 'length'))} m"
        dead, live = (
            "" if load is None else significant(value(load, "area_load") * 1e3)
            for load in (floor.dead, floor.live)
        )
        use = use_label(floor.use_key) if floor.use_key else ""
        if floor.has_loads:
            rows.append((place, use, dead, live or _("by its use") * bool(use)))
    kinds = (f"{label} (kN/m²)" for label in (_("Dead load"), _("Live load")))
    yield table((_("Place"), _("Use of the floor"), *kinds), rows, "wlrr")
    if rows:
        yield paragraph(
            _("The next chapter says how they were laid on the frame, and gives their sums."),
            "aside",
        )


def _own(checked: CheckedModel) -> Node:
    def extent(values: Sequence[float], factor: float) -> str:
        found = [value * factor for value in values if value]
        return span(map(significant, (min(found), max(found)))) if found else ""

    label = checked.names.case
    rows = [
        (
            label(case),
            action_name(action),
            extent([one.line for one in stated], 1.0),
            extent([one.area for one in stated], 1e3),
            extent([force for one in stated for force, _place in one.points], 1e-3),
            extent([one.axial for one in stated], 1e-3),
            str(len(stated)),
        )
        for (case, action), stated in _stated(checked).items()
    ]
    kinds = _("Line (kN/m)"), _("Area (kN/m²)"), _("Point (kN)"), _("Axial (kN)")
    return table((_("Case"), _("Action"), *kinds, _("Members")), rows, "wlrrrrr")


def _wind(checked: CheckedModel) -> Iterator[Node]:
    frame, stated = checked.results.analysis, checked.config.analysis.wind
    if frame and frame.wind:
        book = Book()
        yield from blocks.nodes(book.read(list(wind_record(book, frame.wind, {}))))
    elif frame and stated:
        yield from _typed_wind(stated)


def _typed_wind(wind: WindConfig) -> Iterator[Node]:
    speed = parse_quantity(wind.V0, "speed", "m/s")
    yield facts([(_("Basic wind speed, V0"), f"{number(speed)} m/s")])
    yield paragraph(_("The coefficients were stated by the user. Positive ones press inwards."))
    rows = [
        (
            "; ".join(str(one) if isinstance(one, str) else f"{number(one)}°" for one in angles),
            signed(case.windward),
            signed(case.leeward),
            "" if case.sides is None else signed(case.sides),
            "; ".join(map(signed, dict.fromkeys(case.roofs))),
            "; ".join(map(signed, wind.internals(case))),
        )
        for case in wind.case
        if (angles := case.directions)
    ]
    walls = _("Windward wall"), _("Leeward wall"), _("Side walls")
    yield table((_("Blows towards"), *walls, capitalised(_("roof")), "Cpi"), rows, "wrrrrr")


def _combinations(checked: CheckedModel) -> Iterator[Node]:
    """The frame's; or else those that govern, since each member has a set of its own."""
    members = checked.results.members
    governing = Counter(pair for one in members for pair in one.combinations.items())
    if solved := checked.solved:
        names = [case.name for case in solved.load_cases]
        rows = [(one.name, _spelled(one.factors, names)) for one in solved.combinations]
        total = len(rows)
        if total > _MOST_COMBINATIONS:
            wanted = {name.partition("/")[0] for name, _factors in governing}
            rows = [row for row in rows if row[0] in wanted]
        remark = _(
            "After a stroke, a combination's name tells its variant, such as the direction of the "
            "notional loads or a pattern of live load. Each calculation spells out its own."
        )
        if len(rows) < total:
            remark += " " + _("Of {count} combinations, those that govern.", count=total)
    else:
        commonest = sorted(governing, key=lambda pair: (-governing[pair], pair))
        rows = sorted(commonest[:_MOST_COMBINATIONS], key=lambda pair: (len(pair[0]), pair))
        remark = _(
            "These govern some check. Combinations are numbered for each member, from its own "
            "cases, so a name may have several meanings."
        )
        if more := len(governing) - len(rows):
            remark += " " + _("The JSON lists {count} more.", count=more)
    if rows:
        shown, made = checked.names, dict(rows)
        rows = [(shown.combination(name, made), shown.spelled(terms)) for name, terms in rows]
        yield table((_("Combination"), _("Factors and cases")), rows, "lw")
        yield paragraph(remark, "aside")


def _spelled(factors: Sequence[float], names: Sequence[str]) -> str:
    pairs = zip(factors, names, strict=True)
    return " + ".join(f"{number(factor, '.3g')}·{name}" for factor, name in pairs if factor)
