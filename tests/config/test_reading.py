import pytest

from ifccheck import InputError
from ifccheck.config.reading import read_config

TEXT = '# Galpão\nedition = 2008\ngrade = "Aço A36"\n'


def read(tmp_path, content):
    path = tmp_path / "ifccheck.toml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_config(path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_any_way_of_saving_reads_the_same(tmp_path, encoding, line_end):
    config = read(tmp_path, TEXT.replace("\n", line_end).encode(encoding))
    assert (config.edition, config.grade) == (2008, "Aço A36")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("\neditoin = 2008", "line 2: editoin: unknown key. Did you mean edition?"),
        ('path = "x"', "line 1: path: unknown key"),
        ('\n[bcf]\n\nverison = "3.0"', "line 4: bcf.verison: unknown key. Did you mean version?"),
        ("edition = 2014", "edition: use one of: 2008, 2024."),
        ('formats = ["json", "docx"]', "formats[1]: use one of: bcf, html"),
        ('analyse = "yes"', "analyse: write true or false."),
        ("format = 2", "later release"),
        ("[[analysis.floor]]\ndead = 1\n[[analysis.floor]]\ndaed = 2", "line 4: analysis.floor[1]"),
        ("[[analysis.floor]]\ndead = nan", "line 2: analysis.floor[0].dead: a finite number"),
        ("[[analysis.floor]]\ndead = 2,5", "line 2: this is not valid TOML: dead = 2,5. Write a"),
        ("[[analysis.floor]]\ndead = 2.5 kN/m²", "in quotes"),
        ("grade = “A36”", "straight quotes"),
        ('[forces]\nfile = "C:\\obra\\x.csv"', "Write paths with /"),
        ("edition = 2008\nedition = 2024", "line 2"),
        ("a = " + "[" * 5000, "nested too deeply"),
    ],
    ids=lambda value: value[:30],
)
def test_a_mistake_is_named_with_its_place_and_cure(tmp_path, text, said):
    with pytest.raises(InputError, match=r"ifccheck\.toml") as error:
        read(tmp_path, text)
    assert said in str(error.value)
