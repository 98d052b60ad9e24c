"""Bars that come with no model, and have only a name to tie them. Forces are from statics."""

import pytest

from tests.loads.linking.twins import Linked, Twins

SAP = "Frame,Station,OutputCase,CaseType,P,V2,M3\nText,m,Text,Text,KN,KN,KN-m\n"
ROBOT = "Bar/Node/Case;FX (kN);FZ (kN);MY (kNm)\n"


def linked(folder, table, config="", spans=(6,), name="1"):
    twins = Twins()
    for row, span in enumerate(spans):
        twins.piece(name, (0, 3000 * row, 0), (1000 * span, 3000 * row, 0), design={"Lb": "0 m"})
    (folder / "t.csv").write_text(table)
    (folder / "ifccheck.toml").write_text(f"[forces]\n{config}")
    return Linked(twins.model(folder / "m.ifc"), folder / "t.csv")


def sap(*lengths, q=20):
    """A simple span under q kN/m for each length, as bars 1, 2…"""
    return SAP + "".join(
        f"{bar},{s},ULS,Combination,0,{q * (s - L / 2)},{q * s * (L - s) / 2}\n"
        for bar, L in enumerate(lengths, 1)
        for s in (0, L / 2, L)
    )


@pytest.mark.parametrize(
    ("length", "status"),
    [(1, "unchecked"), (5.5, "unchecked"), (6, "pass"), (6.4, "pass"), (9, "unchecked")],
)
def test_a_bar_must_be_as_long_as_its_member(tmp_path, length, status):
    found = linked(tmp_path, sap(length))
    assert found["1"].status == status
    assert (found.results.linking is None) == (status == "pass")


@pytest.mark.parametrize(
    ("bars", "spans"), [((2, 4), (6,)), ((6, 6), (6, 6)), ((12,), (6, 6)), ((3, 3, 3, 3), (6, 6))]
)
def test_bars_may_follow_each_other_stand_for_a_mark_or_span_several(tmp_path, bars, spans):
    names = ", ".join(f'{bar + 1} = "V"' for bar in range(len(bars)))
    found = linked(tmp_path, sap(*bars, q=5), f"names = {{ {names} }}", spans, "V")
    assert found.results.summary["pass"] == len(spans)


def test_bars_with_end_forces_share_the_members_length(tmp_path):
    # 32 kN/m on 6 m, in three bars of 2 m: q·L²/8 = 144 kN·m lies within the second.
    ends = ((1, 1, 96, 0), (1, 2, 32, 128), (2, 2, 32, 128), (2, 3, -32, 128))
    rows = (*ends, (3, 3, -32, 128), (3, 4, -96, 0))
    table = ROBOT + "".join(f"{bar}/ {node}/ 3 (C);0;{V};{M}\n" for bar, node, V, M in rows)
    found = linked(tmp_path, table, 'names = { 1 = "V", 2 = "V", 3 = "V" }', name="V")
    assert (found["V"].status, found.force("V", "MxSd")) == ("pass", pytest.approx(144))


def test_a_short_bar_is_known_by_its_statics_where_no_length_is_stated(tmp_path):
    # 150 kN·m under a shear of at least 120 kN takes at most 1.25 m.
    table = ROBOT + "1/ 1/ 3 (C);0;180;0\n1/ 2/ 3 (C);0;120;150\n"
    by_chance = linked(tmp_path, table)
    assert by_chance["1"].status == "unchecked"
    assert by_chance.said("1", "1.25 m at most")
    declared = linked(tmp_path, table, 'names = { 1 = "V" }', name="V")
    assert declared["V"].status == "pass"
    assert declared.said("V", "1.25 m at most")


def test_a_peak_between_three_stations_is_found(tmp_path):
    # 20 kN/m on 6 m, listed at its ends and at 1 m.
    rows = "".join(f"1,{s},ULS,Combination,0,{20 * s - 60},{10 * s * (6 - s)}\n" for s in (0, 1, 6))
    assert linked(tmp_path, SAP + rows).force("1", "MxSd") == pytest.approx(90)
