"""Section and grade tables, the parsing of designations, and matching by name and dimensions."""

from ifccheck.catalog.catalog import Catalog

__all__ = ["Catalog"]
