"""Composite beams: a steel I joined to a slab by studs (2008 Annex O; 2024 Annex L)."""
