"""Without a frame: which steel a product's load concerns, and which inputs can stand for it."""

import pytest

from samples import profiles
from tests.attribution.related import Related, load

PAD = (2900, -100, 177), (3100, 100, 190)


def given(**forces):
    return {"NBR8800_Forces": forces}


@pytest.mark.parametrize(
    ("bottom", "top", "status"),
    [
        (-800, -560, "unchecked"),
        (-2500, -2000, "unchecked"),
        (1200, 2400, "unchecked"),
        (4000, 6000, "unchecked"),
        (-9000, -8000, "pass"),
    ],
)
def test_a_load_may_hang_from_a_beam_or_be_raised_on_it(tmp_path, bottom, top, status):
    model = Related()
    model.girder(sets=load(Line=2))
    model.box("tank", (2500, -500, bottom), (3500, 500, top), "IfcTank", sets=load(Point=300))
    assert model.checked(tmp_path)["V"].status == status


def test_what_stands_on_the_ground_hangs_from_nothing(tmp_path):
    model = Related()
    model.girder(sets=load(Line=2))
    model.column("P", 0, 0, 0, -3000, load={"Axial": 10})
    model.box("tank", (2500, -500, -3000), (3500, 500, -1000), "IfcTank", sets=load(Point=300))
    assert model.checked(tmp_path)["V"].status == "pass"


@pytest.mark.parametrize(("y", "status"), [(0, "unchecked"), (2000, "pass")])
def test_a_concrete_posts_load_concerns_the_beam_that_it_stands_on(tmp_path, y, status):
    model = Related()
    model.girder(sets=load(Line=2))
    post = profiles.rectangle(None, 200, 200), (3000, y, 177), (3000, y, 3000)
    model.member("post", *post, ifc_class="IfcColumn", material="C30", sets=load(Axial=300))
    assert model.checked(tmp_path)["V"].status == status


@pytest.mark.parametrize(
    ("own", "status"),
    [
        (given(NcSd=5), "unchecked"),
        (given(NcSd=500), "unchecked"),
        (given(MxSd=1), "unchecked"),
        # Statics: 1.5 × 100 kN at the middle of 6 m, simply supported and fixed.
        (given(MxSd=225), "pass"),
        (given(MxSd=112.5), "pass"),
        (load(Point=100), "pass"),
        (load(Point=-100), "unchecked"),
        (load(Point=100, PointAt=0.2), "unchecked"),
    ],
)
def test_a_token_input_does_not_stand_for_a_point_load(tmp_path, own, status):
    model = Related()
    model.girder(sets=own)
    model.box("pad", *PAD, sets=load(Point=100))
    assert model.checked(tmp_path)["V"].status == status


@pytest.mark.parametrize(("force", "status"), [(5, "unchecked"), (420, "pass")])
def test_nor_for_the_load_on_a_columns_cap(tmp_path, force, status):
    model = Related()
    column = profiles.W360X79, (0, 0, 0), (0, 0, 3000)
    model.member("P", *column, ifc_class="IfcColumn", sets=given(NcSd=force))
    model.box("cap", (-200, -200, 3000), (200, 200, 3020), sets=load(Axial=300))
    assert model.checked(tmp_path)["P"].status == status


@pytest.mark.parametrize(
    ("first", "second", "status"),
    [
        (load(Line=4), load(Line=4), "pass"),
        (load(Line=1), load(Line=8), "unchecked"),
        (load(Line=-4), load(Line=-4), "unchecked"),
        (given(NcSd=5), given(NcSd=5), "unchecked"),
    ],
)
def test_each_beam_needs_its_own_share_of_a_floor(tmp_path, first, second, status):
    # Statics: 2 kN/m² over 4 m puts 4 kN/m on each beam.
    model = Related()
    model.girder("V", 0, first)
    model.girder("W", 4000, second)
    model.box("L", (0, 0, 177), (6000, 4000, 300), "IfcSlab", "C30", sets=load(Area=2))
    assert model.checked(tmp_path)["V"].status == status


def test_close_joists_with_their_tributary_loads_all_pass(tmp_path):
    model = Related()
    for index in range(21):
        model.girder(f"J{index}", 500 * index, load(Line=1 if 0 < index < 20 else 0.5))
    model.box("L", (0, 0, 177), (6000, 10_000, 300), "IfcSlab", "C30", sets=load(Area=2))
    assert {one.status for one in model.checked(tmp_path).results.values()} == {"pass"}
