import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifccheck.base import limits
from ifccheck.base.errors import InputError
from ifccheck.config import Config
from ifccheck.loads.tables.table import table_inputs
from tests.support.inputs import forces, gather, member, only_reason

MEMBERS = [member(name="Viga ação", mark="V1"), member(name="Pilar", mark="P1")]
CLEAN = [
    [("ELU1", {"MxSd": 1234.5, "VySd": 60}), ("ELU2", {"NtSd": 12, "MxSd": 85.25})],
    [("ELU1", {"NcSd": 1500})],
]
BRAZILIAN = (
    "Marca;Combinação;NcSd;NtSd;MxSd;VySd\r\n"
    "V1;ELU1;;;1.234,50;60\r\nV1;ELU2;;12;-85,25;\r\nP1;ELU1;1.500;;;\r\n"
)


@pytest.fixture
def read(tmp_path):
    def gathered(text, members=MEMBERS, toml="", encoding="utf-8"):
        path = tmp_path / "t.csv"
        path.write_bytes(text.encode(encoding))
        return gather(members, toml, path)

    return gathered


def assert_clean(result):
    inputs, warnings = result
    assert [forces(each) for each in inputs] == CLEAN
    assert all("taken as descriptive" in warning for warning in warnings)
    assert not any(each.reasons for each in inputs)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_any_encoding_gives_the_same_forces(read, encoding):
    assert_clean(read(BRAZILIAN.replace("V1", "VIGA AÇÃO"), encoding=encoding))


@pytest.mark.parametrize(
    "text",
    [
        "Mark,Combination,NcSd,NtSd,MxSd,VySd\nV1,ELU1,,,1234.5,60\nV1,ELU2,,12,85.25\nP1,ELU1,1500",
        'Mark,Comb.,NcSd,NtSd,MxSd,VySd\nV1,ELU1,,,"1.234,5",60\nV1,ELU2,,12,"85,25"\nP1,ELU1,1.500',
        "sep=;\n" + BRAZILIAN,
        BRAZILIAN.replace(";", "\t"),
        BRAZILIAN.replace(";", " ; ").upper(),
        BRAZILIAN.replace("\r\n", "\r"),
        BRAZILIAN.replace("\r\n", ";;\r\n;;;;;;;\r\n"),
        BRAZILIAN.replace("-", "−").replace(".", "\u00a0").replace(";;;\r", ";-;–;\r"),
        BRAZILIAN.replace("V1;ELU2", ";ELU2"),
        BRAZILIAN.replace("V1", '="V1"').replace("P1", "'P1"),
        "Obra: galpão, bloco 2, ponte de 10 tf;;\nEsforços em kN e kN.m\n\n" + BRAZILIAN + "\nFim",
        BRAZILIAN.replace("P1", "Marca;Combinação;NcSd (MN)\nP1").replace("1.500;;;", "1,5"),
        "MARCA;COMBINACAO;NcSd [N];NtSd kN;MxSd_kN.cm;VySd (daN)\n"
        "V1;ELU1;;;123450;6000\nV1;ELU2;;12;85,25 kN.m\nP1;ELU1;1,5E+06",
        "Marca;Combinação;NcSd;NtSd;MxSd;VySd\n;;(N);kN;[kN·cm];kN\n"
        "V1;ELU1;;;123450;60\nV1;ELU2;;12;8525\nP1;ELU1;1500000",
        "Marca;Combinação;Esforços;;;\n;;NcSd;NtSd;MxSd;VySd\n" + BRAZILIAN.partition("\n")[2],
        "Item;Marca;Tipo;Material;L (m);Área (cm²);Peso (kg);MxRd;# Mx;Combinação;NcSd;NtSd;MxSd;"
        'VySd;Obs\n1;V9;Viga;Aço\n2;V1;Viga;Aço;6;49,7;232;9;9;ELU1;;;1234,5;60;"a;\nb"\n'
        "3;V1;Viga;Aço;;;;;;ELU2;;12;85,25\n4;P1;Pilar;Aço;;;;;;ELU1;1500",
    ],
)
def test_ordinary_files_give_the_same_forces(read, text):
    assert_clean(read(text))


