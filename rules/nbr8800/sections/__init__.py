"""Cross-sections and their properties, alone and in a steel."""
