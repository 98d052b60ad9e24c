"""What kind of section a text says that a member is, even if it gives no usable size."""

import re
from functools import lru_cache
from typing import Literal

from msgspec import Struct

from ifccheck.catalog.designation import designations
from ifccheck.catalog.spelling import LONGEST_NAME, plain
from ifccheck.catalog.walls import with_wall

# A "half" is cut lengthwise from something, a "girder" is welded of plates, and "open" is any
# other section that is not solid.
Kind = Literal["half", "tube", "girder", "tee", "open"]


def _words(*patterns: str) -> re.Pattern[str]:
    """Matches any of `patterns` between non-letters. A space stands for any separators, or none."""
    body = "|".join(patterns).replace(" ", "[ _-]*")
    return re.compile(rf"(?<![A-Z])(?:{body})(?![A-Z])")


_AN_I = r"(?:W|WF|HP|IPE[AO]*|IPN|INP|HE[ABM]*|HD|UK?[BC]|C?VS|CS|PS|I|H) (?=[0-9])|[0-9]+ U[BC]"
_SECTION = r"PERFIL|PROFILE?|PROFIEL|SECTION|SECAO|SECCION"
_WHOLE = rf"(?:{_AN_I}|{_SECTION}|W|IPE|HE[ABM]|I|H|TUB[OE]|PIPE|ROHR|BUIS|CANA|ROUND|[RSC]HS)"
_TEE = r"(?:T|TE|TEE)"
_KINDS: dict[Kind, re.Pattern[str]] = {
    "half": _words(
        # "Viga do meio" is the middle beam, and 2 1/2 is a size.
        rf"(?<![DN]O[\s_])(?<!DEL[\s_])"
        r"(?:MEI[OA]|MEDI[OA]|METADE|MITAD|HALF|HALBE?[RS]?|HALVE|DEMI)"
        rf" (?:(?:DE|DO|OF) )?{_WHOLE}",
        rf"(?<![0-9])(?<![0-9][-.\s])1/2[\s_]?X?\s?(?:{_AN_I}|{_SECTION}|W|IPE|HE[ABM])",
        rf"(?:^|(?<=:))(?:1[/_]2|0\.5) X? (?:DE )?(?:{_AN_I})",
        rf"{_TEE} (?:CUT|CORTAD[OA]) (?:(?:FROM|DE|DO) )?(?:{_AN_I})?",
        rf"{_TEE}(?:[\s_]+(?:FROM|EX|DE|DO|AUS|UIT)| \() (?:{_AN_I})",
        r"CORTAD[OA] (?:AO MEIO|A LA MITAD|POR LA MITAD)|CUT IN HALF|HALVED|HALBIERT(?:E[RS]?)?",
        r"GEHALVEERDE?|SPLIT TEE|\((?:HALF|MEIO|METADE)\)",
        rf"(?:MEIA VIGA|MEDIA VIGA|HALF BEAM|HALBER TRAGER|HALVE LIGGER) (?:{_AN_I})",
        rf"(?:{_AN_I})[0-9.]+(?: X [0-9.]+)?[\s_]+(?:\(?(?:1/2|MEIO|HALF)\)?|\(T\))$",
        rf"(?:{_AN_I})[0-9.]+(?: X [0-9.]+)?[\s_(-]+(?:{_TEE}\)?$|SPLIT|(?:BI)?PARTID[OA])",
        rf"(?:^|(?<=:))T[\s_-](?:{_AN_I})|(?:TEE?|SPLIT)[\s_]+(?:{_AN_I})",
        r"(?:IPE|HE[ABM]?) [0-9]+[AB]?/2(?![0-9])|W [0-9]+ X [0-9.]+/2(?![0-9])",
    ),
    "tube": _words(
        r"TUB(?:[OE]S?|ULAR|ULAIRE|ING)?|PIPES?|METALON|CANO|PTR|HOLLOW(?! CORE)|(?:CF|HF)?[RSC]HS",
        r"TUBERIA|TUBULACAO|OC[OA]|VAZAD[OA]|SCH(?:EDULE)? [0-9]+|ROR|EHS|^BOX$|□|\[\]",
        r"DN (?:15|20|25|32|40|50|65|80|90|[1-9][0-9][05])(?![0-9])",
        # The standards for pipes.
        r"(?:DIN 24(?:4[018]|58)|NBR (?:5580|5590|6591)|EN 10255|BS 1387)(?![0-9])|API 5L",
        rf"(?:{_SECTION}) (?:EM )?(?:CAIXA|FECHAD[OA]|CERRAD[OA])|CLOSED (?:{_SECTION})",
        r"HSS|[QRK]HP|[QR]RO|MSH|[VK]KR|[A-Z]*ROHR(?:E|PROFIL|STUTZE)?|[A-Z]*HOHLPROFILE?",
        r"[A-Z]*(?:KOKER|BUIS)(?:PROFIEL|KOLOM|LIGGER)?|PIJP|HUEC[OA]|CREUX|CAIXAO|CAJON",
        r"BOX (?:SECTION|GIRDER|BEAM|COLUMN)|BOX(?= [0-9])|KASTEN(?:PROFIL|TRAGER)|[方圆钢]管",
    ),
    "girder": _words(
        r"(?:PLATE|WELDED|BUILT UP|FABRICATED) (?:GIRDER|BEAM|COLUMN|SECTION|I|H)|PRS",
        r"(?:PERFIL|VIGA|PILAR|COLUNA|COLUMNA|SECAO|I|H) SOLDAD[OA]|(?:VIGA|PERFIL) ARMAD[OA]",
        r"(?:SCHWEISS|BLECH)(?:TRAGER|PROFIL)|GESCHWEISSTE[RS] (?:TRAGER|PROFIL|I)",
        r"PLAATLIGGER|GELASTE? (?:LIGGER|PROFIEL|KOLOM)",
        # A web and its flanges: PL350X12X400X20, or CH 12x350 + 2 CH 20x400.
        r"(?:PL|CH|BL) [0-9.]+(?: [X*] [0-9.]+){3}",
        r"(?:PL|CH|BL) [0-9.]+ [X*] [0-9.]+ \+ 2? X? (?:PL|CH|BL)",
    ),
    "tee": _words(rf"TEES?|(?:{_SECTION}) TE?|T (?:{_SECTION}|SHAPES?|STAHL|STAAL)|WT SHAPES?"),
    "open": _words(
        r"CANTONEIRA|ANGLE|ANGULAR|ANGULO|WINKEL(?:STAHL|PROFIL)?|HOEK(?:LIJN|STAAL|PROFIEL)",
        r"CHANNEL|WIDE FLANGE|UNIVERSAL (?:BEAM|COLUMN)|IPE|HE[ABM]|UP[NE]|UNP|PFC",
        rf"(?:{_SECTION}) [CHILUWZ]|[CHILUWZ] (?:{_SECTION}|SHAPES?)",
    ),
}
# What holds a pipe is no pipe.
_ANOTHER_THING = _words(
    r"PIPE (?:RACK|SUPPORT|HANGER|BRIDGE|SHOE|CLAMP)S?",
    r"(?:SUPORTE|SOPORTE|APOIO|ABRACADEIRA) (?:DE|D[OA]S?) TUB[A-Z]*",
    r"(?:FOR|PARA|P/|SOB|UNDER|OVER|AT|VOOR|FUR)[\s_]+(?:(?:THE|[OA]S?) )?(?:TUB|PIPE|ROHR)[A-Z]*",
    r"(?:HANGERS?|SUPPORTS?) (?:OF|TO) (?:THE )?PIPES?",
    # Piping is what a member carries, unless the name starts with it.
    r"(?<=[\s_-])TUBULACAO",
)
_JOINED_WORDS = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])")
# Sides or a diameter, and then a thickness, with no series: 50x50x3, 120-60-6.3, Ø60.3 e=3.2.
_BARE_FIGURES = re.compile(
    r"(?<![A-Z0-9./*-])([0-9]{2,3}(?:\.[0-9]+)?)"
    r"(?: ?[X*/-] ?([0-9]{2,3})(?= ?[X*/-])| ?(?=[X*]))"
    r" ?[X*/-] ?([0-9]{1,2}(?:\.[0-9]+)?)(?![0-9.]| ?[X*/-] ?[0-9])"
)
_SHAPE_WORDS = {
    "RHS": _words(
        r"[A-Z]*(?:QUAD|CUAD|RECT|RETANG|RECHTECK|RECHTHOEK|VIERKANT|KOKER|KASTEN)[A-Z]*",
        r"SQUARE|RET|VK|BOX|CAIXAO|CAJON|CARRE|METALON|PTR|[RS]HS|[QR]HP|[VK]KR|方管|□",
    ),
    "CHS": _words(r"(?:REDOND|CIRCULA|RUND|ROND|ROUND|KREIS)[A-Z]*|DIAM?|CHS|KHP|PIPE|Ø|圆管"),
}
# Sides or a diameter, and then the gauge of the sheet that they are bent from.
_GAUGED = re.compile(
    r"(?<![A-Z0-9./*-])([0-9]{2,3}(?:\.[0-9]+)?)(?: ?[X*] ?[0-9]{2,3})?(?: ?MM)? ?X? ?# ?"
    r"(?:[7-9]|[12][0-9])(?![0-9.])"
)
_NUMBER_START = re.compile(r"(?<![A-Z0-9./*])[0-9]")
_KIND_OF_SERIES: dict[str, Kind] = {
    **dict.fromkeys(("RHS", "CHS", "TUBE", "HSS", "K", "CX"), "tube"),
    **dict.fromkeys(("PS", "BH", "WI", "CS", "CVS", "VS"), "girder"),
    **dict.fromkeys(("W", "HP", "I", "H", "U", "C", "T", "L", "2L", "UE", "US", "Z"), "open"),
    **dict.fromkeys(("ZE", "Z45", "Z90", "CR", "CARTOLA", "LDC"), "open"),
    "WT": "tee",
}


