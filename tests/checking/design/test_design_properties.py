"""Each part of the rules, reached from a model's property sets through `ifccheck.check`."""

from pathlib import Path

import pytest
from pytest import approx

import ifccheck
from ifccheck.fields.details import DETAIL_FIELDS
from samples import profiles
from samples.builder import Builder

GIRDER = profiles.i_shape("PS 550x250x16x6.35", 550, 250, 6.35, 16)
ANGLE = profiles.angle("L76.2x6.35", 76.2, 76.2, 6.35)
TUBE = profiles.circular_tube("TC 168.3 x 16", 168.3, 16)
BOLTS = {
    "BoltDiameter": 16,
    "BoltGrade": "ASTM A325",
    "BoltsPerLine": 3,
    "BoltPitch": 60,
    "BoltEndDistance": 40,
    "BoltEdgeDistance": "3 cm",
}


@pytest.fixture
def check(tmp_path):
    def run(profile, length, forces, design=None, grade="ASTM A36", rules="", **flags):
        builder = Builder("IFC4")
        sets = {"NBR8800_Forces": forces} | ({"NBR8800_Design": design} if design else {})
        builder.member("M1", profile, (0, 0, 0), (length, 0, 0), material=grade, sets=sets)
        (tmp_path / "ifccheck.toml").write_text(f"[rules]\n{rules}\n", encoding="utf-8")
        return ifccheck.check(builder.save(tmp_path / "model.ifc"), **flags).members[0]

    return run


def of(member, id):
    return next(check for check in member.checks if check.id == id)


def says(texts, words):
    return any(words in getattr(text, "message", text) for text in texts)


def test_the_course_girder_without_and_with_stiffeners(check):
    # R. Bordignon (IFSul), Estruturas em aço, lecture 09.
    def girder(**design):
        return check(GIRDER, 5280, {"VySd": 559.68}, design, "USI CIVIL 350")

    plates = {"StiffenerWidth": 100, "StiffenerThickness": 8, "StiffenerSides": 2}
    bare, spaced = girder(), girder(StiffenerSpacing="476 mm")
    described = girder(StiffenerSpacing=0.476, **plates)
    flimsy = girder(StiffenerSpacing=0.476, **plates | {"StiffenerThickness": 3})
    assert [m.status for m in (bare, spaced, described, flimsy)] == ["fail", "pass", "pass", "fail"]
    assert (bare.resistances["VyRd"], described.resistances["VyRd"]) == approx(
        (458.73, 666.75), rel=0.005
    )
    assert says(spaced.assumptions, "5.4.3.1.3") and says(flimsy.warnings, "without them")


def test_concentrated_forces_and_bearing_stiffeners(check):
    def beam(**design):
        return check(profiles.W410X53, 4530, {"FSd": 275, "RSd": 188.72}, design, "A572-50")

    pair = {"BearingStiffenerWidth": 75, "BearingStiffenerThickness": 6.35, "StiffenerFy": 345}
    bare, seated = beam(), beam(BearingLength=100)
    stiffened = beam(**pair, BearingStiffenersAt="both")
    assert (bare.status, bare.governing) == ("fail", "web_yielding")
    assert says(bare.assumptions, "bearing length is 0") and says(bare.warnings, "A pair of")
    assert seated.status == stiffened.status == "pass"
    assert of(stiffened, "bearing_stiffener").resistance == approx(312.11, rel=0.005)
    assert beam(**pair, BearingStiffenersAt="loads").status == "fail"


