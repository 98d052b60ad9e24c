"""What is written into a book is read back, block for block."""

import math

from ifccheck.reports.record.book import Book, Number, Text
from ifccheck.reports.record.calculation import Calculations
from nbr8800 import Step


def values(book, document):
    return [(list(block.numbers), list(block.texts)) for block in book.read(document)]


def test_blocks_and_nested_passages_keep_their_own_values():
    book = Book()
    row = book.form("row", [[[Text(1)], [Number(1)], [Text(0)]]])
    inner = book.link("to", "3", [4, -1, 0], "warning")
    outer = book.passage([book.say("text", "first"), inner])
    document = [row, -1.0, 0.5, book.texts["a"], book.texts["b"], outer, inner]
    link = [4, -1, 0], ["to", "3", ""]
    assert values(book, document) == [([-1, 0.5], ["a", "b"]), ([], ["first"]), link, link]


def test_a_number_past_the_range_of_its_storage_is_infinite():
    book = Book()
    form = book.form("row", [[[Number(0)], [Number(1)]]])
    assert values(book, [book.add(form, (1e300, -1e300))]) == [([math.inf, -math.inf], [])]


def test_steps_that_differ_in_any_word_or_in_length_have_a_form_each():
    a = Step("a", 2.0, "mm")
    variants = [
        (a, Step("b", 4.0, "mm", "2·{a}")),
        (a, Step("c", 4.0, "mm", "2·{a}")),
        (a, Step("b", 4.0, "N", "2·{a}")),
        (a, Step("b", 4.0, "mm", "{a} + {a}")),
        (a,),
    ]
    book = Book()
    calculations = Calculations(book)
    blocks = list(book.read([calculations.steps(steps) for steps in variants * 2]))
    assert len({str(block.form.rows) for block in blocks}) == len(variants)
    assert [block.form for block in blocks[:5]] == [block.form for block in blocks[5:]]
    assert [list(block.numbers) for block in blocks[3:5]] == [[2, 4], [2]]
