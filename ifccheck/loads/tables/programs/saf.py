"""SAF: the internal forces of 1D members, and what its other sheets say of them."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice, pairwise

from msgspec.structs import replace

from ifccheck.fields.spelling import fold, plain
from ifccheck.loads.tables.cells import Row, Sheet
from ifccheck.loads.tables.programs.program import (
    XYZ,
    Declared,
    Kind,
    Labels,
    Program,
    Result,
    hints_for,
    named_kind,
    records,
    texts_of,
)
from ifccheck.model.stations import is_service

RESULTS = "resultinternalforce1d"
MODEL_SHEET = re.compile(
    r"project|model|(structural|relconnects|compositeshape|resultinternal)[a-z]\w*"
)
_SETTINGS = 1000  # rows


def _result(labels: Labels, declared: Declared) -> Result:
    name, basis = labels.name, labels.basis.lower()
    typed: Kind | None = "combination" if "comb" in basis else "case" if "case" in basis else None
    stated = None if typed == "case" else declared.kinds.get(plain(name))
    kind = stated or named_kind(name, typed or ("unknown" if basis else None))
    # A row with a combination key is one exact combination out of the envelope.
    extreme = plain(name) in declared.envelopes and not labels.step
    return Result(name, kind, extreme, "", hints_for(name, declared))


SAF = Program(
    "SAF",
    {
        **dict.fromkeys(("member", "memberrib"), "Member"),
        "sectionat": "Station",
        "resultfor": "Basis",
        "loadcase": "Case",
        "loadcombination": "Combination",
        "combinationkey": "Step",
        "n": "N",
        "vy": "VxSd",
        "vz": "VySd",
        **XYZ,
    },
    "tension",
    _result,
    slopes=(1, -1),
)


def declare(sheet: Sheet, name: str, declared: Declared) -> None:
    """Note what the sheet of this folded name says of units, axes, cases and combinations."""
    if name == "model":
        _declare_settings(sheet, declared)
    elif name == "structuralloadcombination":
        for record in records(sheet):
            _declare_combination({key: plain(text) for key, text in record.items()}, declared)
    elif name == "structuralloadcase":
        for record in (each for each in records(sheet) if each.get("name")):
            declared.cases.append(record["name"])
            declared.hints[plain(record["name"])] = _hints(record)


def _declare_settings(sheet: Sheet, declared: Declared) -> None:
    for _number, row in islice(sheet.rows(), _SETTINGS):
        setting, value, *_rest = (*map(fold, filter(None, texts_of(row))), "", "")
        if setting == "systemofunits":
            declared.imperial = value == "imperial"
        elif setting == "lcsofcrosssection":
            # It names the section's vertical axis first: ZYX, MinusYZX.
            declared.web_along_y = value.removeprefix("minus").startswith("y")


def _declare_combination(said: dict[str, str], declared: Declared) -> None:
    category, name = f"{said.get('category')} {said.get('national standard')}", said.get("name", "")
    if is_service(category) or "asd" in category:
        declared.kinds[name] = "service"
    elif "uls" in category or category.startswith("als"):
        declared.kinds[name] = "ultimate"
    if said.get("type") == "envelope" or category.startswith("according"):
        declared.envelopes.add(name)


def _hints(case: dict[str, str]) -> tuple[str, ...]:
    """Every variable case is of one action type, wind included, so that comes last."""
    action = {"permanent": "dead", "accidental": "exceptional"}.get(
        fold(case.get("actiontype", ""))
    )
    headings = ("loadtype", "description", "name", "actiontype")
    return (action,) if action else tuple(case.get(heading, "") for heading in headings)


def blocks(sheet: Sheet) -> list[Sheet]:
    """The parts of a table that goes on to the right, after an empty column, each as a sheet."""
    number, top = next((each for each in islice(sheet.rows(), 3) if any(each[1])), (0, Row()))
    if "" not in top or fold(str(top[0])) != "resulton":
        return [sheet]
    width = top.index("")
    # A part begins with the headings again, or with "On beam".
    starts = [
        at
        for at in range(width + 1, len(top))
        if top[at - 1] == "" and fold(str(top[at])) in ("resulton", "onbeam", "onrib")
    ]
    if not starts:
        return [sheet]
    edges = pairwise((0, *starts, None))
    return [
        replace(sheet, rows=partial(_block, sheet, first or 0, last, number, top[:width]))
        for first, last in edges
    ]


def _block(
    sheet: Sheet, first: int, last: int | None, top: int, headings: Row
) -> Iterator[tuple[int, Row]]:
    """Cells keep their columns, so that a message names the right one."""
    margin: Row = [""] * first
    for number, row in sheet.rows():
        if number == top and row[first] != headings[0]:
            yield number, margin + headings
        if len(row) > first:
            yield number, margin + row[first:last]
