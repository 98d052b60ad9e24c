"""Makes one HTML document of a template, its style sheets and its script's modules."""

import base64
import hashlib
import html
import json
import re
from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter
from os.path import normpath
from pathlib import Path

from ifccheck.base.escaping import readable
from ifccheck.base.messages import _, language

# Each looks behind only after its first word: a pattern that starts with text is found far sooner.
_IMPORT = re.compile(r'import (?<!.import )\{[^}]*\} from "(\.[\w./]+)";\n')
_EXPORT = re.compile(r"export (?<!.export )")
_MESSAGE = re.compile(r'_\((?<!\w_\()\s*"([^"]*)",?\s*\)')
_FIELD = re.compile(r'\{\{ (?:_\("([^"]*)"\)|(\w+)) \}\}')


def assembled(
    template: Path,
    styles: Sequence[Path],
    main: Path,
    words: Mapping[str, str],
    data: bytes,
    allowed: str = "",
) -> tuple[bytes, str]:
    """The document, in the language in force, and its content security policy.

    `words` fill the template's fields and `data` is JSON. The policy forbids all but the document's
    own script and style, and the directives that are `allowed`.
    """
    script, style = _script(main), "".join(map(_text, styles))
    policy = (
        f"default-src 'none'; script-src {_sha256(script)}; style-src {_sha256(style)}; "
        f"img-src data:; base-uri 'none'; form-action 'none'{allowed and '; '}{allowed}"
    )
    words = {**words, "language": "pt-BR" if language() == "pt" else "en", "policy": policy}
    fields = {name: html.escape(text) for name, text in words.items()}
    fields |= {"script": script, "style": style}

    def filled(field: re.Match[str]) -> str:
        return fields[field[2]] if field[2] else html.escape(_(field[1]))

    before, after = (
        readable(_FIELD.sub(filled, part)).encode("utf-8", "backslashreplace")
        for part in _text(template).split("{{ data }}")
    )
    # With no "<" in it, the data can neither end its element nor open a comment.
    return b"".join((before, data.replace(b"<", b"\\u003c"), after)), policy


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def _script(main: Path) -> str:
    """`main` and all that it needs as one, each after its imports, with messages translated."""
    modules: dict[Path, str] = {}
    needs: dict[Path, list[Path]] = {}
    waiting = [main.resolve()]
    while waiting:
        if (path := waiting.pop()) not in modules:
            modules[path] = _text(path)
            needs[path] = [
                Path(normpath(path.parent / to)) for to in _IMPORT.findall(modules[path])
            ]
            waiting += needs[path]
    code = "".join(modules[path] for path in TopologicalSorter(needs).static_order())
    code = _EXPORT.sub("", _IMPORT.sub("", code))
    return _MESSAGE.sub(lambda message: json.dumps(_(message[1]), ensure_ascii=False), code)


def _sha256(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
