"""Where the slab could be counted on wrongly. The bare W 460 x 52 resists 343.7 kN·m at most,
and the composite one 607.7 (see `office_floor`); the demands are statics."""

import pytest
from msgspec.structs import replace
from pytest import approx

from ifccheck.checking.composite.given import hogging_of
from samples.profiles import Profile
from tests.checking.composite.office_floor import LOADS, TOP, V1, W460X52, Floor, checks, joist
from tests.loads.linking.twins import COLUMN, Twins, simple_span
from tests.support.loaded import says

SHORED = V1 | {"Shored": True}
AXIS = TOP - 225


def bent(design=SHORED, MxSd=380):
    return {"NBR8800_Design": design, "NBR8800_Forces": {"MxSd": MxSd}}


def hogging(run):
    return {name for name, one in run.results.items() if "bending_x" in checks(one)}


def test_a_cantilever_in_the_model_hogs_under_design_forces(tmp_path):
    model = Floor()
    stated = {"borne": {"Support": "simple"}, "ends": {"SupportedAt": "both"}}
    for row, name in enumerate(("alone", "edged", "too", "walled", "borne", "ends")):
        y = 3000 * row
        model.column(f"C{row}", 0, y, TOP)
        sets = bent(SHORED | stated.get(name, {}))
        model.member(name, W460X52, (0, y, AXIS), (6000, y, AXIS), sets=sets)
    for start, end in ((3000, 4500), (4500, 6000)):
        model.beam(f"edge{start}", (6000, start, AXIS), (6000, end, AXIS))
    wall = [(5900, 8000), (6100, 8000), (6100, 10_000), (5900, 10_000)]
    model.slab("wall", wall, TOP - 450, TOP - 450, ifc_class="IfcWall")
    model.member("K", W460X52, (0, -9000, 0), (6000, -9000, 0), sets=bent(SHORED | {"Kx": 2.1}))
    run = model.checked(tmp_path)
    assert hogging(run) == {"alone", "edged", "too", "K"}
    assert (run["alone"].status, run["borne"].status) == ("fail", "pass")


def test_the_span_behind_a_cantilever_hogs_too(tmp_path):
    model = Floor()
    for x in (0, 9000):
        model.column(f"C{x}", x, 0, TOP - 450)
    for name, start, end in (("back", 0, 9000), ("tip", 9000, 12_000)):
        model.member(name, W460X52, (start, 0, AXIS), (end, 0, AXIS), sets=bent())
    assert hogging(model.checked(tmp_path)) == {"back", "tip"}


def test_a_joist_on_a_trimmer_is_no_cantilever(tmp_path):
    model = Floor().framed(SHORED, sets={"NBR8800_Forces": {"MxSd": 200}})
    model.beam("trimmer", (2800, 6000, AXIS), (5600, 6000, AXIS))
    model.member("short", W460X52, (4200, 0, AXIS), (4200, 6000, AXIS), sets=bent())
    assert hogging(model.checked(tmp_path)) == set()


@pytest.mark.parametrize("moments", [(400, -300), (-400, 300)])
def test_moments_of_both_signs_on_a_simple_span_cannot_both_sag(tmp_path, moments):
    rows = "Name,Combination,MxSd\nV1,A,{}\nV1,B,{}".format(*moments)
    (tmp_path / "f.csv").write_text(rows)
    design = SHORED | {"Support": "simple"}
    result = joist(tmp_path, design, {}, config='[forces]\nfile = "f.csv"')
    assert (result.status, checks(result)["bending_x"].demand) == ("fail", 300)


def linked(folder, forces, stations):
    """A beam of 9 m on unequal columns, whose forces are those of a program's bar."""
    twins = Twins()
    for name, x, foot in (("L", 0, 0), ("R", 9000, -1500)):
        twins.both(name, (x, 0, foot), (x, 0, TOP), COLUMN)
    bar = {"forces": forces, "stations": stations, "design": SHORED, "drop": 225}
    twins.both("V", (0, 0, TOP), (9000, 0, TOP), W460X52, **bar)
    return twins.checked(folder)


@pytest.mark.parametrize(("forces", "stations", "studs", "status"), [
    (simple_span(50, 9), 4, 16, "pass"),
    (lambda s: (0, -500, 500 * s) if s < 1.01 else (0, 62.5, 62.5 * (9 - s)), 37, 4, "fail"),
])  # fmt: skip
def test_the_studs_count_up_to_a_program_s_greatest_moment(
    tmp_path, forces, stations, studs, status
):
    """Each stud takes 70.6 kN of the 2088.82 of full interaction, and they are 281 mm apart."""
    result = linked(tmp_path, forces, stations)["V"]
    assert result.composite.degree == approx(studs * 70.6 / 2088.82, rel=0.003)
    assert result.status == status


