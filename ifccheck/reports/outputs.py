"""Each format's file: how its name ends, and what is in it."""

from collections.abc import Iterable
from importlib import import_module

from ifccheck.base.progress import Track, silently
from ifccheck.config import Config, Format
from ifccheck.ifc.opening import Source
from ifccheck.ifc.writeback import checked_ifc
from ifccheck.model.checked import CheckedModel

Content = bytes | Iterable[bytes | memoryview]

_SUFFIXES = {
    "ifc": ".checked.ifc",
    "json": ".json",
    "html": ".html",
    "xlsx": ".xlsx",
    "junit": ".junit.xml",
    "md": ".md",
    "saf": ".saf.xlsx",
    "pdf": ".pdf",
}


def suffix(name: Format, config: Config) -> str:
    return f".{config.bcf.extension}" if name == "bcf" else _SUFFIXES[name]


def rendered(
    name: Format, source: Source, checked: CheckedModel, folder: str = "", track: Track = silently
) -> Content:
    """`folder` tells the model from its namesakes."""
    if name == "ifc":
        return checked_ifc(source, checked.results)
    # Each report is imported when it is asked for: several bring in a large library.
    report = import_module(f"ifccheck.reports.{'markdown' if name == 'md' else name}")
    more = {"bcf": (track,), "junit": (folder,), "pdf": (source,)}.get(name, ())
    content: Content = report.render(checked, *more)
    return content
