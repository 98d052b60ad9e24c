"""Analyses a whole frame from its members' geometry."""

from ifccheck.analysis.frame.analysis import analyse_frame

__all__ = ["analyse_frame"]
