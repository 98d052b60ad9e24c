"""A name that says tube, half section or plate girder is never checked as something stronger."""

import math

import pytest
from msgspec.structs import replace

import ifccheck
from ifccheck.model.body import Dimensions, Profile
from samples import profiles
from samples.builder import Builder
from tests.support.elements import W310X38, codes, element, identifier, identify

ROD = Dimensions("rod", 76.1, 76.1)
SQUARE = Dimensions("bar", 60, 60)
BOX = Dimensions("bar", 80, 40)
IPE300 = Dimensions("I", 300, 150, 7.1, 10.7, 15)
GIRDER = Dimensions("I", 390, 400, 12, 20)
PLACES = ["profile", "name", "type_name", "description", "object_type"]


def plates(match):
    size = match.dimensions
    return size.shape, size.d, size.b, size.tw, size.tf


def checked(tmp_path, name, profile, **forces):
    model = Builder()
    model.member(name, profile, (0, 0, 0), (3000, 0, 0), sets={"NBR8800_Forces": forces})
    return ifccheck.check(model.save(tmp_path / "model.ifc")).members[0]


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize(
    ("text", "size"),
    [
        *((text, ROD) for text in ("Tubo redondo 76,1", "Tubo de aço Ø 76,1 mm", "TUBO", "Pipe")),
        *((text, ROD) for text in ("Rundrohr 76,1", "Stahlrohr", "Buis rond 76", "Caño 3")),
        *((text, ROD) for text in ("CHS76.1", "CHS 76.1x", "TC 76,1", 'Tubo 2.1/2" SCH 40')),
        *((text, SQUARE) for text in ("Tubo cuadrado 60", "Square Hollow Section", "Koker 60")),
        *((text, SQUARE) for text in ("Quadratrohr", "Hohlprofil", "TQ 60", "SHS60X60X", "SHS6")),
        *((text, BOX) for text in ("Metalon 80x40", "Perfil tubular", "TR 80x40", "K80/40")),
        *((text, BOX) for text in ("RHS80X4", "RHS80X40X", "RHS 80x4…", "Perfil hueco", "Box 80")),
        *((text, ROD) for text in ("SteelPipe", "Ø76,1 #14", "Rond 76.1x3.6", "Ø76.1 SCH40")),
        *((text, SQUARE) for text in ("60x60x3", "60-60-3", "Tubo 60x60 #14", "Seção vazada")),
        *((text, SQUARE) for text in ("60x60 #14", "60x60 chapa 14", "TQ 60x60 ch 14")),
        *((text, SQUARE) for text in ("Perfil caixa", "Perfil fechado 60x60", "Closed section")),
        *((text, ROD) for text in ('DIN 2440 2.1/2"', 'NBR 5580 2.1/2"', "DN65", "Tubulação")),
        ("TR 80x20", Dimensions("bar", 80, 20)),
        ("Viga soldada", BOX),
        ("PL350X12X400X20", Dimensions("bar", 400, 390)),
        ("Perfil T", BOX),
        ("Cantoneira", SQUARE),
        ("L60X", SQUARE),
    ],
)
def test_a_solid_does_not_stand_for_what_the_name_leaves_unsaid(place, text, size):
    identity = identify(size=size, **{place: text})
    assert (identity.skip, codes(identity)[0]) == (None, "section_conflict")


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize(
    ("text", "size", "shape"),
    [
        *(
            (t, ROD, "CHS")
            for t in ("Tubo redondo 76,1x3,6", "Tubo de aço Ø76,1 x 3,6", "B76.1/3.6")
        ),
        *((t, ROD, "CHS") for t in ("Rohr 76,1x3,6", "Tubo Ø 76,1 e=3,6", "Tubo 76,1x3,6x6000")),
        *((t, ROD, "CHS") for t in ("Round tube 76.1 mm, wall 3.6 mm", "K76,1/3,6", "Ø76.1x3.6")),
        *((t, ROD, "CHS") for t in ("Ø76.1 e=3.6", "PIP76.1*3.6", "76.1 OD x 3.6 WT")),
        *((t, ROD, "CHS") for t in ("Øext 76,1 Øint 68,9", "OD 76.1 ID 68.9", "TC 76,1 e=3,6")),
        *((t, SQUARE, "RHS") for t in ("TQ 60x60 e=3,6", "Tubo 60x60 ch 3,6mm")),
        *((t, SQUARE, "RHS") for t in ("K60/3.6-12", "K60/3.6-2", "K60/60/3.6-1", "Tubo 60x3,6")),
        *((t, SQUARE, "RHS") for t in ("Tubo cuadrado 60x3,6", "Quadratrohr 60x60x3,6")),
        *((t, BOX, "RHS") for t in ("Steel tube 80x40x3.6", "80x40x3.6 RHS", "Koker 80/40/3.6")),
        *((t, BOX, "RHS") for t in ("Tubo 80x40 esp. 3,6", "Rechteckrohr 80x40x3,6")),
    ],
)
def test_a_complete_name_gives_the_tube_that_is_drawn_solid(place, text, size, shape):
    identity = identify(size=size, **{place: text})
    assert plates(identity.section) == (shape, size.d, size.b, 3.6, 3.6)
    assert (identity.rival, identity.reasons, identity.warnings) == (None, (), ())
    assert "drawn solid" in " ".join(identity.assumptions)


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize(
    ("text", "size"),
    [
        *(
            (f"{series} 100x100 {wall}", Dimensions("RHS", 100, 100, 5, 5))
            for series in ("TQ", "Tubo", "Metalon", "")
            for wall in ("e=2", "esp. 2", "parede 2", "ch 2mm", "2mm", "x 2")
        ),
        *((text, Dimensions("CHS", 76.1, 76.1, 5, 5)) for text in ("TC 76,1 e=2", "Ø76,1 mm e=2")),
        *((text, Dimensions("RHS", 150, 100, 5, 5)) for text in ("TR 150x100 e=2", "100x150x2")),
    ],
)
def test_a_wall_in_words_or_bare_figures_is_held_against_a_thicker_one(place, text, size):
    identity = identify(size=size, **{place: text})
    assert (identity.section.dimensions.tw, identity.rival.dimensions.tw) == (2, 5)


