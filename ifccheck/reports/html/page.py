"""Puts the page together from its assets and a checked model's data."""

import base64
import hashlib
import html
import json
import re
from graphlib import TopologicalSorter
from pathlib import Path

from ifccheck.base.escaping import readable
from ifccheck.base.messages import _, language
from ifccheck.model.checked import CheckedModel
from ifccheck.model.labels import disclaimer
from ifccheck.reports.html.payload import payload
from ifccheck.reports.record.member import letterhead

_ASSETS = Path(__file__).parent / "assets"
_STYLES = ("base.css", "layout.css", "table.css", "document.css", "print.css")

_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w.]+)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ", re.MULTILINE)
_MESSAGE = re.compile(r'\b_\(\s*"([^"]*)",?\s*\)')
_FIELD = re.compile(r'\{\{ (?:_\("([^"]*)"\)|(\w+)) \}\}')


def render(run: CheckedModel) -> bytes:
    """The page, in the language in force."""
    script, style = _script(), "".join(map(_asset, _STYLES))
    words = {
        "language": "pt-BR" if language() == "pt" else "en",
        "model": run.model.path.name,
        "about": letterhead(run),
        "disclaimer": disclaimer(),
        "policy": (
            f"default-src 'none'; script-src {_sha256(script)}; style-src {_sha256(style)}; "
            "img-src data:; base-uri 'none'; form-action 'none'"
        ),
    }
    fields = {name: html.escape(text) for name, text in words.items()}
    fields |= {"script": script, "style": style}

    def filled(field: re.Match[str]) -> str:
        return fields[field[2]] if field[2] else html.escape(_(field[1]))

    before, after = (
        readable(_FIELD.sub(filled, part)).encode("utf-8", "backslashreplace")
        for part in _asset("page.html").split("{{ data }}")
    )
    # With no "<" in it, the data can neither end its element nor open a comment.
    return b"".join((before, payload(run).replace(b"<", b"\\u003c"), after))


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text(encoding="utf-8")


def _script() -> str:
    """The modules as one, each after those it imports, with their messages translated."""
    modules = {path.name: _asset(path.name) for path in sorted(_ASSETS.glob("*.js"))}
    order = TopologicalSorter({name: _IMPORT.findall(code) for name, code in modules.items()})
    code = "".join(modules[name] for name in order.static_order())
    code = _EXPORT.sub("", _IMPORT.sub("", code))
    return _MESSAGE.sub(lambda message: json.dumps(_(message[1]), ensure_ascii=False), code)


def _sha256(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
