"""SAF workbooks for tests: made from rows, and opened as the product opens them."""

import io

from openpyxl import Workbook

from ifccheck.loads.tables.xlsx import workbook_sheets


def workbook(sheets, **model):
    """Each sheet is a list of dicts. The settings of `model` have underscores for spaces."""
    book = Workbook()
    book.active.title = "Model"
    for key, value in model.items():
        book.active.append([key.replace("_", " "), value])
    for name, rows in sheets.items():
        add_sheet(book, name, rows)
    return saved(book)


def add_sheet(book, name, rows):
    sheet = book.create_sheet(name)
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    sheet.append(headings)
    for row in rows:
        sheet.append([row.get(heading) for heading in headings])
    for cell in (cell for row in sheet for cell in row if cell.data_type == "f"):
        cell.data_type = "s"


def saved(book):
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def sheets_in(content):
    return workbook_sheets("model.xlsx", content)
