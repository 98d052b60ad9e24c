"""Design values, forces and loads from property sets, tables and the config."""

from ifccheck.loads.gathering import gather_inputs, read_load_sets

__all__ = ["gather_inputs", "read_load_sets"]
