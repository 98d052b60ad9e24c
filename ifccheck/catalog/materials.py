"""What a material's name says: steel or not, and of which grade or strength."""

import re
from typing import Literal

from msgspec import Struct

from ifccheck.catalog.grades import Grade, grades_named
from ifccheck.catalog.spelling import plain

# "steel" has no grade; "unknown" is a name or a grade that is not listed; "blank" is a
# placeholder; "mixed" names steel and something else; "other" is neither steel nor concrete;
# "dismissed" is not steel by the user's word.
Kind = Literal["graded", "steel", "unknown", "blank", "concrete", "mixed", "other", "dismissed"]

_KSI = 6.894757
PLAUSIBLE_FY = (150.0, 1000.0)  # MPa


def _words(stems: str, whole: str) -> re.Pattern[str]:
    """Matches the `stems` anywhere, and the `whole` words only between other characters."""
    return re.compile(
        "|".join(stems.split()) + rf"|(?<![A-Z0-9])(?:{'|'.join(whole.split())})(?![A-Z0-9])"
    )


_STEEL = _words("STEEL STAHL STAAL 钢 鋼 СТАЛЬ", "ACOS? ACERO ACIER ACCIAIO STAL OCEL TERAS")
_CONCRETE = _words(
    "CONCRET BETON BETAO HORMIGON CALCESTRUZZO PRECAST PRE-?MOLDAD 混凝土 БЕТОН",
    r"C-?[1-9][05](?:/[0-9]{2,3})? "
    r"L?C\s?(?:8/10|12/15|16/20|28/35|32/40|100/115|[2-9][05]/[0-9]{2,3}) "
    r"LC[0-9]{1,2}/[0-9]{2} (?:H[AMP]F?|HNE)-(?:[1-9][05]|100) HA[2-5][05] HL-150 [FR]CK[0-9]* "
    r"F'C[0-9]* GROUT GRAUTE CONC CLS RCC [0-9]{4}\s?PSI",
)
# Concrete in Brazil, Argentina, Germany, Russia, India, Australia, Chile, Indonesia, Japan and
# Mexico. These may as well be a thread (M20) or a code, so they count only at a name's start.
_CONCRETE_CLASS = re.compile(
    r"(?:(?:C|H|H[AMP]|B|В|M|N)[ -]?(?:[1-9][05]|13|17|21|32|38|47)|[SG]-?2[05]|S(?:32|40|50|65)"
    r"|K-?[1-5](?:00|25|50|75)|FC ?=? ?[0-9]{2,3})(?![A-Z0-9]|\.[0-9]| ?X)"
)
_OTHER = _words(
    "TIMBER WOOD LUMBER GLULAM MADEIRA MADERA HOLZ EUCALIPT 木 ALUMIN 铝 COPPER KUPFER NEOPREN "
    "RUBBER BORRACHA PLASTIC POLYCARB POLICARB MASONRY ALVENARIA ARGAMASSA GYPSUM INSULAT",
    "HOUT BOIS LEGNO PINE PINUS OAK GL[0-9]{2}[CH]? [CD](?:1[468]|2[247]) LVL CLT OSB MDF "
    "PINHO PEROBA "
    "ALU 6[0-9]{3}-?T[0-9]+ COBRE BRASS LATAO BRONZE GLASS? VIDRO PVC EPDM NYLON TEFLON PTFE PU "
    "EPS XPS FRP GRP STONE PEDRA GRANIT[EO] BRICK TIJOLOS? MORTAR GESSO PLASTER WALLS? PAREDES?",
)
# Steels that NBR 8800 does not cover, whatever their strength.
_UNCOVERED = _words("STAINLESS INOX EDELSTAHL REBAR REINFORC VERGALH", "IRON FUNDIDO CA-?[256][05]")
_PLACEHOLDER = _words(
    "UNKNOWN UNNAMED UNDEFINED NOTDEFINED DEFAULT GENERIC INDEFINID DESCONHECID PADRAO "
    "UNBENANNT NAAMLOOS ONBEKEND",
    "MATERIA(?:L|LS|IS) NONE NULL N/A BY CATEGORY POR CATEGORIA SEM NOME MISCELLANEOUS NONAME "
    "SIN NOMBRE SANS NOM NACH KATEGORIE",
)
# How the grades and brands of steel are spelled, whether or not a table has them.
_LIKE_A_GRADE = _words(
    "STAINLESS EDELSTAHL HARDOX DOMEX STRENX WELDOX HISTAR",
    # ASTM's standards for coatings, bolts and reinforcement are no grades of a member.
    r"ASTM[\s_-]*A[\s-]?(?!123|153|307|325|490|563|615|780)[0-9]{2,4}M? "
    r"INOX (?:SAE|AISI)[\s_-]*[0-9]{3,4} Q[1-6][0-9][05][A-E]? "
    r"S[SMN][345][0-9]0[A-C]? S[1-9][0-9][05](?:[JKMNQ][A-Z0-9]*|GD) A(?:572|913)[A-Z]* "
    r"A(?:106|28[35]|501|516|529|570|709|1011|1018|1085) [2-4][05]0WT? (?:SAC|ZAR)[\s-]?[0-9]{2,3}",
)
# Words that tell of a particular steel, and not of a finish.
_PARTICULAR = _words(
    "PATINAVE WEATHERING WETTERFEST WEERVAST HOCHFEST",
    r"COR-?TEN SAC USI ZAR VMB ASTM SAE AISI HSLA CAST\sSTEEL STAHLGUSS HIGH[\s-]STRENGTH "
    r"ST\s[0-9]+ ALTA\sRESISTENCIA GR(?:ADE|AU|ADO)?\.?\s[A-Z]",
)
# A material's number in a list: 033, 28.11, "120 - ", #3, Steel.001. Other figures may be a grade,
# as in Steel 37, Aço 1045 and 1.0038.
_NUMBERING = re.compile(
    r"(?<![A-Z0-9./])(?<!\b[A-Z]-)(?<!\b[A-Z]{2}-)(?:0[0-9]+|1?[0-9])(?![A-Z0-9#/]|\.[0-9])"
    r"|(?<=[A-Z]{3})\.?0[0-9]+$"
    r"|(?:#|(?<![A-Z])N[O°R]\.?) ?[0-9]{1,3}(?![0-9])"
    r"|^(?!1\.[0-9]{4}|304|316|2(?:35|50|75|90)|3(?:00|45|5[05]))"
    r"(?:[0-9]{1,3}(?:[. ][0-9]{2,3})+"
    r"|[0-9]{1,3}(?= ?[-_.:)|] ?[A-Z]))"
    r"|^(?!3[3-7]|4[2-6]|5[025]|6[05]|20)[0-9]{2}(?= [A-Z])"
)
_METAL = re.compile(r"(?<![A-Z])METAL[A-Z]*|金属.*")
_FILLER = re.compile(
    r"\b(?:STRUCTURAL|ESTRUTURAL|CARBONO?|MILD|ROLLED|LAMINADO|GRADE|GRAU|BAU|FY|MPA)\b|[\W_]"
)
_TEKLA_TYPE = re.compile(r"(STEEL|CONCRETE|TIMBER|MISCELLANEOUS)/(.*)")
_COLOUR = re.compile(
    r"RAL ?[0-9]{4}|\([0-9]{1,2}\)$| [0-9]$|[0-9]{1,3}[-.,][0-9]{1,3}[-.,][0-9]{1,3}"
)
_UNIT = r"MPA|N/MM2|KSI|KN/CM2|KGF?/CM2"
_STRESS = re.compile(rf"(?<![A-Z])(F[YU])K? ?[=:]? ?([0-9]+(?:\.[0-9]+)?) ?({_UNIT})?")
_BARE_STRESS = re.compile(r"(?<![A-Z0-9.])([0-9]{2,3}(?:\.[0-9])?) ?(MPA|N/MM2|KSI|KN/CM2)")
_USUAL_YIELD = re.compile(r"(?:[0-9]{2} )?(235|250|275|290|300|345|350|355)")
_FACTORS = {"KSI": _KSI, "KN/CM2": 10.0, "KGF/CM2": 0.0980665, "KG/CM2": 0.0980665}


