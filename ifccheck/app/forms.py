"""The forms that the page shows (form.js), made from the properties and the config's tables."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, get_args

from msgspec import Struct
from msgspec.structs import fields, replace

from ifccheck.base.messages import N_, _, language, number
from ifccheck.catalog.grades import built_in_grades
from ifccheck.catalog.tables import built_in
from ifccheck.config import Config
from ifccheck.config.analysis import FloorLoad, WindCase, WindConfig, use_label
from ifccheck.config.table import Table
from ifccheck.fields.composite import COMPOSITE_FIELDS
from ifccheck.fields.details import BRACING_FIELDS
from ifccheck.fields.field import Field
from ifccheck.fields.sets import DESIGN_FIELDS, FORCE_FIELDS, LOAD_FIELDS
from ifccheck.model.element import Storey
from ifccheck.model.labels import category_label, group_label, project_labels
from ifccheck.model.questions import Answer, Blank
from nbr6123.speed import GROUPS, Category
from nbr8800.actions import ACTIONS
from nbr8800.live_loads import FLOOR_USES

Kind = Literal["quantity", "number", "text", "choice", "flag"]
Options = tuple[tuple[str, str], ...]


class Input(Struct, frozen=True):
    """One value. `choices` pairs each value with its label; a list of `many` has semicolons.

    `ends` says that it tells a member's start from its end.
    """

    name: str
    label: str
    kind: Kind = "quantity"
    unit: str | None = None
    example: str | None = None
    choices: Options = ()
    suggestions: tuple[str, ...] = ()
    required: bool = False
    many: bool = False
    symbol: str | None = None
    ends: bool = False


class Form(Struct, frozen=True, rename="camel"):
    """`rows` are inputs that may be given several times."""

    key: str
    title: str
    inputs: tuple[Input, ...]
    remark: str = ""
    rows: tuple[Input, ...] = ()
    row_title: str = ""
    add_row: str = ""


_DESIGN = {field.name: field for field in DESIGN_FIELDS}
_BRACING = ("Lb", "LbBottom", "Lx", "Ly", "Lz", "Kx", "Ky", "Cb", "SagRods", "TensionOnly")
_TOPICS = (
    ("bracing", N_("Bracing"), _BRACING),
    ("joints", N_("Joints"), ("Joints", "StartJoint", "EndJoint")),
    ("supports", N_("Supports"), ("Base", "SupportedAt", "Support", "FixedEnd")),
    ("use", N_("Use"), ("Use",)),
    ("composite", N_("Composite beam"), tuple(field.name for field in COMPOSITE_FIELDS)),
    ("section", N_("Section"), ("Profile",)),
    ("grade", N_("Steel"), ("Grade",)),
)
_WITH_ENDS = ("StartJoint", "EndJoint", "SupportedAt", "FixedEnd", "PointAt")
_SYMBOLIC = {field.name for field in (*BRACING_FIELDS, *FORCE_FIELDS) if field.kind != "text"}
# Choices whose first other spelling is not their Portuguese name.
_CHOICES = {
    "fixed-pinned": N_("fixed at one end, pinned at the other"),
    "flanges": N_("both flanges"),
    "long leg": N_("the long leg"),
    "all": N_("all of the section"),
    "pushing": N_("pushing on the flange"),
    "pulling": N_("pulling on the flange"),
    "live": N_("live load"),
    "dead": N_("dead load"),
}


def member_forms(config: Config) -> list[Form]:
    """What can be set on the selected members."""
    names = {"Profile": _sections(config), "Grade": _grades(config)}

    def design(keys: Iterable[str]) -> tuple[Input, ...]:
        return tuple(replace(_input(_DESIGN[key]), suggestions=names.get(key, ())) for key in keys)

    placed = {key for *_topic, keys in _TOPICS for key in keys} | {"TributaryWidth"}
    action, line, area, *amounts = map(_input, LOAD_FIELDS)
    case = Input("case", _("Name of the load case, if there are several of one kind"), "text")
    combination = Input("combination", _("Name of the combination, if there are several"), "text")
    return [
        *(Form(key, _(title), design(keys)) for key, title, keys in _TOPICS),
        Form(
            "member-loads",
            _("Loads"),
            (
                replace(action, required=True, label=_("Kind of action")),
                line,
                replace(area, label=_("Characteristic load per area")),
                *design(["TributaryWidth"]),
                *amounts,
                case,
            ),
            _(
                "Characteristic loads. Write several point loads as 10; 20. "
                "A load that its case has already is replaced, and the others stay."
            ),
        ),
        Form(
            "forces",
            _("Forces"),
            (*map(_input, FORCE_FIELDS), combination),
            _("Design forces, already factored."),
        ),
        Form(
            "more", _("More"), design(sorted((k for k in _DESIGN if k not in placed), key=_is_late))
        ),
    ]


def model_forms(storeys: Sequence[Storey], config: Config) -> list[Form]:
    """What can be set on the model as a whole."""
    return [_floor_form(storeys), _wind_form(), _table_form(), _general_form(config)]


def project_form() -> Form:
    """The `[project]` table."""
    inputs = tuple(Input(key, label, "text") for key, label in project_labels().items())
    return Form("project", _("Title block of the calculation record"), inputs)


def asks_for_table(answer: Answer) -> bool:
    """In the app a table is dropped, never named."""
    return any(blank.kind == "file" for blank in answer.blanks)


def answer_form(answer: Answer) -> Form | None:
    """The form for an answer's blanks, if it has any."""
    if asks_for_table(answer):
        return _table_form()
    inputs = tuple(
        Input(
            blank.name,
            blank.label,
            "text" if blank.kind == "file" else blank.kind,
            blank.unit,
            blank.example and _("e.g. {example}", example=_localised(blank)),
            choices=_options(blank.choices) if blank.kind == "choice" else (),
            suggestions=() if blank.kind == "choice" else blank.choices,
            required=True,
        )
        for blank in answer.blanks
    )
    return Form("answer", answer.label, inputs) if inputs else None


