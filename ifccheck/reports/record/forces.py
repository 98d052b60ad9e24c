"""A member's loads, combinations, design forces and force diagrams."""

from collections.abc import Collection, Sequence
from functools import cache
from itertools import compress
from operator import attrgetter

from ifccheck.base.messages import _, language
from ifccheck.fields.sets import FORCE_FIELDS
from ifccheck.model.checked import Workings
from ifccheck.model.inputs import Load, stated_forces
from ifccheck.model.labels import Names, given_combinations
from ifccheck.model.loading import Diagram
from ifccheck.reports.record.book import Book, Cell, Document, Number, Part, Row, Text
from ifccheck.reports.record.calculation import Label
from ifccheck.reports.record.notation import CUSTOMARY, amount, symbol
from nbr8800 import Check, Demand
from nbr8800.actions import ACTIONS

# Past these, only what governs a check is listed.
_MOST_DEMANDS = 30
_MOST_COMBINATIONS = 30
_MOST_DIAGRAMS = 3
_NEGLIGIBLE = 5e-4  # kN and kN·m: the rounding noise of a solver

_forces = attrgetter(*(field.name for field in FORCE_FIELDS))
_FORCE_UNITS = [CUSTOMARY["N" if field.kind == "force" else "N·mm"] for field in FORCE_FIELDS]
# Each diagram's unit, and the design forces that its positive and its negative values are.
_DIAGRAMS = {
    "N": ("N", "NtSd", "NcSd"),
    "Vy": ("N", "VySd", "VySd"),
    "Mx": ("N·mm", "MxSd", "MxSd"),
    "Vx": ("N", "VxSd", "VxSd"),
    "My": ("N·mm", "MySd", "MySd"),
}


def action_name(action: str) -> str:
    """A key of `ACTIONS`, in the language in force."""
    return ACTIONS[action].names[0] if language() == "pt" else action.replace("_", " ")


def _governing(workings: Workings) -> Collection[str]:
    """The combinations that govern a check, the worst check's first."""
    worst = workings.governing

    def rank(check: Check) -> tuple[bool, bool, float]:
        return check.id != worst, check.kind != "strength", -check.utilization

    return {check.combination: None for check in sorted(workings.checks, key=rank)}


def _replaced(workings: Workings) -> Collection[str]:
    """The forces that were given, if the computed ones gave way to them, as a frame's do."""
    inputs = workings.member.inputs
    if inputs.demands and set(workings.demands).isdisjoint(workings.loading.demands):
        return stated_forces(inputs)
    return ()


