"""The date that outputs carry."""

import os
from datetime import UTC, datetime

from ifccheck.base.errors import input_error


def is_fixed() -> bool:
    """Whether every run has the same time."""
    return bool(_epoch())


def now() -> datetime:
    """The time in UTC, to the second; SOURCE_DATE_EPOCH when it is set."""
    epoch = _epoch()
    if not epoch:
        return datetime.now(UTC).replace(microsecond=0)
    try:
        return datetime.fromtimestamp(int(epoch), UTC)
    except (ValueError, OverflowError, OSError):
        raise input_error(
            "SOURCE_DATE_EPOCH is {value!r}. Set it to seconds since 1970, or unset it.",
            value=epoch,
        ) from None


def _epoch() -> str:
    return os.environ.get("SOURCE_DATE_EPOCH", "").strip()
