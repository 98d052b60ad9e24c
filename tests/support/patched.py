"""Patched files in one piece."""

from ifccheck.ifc.writeback import checked_ifc


def checked_bytes(source, results):
    return b"".join(checked_ifc(source, results))


def patched(patch):
    return b"".join(patch.pieces())
