"""The contents of `ifccheck.toml`."""

from typing import Literal

from ifccheck.base.messages import Language
from ifccheck.config.analysis import AnalysisConfig
from ifccheck.config.bcf import BcfConfig
from ifccheck.config.catalog import CatalogConfig
from ifccheck.config.inputs import ForcesConfig, Group, PropertyMap, UnitsConfig
from ifccheck.config.loads import LoadsConfig
from ifccheck.config.rules import RulesConfig
from ifccheck.config.table import Table

FailOn = Literal["unchecked", "fail", "never"]
Format = Literal["ifc", "bcf", "json", "html", "xlsx", "junit", "md"]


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
    path: str = "ifccheck.toml"
