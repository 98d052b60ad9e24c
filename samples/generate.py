"""Writes the sample models: `python -m samples.generate`."""

from pathlib import Path

from samples.floor import floor
from samples.shed import shed


def generate(folder: Path) -> list[Path]:
    return [floor().save(folder / "floor.ifc"), shed().save(folder / "shed.ifc")]


if __name__ == "__main__":
    for path in generate(Path(__file__).parent):
        print(path)
