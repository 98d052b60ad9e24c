"""The IDS, as IfcTester judges members by it."""

import re

import ifcopenshell
import pytest
from hypothesis import given
from hypothesis import strategies as st
from ifctester import ids

from ifccheck.cli import main
from ifccheck.starter.patterns import any_of, none_of
from samples import profiles
from samples.builder import Builder
from samples.step import Measure

DESIGN, FORCES, LOAD = "NBR8800_Design", "NBR8800_Forces", "NBR8800_Load"
BENT = {FORCES: {"MxSd": 85}}
GOOD = {
    "from Revit": {
        FORCES: {"MxSd": "85,00 kN-m", "MxSd_Measure": Measure("IfcTorqueMeasure", 85e3)},
        f"{LOAD}_live": {"AreaLoad": Measure("IfcPlanarForceMeasure", 2000)},
        DESIGN: {
            "Lb": "0' - 0\"",
            "TributaryWidth_Measure": Measure("IfcPositiveLengthMeasure", 2500),
        },
    },
    "bare": BENT,
    "typed": {FORCES: {"MxSd": Measure("IfcTorqueMeasure", 85e3), "vysd": "12,5 kN"}},
    "loads": {
        f"{LOAD}_G": {"Action": "Permanente", "Area": 3},
        f"{LOAD}_wind": {"Line": -2, "Point": [1, 2], "PointAt": [0, 3]},
        DESIGN: {"TributaryWidth": 2.5, "Lb": 0, "Use": "terca", "Support": "fixed"},
    },
}
BAD = {
    "nothing": {},
    "design alone": {DESIGN: {"Lb": 0}},
    "misspelt": {FORCES: {"MxSd": 85, "VSd": 10}},
    "misspelt in one of two": {f"{FORCES}_A": {"MxSd": 1}, f"{FORCES}_B": {"MxSd": 1, "N": 9}},
    "misspelt design": {**BENT, DESIGN: {"Lbb": 2}},
    "no number": {FORCES: {"MxSd": "see drawing"}},
    "moment as force": {FORCES: {"MxSd": Measure("IfcForceMeasure", 85)}},
    "negative tension": {FORCES: {"NtSd": -5}},
    "negative length": {**BENT, DESIGN: {"Lb": -1}},
    "unknown support": {**BENT, DESIGN: {"Support": "glued"}},
    "no action": {f"{LOAD}_G": {"Line": 3}},
    "unknown action": {f"{LOAD}_G": {"Action": "snow", "Line": 3}},
    "negative text": {FORCES: {"NtSd": "-5.00 kN"}},
    "no width from Revit": {f"{LOAD}_dead": {"AreaLoad": 3}},
    "no width": {f"{LOAD}_dead": {"Area": 3}},
}


def rejected(folder, schema, lang, members):
    """The names of the members that fail, and whether every specification passes."""
    model = Builder(schema)
    for name, sets in members.items():
        model.member(name, profiles.W310X38, (0, 0, 0), (6000, 0, 0), sets=sets)
    beam = profiles.rectangle(None, 500, 200)
    model.member("concrete", beam, (0, 0, 0), (6000, 0, 0), material="Concreto C30")
    return judged(model, folder, lang)


def judged(model, folder, lang):
    path = model.save(folder / "model.ifc")
    assert main(["init", str(path), "--lang", lang]) == 0
    specifications = ids.open(folder / "ifccheck.ids", validate=True)
    file = ifcopenshell.open(path)
    specifications.validate(file)
    found = specifications.specifications
    return {e.Name for one in found for e in one.failed_entities}, all(s.status for s in found)


def test_a_sound_model_passes(tmp_path):
    assert rejected(tmp_path, "IFC2X3", "pt", GOOD) == (set(), True)


def test_a_slabs_loads_are_held_to_the_same_names(tmp_path):
    model = Builder()
    for name, load in (("sound", "AreaLoad"), ("misspelt", "Aera")):
        model.slab(name, [(0, 0), (9, 0), (9, 9)], 0, 100, sets={f"{LOAD}_live": {load: 2}})
    assert judged(model, tmp_path, "en")[0] == {"misspelt"}


def test_each_faulty_member_fails_and_no_other(tmp_path):
    assert rejected(tmp_path, "IFC4", "en", GOOD | BAD) == (set(BAD), False)


WORD = st.text("abAB-^]. ç", max_size=4)


@given(st.lists(WORD.filter(bool), min_size=1, max_size=5), WORD)
@pytest.mark.filterwarnings("ignore:Possible set:FutureWarning")
def test_the_two_patterns_split_every_text(words, text):
    listed = text.lower() in [word.lower() for word in words]
    assert bool(re.fullmatch(any_of(words), text)) == listed
    assert bool(re.fullmatch(none_of(words), text)) != listed
