"""The `[bcf]` table."""

from ifccheck.config.table import Table


class BcfConfig(Table, frozen=True):
    """How the issue list is written."""
