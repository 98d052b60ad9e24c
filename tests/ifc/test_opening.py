import codecs
import io
import os
import re
import subprocess
import sys
import zipfile

import pytest

from ifccheck.base import limits
from ifccheck.base.errors import InputError
from ifccheck.ifc.opening import open_model
from samples import profiles
from samples.builder import Builder
from tests.support.ifc_text import append, beams, edit, read, results_of
from tests.support.patched import checked_bytes

NAME = "Viga de ligação nº 1"
ESCAPED = rb"Viga de liga\X2\00E700E3\X0\o n\X2\00BA\X0\ 1"


def zipped(data, *names):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in names:
            archive.writestr(name, data)
    return packed.getvalue()


def raw(data, encoding):
    return data.replace(ESCAPED, NAME.encode()).decode().encode(encoding)


def between_tokens(data, filler):
    def spaced(found):
        return found[1] or filler + found[0] + filler

    return re.sub(rb"('[^']*')|[(),=;]", spaced, data)


def lower(found):
    return found[0].lower()


SAVED = {
    "utf-8": lambda data: raw(data, "utf-8"),
    "cp1252": lambda data: raw(data, "cp1252"),
    "bom": lambda data: codecs.BOM_UTF8 + data,
    "utf-16": lambda data: raw(data, "utf-16"),
    "utf-16 without a mark": lambda data: raw(data, "utf-16-be"),
    "crlf": lambda data: data.replace(b"\n", b"\r\n"),
    "cr": lambda data: data.replace(b"\n", b"\r"),
    "one line": lambda data: data.replace(b"\n", b""),
    "spread": lambda data: data.replace(b",#", b",\n   #").replace(b"=IFC", b" =\n IFC"),
    "comments": lambda data: b"/* a */\n" + data.replace(b");\n", b"); /* it's #1=X(; \xe7 */\n"),
    "spaces everywhere": lambda data: between_tokens(data, b" "),
    "comments everywhere": lambda data: between_tokens(data, b"/* it's #1=X(; */"),
    "lower case": lambda data: re.sub(rb"(?<=[=,(])(IFC\w+|\.[A-Z_]+\.)", lower, data),
    "no leading zero": lambda data: data.replace(b"(0.,0.,1.)", b"(.0,.0,1.)"),
    "fixed width": lambda data: b"\r\n".join(re.findall(rb".{1,23}", data.replace(b"\n", b""))),
    "short header": lambda data: re.sub(rb"FILE_NAME.*", b"FILE_NAME('a','b');", data),
    "other escapes": lambda data: data.replace(ESCAPED, rb"Viga de liga\X\e7\S\co n\X\BA 1"),
    "windows path": lambda data: data.replace(b"FILE_NAME(''", rb"FILE_NAME('C:\obra\X1.ifc'"),
    "end-of-file mark": lambda data: data + b"\x1a\0\0",
    "candidate schema": lambda data: data.replace(b"'IFC4'", b"'ifc4rc4'"),
    "two data sections": lambda data: data.replace(b"\n#9=", b"\nENDSEC;\nDATA;\n#9="),
    "zip": lambda data: zipped(data, "obra/MODELO.IFC", "__MACOSX/._MODELO.IFC", "notes.txt"),
}


@pytest.fixture
def clean(tmp_path):
    builder = Builder()
    sets = {"NBR8800_Forces": {"MxSd": 85}}
    builder.member(NAME, profiles.W310X38, (0, 0, 0), (6000, 0, 0), sets=sets, colour=(0, 1, 0))
    return builder.save(tmp_path / "clean.ifc")


@pytest.mark.parametrize("form", SAVED)
@pytest.mark.parametrize("file_name", ["saved.ifc", "galpão 2.IFCZIP"])
def test_however_it_was_saved_it_reads_the_same(clean, tmp_path, form, file_name):
    path = tmp_path / file_name
    path.write_bytes(SAVED[form](clean.read_bytes()))
    assert path.read_bytes() != clean.read_bytes()
    model = read(path)
    (beam,) = model.elements
    assert (beam.name, beam.reasons, model.warnings) == (NAME, (), ())
    assert beam.sets["nbr8800_forces"].properties["mxsd"].value == 85
    assert beam.body.solid_length == pytest.approx(6000)

    results = results_of({beam.entity_id: 0.3})
    path.write_bytes(checked := checked_bytes(open_model(path), results))
    assert read(path).elements[0].name == NAME
    assert checked_bytes(open_model(path), results) == checked


@pytest.mark.parametrize("form", ["utf-8", "cp1252", "crlf", "comments", "spread"])
def test_the_checked_file_keeps_the_lines_as_they_were_saved(clean, form):
    beam = read(clean).elements[0].entity_id
    clean.write_bytes(saved := SAVED[form](clean.read_bytes()))
    checked = checked_bytes(open_model(clean), results_of({beam: 0.3}))
    (lost,) = set(saved.splitlines(keepends=True)) - set(checked.splitlines(keepends=True))
    assert b"IFCSTYLEDITEM" in lost
    assert (b"\r\n" in saved) == (checked.count(b"\r\n") == checked.count(b"\n"))


