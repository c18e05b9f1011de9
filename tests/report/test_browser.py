"""The report as Chromium shows and prints it, from a local file with the network off."""

import re
import shutil
from contextlib import contextmanager
from importlib.resources import files

import pytest
from playwright.sync_api import sync_playwright

import shaftcheck
from shaftcheck.report import workers, write_report
from shaftcheck.report.content import din743
from shaftcheck.report.html.pictures import Pictures
from tests.report import specimens as s

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
GEARBOX = files("shaftcheck.cases") / "examples" / "filleted-shaft.toml"
DESKTOP, PHONE, A4_TEXT = 1280, 360, 680

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")

STICKING_OUT = """() => [...document.querySelectorAll("body *")]
    .filter(e => !e.parentElement.closest(".scroll, .equation, picture"))
    .filter(e => e.getBoundingClientRect().right > document.documentElement.clientWidth + 0.5)
    .map(e => e.outerHTML.slice(0, 80))"""
SCROLLING = """selector => [...document.querySelectorAll(selector)]
    .filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.textContent.slice(0, 80))"""


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    """The awkward one is written where the renderer aborts, as VTK does with no OpenGL."""
    paths = {name: tmp_path_factory.mktemp(name) / "r.html" for name in ("gearbox", "awkward")}
    write_report(shaftcheck.check(shaftcheck.load(GEARBOX)), paths["gearbox"])
    awkward = s.awkward()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(workers, "_CHILD", "import os; os._exit(134)")
        result = shaftcheck.check(awkward.replace(title=awkward.title + " " + "W" * 90))
        write_report(result, paths["awkward"])
    return paths


@pytest.fixture(scope="module")
def opened(reports):
    """Opens a report, and fails on any message in the console or request for another file."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)

        @contextmanager
        def open_page(name, width):
            page = browser.new_page(viewport={"width": width, "height": 800}, offline=True)
            complaints, requests = [], []
            for event in ("console", "pageerror", "dialog"):
                page.on(event, lambda what: complaints.append(what))
            page.on("request", lambda request: requests.append(request.url))
            page.goto(reports[name].as_uri())
            yield page
            page.close()
            assert complaints == []
            assert [url for url in requests if url[:5] != "data:"] == [reports[name].as_uri()]

        yield open_page
        browser.close()


@pytest.mark.parametrize("width", [DESKTOP, PHONE])
@pytest.mark.parametrize("name", ["gearbox", "awkward"])
def test_every_image_shows_and_nothing_overflows(opened, name, width):
    with opened(name, width) as page:
        page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
        sizes = page.evaluate("[...document.images].map(i => i.complete && i.naturalWidth)")
        assert len(sizes) >= 5
        assert all(sizes)
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert page.evaluate(STICKING_OUT) == []


def test_the_whole_report_is_there_in_order(opened, reports):
    with opened("gearbox", DESKTOP) as page:
        counts = "ss => ss.map(s => [s.id, s.querySelectorAll('img').length])"
        assert page.eval_on_selector_all("section", counts) == [
            ["conclusion", 0],
            ["shaft", 1],
            ["diagrams", 2],
            ["strength", 1],
            ["checks", 0],
            ["working", 0],
            ["vibration", 3],
            ["stress", 1 + 3],  # the five fillets have three shapes
            ["basis", 0],
        ]
        assert page.text_content("pre") == GEARBOX.read_text(encoding="utf-8")
        assert f"shaftcheck {shaftcheck.__version__}" in page.inner_text("#basis")
    assert reports["gearbox"].stat().st_size < 3e6


def test_a_phone_shrinks_no_lettering_and_hides_no_verdict(opened):
    with opened("gearbox", PHONE) as page:
        shrinkage = page.evaluate("[...document.images].map(i => i.width)")
        widths = "[...document.images].map(i => i.currentSrc == i.src ? 691 : 384)"
        assert min(a / b for a, b in zip(shrinkage, page.evaluate(widths), strict=True)) > 0.8
        assert page.evaluate(SCROLLING, "#checks > .scroll") == []


def test_it_prints_on_a4_with_nothing_cut_off(opened):
    with opened("gearbox", A4_TEXT) as page:
        page.emulate_media(media="print")
        assert page.evaluate(SCROLLING, "html, .scroll, .equation, picture") == []
        boxes = re.findall(
            rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)", page.pdf(prefer_css_page_size=True)
        )
    assert {(round(float(w)), round(float(h))) for w, h in boxes} == {(595, 842)}


def test_markup_in_names_is_shown_as_typed(opened):
    with opened("awkward", DESKTOP) as page:
        assert page.inner_text("h1").startswith(s.awkward().title)
        assert page.title().startswith(s.awkward().title)
        assert f"moment.{s.AWKWARD}" in page.inner_text("#conclusion")
        assert page.locator("script").count() == 0


def test_a_note_stands_in_where_3d_cannot_be_rendered(opened):
    with opened("awkward", DESKTOP) as page:
        assert "3D cannot be rendered here" in page.inner_text("#stress")
        assert "38.2 MPa" in page.inner_text("#conclusion")


def test_a_din_sheet_with_three_loadings_prints_its_last_column(opened, reports, tmp_path):
    result = shaftcheck.check(shaftcheck.load(GEARBOX.parent / "din-743.toml"))
    chapters = [(din743.CHAPTER, list(din743.CHAPTER.pictures(result)))]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            "shaftcheck.report.html.page.pictures_of", lambda *_: Pictures([], chapters, [], [])
        )
        write_report(result, reports.setdefault("din", tmp_path / "r.html"))
    with opened("din", A4_TEXT) as page:
        page.emulate_media(media="print")
        assert page.locator(".proof th:nth-child(8)").count()
        assert page.evaluate(SCROLLING, "html, .scroll") == []
