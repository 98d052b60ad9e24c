"""Recognition: whether an element is a steel frame member, and of which section and grade."""

from ifccheck.identify.identifier import Identifier

__all__ = ["Identifier"]
