import msgspec
import pytest

from ifccheck.fields.lookup import find_field, find_set, nearest_set
from ifccheck.fields.sets import ALIASES, FIELDS, FORCE_FIELDS
from ifccheck.fields.spelling import matcher
from nbr8800 import Demand


def test_every_name_and_alias_leads_to_its_own_property():
    for kind, fields in FIELDS.items():
        for field in fields:
            for name in (field.name.upper(), *ALIASES.get(field.name, ())):
                assert find_field(name) == (kind, field)


def test_force_fields_are_in_the_order_of_a_demand():
    names = [field.name for field in msgspec.structs.fields(Demand)]
    assert names[1 : len(FORCE_FIELDS) + 1] == [field.name for field in FORCE_FIELDS]


def test_a_set_name_ends_in_its_combination_or_case():
    assert find_set("nbr8800_FORCES") == ("forces", "")
    assert find_set("NBR8800_Forces_ELU 1_a") == ("forces", "ELU 1_a")
    assert find_set("NBR8800_Load_G") == ("load", "G")
    assert find_set("NBR8800_Design_2") is None


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("NBR8800_Force", "NBR8800_Forces"),
        ("NBR 8800 Forces ULS1", "NBR8800_Forces_ULS1"),
        ("NBR8800_Loads_G", "NBR8800_Load_G"),
        ("NBR880_Desing", "NBR8800_Design"),
        ("NRB8800-Esforços", "NBR8800_Forces"),
        ("Pset_NBR8800_Design", "NBR8800_Design"),
        ("NBR88OO_Forces", "NBR8800_Forces"),
        ("NBR_Forces", "NBR8800_Forces"),
        ("NBR8800_Check", None),
        ("NBR6118_Design", None),
        ("NBR8681_Load", None),
        ("Pset_BeamCommon", None),
        ("Forces", None),
    ],
)
def test_a_slip_in_a_set_name_is_recognised(name, meant):
    assert nearest_set(name) == meant


def test_wildcards_ignore_case_and_leave_brackets_alone():
    fits = matcher(["v*", "P?", "B[1]*"])
    assert all(map(fits, ["V12", "p1", "b[1] a"]))
    assert not any(map(fits, ["AV1", "P12", "B1", None]))
