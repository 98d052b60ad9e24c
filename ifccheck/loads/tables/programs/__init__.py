"""The layouts, signs and axes of analysis programs' own tables.

Headings are written folded. Each program has its web along the second of its transverse axes
(z; axis 2 in SAP2000) unless the section was turned.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import islice
from typing import Literal

from msgspec import Struct

from ifccheck.base.errors import input_error
from ifccheck.fields.spelling import fold, plain
from ifccheck.loads.tables.cells import Sheet
from ifccheck.model.stations import is_service, is_ultimate, says_service
from nbr8800.actions import find_action

_ROBOT_KEY = re.compile(
    r"(bar|barra|member|membro|elemento)(node|no|point|ponto|position|posicao)[a-z]{0,2}"
    r"(case|caso|combination|combinacao)\w*"
)
_ROBOT_COMBINATION = re.compile(r"\([CK]\)|\b(ULS|ELU|ALS|ELA|ACC)\b", re.IGNORECASE)
_RESULT_SHEETS = ("resultinternalforce1d", "elementforces")
_SAF_MODEL = re.compile(r"project|model|(structural|relconnects|compositeshape|result)[a-z]\w*")
_LOAD_CASE = re.compile(r"lin|.*case", re.IGNORECASE)


class Program(Struct, frozen=True):
    """`roles` gives our name for each heading; `positive` is what a positive axial force is."""

    name: str
    roles: Mapping[str, str]
    positive: Literal["tension", "compression"]


_XYZ = {"mx": "TSd", "my": "MxSd", "mz": "MySd"}
SAF = Program(
    "SAF",
    {
        "member": "Member",
        "memberrib": "Member",
        "sectionat": "Station",
        "resultfor": "Basis",
        "loadcase": "Case",
        "loadcombination": "Combination",
        "combinationkey": "Step",
        "n": "N",
        "vy": "VxSd",
        "vz": "VySd",
        **_XYZ,
    },
    "tension",
)
SAP2000 = Program(
    "SAP2000",
    {
        **dict.fromkeys(("frame", "uniquename", "beam", "column", "brace"), "Member"),
        "station": "Station",
        "outputcase": "Combination",
        "casetype": "Basis",
        "steptype": "Step",
        "p": "N",
        "v2": "VySd",
        "v3": "VxSd",
        "t": "TSd",
        "m2": "MySd",
        "m3": "MxSd",
    },
    "tension",
)
ROBOT = Program(
    "Robot",
    {
        **dict.fromkeys(("bar", "barra", "member"), "Member"),
        **dict.fromkeys(("node", "no", "point", "ponto"), "Station"),
        "case": "Combination",
        "caso": "Combination",
        "barnodecase": "Compound",
        "casename": "Basis",
        "nomedocaso": "Basis",
        "fx": "N",
        "fy": "VxSd",
        "fz": "VySd",
        **_XYZ,
    },
    "compression",
)
PROGRAM_HEADINGS = frozenset((*SAF.roles, *SAP2000.roles, *ROBOT.roles))
PROGRAM_KEYS = frozenset(
    heading
    for program in (SAF, SAP2000, ROBOT)
    for heading, role in program.roles.items()
    if role in ("Member", "Compound")
)
STOREY_LABELS = frozenset(("beam", "column", "brace"))
# Columns that only say where a program took its results.
BOOKKEEPING = frozenset(
    ("resulton", "frameelem", "element", "elemstation", "stepnum", "stepnumber", "name", "nome")
)


def heading_key(name: str) -> str:
    """A heading folded, with every spelling of Robot's compound key as one."""
    folded = fold(name)
    return "barnodecase" if _ROBOT_KEY.fullmatch(folded) else folded


def program_of(headings: Collection[str]) -> Program | None:
    """The program whose table has these headings."""
    for program in (SAF, SAP2000, ROBOT):
        roles = {program.roles.get(heading) for heading in headings}
        if not roles & {"N", "VySd", "VxSd"} and not (roles >= {"Station", "MxSd"}):
            continue
        if "Compound" in roles or (
            "Member" in roles
            and roles & {"Combination", "Case"}
            and (program is SAP2000 or roles & {"Station", "Basis"})
        ):
            return program
    return None