@pytest.mark.parametrize(
    ("text", "toml", "expected"),
    [
        ("Mark;NcSd\nV1;1.234\nP1;12,5", "", 1234),
        ("Mark;NcSd\nV1;1.234\nP1;12.5", "", 1.234),
        ("Mark;NcSd\nV1;1,234\nP1;1,500.5", "", 1234),
        ("Mark;NcSd\nV1;1.234 kN\nP1;0,125", "", 1234),
        ("Mark;Length;NcSd\nV1;5,28;1.234", "", 1234),
        ("Mark;NcSd\nV1;12,345", "", 12.345),
        ("Mark,NcSd\nV1,12.345", "", 12.345),
        ("Mark;NcSd\nV1;1.234", 'units.decimal = ","', 1234),
        ("Mark;NcSd\nV1;1.234\nP1;12,5", 'units.decimal = "."', 1234),
    ],
)
def test_the_rest_of_the_file_settles_the_decimal_mark(read, text, toml, expected):
    assert forces(read(text, toml=toml)[0][0]) == [("", {"NcSd": expected})]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Mark;NcSd\nV1;1.234\nP1;15", "cell B2: '1.234' may mean 1234"),
        ("Mark;NcSd\nV1;1,5\nV1;2.5\nP1;1.234", "cell B4"),
        ("Mark\tNcSd\nV1\t1,234", "cell B2"),
        ('Mark,NcSd\nV1,"1,234"', "cell B2"),
        ("Mark,NcSd\nV1,12,5", "cell C2: the row has more cells"),
        ("Mark;NcSd;MxSdd\nV1;1;2", "cell C1: no column is called MxSdd; the nearest is MxSd"),
        ("Mark;MxSdd\nV1;2", "cell B1: no column is called MxSdd"),
        ("Mark;NcSd;MSd,x\nV1;1;2", "cell C1"),
        ("Mark;NcSd;MxSd max\nV1;1;2", "the nearest is MxSd"),
        ("Mark;NcSd;Momento fletor\nV1;1;2", "cell C1"),
        ("Mark;NcSd;Outro (kN.m)\nV1;1;2", "cell C1"),
        ("Mark;NcSd;K\nV1;1;2", "cell C1"),
        ("Mark;Area deed\nV1;1", "the nearest is Area dead"),
        ("Mark;N;Mx\nV1;1;2", "cell B1"),
        ("Mark;Combinaton;NcSd\nV1;a;2", "the nearest is Combination"),
        ("Marc;NcSd\nV1;2", "row 1 has no key column"),
        ("Mark;NcSd\nV1;2\nMark;NcSdd\nP1;3", "cell B3"),
        ("Mark;NcSd;ncsd\nV1;1;2", "two columns"),
        ("Mark;MxSd (kN)\nV1;1", "cell B1: 'kN' is not a unit of moment"),
        ("Mark;NcSd\n;kilos\nV1;1", "cell B2: 'kilos' is not a unit"),
        ("Mark;NcSd (kN)\n;tf\nV1;1", "another unit"),
        ("Esforços em tf\nMark;MxSd\nV1;1", "cell B2: a title speaks of tf"),
        ('Mark;NcSd;Obs\nV1;1;"\nV1;900;"\nP1;1;x', "line 2: a quotation mark"),
        ("", "no header row"),
        ("a;b\n1;2", "no header row"),
        ("ab\0c", "not a readable CSV"),
        ("version https://git-lfs.github.com/spec/v1\n", "Git LFS"),
    ],
)
def test_a_table_that_could_be_misread_is_refused_by_its_cell(read, text, said):
    with pytest.raises(InputError, match=r"t\.csv") as error:
        read(text)
    assert said in str(error.value)


@pytest.mark.parametrize("cell", ["abc", "NaN", "inf", "#REF!", "01/02/2024", "-5", "3 m", "1e99"])
def test_a_bad_cell_holds_back_its_member_alone(read, cell):
    (beam, column), _warnings = read(f"Mark;NtSd\nV1;10\nV1;{cell}\nP1;10")
    assert only_reason(beam).startswith("t.csv, cell B3 (NtSd): ")
    assert not column.reasons


def test_a_mark_covers_many_members_and_other_rows_are_reported(read):
    members = [member(mark="V1"), member(mark="v1 "), member(mark="V2")]
    inputs, warnings = read("Mark;MxSd;Cor\nV1;10\nV3;10\nV3;20\nV4;\n\n;30", members)
    assert [len(each.demands) for each in inputs] == [1, 1, 0]
    assert inputs[0].demand_sources == {"": "t.csv, row 2"}
    assert warnings == (
        "t.csv, row 1: these columns are not read: Cor",
        "t.csv: taken as descriptive, and not read: the titles, notes or comments in rows 5",
        "t.csv: rows that match no member (3): V3 (row 3), – (row 7)",
    )


def test_global_ids_keep_their_case_and_may_start_with_anything(read):
    ids = ["$aB", "$Ab", "=1+2", "#x", "-5e3", "0012"]
    text = "GlobalId;Mark;NcSd\n" + "".join(f"{id};V1;{10 + n}\n" for n, id in enumerate(ids))
    inputs, _warnings = read(text, [member(global_id=id, mark="V1") for id in ids])
    assert [forces(each) for each in inputs] == [[("", {"NcSd": 10 + n})] for n in range(6)]


