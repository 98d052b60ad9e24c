"""What moving a building does to its results: `python -m tests.benchmarks.invariance [COUNT]`."""

import sys
import tempfile
from pathlib import Path

from tests.support.buildings import drawn_and_moved


def main(count=2000):
    members = changed = 0
    worst = 0.0, 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(count):
            for one, other in drawn_and_moved(seed, Path(folder)):
                members += 1
                changed += one.status != other.status
                before, after = one.utilization or 0, other.utilization or 0
                worst = max(worst, (abs(after - before) / max(before, 1), seed))
    print(f"{count} buildings, {members} members, {changed} verdicts changed")
    print(f"Greatest change of utilization: {worst[0]:.2%}, with seed {worst[1]}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
