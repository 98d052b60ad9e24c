"""Bolts, welds and the net section at a member's end."""
