"""What kind of result a row is, by its labels: a design force, a load case, an envelope's side."""

from msgspec import Struct, structs

from ifccheck.base.messages import _
from ifccheck.config.inputs import ForcesConfig
from ifccheck.fields.spelling import fold, matcher
from ifccheck.loads.tables.cells import Cell, Unreadable
from ifccheck.loads.tables.header import Header
from ifccheck.loads.tables.labels import envelope_of, is_peak, says_combination
from ifccheck.loads.tables.programs.program import (
    Declared,
    Labels,
    Program,
    Result,
    combination_kind,
    shows_combination,
)
from ifccheck.loads.tables.programs.staad import STAAD
from ifccheck.loads.values import as_text
from nbr8800.actions import find_action

ROLES = ("Combination", "Case", "Basis", "Step", "Number")
RowLabels = tuple[Cell, ...]  # a cell for each of the roles


class Kind(Struct, frozen=True, eq=False):
    """What a row's labels say of its result, which the table calls `written`.

    It is `wanted` as a design force; `usual` is what that would be without the config, and
    `certain` that it is no guess. An `extreme` is a side of an envelope. `case` is the one
    that a table kept by hand gives in its Case column, beside a combination or as its name.
    A load case that is to be combined has the `step` that tells its rows from its others.
    """

    name: str
    written: str
    wanted: bool
    usual: bool
    certain: bool
    extreme: bool
    case: str = ""
    step: str | None = None
    aliases: tuple[str, ...] = ()  # the names by which the config may choose it


class Kinds:
    """Judges each different set of labels beneath one header, and enters a program's `results`."""

    def __init__(
        self, header: Header, settings: ForcesConfig, declared: Declared, results: dict[str, Result]
    ) -> None:
        self._header, self._settings, self._declared = header, settings, declared
        self._results = results
        self._chosen = matcher(settings.combinations) if settings.combinations else None
        self._kinds: dict[RowLabels, Kind] = {}
        self.has_envelope = False

    def of(self, number: int, labels: RowLabels) -> Kind:
        if labels in self._kinds:
            return self._kinds[labels]
        combination, case, basis, step, count = (
            self.label(number, role, cell) for role, cell in zip(ROLES, labels, strict=True)
        )
        if program := self._header.program:
            basis = basis or (
                "combination" if "Case" in self._header.labels and combination else ""
            )
            written = case if "case" in basis.lower() and case else combination or case
            result = program.result(Labels(written, basis, step), self._declared)
            kind = self._of_program(program, result, written, step, count)
        else:
            kind = self._by_hand(combination, case, step)
        self.has_envelope |= kind.extreme or envelope_of(kind.written) is not None
        self._kinds[labels] = kind
        return kind

    def _of_program(
        self, program: Program, result: Result, written: str, step: str, count: str
    ) -> Kind:
        if program is STAAD:
            result = self._untyped(result)
        name, extreme = result.name, result.extreme
        if result.is_factored or self._chosen:
            name, extreme = _side_of(name, extreme)
        aliases = (written, name, *filter(None, (result.title,)))
        wanted = any(map(self._chosen, aliases)) if self._chosen else result.is_factored
        if wanted and not extreme:  # each step is a state of its own
            name = _("{name}, step {step}", name=written, step=count) if count else written
        self._results[name] = structs.replace(result, name=name)
        combined = not wanted and result.needs_action and self._settings.actions
        return Kind(
            name,
            written,
            wanted,
            result.is_factored,
            result.is_certain or self._chosen is not None,
            extreme,
            step=f"{written} {step} {count}" if combined and name else None,
            aliases=aliases,
        )

    def _by_hand(self, combination: str, case: str, step: str) -> Kind:
        written = combination or ("" if self._header.has_loads else case)
        # A case that is named like an action may be that action, or its combination.
        usual = certain = bool(combination) or find_action(written) is None
        name, extreme = _side_of(written, fold(step).startswith(("max", "min")))
        combined = False
        if self._header.by_station and self._settings.actions and name:
            result = self._untyped(Result(name, combination_kind(name), hints=(name,)))
            if combined := result.needs_action:
                self._results[name], usual, certain = result, False, False
        wanted = self._chosen(written) if self._chosen else usual
        certain |= self._chosen is not None
        is_whole = says_combination(case) or envelope_of(case) is not None or is_peak(case)
        if self._header.has_loads or is_whole or (self._chosen and not combination):
            case = ""
        of_case = f"{written} {step}" if combined and not wanted else None
        return Kind(name, written, wanted, usual, certain, extreme, case, of_case, (written,))

    def _untyped(self, result: Result) -> Result:
        """Once the config gives actions, a result of no stated type is taken for a load case,
        unless its name shows a combination and it has no action."""
        if result.kind not in ("combination", "service_like") or not self._settings.actions:
            return result
        is_case = self._settings.action_key(result.name, result.title) is not None
        is_case |= not shows_combination(" ".join(result.hints))
        return structs.replace(result, kind="unknown") if is_case else result

    def label(self, number: int, role: str, cell: Cell) -> str:
        if isinstance(cell, Unreadable):
            raise self._header.error(self._header.labels[role], cell.problem, number)
        return " ".join(as_text(cell).split())


def _side_of(name: str, extreme: bool) -> tuple[str, bool]:
    """The name of a result without the side of an envelope, and whether it is such a side."""
    side = envelope_of(name)
    # "N max" names the combination that gives the greatest N, with the forces that go with it.
    return (name, extreme) if side is None or is_peak(name) else (side or _("envelope"), True)