@pytest.mark.parametrize("key", ["Seção", "Section"])
def test_a_section_property_counts_if_it_names_a_section(key):
    assert identify("60x60", SQUARE, sets={"D": {key: "TQ 60x60x2"}}).section.dimensions.tw == 2
    identity = identify("W310X38.7", W310X38, sets={"D": {key: "C2"}})
    assert (identity.rival, identity.reasons, identity.warnings) == (None, (), ())


def test_a_material_may_say_that_it_is_a_tube():
    member = element("60x60", SQUARE, "Tubo ASTM A500 Gr B")
    assert codes(identifier().identify(member)) == ["section_conflict"]
    assert identifier().identify(member, "TQ 60x60x2").reasons == ()


@pytest.mark.parametrize("text", ["W 310 21,0 kg/m", "W310 (21 kg/m)", "W 310 21,0"])
def test_a_mass_that_no_sign_sets_off_is_read(text):
    assert identify(text, W310X38).section.name == "W 310 x 21.0"


def test_a_tee_may_be_spelled_with_its_parents_series():
    assert identify("TW310x38.7", W310X38).section.dimensions.shape == "T"


@pytest.mark.parametrize("depth", [1100, 1116])
def test_a_welded_section_may_be_named_plate_by_plate(depth):
    identity = identify("PS 1100x9,5x300x8", Dimensions("I", depth, 300, 9.5, 8))
    assert (plates(identity.section), identity.warnings) == (("I", depth, 300, 9.5, 8), ())


def test_other_statements_of_the_solid_do_not_undo_the_tube():
    stated = (Profile("Ø76.1 mm", ROD, parametric=True),)
    identity = identify("Ø76.1 mm", ROD, name="Tubo 76,1x3,6", stated_profiles=stated)
    assert (identity.section.dimensions.shape, identity.rival) == ("CHS", None)


def test_a_solid_octagon_may_stand_for_a_tube():
    ring = tuple(
        (38.05 * math.cos(k * math.pi / 4), 38.05 * math.sin(k * math.pi / 4)) for k in range(8)
    )
    identity = identify("CHS76.1x3.6", replace(ROD, shape="other"), rings=(ring,))
    assert (identity.section.dimensions.tw, identity.reasons) == (3.6, ())


