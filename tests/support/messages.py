"""Finds the messages in the source. Run with paths, it prints the PO entries they still need."""

import ast
import re
import sys
from pathlib import Path

import polib

ROOT = Path(__file__).resolve().parents[2]
SOURCES = (ROOT / "ifccheck", ROOT / "rules")
CATALOGS = ROOT / "ifccheck" / "locale" / "pt_BR"
MARKERS = {"_", "N_", "input_error", "note"}
IN_TEMPLATES = re.compile(r"""\b_\(\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)')""")


def files(paths, pattern):
    for path in paths:
        yield from sorted(path.rglob(pattern)) if path.is_dir() else [path] * path.match(pattern)


def marked_arguments(paths):
    """The first argument of every marker call in Python files, with the file."""
    for file in files(paths, "*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in MARKERS and node.args:
                yield file, node.args[0]


def messages(paths=SOURCES):
    found = [node.value for _, node in marked_arguments(paths) if isinstance(node, ast.Constant)]
    for pattern in ("*.html", "*.j2", "*.js"):
        for file in files(paths, pattern):
            found += [a or b for a, b in IN_TEMPLATES.findall(file.read_text(encoding="utf-8"))]
    return list(dict.fromkeys(found))


def entries():
    return [
        entry
        for path in sorted(CATALOGS.glob("*.po"))
        for entry in polib.pofile(str(path), encoding="utf-8").translated_entries()
    ]


if __name__ == "__main__":
    translated = {entry.msgid for entry in entries()}
    for message in messages([Path(argument) for argument in sys.argv[1:]] or SOURCES):
        if message not in translated:
            print(polib.POEntry(msgid=message, msgstr=""))
