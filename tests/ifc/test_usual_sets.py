import sys

import pytest

from ifccheck.base.errors import InputError
from ifccheck.ifc.opening import open_model
from ifccheck.ifc.reading import read_model
from ifccheck.ifc.writeback import checked_ifc
from tests.support.ifc_text import append, beams, edit, read, results_of

GUID = "1" * 22


@pytest.fixture
def model(tmp_path):
    """A file with three beams, and their ids."""
    builder, ids = beams(count=3)
    return builder.save(tmp_path / "model.ifc"), ids


def give(path, owner, *values, name="Mine"):
    """A set for each value, as its property A. The n-th is #(1000 + 10 n), and its set the next."""
    for n, value in enumerate(values):
        key = 1000 + 10 * n
        append(
            path,
            f"""#{key}=IFCPROPERTYSINGLEVALUE('A',$,{value},$);
#{key + 1}=IFCPROPERTYSET('{GUID}',$,'{name}{n}',$,(#{key}));
#{key + 2}=IFCRELDEFINESBYPROPERTIES('{GUID}',$,$,$,(#{owner}),#{key + 1});""",
        )


def values(element):
    return [one.properties["a"].value for one in element.sets.values() if "a" in one.properties]


def test_values_that_the_parser_is_spared_are_read_as_written(model):
    path, ids = model
    written = {
        "IFCREAL(1.)": 1.0,
        "IFCREAL(-2.5E-1)": -0.25,
        "IFCREAL(7)": 7.0,
        "IFCLABEL('a;b')": "a;b",
        "IFCLABEL('#1=(')": "#1=(",
        "IFCLABEL('')": "",
        "IFCLABEL('it''s')": "it's",
        r"IFCLABEL('a\X\E7o')": "aço",
        "IFCBOOLEAN(.T.)": True,
        "IFCBOOLEAN(.F.)": False,
    }
    give(path, ids[0], *written, *written)
    source = open_model(path)
    assert not source.file.by_type("IfcRelDefinesByProperties")
    assert values(read_model(source).elements[0]) == 2 * list(written.values())


def test_what_other_entities_refer_to_is_parsed_too(model):
    path, ids = model
    give(path, ids[0], "IFCREAL(1.)", "IFCREAL(2.)", "IFCREAL(3.)")
    append(
        path,
        f"""#900=IFCRELDEFINESBYPROPERTIES('{GUID}',$,'named',$,(#{ids[1]}),#1011);
#901=IFCPROPERTYSET('{GUID}',$,'it''s',$,(#1020));
#902=IFCRELDEFINESBYPROPERTIES('{GUID}',$,$,$,(#{ids[2]}),#901);""",
    )
    source = open_model(path)
    assert [one.id() for one in source.file.by_type("IfcRelDefinesByProperties")] == [900]
    assert list(map(values, read_model(source).elements)) == [[1, 2, 3], [2], [3]]


def test_a_fault_that_many_values_share_is_counted_in_each(model):
    path, ids = model
    give(path, ids[0], "IFCUNHEARDOF(1.)", "IFCUNHEARDOF(1.)", "IFCUNHEARDOF(2.)")
    assert "errors in 3 of its entities" in read(path).warnings[0]


def test_a_property_that_an_earlier_result_shares_with_a_usual_set_stays(model):
    path, ids = model
    give(path, ids[0], "IFCREAL(1.)")
    append(path, f"#900=IFCPROPERTYSET('{GUID}',$,'NBR8800_Check',$,(#1000));")
    path.write_bytes(b"".join(checked_ifc(open_model(path), results_of({ids[0]: 0.5}))))
    assert values(read(path).elements[0]) == [1]


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [(r"#\d+=IFCRELDEFINES", "\x1a\\g<0>"), (r"('NBR8800_Forces',\$,\()#", r"\1/*")],
)
def test_entities_that_the_parser_drops_without_a_word_refuse_the_file(model, pattern, replacement):
    with pytest.raises(InputError, match="export the model again"):
        read(edit(model[0], pattern, replacement))


def test_a_form_feed_before_a_relation_loses_nothing(model):
    path = edit(model[0], r"#\d+=IFCRELDEFINESBYPROPERTIES", "\f\\g<0>")
    assert all("nbr8800_forces" in element.sets for element in read(path).elements)


@pytest.mark.skipif(sys.platform != "linux", reason="only there may a name be any bytes")
def test_a_temporary_folder_that_the_parser_cannot_name_is_done_without(model, monkeypatch):
    path, ids = model
    give(path, ids[0], "IFCREAL(1.)", "IFCREAL(2.)", "IFCREAL(3.)")
    folder = path.with_name("Jo\udce3o")
    folder.mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    assert values(read(path).elements[0]) == [1, 2, 3]