class Statement(Struct, frozen=True):
    """What `text` says. If it is `vague`, it names one of `grades`, or only likely concrete."""

    text: str
    kind: Kind
    grades: tuple[Grade, ...] = ()
    vague: bool = False
    fy: float | None = None
    fu: float | None = None


def read_material(text: str) -> Statement:
    """Read a material's name, or the value of a grade property."""
    spelled = plain(text)
    grades, vague = grades_named(spelled)
    typed = _TEKLA_TYPE.match(spelled)
    name = typed[2] if typed and typed[1] == "STEEL" else spelled
    if _CONCRETE.search(spelled):
        return Statement(text, "concrete")
    if _OTHER.search(spelled):
        return Statement(text, "mixed" if grades or _STEEL.search(name) else "other")
    if _UNCOVERED.search(spelled):
        return Statement(text, "unknown")
    fy, fu = stresses(spelled)
    steel = bool(_STEEL.search(spelled))
    if not (grades or steel) and _CONCRETE_CLASS.match(spelled):
        return Statement(text, "concrete", vague=True)
    if grades or fy:
        return Statement(text, "graded", grades, vague, fy, fu)
    if _LIKE_A_GRADE.search(spelled) or _PARTICULAR.search(spelled):
        return Statement(text, "unknown")
    rest = _undecorated(name)
    if usual := _USUAL_YIELD.fullmatch(rest):
        return Statement(text, "graded", fy=float(usual[1]))
    if rest and (_STEEL.search(name) or _PLACEHOLDER.search(name)):
        rest = _undecorated(_NUMBERING.sub(" ", _COLOUR.sub(" ", name).strip()))
    if not rest:
        return Statement(text, "steel" if steel else "blank")
    # Other words describe a finish; figures, or anything in Tekla's place for it, are a grade.
    finish = steel and not typed and not any(character.isdigit() for character in rest)
    return Statement(text, "steel" if finish else "unknown")