class Claim(Struct, frozen=True):
    """The kind of section that `text` says.

    With a `size` it rests on a series' letters alone, as in a name cut short (`TR 60x`). That may
    be a piece mark, and counts only beside a geometry of that size, in mm or inches. With a `wall`
    it rests on figures alone, which may be those of a flat bar that thick; `side` is the other
    size. It is `marklike` if spelled just as marks are: `TC-01`.
    """

    text: str
    kind: Kind
    size: float | None = None
    wall: float = 0.0
    side: float = 0.0
    marklike: bool = False


@lru_cache(maxsize=8192)
def read_claim(text: str) -> Claim | None:
    """What `text` says in words, else by the series that it starts a designation of."""
    if kind := worded_kind(text):
        return Claim(text, kind)
    for designation in designations(text):
        if designation.series in _KIND_OF_SERIES:
            first, *others = designation.figures
            whole = first.value.is_integer() and not first.unit
            marklike = whole and not designation.incomplete and (designation.dashed or not others)
            return Claim(text, _KIND_OF_SERIES[designation.series], first.value, marklike=marklike)
    spelled = with_wall(plain(text))
    gauged = _GAUGED.search(spelled)
    if gauged and all(it.series in ("ROD", "D") for it in designations(spelled)):
        return Claim(text, "tube", float(gauged[1]))
    if figures := _BARE_FIGURES.search(spelled):
        size = float(figures[1])
        return Claim(text, "tube", size, float(figures[3]), float(figures[2] or size))
    return None


def worded_kind(text: str) -> Kind | None:
    """The kind of section that the words of `text` say, in any language of the exporters."""
    spelled = _ANOTHER_THING.sub(";", plain(_JOINED_WORDS.sub(" ", text[:LONGEST_NAME])))
    return next((kind for kind, words in _KINDS.items() if words.search(spelled)), None)


def respelled(text: str, kind: Kind) -> str:
    """The designation of a tube or girder that `text` gives in words and figures; else nothing."""
    spelled = with_wall(plain(text))
    series = "PS"
    if kind == "tube":
        series = next((s for s, words in _SHAPE_WORDS.items() if words.search(spelled)), "TUBE")
    for start in _NUMBER_START.finditer(spelled):
        candidate = series + spelled[start.start() :]
        first = next(designations(candidate), None)
        if first and len(first.figures) > 1 and not first.dashed:
            return candidate
    return ""
