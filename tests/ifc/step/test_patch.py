"""The patcher against generated files whose entities are known by construction."""

import contextlib

import ifcopenshell
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifccheck.ifc.step import statements as statements_module
from ifccheck.ifc.step.arguments import argument, references, with_argument, with_references
from ifccheck.ifc.step.patch import Patch
from ifccheck.ifc.step.statements import MalformedError, Statements
from ifccheck.ifc.step.strings import conforming, quoted
from tests.support.patched import patched

HEADER = (
    "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
    "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n"
)
FOOTER = "ENDSEC;\nEND-ISO-10303-21;\n"

lookalikes = st.sampled_from(
    [
        "'",
        ";",
        "#1=",
        "(",
        ")",
        ",",
        "/*",
        "*/",
        "\\",
        "\\S\\",
        "ENDSEC;",
        "END-ISO-10303-21;",
        "\n",
    ]
)
texts = st.lists(lookalikes | st.text(max_size=3), min_size=1, max_size=5).map("".join)
gaps = st.sampled_from(["", " ", "\n", "\r\n", " " * 20, "\t", "/* it's #9=X(); ( */", "\n/**/\n"])


@st.composite
def files(draw):
    """A file's bytes, and the name of each of its materials by id."""
    names = draw(st.dictionaries(st.integers(1, 10**9), texts, min_size=1, max_size=6))
    text = HEADER
    for key, name in names.items():
        tokens = [f"#{key}", "=", "IFCMATERIAL", "(", quoted(name), ",", "$", ",", "$", ")", ";"]
        text += "".join(draw(gaps) + token for token in tokens)
    return (text + draw(gaps) + FOOTER).encode("ascii"), names


def parsed_names(data):
    file = ifcopenshell.file.from_string(conforming(data).decode("ascii"))
    return {material.id(): material.Name for material in file.by_type("IfcMaterial")}


@given(files())
def test_an_empty_patch_changes_nothing(file):
    data, names = file
    statements = Statements(data)
    assert patched(Patch(statements)) == data
    assert all(statements.text(key).startswith(b"#%d" % key) for key in names)
    assert statements.largest_id() == max(names)


@given(files(), st.data())
def test_the_parser_sees_exactly_the_changes_made(file, choose):
    data, names = file
    patch, expected = Patch(Statements(data)), dict(names)
    for key in names:
        change = choose.draw(st.sampled_from(["keep", "rename", "remove"]))
        if change == "rename":
            expected[key] = choose.draw(texts)
            patch.rewrite(key, with_argument(patch.text(key), 0, quoted(expected[key]).encode()))
        elif change == "remove":
            patch.remove(key)
            del expected[key]
    added = choose.draw(texts)
    expected[int(patch.add(f"IFCMATERIAL({quoted(added)},$,$)")[1:])] = added
    original, copy = next(iter(names)), patch.new_id()
    patch.copy(original, {original: copy})
    expected[copy] = names[original]
    assert parsed_names(patched(patch)) == expected


@given(files(), texts)
def test_replacing_what_was_appended_gives_the_same_bytes(file, name):
    entity = f"IFCMATERIAL({quoted(name)},$,$)"
    first = Patch(Statements(file[0]))
    added = int(first.add(entity)[1:])
    second = Patch(Statements(patched(first)))
    second.remove(added)
    second.add(entity)
    assert patched(second) == patched(first)


@given(files(), st.data())
def test_mutilated_text_is_indexed_or_refused(file, choose):
    data = bytearray(file[0])
    for _ in range(choose.draw(st.integers(1, 4))):
        at = choose.draw(st.integers(0, len(data)))
        junk = choose.draw(lookalikes.map(str.encode) | st.binary(max_size=3))
        data[at : at + choose.draw(st.integers(0, 9))] = junk
    with contextlib.suppress(MalformedError):
        assert patched(Patch(Statements(bytes(data)))) == data


@given(files(), st.data())
def test_no_truncation_is_accepted(file, choose):
    data = file[0].rstrip()
    with pytest.raises(MalformedError):
        Statements(data[: choose.draw(st.integers(0, len(data) - 1))])


def test_references_in_strings_and_comments_are_text():
    entity = b"#5=IFCX('#1 \\S\\' '' #1',/* #1 */ (#1,#12), #1 );"
    assert references(entity) == [5, 1, 12, 1]
    assert with_references(entity, {1: 7}) == b"#5=IFCX('#1 \\S\\' '' #1',/* #1 */ (#7,#12), #7 );"
    assert argument(entity, 2) == b" #1 "


def test_an_entity_that_stops_short_is_filled_out():
    assert argument(b"#5=IFCX(#1);", 2) == b"$"
    assert with_argument(b"#5=IFCX(#1);", 2, b"'a'") == b"#5=IFCX(#1,$,'a');"


def test_a_new_id_is_never_one_that_dangles():
    patch = Patch(Statements(f"{HEADER}#1=IFCPOLYLINE((#2,#3));\n{FOOTER}".encode()), {2, 3})
    assert patch.new_id() == 4


@pytest.mark.parametrize("place", [0, 1, 2, 3])
def test_a_misplaced_equals_sign_is_found_wherever_a_batch_of_statements_starts(place, monkeypatch):
    monkeypatch.setattr(statements_module, "_AT_A_TIME", 4)
    lines = [f"#{key}=IFCPOLYLINE((#2,#3));" for key in range(1, 5)]
    lines[place] = "=" + "(" * 70 + ";"
    with pytest.raises(MalformedError, match="is not valid IFC text: '=\\("):
        Statements((HEADER + "\n".join([*lines, FOOTER])).encode())
