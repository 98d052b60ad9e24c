"""One member's design values, read by type."""

from collections.abc import Iterable, Mapping
from typing import Any

from ifccheck.base.messages import _
from ifccheck.fields.field import Value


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
                    given=because,
                    missing=", ".join(missing),
                )
            )

    def or_assumed(self, name: str, default: Any, shown: str | None = None) -> Any:
        """The value of `name`; if it is absent, `default`, which is listed as an assumption."""
        if name not in self.stated:
            self.assumptions.append(
                _("{name} is not given: {value} was taken.", name=name, value=shown or default)
            )
        return self.stated.get(name, default)
