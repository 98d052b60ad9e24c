"""Checks on the numbers and words that callers give."""

from collections.abc import Collection

from nbr8800.base.trace import BadValue, note

# Far beyond any structure, and well within what the formulas' powers can take.
_LEAST, _MOST = 1e-6, 1e30


def require_positive(**values: float | None) -> None:
    """Refuse any value that is given and is not a positive, finite number."""
    for name, value in values.items():
        if value is not None and not _LEAST <= value <= _MOST:
            raise BadValue(
                note("{name} must be greater than zero, not {value:g}", name=name, value=value)
            )


def require_not_negative(**values: float | None) -> None:
    """Refuse any value that is given and is neither zero nor a positive, finite number."""
    for name, value in values.items():
        if value and not _LEAST <= value <= _MOST:
            raise BadValue(
                note("{name} must be zero or more, not {value:g}", name=name, value=value)
            )


def require_one_of(value: object, choices: Collection[object]) -> None:
    """Refuse a `value` that is not among `choices`."""
    if value not in choices:
        names = ", ".join(map(str, choices))
        raise BadValue(note("{name} is not one of {names}", name=repr(value), names=names))
