"""Forms become config, and the config gives the same outputs in the app as on the command line."""

import json
import re
import tomllib
from collections import Counter

import numpy as np
import pytest

from ifccheck.app.arrows import arrows
from ifccheck.app.downloads import FORMATS
from ifccheck.app.home import SAMPLE
from ifccheck.cli import main
from ifccheck.config.options import make_options
from ifccheck.config.reading import read_config
from ifccheck.pipeline import check_model
from ifccheck.reports.html.page import ASSETS
from samples.office import office
from tests.app.client import beams, running

WIND = {"V0": "35", "S1": "1", "S2": "5 m = 0,86; 10 = 0.92", "S3": "1,0"}
CASE = {"direction": "0; 180", "windward": "0,7", "leeward": "-0,4", "roof": "-0,9; -0,4"}


def tables(config):
    return tomllib.loads(config.read_text(encoding="utf-8"))


def result_of(app, name):
    return next(it for it in json.loads(app.download("json")[1])["members"] if it["name"] == name)


def test_a_setting_reaches_the_selected_members_alone_and_can_be_taken_back(app, config):
    assert app.passing() == []
    app.set("bracing", ["V1", "V3"], Lb="0")
    app.set("bracing", ["V2"], Lb="0,5")
    assert app.passing() == ["V1", "V2", "V3"]
    assert [group["design"] for group in tables(config)["group"]] == [
        {"Lb": "0 m"},
        {"Lb": "0.5 m"},
    ]
    later, earlier = app.state["entries"]
    assert (len(earlier["ids"]), later["subject"], later["values"]) == (2, "Bracing", "Lb = 0.5 m")
    assert any("Bracing (Lb = 0.5 m)" in said for said in result_of(app, "V2")["assumptions"])
    app.do("remove", id=earlier["id"])
    assert app.passing() == ["V2"]
    for way, passing in (("undo", 3), ("undo", 2), ("undo", 0), ("redo", 2)):
        app.do(way)
        assert len(app.passing()) == passing


def test_an_answer_is_kept_only_if_it_is_the_one_shown_and_is_understood(home, tmp_path):
    with running(home, beams(material="Steel").save(tmp_path / "plain.ifc")) as app:
        app.download("json")
        question = app.get("/results").json()["questions"][0]
        number, typed = next(it for it in enumerate(question["answers"], 1) if it[1]["form"])
        chosen = {"question": question["id"], "number": number, "label": typed["label"]}
        assert app.ask("answer", **chosen | {"number": 1}).status_code == 422
        assert "A63" in app.ask("answer", **chosen, values={"grade": "A63"}).json()["message"]
        assert app.state["entries"] == []
        app.do("answer", **chosen, values={"grade": "A36"})
        (entry,) = app.state["entries"]
        assert (entry["subject"], entry["values"]) == (question["text"], "Steel grade: A36")


def test_a_number_is_in_the_unit_that_the_form_shows(home, model, config):
    config.write_text('[units]\nforce = "tf"\nlength = "mm"\n')
    with running(home, model) as app:
        app.set("member-loads", ["V4"], Action="dead", Point="10; 20", PointAt="200; 400 cm")
        app.set("bracing", ["V4"], Lb="2")
        app.set("grade", ["V4"], Grade="A36")
        app.set("section", ["V4"], Profile="w410x53")
        entity = app.rows()[3]["entity"]
        now = app.post("/members", json={"members": [entity]}).json()["values"]
        assert now == {"Lb": "2", "Grade": "ASTM A36", "Profile": "W 410 x 53.0"}
        # Statics: the far reaction is (10·2 + 20·4)/6 kN, 2 m from the larger load; and its weight.
        moment = 1.5 * (100 / 6) * 2 + 1.25 * 0.53 * 4 * 2 / 2
        demands = {check["id"]: check["demand"] for check in result_of(app, "V4")["checks"]}
        assert demands["bending_x"] == pytest.approx(moment, rel=0.01)


