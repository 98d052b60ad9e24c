"""The seam: inference ends in a plain model, and our solver and Pynite agree on that model."""

from pathlib import Path

import msgspec
import numpy as np
import pytest
from msgspec.structs import replace

from ifccheck.analysis.frame.inference import infer
from ifccheck.analysis.frame.solver.first_order import Solver
from ifccheck.analysis.frame.solver.second_order import second_order
from ifccheck.analysis.frame.topology.structure import connect
from ifccheck.config.options import make_options
from ifccheck.ifc.reading import read_surroundings
from ifccheck.model.analysis_model import AnalysisModel
from ifccheck.pipeline import check_model
from tests.support.buildings import WIND, Building
from tests.support.frames import FIXED, FLOOR, HELD, PLAIN, Frame
from tests.support.reference import CORPUS, needs_reference
from tests.support.sheds import Shed
from tests.support.solving import assert_agrees_with_pynite, difference

SAMPLES = Path(__file__).parents[3] / "samples"
WINDY = WIND.format(directions=[0, 90])
FIXED_BASES = '[[group]]\nclass = "IfcColumn"\ndesign = { Base = "fixed" }\n'


def inferred(path, folder, config):
    (folder / "ifccheck.toml").write_text(config, encoding="utf-8")
    source, checked = check_model(make_options(path, config=folder / "ifccheck.toml"))
    structure = connect(checked.members, read_surroundings(source), checked.config.analysis.gap_mm)
    return infer(structure, checked.model.storeys, checked.config)


def generated(kind, seed, folder):
    frame = Frame(rotation=37)
    config = kind(seed, frame).config.format(directions=[37, 82])
    return inferred(frame.save(folder / "frame.ifc"), folder, config)


# With no config the samples are mechanisms, which carry gravity and have no answer to wind.
@pytest.mark.parametrize(
    "config", ["", HELD + FLOOR + WINDY, FIXED_BASES + FLOOR + WINDY], ids=["bare", "held", "free"]
)
@pytest.mark.parametrize(
    "path",
    [
        SAMPLES / "floor.ifc",
        SAMPLES / "shed.ifc",
        pytest.param(CORPUS / "revit2024-ifc4-dtv.ifc", marks=needs_reference),
    ],
    ids=lambda path: path.stem,
)
def test_first_order_forces_of_the_samples_and_an_export_are_pynites(tmp_path, path, config):
    assert_agrees_with_pynite(inferred(path, tmp_path, config).model)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", [Building, Shed])
def test_first_order_forces_of_generated_structures_are_pynites(tmp_path, kind, seed):
    assert_agrees_with_pynite(generated(kind, seed, tmp_path).model)


@pytest.mark.parametrize("kind", [Building, Shed])
def test_the_model_is_plain_data_and_all_that_the_solver_needs(tmp_path, kind):
    inference = generated(kind, 1, tmp_path)
    copy = msgspec.json.decode(msgspec.json.encode(inference.model), type=AnalysisModel)
    assert copy == inference.model
    assert hash(copy) == hash(inference.model)
    factors = np.ones((1, len(copy.load_cases)))
    ours, again = (second_order(solver, factors) for solver in (inference.solver, Solver(copy)))
    assert ours.states.forces.any()
    assert np.array_equal(ours.states.forces, again.states.forces)


def test_the_comparison_sees_a_section_that_is_turned(tmp_path):
    model = inferred(SAMPLES / "floor.ifc", tmp_path, HELD + FLOOR).model
    turned = tuple(replace(bar, x=bar.y, y=bar.x) for bar in model.bars)
    assert difference(model, replace(model, bars=turned)) > 0.5


def test_a_beam_beside_a_column_is_inferred_as_pinned_and_eccentric(tmp_path):
    frame = Frame()
    columns = [frame.column(f"C{x}", x, 0, 3000, design=FIXED) for x in (0, 6000)]
    frame.beam("B", (0, 200, 2000), (6000, 200, 2000), load={"Line": 5})
    model = inferred(frame.save(tmp_path / "frame.ifc"), tmp_path, PLAIN).model
    assert len(model.nodes) == 3 * len(columns)
    (beam,) = (bar for bar in model.bars if bar.along[0] > 0.99)
    assert (beam.truss, beam.length) == (True, pytest.approx(6000))
    ends = [model.nodes[end.node].position for end in beam.ends]
    assert np.round(ends, 6).tolist() == [[0, 0, 2000], [6000, 0, 2000]]
    assert [end.eccentricity for end in beam.ends] == [pytest.approx((0, 200))] * 2
    posts = [(bar.offset, bar.length) for bar in model.bars if bar is not beam]
    assert np.round(posts, 6).tolist() == [[0, 2000], [2000, 1000]] * 2
    assert {model.nodes[node].position[2] for one in model.supports for node in one.nodes} == {0}
    (load,) = next(case for case in model.load_cases if case.name == "dead").loads
    assert (model.bars[load.bar], load.force) == (beam, pytest.approx((0, 0, -30e3)))
    assert_agrees_with_pynite(model)
