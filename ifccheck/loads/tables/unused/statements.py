"""What a text that is not read says of our properties, of forces, of a grade or of a section."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal

from msgspec import Struct

from ifccheck.catalog.entry import Named
from ifccheck.catalog.grades import grades_named
from ifccheck.catalog.mentions import read_mention
from ifccheck.catalog.naming import read_name
from ifccheck.catalog.spelling import plain
from ifccheck.fields.field import Field
from ifccheck.fields.lookup import find_field, resembles_input
from ifccheck.fields.quantities import unit_dimension
from ifccheck.fields.spelling import fold
from ifccheck.loads.tables.headings import load_with_case

# A cell's topic is what its column's heading says that it holds. A "distant" note is on a sheet
# with no table, where a grade by itself may be one of a list to choose from.
Topic = Literal["grade", "section", "quantity", "any", "distant"]

_TOPICS: dict[Topic, re.Pattern[str]] = {
    "grade": re.compile(
        r"(mat(erial|eriais|l)?|acos?|acero|steel|grade|grau|qualidade|quality)(estrutural)?"
    ),
    "section": re.compile(r"(secao|seccao|seccion|section|perfil|profile|bitola|size)\w*"),
    "quantity": re.compile(r"qt(de?|y|e)?|quant\w*"),
}
_LABELLED = re.compile(
    r"(?<![\w.])((?:[^\W\d]+ ){0,2}[^\W\d]\w*)(?: ?\(([^()]{1,10})\))? ?[=:][=: ]*(?=([^;=]+))"
)
_NUMBER = r"[-−]?\d+(?:[.,]\d+)*"
_AMOUNT = re.compile(rf"({_NUMBER}) ?([^\W\d][^\s,;()]*)?")
_PIECES = re.compile(r"[;\n]|\. ")
_OTHER_STEEL = re.compile(r"PARAFUS|BOLT|CHUMBAD|ANCHOR|\bSOLDAS?\b|WELDS?\b|CHAPA|PLATE|DECK|STUD")
_SAYS_STEEL = re.compile(r"\b(ACOS?|ACERO|STEEL|MATERIA\w*|GRADE|PERFI\w*)\b")
_STARTS_WITH_A_SERIES = re.compile(r"\W*[A-Za-z]{1,5} ?\d\S*( ?[xX×*] ?\S+)*\s*")


class Value(Struct, frozen=True):
    """What is written for a `field` of ours, or else for some force or length of another name."""

    field: Field | None
    text: str
    unit: str = ""


class Statements(Struct, frozen=True):
    """`amounts` are forces with no name. `fy` (MPa) is that of the weakest grade, or 0."""

    values: tuple[Value, ...] = ()
    amounts: tuple[Value, ...] = ()
    fy: float = 0.0
    section: Named | None = None


def topic_of(heading: str) -> Topic:
    return next(
        (topic for topic, words in _TOPICS.items() if words.fullmatch(fold(heading))), "any"
    )


@lru_cache(maxsize=4096)
def statements(text: str, topic: Topic) -> Statements | None:
    """None for a text that is plainly descriptive."""
    text = text[:500]
    labelled = [(label, unit, rest.strip()) for label, unit, rest in _LABELLED.findall(text)]
    values = tuple(filter(None, (_value(*each) for each in labelled)))
    amounts = tuple(_forces(text))
    strengths = (_mentioned_fy(piece, topic) for piece in _PIECES.split(text))
    sections = [rest for label, _unit, rest in labelled if topic_of(label.split()[-1]) == "section"]
    if topic == "section" or (topic == "any" and _STARTS_WITH_A_SERIES.fullmatch(text)):
        sections.append(text)
    section = next((named for it in sections if (named := read_name(it)) and not named.weak), None)
    found = Statements(values, amounts, min(filter(None, strengths), default=0.0), section)
    return None if found == Statements() else found


@lru_cache(maxsize=1024)
def yield_stress(text: str) -> float:
    """The greatest fy (MPa) of the grades that a text names; 0 if it names none."""
    grades = grades_named(plain(text))[0]
    return max((step.fy for grade in grades for step in grade.steps), default=0.0)


def _mentioned_fy(text: str, topic: Topic) -> float:
    if topic == "grade":
        return yield_stress(text)
    spelled = plain(text)
    if _OTHER_STEEL.search(spelled) and "PERFI" not in spelled:
        return 0.0
    mention = read_mention(text) if topic != "distant" or _SAYS_STEEL.search(spelled) else None
    if mention is None or not mention.sure:
        return 0.0
    steps = (step.fy for grade in mention.statement.grades for step in grade.steps)
    return mention.statement.fy or max(steps, default=0.0)


def _value(label: str, unit: str, rest: str) -> Value | None:
    words = label.split()
    names = [" ".join(words[at:]) for at in range(len(words))]
    loads = (load[0] for name in names if (load := load_with_case(name)))
    field = next((found[1] for name in (*loads, *names) if (found := find_field(name))), None)
    if field and field.choices and field.name != "Action":
        word = fold(re.split(r"[,.(]", rest)[0])
        chosen = (key for key, others in field.choices if word in map(fold, (key, *others)))
        return next((Value(field, key) for key in chosen), None)
    amount = _AMOUNT.match(rest)
    if amount is None:
        return None
    written = (amount[2] or "").rstrip(".")
    unit = written if unit_dimension(written) else unit
    if field:
        # "Área = 250 m²" is no load.
        fits = unit_dimension(unit) in (None, field.dimension) and field.kind not in (
            "text",
            "flag",
        )
        return Value(field, amount[1], unit) if fits else None
    if unit_dimension(unit) in ("force", "moment"):
        return Value(None, amount[1], unit) if any(map(resembles_input, words)) else None
    # With no unit of force, "N = 3" may be a count, and "V2: 30" is about a member.
    telling = [
        word for word in words if word.isalpha() and len(word) > (1 if word is words[-1] else 7)
    ]
    is_input = unit_dimension(unit) in (None, "length") and any(map(resembles_input, telling))
    return Value(None, amount[1], unit) if is_input else None


def _forces(text: str) -> Iterator[Value]:
    for figure, written in _AMOUNT.findall(text):
        unit = written.rstrip(".")
        # A lone letter is too often something else, and kg is a weight.
        if len(unit) > 1 and fold(unit) != "kg" and unit_dimension(unit) in ("force", "moment"):
            yield Value(None, figure, unit)
