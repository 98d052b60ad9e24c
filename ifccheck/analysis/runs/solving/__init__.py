"""A run under its loads: its layouts of supports, its elastic line and its demands."""
