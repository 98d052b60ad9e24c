"""The wind on the page. The shed's q is 1 kN/m², so each pressure is Ce − Cpi."""

from ifccheck.reports import html
from tests.analysis.frame.loading.wind.buildings import UNIT_WIND, shed
from tests.support.browser import chromium, opened, settle

# Keeps what the overlay writes.
SPY = """{
  const fillText = CanvasRenderingContext2D.prototype.fillText;
  window.written = new Set();
  CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
    written.add(text);
    fillText.call(this, text, ...place);
  };
}"""


def test_the_page_draws_the_zones_that_face_the_viewer_and_lists_them_all(tmp_path):
    checked = shed().analysed(tmp_path, UNIT_WIND + "internal = 0.2").checked
    (path := tmp_path / "shed.html").write_bytes(html.render(checked))
    with chromium() as browser, opened(browser, path, script=SPY) as page:
        page.click("#tab-wind")
        assert page.is_visible("#wind-legend")
        assert "EF\troof\t−1.20\t−1.400" in page.inner_text("#sheet")
        page.select_option("#wind-case", "Wind towards 180°, Cpi +0.2")
        settle(page)
        page.evaluate("written.clear()")
        page.click("#side")
        settle(page)
        zones = {text for text in page.evaluate("[...written]") if " " in text}
    assert zones == {"A +0.50", "EF −1.40"}