def test_a_tube_drawn_solid_gets_the_result_of_one_drawn_hollow(tmp_path):
    hollow = checked(tmp_path, "V", profiles.circular_tube(None, 76.1, 3.6), MxSd=15)
    solid = checked(tmp_path, "Tubo redondo 76,1x3,6", profiles.rod(None, 76.1), MxSd=15)
    assert (solid.status, solid.utilization) == ("fail", pytest.approx(hollow.utilization))
    assert checked(tmp_path, "Tubo 76,1", profiles.rod(None, 76.1), MxSd=15).status == "unchecked"


@pytest.mark.parametrize(
    ("profile", "name", "size"),
    [
        ("Ø20", "Pipe rack brace", Dimensions("rod", 20, 20)),
        ("Ø20", "B20/1", Dimensions("rod", 20, 20)),
        (None, "TR1", Dimensions("rod", 20, 20)),
        *(
            (profile, name, Dimensions("rod", 25, 25))
            for profile in ("Ø 25", None)
            for name in (
                *("TC-01", "Tirante TC-1", "TB1", "CX-1", "PS1", "VS1", "DN1", "TC-1-2"),
                *("Pendural tubulação", "Hanger for pipe", "Tirante para tubos"),
            )
        ),
        ("Ø 25", "TC-25", Dimensions("rod", 25, 25)),
        ("FL 50x12 #14", None, Dimensions("bar", 50, 12)),
        (None, "100-12-1", Dimensions("RHS", 100, 100, 5, 5)),
        (None, "60x6", Dimensions("bar", 60, 6)),
        (None, "60x60", SQUARE),
        (None, "60x60x3000", SQUARE),
        (None, "76-3", ROD),
        ("W310X38.7", "V1 (1/2)", W310X38),
        ("FL 50x6", "TUBE", Dimensions("bar", 50, 6)),
        ("P60x6", None, Dimensions("bar", 60, 6)),
        ("Tubo 80x20", None, Dimensions("RHS", 80, 20, 2, 2)),
        *(("W310X38.7", name, W310X38) for name in ("Viga do meio W310x38.7", "Viga meio vão")),
        *(("W310X38.7", name, W310X38) for name in ("Eixo 1/2 - W310x38.7", "T - W310x38.7")),
        *(("W310X38.7", name, W310X38) for name in ("Pipe beam", "WT1", "VS301", "Half landing")),
    ],
)
def test_marks_and_roles_deny_nothing(profile, name, size):
    identity = identify(profile, size, name=name)
    assert identity.section.dimensions.shape == size.shape
    assert (identity.rival, identity.reasons, identity.warnings) == (None, (), ())


def test_a_plate_on_a_tube_is_still_a_plate():
    for size, length in ((Dimensions("bar", 150, 10), 200.0), (SQUARE, 6.0)):
        assert identify(None, size, name="Gusset, tube 2", length=length).skip.code == "not_frame"


def test_the_user_can_say_that_it_is_solid():
    member = element("Tubo 76,1", ROD)
    assert identifier().identify(member, "Ø 76.1 mm").reasons == ()
    assert identifier(profile_aliases={"Tubo 76,1": "Ø 76.1 mm"}).identify(member).reasons == ()
    assert codes(identifier().identify(member, "Tubo Ø 76.1 mm")) == ["no_section"]


def test_a_concrete_pile_is_not_a_tube_for_its_name():
    assert identify("D400x10", Dimensions("rod", 400, 400), "Concreto").skip


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize(
    "size", [IPE300, Dimensions("bar", 300, 150), Dimensions("bar", 150, 150), None]
)
@pytest.mark.parametrize(
    "text",
    [
        *("1/2 IPE 300", "½IPE300", "1/2 - IPE300", "MEIO IPE300", "Meio perfil IPE 300"),
        *("Half of IPE300", "Halve IPE300", "Halber IPE 300", "Medio IPE-300", "IPE300/2"),
        *("T cut from IPE300", "T (IPE 300)", "Tê de IPE300", "Perfil T IPE300", "IPET300"),
        *("IPE300 cortado ao meio", "IPE300 (half)", "1/2_IPE300"),
        *("IPE300 1/2", "IPE 300 (T)", "T-IPE300", "Meia viga IPE300"),
        *("Tê IPE300", "T IPE300", "TIPE300", "IPE300-T", "1_2 IPE300", "IPE300 split"),
    ],
)
def test_half_a_section_is_checked_as_a_tee_however_it_is_drawn(place, size, text):
    # EN 10365: an IPE 300 is 300 x 150 x 7.1 x 10.7.
    identity = identify(size=size, **{place: text})
    assert (plates(identity.section), identity.reasons) == (("T", 150, 150, 7.1, 10.7), ())


