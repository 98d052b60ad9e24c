"""A section's properties and resistances as plain text, for `ifccheck section`."""

from collections.abc import Iterator, Sequence
from textwrap import fill

from ifccheck.base.errors import InputError, input_error
from ifccheck.base.escaping import for_terminal
from ifccheck.base.messages import N_, _, number, worded
from ifccheck.config import Config
from ifccheck.model.identity import GradeMatch, SectionMatch
from ifccheck.model.labels import disclaimer
from ifccheck.reports.record.notation import significant
from nbr8800 import BadValue, Member, Section
from nbr8800.checks.scope import beyond_steels

_WIDTH = 100
_PLATES = {
    "I": ("d", "b", "tw", "tf", "r", "h"),
    "U": ("d", "b", "tw", "tf", "r", "h"),
    "T": ("d", "b", "tw", "tf", "r"),
    "L": ("d", "b", "t", "r"),
    "2L": ("d", "b", "t", "r", "gap"),
    "RHS": ("d", "b", "tw", "tf", "r"),
    "CHS": ("d", "t"),
    "rod": ("d",),
    "bar": ("d", "b"),
}
# Each row: what it is, its unit with the mm in one, and its symbols.
_PROPERTIES = (
    (N_("Area"), "cm²", 1e2, ("A",)),
    (N_("Moment of inertia"), "cm⁴", 1e4, ("Ix", "Iy")),
    (N_("Elastic modulus"), "cm³", 1e3, ("Wx", "Wy")),
    (N_("Plastic modulus"), "cm³", 1e3, ("Zx", "Zy")),
    (N_("Radius of gyration"), "cm", 1e1, ("rx", "ry")),
    (N_("Least radius of gyration"), "cm", 1e1, ("rmin",)),
    (N_("Torsion constant"), "cm⁴", 1e4, ("J",)),
    (N_("Warping constant"), "cm⁶", 1e6, ("Cw",)),
    (N_("Shear centre"), "cm", 1e1, ("x0", "y0")),
    (N_("Mass per metre"), "kg/m", 1.0, ("mass",)),
)


def section_text(match: SectionMatch, grade: GradeMatch, length: float, config: Config) -> str:
    """The sheet of a member `length` mm long, unbraced, with K = 1, Cb = 1 and no holes."""
    section, steel = match.section, grade.steel
    if section is None:
        raise input_error(
            "{name} is outside NBR 8800. Cold-formed open sections belong to NBR 14762.",
            name=match.name,
        )
    try:
        member = Member(section, steel, length, config.edition, options=config.rules.options)
    except BadValue as error:
        raise InputError(worded(error.note)) from None
    remarks = [*match.assumptions, *grade.assumptions, *grade.warnings, *_defaults(member)]
    if why := beyond_steels(steel, config.edition):
        remarks.insert(0, _("These values are outside the standard: {why}.", why=worded(why)))
    lines = [
        match.name,
        f"  {_plates(section)} (mm)",
        "",
        *_table(list(_properties(section))),
        "",
        _(
            "Resistances to NBR 8800:{edition}, in {grade} (fy = {fy:g} MPa, fu = {fu:g} MPa)",
            edition=config.edition,
            grade=steel.name,
            fy=float(steel.fy),
            fu=float(steel.fu),
        ),
        _("Unbraced over {length:g} m, with K = 1, Cb = 1 and no holes", length=length / 1000),
        *_table(list(_resistances(member))),
    ]
    paragraphs = [fill(for_terminal(text), _WIDTH) for text in (*remarks, disclaimer())]
    return "\n".join([*map(for_terminal, lines), "", *paragraphs]) + "\n"


def _plates(section: Section) -> str:
    names = _PLATES[section.shape]
    if section.shape == "I" and not section.symmetric_x:
        names += ("b_bottom", "tf_bottom")
    sizes = ((name, getattr(section, "tw" if name == "t" else name)) for name in names)
    return "  ".join(f"{name} = {number(size, '.5g')}" for name, size in sizes if size)


def _properties(section: Section) -> Iterator[list[str]]:
    for title, unit, factor, names in _PROPERTIES:
        values = [getattr(section, name) / factor for name in names]
        if any(values) and (names != ("rmin",) or section.Ixy):
            labels = ("m" if name == "mass" else name for name in names)
            cells = [f"{n} = {significant(v)} {unit}" for n, v in zip(labels, values, strict=True)]
            yield [_(title), *cells]


def _resistances(member: Member) -> Iterator[list[str]]:
    for name, resistance in member.resistances().items():
        unit, factor = ("kN", 1e3) if resistance.steps[-1].unit == "N" else ("kN·m", 1e6)
        mode = worded(resistance.mode)
        if resistance.provisional:
            mode = _("{mode}, provisional", mode=mode)
        yield [name, f"{significant(resistance.value / factor)} {unit}", resistance.clause, mode]
    for name, why in member.uncovered().items():
        yield [name, "–", "", _("not covered: {why}", why=worded(why))]


def _defaults(member: Member) -> list[str]:
    """What the axial resistances take for granted, for the shapes where it matters."""
    return {
        "L": [_("NcRd is the least of the resistances by one leg and by both.")],
        "2L": [_("NcRd takes snug-bolted spacers at the widest spacing allowed.")],
        "rod": [_("NtRd takes the ends as threaded.")],
    }.get(member.section.shape, [])


def _table(rows: Sequence[Sequence[str]]) -> list[str]:
    columns = range(max(map(len, rows)))
    widths = [max(len(row[n]) for row in rows if n < len(row)) for n in columns]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
