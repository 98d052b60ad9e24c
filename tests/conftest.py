import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

# Expected messages are in English, whatever the machine's locale.
os.environ["LANGUAGE"] = "en"
# Each worker has one core, on which more BLAS threads would only wait.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# These leave members unchecked on purpose, by the hundred, and never look at the questions.
UNTRIED = {"analysis", "attribution", "fields", "geometry", "identify", "ifc", "loads"}


@pytest.fixture(autouse=True)
def _answers_untried(request, monkeypatch):
    """The questions are still asked, but no answer is tried: each trial is another whole run."""
    if request.path.relative_to(Path(__file__).parent).parts[0] in UNTRIED:
        monkeypatch.setattr("ifccheck.review.questions.allowance._MOST_TRIALS", 0)