def result_sheets(sheets: Sequence[Sheet]) -> tuple[Sequence[Sheet], Sequence[Sheet]]:
    """The sheets to read, and those added to a program's workbook that are not read.

    Such a workbook's other sheets are its model, whose effect is in the results.
    """
    results = [each for each in sheets if fold(each.name or "").startswith(_RESULT_SHEETS)]
    names = {fold(sheet.name or "") for sheet in sheets}
    saf = "model" in names and any(name.startswith("structural") for name in names)
    if not results and saf and all(map(_SAF_MODEL.fullmatch, names)):
        raise input_error(
            "{file} holds a model but no results: export it with the members' internal forces",
            file=sheets[0].file,
        )
    if not results:
        return sheets, ()
    saf = any(name.startswith(_RESULT_SHEETS[0]) for name in names)
    others = (sheet for sheet in sheets if not any(sheet is each for each in results))
    return results, [sheet for sheet in others if not _is_model(sheet, saf)]


def _is_model(sheet: Sheet, saf: bool) -> bool:
    if saf:
        return bool(_SAF_MODEL.fullmatch(fold(sheet.name or "")))
    title = next((str(row[0]) for _number, row in islice(sheet.rows(), 1) if row), "")
    return title.startswith("TABLE:") and _RESULT_SHEETS[1] not in fold(title)


def robot_parts(key: str) -> list[str]:
    """Bar, node and case of "7/ 12/ 3 (C)". A point ("2/5") or a case may hold a slash itself."""
    parts = re.split(r"/\s+", key, maxsplit=2)
    return [part.strip() for part in (parts if len(parts) == 3 else key.split("/", 2))]


class SafModel(Struct, frozen=True):
    """What a SAF workbook's other sheets say of its results; names are in `plain` form."""

    imperial: bool = False
    web_along_y: bool = False
    service: frozenset[str] = frozenset()
    ultimate: frozenset[str] = frozenset()
    envelopes: frozenset[str] = frozenset()


def saf_model(sheets: Sequence[Sheet]) -> SafModel:
    """The system of units, the sections' axes, and the kind of each combination."""
    by_name = {fold(sheet.name or ""): sheet for sheet in sheets}
    if not any(name.startswith(_RESULT_SHEETS[0]) for name in by_name):
        return SafModel()
    settings, listed = (
        [[plain(str(cell)) for cell in row] for _number, row in islice(sheet.rows(), 100_000)]
        if (sheet := by_name.get(name))
        else []
        for name in ("model", "structuralloadcombination")
    )
    service, ultimate, envelopes = set(), set(), set()
    for row in listed[1:]:
        said = dict(zip(listed[0], row, strict=False))
        category, name = f"{said.get('category')} {said.get('national standard')}", said.get("name")
        if name and (is_service(category) or "asd" in category):
            service.add(name)
        elif name and "uls" in category:
            ultimate.add(name)
        if name and (said.get("type") == "envelope" or category.startswith("according")):
            envelopes.add(name)
    return SafModel(
        any("system of units" in row and "imperial" in row for row in settings),
        # The setting names the section's vertical axis first: ZYX, MinusYZX.
        any(
            row[0] == "lcs of cross-section" and row[1].removeprefix("minus").startswith("y")
            for row in settings
            if len(row) > 1
        ),
        *map(frozenset, (service, ultimate, envelopes)),
    )


def result_kind(
    program: Program, name: str, basis: str, step: str, saf: SafModel
) -> tuple[bool, bool]:
    """Whether a result is for an ultimate combination, and whether it is a side of an envelope."""
    if program is ROBOT:
        ultimate = bool(_ROBOT_COMBINATION.search(name)) and not is_service(f"{name} {basis}")
        return ultimate, name.endswith(("+", "-"))
    # A second-order combination is run as a nonlinear case, and only its name tells.
    combined = "comb" in (basis or name).lower() or is_ultimate(name)
    if program is SAP2000:
        return combined and not is_service(name), fold(step) in ("max", "min", "maxmin")
    key = plain(name)
    service = key in saf.service or (is_service(name) and key not in saf.ultimate)
    # A row with a combination key is one exact combination out of the envelope.
    return combined and not service, key in saf.envelopes and not step


def is_plainly_unfactored(program: Program, name: str, basis: str, saf: SafModel) -> bool:
    """Whether a result that is left out is a linear load case, or is said to be for service."""
    if says_service(f"{name} {basis}") or plain(name) in saf.service:
        return True
    if program is ROBOT:
        return not _ROBOT_COMBINATION.search(name)
    return bool(_LOAD_CASE.match(basis) if basis else find_action(name))


def is_plainly_factored(name: str, basis: str, saf: SafModel) -> bool:
    """Whether a design force is said to be ultimate, and not merely to be a combination."""
    return is_ultimate(f"{name} {basis}") or plain(name) in saf.ultimate
