"""Forces from loads: single members, and the frame."""
