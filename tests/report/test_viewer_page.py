"""The viewer's page as a user drives it in Chromium, from a local file with the network off."""

import re
import shutil

import numpy as np
import pytest
from playwright.sync_api import sync_playwright
from pytest import approx

from shaftcheck import Force, Support
from shaftcheck.report import write_3d
from tests.report import specimens as s

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
MARKUP = "</script><!--<img src=x>"
TITLE = f"</title>{MARKUP} {{{{ 1 }}}} &amp;"
INCH, LBF = 0.0254, 4.4482216152605
LENGTH, DIAMETER, LOAD, AT, MODULUS = 40.0, 0.5, 10.0, 16.0, 207e9 * INCH**2 / LBF
"""In inches and pounds. The shaft is slender enough to be drawn wider than it is."""

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")

COUNT_DRAWING = """window.drawn = 0;
    const gl = WebGL2RenderingContext.prototype, clear = gl.clear;
    gl.clear = function (bits) { window.drawn++; clear.call(this, bits); };"""
SETTLE = """async () => {
    const frame = () => new Promise(requestAnimationFrame);
    do await frame(); while (document.querySelector("[aria-busy]"));
    await frame();
    await frame();
}"""
CHOOSE = """([offering, cut]) => {
    const find = (selector) => document.querySelector(selector);
    find(`button[value="${offering}"]`).click();
    if (find("[name=cut]").checked !== cut) find("[name=cut]").click();
    find(".sv-reset").click();
}"""
TEXT_WITHOUT_WEBGL = """async () => {
    HTMLCanvasElement.prototype.getContext = () => null;
    const viewer = document.body.appendChild(document.createElement("shaft-viewer"));
    await viewer.show(JSON.parse(document.getElementById("data").text));
    const text = viewer.querySelector(".sv-message:not([hidden])").textContent;
    viewer.remove();
    return text;
}"""
SHOW_AGAIN = """document.querySelector("shaft-viewer")
    .show(JSON.parse(document.getElementById("data").text))"""


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    """The open page. It fails at the end on any console error or request for another file."""
    path = tmp_path_factory.mktemp("viewer") / "shaft.html"
    case = s.simple(
        title=TITLE,
        units="us",
        segments=s.segments((LENGTH, DIAMETER), unit=INCH),
        supports=[Support(name=MARKUP, at=0), Support(name="B", at=LENGTH * INCH)],
        forces=[Force(name="P", at=AT * INCH, y=-LOAD * LBF)],
    )
    write_3d(case, path)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=CHROMIUM, args=["--enable-unsafe-swiftshader"]
        )
        size = {"width": 640, "height": 480}
        page = browser.new_page(viewport=size, offline=True, reduced_motion="reduce")
        complaints, requests = [], []
        page.on("pageerror", lambda error: complaints.append(error))
        # Software rendering warns of its own slowness.
        page.on("console", lambda m: "GPU stall" in m.text or complaints.append(m.text))
        page.on("request", lambda request: requests.append(request.url))
        page.add_init_script(COUNT_DRAWING)
        page.goto(path.as_uri())
        yield page
        browser.close()
    assert (complaints, requests) == ([], [path.as_uri()])


def choose(page, offering, *, cut=False):
    """Show an offering from its first direction."""
    page.evaluate(CHOOSE, [offering, cut])
    page.evaluate(SETTLE)


def marker(page):
    """The middle of the peak's marker on the page."""
    box = page.locator(".sv-peak circle").bounding_box()
    return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])


def readings(page, unit):
    """The probe's value, x, radius and angle on two lines across the shaft, beside its peak."""
    found, (x, y) = [], marker(page)
    for right, down in np.ndindex(2, 3):
        page.mouse.move(x - 40 + 90 * right, y - 4 + 4 * down)
        page.evaluate("new Promise(requestAnimationFrame)")
        if page.is_visible(".sv-probe"):
            pattern = rf"(\S+) {unit}x (\S+) in, radius (\S+) in, (\d+)° from y"
            found.append(re.fullmatch(pattern, page.text_content(".sv-probe")).groups())
    assert len(found) >= 4
    return np.array(found, float).T


