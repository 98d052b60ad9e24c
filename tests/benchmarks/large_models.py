"""Times whole processes side by side: `python -m tests.benchmarks.large_models [CASE...]`.

Each case runs `ifccheck check` with its default outputs, in turn with a process that only opens
and saves the same model with ifcopenshell. Needs Linux.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

OPEN_AND_SAVE = "import sys, ifcopenshell; ifcopenshell.open(sys.argv[1]).write(sys.argv[2])"
CASES = {
    "10k": (10_000, {}),
    "distinct": (10_000, {"distinct": True}),
    "100k": (100_000, {}),
    "brep": (5_000, {"brep": True}),
    "table": (10_000, {"forces": False}),
    "failing": (10_000, {"failing": 1}),
}
TABLE_ROWS = 500_000


def measure(*arguments):
    """The seconds and peak MiB of one Python process."""
    started = time.perf_counter()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen([sys.executable, *map(str, arguments)], **quiet)
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise SystemExit(f"exit {os.waitstatus_to_exitcode(status)} from {arguments}")
    return time.perf_counter() - started, usage.ru_maxrss / 1024


def generate(case, folder):
    """Run in a process of its own, so that its memory does not count in later ones."""
    from tests.benchmarks import models

    count, options = CASES[case]
    models.building(folder / f"{case}.ifc", count, **options)
    if case == "table":
        models.forces_table(folder / "forces.csv", count, TABLE_ROWS)


def compare(case, folder, repeats):
    model = folder / f"{case}.ifc"
    if not model.exists():
        measure("-m", __spec__.name, case, "--generate", "--folder", folder)
    check = ["-m", "ifccheck", "check", model, "-o", folder / "out"]
    check += ["--forces", folder / "forces.csv"] * (case == "table")
    runs = [
        (*measure(*check), *measure("-c", OPEN_AND_SAVE, model, folder / "saved.ifc"))
        for _ in range(repeats)
    ]
    seconds, memory, base_seconds, base_memory = map(statistics.median, zip(*runs, strict=True))
    count = CASES[case][0]
    print(
        f"| {case} | {count} | {model.stat().st_size / 1e6:.0f} "
        f"| {seconds:.1f} s, {memory:.0f} MiB | {base_seconds:.1f} s, {base_memory:.0f} MiB "
        f"| {seconds / base_seconds:.2f} | {memory / base_memory:.2f} "
        f"| {seconds / count * 1e6:.0f} µs, {memory / count * 1024:.0f} KiB |",
        flush=True,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=list(CASES), help=", ".join(CASES))
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--folder", type=Path, help="keep the generated models here")
    parser.add_argument("--generate", action="store_true", help="only generate the first case")
    options = parser.parse_args()
    if options.generate:
        return generate(options.cases[0], options.folder)
    print("| Case | Members | MB | ifccheck | Open and save | Time × | Memory × | Per member |")
    print("|---" * 8 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.folder or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for case in options.cases:
            compare(case, folder, options.repeats)
    seconds = statistics.median(measure("-m", "ifccheck", "--help")[0] for _ in range(9))
    return print(f"\n--help: {seconds:.2f} s")


if __name__ == "__main__":
    main()
