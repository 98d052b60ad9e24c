"""The report: one HTML file that needs nothing else."""

from ifccheck.reports.html.page import render

__all__ = ["render"]
