"""A checked model gives members their own copies of shared geometry, which must read the same."""

from pathlib import Path

import pytest

from ifccheck.cli import main
from ifccheck.ifc.opening import open_model
from ifccheck.ifc.reading import read_model

SAMPLES = Path(__file__).parents[3] / "samples"


def bodies(path):
    return {element.entity_id: element.body for element in read_model(open_model(path)).elements}


@pytest.mark.parametrize("name", ["floor", "shed"])
def test_a_checked_model_has_the_same_bodies(tmp_path, name):
    model = SAMPLES / f"{name}.ifc"
    main(["check", str(model), "-o", str(tmp_path), "--formats", "ifc"])
    before = bodies(model)
    assert any(body.form == "prism" for body in before.values())
    assert bodies(tmp_path / f"{name}.checked.ifc") == before
