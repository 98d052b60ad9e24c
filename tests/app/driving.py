"""The app, served from a thread on a free port of this machine, and a page that has it open."""

import base64
import threading
from contextlib import contextmanager

from ifccheck.app.serving.server import Server
from tests.support.browser import is_problem

LAPTOP = {"width": 1366, "height": 768}

_DROP = """(files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, base64] of files) {
    dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
  }
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


@contextmanager
def served(home, model=None, **options):
    server = Server(model, home=home, **options)
    thread = threading.Thread(target=server.serves)
    thread.start()
    try:
        yield server
    finally:
        server.leave()
        thread.join()


@contextmanager
def visited(browser, server, **options):
    """On leaving, the page must have met no fault, and asked nothing of any other host."""
    # Drawn in software, an animation would take the processor from the server.
    usual = {"viewport": LAPTOP, "locale": "en-GB", "reduced_motion": "reduce"}
    page = browser.new_page(**usual | options)
    page.set_default_timeout(300_000)
    problems, requests = [], []

    def note(line):
        # The browser logs each request that is refused, or that finds the server gone.
        if is_problem(line) and not line.text.startswith("Failed to load resource"):
            problems.append(line.text)

    page.on("pageerror", lambda error: problems.append(error.stack or str(error)))
    page.on("console", note)
    page.on("request", lambda request: requests.append(request.url))
    try:
        page.goto(server.address)
        page.wait_for_selector("body:not([aria-busy])")
        yield page
        origin = server.address.partition("?")[0]
        assert [url for url in requests if not url.removeprefix("blob:").startswith(origin)] == []
    finally:
        page.close()
        assert problems == [], problems


def drop(page, path, name=None):
    drop_together(page, {name or path.name: path.read_bytes()})


def drop_together(page, files):
    page.evaluate(_DROP, [[name, base64.b64encode(data).decode()] for name, data in files.items()])


def wait_for_questions(page):
    """Until the whole results have come, with the step of the questions in sight."""
    page.wait_for_selector("#work :is(.card.question, #outcome)")


def saved(page, action):
    """Do what changes the config, and wait for the verdicts that follow."""
    page.evaluate("document.getElementById('toast')?.remove()")
    action()
    page.wait_for_selector("#toast, form .error")
    assert page.locator("#toast.failed, form .error").all_text_contents() == []


def counts(page):
    chips = page.locator("#statuses button").all()
    return {
        chip.get_attribute("data-status"): int(chip.locator("b").inner_text()) for chip in chips
    }


def answer_first(page, **typed):
    """Click the first answer to the open question. A blank that is not `typed` gets its example."""
    wait_for_questions(page)
    first = page.locator(".answer > button").first
    if first.get_attribute("aria-expanded") is None:
        return saved(page, first.click)
    first.click()
    for blank in page.locator(".answer input").all():
        example = blank.get_attribute("placeholder").partition(" ")[2]
        blank.fill(typed.get(blank.get_attribute("name"), example))
    for blank in page.locator(".answer select").all():
        blank.select_option(index=1)
    return saved(page, page.locator(".answer form .primary").click)


def answer_most(page, **typed):
    """Take first answers, five at most, until 85 % of the steel members have a verdict."""
    for _turn in range(5):
        answer_first(page, **typed)
        now = counts(page)
        if now["unchecked"] <= 0.15 * (now["unchecked"] + now["pass"] + now["fail"]):
            return


def download(page, key, folder):
    if not page.locator("#downloads").count():
        page.click("#download")
    with page.expect_download() as event:
        page.click(f"#download-{key}")
    event.value.save_as(path := folder / event.value.suggested_filename)
    return path