@pytest.mark.parametrize("text", ["1/2 W", "1/2 W 310", "Meio perfil", "WT155", "TEE", "T cut"])
@pytest.mark.parametrize("profile", [None, "W310X38.7"])
def test_half_a_section_of_no_size_is_not_checked_whole(text, profile):
    assert codes(identify(profile, W310X38, name=text)) == ["section_conflict"]


def test_half_a_tube_is_not_checked_whole():
    tube = Dimensions("CHS", 100, 100, 5, 5)
    assert codes(identify("Meio tubo 100x5", tube)) == ["section_conflict"]


@pytest.mark.parametrize(
    "text",
    [
        *("PL350X12X400X20", "PL400X20X350X12", "PL390X12X400X20", "PL350X12X400", "PL350X12X"),
        *(
            "PS 390x400x20x1",
            "PL350X12",
            "CH 12x350 + 2 CH 20x400",
            "Plate girder 390x400x20x12",
            "PS 390x400x",
        ),
    ],
)
def test_a_girder_is_not_its_first_plate(text):
    identity = identify(text, GIRDER)
    assert (plates(identity.section), identity.section.section.welded) == (
        ("I", 390, 400, 12, 20),
        True,
    )
    assert (identity.rival, identity.skip, identity.reasons) == (None, None, ())


def test_a_girder_named_by_its_plates_gets_the_result_of_an_unnamed_one(tmp_path):
    named, control = (
        checked(tmp_path, "C", profiles.i_shape(name, 390, 400, 12, 20), NcSd=1000)
        for name in ("PL350X12X400X20", None)
    )
    assert (named.status, named.utilization) == ("pass", pytest.approx(control.utilization))


def test_a_girder_that_is_not_drawn_is_not_skipped_as_a_plate():
    for size in (None, Dimensions("bar", 400, 390)):
        assert identify("PL350X12X400X20", size).skip is None
    assert identify("PL350X12X400", Dimensions("bar", 400, 390)).skip is None


@pytest.mark.parametrize("text", ["Viga soldada", "Plate girder", "Schweißträger", "PS 310x165x"])
def test_a_welded_section_is_not_taken_for_the_rolled_one_of_its_plates(text):
    assert identify(text, replace(W310X38, r=0)).section.section.welded


@pytest.mark.parametrize("text", ["PS 1100x300x8x9.5", "I 1100x300x8x9.5", "H1100x300x9.5x8"])
@pytest.mark.parametrize(("tw", "tf"), [(9.5, 8), (8, 9.5)])
def test_the_geometry_tells_the_order_of_the_plates(text, tw, tf):
    member = element(text, Dimensions("I", 1100, 300, tw, tf), type_name=text)
    for identity in (identifier().identify(member), identifier().identify(member, text)):
        assert plates(identity.section) == ("I", 1100, 300, tw, tf)
        assert (identity.rival, identity.warnings) == (None, ())


@pytest.mark.parametrize("size", [None, Dimensions("bar", 1100, 300)])
def test_an_order_that_nothing_confirms_is_checked_both_ways(size):
    text = "PS 1100x300x8x9.5"
    for identity in (identify(text, size), identifier().identify(element(None, size), text)):
        assert (identity.section.dimensions.tf, identity.rival.dimensions.tf) == (8, 9.5)
        assert "worse result" in identity.warnings[-1]


def test_the_usual_order_is_said_where_nothing_confirms_it():
    identity = identify("PS 550x250x16x6.35")
    assert (identity.rival, identity.warnings) == (None, ())
    assert "flange of 16 mm and a web of 6.35 mm" in identity.assumptions[0]


def test_a_drawing_against_the_series_order_and_the_usual_one_is_a_disagreement():
    assert identify("PS 550x250x16x6.35", Dimensions("I", 550, 250, 16, 6.35)).rival


def test_a_tube_named_in_profile_name_needs_no_geometry():
    assert plates(identify("K100/5-12").section) == ("RHS", 100, 100, 5, 5)
    assert plates(identify("K152,4/12,5").section)[0] == "CHS"
    assert codes(identify(name="K100/5-12")) == codes(identify("TR 100x5")) == ["no_section"]
