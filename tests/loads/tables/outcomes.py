"""Tables made for a test, and what they give three beams."""

import tomllib
from pathlib import Path

import msgspec
from openpyxl import load_workbook

from ifccheck.config import Config
from ifccheck.loads.gathering import gather
from ifccheck.model.element import Model
from tests.support.inputs import forces, member, workbook

BEAMS = [member(mark=mark) for mark in ("V1", "V2", "V3")]


class Outcome:
    """Members' inputs by mark, and the ledger."""

    def __init__(self, path, toml="", members=BEAMS, profiles=()):
        elements = tuple(
            msgspec.structs.replace(each, entity_id=at) for at, each in enumerate(members)
        )
        config = msgspec.convert(tomllib.loads(toml), Config)
        model = Model(Path("model.ifc"), "IFC4", elements)
        found = gather(model, config, path, {}, lambda _element: profiles)
        self.inputs = {it.mark: its for it, its in zip(elements, found.inputs, strict=True)}
        self.unused = found.unused

    @property
    def forces(self):
        return {mark: forces(its) for mark, its in self.inputs.items() if its.demands}

    @property
    def held(self):
        """What keeps each member from passing."""
        return {
            mark: " ".join(reason.message for reason in its.reasons)
            for mark, its in self.inputs.items()
            if its.reasons
        }

    def warned(self, mark):
        return " ".join(self.inputs[mark].warnings)


def from_text(folder, text, toml="", members=BEAMS, profiles=()):
    (folder / "t.csv").write_text(text, "utf-8")
    return Outcome(folder / "t.csv", toml, members, profiles)


def from_sheets(folder, sheets, toml="", members=BEAMS, edit=None):
    """`edit` is given the workbook before it is saved."""
    path = workbook(folder, sheets)
    if edit:
        book = load_workbook(path)
        edit(book)
        book.save(path)
    return Outcome(path, toml, members)
