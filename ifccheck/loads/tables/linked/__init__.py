"""A program's bars tied to members, by name and by position, and their forces along them."""
