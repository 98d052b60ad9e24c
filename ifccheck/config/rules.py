"""The `[rules]` table: choices that the standard leaves open."""

from functools import cached_property
from typing import Literal

from msgspec.structs import asdict

from ifccheck.base.messages import worded
from ifccheck.config.table import Table
from nbr8800 import BadValue, Options


class RulesConfig(Table, frozen=True, dict=True):
    """Options of the member rules; `nbr8800.Options` explains each."""

    qa_stress: Literal["chi_fy", "fy"] = "chi_fy"
    flt_method: Literal["first", "alternative", "larger"] = "first"
    tube_curve: Literal["nbr8800", "nbr16239"] = "nbr8800"
    negligible: float = 0.0

    def __post_init__(self) -> None:
        try:
            _ = self.options
        except BadValue as error:
            raise ValueError(worded(error.note)) from None

    @cached_property
    def options(self) -> Options:
        """The same choices, as the rules take them."""
        return Options(**asdict(self))
