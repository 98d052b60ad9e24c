"""The `[units]`, `[forces]`, `[[map]]` and `[[group]]` tables: where values come from."""

from collections.abc import Mapping
from typing import Literal, get_args

from msgspec import field

from ifccheck.base.messages import _, language
from ifccheck.config.table import Table
from ifccheck.fields.field import BARE_UNITS, Dimension
from ifccheck.fields.lookup import value_label
from ifccheck.fields.quantities import DecimalMark, shortened, unit_factor
from ifccheck.fields.spelling import fold, most_similar, plain
from nbr8800.actions import ACTIONS, find_action

# A value as it is written, before its field gives it a type and a unit.
RawValue = float | str | bool | tuple[float | str, ...]
# Names in which * stands for any text and ? for one character. Letter case is ignored.
Patterns = str | tuple[str, ...]
NO_ACTION = "none"  # that of a load case which is left out


def action_word(action: str) -> str:
    """A key of `ACTIONS` or `NO_ACTION`, as it is typed in the language in force."""
    return (
        "nenhuma" if action == NO_ACTION and language() == "pt" else value_label("Action", action)
    )


MOST_B2 = 1.55  # the limit of medium sway, with the stiffness at 80 %


class Units(Table, frozen=True):
    """A unit for each dimension that an input property can have."""

    length: str | None = None
    area: str | None = None
    force: str | None = None
    moment: str | None = None
    line_load: str | None = None
    area_load: str | None = None
    stress: str | None = None
    angle: str | None = None

    def __post_init__(self) -> None:
        for dimension in get_args(Dimension):
            if (unit := self.stated(dimension)) is not None:
                unit_factor(unit, dimension)

    def stated(self, dimension: Dimension) -> str | None:
        """The unit that the config gives for `dimension`, if it does."""
        return getattr(self, dimension, None)


class UnitsConfig(Units, frozen=True):
    """Units of bare numbers, and of typed measures for which the model declares none.

    `decimal` settles text such as 1.234. `allow_small` accepts a model whose forces or loads all
    look a thousand times too small.
    """

    undeclared: Units = Units()
    decimal: DecimalMark | None = None
    allow_small: bool = False

    def bare(self, dimension: Dimension) -> str:
        """The unit of a number that carries none."""
        return self.stated(dimension) or BARE_UNITS[dimension]

    def asking_for(self, measure: str, dimension: Dimension) -> str:
        """What to tell the user when a measure's unit is neither declared nor configured."""
        return _(
            "the model declares no unit for {measure}: if it is {unit}, add "
            '{key} = "{unit}" under [units.undeclared] in the config',
            measure=measure,
            key=dimension,
            unit=self.bare(dimension),
        )


class Column(Table, frozen=True):
    """A column of the forces table, and the unit of its numbers."""

    header: str
    unit: str | None = None


class ForcesConfig(Table, frozen=True):
    """The forces table; `file` names its files or their folder, relative to the config.

    `columns` gives the table's header for each of our names. `names` takes the table's member
    names to GlobalIds, marks or names, and `key` ("Set.Property") says where the model holds
    them. `combinations` are the results of an analysis program that are design forces. `link`
    says what ties its bars to members, and a `typical` model stands for every place that it fits.
    `actions` gives each of its load cases a kind of action, so that they can be combined, and
    `on_ends` says that the forces are those on the bars' ends, and not internal ones. `B2` is
    the structure's, for those sums.
    """

    file: str | tuple[str, ...] | None = None
    sheets: Patterns = "*"
    columns: Mapping[str, str | Column] = field(default_factory=dict)
    ignore: Patterns = ()
    names: Mapping[str, Patterns] = field(default_factory=dict)
    key: str | None = None
    combinations: Patterns = ()
    positive: Literal["tension", "compression"] | None = None
    swap_axes: bool = False
    on_ends: bool | None = None
    actions: Mapping[str, str] = field(default_factory=dict)
    link: Literal["both", "names", "position"] = "both"
    typical: bool = False
    B2: float | None = None

    def __post_init__(self) -> None:
        if self.B2 is not None and not 1 <= self.B2 <= MOST_B2:
            raise ValueError(
                _(
                    "B2 must be from 1 to {most}; for a structure that sways more, export "
                    "second-order combinations",
                    most=MOST_B2,
                )
            )
        if len(set(map(plain, self.actions))) < len(self.actions):
            raise ValueError(_("a case has two actions; case names ignore letter case"))
        for case, action in self.actions.items():
            if self.action_of(case) is None:
                raise ValueError(
                    _(
                        "'{text}' is not one of {choices}; the nearest is {nearest}",
                        text=shortened(action),
                        choices=", ".join(map(action_word, (*ACTIONS, NO_ACTION))),
                        nearest=most_similar(action, map(action_word, (*ACTIONS, NO_ACTION))),
                    )
                )

    def action_key(self, *names: str) -> str | None:
        """The key of `actions` for a load case that has these names."""
        keys = {plain(key): key for key in self.actions}
        return next((keys[plain(name)] for name in names if name and plain(name) in keys), None)

    def action_of(self, *names: str) -> str | None:
        """A key of `ACTIONS` or `NO_ACTION`, if the config gives this load case one."""
        if (key := self.action_key(*names)) is None:
            return None
        said = self.actions[key]
        return NO_ACTION if fold(said) in (NO_ACTION, "nenhuma", "nenhum") else find_action(said)


class PropertyMap(Table, frozen=True):
    """An existing property read as one of ours or, without `property`, a whole set.

    A force belongs to `combination`; a load to `case`, whose kind is `action`.
    """

    set: str
    to: str
    property: str | None = None
    unit: str | None = None
    sign: Literal[1, -1] = 1
    combination: str = ""
    case: str | None = None
    action: str | None = None


class Group(Table, frozen=True):
    """Values for every member that all the selectors match; with no selector, for all.

    `property` is keyed by "Set.Property". `forces` holds properties, or tables of them by
    combination; `loads` holds tables of properties by case. `answer` is the id of the `[[answer]]`
    that wrote it. With `overrule` its values win over the model's own.
    """

    ifc_class: Patterns | None = field(default=None, name="class")
    name: Patterns | None = None
    mark: Patterns | None = None
    global_id: Patterns | None = None
    profile: Patterns | None = None
    material: Patterns | None = None
    storey: Patterns | None = None
    property: Mapping[str, RawValue] = field(default_factory=dict)
    design: Mapping[str, RawValue] = field(default_factory=dict)
    forces: Mapping[str, float | str | dict[str, float | str]] = field(default_factory=dict)
    loads: Mapping[str, dict[str, RawValue]] = field(default_factory=dict)
    overrule: bool = False
    answer: str | None = None
