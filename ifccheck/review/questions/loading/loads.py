"""Where the forces come from, and what the floors, roofs and walls carry."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice

from ifccheck.base.messages import _
from ifccheck.config.analysis import FloorLoad, use_label
from ifccheck.config.answers import Tables
from ifccheck.fields.quantities import parse_quantity
from ifccheck.model.questions import Blank
from ifccheck.review.questions.drafts import (
    Odds,
    Option,
    Run,
    Topic,
    Wait,
    findings_of,
    for_all,
    forces_table,
    skipping,
)
from ifccheck.review.questions.layout import STEEP, Layout
from nbr8800.live_loads import BY_SLOPE, FLOOR_USES

_ANALYSE = {"analyse": True}
_TYPED = {"dead": "{dead}", "live": "{live}"}
_BY_USE = {"dead": "{dead}", "use": "{use}"}
_STEP = 500.0  # mm: widths are rounded up to this, so that few groups give them
_LEVEL = 0.05  # the sine of a slope that only drains
_SHORTEST_BEAM = 1000.0  # mm: a shorter piece is a bracket or a cleat


def no_forces_topics(run: Run, waits: Sequence[Wait]) -> Iterator[Topic]:
    """Members that have neither forces nor loads, where the frame is not analysed."""
    analysis, keys = run.config.analysis, [wait.key for wait in waits]
    options = []
    if not run.config.analyse:
        loaded = sum(bool(member.inputs.loads) for member in run.members)
        if analysis.floor or analysis.wind or loaded:
            evidence = _("The config has loads that only the analysis applies.")
            if not (analysis.floor or analysis.wind):
                evidence = _(
                    "Other members have loads to hand on (members: {count}).", count=loaded
                )
            label = _("Analyse the frame, under the loads already given")
            options.append(Option(label, Odds.SHOWN, {}, {"analysis": _ANALYSE}, (), evidence))
        if not analysis.floor:
            label = _("Analyse the frame, under a load on every floor and roof")
            tables = {"analysis": {**_ANALYSE, "floor": [_TYPED]}}
            options.append(Option(label, Odds.TYPED, {}, tables, _floor_blanks()))
            label = _("Analyse the frame, under the live load of a use (NBR 6120)")
            tables = {"analysis": {**_ANALYSE, "floor": [_BY_USE]}}
            options.append(Option(label, Odds.TYPED, {}, tables, _use_blanks()))
    options += forces_table(run)
    if not (run.config.analyse or analysis.floor or analysis.wind):
        tables = {"analysis": {**_ANALYSE, "self_weight_only": True}}
        label = _("Analyse the frame, under its own weight alone")
        options.append(Option(label, Odds.UNLIKELY, tables=tables))
    text = _("These members have no forces. Where should they come from?")
    yield Topic("forces", text, waits, [*options, skipping(keys)])


def unloaded_topics(run: Run, layout: Layout, waits: Sequence[Wait]) -> Iterator[Topic]:
    """Structures that no load reaches."""
    keys = [key for key in layout.placed([wait.key for wait in waits]) if _is_open(layout, key)]
    options = []
    if not run.config.analysis.floor:
        tables = {"analysis": {"floor": [_TYPED]}}
        label = _("A load on every floor and roof")
        options.append(Option(label, Odds.TYPED, {}, tables, _floor_blanks()))
        tables = {"analysis": {"floor": [_BY_USE]}}
        options.append(Option(_use_answer(), Odds.TYPED, {}, tables, _use_blanks()))
    elif keys:
        options += _strips(layout, keys)
    if keys:
        beams = any(_is_beam(layout, key) for key in keys)
        likely = run.config.analysis.floor and not beams
        evidence = _("None of them is a beam that a floor could lie on.") if likely else ""
        label, bare = _("Nothing but their own weight"), for_all(keys, FloorWidth=0)
        odds = Odds.POSSIBLE if likely else Odds.UNLIKELY
        options.append(Option(label, odds, bare, evidence=evidence))
    options += [*forces_table(run), skipping([wait.key for wait in waits])]
    yield Topic("loads", _("What do these members carry?"), waits, options)


def floor_topics(run: Run, layout: Layout, waits: Sequence[Wait]) -> Iterator[Topic]:
    """Floors and ceilings with no load, in a structure that has some."""
    levels = _levels(waits)

    def at_each(values: Tables) -> Tables:
        return {"analysis": {"floor": [{"elevation": f"{z:g} m", **values} for z in levels]}}

    options = []
    given = [one for one in run.config.analysis.floor if one.dead or one.live or one.use]
    floors = [one for one in given if not (one.use and one.action == "roof_live")]
    if floors and not {f"{z:g} m" for z in levels} <= {one.elevation for one in given}:
        values = _heaviest(run, floors)
        label = _("The same as the heaviest floor that has a load")
        evidence = _("They have joists or a slab, as a floor does.")
        options.append(Option(label, Odds.USUAL, tables=at_each(values), evidence=evidence))
    if any(one.storey is None and one.elevation is None for one in given):
        # A load on every floor passes over beams that enclose no bay.
        keys = layout.placed({key for finding in findings_of(waits) for key in finding.members})
        options += islice(_strips(layout, [key for key in keys if _is_open(layout, key)]), 1)
    options += [
        Option(_("A load of their own"), Odds.TYPED, {}, at_each(_TYPED), _floor_blanks()),
        Option(_use_answer(), Odds.TYPED, {}, at_each(_BY_USE), _use_blanks()),
        Option(_("Nothing but their own weight"), Odds.UNLIKELY, tables=at_each({"dead": 0})),
    ]
    text = _("What do the floors at Z = {levels} carry?", levels=_listed(levels))
    yield Topic("floor-loads", text, waits, options)


def stray_topics(run: Run, layout: Layout, waits: Sequence[Wait]) -> Iterator[Topic]:
    """Parts of a floor that are far from any beam."""
    beams = {span.member for span in run.frame.spans if span.role in ("beam", "chord")}
    keys = [w.key for w in waits if w.key in beams and "StrayLoad" not in w.member.inputs.design]
    options = [
        Option(label, odds, for_all(keys, StrayLoad=value), evidence=evidence)
        for label, odds, value, evidence in (
            (_("The nearest beams"), Odds.USUAL, "nearest", _("It is on the safe side for them.")),
            (_("Walls or concrete that are not in the model"), Odds.UNSEEN, "elsewhere", ""),
        )
        if keys
    ]
    options += [*forces_table(run), skipping([wait.key for wait in waits])]
    text = _("Part of the floor is far from any beam. What carries it?")
    yield Topic("stray-load", text, waits, options)


def square_topics(run: Run, waits: Sequence[Wait]) -> Iterator[Topic]:
    """One-way floors of square bays."""
    levels, heading = _levels(waits), heading_of(run)
    options = [
        Option(
            _("At {angle:g}° from X", angle=angle),
            Odds.USUAL,
            tables={
                "analysis": {
                    "floor": [{"elevation": f"{z:g} m", "direction": angle} for z in levels]
                }
            },
        )
        for angle in (heading, heading + 90)
    ]
    text = _("Which way do the floors at Z = {levels} span?", levels=_listed(levels))
    yield Topic("span-direction", text, waits, options)


def _floor_blanks() -> tuple[Blank, ...]:
    return (
        Blank("dead", _("Dead load, the slab's weight included"), "quantity", "kN/m²", "3"),
        Blank("live", _("Live load"), "quantity", "kN/m²", "2"),
    )


def _use_answer() -> str:
    return _("A dead load, and the live load of a use (NBR 6120)")


def _use_blanks() -> tuple[Blank, ...]:
    uses = tuple(use_label(key) for key, use in FLOOR_USES.items() if use.least or key in BY_SLOPE)
    return _floor_blanks()[0], Blank("use", _("Use of the floor"), "text", None, uses[0], uses)


def _is_open(layout: Layout, key: int) -> bool:
    return "FloorWidth" not in layout.members[key].inputs.design


def _is_beam(layout: Layout, key: int) -> bool:
    """Whether a floor or a roof could lie on a member."""
    lying = layout.slope(key) < STEEP and layout.length(key) >= _SHORTEST_BEAM
    # The frame takes a level angle for a brace, which the model may say that it is not.
    called = (
        layout.members[key].element.ifc_class.startswith("IfcBeam") and layout.slope(key) < _LEVEL
    )
    return lying and not layout.is_thin(key) and (called or layout.role(key) in ("beam", "chord"))


def _strips(layout: Layout, keys: Sequence[int]) -> Iterator[Option]:
    """The floor's load on beams that enclose no bay. A lone one is taken as a square bay's side."""
    beams = [key for key in keys if _is_beam(layout, key)]
    if not beams:
        return
    spacings = {key: layout.spacing(key) for key in beams}
    widths = {
        key: math.ceil((spacing or layout.length(key) / 2) / _STEP - 0.01) * _STEP / 1000
        for key, spacing in spacings.items()
    }
    rest = for_all(keys, FloorWidth=0)
    label = _(
        "The floor's load, on a strip {widths} wide along each beam",
        widths=_("{least:g} to {most:g} m", least=min(widths.values()), most=max(widths.values()))
        if len(set(widths.values())) > 1
        else _listed(list(widths.values())[:1]),
    )
    if others := len(keys) - len(beams):
        label = _(
            "{loads}, and none on the posts, bars and short pieces ({count})",
            loads=label,
            count=others,
        )
    evidence = _(
        "The width is the spacing where a beam has a neighbour ({count} of {total}), and "
        "otherwise a guess: half its length.",
        count=sum(map(bool, spacings.values())),
        total=len(beams),
    )
    design = rest | {key: {"FloorWidth": f"{width:g} m"} for key, width in widths.items()}
    yield Option(label, Odds.USUAL, design, evidence=evidence)
    blank = Blank("width", _("Width of floor on each beam"), "quantity", "m", "2.5")
    typed = rest | for_all(beams, FloorWidth="{width}")
    yield Option(
        _("The floor's load, on a strip of another width"), Odds.TYPED, typed, {}, (blank,)
    )


def _heaviest(run: Run, floors: Sequence[FloorLoad]) -> Tables:
    """The greatest dead and live loads of any floor. The rows that name one floor add up."""
    unit, values = run.config.units.bare("area_load"), {}

    def load(row: FloorLoad, key: str) -> float:
        if key == "live" and row.live is None and row.use_key:
            return FLOOR_USES[row.use_key].live or 0.0
        return parse_quantity(getattr(row, key) or 0.0, "area_load", unit)

    for key in ("dead", "live"):
        totals: dict[object, float] = defaultdict(float)
        for row in floors:
            totals[row.storey, row.elevation] += load(row, key) * 1e3
        if most := max(totals.values()):
            values[key] = f"{most:.6g} kN/m²"
    live = max(floors, key=lambda row: load(row, "live"))
    return values | {"occupancy": live.action} | ({"use": live.use} if live.use else {})


def _levels(waits: Sequence[Wait]) -> list[float]:
    """The heights (m) of the findings. Loads add up, so those that name one floor count once."""
    levels: list[float] = []
    for z in sorted(one.position[2] for one in findings_of(waits) if one.position):
        if not levels or z / 1000 - levels[-1] > _STEP / 1000:
            levels.append(round(z / 1000, 2))
    return levels


def _listed(lengths: Sequence[float]) -> str:
    return "; ".join(_("{length:g} m", length=length) for length in lengths)


def heading_of(run: Run) -> float:
    """The direction of the longest beam, in degrees from X, from 0 up to 90."""
    plans = (
        (span.end[0] - span.start[0], span.end[1] - span.start[1])
        for span in run.frame.spans
        if span.role in ("beam", "chord")
    )
    x, y = max(plans, key=lambda plan: (round(math.hypot(*plan)), plan), default=(1.0, 0.0))
    return float(round(math.degrees(math.atan2(y, x))) % 90)
