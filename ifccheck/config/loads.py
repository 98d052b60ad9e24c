"""The `[loads]` table: how characteristic actions are combined."""

from ifccheck.config.table import Table


class LoadsConfig(Table, frozen=True):
    """Combinations and service limits."""
