"""The `[rules]` table: choices that the standard leaves open."""

from ifccheck.config.table import Table


class RulesConfig(Table, frozen=True):
    """Options of the member rules."""
