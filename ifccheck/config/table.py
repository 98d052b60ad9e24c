"""The base of every table in the config."""

from msgspec import Struct


class Table(Struct, frozen=True, forbid_unknown_fields=True):
    """A TOML table in which an unknown key is an error."""
