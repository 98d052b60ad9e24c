"""Makes the manual's pictures from the samples: python -m tests.manual.pictures [NAME...]

A name is that of a file in docs/images, such as `wind` or `wind.pt-BR`. With none, all are made.
"""

import io
import os
import sys
import tempfile
import zipfile
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path

import pypdfium2
from markdown_it import MarkdownIt
from PIL import Image, ImageOps

from ifccheck import cli
from tests.app.driving import answer_most, served, visited, wait_for_questions
from tests.support.browser import chromium, opened, settle

ROOT = Path(__file__).resolve().parents[2]
SAMPLES, IMAGES = ROOT / "samples", ROOT / "docs" / "images"
EXPORT = ("--forces", SAMPLES / "mezzanine.s2k")
PLAIN = """<style>
body { font: 15px/1.45 sans-serif; margin: 0; padding: 4px 20px; }
table { border-collapse: collapse; margin-bottom: 24px; }
td, th { border: 1px solid #ccc; padding: 4px 12px; white-space: nowrap; }
</style>"""


def checked(folder, lang, model, formats, *flags):
    """The stem of the files that `ifccheck check` writes."""
    words = ["check", SAMPLES / f"{model}.ifc", "-o", folder, "--formats", formats, *flags]
    with redirect_stdout(io.StringIO()):
        assert cli.main([*map(str, words), "--lang", lang, "--fail-on", "never"]) == 0
    return folder / model


def configured(model):
    return "--config", SAMPLES / f"{model}.toml"


def shot(page, **options):
    settle(page)
    return Image.open(io.BytesIO(page.screenshot(**options)))


def app(browser, folder, lang):
    locale = {"en": "en-GB", "pt": "pt-BR"}[lang]
    with served(folder) as server, visited(browser, server, locale=locale) as page:
        page.click("#sample")
        answer_most(page)
        wait_for_questions(page)
        page.click("#notice-kept .closer")
        page.click("#joints")
        page.wait_for_selector("#toast", state="detached")
        return shot(page)


def report(model, flags, clicks, browser, folder, lang):
    path = checked(folder, lang, model, "html", *flags).with_suffix(".html")
    with opened(browser, path, viewport={"width": 1600, "height": 900}) as page:
        for selector in clicks:
            page.click(selector)
        return shot(page)


def meeting(_browser, folder, lang):
    """The snapshots of two BCF topics, beside the PDF's cover and its conclusion."""
    stem = checked(folder, lang, "mezzanine", "bcf,pdf", *configured("mezzanine"))
    with zipfile.ZipFile(stem.with_suffix(".bcf")) as issues:
        names = [name for name in issues.namelist() if name.endswith(".png")]
        snapshots = [Image.open(io.BytesIO(issues.read(name))) for name in (names[0], names[-1])]
    record = pypdfium2.PdfDocument(stem.with_suffix(".pdf"))
    height, gap = 700, 12
    half = (height - gap) // 2
    sheet = Image.new("RGB", (3 * 495 + 4 * gap, height + 2 * gap), "#d8dce2")
    for row, snapshot in enumerate(snapshots):
        sheet.paste(ImageOps.fit(snapshot, (495, half)), (gap, gap + row * (half + gap)))
    for column, index in enumerate((0, 2), 1):
        page = record[index].render(scale=height / record[index].get_height()).to_pil()
        sheet.paste(page, (gap + column * (495 + gap), gap))
    return sheet


def summary(browser, folder, lang):
    """The top of the Markdown summary, in a plain style."""
    text = checked(folder, lang, "floor", "md").with_suffix(".md").read_text(encoding="utf-8")
    page = browser.new_page(viewport={"width": 1300, "height": 400})
    page.set_content(PLAIN + MarkdownIt().enable("table").render(text))
    picture = shot(page)
    page.close()
    return picture


PICTURES = {
    "app": app,
    "wind": partial(report, "bare-shed", configured("bare-shed"), ["#tab-wind"]),
    "floor": partial(report, "composite", configured("composite"), ["#rows td"]),
    "differences": partial(report, "mezzanine", EXPORT, ["#tab-differences"]),
    "meeting": meeting,
    "summary": summary,
    "report": partial(report, "shed", (), ["#rows td"]),
}
NAMES = [*PICTURES, *(f"{name}.pt-BR" for name in PICTURES if name != "report")]


def main(names):
    os.environ.setdefault("SOURCE_DATE_EPOCH", "1767268800")
    with chromium() as browser:
        for name in names:
            subject, _dot, portuguese = name.partition(".")
            with tempfile.TemporaryDirectory() as folder:
                picture = PICTURES[subject](browser, Path(folder), "pt" if portuguese else "en")
            # A palette looks the same, and makes a file a third of the size.
            small = picture.convert("RGB").quantize(method=Image.Quantize.FASTOCTREE)
            small.save(IMAGES / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main(sys.argv[1:] or NAMES)
