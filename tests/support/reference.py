"""Third-party reference data, which lives beside the checkout and may be absent."""

from pathlib import Path

import pytest

REFERENCE = Path(__file__).resolve().parents[3] / "shared"
CORPUS = REFERENCE / "corpus" / "files"

needs_reference = pytest.mark.skipif(
    not REFERENCE.is_dir(), reason="the reference data is not beside the checkout"
)
