"""A section's properties and resistances as plain text, for `ifccheck section`."""

from collections.abc import Iterable, Iterator, Sequence
from textwrap import fill

import nbr14762
from ifccheck.base.errors import InputError, input_error
from ifccheck.base.escaping import for_terminal
from ifccheck.base.messages import N_, _, number, worded
from ifccheck.config import Config
from ifccheck.model.identity import GradeMatch, SectionMatch
from ifccheck.model.labels import disclaimer
from ifccheck.model.standards import Design, dated, standard_of
from ifccheck.reports.record.notation import significant
from nbr8800 import BadValue, Member, Note, Section, Steel
from nbr8800.checks.scope import beyond_steels
from nbr14762.checks import member_checks
from nbr14762.sections.planes import Axis

_WIDTH = 100
_SIZES = {"gap": N_("gap"), "b_bottom": N_("b_bottom"), "tf_bottom": N_("tf_bottom")}
_PRINCIPAL: tuple[Axis, ...] = ("u", "v")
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
    (N_("Product of inertia"), "cm⁴", 1e4, ("Ixy",)),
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
            "The rules do not cover the shape of {name}, or the name lacks one of its sizes.",
            name=match.name,
        )
    try:
        member, why = _unbraced(section, steel, length, config)
    except BadValue as error:
        raise InputError(worded(error.note)) from None
    remarks = [*match.assumptions, *grade.assumptions, *grade.warnings, *_defaults(member)]
    if why:
        remarks.insert(0, _("These values are outside the standard: {why}.", why=worded(why)))
    lines = [
        match.name,
        f"  {_plates(section)} (mm)",
        "",
        *_table(list(_properties(section))),
        "",
        _(
            "Resistances to {standard}, in {grade} (fy = {fy:g} MPa, fu = {fu:g} MPa)",
            standard=dated(standard_of(section.shape), config.edition),
            grade=steel.name,
            fy=float(steel.fy),
            fu=float(steel.fu),
        ),
        _("Unbraced over {length:g} m, with K = 1, Cb = 1 and no holes", length=length / 1000),
        *_table(list(_resistances(member))),
    ]
    paragraphs = [fill(for_terminal(text), _WIDTH) for text in (*remarks, disclaimer())]
    return "\n".join([*map(for_terminal, lines), "", *paragraphs]) + "\n"


def _unbraced(
    section: Section, steel: Steel, length: float, config: Config
) -> tuple[Design, Note | None]:
    """The member, and why its standard does not apply to its steel, if it does not."""
    if isinstance(section, nbr14762.Section):
        member = nbr14762.Member(section, steel, length, options=config.rules.cold_formed)
        return member, member_checks.beyond_steels(steel.fy, steel.fu)
    rolled = Member(section, steel, length, config.edition, options=config.rules.options)
    return rolled, beyond_steels(steel, config.edition)


def _plates(section: Section) -> str:
    if isinstance(section, nbr14762.Section):
        own = {"bw": section.d, "bf": section.b, "D": section.D, "t": section.t, "ri": section.r}
        return _sizes((own | {"gap": section.gap}).items())
    names = _PLATES[section.shape]
    if section.shape == "I" and not section.symmetric_x:
        names += ("b_bottom", "tf_bottom")
    return _sizes((name, getattr(section, "tw" if name == "t" else name)) for name in names)


def _sizes(sizes: Iterable[tuple[str, float]]) -> str:
    return "  ".join(
        f"{_(_SIZES.get(name, name))} = {number(size, '.5g')}" for name, size in sizes if size
    )


def _properties(section: Section) -> Iterator[list[str]]:
    for title, unit, factor, names in _PROPERTIES:
        values = [getattr(section, name) / factor for name in names]
        plastic = names[0] == "Zx" and section.shape == "cold-formed"
        if any(values) and not plastic and (names != ("rmin",) or section.Ixy):
            labels = ("m" if name == "mass" else name for name in names)
            cells = [f"{n} = {significant(v)} {unit}" for n, v in zip(labels, values, strict=True)]
            yield [_(title), *cells]


def _resistances(member: Design) -> Iterator[list[str]]:
    for name, resistance in member.resistances().items():
        unit, factor = ("kN", 1e3) if resistance.steps[-1].unit == "N" else ("kN·m", 1e6)
        mode = worded(resistance.mode)
        if resistance.provisional:
            mode = _("{mode}, provisional", mode=mode)
        yield [name, f"{significant(resistance.value / factor)} {unit}", resistance.clause, mode]
    for name, why in member.uncovered().items():
        yield [name, "–", "", _("not covered: {why}", why=worded(why))]


def _defaults(member: Design) -> list[str]:
    """What the axial resistances take for granted, for the shapes where it matters."""
    if isinstance(member, nbr14762.Member):
        return list(_cold_formed_defaults(member))
    return {
        "L": [_("NcRd is the least of the resistances by one leg and by both.")],
        "2L": [_("NcRd takes snug-bolted spacers at the widest spacing allowed.")],
        "rod": [_("NtRd takes the ends as threaded.")],
    }.get(member.section.shape, [])


def _cold_formed_defaults(member: nbr14762.Member) -> Iterator[str]:
    section = member.section
    if section.Ixy and section.series != "L":
        yield _("MxRd is for bending in the plane of the web, as when sheeting holds the Z.")
    if section.Ixy:
        major, minor = (
            min(member.bending(axis, 1).value, member.bending(axis, -1).value) / 1e6
            for axis in _PRINCIPAL
        )
        yield _(
            "About the principal axes, MuRd = {major:.4g} kN·m and MvRd = {minor:.4g} kN·m.",
            major=major,
            minor=minor,
        )
    elif section.series in ("U", "Ue") and not section.pair:
        yield _(
            "With the web compressed, MyRd is {moment:.4g} kN·m.",
            moment=member.bending("y", -1).value / 1e6,
        )
    if section.series == "L":
        yield _("NcRd is for a load at the centroid.")


def _table(rows: Sequence[Sequence[str]]) -> list[str]:
    columns = range(max(map(len, rows)))
    widths = [max(len(row[n]) for row in rows if n < len(row)) for n in columns]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
