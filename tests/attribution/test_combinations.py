"""The ledger of the file's own results that are left out."""

import pytest

from samples.step import Raw
from tests.attribution.related import Related, entries, forces, load, ref


def solved(results, sets=None):
    """A beam with a constant moment (kN·m) for each load group, by its name and its kind."""
    model = Related()
    beam = model.girder(sets=sets)
    bar = model._root("IfcStructuralCurveMember", "1", *[None] * 4, Raw(".RIGID_JOINED_MEMBER."))
    model._root("IfcRelAssignsToProduct", None, None, [bar], None, ref(beam))
    for name, kind, moment in results:
        unknown = [Raw(".NOTDEFINED.")] * 2
        loads = model._root("IfcStructuralLoadGroup", name, None, None, Raw(f".{kind}."), *unknown)
        theory = Raw(".SECOND_ORDER_THEORY.")
        group = model._root("IfcStructuralResultGroup", None, None, None, theory, loads, False)
        values = model.add("IfcStructuralLoadSingleForce", None, *[0.0] * 4, moment * 1e3, 0.0)
        local = Raw(".LOCAL_COORDS."), Raw(".CONST.")
        reaction = model._root("IfcStructuralCurveReaction", *[None] * 5, values, *local)
        model._root("IfcRelConnectsStructuralActivity", None, None, bar, reaction)
        model._root("IfcRelAssignsToGroup", None, None, [reaction], None, group)
    return model


@pytest.mark.parametrize(
    ("other", "listed", "status"),
    [
        (("C 2", "LOAD_COMBINATION", 50), '"C1", "C2"', "unchecked"),
        (("C3", "LOAD_COMBINATION", 900), '"C1"', "unchecked"),
        (("C3", "LOAD_COMBINATION", 50), '"C1"', "pass"),
        (("ULS2", "LOAD_GROUP", 50), "", "unchecked"),
        (("G", "LOAD_CASE", 900), "", "unchecked"),
        (("G", "LOAD_CASE", 50), "", "pass"),
        (("SLS1", "LOAD_COMBINATION", 70), "", "pass"),
    ],
)
def test_every_result_that_is_left_out_is_listed(tmp_path, other, listed, status):
    model = solved([("C1", "LOAD_COMBINATION", 100), other])
    outcome = model.checked(tmp_path, f"[forces]\ncombinations = [{listed}]" if listed else "")
    assert outcome["V"].status == status and entries(outcome, f"results for {other[0]}")


def test_light_loads_do_not_stand_for_the_results_of_load_cases(tmp_path):
    model = solved([("G", "LOAD_CASE", 900)], load("dead", Line=1))
    assert model.checked(tmp_path).codes("V") == {"unused_input"}


def test_a_combination_that_names_nothing_is_listed(tmp_path):
    outcome = solved([], forces(0.5)).checked(tmp_path, '[forces]\ncombinations = ["C2"]')
    assert outcome["V"].status == "pass" and entries(outcome, "[forces] combinations")