def test_a_surrogate_pair_is_one_character(clean):
    edit(clean, "Viga de", lambda _: r"\X2\D83DDE00\X0\ de")
    assert read(clean).elements[0].name.startswith("😀 de")


REFUSED = {
    "is empty": lambda data: b"\n",
    "Git LFS": lambda data: b"version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n",
    "not an IFC file": lambda data: b"%PDF-1.7",
    "ifcXML": lambda data: b'<?xml version="1.0"?><ifcXML/>',
    "truncated": lambda data: data[: data.index(b"\n", len(data) // 2)],
    "truncated, damaged": lambda data: zipped(data, "a.ifc")[:-40],
    "with 2 .ifc files": lambda data: zipped(data, "a.ifc", "b.ifc"),
    "with 0 .ifc files": lambda data: zipped(data, "a.txt"),
    "AUTOMOTIVE_DESIGN": lambda data: data.replace(b"IFC4", b"AUTOMOTIVE_DESIGN"),
    "line 16 is not valid": lambda data: data.replace(b"\n#9=", b"\n<<<<<<< HEAD\n#9="),
    "line 17 is not valid": lambda data: data.replace(b"\n#10=", b"\n10="),
    "line 18 is not valid": lambda data: data.replace(b";\n#12=", b"\n#12="),
    "line 19 is not valid": lambda data: data.replace(b");\n#13=", b";\n#13="),
    "line 20 is not valid": lambda data: data.replace(b");\n#14=", b",1.5kN);\n#14="),
    "lines 15 and 16 both define #8": lambda data: data.replace(b"\n#9=", b"\n#8="),
    "valid IFC text: .*IFCBEAM": lambda data: data.replace(b"Viga de", b"Viga d'"),
    "valid IFC text: .*MxSd": lambda data: data.replace(b"$,IFCREAL", b"$IFCREAL"),
    "entities follow": lambda data: data + b"#900=IFCMATERIAL('A36',$,$);\n",
    "is not valid IFC text": lambda data: data + data,
    "length unit": lambda data: data.replace(b"LENGTHUNIT", b"TIMEUNIT"),
    "usable length unit": lambda data: data.replace(b".MILLI.", b".MILI."),
    "IfcProject": lambda data: re.sub(rb"#\d+=IFCPROJECT.*\n", b"", data),
    "angle unit": lambda data: data.replace(b".RADIAN.", b".METRE."),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_file_that_cannot_be_trusted_is_refused_with_the_cause(clean, cause):
    clean.write_bytes(REFUSED[cause](clean.read_bytes()))
    with pytest.raises(InputError, match=cause) as refusal:
        open_model(clean)
    assert str(clean) in str(refusal.value)


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        open_model(tmp_path / "none.ifc")
    with pytest.raises(InputError, match="not a file"):
        open_model(tmp_path)


def test_nesting_up_to_the_limit_is_read(tmp_path):
    path = beams()[0].save(tmp_path / "model.ifc")
    append(path, "#900=IFCVENDORTHING" + "(" * limits.NESTING + ")" * limits.NESTING + ";")
    assert len(read(path).elements) == 2


def too_large(path):
    os.truncate(path, limits.MODEL_BYTES + 1)


def large_and_not_ifc(path):
    path.write_bytes(b"MZ")
    os.truncate(path, limits.MODEL_BYTES)


def too_large_unpacked(path):
    data = bytearray(zipped(path.read_bytes(), "model.ifc"))
    size = data.index(b"PK\x01\x02") + 24
    data[size : size + 4] = (limits.MODEL_BYTES + 1).to_bytes(4, "little")
    path.write_bytes(data)


def too_deep(path):
    append(path, "#900=IFCPOLYLINE" + "(" * 2_000_000 + ")" * 2_000_000 + ";")


def more_than_the_memory(path):
    os.truncate(path, limits.MODEL_BYTES)


CAPPED = """
import resource, sys
from pathlib import Path
from ifccheck.base.errors import InputError
from ifccheck.ifc.opening import open_model

used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 2**27,) * 2)
for name in sys.argv[1:]:
    try:
        open_model(Path(name))
    except InputError as error:
        print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs sparse files and a memory cap")
def test_past_each_limit_the_refusal_needs_little_memory(tmp_path):
    expected = {
        too_large: "the limit is 2048 MiB",
        large_and_not_ifc: "not an IFC file",
        too_large_unpacked: "the limit is 2048 MiB",
        too_deep: "more than 64 deep",
        more_than_the_memory: "does not fit",
    }
    paths = [beams()[0].save(tmp_path / f"{spoil.__name__}.ifc") for spoil in expected]
    for spoil, path in zip(expected, paths, strict=True):
        spoil(path)
    done = subprocess.run(
        [sys.executable, "-c", CAPPED, *paths], capture_output=True, text=True, check=True
    )
    for line, cause in zip(done.stdout.splitlines(), expected.values(), strict=True):
        assert cause in line
