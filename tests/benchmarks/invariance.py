"""What moving a building does to its results: `python -m tests.benchmarks.invariance [COUNT]`."""

import sys
import tempfile
from pathlib import Path

from tests.support.buildings import Building, drawn_and_moved
from tests.support.sheds import Shed


def compare(kind, count):
    members = changed = 0
    worst = 0.0, 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(count):
            for one, other in drawn_and_moved(kind, seed, Path(folder)):
                members += 1
                changed += one.status != other.status
                before, after = one.utilization or 0, other.utilization or 0
                worst = max(worst, (abs(after - before) / max(before, 1), seed))
    print(f"{kind.__name__}: {count} models, {members} members, {changed} verdicts changed")
    print(f"Greatest change of utilization: {worst[0]:.2%}, with seed {worst[1]}", flush=True)


if __name__ == "__main__":
    for each in (Building, Shed):
        compare(each, int(sys.argv[1]) if sys.argv[1:] else 500)