def _localised(blank: Blank) -> str:
    example = blank.example or ""
    return example if blank.kind == "text" else example.replace(".", number(0.5)[1])


def _is_late(name: str) -> bool:
    return name != "Skip"


def _input(field: Field) -> Input:
    kinds: Mapping[str, Kind] = {
        "ratio": "number",
        "count": "number",
        "text": "text",
        "flag": "flag",
    }
    choices = tuple((value, _choice_label(value, others)) for value, others in field.choices)
    return Input(
        field.name,
        _(field.help),
        "choice" if choices else kinds.get(field.kind, "quantity"),
        field.usual_unit or None,
        choices=_yes_or_no() if field.kind == "flag" else choices,
        many=field.many,
        symbol=field.name if field.name in _SYMBOLIC else None,
        ends=field.name in _WITH_ENDS,
    )


def _choice_label(value: str, others: Sequence[str]) -> str:
    if value in _CHOICES:
        return _(_CHOICES[value])
    return others[0] if language() == "pt" and others else value.replace("_", " ")


def _options(values: Iterable[str]) -> Options:
    return tuple((value, action_label(value) if value in ACTIONS else value) for value in values)


def action_label(key: str) -> str:
    return _choice_label(key, ACTIONS[key].names)


def _yes_or_no() -> Options:
    return ("true", _("yes")), ("false", _("no"))


def _sections(config: Config) -> tuple[str, ...]:
    own = (one.name for one in config.catalog.section)
    return tuple(dict.fromkeys((*own, *(one.name for one in built_in().entries))))


def _grades(config: Config) -> tuple[str, ...]:
    return tuple(dict.fromkeys((*(one.name for one in config.catalog.grade), *built_in_grades())))


def _of_table(table: type[Table], *inputs: Input) -> tuple[Input, ...]:
    """The inputs, each required if the config's table requires it."""
    required: dict[str, Any] = {field.name: field.required for field in fields(table)}
    return tuple(replace(one, required=required[one.name]) for one in inputs)


def _example(*figures: float) -> str:
    return _("e.g. {example}", example="; ".join(number(float(one)) for one in figures))


def _use_choice(key: str) -> str:
    least = FLOOR_USES[key].least
    return use_label(key) if least is None else f"{use_label(key)} ({number(least)} kN/m²)"


