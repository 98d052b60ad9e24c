"""The `[bcf]` table."""

from typing import Literal

from ifccheck.base.messages import _
from ifccheck.config.table import Table


class BcfConfig(Table, frozen=True):
    """How the issue list is written. Some importers need `author` to be an e-mail address."""

    version: str | float = "2.1"
    author: str = "ifccheck@example.com"
    extension: Literal["bcf", "bcfzip"] = "bcf"

    def __post_init__(self) -> None:
        if str(self.version) not in ("2.1", "3.0", "3"):
            raise ValueError(_('version must be "2.1" or "3.0"'))
        if not self.author.strip():
            raise ValueError(_("author must not be blank"))

    @property
    def release(self) -> Literal["2.1", "3.0"]:
        """`version`, whether it was written as text or as a number."""
        return "2.1" if str(self.version) == "2.1" else "3.0"
