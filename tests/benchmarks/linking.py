"""The share of a run that linking by position takes: `python -m tests.benchmarks.linking`.

A generated building of over 10,000 members on a regular grid, which nearly fits itself a bay along
or a storey up, is checked from its SAP2000 workbook with the default outputs. Exits 1 at a quarter.
"""

import argparse
import contextlib
import io
import math
import random
import tempfile
import time
from pathlib import Path

from ifccheck.cli import main
from ifccheck.loads.tables import table
from tests.loads.linking.twins import COLUMN, TUBE, building, simple_span

TARGET = 0.25


def generate(folder, combinations):
    grid = range(0, 15 * 6000, 6000)
    twins = building(random.Random(0), grid, grid, range(0, 15 * 3000, 3000))
    for bar in twins.bars:
        length, size = math.dist(bar.start, bar.end) / 1000, 1 + int(bar.name) % 97 / 100
        if bar.profile in (COLUMN, TUBE):
            bar.forces = lambda _s, size=size: (20 * size, 0, 0)
        else:
            bar.forces = simple_span(24 * size / length**2, length)
    twins.model(folder / "twin.ifc", rotation=33, origin=(3e8, 7e9, 7e5))
    twins.workbook(folder / "twin.xlsx", [f"ULS{number}" for number in range(combinations)])
    return len(twins.pieces), len(twins.bars)


def timed(folder):
    """The wall time of the run, of finding each member's bars, and of carrying their stations."""
    spent = {}

    def clocked(name, whole):
        function = getattr(table, name)

        def call(*arguments):
            started = time.perf_counter()
            result = whole(function(*arguments))
            spent[name] = time.perf_counter() - started
            return result

        setattr(table, name, call)

    clocked("tied_members", lambda ties: ties)
    clocked("carried_to", list)
    started, said = time.perf_counter(), io.StringIO()
    with contextlib.redirect_stdout(said):
        model, forces = (str(folder / f"twin.{kind}") for kind in ("ifc", "xlsx"))
        code = main(["check", model, "--forces", forces, "-o", str(folder)])
    if code:
        raise SystemExit(f"Every member should pass:\n{said.getvalue()}")
    return time.perf_counter() - started, spent["tied_members"], spent["carried_to"]


def run():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--combinations", type=int, default=4)
    parser.add_argument("--folder", type=Path, help="keeps the generated files for the next run")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.folder or Path(scratch)
        if not (folder / "twin.xlsx").exists():
            print("{} members, {} bars".format(*generate(folder, arguments.combinations)))
        whole, finding, carrying = timed(folder)
    share = (finding + carrying) / whole
    print(
        f"run {whole:.1f} s; finding bars {finding:.2f} s; stations {carrying:.2f} s: {share:.2f}"
    )
    return int(share >= TARGET)


if __name__ == "__main__":
    raise SystemExit(run())
