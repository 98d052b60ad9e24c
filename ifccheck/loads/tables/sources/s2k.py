"""SAP2000's text file: each table is a title, and then a line of Key=Value for each row."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from ifccheck.base.errors import input_error
from ifccheck.config.inputs import UnitsConfig
from ifccheck.fields.quantities import unit_dimension
from ifccheck.fields.spelling import fold
from ifccheck.loads.tables.cells import Row, Sheet
from ifccheck.loads.tables.sources.figures import figure, numbered_lines

# A quoted value may hold the mark itself, for inches.
_PAIR = re.compile(
    r'(?<!\S)(?:"([^"]{1,80})"|([^\s="]+))='
    r'(?:"(.{0,2000}?)"(?=\s*$|\s+(?:"[^"]{1,80}"|[^\s="]+)=)|(\S*))'
)
_TITLE = re.compile(r'\s*TABLE:\s*"([^"]*)"\s*', re.IGNORECASE).fullmatch
_START = re.compile(r'(?:^|[\r\n]) *TABLE: *"[^"\r\n]*"\s+(?:\w+|"[^"\r\n]*")=', re.IGNORECASE)
_END = "END TABLE DATA"
# The file states its units once. These are the keys that we read, by their units of F and L.
_UNITS = {
    key: unit
    for unit, keys in {
        "{L}": "station elemstation xorr x y z globalx globaly globalz length "
        "t3 t2 tf tw t2b tfb dis",
        "{L}2": "area",
        "{L}4": "torsconst i33 i22",
        "{F}": "p v2 v3",
        "{F}-{L}": "t m2 m3",
        "{F}/{L}2": "fy e1 g12",
    }.items()
    for key in keys.split()
}

# A row's first line, and its text with those that continue it.
_Record = tuple[int, str]


def is_s2k(text: str) -> bool:
    return bool(_START.search(text, 0, 2**16))


def s2k_sheets(file: str, text: str, units: UnitsConfig) -> list[Sheet]:
    """Each table as a workbook has it: title, headings, units and rows, numbered by their lines."""
    tables: list[tuple[int, str, list[_Record]]] = []
    ended = False
    for number, line in _records(text):
        if title := _TITLE(line):
            tables.append((number, title[1], []))
        elif line.upper().startswith(_END):
            ended = True
        elif tables and not line.startswith(("$", ";")):  # comments
            tables[-1][2].append((number, line))
    own = _units({fold(title): records for _number, title, records in tables})
    forces = any(fold(title).startswith("elementforces") for _at, title, _records in tables)
    if forces and not ended:
        raise input_error(
            "{file} is cut short, for it lacks {end}: export it again", file=file, end=_END
        )
    if forces and not (own or units.stated("force")):
        raise input_error(
            "{file} does not state its units: export it with the table Program Control, or as a "
            "workbook, or give them under [units] in the config",
            file=file,
        )
    return [
        Sheet(file, title, partial(_rows, file, number, title, records, own), titled=True)
        for number, title, records in tables
    ]


def _records(text: str) -> Iterator[_Record]:
    first = 0
    pieces: list[str] = []
    for number, line in numbered_lines(text):
        if line := line.strip():
            first = first if pieces else number
            pieces.append(line.removesuffix(" _"))
            if not line.endswith(" _"):
                yield first, " ".join(pieces)
                pieces = []
    if pieces:
        yield first, " ".join(pieces)


def _pairs(record: str) -> dict[str, str]:
    return {key or bare: quoted or value for key, bare, quoted, value in _PAIR.findall(record)}


def _units(tables: Mapping[str, Sequence[_Record]]) -> dict[str, str]:
    """F and L, if all the tables are in those. ETABS's tables are not, whatever it says here."""
    said = {
        fold(key): value
        for title in ("programcontrol", "databaseformattypes")
        for _number, record in tables.get(title, ())
        for key, value in _pairs(record).items()
    }
    force, length, *_others = (*map(str.strip, said.get("currunits", "").split(",")), "")
    uniform = "etabs" not in fold(said.get("programname", "")) and said.get("unitscurr") != "No"
    known = unit_dimension(force) == "force" and unit_dimension(length) == "length"
    return {"F": force, "L": length} if uniform and known else {}


def _rows(
    file: str, start: int, title: str, records: Sequence[_Record], own: Mapping[str, str]
) -> Iterator[tuple[int, Row]]:
    yield start, [f"TABLE:  {title}"]
    # A row lacks the keys that are blank, so the headings are known only at the end.
    columns: dict[str, tuple[int, str]] = {}
    rows = []
    for number, record in records:
        row: Row = [""] * len(columns)
        *pieces, rest = _PAIR.split(record)
        if rest.strip() or "".join(pieces[::5]).strip():
            raise input_error(
                "{file}, line {line}: it is not a row of Key=Value; export the file again",
                file=file,
                line=number,
            )
        for key, bare, quoted, value in zip(*(pieces[at::5] for at in range(1, 5)), strict=True):
            if (key := key or bare) not in columns:
                columns[key] = len(columns), _UNITS.get(fold(key or ""), "")
                row.append("")
            at, unit = columns[key]
            text = quoted or value or ""
            row[at] = figure(text) if unit else text
        rows.append((number, row))
    if rows:
        yield start, [*columns]
    if "XorR" in columns and "T" in columns:
        columns["T"] = columns["T"][0], "Degrees"
    if own and any(unit for _at, unit in columns.values()):
        yield start, [unit.format(**own) for _at, unit in columns.values()]
    yield from rows
