"""A member's loads, combinations, design forces and force diagrams."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from operator import attrgetter

from ifccheck.base.messages import _, language
from ifccheck.fields.sets import FORCE_FIELDS
from ifccheck.model.checked import Workings
from ifccheck.model.inputs import Load, stated_forces
from ifccheck.model.labels import Names, given_combinations
from ifccheck.model.loading import Diagram
from ifccheck.reports.record.book import Book, Number, Part, Row, Text
from ifccheck.reports.record.calculation import Label
from ifccheck.reports.record.notation import CUSTOMARY, amount, symbol
from nbr8800 import Demand
from nbr8800.actions import ACTIONS

# Past these, only what governs a check is listed.
_MOST_DEMANDS = 30
_MOST_COMBINATIONS = 30
_MOST_DIAGRAMS = 3
_NEGLIGIBLE = 5e-4  # kN and kN·m: the rounding noise of a solver

_forces = attrgetter(*(field.name for field in FORCE_FIELDS))
_FORCE_UNITS = [CUSTOMARY["N" if field.kind == "force" else "N·mm"] for field in FORCE_FIELDS]
_DIAGRAMS = {"N": "N", "Vy": "N", "Mx": "N·mm", "Vx": "N", "My": "N·mm"}


def action_name(action: str) -> str:
    """A key of `ACTIONS`, in the language in force."""
    return ACTIONS[action].names[0] if language() == "pt" else action.replace("_", " ")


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
        self._columns = cache(self._demand_columns)
        self._rows = cache(self._demand_form)
        self._diagram_forms = {name: self._diagram_form(name) for name in _DIAGRAMS}
        self._diagram_title = book.form("part", [[[f"{_('Combination')} ", Text(0)], [], [], []]])
        self._headings = {
            "loads": [
                book.say("heading", _("Characteristic loads")),
                book.say("columns", _("Case"), _("Action"), _("Load"), _("Source")),
            ],
            "combinations": [book.say("heading", _("Combinations"))],
            "forces": [book.say("heading", _("Design forces"))],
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

    def actions(self, workings: Workings, governing: Collection[str], label: Label) -> list[int]:
        """Loads, combinations and design forces. `governing` names the combinations that govern."""
        inputs = workings.member.inputs
        blocks: list[int] = []
        if inputs.loads:
            blocks += self._headings["loads"]
            blocks += map(self._loads, inputs.loads)
        combinations = workings.loading.combinations
        if combinations and (workings.loading.demands or workings.loading.checks):
            blocks += self._headings["combinations"]
            blocks += self._combinations(combinations, governing, label)
        if inputs.demands:
            blocks += self._headings["forces"]
            blocks += self._demands(inputs.demands, inputs.demand_sources, governing, label)
        return blocks

    def diagrams(self, workings: Workings, governing: Collection[str], label: Label) -> list[int]:
        """Those of the `governing` combinations, in their order; with no check, the first one.

        A force that was given in place of the computed one is not drawn.
        """
        diagrams, given = workings.loading.diagrams, given_combinations(workings.member)
        by_name = {one.combination: one for one in diagrams if one.combination not in given}
        chosen = [by_name[name] for name in governing if name in by_name]
        replaced = _replaced(workings)
        blocks: list[int] = []
        for diagram in chosen[:_MOST_DIAGRAMS] if workings.checks else diagrams[:1]:
            if drawn := self._diagram_blocks(diagram, replaced):
                blocks += (
                    self._book.add(self._diagram_title, (), (label(diagram.combination),)),
                    *drawn,
                )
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

    def _combinations(
        self, expressions: Mapping[str, str], governing: Collection[str], label: Label
    ) -> list[int]:
        few = len(expressions) <= _MOST_COMBINATIONS
        rows = [
            self._book.say("fact", label(name), self._spelled(expressions[name]))
            for name in (expressions if few else governing)
            if name in expressions
        ]
        return rows if few else [*rows, self._omitted(len(expressions))]

    def _demands(
        self,
        demands: Sequence[Demand],
        sources: Mapping[str, str],
        governing: Collection[str],
        label: Label,
    ) -> list[int]:
        listed = demands
        if len(demands) > _MOST_DEMANDS:
            listed = [demand for demand in demands if demand.combination in governing]
            listed = (listed or demands)[:_MOST_DEMANDS]
        rows = list(map(_forces, listed))
        used = tuple(map(any, zip(*rows, strict=True)))
        blocks, form = [self._columns(used)], self._rows(used)
        for demand, row in zip(listed, rows, strict=True):
            name = demand.combination
            blocks.append(self._book.add(form, row, (label(name) or "–", sources.get(name, ""))))
        return blocks if listed is demands else [*blocks, self._omitted(len(demands))]

    def _demand_columns(self, used: tuple[bool, ...]) -> int:
        forces: list[list[Part]] = [
            [symbol(field.name), f" ({unit})"]
            for field, (unit, _factor), is_used in zip(
                FORCE_FIELDS, _FORCE_UNITS, used, strict=True
            )
            if is_used
        ]
        row: Row = [[_("Combination")], *forces, [_("Source")]]
        return self._book.add(self._book.form("columns", [row]))

    def _demand_form(self, used: tuple[bool, ...]) -> int:
        forces = [[Number(at, _FORCE_UNITS[at][1])] for at, is_used in enumerate(used) if is_used]
        row: Row = [[Text(0)], *forces, [Text(1)]]
        return self._book.form("row", [row])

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
        return self._book.form("row", [[[Text(0)], [action_name(action)], load, [Text(1)]]])

    def _diagram_form(self, name: str) -> int:
        unit = CUSTOMARY[_DIAGRAMS[name]][0]
        row: Row = [[symbol(name), f" ({unit})"], [Number(0), " … ", Number(1)]]
        return self._book.form("diagram", [row], "moment" if name[0] == "M" else "force")

    def _diagram_blocks(self, diagram: Diagram, replaced: Collection[str]) -> list[int]:
        blocks = []
        stations = diagram.z.tolist()
        for name, unit in _DIAGRAMS.items():
            values = (getattr(diagram, name) * CUSTOMARY[unit][1]).tolist()
            least, most = min(values), max(values)
            senses = ("NtSd", "NcSd") if name == "N" else (f"{name}Sd",) * 2
            peaks = zip(senses, (most, -least), strict=True)
            acting = [force for force, peak in peaks if peak > _NEGLIGIBLE]
            if acting and not any(force in replaced for force in acting):
                ends = [value if abs(value) > _NEGLIGIBLE else 0.0 for value in (least, most)]
                blocks.append(self._book.add(self._diagram_forms[name], ends + stations + values))
        return blocks
