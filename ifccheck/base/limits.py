"""Sizes past which input is refused, all well above real use."""

MODEL_BYTES = 2 * 1024**3  # also once unpacked
TABLE_BYTES = 512 * 1024**2  # also once unpacked
TABLE_ROWS = 2_000_000
CONFIG_BYTES = 16 * 1024**2
BASELINE_BYTES = 2 * 1024**3
NESTING = 64  # brackets in an IFC entity; mapped items within mapped items
PLACEMENT_CHAIN = 1_000
FARTHEST = 1e12  # mm: well past any map coordinate
