"""Times whole processes side by side: `python -m tests.benchmarks.large_models [CASE...]`.

Each case runs `ifccheck check` with its default outputs, in turn with a process that only opens
and saves the same model with ifcopenshell. Both are held to the same cores, which needs Linux. It
fails if a case misses its target.
"""

import argparse
import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from importlib.util import find_spec
from pathlib import Path

OPEN_AND_SAVE = "import sys, ifcopenshell; ifcopenshell.open(sys.argv[1]).write(sys.argv[2])"
CASES = {
    "distinct": (10_000, {"distinct": True}),
    "loads": (10_000, {"loads": True}),
    "table": (10_000, {"forces": False}),
    "failing": (10_000, {"failing": 1}),
    "brep": (5_000, {"brep": True}),
    "10k": (10_000, {}),
    "100k": (100_000, {}),
    "distinct-100k": (100_000, {"distinct": True}),
}
TABLE_ROWS = 500_000
# Times that of opening and saving, by case and number of cores.
MOST_TIME = {
    ("distinct", 1): 1.3,
    ("distinct", 2): 1.0,
    ("loads", 1): 1.8,
    ("table", 1): 3.0,
    ("failing", 1): 3.0,
}
MOST_MEMORY = {"distinct": 2.5}


def measured(*arguments):
    """The wall time (s) and the peak memory (MiB) of one Python process."""
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    started = time.perf_counter()
    with subprocess.Popen([sys.executable, *map(str, arguments)], **quiet) as process:
        _pid, status, used = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        raise SystemExit(f"exit {process.returncode} from {arguments}")
    return time.perf_counter() - started, used.ru_maxrss / 1024


def generate(case, folder):
    """Run in a process of its own, which gives its memory back."""
    from tests.benchmarks import models

    count, options = CASES[case]
    models.building(folder / f"{case}.ifc", count, **options)
    if case == "table":
        models.forces_table(folder / "forces.csv", count, TABLE_ROWS)


def medians(runs):
    return map(statistics.median, zip(*runs, strict=True))


def compare(case, cores, folder, repeats):
    """Prints the case's row, and returns whether it meets its targets."""
    model = folder / f"{case}.ifc"
    if not model.exists():
        measured("-m", __spec__.name, case, "--generate", "--folder", folder)
    check = ["-m", "ifccheck", "check", model, "-o", folder / "out"]
    check += ["--forces", folder / "forces.csv"] * (case == "table")
    save = ["-c", OPEN_AND_SAVE, model, folder / "saved.ifc"]
    pairs = [(measured(*check), measured(*save)) for _ in range(repeats)]
    (seconds, memory), (their_seconds, their_memory) = map(medians, zip(*pairs, strict=True))
    ratios = sorted(ours[0] / theirs[0] for ours, theirs in pairs)
    ratio, count, target = statistics.median(ratios), CASES[case][0], MOST_TIME.get((case, cores))
    print(
        f"| {case} | {cores} | {model.stat().st_size / 1e6:.0f} "
        f"| {seconds:.1f} s, {memory:.0f} MiB | {their_seconds:.1f} s, {their_memory:.0f} MiB "
        f"| {ratio:.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f}) | {target or ''} "
        f"| {memory / their_memory:.2f} "
        f"| {seconds / count * 1e6:.0f} µs, {memory / count * 1024:.0f} KiB |",
        flush=True,
    )
    too_large = case in MOST_MEMORY and memory / their_memory >= MOST_MEMORY[case]
    return not (too_large or (target and ratio > target))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=list(CASES), help=", ".join(CASES))
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--cores", type=int, help="default: one, and two where that has a target")
    parser.add_argument("--folder", type=Path, help="keep the generated models here")
    parser.add_argument("--generate", action="store_true", help="only generate the first case")
    options = parser.parse_args()
    if options.generate:
        return generate(options.cases[0], options.folder)
    # As an ordinary install does; an editable one may have no bytecode.
    for package in ("ifccheck", "nbr8800", "nbr14762"):
        compileall.compile_dir(Path(find_spec(package).origin).parent, quiet=1)
    print(
        "| Case | Cores | MB | ifccheck | Open and save | Time × | Target | Memory × | A member |"
    )
    print("|---" * 9 + "|")
    allowed, met = sorted(os.sched_getaffinity(0)), []
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.folder or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for case in options.cases:
            usual = (1, 2) if (case, 2) in MOST_TIME else (1,)
            for cores in sorted({min(options.cores or n, len(allowed)) for n in usual}):
                os.sched_setaffinity(0, allowed[:cores])
                met.append(compare(case, cores, folder, options.repeats))
    answer = statistics.median(measured("-m", "ifccheck", "--help")[0] for _ in range(9))
    print(f"\n--help: {answer:.2f} s")
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
