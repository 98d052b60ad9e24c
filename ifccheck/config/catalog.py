"""The `[catalog]` table: aliases, and the sections and grades that users add."""

from ifccheck.config.table import Table


class CatalogConfig(Table, frozen=True):
    """Extensions of the catalog."""
