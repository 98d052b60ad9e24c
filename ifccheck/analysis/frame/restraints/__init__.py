"""What holds the frame: supports, floors, diaphragms, and stays against mechanisms."""
