"""Reading placements, profiles and solids.

Attributes are read by position, which is several times quicker than by name.
"""

from ifccheck.ifc.shapes.reader import BodyReader

__all__ = ["BodyReader"]
