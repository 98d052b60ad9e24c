"""Solves an `AnalysisModel`. Nothing here knows how the model was inferred."""
