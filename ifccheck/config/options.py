"""What to run on one model: its config, with flags and arguments laid over it."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import TypeVar, get_args

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.base.errors import input_error
from ifccheck.base.messages import Language
from ifccheck.config import Config, FailOn, Format, PdfConfig
from ifccheck.config.force_files import ForceFiles, force_files, table_paths
from ifccheck.config.reading import find_config, read_config
from ifccheck.config.scope import for_model

StrPath = str | PathLike[str]
T = TypeVar("T")


class CheckOptions(Struct, frozen=True):
    """A model with its settings and its other input files."""

    model: Path
    config: Config
    forces: ForceFiles | None = None
    baseline: Path | None = None

    @property
    def inputs(self) -> list[Path]:
        named = (self.model, Path(self.config.path), *table_paths(self.forces), self.baseline)
        return [path for path in named if path is not None]


def make_options(
    model: StrPath,
    *,
    config: StrPath | Config | None = None,
    edition: int | str | None = None,
    forces: StrPath | Sequence[StrPath] | None = None,
    grade: str | None = None,
    analyse: bool | None = None,
    baseline: StrPath | None = None,
    fail_on: str | None = None,
    formats: str | None = None,
    lang: str | None = None,
    every_member: bool | None = None,
) -> CheckOptions:
    """The options for `model`. Arguments that are None leave the config's value.

    `config` is a file, or settings that have been read already.
    """
    model = Path(model)
    if isinstance(config, Config):
        settings = config
    else:
        found = Path(config) if config else find_config(model.parent)
        settings = for_model(read_config(found), model)
    flags = {
        "edition": _choice("--edition", edition, (2024, 2008)),
        "grade": grade,
        "analyse": analyse,
        "fail_on": _choice("--fail-on", fail_on, get_args(FailOn)),
        "formats": None if formats is None else _formats(formats),
        "lang": _choice("--lang", lang, get_args(Language)),
        "pdf": None if every_member is None else PdfConfig(every_member),
    }
    settings = replace(settings, **{key: flag for key, flag in flags.items() if flag is not None})
    if every_member and "pdf" not in settings.formats:
        raise input_error("--every-member is for the PDF: add pdf to --formats.")
    tables = _configured_tables(settings) if forces is None else _tables(forces, Path())
    return CheckOptions(model, settings, tables, Path(baseline) if baseline else None)


def with_config(options: CheckOptions, config: Config) -> CheckOptions:
    """The options under another config, and with its table of forces if it names another."""
    same = config.forces.file == options.config.forces.file
    forces = options.forces if same else _configured_tables(config)
    return replace(options, config=config, forces=forces)


def _configured_tables(config: Config) -> ForceFiles | None:
    return _tables(config.forces.file or (), Path(config.path).parent)


def _tables(names: StrPath | Sequence[StrPath], folder: Path) -> ForceFiles | None:
    listed = [names] if isinstance(names, str | PathLike) else names
    return force_files(folder / name for name in listed if name)


def _choice(flag: str, value: object, choices: Sequence[T]) -> T | None:
    """The one of `choices` that `value` spells; None for None."""
    if value is None:
        return None
    for one in choices:
        if str(one) == str(value).strip().lower():
            return one
    raise input_error(
        "{flag} cannot be {value!r}. Use one of: {choices}.",
        flag=flag,
        value=str(value),
        choices=", ".join(map(str, choices)),
    )


def _formats(names: str) -> tuple[Format, ...]:
    chosen = (_choice("--formats", name, get_args(Format)) for name in names.split(","))
    return tuple(name for name in dict.fromkeys(chosen) if name)
