"""The files that the page offers."""

from collections.abc import Mapping
from pathlib import Path

from ifccheck.base.messages import N_, _
from ifccheck.config import Config, Format
from ifccheck.reports.outputs import suffix

CONFIG = "config"
FORMATS: Mapping[Format, tuple[str, str]] = {
    "ifc": (N_("Checked model"), N_("With colours and results, for an IFC viewer")),
    "bcf": (N_("Issue list"), N_("What fails or is unchecked, for the modeller")),
    "html": (N_("3D report"), N_("With the calculation records; it works offline")),
    "pdf": (N_("Calculation record"), N_("To sign and hand to the client")),
    "xlsx": (N_("Workbook"), N_("Every member and check, for Excel")),
    "json": (N_("Results as data"), N_("For other programs")),
    "md": (N_("Short summary"), N_("For a message or a pull request")),
    "junit": (N_("Test report"), N_("For a CI server")),
    "saf": (N_("Analysis model"), N_("The inferred frame as SAF, for your own analysis program")),
}


def offered(config: Config, has_frame: bool) -> list[dict[str, str]]:
    files: list[tuple[str, ...]] = [
        (name, _(title), _(about), suffix(name, config).rpartition(".")[2])
        for name, (title, about) in FORMATS.items()
        if has_frame or name != "saf"
    ]
    files.append((CONFIG, _("Your answers"), _("The config, which repeats these verdicts"), "toml"))
    return [dict(zip(("key", "title", "about", "suffix"), file, strict=True)) for file in files]


def file_name(name: Format, model: Path, config: Config) -> str:
    """As `ifccheck check` names it."""
    return model.stem + suffix(name, config)
