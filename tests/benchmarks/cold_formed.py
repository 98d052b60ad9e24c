"""Cold-formed members beside W members: `python -m tests.benchmarks.cold_formed`.

Each model has 2,000 members of distinct lengths in ten sizes, and is checked with the default
outputs, once from design forces and once from its members' own loads.
"""

import argparse
import random
import resource
import statistics
import tempfile
from pathlib import Path

import nbr8800
import nbr14762
from samples import profiles
from samples.builder import Builder
from tests.benchmarks.large_models import seconds
from tests.benchmarks.models import SECTIONS
from tests.nbr14762.series import section_of

COUNT = 2000
STEEL = nbr8800.Steel(345, 450)
SHEETS = [
    ("Ue", 100, 50, 17, 2),
    ("Ue", 150, 60, 20, 2),
    ("Ue", 200, 75, 20, 2.25),
    ("Ue", 250, 85, 25, 2),
    ("Ue", 300, 85, 25, 2.65),
    ("U", 100, 50, 0, 2.65),
    ("U", 150, 50, 0, 3),
    ("Z90", 150, 60, 20, 2),
    ("Z90", 200, 75, 20, 2.25),
    ("Z90", 250, 85, 25, 2.25),
]


def rolled():
    for profile in (*SECTIONS, profiles.i_shape("W200X15", 200, 100, 4.3, 5.2, 10)):
        b, d, tw, tf, r = profile.lengths
        yield profile, nbr8800.i_section(d=d, b=b, tw=tw, tf=tf, r=r), nbr8800.Member


def cold_formed():
    for series, bw, bf, D, t in SHEETS:
        section = section_of(series, bw, bf, D, t)
        name = section.name.replace(" x ", "x")
        if series == "Z90":
            profile = profiles.outline(name, *section.rings[0])
        elif D:
            profile = profiles.lipped_channel(name, bw, bf, D, t)
        else:
            profile = profiles.channel(name, bw, bf, t, t)
        yield profile, section, nbr14762.Member


def model(path, sizes, loads):
    """One member in five is a strut that bends too, and one in a hundred fails."""
    rng, built = random.Random(COUNT), Builder(name=f"Generated model of {COUNT}")
    for number in range(COUNT):
        (profile, section, member), strut = rng.choice(sizes), number % 5 == 0
        length = rng.randrange(*(1500, 2800) if strut else (3000, 7000))
        Lb = length if strut else round(length / rng.choice((1, 2, 3)))
        design = member(section, STEEL, length, Lb=Lb)
        ratio = rng.uniform(1.2, 1.5) if number % 100 == 1 else rng.uniform(0.2, 0.8)
        unit = nbr8800.Demand(NcSd=1e3 * strut, MxSd=2e4, VySd=8e4 / length)
        k = ratio / design.check(unit).utilization
        sets = {"NBR8800_Design": {"Lb": f"{Lb} mm"}}
        if loads:
            line = max(8 * k * unit.MxSd / length**2 / 1.5 - section.mass / 100, 0.001)
            sets["NBR8800_Design"]["Use"] = "none" if ratio > 0.5 else "purlin"
            load = {"Line": round(line, 3), "Axial": round(k * unit.NcSd / 1.5e3, 2)}
            sets["NBR8800_Load_G"] = {"Action": "dead", **load}
        else:
            forces = {"NcSd": unit.NcSd / 1e3, "MxSd": unit.MxSd / 1e6, "VySd": unit.VySd / 1e3}
            sets["NBR8800_Forces"] = {name: round(k * one, 3) for name, one in forces.items()}
        x, y = number % 40 * 9000, number // 40 * 2000
        built.member(f"M{number}", profile, (x, y, 0), (x + length, y, 0), sets=sets)
    return built.save(path)


def timed(path):
    """The wall time, and the processor time, which a busy machine disturbs less."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    wall = seconds("-m", "ifccheck", "check", path, "-o", path.parent / "out")
    return wall, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--folder", type=Path, help="keep the generated models here")
    options = parser.parse_args()
    print("| From | Cold-formed | W | Time × | Processor time × |\n" + "|---" * 5 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.folder or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for case in ("forces", "loads"):
            paths = [
                model(folder / f"{kind.__name__}-{case}.ifc", list(kind()), case == "loads")
                for kind in (cold_formed, rolled)
            ]
            pairs = [tuple(map(timed, paths)) for _ in range(options.repeats)]
            cold, hot = (statistics.median(pair[n][0] for pair in pairs) for n in (0, 1))
            wall, used = (sorted(a[n] / b[n] for a, b in pairs) for n in (0, 1))
            print(
                f"| {case} | {cold:.2f} s | {hot:.2f} s | {statistics.median(wall):.2f} "
                f"({wall[0]:.2f} to {wall[-1]:.2f}) | {statistics.median(used):.2f} |"
            )


if __name__ == "__main__":
    main()
