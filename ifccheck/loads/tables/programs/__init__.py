"""The layouts, signs and axes of analysis programs' own tables of forces."""
