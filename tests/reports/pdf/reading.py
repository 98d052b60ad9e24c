"""Reads a PDF back with PDFium, which had no part in writing it."""

import pypdfium2

MM = 72 / 25.4


def pages(content):
    """Each page's text, on one line and with plain spaces."""
    texts = (page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(content))
    return [" ".join(text.replace("\u200b", "").replace("\ufffe", "-").split()) for text in texts]


def bookmarks(content, level=0):
    marks = pypdfium2.PdfDocument(content).get_toc()
    return [mark.get_title() for mark in marks if mark.level == level]


def misprints(content):
    """The pages that are not A4, have nothing between header and footer, or print in a margin."""
    found = []
    for number, page in enumerate(pypdfium2.PdfDocument(content), 1):
        ink = page.render(scale=1 / MM, grayscale=True).to_numpy().squeeze() < 240  # a dot to a mm
        if [round(side / MM) for side in page.get_size()] != [210, 297]:
            found.append((number, "size"))
        elif not ink[22:278].any():
            found.append((number, "blank"))
        elif ink[:, :21].any() or ink[:, 195:].any() or ink[:10].any() or ink[290:].any():
            found.append((number, "margin"))
    return found
