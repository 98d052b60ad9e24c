"""The contents of `ifccheck.toml`."""

from functools import cached_property
from typing import Annotated, Literal

from msgspec import Meta
from msgspec.structs import asdict

import nbr14762
from ifccheck.base.messages import Language, _, worded
from ifccheck.config.analysis import AnalysisConfig
from ifccheck.config.answers import Answered
from ifccheck.config.catalog import CatalogConfig
from ifccheck.config.inputs import ForcesConfig, Group, PropertyMap, UnitsConfig
from ifccheck.config.loads import LoadsConfig
from ifccheck.config.table import Table
from nbr8800 import BadValue, Options
from nbr14762.sections.case import Method

FailOn = Literal["differences", "unchecked", "fail", "never"]
Format = Literal["ifc", "bcf", "json", "html", "xlsx", "junit", "md", "saf", "pdf"]
_Line = Annotated[str, Meta(max_length=200)]


class RulesConfig(Table, frozen=True, dict=True):
    """`[rules]`: choices that the standard leaves open; the rules' `Options` explain each."""

    qa_stress: Literal["chi_fy", "fy"] = "chi_fy"
    flt_method: Literal["first", "alternative", "larger"] = "first"
    tube_curve: Literal["nbr8800", "nbr16239"] = "nbr8800"
    negligible: float = 0.0
    cold_formed_method: Method = "effective_width"

    def __post_init__(self) -> None:
        try:
            _options = self.options
        except BadValue as error:
            raise ValueError(worded(error.note)) from None

    @cached_property
    def options(self) -> Options:
        """The same choices, as the rules take them."""
        choices = asdict(self)
        del choices["cold_formed_method"]
        return Options(**choices)

    @cached_property
    def cold_formed(self) -> nbr14762.Options:
        """Those that NBR 14762 takes."""
        return nbr14762.Options(method=self.cold_formed_method, negligible=self.negligible)


class BcfConfig(Table, frozen=True):
    """`[bcf]`: how the issue list is written. Some importers need an e-mail address as `author`."""

    version: str | float = "2.1"
    author: str = "ifccheck@example.com"
    extension: Literal["bcf", "bcfzip"] = "bcf"

    def __post_init__(self) -> None:
        if str(self.version) not in ("2.1", "3.0", "3"):
            raise ValueError(_('version must be "2.1" or "3.0"'))
        if not self.author.strip():
            raise ValueError(_("author must not be blank"))

    @property
    def release(self) -> Literal["2.1", "3.0"]:
        """`version`, whether it was written as text or as a number."""
        return "2.1" if str(self.version) == "2.1" else "3.0"


class ProjectConfig(Table, frozen=True):
    """`[project]`: the title block of the PDF. `registration` is the engineer's, as with CREA."""

    name: _Line = ""
    client: _Line = ""
    engineer: _Line = ""
    registration: _Line | int = ""
    revision: _Line | int = ""
    date: _Line = ""


class PdfConfig(Table, frozen=True):
    """`[pdf]`: whether `every_member` is worked in full, or the governing one of each group."""

    every_member: bool = False


class Config(Table, frozen=True):
    """Every setting of a run. `path` is the file they were read from, and is not a key."""

    format: Literal[1] = 1
    edition: Literal[2008, 2024] = 2024
    grade: str | None = None
    analyse: bool = False
    fail_on: FailOn = "unchecked"
    formats: tuple[Format, ...] = ("ifc", "bcf", "json", "html")
    lang: Language | None = None
    units: UnitsConfig = UnitsConfig()
    forces: ForcesConfig = ForcesConfig()
    map: tuple[PropertyMap, ...] = ()
    group: tuple[Group, ...] = ()
    catalog: CatalogConfig = CatalogConfig()
    rules: RulesConfig = RulesConfig()
    loads: LoadsConfig = LoadsConfig()
    analysis: AnalysisConfig = AnalysisConfig()
    bcf: BcfConfig = BcfConfig()
    project: ProjectConfig = ProjectConfig()
    pdf: PdfConfig = PdfConfig()
    answer: tuple[Answered, ...] = ()
    path: str = "ifccheck.toml"

    @property
    def marks(self) -> list[str]:
        """The ids of the answers that wrote its groups and floors."""
        marks = (*(one.answer for one in self.group), *(one.answer for one in self.analysis.floor))
        return [mark for mark in marks if mark]
