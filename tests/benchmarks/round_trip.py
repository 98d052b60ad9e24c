"""Dressed structures beside Pynite: `python -m tests.benchmarks.round_trip [COUNT [FIRST]]`."""

import sys
import tempfile
from pathlib import Path

from tests.analysis.frame.round_trip.comparison import round_trip


def compare(count=200, first=0):
    """Print each structure that fails, and the extremes. Return how many failed."""
    failed = members = 0
    loaded, extremes = set(), []
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(first, first + count):
            trip = round_trip(seed, Path(folder))
            if faults := trip.faults:
                failed += 1
                print(f"Seed {seed}: {faults[0]}", flush=True)
            members += len({one.element for one in trip.deviations})
            loaded |= {(seed, one.element) for one in trip.deviations if not one.small}
            extremes += [(min(trip.deviations), seed), (max(trip.deviations), seed)]
    print(f"{count - failed} of {count} structures hold")
    print(f"{members} members, {len(loaded)} of them with a force that is not small")
    for word, (one, seed) in (("Lowest", min(extremes)), ("Highest", max(extremes))):
        print(f"{word}: {one.share:+.1%}, {one.force} of the {one.kind} {one.element}, seed {seed}")
    return failed


if __name__ == "__main__":
    sys.exit(bool(compare(*map(int, sys.argv[1:]))))
