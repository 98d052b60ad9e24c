"""One member's design values, read by type."""

from collections.abc import Iterable, Mapping
from typing import Any

from ifccheck.base.messages import _
from ifccheck.fields.field import Field, Value


class Values:
    """The values given, and the `assumptions` made where one was not."""

    __slots__ = ("assumptions", "given")

    def __init__(self, given: Mapping[str, Value]) -> None:
        # Each value's type and choices were checked against its `Field` when it was read.
        self.given: Mapping[str, Any] = given
        self.assumptions: list[str] = []

    def first_of(self, fields: Iterable[Field]) -> str | None:
        """The name of the first of `fields` that is given."""
        return next((field.name for field in fields if field.name in self.given), None)

    def need(self, because: str, *names: str) -> None:
        """Refuse a description that `because` began, and that lacks any of `names`."""
        if missing := [name for name in names if name not in self.given]:
            raise ValueError(
                _(
                    "NBR8800_Design gives {given}, so it also needs {missing}.",
                    given=because,
                    missing=", ".join(missing),
                )
            )

    def or_assumed(self, name: str, default: Any, shown: str | None = None) -> Any:
        """The value of `name`; if it is absent, `default`, which is listed as an assumption."""
        if name not in self.given:
            self.assumptions.append(
                _("{name} is not given: {value} was taken.", name=name, value=shown or default)
            )
        return self.given.get(name, default)