class Forces:
    """Writes what acts on a member."""

    def __init__(self, book: Book, names: Names) -> None:
        self._book, self._names = book, names
        self._spelled = cache(names.spelled)
        self._loads = cache(self._load)
        self._load_forms = cache(self._load_form)
        self._tables = cache(self._demand_table)
        self._listed = cache(self._combination_rows)
        self._diagram_forms = cache(self._diagram_form)
        self._diagram_title = book.form("part", [[[f"{_('Combination')} ", Text(0)], [], [], []]])
        self._headings = {
            "loads": [
                book.say("heading", _("Characteristic loads")),
                book.say("columns", _("Case"), _("Action"), _("Load"), _("Source")),
            ],
            "combinations": [book.say("heading", _("Combinations"))],
            "diagrams": [book.say("heading", _("Diagrams"))],
        }
        self._omitted = cache(
            lambda count: book.say(
                "text", _("Of {count} combinations, those that govern.", count=count), tone="aside"
            )
        )
        self._undrawn = cache(self._undrawn_block)
        self._diagram_key = book.say(
            "text",
            _(
                "From start to end. Tension is positive; moments are drawn on the side in tension. "
                "Each unbraced length is checked on its own, so the greatest moment may not govern."
            ),
            tone="aside",
        )

    def actions(self, workings: Workings, label: Label) -> Document:
        """Loads, combinations and design forces."""
        inputs, loading = workings.member.inputs, workings.loading
        blocks: Document = []
        if inputs.loads:
            blocks += self._headings["loads"]
            blocks += map(self._loads, inputs.loads)
        if loading.combinations and (loading.demands or loading.checks):
            blocks += self._headings["combinations"]
            blocks += self._combinations(workings, label)
        if inputs.demands:
            blocks += self._demands(workings, label)
        return blocks

    def diagrams(self, workings: Workings, label: Label) -> Document:
        """Those of the governing combinations, in their order; with no check, the first one.

        A force that was given in place of the computed one is not drawn.
        """
        diagrams, given = workings.loading.diagrams, given_combinations(workings.member)
        by_name = {one.combination: one for one in diagrams if one.combination not in given}
        governing = _governing(workings)
        chosen = [by_name[name] for name in governing if name in by_name]
        replaced = _replaced(workings)
        blocks: Document = []
        for diagram in chosen[:_MOST_DIAGRAMS] if workings.checks else diagrams[:1]:
            if drawn := self._diagram_blocks(diagram, replaced):
                blocks += self._diagram_title, self._book.texts[label(diagram.combination)]
                blocks += drawn
        if not blocks:
            return []
        worst = next(iter(governing), None)
        if replaced or worst in given:
            blocks.append(self._undrawn(None))
        elif worst not in by_name and any(one.combination == worst for one in workings.demands):
            blocks.append(self._undrawn(label(worst or "")))
        return [*self._headings["diagrams"], *blocks, self._diagram_key]

    def _undrawn_block(self, combination: str | None) -> int:
        if combination is None:
            said = _("The design forces that were given are not in these diagrams.")
        else:
            said = _("{name} governs the member, and its diagrams are not drawn.", name=combination)
        return self._book.say("note", said, tone="warning")

    def _combinations(self, workings: Workings, label: Label) -> list[int]:
        expressions = workings.loading.combinations
        if len(expressions) <= _MOST_COMBINATIONS:
            return [self._listed((*map(label, expressions),), (*expressions.values(),))]
        names = [name for name in _governing(workings) if name in expressions]
        rows = self._listed((*map(label, names),), (*map(expressions.__getitem__, names),))
        return [rows, self._omitted(len(expressions))]

    def _combination_rows(self, labels: tuple[str, ...], expressions: tuple[str, ...]) -> int:
        rows = zip(labels, map(self._spelled, expressions), strict=True)
        return self._book.passage([self._book.say("fact", *row) for row in rows])

    def _demands(self, workings: Workings, label: Label) -> Document:
        inputs, texts = workings.member.inputs, self._book.texts
        listed: Sequence[Demand] = inputs.demands
        if many := len(listed) > _MOST_DEMANDS:
            governing = {check.combination for check in workings.checks}
            listed = [demand for demand in listed if demand.combination in governing] or listed
            listed = listed[:_MOST_DEMANDS]
        rows = [*map(_forces, listed)]
        used = (*map(any, zip(*rows, strict=True)),) if rows[1:] else (*map(bool, rows[0]),)
        head, form = self._tables(used)
        blocks: Document = [head]
        for demand, row in zip(listed, rows, strict=True):
            name = demand.combination
            blocks.append(form)
            blocks += compress(row, used)
            blocks += texts[label(name) or "–"], texts[inputs.demand_sources.get(name, "")]
        if many:
            blocks.append(self._omitted(len(inputs.demands)))
        return blocks

    def _demand_table(self, used: tuple[bool, ...]) -> tuple[int, int]:
        """The head of a table of the forces that are `used`, and the form of its rows."""
        book = self._book
        forces = [*compress(zip(FORCE_FIELDS, _FORCE_UNITS, strict=True), used)]
        names: list[Cell] = [[symbol(field.name), f" ({unit})"] for field, (unit, _by) in forces]
        figures = [[Number(at, factor)] for at, (_field, (_unit, factor)) in enumerate(forces)]
        columns = book.form("columns", [[[_("Combination")], *names, [_("Source")]]])
        head = book.passage([book.say("heading", _("Design forces")), columns])
        return head, book.form("row", [[[Text(0)], *figures, [Text(1)]]])

    def _load(self, load: Load) -> int:
        placed = tuple(place is not None for _force, place in load.points)
        form = self._load_forms(
            load.action, bool(load.line), bool(load.area), bool(load.axial), placed
        )
        points = [value or 0.0 for point in load.points for value in point]
        numbers = load.line, load.area, load.axial, *points
        return self._book.add(form, numbers, (self._names.case(load.case), load.source))

    def _load_form(
        self, action: str, line: bool, area: bool, axial: bool, placed: tuple[bool, ...]
    ) -> int:
        terms = [amount(0, "N/mm", CUSTOMARY)] * line + [amount(1, "N/mm²", CUSTOMARY)] * area
        terms += [[*amount(2, "N", CUSTOMARY), f" ({_('axial')})"]] * axial
        for point, is_placed in enumerate(placed):
            at = 3 + 2 * point
            place: list[Part] = ["z = ", Number(at + 1, 1e-3), "\u00a0m"]
            terms.append(
                [*amount(at, "N", CUSTOMARY), " (", *(place if is_placed else [_("mid-span")]), ")"]
            )
        load = [part for term in terms for part in ("; ", *term)][1:] or ["0"]
        row: Row = [[Text(0)], [action_name(action)], load, [Text(1)]]
        return self._book.form("row", [row], numbers=3 + 2 * len(placed))

    def _diagram_form(self, name: str, stations: int) -> int:
        unit = CUSTOMARY[_DIAGRAMS[name][0]][0]
        row: Row = [[symbol(name), f" ({unit})"], [Number(0), " … ", Number(1)]]
        tone = "moment" if name[0] == "M" else "force"
        return self._book.form("diagram", [row], tone, numbers=2 + 2 * stations)

    def _diagram_blocks(self, diagram: Diagram, replaced: Collection[str]) -> Document:
        blocks: Document = []
        stations = diagram.z.tolist()
        for name, (unit, positive, negative) in _DIAGRAMS.items():
            forces = getattr(diagram, name).tolist()
            if not any(forces):
                continue
            factor = CUSTOMARY[unit][1]
            values = [force * factor for force in forces]
            least, most = min(values), max(values)
            above, below = most > _NEGLIGIBLE, -least > _NEGLIGIBLE
            gave_way = (above and positive in replaced) or (below and negative in replaced)
            if (above or below) and not gave_way:
                blocks += (
                    self._diagram_forms(name, len(stations)),
                    least if abs(least) > _NEGLIGIBLE else 0.0,
                    most if abs(most) > _NEGLIGIBLE else 0.0,
                )
                blocks += stations
                blocks += values
        return blocks
