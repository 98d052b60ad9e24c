"""Makes the manual's pictures of the page: python -m tests.support.screenshot"""

import io
import os
import tempfile
from pathlib import Path

from PIL import Image, ImageOps

from ifccheck.config.options import make_options
from ifccheck.pipeline import check_model
from ifccheck.reports import html
from ifccheck.reports.html.bundle import PageRecorder
from tests.support.browser import chromium, opened, settle

ROOT = Path(__file__).resolve().parents[2]


def main():
    os.environ.setdefault("SOURCE_DATE_EPOCH", "1767268800")
    samples = ROOT / "samples"
    take("report", make_options(samples / "shed.ifc"), "#rows td")
    bare = make_options(samples / "bare-shed.ifc", config=samples / "bare-shed.toml")
    take("wind", bare, "#tab-wind")


def take(name, options, clicked):
    run = check_model(options, recorder=PageRecorder)[1]
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        path = Path(folder) / "shed.html"
        path.write_bytes(html.render(run))
        with opened(browser, path, viewport={"width": 1600, "height": 920}) as page:
            page.click(clicked)
            settle(page)
            picture = Image.open(io.BytesIO(page.screenshot()))
    # Six bits to a channel look the same, and make a smaller file.
    picture = ImageOps.posterize(picture.convert("RGB"), 6)
    picture.save(ROOT / "docs" / "images" / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()
