"""The oracle is brute force: the same member in every W size, each checked on its own."""

import pytest

import ifccheck
from ifccheck.catalog import Catalog
from ifccheck.config import Config
from samples.builder import Builder
from samples.profiles import W250X17, W530X85
from tests.support.beams import read_json, run

CASES = {
    "braced beam": ({"MxSd": 200, "VySd": 150}, {"Lb": 0}),
    "unbraced beam": ({"MxSd": 90}, {"Lb": 4000e-3, "Cb": 1.15}),
    "beam-column": ({"NcSd": 250, "MxSd": 30, "MySd": 3}, {}),
    "holed tie": ({"NtSd": 900}, {"Ct": 0.8}),
}


def checked(tmp_path, case, profile, names, edition):
    forces, design = CASES[case]
    model = Builder()
    for name in names:
        sets = {"NBR8800_Forces": forces, "NBR8800_Design": {**design, "Profile": name}}
        model.member(name, profile, (0, 0, 0), (5000, 0, 0), sets=sets)
    return ifccheck.check(model.save(tmp_path / "m.ifc"), edition=edition)


@pytest.mark.parametrize("edition", [2008, 2024])
@pytest.mark.parametrize("case", CASES)
def test_suggestion_and_saving_find_the_lightest_passing_size(tmp_path, case, edition):
    catalog = Catalog(Config())
    names = [size.name for size in catalog.family(catalog.section("W 250 x 17.9"))]
    every = checked(tmp_path, case, W250X17, names, edition).members
    lightest = min((one for one in every if one.status == "pass"), key=lambda one: one.mass)

    weak = checked(tmp_path, case, W250X17, ["W 250 x 17.9"], edition).members[0]
    assert weak.status == "fail"
    assert weak.suggestion.name == lightest.name
    assert weak.suggestion.utilization == pytest.approx(lightest.utilization)
    assert "same forces" in weak.suggestion.note

    strong = checked(tmp_path, case, W530X85, ["W 530 x 85.0"], edition)
    assert strong.members[0].status == "pass"
    # Gerdau's published mass: 85.0 kg/m.
    assert strong.mass.total == pytest.approx(5 * 85.0, rel=0.01)
    assert strong.mass.saving == pytest.approx(strong.mass.total - lightest.mass)


def test_nothing_is_suggested_when_no_size_passes(tmp_path):
    model = Builder()
    model.member("V1", W250X17, (0, 0, 0), (5000, 0, 0), sets={"NBR8800_Forces": {"MxSd": 9000}})
    assert run("check", model.save(tmp_path / "m.ifc"), "-o", tmp_path, "--formats", "json") == 1
    assert read_json(tmp_path / "m.json")["members"][0]["suggestion"] is None


def test_a_suggestion_of_any_shape_passes_when_it_is_applied(tmp_path):
    def struts(names):
        model = Builder()
        for name in names:
            sets = {"NBR8800_Forces": {"NcSd": 150}, "NBR8800_Design": {"Profile": name}}
            model.member(name, W250X17, (0, 0, 0), (4000, 0, 0), sets=sets)
        return ifccheck.check(model.save(tmp_path / "m.ifc")).members

    weak = struts(
        ["VS 150 x 15", 'U 4" x 8.04', "L 50x50x3", "TQ 60x60x3", "TC 60.3x3.6", "IPE 100"]
    )
    for before, after in zip(weak, struts(one.suggestion.name for one in weak), strict=True):
        assert (after.status, after.section.shape) == ("pass", before.section.shape)
        assert after.utilization == pytest.approx(before.suggestion.utilization)


@pytest.mark.parametrize(
    ("own", "rows"),
    [
        # The greatest force and the greatest moment never act together.
        ("W 530 x 85.0", ["A,600,5,10", "B,20,70,90", "C,350,50,40", "D,350,50,40"]),
        ("TC 168.3x7.1", ["A,120,0,0", "B,60,1,1"]),
    ],
)
def test_the_saving_under_many_combinations_is_that_of_the_lightest_size(tmp_path, own, rows):
    def under_the_table(names):
        model, table = Builder(), ["Name,Combination,NcSd (kN),MxSd (kN.m),VySd (kN)"]
        for number, name in enumerate(names):
            sets = {"NBR8800_Design": {"Profile": name}}
            model.member(f"P{number}", W250X17, (0, 0, 0), (4000, 0, 0), sets=sets)
            table += [f"P{number},{row}" for row in rows]
        (tmp_path / "forces.csv").write_text("\n".join(table))
        return ifccheck.check(model.save(tmp_path / "m.ifc"), forces=tmp_path / "forces.csv")

    catalog = Catalog(Config())
    every = under_the_table([size.name for size in catalog.family(catalog.section(own))]).members
    lightest = min(one.mass for one in every if one.status == "pass")
    mass = under_the_table([own]).mass
    assert 0 < mass.saving == pytest.approx(mass.total - lightest)
