"""Generated tables in the layouts of SAP2000 and Robot, and what is read from them."""

import tomllib

import msgspec

from ifccheck.config import Config
from ifccheck.config.force_files import force_files
from ifccheck.loads.tables.models import program_model
from ifccheck.loads.tables.models.drafts import Log
from ifccheck.loads.tables.sources import open_files

ROBOT_NODES = "Nó;X (m);Y (m);Z (m)\n 1;0,0;0,0;0,0\n 2;0,0;0,0;3,00\n 3;4,125;0,0;3,00\n"
ROBOT_BARS = (
    "Barra;Nó 1;Nó 2;Seção;Material;Gama (Deg)\n 1;1;2;IPE 200;A36;0,0\n 2;2;3;IPE 200;A36;0,0\n"
)


def write(folder, files, encoding="utf-8"):
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding)
    return force_files(folder / name for name in files)


def s2k(tables, units="KN, m, C"):
    """`tables` have their lines as one text."""
    control = {"PROGRAM CONTROL": f'ProgramName=SAP2000   CurrUnits="{units}"'} if units else {}
    blocks = (f'TABLE:  "{title}"\n   {rows}\n \n' for title, rows in (control | tables).items())
    return f"File C:\\a.s2k was saved on m/d/yy\n \n{''.join(blocks)}END TABLE DATA\n"


def printed(title, *rows):
    """Each row has its cells between bars. The second is that of the units."""
    lines = ["".join(f"{cell:>12}" for cell in row.split("|")).rstrip() for row in rows]
    return "\n".join(("", f"Table:  {title}", "", *lines[:2], "", *lines[2:], ""))


class Exported:
    """The program's model in some files, and what was said of it."""

    def __init__(self, files, toml=""):
        config, log = msgspec.convert(tomllib.loads(toml), Config), Log()
        sheets = [sheet for source in open_files(files, config)[0] for sheet in source.sheets]
        self.model = program_model(sheets, config, log)
        self.said = " ".join(message for _place, message in log.notes)
        self.bars = {bar.name: bar for bar in self.model.bars} if self.model else {}
        self.frame = dict(zip(self.bars, self.model.frame.bars, strict=True)) if self.model else {}

    def ends(self, name):
        nodes = self.model.frame.nodes
        return [each for end in self.frame[name].ends for each in nodes[end.node].position]
