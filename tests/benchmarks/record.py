"""Times the PDF of 10,000 members: `python -m tests.benchmarks.record [CASE...]`.

The PDF must take no longer than the rest of its run, which here writes nothing else. Times are the
processor's, so that a busy machine changes them little.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import pypdfium2

from tests.benchmarks.large_models import CASES, generate


def seconds(model, formats):
    def spent():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    command = ["check", model, "-o", model.parent, "--formats", formats, "--fail-on", "never"]
    subprocess.run([sys.executable, "-m", "ifccheck", *command], check=True, capture_output=True)
    return spent() - before


def compare(case, folder, repeats):
    """Whether the target is met. The short summary stands for a run that writes nothing."""
    if not (model := folder / f"{case}.ifc").exists():
        generate(case, folder)
    pairs = [(seconds(model, "md"), seconds(model, "md,pdf")) for _ in range(repeats)]
    rest, whole = map(min, zip(*pairs, strict=True))
    pages = len(pypdfium2.PdfDocument(model.with_suffix(".pdf")))
    print(f"| {case} | {pages} | {whole - rest:.1f} s | {rest:.1f} s |", flush=True)
    return whole - rest <= rest


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=["10k", "distinct"], help=", ".join(CASES))
    parser.add_argument("--repeats", type=int, default=2)
    parser.add_argument("--folder", type=Path, help="keep the generated models here")
    options = parser.parse_args()
    print("| Case | Pages | The PDF | The rest |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.folder or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        met = [compare(case, folder, options.repeats) for case in options.cases]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
