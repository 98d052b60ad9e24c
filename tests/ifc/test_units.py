"""Expected factors follow from the SI prefixes and the defined inch and pound-force."""

import pytest

from tests.support.ifc_text import append, beams, edit, read

KG, METRE, SECOND = (
    "IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.)",
    "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)",
    "IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.)",
)
KIP = "IFCCONVERSIONBASEDUNIT(#906,.FORCEUNIT.,'CUBIC INCH',#907)"  # as Revit names it
BASES = f"""#901={KG};#902={METRE};#903={SECOND};
#904=IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.);#905=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.);
#906=IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0);
#907=IFCMEASUREWITHUNIT(IFCFORCEMEASURE(4.4482216152605),#904);
#908={KIP};
#909=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(2.54),#905);
#910=IFCCONVERSIONBASEDUNIT(#906,.LENGTHUNIT.,'INCH',#909);
#911=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(2.),#950);
"""


def derived(kind, *terms):
    elements = [f"#{930 + n}=IFCDERIVEDUNITELEMENT({term});" for n, term in enumerate(terms)]
    listed = ",".join(f"#{930 + n}" for n in range(len(terms)))
    return f"IFCDERIVEDUNIT(({listed}),.{kind}UNIT.,$);{''.join(elements)}"[:-1]


def value(tmp_path, measure, unit=None, *, own=False, force_unit=None):
    """A property of that measure, in a project that declares `unit` or with it as its own."""
    path = beams(units={"force_unit": force_unit})[0].save(tmp_path / "model.ifc")
    edit(path, r"IFCREAL\(85\.\),\$", f"{measure}(85.),{'#950' if own else '$'}")
    if unit:
        append(path, f"{BASES}#950={unit};")
        if not own:
            edit(path, r"IFCUNITASSIGNMENT\(\(", r"\g<0>#950,")
    return read(path).elements[0].sets["nbr8800_forces"].properties["mxsd"]


@pytest.mark.parametrize("own", [False, True])
@pytest.mark.parametrize(
    ("measure", "unit", "dimension", "factor"),
    [
        ("IFCFORCEMEASURE", "IFCSIUNIT(*,.FORCEUNIT.,.DECA.,.NEWTON.)", "force", 10),
        ("IFCFORCEMEASURE", KIP, "force", 4448.2216152605),
        ("IFCPRESSUREMEASURE", "IFCSIUNIT(*,.PRESSUREUNIT.,.KILO.,.PASCAL.)", "stress", 1e-3),
        ("IFCTORQUEMEASURE", derived("TORQUE", "#901,1", "#902,2", "#903,-2"), "moment", 1e3),
        ("IFCTORQUEMEASURE", derived("TORQUE", "#904,1", "#905,1"), "moment", 1e4),
        ("IFCTORQUEMEASURE", derived("TORQUE", "#908,1", "#910,1"), "moment", 112984.829),
        ("IFCLINEARFORCEMEASURE", derived("LINEARFORCE", "#901,1", "#903,-2"), "line_load", 1e-3),
        ("IFCPLANARFORCEMEASURE", derived("PLANARFORCE", "#904,1", "#902,-2"), "area_load", 1e-3),
    ],
)  # fmt: skip
def test_a_declared_unit_gives_its_factor(tmp_path, measure, unit, dimension, factor, own):
    found = value(tmp_path, measure, unit, own=own)
    assert (found.value, found.dimension, found.problem) == (85, dimension, None)
    assert found.factor == pytest.approx(factor)


def test_the_prefix_of_an_area_is_squared(tmp_path):
    unit = "IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.)"
    assert value(tmp_path, "IFCAREAMEASURE", unit, own=True).factor == 100


def test_the_micro_square_metre_of_etabs_is_a_square_millimetre(tmp_path):
    unit = "IFCSIUNIT(*,.AREAUNIT.,.MICRO.,.SQUARE_METRE.)"
    assert value(tmp_path, "IFCAREAMEASURE", unit, own=True).factor == 1


def test_a_moment_is_never_derived_from_force_and_length(tmp_path):
    found = value(tmp_path, "IFCTORQUEMEASURE", "IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.)")
    assert (found.dimension, found.factor, found.problem) == ("moment", None, None)


def test_an_own_unit_beats_the_projects_and_types_a_plain_number(tmp_path):
    unit = "IFCSIUNIT(*,.FORCEUNIT.,.MEGA.,.NEWTON.)"
    for measure in ("IFCFORCEMEASURE", "IFCREAL"):
        found = value(tmp_path, measure, unit, own=True, force_unit="kN")
        assert (found.measure, found.dimension, found.factor) == ("IfcForceMeasure", "force", 1e6)


@pytest.mark.parametrize("own", [False, True])
@pytest.mark.parametrize(
    "unit",
    [
        "IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.GRAM.)",
        "IFCCONVERSIONBASEDUNIT(#906,.FORCEUNIT.,'itself',#911)",
        "IFCCONTEXTDEPENDENTUNIT(#906,.FORCEUNIT.,'kN')",
    ],
)
def test_a_unit_that_is_no_force_is_a_problem(tmp_path, unit, own):
    found = value(tmp_path, "IFCFORCEMEASURE", unit, own=own)
    assert found.problem and found.factor is None


def test_two_different_declarations_are_a_problem(tmp_path):
    newton = "IFCSIUNIT(*,.FORCEUNIT.,$,.NEWTON.)"
    assert value(tmp_path, "IFCFORCEMEASURE", newton, force_unit="kN").problem
    assert value(tmp_path, "IFCFORCEMEASURE", newton, force_unit="N").factor == 1
