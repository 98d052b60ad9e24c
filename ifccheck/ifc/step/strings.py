"""How text is spelled inside the strings of a STEP file."""

import re

_PLAIN = re.compile(r"[ -&(-\[\]-~]*")
_NOT_PRINTABLE = re.compile(r"([^ -~\U00010000-\U0010ffff]+)|[^ -~]")
_RAW = re.compile(rb"[\x80-\xff]+")
_BACKSLASH = re.compile(
    rb"\\(?:(\\|S\\[ -~]|P[A-I]\\|X\\[0-9A-F]{2}|X4\\(?:[0-9A-F]{8})+\\X0\\)"
    rb"|X\\([0-9a-fA-F]{2})|X2\\((?:[0-9a-fA-F]{4})*)\\X0\\|)"
)
_SURROGATE = re.compile(rb"(?:....)*?D[89A-F]")


def quoted(text: str) -> str:
    """`text` as a STEP string, in ASCII."""
    if _PLAIN.fullmatch(text):
        return f"'{text}'"
    return "'" + _escaped(text.replace("\\", "\\\\").replace("'", "''")) + "'"


def conforming(data: bytes) -> bytes:
    """`data` with its strings respelled so that the parser loses none of their text.

    The parser drops raw accents and strings with surrogate pairs without a word, and gives up at
    a lone backslash, as in a Windows path. Line numbers do not change.
    """
    if b"\\" in data:
        data = _BACKSLASH.sub(_respelled, data)
    return without_raw_accents(data)


def without_raw_accents(data: bytes) -> bytes:
    """`data` with each run of UTF-8, or else Windows-1252, characters as an escape."""
    return data if data.isascii() else _RAW.sub(_escaped_run, data)


def _escaped_run(run: re.Match[bytes]) -> bytes:
    try:
        text = run[0].decode("utf-8")
    except UnicodeDecodeError:
        text = run[0].decode("cp1252", "replace")
    return _escaped(text).encode("ascii")


def _respelled(escape: re.Match[bytes]) -> bytes:
    regular, narrow, wide = escape.groups()
    if regular:
        return escape[0]
    if narrow:
        return escape[0].upper()
    if wide is None:
        return b"\\\\"
    if wide and not _SURROGATE.match(wide.upper()):
        return escape[0].upper()
    text = bytes.fromhex(wide.decode("ascii")).decode("utf-16-be", "replace")
    return quoted(text)[1:-1].encode("ascii")


def _escaped(text: str) -> str:
    return _NOT_PRINTABLE.sub(_escape, text)


def _escape(run: re.Match[str]) -> str:
    if run[1]:
        return f"\\X2\\{run[1].encode('utf-16-be', 'replace').hex().upper()}\\X0\\"
    return f"\\X4\\{ord(run[0]):08X}\\X0\\"