def test_marks_that_a_spreadsheet_took_for_numbers_still_match(read):
    members = [member(mark=mark) for mark in ("007", "1.5", "08", "008")]
    inputs, warnings = read("Mark;NcSd\n7;10\n1,5;20\n8;30", members)
    assert [len(each.demands) for each in inputs] == [1, 1, 0, 0]
    assert "8 (row 4)" in warnings[0]


def test_the_table_overrules_the_forces_that_it_gives_again(read):
    sets = {"NBR8800_Forces_old": {"MxSd": 999}, "NBR8800_Load_dead": {"Line": 5}}
    members = [member(sets, mark="V1"), member(sets, mark="V2")]
    (listed, blank), _warnings = read("Mark;MxSd;Lb\nV1;10;\nV2;;2", members)
    assert (forces(listed), listed.reasons, len(listed.loads)) == ([("", {"MxSd": 10})], (), 1)
    assert (forces(blank), blank.design) == ([("old", {"MxSd": 999})], {"Lb": 2000})


def test_rows_must_agree_on_design_values(read):
    (beam, column), _warnings = read("Mark;Lb (cm);Apoio\nV1;200\nV1;300\nP1;0;biapoiada\nP1;0;")
    assert only_reason(beam) == "t.csv, row 3: Lb differs from that of t.csv, row 2"
    assert (column.design, column.reasons) == ({"Lb": 0, "Support": "simple"}, ())


def test_a_profile_column_overrides_only_where_it_differs(read):
    members = [member(mark=mark, description="W310X38.7") for mark in ("V1", "V2")]
    (same, other), _warnings = read("Mark;Profile\nV1;W 310 x 38,7\nV2;W 360 x 79", members)
    assert (same.design, other.design) == ({}, {"Profile": "W 360 x 79"})
    assert "in place of the model's" in other.warnings[0]


def loads(inputs):
    return [(it.case, it.action, it.line, it.area * 1000, it.points) for it in inputs.loads]


def test_load_rows_of_one_case_add_up_and_win_property_by_property(read):
    sets = {
        "NBR8800_Load_G": {"Action": "dead", "Line": 99, "Area": 4},
        "NBR8800_Load_wind": {"Line": 1},
    }
    text = (
        "Marca;Caso;Ação;Line;Área;Point;PointAt\n"
        'V1;G;permanente;2;;10;1\nV1;G;;3;;"20;30";"2;3"\nV1;;live;;2,5\nV1;W;wind'
    )
    (inputs,), _warnings = read(text, [member(sets, mark="V1")])
    assert loads(inputs) == [
        ("G", "dead", 5, 4, ((1e4, 1e3), (2e4, 2e3), (3e4, 3e3))),
        ("live", "live", 0, 2.5, ()),
        ("wind", "wind", 1, 0, ()),
    ]
    assert inputs.warnings == ("the table's rows for the case G add up",)


def test_a_heading_may_name_the_action(read):
    text = "Mark;Area dead (kN/m2);Linear permanente;Área (sobrecarga);Line vento 90\nV1;3;1;2;-1"
    assert loads(read(text)[0][0]) == [
        ("dead", "dead", 1, 3, ()),
        ("live", "live", 0, 2, ()),
        ("wind 90", "wind", -1, 0, ()),
    ]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Mark;Axial\nV1;100", "Action is missing"),
        ("Mark;Action;MxSd\nV1;dead;100", "factored already"),
        ("Mark;Case;Action;Line\nV1;G;dead;1\nV1;G;live;1", "Action differs"),
    ],
)
def test_loads_and_design_forces_are_not_taken_for_each_other(read, text, said):
    assert said in only_reason(read(text)[0][0])


def test_forces_listed_by_action_are_not_factored(read):
    (beam, column), _warnings = read("Mark;Load case;MxSd\nV1;dead;10\nV1;live;20\nP1;ELU;30")
    assert "dead, live" in only_reason(beam, "no_loads")
    assert forces(column) == [("ELU", {"MxSd": 30})]


def test_pounds_beneath_the_header_are_not_an_unbraced_length(read):
    inputs = read("Mark;NcSd\n;Lb\nV1;10000")[0][0]
    assert (forces(inputs), inputs.design) == ([("", {"NcSd": 44.482216})], {})


def test_rows_for_the_extreme_of_one_force_are_simultaneous(read):
    text = "Mark;Combination;NcSd;MxSd\nV1;N max;10;80\nV1;N min;300;20"
    assert [name for name, _forces in forces(read(text)[0][0])] == ["N max", "N min"]