def spans(x):
    """The distances from x, and from the load, to the supports that lie away from each other."""
    return np.where(x < AT, x, LENGTH - x), np.where(x < AT, LENGTH - AT, AT)


@pytest.mark.parametrize("cut", [False, True])
def test_the_probe_reads_the_bending_stress_outside_and_on_the_cut_face(page, cut):
    choose(page, "von_mises", cut=cut)
    stress, x, radius, degrees = readings(page, "kpsi nominal")
    near, far = spans(x)
    gradient = LOAD * near * far / LENGTH / (np.pi * DIAMETER**4 / 64) / 1000
    # The angle is shown to a degree, which is worth up to 0.9 % of the stress at the surface.
    expected = gradient * radius * abs(np.cos(np.radians(degrees)))
    assert stress == approx(expected, abs=0.012 * gradient.max() * DIAMETER / 2)
    assert radius.min() < 0.4 * DIAMETER if cut else radius == approx(DIAMETER / 2, abs=1e-3)


def test_the_probe_reads_the_deflection_whatever_its_scale(page):
    choose(page, "deflection")
    drawn = marker(page)
    page.fill("[type=range]", "1")
    page.evaluate(SETTLE)
    assert page.text_content("output") == "true size"
    assert "Deformation" not in page.text_content(".sv-remarks")
    assert marker(page)[1] < drawn[1] - 5
    deflection, x, _, _ = readings(page, "in")
    near, far = spans(x)
    bending = LOAD * far * near * (LENGTH**2 - far**2 - near**2) / (6 * LENGTH)
    # Shear adds 0.04 %.
    assert deflection == approx(bending / (MODULUS * np.pi * DIAMETER**4 / 64), rel=1e-3)


def test_new_data_keeps_the_camera_and_the_choices_until_a_reset(page):
    choose(page, "principal", cut=True)
    places = [marker(page)]
    page.mouse.move(320, 260)
    for gesture in (
        lambda: (page.mouse.down(), page.mouse.move(380, 280), page.mouse.up()),
        lambda: page.mouse.wheel(0, -100),
        lambda: page.keyboard.press("Shift+ArrowRight"),
    ):
        gesture()
        page.evaluate(SETTLE)
        places.append(marker(page))
    assert (np.hypot(*np.diff(places, axis=0).T) > 3).all()
    page.evaluate(SHOW_AGAIN)
    page.evaluate(SETTLE)
    assert marker(page) == approx(places[-1])
    assert (page.text_content("[aria-pressed=true]"), page.is_checked("[name=cut]")) == (
        "Principal",
        True,
    )
    page.keyboard.press("Home")
    page.evaluate(SETTLE)
    assert marker(page) == approx(places[0])


def test_a_whirl_is_drawn_only_while_it_plays_in_sight(page):
    def draws():
        page.evaluate(SETTLE)
        before = page.evaluate("drawn")
        page.evaluate(SETTLE)
        return page.evaluate("drawn") > before

    choose(page, "mode 1")
    rpm = float(re.search(r"(\S+) rpm, forward whirl", page.text_content(".sv-remarks"))[1])
    gyration, wave_speed = DIAMETER * INCH / 4, (207e9 / 7850) ** 0.5
    assert rpm == approx(30 * np.pi * gyration * wave_speed / (LENGTH * INCH) ** 2, rel=1e-3)
    assert not draws()
    page.dispatch_event(".sv-play", "click")
    assert draws()
    page.evaluate("document.body.style.display = 'none'")
    assert not draws()
    page.dispatch_event(".sv-play", "click")
    page.evaluate("document.body.style.display = ''")


def test_names_are_shown_as_typed_and_go_with_their_parts(page):
    choose(page, "von_mises")
    assert page.title() == page.text_content("h1") == TITLE
    assert page.locator(".sv-names text").all_text_contents() == [MARKUP, "B", "P"]
    page.dispatch_event("[name=load]", "click")
    page.evaluate(SETTLE)
    assert page.locator(".sv-names text").all_text_contents() == [MARKUP, "B"]
    assert (page.locator("script").count(), page.locator("img").count()) == (2, 0)


def test_a_message_stands_in_where_there_is_no_webgl(page):
    assert page.evaluate(TEXT_WITHOUT_WEBGL).startswith("The shaft cannot be drawn")
