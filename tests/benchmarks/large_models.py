"""Times whole processes side by side: `python -m tests.benchmarks.large_models [CASE...]`.

Each case runs `ifccheck check` with its default outputs, in turn with a process that only opens
and saves the same model with ifcopenshell. Both are held to the same cores, which needs Linux. It
fails if a case misses its target.
"""

import argparse
import compileall
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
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


def start(arguments):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    return subprocess.Popen([sys.executable, *map(str, arguments)], **quiet)


def seconds(*arguments):
    """The wall time of one Python process."""
    started = time.perf_counter()
    if (code := start(arguments).wait()) not in (0, 1):
        raise SystemExit(f"exit {code} from {arguments}")
    return time.perf_counter() - started


def mebibytes(*arguments):
    """The peak memory of a process and its children, with shared pages counted once.

    Sampling slows the process down, so this takes a run of its own.
    """
    process, peak = start(arguments), 0
    while process.poll() is None:
        with suppress(OSError):
            children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
            maps = "".join(
                Path(f"/proc/{pid}/smaps_rollup").read_text() for pid in (process.pid, *children)
            )
            peak = max(peak, sum(map(int, re.findall(r"^Pss: +(\d+)", maps, re.MULTILINE))))
        time.sleep(0.03)
    return peak / 1024


def generate(case, folder):
    """Run in a process of its own, which gives its memory back."""
    from tests.benchmarks import models

    count, options = CASES[case]
    models.building(folder / f"{case}.ifc", count, **options)
    if case == "table":
        models.forces_table(folder / "forces.csv", count, TABLE_ROWS)


def compare(case, cores, folder, repeats):
    """Prints the case's row, and returns whether it meets its targets."""
    model = folder / f"{case}.ifc"
    if not model.exists():
        seconds("-m", __spec__.name, case, "--generate", "--folder", folder)
    check = ["-m", "ifccheck", "check", model, "-o", folder / "out"]
    check += ["--forces", folder / "forces.csv"] * (case == "table")
    save = ["-c", OPEN_AND_SAVE, model, folder / "saved.ifc"]
    pairs = [(seconds(*check), seconds(*save)) for _ in range(repeats)]
    ours, theirs = map(statistics.median, zip(*pairs, strict=True))
    ratios = sorted(one / other for one, other in pairs)
    memory, their_memory = mebibytes(*check), mebibytes(*save)
    ratio, count, target = statistics.median(ratios), CASES[case][0], MOST_TIME.get((case, cores))
    print(
        f"| {case} | {cores} | {model.stat().st_size / 1e6:.0f} "
        f"| {ours:.1f} s, {memory:.0f} MiB | {theirs:.1f} s, {their_memory:.0f} MiB "
        f"| {ratio:.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f}) | {target or ''} "
        f"| {memory / their_memory:.2f} "
        f"| {ours / count * 1e6:.0f} µs, {memory / count * 1024:.0f} KiB |",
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
    answer = statistics.median(seconds("-m", "ifccheck", "--help") for _ in range(9))
    print(f"\n--help: {answer:.2f} s")
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
