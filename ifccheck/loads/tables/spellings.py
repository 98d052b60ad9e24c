"""When two spellings of a key are the same key, and when one may be a slip for the other."""

import re

from ifccheck.fields.spelling import fold

_NUMBER = re.compile(r"\d{1,15}([.,]\d{1,15})?", re.ASCII)
_DIGITS = re.compile(r"\d+")
_LOOK_ALIKE = re.compile(r"(?<=.)[oil](?=[oil]*(\d|$))")
_PARTS = re.compile(r"[\s;,/+&()\[\]:=*]+")
_RANGE = re.compile(
    r"([^\W\d]+)[ -]?(\d{1,6}) ?(?:[aàá]o?|at[eé]|to|thru|through|[-–—~→>…]|->|\.\.\.?)"
    r" ?(?:\1[ -]?)?(\d{1,6})"
)
_LIST = re.compile(r"([^\W\d]+)[ -]?\d{1,6}((?: ?(?:[/,;+&]|e|and) ?\d{1,6})+)")
_CLASSES = {
    **dict.fromkeys(("viga", "beam"), "IfcBeam"),
    **dict.fromkeys(("pilar", "coluna", "column"), "IfcColumn"),
    **dict.fromkeys(("barra", "bar", "member", "membro", "peca", "elemento", "perfi"), "Ifc"),
}
_ALL = re.compile(r"(tod[ao]s|all|demais|outr[ao]s|others?|restantes?)\b", re.IGNORECASE)
_LONGEST_RANGE = 500


def as_number(key: str) -> str:
    """One spelling for a number: a spreadsheet turns the key 007 into 7, and 1.10 into 1,1."""
    key = key.strip()
    return repr(float(key.replace(",", "."))) if _NUMBER.fullmatch(key) else ""


def as_pattern(key: str) -> str | None:
    """The wildcard pattern of a key that is meant for many members: "V*", or "all"."""
    if _ALL.match(key):
        return "*"
    return key if "*" in key and not _DIGITS.search(key) else None


def as_kind(key: str) -> tuple[str, str | None] | None:
    """The singular of a key with no number, such as "Vigas do piso", and its class if any."""
    if _DIGITS.search(key) or not key.split():
        return None
    word = fold(key.split()[0])
    stem = word[:-2] if word.endswith("res") else word.removesuffix("s")
    return (stem, _CLASSES.get(stem)) if len(stem) > 2 else None


def digits(key: str) -> str:
    """What keys that nearly match have in common. V3 is no slip for V1, but another member."""
    return "".join(run.lstrip("0") or "0" for run in _DIGITS.findall(key))


def is_slip(one: str, other: str) -> bool:
    """Whether keys with the same digits differ by punctuation, by one letter among several, or
    as a word does from its start: "Viga 1" and V1.
    """
    numbered = bool(_DIGITS.search(one))
    one, other = sorted((_DIGITS.sub("", fold(key)) for key in (one, other)), key=len)
    if one == other:
        return bool(one)
    if one and numbered and len(other) > 3 and other.startswith(one):
        return True
    if not one or len(other) - len(one) > 1:
        return False
    at = next((at for at, letter in enumerate(one) if letter != other[at]), len(one))
    if len(one) < len(other):
        return one[at:] == other[at + 1 :]
    swapped = one[at : at + 2] == other[at : at + 2][::-1] and one[at + 2 :] == other[at + 2 :]
    return swapped or (len(one) > 2 and one[at + 1 :] == other[at + 1 :])


def readings(key: str) -> list[str]:
    """The keys that this one may hold: V1 in "Viga V1", "V1/V2", "V1 a V3" or "Vl"."""
    key = key.casefold()[:200]
    parts = [part for part in _PARTS.split(key) if part]
    if not all(map(str.isdecimal, parts)):
        parts += (piece for part in parts.copy() for piece in re.split("[-_]", part))
        parts = [part for part in parts if _DIGITS.search(part) and not part.isdecimal()]
    numbered = [
        *(
            (prefix, range(int(first), int(last) + 1)[:_LONGEST_RANGE])
            for prefix, first, last in _RANGE.findall(key)
        ),
        *((found[1], map(int, _DIGITS.findall(found[0]))) for found in _LIST.finditer(key)),
    ]
    for prefix, numbers in numbered:
        # "Vigas 1 a 3" are V1, V2 and V3.
        starts = (prefix, prefix[0], prefix.removesuffix("s")) if len(prefix) > 3 else (prefix,)
        parts += (f"{start}{at}" for at in numbers for start in starts)
    return [*parts, _LOOK_ALIKE.sub(lambda letter: "0" if letter[0] == "o" else "1", key)]
