"""Finding our properties and sets under the names people give them, right or nearly so."""

import re
from functools import cache, lru_cache

from ifccheck.base.messages import _
from ifccheck.fields.field import Field
from ifccheck.fields.portuguese import NAMES, choice_label
from ifccheck.fields.sets import ALIASES, FIELDS, SET_NAMES, Kind
from ifccheck.fields.spelling import fold, likeness, most_similar
from nbr8800 import Note

_OUR_SET = re.compile(r"nbr8800_(?:(forces|load)(?:_(.*))?|design)", re.IGNORECASE | re.DOTALL)
_SET_PARTS = re.compile(
    r"(nbr(?=[\W_]*[a-z])|.*?\d[\do]*)[\W_]*([^\W\d_]*)[\W_]*(.*)", re.DOTALL | re.IGNORECASE
)
_SET_WORDS: dict[str, Kind] = {
    "forces": "forces",
    "esforços": "forces",
    "load": "load",
    "carga": "load",
    "design": "design",
    "projeto": "design",
}
# N, Nd, MSd, Mx, Vz,Ed, M33, Fx, Mt, Qz...; and the same in words.
_LIKE_A_FORCE = re.compile(
    r"([nmvtfqpr]([xyzct]{0,2}|[23]{1,2})(sd|ed|sk|[dku])?[xyz]?"
    r"|([nmv][xyzct]?s?d?|(esforco|forca)?(normal|axial)(force)?|compress(ao|ion)|tracao|tension"
    r"|(bending)?moment\w*|\w*fletor\w*|\w*cortante\w*|shear\w*|torsion|torcao|torsor|carga\w*))"
    r"(max|min)?"
)
_LIKE_A_LENGTH = re.compile(
    r"k|k[xyz]?l[xyz]?|l(fl|e|ef|cr|k|lt)[xyz]?|\w*(flambagem|destravad)\w*"
)


def find_field(name: str) -> tuple[Kind, Field] | None:
    """The property that `name` spells, whatever its case, accents and punctuation."""
    return _by_any_name().get(fold(name))


def value_label(name: str, value: str) -> str:
    """A value of the property `name`, in the language in force if it is one of its choices."""
    return choice_label(found[1], value) if (found := find_field(name)) else value


def worded_with_choices(note: Note) -> str:
    """A remark of the rules, which know a connected part or a use by its English word."""
    values = dict(note.values)
    for key, name in (("part", "ConnectedPart"), ("names", "ConnectedPart"), ("use", "Use")):
        if isinstance(words := values.get(key), str) and ("part" in values or key == "use"):
            values[key] = ", ".join(value_label(name, word) for word in words.split(", "))
    return _(note.template, **values)


def field_named(name: str) -> Field:
    """The property of this canonical name."""
    return _by_spelling()[fold(name)][1]


def nearest_field(name: str, kind: Kind | None = None) -> str:
    """The name of our property, of any set or of one, that is most like `name`."""
    names = {
        spelling: field.name
        for spelling, (its_kind, field) in _by_any_name().items()
        if kind in (None, its_kind)
    }
    return names[most_similar(name, names)]


@lru_cache(maxsize=1024)
def misspells_field(name: str) -> bool:
    """Whether a name that is not ours is within a slip of one that is."""
    folded = fold(name)
    if re.fullmatch(r"[a-z]{1,2}rd[xyz]?", folded):
        return False  # a resistance, such as MxRd
    return any(
        likeness(folded, spelling) >= (0.75 if kind == "forces" else 0.8)
        or (kind == "forces" and folded.startswith(spelling))
        for spelling, (kind, _field) in _by_spelling().items()
    )


def resembles_input(name: str) -> bool:
    """Whether `name` is another convention's name for a force, a load or a buckling length."""
    return bool(_LIKE_A_FORCE.fullmatch(fold(name)) or _LIKE_A_LENGTH.fullmatch(fold(name)))


def find_set(name: str) -> tuple[Kind, str] | None:
    """The kind of one of our sets, and the combination or case that ends its name."""
    match = _OUR_SET.fullmatch(name.strip())
    if not match:
        return None
    return _SET_WORDS[(match[1] or "design").lower()], (match[2] or "").strip()


def nearest_set(name: str) -> str | None:
    """The name that a set was probably meant to have, if it starts much as ours do."""
    match = _SET_PARTS.fullmatch(name.strip())
    if not match:
        return None
    prefix, word, rest = match.groups()
    ours = (
        "8800" in prefix
        or fold(prefix).replace("o", "0") in ("nbr", "nbr8800")
        or likeness(prefix, "NBR8800") >= 0.8
    )
    if not ours or fold(word) == "check":
        return None
    kind = _SET_WORDS[most_similar(word, _SET_WORDS)]
    return SET_NAMES[kind] + (f"_{rest}" if rest and kind != "design" else "")


@cache
def _by_any_name() -> dict[str, tuple[Kind, Field]]:
    """With every Portuguese name. Schedules have headings much like them, which are no slips."""
    known = _by_spelling()
    return known | {fold(label): known[fold(name)] for name, label in NAMES.items()}


@cache
def _by_spelling() -> dict[str, tuple[Kind, Field]]:
    return {
        fold(name): (kind, field)
        for kind, fields in FIELDS.items()
        for field in fields
        for name in (field.name, *ALIASES.get(field.name, ()))
    }
