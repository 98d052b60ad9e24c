"""Arrays and objects compressed into text that the page unpacks: see data.js."""

import base64
import zlib
from array import array
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ifccheck.model.checked import Bundle
from ifccheck.reports.json import encoded


def floats(values: ArrayLike) -> NDArray[np.float32]:
    """Numbers to seven digits; one too large for that becomes infinite."""
    with np.errstate(over="ignore"):
        return np.asarray(values, dtype="<f4")


def integers(values: ArrayLike) -> NDArray[np.uint32]:
    """Indices and counts."""
    # From a list, `array` is three times as quick.
    return np.asarray(array("I", values) if isinstance(values, list) else values, dtype="<u4")


def bundle(contents: Mapping[str, object]) -> Bundle:
    """The name, type and size of each entry, and their bytes end to end, deflated."""
    index, chunks = [], []
    for name, value in contents.items():
        if isinstance(value, np.ndarray):
            kind, chunk = value.dtype.name, value.tobytes()
        else:
            kind, chunk = "json", encoded(value)
        index.append((name, kind, len(chunk)))
        chunks.append(chunk)
    packed = zlib.compress(b"".join(chunks), level=1)
    return {"contents": index, "base64": base64.b64encode(packed).decode()}
