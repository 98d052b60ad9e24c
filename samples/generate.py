"""Writes the sample models: `python -m samples.generate`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from samples.bare_shed import bare_shed
from samples.builder import Builder
from samples.composite import composite_floor
from samples.floor import floor
from samples.mezzanine import analysis_export, mezzanine
from samples.office import office
from samples.shed import shed

# It is installed with the package.
APP_SAMPLE = Path(__file__).parents[1] / "ifccheck" / "app" / "generated-office.ifc"


def generate(folder: Path) -> list[Path]:
    models: dict[str, Callable[[], Builder]] = {
        "floor": floor,
        "shed": shed,
        "bare-shed": bare_shed,
        "composite": composite_floor,
        "mezzanine": mezzanine,
        "mezzanine-b": partial(mezzanine, revised=True),
    }
    export = folder / "mezzanine.s2k"
    export.write_bytes(analysis_export().encode("ascii"))
    return [*(build().save(folder / f"{name}.ifc") for name, build in models.items()), export]


if __name__ == "__main__":
    for path in (*generate(Path(__file__).parent), office().save(APP_SAMPLE)):
        print(path)
