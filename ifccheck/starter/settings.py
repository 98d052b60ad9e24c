"""A commented `ifccheck.toml` that fits one model."""

import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from ifccheck.base.escaping import for_terminal
from ifccheck.base.messages import _, language
from ifccheck.fields.field import BARE_UNITS, LOAD_DIMENSIONS, Dimension
from ifccheck.identify import Identifier
from ifccheck.identify.unmatched import toml_string
from ifccheck.ifc.units import MEASURES, Units
from ifccheck.model.element import Model
from ifccheck.model.member import Member

_MOST_NAMES = 50


def config_file(
    model: Model, steel: Sequence[Member], identifier: Identifier, units: Units, workbook: str
) -> bytes:
    """A config whose only setting in force is the workbook; each example works once enabled."""
    blocks = (
        _heading(model, steel),
        _project(model),
        _forces(workbook),
        _units(units),
        *_aliases(*identifier.unmatched_names()),
        _groups(steel),
        _loads(),
        _analysis(model),
    )
    return ("\n\n".join("\n".join(block) for block in blocks) + "\n").encode("utf-8", "replace")


def _prose(text: str) -> list[str]:
    return [f"# {line}" for line in textwrap.wrap(for_terminal(text), 96, break_on_hyphens=False)]


def _example(*lines: str) -> list[str]:
    return [f"#{line}" for line in lines]


def _heading(model: Model, steel: Sequence[Member]) -> Iterator[str]:
    yield from _prose(
        _(
            "Settings of ifccheck for {model} (steel members: {count}). A line that starts with # "
            "and no space is an example: remove the # to use it, and put in your own values.",
            model=model.path.name,
            count=len(steel),
        )
    )
    yield ""
    yield "format = 1"
    if language() == "pt":
        yield 'lang = "pt"'
    yield from _prose(_("The edition of NBR 8800 is 2024 unless you set 2008."))
    yield from _example("edition = 2008")
    ungraded = sum(member.identity.grade is None for member in steel)
    yield from _prose(
        _("The grade of members whose grade the model does not state.")
        + (" " + _("Members without a known grade: {count}.", count=ungraded) if ungraded else "")
    )
    yield from _example('grade = "ASTM A572 Gr 50"')
    yield from _prose(_("Compute the forces from the frame's geometry; see [analysis] below."))
    yield from _example("analyse = true")


def _project(model: Model) -> Iterator[str]:
    yield "[project]"
    yield from _prose(_("The title block of the calculation record, which --formats pdf writes."))
    examples = {
        "name": for_terminal(model.project_name or model.path.stem)[:80],
        "client": _("Client"),
        "engineer": _("Responsible engineer"),
        "registration": "CREA-SP 0000000000",
        "revision": "0",
        "date": "",
    }
    yield from _example(*(f"{key} = {toml_string(text)}" for key, text in examples.items()))


def _forces(workbook: str) -> Iterator[str]:
    yield "[forces]"
    yield from _prose(_("The workbook to fill in. Rows that are left empty change nothing."))
    yield f"file = {toml_string(workbook)}"


def _units(units: Units) -> Iterator[str]:
    yield "[units]"
    yield from _prose(_("Units of numbers that carry none. These are the defaults."))
    bare: tuple[Dimension, ...] = (*LOAD_DIMENSIONS, "length")
    yield from _example(*(f'{dimension} = "{BARE_UNITS[dimension]}"' for dimension in bare))
    undeclared = {
        dimension: measure
        for measure, (_unit_type, dimension) in MEASURES.items()
        if dimension in LOAD_DIMENSIONS and units.factor(measure) is None
    }
    if undeclared:
        yield ""
        yield "[units.undeclared]"
        yield from _prose(
            _(
                "The model declares no unit for {measures}. A member with such a value is "
                "unchecked until its unit is given here.",
                measures=", ".join(undeclared.values()),
            )
        )
        yield from _example(*(f'{each} = "{BARE_UNITS[each]}"' for each in undeclared))


def _aliases(profiles: Mapping[str, str], grades: Mapping[str, str]) -> Iterator[list[str]]:
    if grades:
        materials = ", ".join(map(toml_string, list(grades)[:_MOST_NAMES]))
        yield [
            "[catalog]",
            *_prose(
                _("Members of these materials are skipped. Keep only those that are not steel.")
            ),
            *_example(f"not_steel = [{materials}]"),
        ]
    for table, names, remark in (
        ("profile", profiles, _("These profile names of the model are in no table.")),
        ("grade", grades, _("These materials of the model are not known steel grades.")),
    ):
        if names:
            lines = [" = ".join(map(toml_string, pair)) for pair in names.items()][:_MOST_NAMES]
            yield [
                f"[catalog.{table}_aliases]",
                *_prose(remark + " " + _("The name on the right is a guess: check it first.")),
                *_example(*lines),
            ]


def _groups(steel: Sequence[Member]) -> Iterator[str]:
    beams = Counter(
        member.identity.section.name
        for member in steel
        if member.identity.section and member.element.ifc_class.startswith("IfcBeam")
    )
    yield from _prose(
        _(
            "A group gives loads and design values to every member that it matches, by class, "
            "name, mark, profile or storey; * stands for any text. Lb = 0 is a top flange that is "
            "braced throughout."
        )
    )
    yield from _example(
        "[[group]]",
        'class = "IfcBeam"',
        *(f"profile = {toml_string(name)}" for name, _count in beams.most_common(1)),
        'design = { Use = "floor", TributaryWidth = "2.5 m", Lb = 0 }',
        'loads.G = { Action = "dead", Area = "3 kN/m²" }',
        'loads.Q = { Action = "live", Area = "2 kN/m²" }',
    )


def _loads() -> Iterator[str]:
    yield from _prose(
        _(
            "Loads are characteristic, and are combined as the standard says. Your own "
            "combinations replace those; this one is for loads that are factored already."
        )
    )
    yield from _example(
        "[[loads.combination]]",
        f"name = {toml_string(_('ULS'))}",
        "self_weight = 0",
        "factors = { dead = 1.0, live = 1.0, wind = 1.0 }",
    )


def _analysis(model: Model) -> Iterator[str]:
    yield "[analysis]"
    yield from _prose(
        _(
            'For analyse = true. sway is "held" if something outside the steel frame, such as a '
            'concrete core, holds the floors sideways, and "free" if not.'
        )
    )
    yield from _example('sway = "free"')
    yield ""
    yield from _prose(_("Loads on a floor. Without storey, they act on every floor and roof."))
    names = list(dict.fromkeys(storey.name for storey in model.storeys))
    if names:
        listed = ", ".join(map(toml_string, names[:_MOST_NAMES]))
        yield from _prose(_("The model's storeys: {names}.", names=listed))
    carrying = Counter(
        element.storey
        for element in model.elements
        if element.storey and element.ifc_class.startswith("IfcBeam")
    )
    yield from _example(
        "[[analysis.floor]]",
        *(f"storey = {toml_string(name)}" for name, _count in carrying.most_common(1)),
        'dead = "3 kN/m²"',
        'live = "2 kN/m²"',
    )
    yield ""
    yield from _prose(
        _("Wind by NBR 6123, from the terrain's category (I to V) and the group (1 to 5).")
    )
    yield from _example(
        "[analysis.wind]",
        'V0 = "35 m/s"',
        'category = "III"',
        "group = 3",
    )
