"""The questions about what acts on the members: forces, floor loads and wind."""
