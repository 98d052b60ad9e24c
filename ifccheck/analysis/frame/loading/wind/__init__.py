"""Wind: the walls and roofs that it acts on, and its load cases."""