@pytest.mark.parametrize(
    ("form", "values", "said"),
    [
        ("bracing", {"Lb": "two"}, "Lb"),
        ("bracing", {"Lb": "2 kN"}, "Lb"),
        ("bracing", {"Kx": "0,1"}, "Kx"),
        ("bracing", {"Lb": " "}, "nothing to apply"),
        ("section", {"Profile": "W 310 x 39,9"}, "W 310 x 38.7"),
        ("grade", {"Grade": 'A3"\n[x'}, "A3"),
        ("member-loads", {"Line": "5"}, "Kind of action"),
    ],
)
def test_a_value_that_cannot_be_used_is_refused_and_not_written(app, config, form, values, said):
    response = app.setting(form, ["V1"], **values)
    assert response.status_code == 422
    assert said in response.json()["message"]
    assert "[[group]]" not in response.json()["message"]
    assert not config.exists()
    assert not app.state["stale"]


def test_members_that_share_a_global_id_are_set_together_or_not_at_all(home, tmp_path):
    model = beams(count=2, global_id="0" * 22).save(tmp_path / "twins.ifc")
    with running(home, model) as app:
        refusal = app.setting("bracing", ["V1"], Lb="0").json()
        assert (refusal["members"], app.passing()) == ([app.rows()[1]["entity"]], [])
        app.set("bracing", ["V1", "V2"], Lb="0")
        assert app.passing() == ["V1", "V2"]


def test_floors_wind_and_general_settings_are_the_configs_own_tables(app, config):
    for dead in ("2", "350 kgf/m²"):
        app.do("set", form="floor", values={"storey": "Level 0", "dead": dead, "live": "2,5"})
    app.do("set", form="wind", values=WIND, rows=[CASE])
    app.do("set", form="general", values={"edition": "2008", "analyse": "true", "sway": "held"})
    written = tables(config)
    (floor,), wind = written["analysis"]["floor"], written["analysis"]["wind"]
    assert (floor["storey"], floor["dead"], floor["live"]) == ("Level 0", "350 kgf/m²", "2.5 kN/m²")
    assert wind["S2"] == [["5 m", 0.86], ["10 m", 0.92]]
    assert wind["case"][0]["roof"] == [-0.9, -0.4]
    assert (written["edition"], written["analysis"]["analyse"], written["analysis"]["sway"]) == (
        2008,
        True,
        "held",
    )
    app.do("set", form="wind", **app.state["filled"]["wind"])
    assert tables(config)["analysis"]["wind"]["S2"] == wind["S2"]
    app.do("set", form="general", values={"analyse": "false"})
    assert not read_config(config).analyse
    for entry in app.state["entries"]:
        app.do("remove", id=entry["id"])
    assert not any(tables(config).values())


def test_the_wind_needs_only_its_speed_the_category_and_the_group(app, config):
    site = {"V0": "35", "category": "IV", "group": "2", "internal": "0,8; -0,3"}
    app.do("set", form="wind", values=site, rows=[])
    expected = {"V0": "35 m/s", "category": "IV", "group": 2, "internal": [0.8, -0.3]}
    assert tables(config)["analysis"]["wind"] == expected
    app.do("set", form="wind", **app.state["filled"]["wind"])
    assert tables(config)["analysis"]["wind"] == expected | {"S1": 1, "edition": 2023}


def test_a_dropped_table_is_kept_and_one_that_is_refused_is_not(app, config, tmp_path):
    table = tmp_path / "forces.csv"
    table.write_text("Mark;MxSd (kN.m)\nV4;10\n")
    assert app.send(table, to="/table").status_code == 200
    assert app.passing() == ["V4"]
    table.write_text("Mark;MxSd (kN.m)\nV4;500\n")
    assert app.send(table, to="/table").status_code == 200
    assert (app.passing(), tables(config)["forces"]["file"]) == ([], "forces (2).csv")
    app.do("undo")
    assert app.passing() == ["V4"]
    table.write_bytes(b"PK\3\4 not a workbook")
    assert "bad.xlsx" in app.send(table, "bad.xlsx", "/table").json()["message"]
    assert not config.with_name("bad.xlsx").exists()
    assert app.passing() == ["V4"]


