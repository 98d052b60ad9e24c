"""The `[units]`, `[forces]`, `[[map]]` and `[[group]]` tables: where values come from."""

from ifccheck.config.table import Table


class UnitsConfig(Table, frozen=True):
    """Units of numbers that carry none."""


class ForcesConfig(Table, frozen=True):
    """The forces table; `file` is relative to the config."""

    file: str | None = None


class PropertyMap(Table, frozen=True):
    """An existing property read as one of ours."""


class Group(Table, frozen=True):
    """Values for every member that a selector matches."""
