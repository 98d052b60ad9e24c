import datetime
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from ifccheck.base import limits
from ifccheck.base.errors import InputError
from tests.support.inputs import forces, gather, member, only_reason, workbook

MEMBERS = [member(mark="V1"), member(mark="12")]


def edited(path, part, old, new):
    """The workbook with a piece of one part's XML replaced, as another program would write it."""
    with zipfile.ZipFile(path) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    assert old in parts[part]
    parts[part] = parts[part].replace(old, new)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as target:
        for name, content in parts.items():
            target.writestr(name, content)
    return path


def test_every_sheet_with_a_header_is_read(tmp_path):
    path = workbook(
        tmp_path,
        {
            "Leia-me": [["Coluna", "Significado"], ["NcSd", "compressão"], ["Mark", "a marca"]],
            "Vigas": [["Galpão"], [], [None, "Marca", "MxSd"], [None, "V1", 1.234]],
            "Pilares": [["Mark", "NcSd", "MxSd"], [None, "tf", "tf.m"], [12, "10,5", None]],
        },
    )
    (beam, column), warnings = gather(MEMBERS, table=path)
    assert (forces(beam), forces(column)) == ([("", {"MxSd": 1.234})], [("", {"NcSd": 102.969825})])
    assert beam.demand_sources == {"": "t.xlsx [Vigas], row 4"}
    assert [each.partition(":")[0] for each in warnings] == ["t.xlsx [Leia-me]", "t.xlsx [Vigas]"]
    (beam, column), _warnings = gather(MEMBERS, 'forces.sheets = "pil*"', path)
    assert column.demands and not beam.demands
    with pytest.raises(InputError, match="it has Leia-me, Vigas, Pilares"):
        gather(MEMBERS, 'forces.sheets = "Lajes"', path)


def test_a_sheet_of_other_forces_is_reported(tmp_path):
    sheets = {"A": [["Mark", "NcSd"], ["V1", 10]], "B": [["Nome", "Fz (kN)"], ["N1", 5]]}
    (warning,) = gather(MEMBERS, table=workbook(tmp_path, sheets))[1]
    assert warning.startswith("t.xlsx [B], cell B1: Fz is not one of our columns")


@pytest.mark.parametrize(
    ("cell", "said"),
    [
        ("=10*2", "never calculated"),
        (datetime.date(2024, 5, 12), "it is a date"),
        (datetime.time(12, 30), "it is a date"),
        ("#DIV/0!", "the error #DIV/0!"),
        (True, "not a number"),
    ],
)
def test_a_cell_that_is_no_number_is_never_zero(tmp_path, cell, said):
    path = workbook(tmp_path, {"A": [["Mark", "NcSd", "MxSd", "Data"], ["V1", 10, cell, cell]]})
    message = only_reason(gather(MEMBERS, table=path)[0][0])
    assert message.startswith("t.xlsx [A], cell C2 (MxSd)") and said in message


def test_a_formula_gives_its_stored_value_unless_that_is_a_placeholder(tmp_path):
    def stored(value):
        path = workbook(tmp_path, {"A": [["Mark", "NcSd"], ["V1", "=10*2"]]})
        with zipfile.ZipFile(path) as archive:
            sheet = archive.read("xl/worksheets/sheet1.xml")
        empty = sheet.partition(b"</f>")[2].partition(b"</c>")[0]
        return edited(path, "xl/worksheets/sheet1.xml", empty, b"<v>%d</v>" % value)

    assert forces(gather(MEMBERS, table=stored(20))[0][0]) == [("", {"NcSd": 20})]
    assert "never calculated" in only_reason(gather(MEMBERS, table=stored(0))[0][0])
    calculated = edited(stored(0), "xl/workbook.xml", b'fullCalcOnLoad="1"', b"")
    assert forces(gather(MEMBERS, table=calculated)[0][0]) == [("", {})]


def test_a_unit_shown_by_the_cells_format_counts(tmp_path):
    book = Workbook()
    book.active.append(["Mark", "NcSd", "MxSd"])
    book.active.append(["V1", 10, 5])
    book.active["B2"].number_format = '0.0" tf"'
    book.active["C2"].number_format = "#,##0.00_);[Red](#,##0.00)"
    book.save(tmp_path / "t.xlsx")
    inputs = gather(MEMBERS, table=tmp_path / "t.xlsx")[0][0]
    assert forces(inputs) == [("", {"NcSd": 98.0665, "MxSd": 5})]


