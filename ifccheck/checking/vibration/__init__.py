"""The vibration of floors: which beams it concerns, and their checks."""
