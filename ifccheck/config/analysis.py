"""The `[analysis]` table: the loads and settings of the frame analysis."""

from ifccheck.config.table import Table


class AnalysisConfig(Table, frozen=True):
    """Settings of the frame analysis."""