@pytest.mark.parametrize(
    ("design", "K"),
    [
        ({}, 1),
        ({"Ky": 1.5}, 1.5),
        ({"EndsY": "engastada-rotulada"}, 0.8),
        ({"EndsY": "fixed-fixed", "Ky": 0.9}, 0.9),
        ({"GAy": 2.64, "GBy": 3.87, "SwayY": False}, 0.898),
        ({"GAy": 0, "GBy": 1e6}, 2),
        ({"Support": "cantilever"}, 2.1),
        ({"Support": "cantilever", "Ky": 1}, 2.1),
        ({"Support": "cantilever", "EndsY": "pinned-pinned"}, 2.1),
        ({"Support": "cantilever", "Ky": 2}, 2),
        ({"Support": "cantilever", "Ly": 6}, 2),
        ({"Support": "cantilever", "Ly": 1.5, "Lx": 0}, 1.05),
        ({"Support": "cantilever", "Ly": 1.5, "Ky": 1, "Lx": 0}, 0.5),
    ],
)
def test_the_buckling_length(check, design, K):
    column = check(profiles.W200X46, 3000, {"NcSd": 10}, design)
    assert of(column, "slenderness").demand == approx(K * 3000 / 51.2, rel=0.005)


def test_a_bolted_tie(check):
    tie = check(ANGLE, 2000, {"NtSd": 100}, BOLTS)
    ids = {"tension", "bolt_shear", "bolt_bearing", "block_shear", "bolt_spacing", "slenderness"}
    assert ({one.id for one in tie.checks}, tie.status) == (ids, "pass")
    assert tie.resistances["NtRd"] == approx(
        (1 - 21.4 / 120) * (927.4 - 127) * 0.4 / 1.35, rel=0.002
    )
    assert not says(tie.assumptions, "are not described")
    assert says(check(ANGLE, 2000, {"NtSd": 100}).assumptions, "were not checked")


def test_a_welded_tube_and_the_least_force(check):
    design = {"ConnectedPart": "gusset", "GussetThickness": 12.5, "WeldSize": 6, "WeldLength": 200}
    weld = of(check(TUBE, 2000, {"NtSd": 5}, design), "weld")
    assert (weld.demand, weld.resistance) == approx(
        (45, 0.6 * 0.707 * 6 * 800 * 0.415 / 1.35), rel=1e-3
    )
    assert of(check(TUBE, 2000, {"NtSd": 5}, design | {"Lacing": True}), "weld").demand == 5


@pytest.mark.parametrize(
    ("profile", "design", "named"),
    [
        *((ANGLE, {k: v for k, v in BOLTS.items() if k != lost}, lost) for lost in BOLTS),
        (ANGLE, BOLTS | {"BoltLines": 2}, "BoltGauge"),
        (ANGLE, BOLTS | {"BoltGauge": 40}, "BoltLines"),
        (ANGLE, {"WeldSize": 5}, "WeldLength"),
        (ANGLE, {"WeldElectrode": "E7018"}, "WeldSize"),
        (ANGLE, {"ConnectedPart": "web"}, "long leg"),
        (GIRDER, BOLTS, "ConnectedPart"),
        (GIRDER, {"ConnectedPart": "web"}, "BoltDiameter"),
        (TUBE, {"ConnectedPart": "gusset", "WeldSize": 5, "WeldLength": 200}, "GussetThickness"),
        (GIRDER, {"StiffenerWidth": 100, "StiffenerSpacing": 1}, "StiffenerThickness"),
        (
            GIRDER,
            {"BearingStiffenerWidth": 100, "BearingStiffenerThickness": 8},
            "BearingStiffenersAt",
        ),
        (GIRDER, {"GAx": 1}, "GBx"),
        (GIRDER, {"An": 200}, "gross area"),
        (GIRDER, {"Ct": 1.2}, "Ct"),
    ],
)
def test_a_partial_or_impossible_description_is_named(check, profile, design, named):
    member = check(profile, 2000, {"NtSd": 10}, design)
    assert (member.status, [reason.code for reason in member.reasons]) == (
        "unchecked",
        ["bad_value"],
    )
    assert says(member.reasons, named)


def test_a_single_angle_in_compression(check):
    def NcRd(**design):
        return check(ANGLE, 1500, {"NcSd": 10}, design).resistances["NcRd"]

    # Calc-W's check tables give 96.25 kN, with a table's I, which is 3.5 % below the computed one.
    assert NcRd() == NcRd(ConnectedPart="aba") == approx(96.25, rel=0.035)
    assert NcRd() < NcRd(Truss="espacial") < NcRd(ConnectedPart="all")


