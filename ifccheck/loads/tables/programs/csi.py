"""SAP2000 and ETABS: the forces in frames, and the tables that define cases and combinations."""

import re

from msgspec.structs import replace

from ifccheck.fields.spelling import fold, plain
from ifccheck.loads.tables.cells import Sheet
from ifccheck.loads.tables.labels import envelope_of
from ifccheck.loads.tables.programs.program import (
    Declared,
    Kind,
    Labels,
    Program,
    Result,
    first_of,
    hints_for,
    named_kind,
    records,
    top_rows,
)

# ETABS repeats these names on each storey.
STOREY_LABELS = frozenset(("beam", "column", "brace"))

_FORCES = re.compile(
    r"elementforces(?!area|link|solid|plane|asolid)\w*|designforces(frame|beam|column|brace)\w*"
    r"|(frame|beam|column|brace)(design)?forces"
)
_OWN_TITLE = re.compile(r"(element|design|forces|(frame|beam|column|brace)s?){2,3}")
_DESIGN_COMBINATION = re.compile(r"U?DStlS?\d+(-\d+)?", re.IGNORECASE)  # the program's own names
_CASES = re.compile(r"loadcases?(definitions)?(summary)?")
_COMBINATIONS = re.compile(r"(load)?combinations?(definitions)?")
_PATTERNS = re.compile(r"loadpatterns?(definitions)?")
# Types as a table of forces abbreviates them, and in full. A history of modes is no mode.
_TYPES: tuple[tuple[re.Pattern[str], Kind], ...] = (
    (re.compile(r".*comb"), "combination"),
    (re.compile(r"(lin)?(modal|modeigen|modritz|buckling)(?!.*hist)"), "mode"),
    (re.compile(r"non|staged"), "nonlinear"),
    (re.compile(r"lin|.*case|responsespectrum"), "case"),
)


def _kind_of(case_type: str) -> Kind | None:
    folded = fold(case_type)
    kinds = (kind for pattern, kind in _TYPES if pattern.match(folded))
    return next(kinds, "unknown" if folded else None)


def _result(labels: Labels, declared: Declared) -> Result:
    """Earlier releases of ETABS give no type, and end the name with Max, Min or a step's number."""
    name, basis = labels.name, labels.basis
    whole = name if basis or plain(name) in declared.kinds else envelope_of(name) or name
    stem = whole.rstrip("0123456789").strip()
    if not basis and plain(whole) not in declared.kinds and plain(stem) in declared.kinds:
        whole = stem if whole[len(stem) :].startswith(" ") else whole
    automatic: Kind | None = "combination" if _DESIGN_COMBINATION.fullmatch(whole) else None
    kind = named_kind(whole, _kind_of(basis) or declared.kinds.get(plain(whole), automatic))
    # A spectrum's forces have no sign.
    extreme = fold(labels.step) in ("max", "min", "maxmin") or "spec" in basis.lower()
    return Result(
        whole, kind, extreme or whole == envelope_of(name), "", hints_for(whole, declared)
    )


SAP2000 = Program(
    "SAP2000",
    {
        **dict.fromkeys(("frame", "uniquename", *STOREY_LABELS), "Member"),
        "station": "Station",
        **dict.fromkeys(("outputcase", "loadcasecombo", "combo"), "Combination"),
        "casetype": "Basis",
        "steptype": "Step",
        **dict.fromkeys(("stepnum", "stepnumber"), "Number"),
        "p": "N",
        "v2": "VySd",
        "v3": "VxSd",
        "t": "TSd",
        "m2": "MySd",
        "m3": "MxSd",
    },
    "tension",
    _result,
    slopes=(-1, -1),
)
ETABS = replace(SAP2000, name="ETABS")


def title_of(sheet: Sheet) -> str | None:
    """The folded name in a first row such as "TABLE:  Element Forces - Frames"."""
    if sheet.titled:
        return fold(sheet.name or "")
    first = next((row[0] for row in top_rows(sheet, 1)), "")
    return _title_in(first)


def _title_in(text: str) -> str | None:
    return fold(text[6:]) if text.upper().startswith("TABLE:") else None


def holds_forces(name: str) -> bool:
    """Whether a folded title or sheet name is that of the forces in frames."""
    return bool(_FORCES.fullmatch(name))


def is_own_title(text: str) -> bool:
    """Whether a text is the program's title over forces in frames, with nothing added to it."""
    return bool(_OWN_TITLE.fullmatch(_title_in(text) or ""))


def declare(sheet: Sheet, title: str, declared: Declared) -> None:
    """Note the types of cases and of load patterns. A case has its pattern's name by default."""
    if not any(it.fullmatch(title) for it in (_CASES, _COMBINATIONS, _PATTERNS)):
        return
    declared.sheets.append(sheet)
    for record in records(sheet):
        name = first_of(record, "name", "case", "comboname", "loadpat")
        said = first_of(record, "designtype", "type")
        if not name or name == "Text":  # the row of units
            continue
        if _COMBINATIONS.fullmatch(title):
            declared.kinds[plain(name)] = "combination"
        elif _PATTERNS.fullmatch(title):
            declared.hints[plain(name)] = (said,)
        elif kind := _kind_of(record.get("type", "")):
            declared.kinds[plain(name)] = kind
            # Those that the program makes for itself start with a tilde.
            declared.cases += [name] if kind == "case" and not name.startswith("~") else []