def is_uncovered(text: str) -> bool:
    """Whether `text` names a metal that no stated strength makes structural steel."""
    return bool(_UNCOVERED.search(plain(text)))


def looks_like_grade(text: str) -> bool:
    """Whether `text` has in it what is spelled like a steel's grade or brand."""
    return bool(_LIKE_A_GRADE.search(plain(text)))


def says_steel(text: str) -> bool:
    """Whether `text` has the word for steel in it."""
    return bool(_STEEL.search(plain(text)))


def _undecorated(name: str) -> str:
    """What is left of a name without its colour and its common words."""
    rest = _COLOUR.sub(" ", name)
    for words in (_STEEL, _METAL, _PLACEHOLDER, _FILLER):
        rest = words.sub(" ", rest.replace("_", " "))
    return " ".join(rest.split())


def stresses(spelled: str) -> tuple[float | None, float | None]:
    """The fy and fu that a `plain` text spells out, in MPa."""
    found = {key: _megapascals(float(value), unit) for key, value, unit in _STRESS.findall(spelled)}
    if not found and (bare := _BARE_STRESS.findall(spelled)):
        found["FY"] = min(_megapascals(float(value), unit) for value, unit in bare)
    fy = found.get("FY")
    if fy is None or not PLAUSIBLE_FY[0] <= fy <= PLAUSIBLE_FY[1]:
        return None, None
    return fy, found.get("FU")


def _megapascals(value: float, unit: str) -> float:
    if not unit and value < 100:
        # Ksi come in whole numbers from 30 up, and are the lower reading where either may be meant.
        unit = "KSI" if value >= 30 and value.is_integer() else "KN/CM2"
    return round(value * _FACTORS.get(unit, 1.0), 1)