def test_a_double_angle_and_its_spacers(check):
    def strut(spacing):
        design = {"Profile": "2L 76.2x6.35", "SpacerSpacing": spacing, "SpacersWelded": True}
        return check(ANGLE, 3000, {"NcSd": 10}, design)

    assert (strut(0.9).status, strut(1.5).status, strut(1.5).governing) == (
        "pass",
        "fail",
        "spacers",
    )


def test_a_rod_is_threaded_unless_told(check):
    def NtRd(**design):
        return check(profiles.rod(None, 20), 1000, {"NtSd": 10}, design).resistances["NtRd"]

    assert (NtRd(), NtRd(Threaded=False)) == approx((69.81, 71.40), abs=0.01)


def test_uncovered_demands_and_the_threshold(check):
    def beam(TSd, rules=""):
        return check(profiles.W410X53, 3000, {"MxSd": 10, "TSd": TSd}, rules=rules)

    assert [reason.code for reason in beam(0.05).reasons] == ["out_of_scope"]
    ignored = beam(0.05, "negligible = 0.05")
    assert ignored.status == "pass" and says(ignored.assumptions, "negligible")
    assert beam(1, "negligible = 0.05").status == "unchecked"
    assert check(TUBE, 3000, {"MxSd": 10, "TSd": 40}).governing == "torsion"


def test_slenderness_by_edition(check):
    old, new = (check(ANGLE, 3100, {"NcSd": 1}, edition=edition) for edition in (2008, 2024))
    assert (old.status, old.governing, new.status) == ("fail", "slenderness", "pass")
    assert old.utilization < 0.1 and new.warnings


def test_the_options(check):
    # CBCA, Galpões para usos gerais, 4th ed., p. 38, as quoted by github.com/vertecproj/estructto.
    column = check(
        profiles.W310X38, 6000, {"NcSd": 1}, None, "A572-50", 'qa_stress = "fy"', edition=2008
    )
    assert column.resistances["NcRd"] == approx(317.8, rel=0.01)
    plain, higher = (
        check(TUBE, 2500, {"NcSd": 1}, rules=r) for r in ("", 'tube_curve = "nbr16239"')
    )
    assert higher.resistances["NcRd"] > 1.05 * plain.resistances["NcRd"]
    assert of(higher, "compression").provisional
    first, other = (
        check(profiles.W410X53, 3000, {"MxSd": 1}, rules=r)
        for r in ("", 'flt_method = "alternative"')
    )
    assert first.resistances["MxRd"] != other.resistances["MxRd"]


def test_a_threshold_that_is_not_small_is_refused(check):
    with pytest.raises(ifccheck.InputError, match="negligible"):
        check(ANGLE, 1000, {"NtSd": 1}, rules="negligible = 5")


def test_every_property_is_documented():
    page = (Path(__file__).parents[3] / "docs/reference/rules.md").read_text(encoding="utf-8")
    assert [field.name for field in DETAIL_FIELDS if f"`{field.name}`" not in page] == []


def test_the_remarks_are_in_portuguese_too(check):
    member = check(ANGLE, 1000, {"NtSd": 1, "MxSd": 1}, lang="pt")
    assert says(member.reasons, "flexão de cantoneira simples")


def test_bearing_details_that_cannot_count_are_not_taken_in_silence(check):
    def beam(forces, **design):
        return check(profiles.W410X53, 3000, {"VySd": 80} | forces, design)

    assert says(beam({}, BearingLength=50).warnings, "no FSd or RSd")
    assert says(beam({}, StiffenerSpacing=476).warnings, "476 m apart")
    assert says(beam({"FSd": 50}, ForceDistance=100).reasons, "off the member")
    plates = {"BearingStiffenerThickness": 16, "BearingStiffenersAt": "supports"}
    flush, wide = (
        of(beam({"RSd": 80}, BearingStiffenerWidth=width, **plates), "bearing_stiffener")
        for width in ((177 - 7.5) / 2, 200)
    )
    assert wide.resistance == flush.resistance
