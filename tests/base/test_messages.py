import ast
from collections import defaultdict
from string import Formatter

from ifccheck.base.messages import _, speaking
from tests.support.messages import SOURCES, entries, marked_arguments, messages


def fields(template):
    """Names and formats, but for a date's, whose order is the language's."""
    parts = (part[1:] for part in Formatter().parse(template) if part[1] is not None)
    return {part[0] if part[0] == "date" else part for part in parts}


def test_every_message_is_translated_and_none_is_stale():
    assert set(messages()) ^ {entry.msgid for entry in entries()} == set()


def test_a_message_has_one_translation():
    translations = defaultdict(set)
    for entry in entries():
        translations[entry.msgid].add(entry.msgstr)
    assert {message: found for message, found in translations.items() if len(found) > 1} == {}


def test_translations_keep_the_fields():
    assert [one.msgid for one in entries() if fields(one.msgid) != fields(one.msgstr)] == []


def test_no_message_is_formatted_before_it_is_translated():
    formatted = [
        f"{file}:{node.lineno}"
        for file, node in marked_arguments(SOURCES)
        if isinstance(node, ast.JoinedStr | ast.BinOp)
    ]
    assert formatted == []


def test_portuguese_has_decimal_commas_but_leaves_text_alone():
    with speaking("pt"):
        assert _("{name}: {value:.2f}", name="W 310 x 38.7", value=1.5) == "W 310 x 38.7: 1,50"