def test_several_dropped_files_are_one_table(app, config):
    first, second = b"Mark;MxSd (kN.m)\nV4;10\n", b"Mark,MxSd (kN.m)\nV3,10\n"
    query = {"name": "b.csv", "before": json.dumps([["a.csv", len(first)]])}
    assert app.post("/table", query, content=first + b"no table").status_code == 422
    assert not list(config.parent.glob("*.csv"))
    assert app.post("/table", query, content=first + second).status_code == 200
    assert tables(config)["forces"]["file"] == ["a.csv", "b.csv"]
    assert "V4" in app.passing()
    assert "a.csv, b.csv" in app.state["entries"][-1]["values"]


def test_what_a_person_wrote_is_listed_and_can_be_removed(home, model, config):
    config.write_text('# Mine\nedition = 2008\n\n[[group]]\nname = "V1"\ndesign = { Lb = 0 }\n')
    with running(home, model) as app:
        edition, group = app.state["entries"]
        assert edition["values"] == "Standard: ABNT NBR 8800:2008"
        assert group["values"] == "name: V1; Lb = 0"
        app.do("remove", id=group["id"])
        assert (app.passing(), config.read_text().strip()) == ([], "# Mine\nedition = 2008")


@pytest.mark.parametrize("language", ["en", "pt-BR"])
def test_downloads_are_the_bytes_that_the_command_writes(
    home, model, config, monkeypatch, language
):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1767268800")
    monkeypatch.chdir(model.parent)
    formats = [name for name in FORMATS if name != "saf"]  # these beams are no frame
    with running(home, model, language) as app:
        app.set("bracing", ["V1"], Lb="0")
        files = dict(map(app.download, formats))
        assert app.download("config") == (config.name, config.read_bytes())
    assert main(["check", model.name, "--formats", ",".join(formats), "-o", "out"]) == 1
    written = {path.name: path.read_bytes() for path in model.with_name("out").iterdir()}
    assert [name for name in written if files[name] != written[name]] == []
    assert ("não" in files["beams.md"].decode()) == (language == "pt-BR")


def test_the_language_is_the_flags_then_the_configs_then_the_browsers(home, model, config):
    with running(home, model, "fr, pt;q=0.8, en;q=0.5") as app:
        assert (app.state["language"], config.exists()) == ("pt", False)
        assert tomllib.loads(app.download("config")[1].decode()) == {"lang": "pt"}
    config.write_text('lang = "en"\n')
    with running(home, model, "pt") as app:
        assert app.state["language"] == "en"
        app.do("speak", language="pt")
        assert tables(config)["lang"] == "pt"
        assert "Desfazer" in app.get("/").text
    with running(home, model, "pt", language="en") as app:
        assert app.state["language"] == "en"


def test_shapes_are_sent_once(app):
    first = app.get("/results").json()
    app.set("bracing", ["V1"], Lb="0")
    assert "scene" in first
    assert "scene" not in app.get("/results", shapes=first["shapes"]).json()


def test_the_sample_is_what_its_script_writes(tmp_path):
    assert office().save(tmp_path / SAMPLE.name).read_bytes() == SAMPLE.read_bytes()


def test_the_arrows_add_up_to_the_floors_load(tmp_path):
    config = tmp_path / "loads.toml"
    config.write_text('grade = "A36"\nanalyse = true\n[[analysis.floor]]\ndead = 3\nlive = 2\n')
    checked = check_model(make_options(SAMPLE, config=config))[1]
    rows = arrows(checked, np.zeros(3))["Live load"]
    lengths = np.where(rows[:, 11], 1, np.linalg.norm(rows[:, 4:7] - rows[:, 1:4], axis=1))
    # The slabs are 18 m and 12 m long, and 12 m wide.
    assert (rows[:, 9] * rows[:, 10] * lengths).sum() == pytest.approx(-2 * 30 * 12, rel=0.01)


def test_no_two_modules_of_the_script_declare_one_name():
    declaration = re.compile(r"^(?:export )?(?:async )?(?:function\*?|const|let|class) (\w+)", re.M)
    scripts = [*(SAMPLE.parent / "assets").glob("*.js"), *ASSETS.glob("*.js")]
    names = Counter(name for js in scripts for name in declaration.findall(js.read_text("utf-8")))
    assert [name for name, count in names.items() if count > 1] == []
