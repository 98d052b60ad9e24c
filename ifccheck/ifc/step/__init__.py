"""The text of an IFC file (ISO 10303-21), read and patched as bytes."""
