"""Measuring meshes and outlines. Nothing here knows IFC."""
