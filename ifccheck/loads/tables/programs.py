"""The layouts, signs and axes of analysis programs' own tables.

Headings are written folded. Each program has its web along the second of its transverse axes
(z; axis 2 in SAP2000) unless the section was turned.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import islice
from typing import Literal

from msgspec import Struct

from ifccheck.fields.spelling import fold, plain
from ifccheck.loads.tables.cells import Sheet
from ifccheck.model.stations import is_service, is_ultimate

_ROBOT_KEY = re.compile(
    r"(bar|barra|member|membro|elemento)(node|no|point|ponto|position|posicao)[a-z]{0,2}"
    r"(case|caso|combination|combinacao)\w*"
)
_ROBOT_COMBINATION = re.compile(r"\([CK]\)|\b(ULS|ELU|ALS|ELA|ACC)\b", re.IGNORECASE)
_RESULT_SHEETS = ("resultinternalforce1d", "elementforces")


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


def result_sheets(sheets: Sequence[Sheet]) -> Sequence[Sheet]:
    """A program's sheets of member forces if the workbook has any, since the rest is its model."""
    return [each for each in sheets if fold(each.name or "").startswith(_RESULT_SHEETS)] or sheets


def robot_parts(key: str) -> list[str]:
    """Bar, node and case of "7/ 12/ 3 (C)". A point ("2/5") or a case may hold a slash itself."""
    parts = re.split(r"/\s+", key, maxsplit=2)
    return [part.strip() for part in (parts if len(parts) == 3 else key.split("/", 2))]


class SafModel(Struct, frozen=True):
    """What a SAF workbook's other sheets say of its results; names are in `plain` form."""

    imperial: bool = False
    service: frozenset[str] = frozenset()
    ultimate: frozenset[str] = frozenset()
    envelopes: frozenset[str] = frozenset()


def saf_model(sheets: Sequence[Sheet]) -> SafModel:
    """The system of units, and the kind of each combination."""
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
