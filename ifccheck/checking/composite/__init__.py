"""A composite beam: sagging on the steel with its slab, and all else on the bare steel."""