def test_a_program_s_diagram_that_uplift_reverses_hogs(tmp_path):
    member = linked(tmp_path, simple_span(40, 9), 5).workings("V").member
    down = member.inputs.moments["ULS1"]
    up = tuple(replace(one, M=[-M / 2 for M in one.M]) for one in down)
    both = replace(member, inputs=replace(member.inputs, moments={"down": down, "up": up}))
    found = [hogging_of(one, member.inputs.demands, ()).most for one in (member, both)]
    assert found == approx([0, 20 * 9000**2 / 8])


def test_an_end_that_sags_has_no_studs_behind_it(tmp_path):
    """A fixed end takes q·L²/12, which uplift turns into sagging."""
    loads = {"G": {"Action": "dead", "Line": 7}, "W": {"Action": "wind", "Line": -45}}
    design = SHORED | {"Support": "fixed", "LbBottom": 0, "StudCount": 64}
    check = checks(joist(tmp_path, design, loads))["bending_x"]
    assert check.demand == approx((1.4 * 45 - 7.513) * 81 / 12, rel=0.003) and check.fails


def test_a_point_load_needs_its_studs_in_every_combination(tmp_path):
    """The line load bends the span most; the point load, which never acts with it, 480 kN·m."""
    loads = {"A": {"Action": "live", "Line": 50}, "B": {"Action": "live", "Point": 540}}
    loads["B"]["PointAt"] = 1
    config = "".join(
        f'[[loads.combination]]\nname = "U{case}"\nself_weight = 0\nfactors = {{ {case} = 1 }}\n'
        for case in loads
    )
    assert checks(joist(tmp_path, SHORED, loads, config=config))["studs_at_load"].fails


@pytest.mark.parametrize("strip", [{"Action": "dead", "Area": 4}, LOADS["concrete"]])
def test_the_joists_on_a_girder_bring_the_wet_slab(tmp_path, strip):
    loads = {"G": strip, "J": {"Action": "dead", "Point": [70, 70], "PointAt": [3, 6]}}
    design = V1 | {"TributaryWidth": 1, "Lb": 3}
    assert checks(joist(tmp_path, design, loads))["construction"].demand > 1.4 * 70 * 3


def test_a_bare_section_that_the_rules_do_not_cover_is_not_passed_before_curing(tmp_path):
    """Its bottom flange is larger than the top one and the web together."""
    plates = Profile(None, "IfcAsymmetricIShapeProfileDef", (250, 400, 9.5, 25, None, 200, 12.5))
    design = V1 | {"Camber": 15, "StudCount": 64}
    result = joist(tmp_path, design, profile=plates)
    assert result.status == "unchecked" and "Before the concrete" in result.reasons[0].message
    assert joist(tmp_path, design | {"Shored": True}, profile=plates).status == "pass"


@pytest.mark.parametrize("apart", [4000, 12_000])
def test_beams_that_only_lie_side_by_side_are_checked_as_stated(tmp_path, apart):
    model = Floor()
    sets = {f"NBR8800_Load_{case}": values for case, values in LOADS.items()}
    for y in (0, apart):
        model.member(f"V{y}", W460X52, (0, y, 0), (9000, y, 0), sets=sets | {"NBR8800_Design": V1})
    check = model.checked(tmp_path).check("V0", "construction")
    assert (check.demand, check.resistance) == approx((136.6, 343.71), rel=0.005)


def test_a_stated_slab_that_the_model_denies_is_warned_of(tmp_path):
    half = [(-200, -200), (4000, -200), (4000, 9200), (-200, 9200)]
    run = Floor().framed(sets=bent()).covered(half, thickness=120).checked(tmp_path)
    assert says(run["J0"].warnings, "the model shows only 1.32 m")
    assert says(run["J1"].warnings, "the model shows only 120 mm")
    assert not says(run["J1"].warnings, "EffectiveWidth stated")
    assert says(run["J2"].warnings, "no concrete slab on all of this beam")


def test_a_slab_that_lies_clear_of_a_beam_gives_it_no_width(tmp_path):
    design = {"Composite": True, "Shored": True, "SlabThickness": 140}
    run = Floor().framed(sets=bent(design)).covered(under=TOP + 300).checked(tmp_path)
    assert run["J1"].status == "unchecked"
