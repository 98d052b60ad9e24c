"""Trying other sections takes most of a run's time, so only the tests that ask for it do."""

import pytest

from ifccheck.checking.sizing import Sizer


@pytest.fixture
def sized():
    """Sections are suggested, as in any run."""


@pytest.fixture(autouse=True)
def _unsized(request, monkeypatch):
    if "sized" not in request.fixturenames:
        monkeypatch.setattr(Sizer, "suggestion", lambda *_: None)
        monkeypatch.setattr(Sizer, "saving", lambda *_: 0.0)
