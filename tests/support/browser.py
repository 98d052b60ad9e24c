"""Headless Chromium, for the tests of the page."""

import os
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
# WebGL is drawn in software, which is too slow for the rest of the page. The browser itself is kept
# off the network.
FLAGS = (
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--disable-gpu-compositing",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)


@contextmanager
def chromium():
    """The browser on PATH. Without one a test is skipped, or fails where CI is set."""
    path = next(filter(None, map(shutil.which, NAMES)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on PATH")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=FLAGS)
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def opened(browser, path, fragment="", script=None, **options):
    """A loaded report. On leaving, it must have logged no problem and asked for nothing else."""
    page = browser.new_page(**{"viewport": {"width": 1400, "height": 860}, **options})
    problems, requests = [], []
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("dialog", lambda dialog: (problems.append(dialog.message), dialog.dismiss()))
    page.on("console", lambda line: is_problem(line) and problems.append(line.text))
    page.on("request", lambda request: requests.append(request.url.partition("#")[0]))
    if script:
        page.add_init_script(script)
    try:
        page.goto(path.as_uri() + fragment)
        assert problems == []
        page.wait_for_selector("body:not([aria-busy])")
        yield page
        settle(page)
        assert problems == []
        assert set(requests) == {path.as_uri()}
    finally:
        page.close()


def is_problem(line):
    """Chromium remarks on its own speed whenever pixels are read back."""
    remark = "GPU stall" in line.text or "willReadFrequently" in line.text
    return line.type in ("error", "warning") and not remark


def settle(page):
    """Wait until what was last asked for has been drawn."""
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
