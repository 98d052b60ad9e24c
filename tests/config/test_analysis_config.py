import pytest

from ifccheck.base.errors import InputError
from ifccheck.config.reading import read_config

FLOOR = "[[analysis.floor]]\n"
SITE = '[analysis.wind]\nV0 = 35\ncategory = "II"\n'
WIND = "[analysis.wind]\nV0 = {V0}\nS1 = 1\nS2 = {S2}\nS3 = 1\n[[analysis.wind.case]]\n"
CASE = "direction = 0\nwindward = 0.7\nleeward = -0.4\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (FLOOR + 'storey = "A"', "dead, live or both"),
        (FLOOR + "live = -2", "without a sign"),
        (FLOOR + 'live = "2 kN"', "live"),
        (FLOOR + 'live = 2\nstorey = "A"\nelevation = 3', "not both"),
        (FLOOR + 'live = 2\noccupancy = "dead"', "occupancy must be"),
        (FLOOR + 'live = 2\nspread = "two-way"\ndirection = 0', "no direction"),
        ("[analysis.wind]\nV0 = 35\nS2 = 1\nS3 = 1", "give the category"),
        (SITE, "either the group"),
        (SITE + "group = 3\nS3 = 1", "either the group"),
        (SITE + "group = 6", "group"),
        (SITE + "S3 = 1\nedition = 2008", "edition"),
        (SITE + "S3 = 1\ninternal = []", "1 to 4 coefficients"),
        (SITE + "S3 = 1\ninternal = nan", "internal|coefficients lie"),
        (SITE + "S3 = 1\neccentricity = 7.5", "between 0 and 0.5"),
        (SITE + "S3 = 1\nfriction = 0\n[[analysis.wind.case]]\n" + CASE, "for generated cases"),
        ("[analysis]\ngap = 0", "gap must lie"),
        (WIND.format(V0=350, S2=1) + CASE, "V0 must lie"),
        (WIND.format(V0=35, S2=82) + CASE, "S1, S2 and S3"),
        (WIND.format(V0=35, S2="[[10, 1], [5, 0.9]]") + CASE, "rise from row to row"),
        (WIND.format(V0=35, S2="[[10]]") + CASE, "a height and a factor"),
        (WIND.format(V0=35, S2=1) + CASE.replace("-", ""), "suction as negative"),
        (WIND.format(V0=35, S2=1) + CASE + "roof = [-1, -1, -1]", "list of two"),
    ],
)
def test_a_bad_setting_is_refused_with_its_cure(tmp_path, text, words):
    (path := tmp_path / "ifccheck.toml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=words):
        read_config(path)