def test_shared_strings_in_runs_are_read_as_excel_writes_them(tmp_path):
    path = workbook(tmp_path, {"A": [["Mark", "NcSd"], [987, 10]]})
    edited(path, "xl/worksheets/sheet1.xml", b't="n"><v>987', b't="s"><v>1')
    link = b'<Relationship Id="s" Type="x/sharedStrings" Target="strings.xml"/></Relationships>'
    edited(path, "xl/_rels/workbook.xml.rels", b"</Relationships>", link)
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr(
            "xl/strings.xml",
            '<sst xmlns="x"><si><t>12</t></si>'
            "<si><r><t>V</t></r><r><rPr><b/></rPr><t>1_x000D_</t></r><rPh><t>?</t></rPh></si></sst>",
        )
    assert forces(gather(MEMBERS, table=path)[0][0]) == [("", {"NcSd": 10})]


def test_no_row_of_a_long_sheet_is_lost(tmp_path):
    rows = [["Mark", "NcSd"], *(["V1", n] for n in range(1, 2001))]
    inputs = gather(MEMBERS, table=workbook(tmp_path, {"A": rows}))[0][0]
    assert [demand.NcSd / 1000 for demand in inputs.demands] == list(range(1, 2001))


def test_a_mark_turned_into_a_date_stops_the_run(tmp_path):
    path = workbook(tmp_path, {"A": [["Mark", "NcSd"], [datetime.date(2024, 2, 1), 10]]})
    with pytest.raises(InputError, match="cell A2: it is a date"):
        gather(MEMBERS, table=path)


def test_workbooks_past_the_limits_are_refused(tmp_path, monkeypatch):
    path = workbook(tmp_path, {"A": [["Mark", "NcSd"], *[["V1", 10]] * 5]})
    monkeypatch.setattr(limits, "TABLE_ROWS", 5)
    with pytest.raises(InputError, match="more than 5 rows"):
        gather(MEMBERS, table=path)
    monkeypatch.setattr(limits, "TABLE_BYTES", 2**20)
    edited(path, "xl/worksheets/sheet1.xml", b"<sheetData>", b"<sheetData>" + b" " * 2**20)
    with pytest.raises(InputError, match="unpacks to more than 1 MiB"):
        gather(MEMBERS, table=path)


def test_an_old_workbook_is_told_from_a_damaged_one(tmp_path):
    (tmp_path / "t.xls").write_bytes(b"\xd0\xcf\x11\xe0" + bytes(60))
    with pytest.raises(InputError, match="old or locked"):
        gather(MEMBERS, table=tmp_path / "t.xls")


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    return workbook(tmp_path_factory.mktemp("book"), {"A": [["Mark", "NcSd"], ["V1", 10]]})


@given(st.integers(4, 4500), st.binary(max_size=4), st.booleans())
def test_a_damaged_workbook_gives_its_forces_or_an_input_error(sound, at, noise, cut):
    content = sound.read_bytes()
    path = sound.with_name("damaged.xlsx")
    path.write_bytes(content[:at] + noise + (b"" if cut else content[at + len(noise) :]))
    try:
        assert forces(gather(MEMBERS, table=path)[0][0]) == [("", {"NcSd": 10})]
    except InputError as error:
        assert "damaged.xlsx" in str(error)


def test_far_columns_may_be_formatted_but_not_filled(tmp_path):
    def with_cell(cell):
        path = workbook(tmp_path, {"A": [["Mark", "MxSd"], ["V1", 5]]})
        row = b'<row r="1048576">' + cell + b"</row></sheetData>"
        return gather(MEMBERS, table=edited(path, "xl/worksheets/sheet1.xml", b"</sheetData>", row))

    assert forces(with_cell(b'<c r="XFD1048576" s="0"/>')[0][0]) == [("", {"MxSd": 5})]
    with pytest.raises(InputError, match="cell XFD1048576 lies past the limit"):
        with_cell(b'<c r="XFD1048576"><v>1</v></c>')
