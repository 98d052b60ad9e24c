"""One member's design values, read by type."""

from collections.abc import Iterable, Mapping
from typing import Any

from ifccheck.base.messages import _
from ifccheck.fields.field import Value
from ifccheck.fields.lookup import value_label
from ifccheck.fields.portuguese import field_label


class DesignValues:
    """The values `stated` for a member, and the `assumptions` made where one was not."""

    __slots__ = ("assumptions", "stated")

    def __init__(self, stated: Mapping[str, Value]) -> None:
        # Each value's type and choices were checked against its `Field` when it was read.
        self.stated: Mapping[str, Any] = stated
        self.assumptions: list[str] = []

    def first_of(self, names: Iterable[str]) -> str | None:
        """The first of `names` that is stated."""
        return next((name for name in names if name in self.stated), None)

    def need(self, because: str, *names: str) -> None:
        """Refuse a description that `because` began, and that lacks any of `names`."""
        if missing := [name for name in names if name not in self.stated]:
            raise ValueError(
                _(
                    "NBR8800_Design gives {given}, so it also needs {missing}.",
                    given=field_label(because),
                    missing=", ".join(map(field_label, missing)),
                )
            )

    def or_assumed(self, name: str, default: Any, shown: str | None = None) -> Any:
        """The value of `name`; if it is absent, `default`, which is listed as an assumption."""
        if name not in self.stated:
            value = shown or (value_label(name, default) if isinstance(default, str) else default)
            self.assumptions.append(
                _("{name} is not given: {value} was taken.", name=field_label(name), value=value)
            )
        return self.stated.get(name, default)
