"""Members as they stand in the model: pieces end to end, and spans between supports."""

from ifccheck.analysis.runs.solver import RunSolver

__all__ = ["RunSolver"]
