"""Robot: the forces in bars, and its tables of combinations and of load cases.

The Portuguese headings are from real files. The English, French and Spanish ones are unconfirmed.
"""

import re

from ifccheck.fields.spelling import fold, plain
from ifccheck.loads.tables.cells import Sheet
from ifccheck.loads.tables.programs.program import (
    XYZ,
    Declared,
    Kind,
    Labels,
    Program,
    Result,
    combination_kind,
    first_of,
    headings_of,
    hints_for,
    records,
)
from ifccheck.model.stations import says_service

BAR = ("bar", "barra", "barre", "member", "membro")
NODE = ("no", "node", "noeud", "nœud", "nudo")
_STATION = (*NODE, "point", "ponto", "punto")
CASE = ("case", "caso", "cas")
_CASE_NAME = ("casename", "nomedocaso", "nomducas", "nombredelcaso")
_COMBINATIONS = (
    *("combinations", "combination", "combinacoes", "combinacao"),
    *("combinaisons", "combinaison", "combinaciones", "combinacion"),
)
_COMBINATION_TYPE = (
    *("combinationtype", "tipodecombinacao", "tipodacombinacao", "typedelacombinaison"),
    *("typedecombinaison", "tipodecombinacion", "tipodelacombinacion"),
)
_NAME = (*_CASE_NAME, "name", "nome", "nom", "nombre")
_DEFINITION = ("definicao", "definition", "definicion")
_NATURE = ("nature", "natureza", "naturaleza")
_ANALYSIS = ("analysistype", "tipodeanalise", "typedanalyse", "tipodeanalisis")

_KEY = re.compile(
    rf"({'|'.join(BAR)}|elemento)({'|'.join(_STATION)}|position|posicao|posicion)[a-z]{{0,2}}"
    r"(cas|combina)\w*"
)
_COMBINED = re.compile(r"\([CK]\)|\b(ULS|ELU|ALS|ELA|ACC)\b", re.IGNORECASE)
_ULTIMATE_TYPE = re.compile(r"(uls|elu|als|ela|acc)\b", re.IGNORECASE)
_QUADRATIC = re.compile(r"\b(CQC|SRSS)\b", re.IGNORECASE)  # sums of modes, which have no sign
_NUMBER = re.compile(r"\d+")


def _result(labels: Labels, declared: Declared) -> Result:
    """A case is written "3", a combination "3 (C)", and a step of either "3/ 2"."""
    name = labels.name
    number = found[0] if (found := _NUMBER.match(name)) else ""
    title, stated = labels.basis or declared.titles.get(number, ""), declared.kinds.get(number)
    extreme = name.endswith(("+", "-")) or bool(_QUADRATIC.search(name))
    if stated in ("ultimate", "service"):
        return Result(name.rstrip("+-"), stated, extreme, title)
    if _COMBINED.search(name) or says_service(name) or stated == "combination":
        return Result(name.rstrip("+-"), combination_kind(f"{name} {title}"), extreme, title)
    case = number if "/" in name and number else name.rstrip("+-")
    return Result(case, stated or "case", extreme, title, hints_for(case, declared, title))


ROBOT = Program(
    "Robot",
    {
        **dict.fromkeys(BAR, "Member"),
        **dict.fromkeys(_STATION, "Station"),
        **dict.fromkeys(CASE, "Combination"),
        "barnodecase": "Compound",
        **dict.fromkeys(_CASE_NAME, "Basis"),
        "fx": "N",
        "fy": "VxSd",
        "fz": "VySd",
        **XYZ,
    },
    "compression",
    _result,
)


def heading_key(name: str) -> str:
    """A heading folded, with every spelling of Robot's compound key as one."""
    folded = fold(name)
    return "barnodecase" if _KEY.fullmatch(folded) else folded


def robot_parts(key: str) -> list[str]:
    """Bar, node and case of "7/ 12/ 3 (C)". A point ("2/5") or a case may hold a slash itself."""
    parts = re.split(r"/\s+", key, maxsplit=2)
    if len(parts) < 3:
        # With no spaces, a point is told from a node by the case's number that follows it.
        point = re.fullmatch(r"\s*(\w+)/(\d+/\d+|\+/-[^/]*)/(.+)", key)
        parts = list(point.groups()) if point else key.split("/", 2)
    return [part.strip() for part in parts]


def declare(sheet: Sheet, declared: Declared) -> None:
    """Note the names and types in a table of combinations or of load cases, if it is one."""
    headings = set(headings_of(sheet)[1])
    defined = not (headings.isdisjoint(_DEFINITION) or headings.isdisjoint(_ANALYSIS))
    typed = not headings.isdisjoint(_COMBINATION_TYPE)
    combined = (defined or typed) and not headings.isdisjoint(_COMBINATIONS)
    of_cases = not (headings.isdisjoint(CASE) or headings.isdisjoint(_ANALYSIS))
    if not (combined or of_cases) or not headings.isdisjoint((*BAR, "mark", "marca", "globalid")):
        return
    declared.sheets.append(sheet)
    for record in records(sheet):
        if not (found := _NUMBER.match(first_of(record, *_COMBINATIONS, *CASE))):
            continue
        number = found[0]
        declared.titles[number] = first_of(record, *_NAME)
        if combined:
            declared.kinds[number] = _combination_type(first_of(record, *_COMBINATION_TYPE))
            continue
        kind = declared.kinds.setdefault(number, _analysis_type(first_of(record, *_ANALYSIS)))
        declared.hints[plain(number)] = (first_of(record, *_NATURE),)
        declared.cases += [number] if kind == "case" else []


def _combination_type(said: str) -> Kind:
    if says_service(said):
        return "service"
    return "ultimate" if _ULTIMATE_TYPE.match(said) else "combination"


def _analysis_type(said: str) -> Kind:
    folded = fold(said)
    if "comb" in folded:
        return "combination"
    if folded.startswith("modal"):
        return "mode"
    return "nonlinear" if re.search(r"(non|nao|no)lin|pdelta", folded) else "case"