def _floor_form(storeys: Sequence[Storey]) -> Form:
    levels = {
        one.name: f"{one.name} ({number(one.elevation / 1e3, '+.2f')} m)"
        for one in sorted(storeys, key=lambda storey: storey.elevation)
    }
    uses = [key for key, kind in ACTIONS.items() if kind.psi and key != "wind"]
    spreads = (
        ("", _("not known: take the worse")),
        ("one-way", _("one way")),
        ("two-way", _("two ways")),
    )
    inputs = _of_table(
        FloorLoad,
        Input(
            "storey",
            _("Storey"),
            "choice",
            choices=(("", _("Every floor and roof")), *levels.items()),
        ),
        Input(
            "dead", _("Dead load, with the slab's own weight"), unit="kN/m²", example=_example(3.5)
        ),
        Input(
            "use",
            _("Use of the floor"),
            "choice",
            choices=(("", _("not given")), *((key, _use_choice(key)) for key in FLOOR_USES)),
        ),
        Input("live", _("Live load, if not that of the use"), unit="kN/m²", example=_example(2.5)),
        Input(
            "occupancy",
            _("Combination factors"),
            "choice",
            choices=(
                ("", _("those of the use, or else the highest")),
                *_options(key for key in uses if key != "live"),
            ),
        ),
        Input("spread", _("The slab spans"), "choice", choices=spreads),
        Input("direction", _("Direction of the span, from X"), unit="deg"),
    )
    remark = _("Characteristic loads, one storey at a time. They add to any given for every floor.")
    return Form("floor", _("Floors"), inputs, remark)


def _wind_form() -> Form:
    categories = tuple((name, category_label(name)) for name in get_args(Category))
    groups = tuple((str(group), group_label(group)) for group in GROUPS)
    editions = ("2023", "ABNT NBR 6123:2023"), ("1988", _("1988, whose groups differ"))
    inputs = _of_table(
        WindConfig,
        Input("V0", _("Basic wind speed"), unit="m/s", example=_example(35), symbol="V0"),
        Input("category", _("Category of the terrain"), "choice", choices=categories),
        Input("group", _("Group of the building"), "number", choices=groups),
        Input("edition", _("Standard"), "number", choices=editions),
        Input("internal", _("Internal pressure"), "number", example=_example(0.2, -0.3), many=True),
        Input("S1", _("Topographic factor"), "number", example=_example(1), symbol="S1"),
        Input(
            "S2",
            _("In place of the category. By height: 5 m = 0.86; 10 m = 0.92"),
            "text",
            many=True,
            symbol="S2",
        ),
        Input("S3", _("In place of the group"), "number", symbol="S3"),
        Input("ground", _("Z of the ground, if not that of the lowest support"), unit="m"),
        Input("friction", _("Coefficient of friction"), "number", example=_example(0.04)),
        Input(
            "eccentricity",
            _("Eccentricity of the drag, as a share of the face"),
            "number",
            example=_example(0.075),
        ),
    )
    rows = _of_table(
        WindCase,
        Input(
            "direction",
            _("Directions that it blows towards, from X"),
            unit="deg",
            example=_example(0, 180),
            many=True,
        ),
        Input("windward", _("Windward wall"), "number", example=_example(0.7)),
        Input("leeward", _("Leeward wall"), "number", example=_example(-0.4)),
        Input("sides", _("Side walls"), "number", example=_example(-0.8)),
        Input(
            "roof", _("Roof: windward; leeward"), "number", example=_example(-0.9, -0.4), many=True
        ),
        Input("internal", _("Internal pressure"), "number", example=_example(0.2)),
    )
    remark = _(
        "V0, the category and the group are enough: the cases of ABNT NBR 6123 follow from the "
        "building's shape. Cases of your own replace them; their suction is negative."
    )
    return Form("wind", _("Wind"), inputs, remark, rows, _("Case"), _("Add a case of your own"))


def _table_form() -> Form:
    senses = (
        ("", _("as the table says")),
        ("tension", _("tension")),
        ("compression", _("compression")),
    )
    inputs = (
        Input("positive", _("A positive axial force is"), "choice", choices=senses),
        Input(
            "swap_axes", _("The program's section axes are swapped"), "flag", choices=_yes_or_no()
        ),
        Input(
            "combinations",
            _("Design combinations, if not all of them"),
            "text",
            example=_("e.g. {example}", example=_("ULS*")),
            many=True,
        ),
    )
    return Form("table", _("Table of forces"), inputs)


def _general_form(config: Config) -> Form:
    editions = ("2024", "ABNT NBR 8800:2024"), ("2008", "ABNT NBR 8800:2008")
    sways = ("free", _("the steel frame itself")), ("held", _("walls or a core, not modelled"))
    inputs = (
        Input("edition", _("Standard"), "number", choices=editions),
        Input(
            "grade", _("Steel, where the model states none"), "text", suggestions=_grades(config)
        ),
        Input("analyse", _("Compute the forces by frame analysis"), "flag", choices=_yes_or_no()),
        Input("sway", _("What holds the floors sideways"), "choice", choices=sways),
        Input(
            "self_weight_only",
            _("The frame bears only its own weight"),
            "flag",
            choices=_yes_or_no(),
        ),
    )
    return Form("general", _("General"), inputs)
