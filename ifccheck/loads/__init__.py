"""Design values, forces and loads from property sets, tables and the config."""
