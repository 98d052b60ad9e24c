"""Everything that touches IFC, and the only code that imports ifcopenshell."""