@pytest.mark.parametrize("sides", [("ELU Max", "ELU Min"), ("ELU (máx.)", "ELU_mínimo")])
def test_the_sides_of_an_envelope_act_together(read, sides):
    text = "Mark;Combination;NcSd;MxSd\nV1;{};10;80\nV1;{};300;-20".format(*sides)
    inputs = read(text)[0][0]
    assert forces(inputs) == [("ELU", {"NcSd": 300, "MxSd": 80})]
    assert "the extremes of an envelope are taken as simultaneous" in inputs.assumptions


def test_tables_past_the_limits_are_refused(read, monkeypatch):
    monkeypatch.setattr(limits, "TABLE_ROWS", 3)
    with pytest.raises(InputError, match="more than 3 rows"):
        read(BRAZILIAN)
    monkeypatch.setattr(limits, "TABLE_BYTES", 10)
    with pytest.raises(InputError, match="larger than the limit"):
        read(BRAZILIAN)


PIECES = [
    *("Mark", "GlobalId", "NcSd", "MxSd (tf.m)", "Lb", "Point", "Action", "Case", "Combination"),
    *("Bar/Node/Case", "FX", "Frame", "OutputCase", "P", "V1", "V1/ 1/ 3 (C)", "1.234", "1,5"),
    *("-7", "1e400", "nan", "kN", "dead", "max", "", " ", '"', "sep=", "1;2", "Area live", "5>>"),
]


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    return tmp_path_factory.mktemp("tables") / "t.csv"


@given(
    st.binary(max_size=60)
    | st.builds(
        lambda rows, sign: "\n".join(sign.join(row) for row in rows).encode(),
        st.lists(st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=5), max_size=5),
        st.sampled_from(";,\t"),
    ),
    st.sampled_from([b"", b"Mark;NcSd;Point;Action\nV1;", b"Bar/Node/Case;FX;FZ\n", b"PK\x03\x04"]),
)
def test_any_file_gives_sound_forces_or_an_input_error(scratch, body, start):
    scratch.write_bytes(start + body)
    try:
        inputs, _warnings = gather(MEMBERS, table=scratch)
    except InputError as error:
        assert "t.csv" in str(error)
    else:
        values = [v for each in inputs for _name, given in forces(each) for v in given.values()]
        assert all(0 <= value < 1e13 for value in values)


@given(
    st.lists(st.decimals(10, 10**5, places=3), min_size=1, max_size=4, unique=True),
    st.sampled_from([(";", ",", "."), (";", ",", ""), (",", ".", ""), ("\t", ".", ",")]),
    st.integers(0, 3),
)
def test_a_spreadsheets_numbers_are_read_rightly_or_called_ambiguous(
    scratch, values, dialect, places
):
    separator, decimal, thousands = dialect
    marks = {ord(","): thousands, ord("."): decimal}
    cells = [f"{value:,.{places}f}".translate(marks) for value in values]
    rows = [("Mark", "Combination", "NcSd"), *(("V1", f"C{n}", c) for n, c in enumerate(cells))]
    scratch.write_text("\n".join(map(separator.join, rows)))
    try:
        found = forces(gather(MEMBERS, table=scratch)[0][0])
    except InputError as error:
        assert "may mean" in str(error)
    else:
        assert [each["NcSd"] for _name, each in found] == [float(f"{v:.{places}f}") for v in values]


def test_a_number_under_no_heading_is_refused(read):
    with pytest.raises(InputError, match="cell C2: the row has more cells"):
        read("Marca;MxSd\nV1;50;500")


def test_service_combinations_alone_draw_a_warning(read):
    beam, column = read("Marca;Combinação;MxSd\nV1;ELS1;50\nP1;ELS1;50\nP1;ELU1;70")[0]
    assert "service" in beam.warnings[0] and not column.warnings


def test_a_written_zero_is_stated_and_a_blank_cell_is_not(tmp_path):
    def stated(text):
        (tmp_path / "t.csv").write_text(text, "utf-8")
        listed = table_inputs(tmp_path / "t.csv", MEMBERS[:1], Config(), lambda _element: [])[0]
        return listed[0].forces.stated_forces

    text = "Mark;Combination;NcSd;MxSd;VySd\nV1;A;0;-;5\nV1;B;;7;"
    assert stated(text) == {"A": {"NcSd", "VySd"}, "B": {"MxSd"}}
    assert stated("Bar/Node/Case;FX\nV1/ 1/ 3 (C);5") == {"3 (C)": {"NcSd", "NtSd"}}
