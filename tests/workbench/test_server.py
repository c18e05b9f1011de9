"""The workbench as a user meets it: one server, its guard, and Chromium."""

import json
import os
import socket
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from time import monotonic, sleep
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.workbench.running import CHROMIUM, ROOT, running_workbench

STEP = ROOT / "tests" / "importers" / "files" / "countershaft.step"
LAPTOP, TABLET = {"width": 1366, "height": 768}, {"width": 820, "height": 1180}
PATIENCE = 60_000
BEAM = """\
# A beam to edit
material = "steel"
segment = [{ length = "400 mm", diameter = "40 mm" }]
support = [{ name = "A", at = "0 mm" }, { name = "B", at = "400 mm" }]
force = [{ name = "P", at = "100 mm", y = "-1000 N" }]  # the load
"""
DROP = """([name, bytes]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""
STICKING_OUT = """() => [...document.querySelectorAll(".toolbar > *, .drawing text, .field *")]
    .filter(e => e.getBoundingClientRect().right > innerWidth).map(e => e.outerHTML.slice(0, 80))"""
NOTE_FIRST_STAGE = """() => { window.firstStage = new Promise((done) => {
    const all = (selector) => [...document.querySelectorAll(selector)].map((e) => e.textContent);
    const fresh = '[data-quantity="reaction.A"]:not(.stale)';
    new MutationObserver(() => done([all(".sentence")[0], all(fresh)[0], all(".stale .fold b")]))
        .observe(document.querySelector(".workbench"), { attributeFilter: ["data-beam"] });
}); }"""

pytestmark = pytest.mark.skipif(os.name != "posix", reason="Ctrl-C is sent as a POSIX signal")


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """It must leave nothing in its folder but the case, and end quietly on Ctrl-C."""
    folder = tmp_path_factory.mktemp("workbench")
    with running_workbench(folder, "shaft.toml") as process:
        process.case, url = folder / "shaft.toml", urlsplit(process.address)
        process.port, process.token = url.port, url.query.removeprefix("token=")
        yield process
    assert process.returncode == 0
    assert process.errors.strip() in ("", "The last edits were not saved.")
    assert set(folder.iterdir()) <= {process.case}


def request(server, path, body=None, **headers):
    connection = HTTPConnection("127.0.0.1", server.port, timeout=PATIENCE / 1000)
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    method = "GET" if body is None else "POST"
    connection.request(method, path.format(token=server.token), body, headers)
    with connection.getresponse() as response:
        response.body = response.read() if response.status != 101 else b""
    connection.close()
    return response


def do(server, command, **arguments):
    return json.loads(request(server, f"/{{token}}/api/do/{command}", json.dumps(arguments)).body)


def begin_with(server, text):
    """Put this text on the page and in the file."""
    request(server, "/{token}/api/upload?name=case.toml", text.encode())
    assert not do(server, "save")["state"]["unsaved"]


WEBSOCKET = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec_WebSocket_Version": "13",
    "Sec_WebSocket_Key": "c2hhZnRjaGVjayB0ZXN0IQ==",
}
ROUTES = [
    ("/?token={token}", None, {}),
    ("/{token}/styles/base.css", None, {}),
    ("/{token}/viewer.js", None, {}),
    ("/{token}/api/do/dismiss", "{}", {}),
    ("/{token}/api/upload?name=a.toml", "\0", {}),
    ("/{token}/_nicegui_ws/socket.io/?EIO=4&transport=polling", None, {}),
    ("/{token}/_nicegui_ws/socket.io/?EIO=4&transport=websocket", None, WEBSOCKET),
]


def test_every_route_needs_the_token_and_our_own_host_and_origin(server):
    ours = f"http://127.0.0.1:{server.port}"
    foreign = [
        {"Host": f"elsewhere.invalid:{server.port}"},
        {"Origin": "http://elsewhere.invalid"},
        {"Origin": f"http://127.0.0.1:{server.port + 1}"},
        {"Origin": "null"},
    ]
    for path, body, headers in ROUTES:
        status = request(server, path, body, **headers, Origin=ours).status
        assert status == (101 if headers else 200), path
        for wrong in foreign:
            assert request(server, path, body, **headers, **wrong).status == 403, (path, wrong)
        bare = path.replace("/{token}", "").replace("?token={token}", "")
        for other in (bare, path.replace("{token}", "{token}x"), path.replace("{token}", "%C3%A9")):
            assert request(server, other, body, **headers).status == 403, other


def test_no_other_page_may_frame_ours_and_no_other_file_is_served(server):
    page = request(server, "/?token={token}")
    assert "frame-ancestors 'none'" in page.getheader("Content-Security-Policy")
    assert request(server, "/{token}/styles/../../session.py").status == 404


def test_an_upload_that_is_too_large_is_refused_before_it_is_sent(server):
    answer = request(server, "/{token}/api/upload?name=a.step", b"", Content_Length="20000001")
    assert "larger than the limit of 20 MB" in json.loads(answer.body)["refused"][0]


def test_an_uploaded_name_is_only_a_name(server):
    table = b"length (mm),diameter (mm)\n100,20\n"
    answer = request(server, "/{token}/api/upload?name=..%2F..%2Fa%3Cb.csv", table)
    assert json.loads(answer.body)["state"]["tables"]["title"] == "a_b"


def test_a_port_in_use_is_refused(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        run = cli("edit", "--no-browser", "--port", taken.getsockname()[1])
    assert (run.status, run.out) == (2, "")
    assert "another program is using this port" in run.err


def test_a_file_that_is_deleted_and_written_anew_is_loaded_without_a_question(server):
    begin_with(server, BEAM)
    server.case.unlink()
    deadline = monotonic() + PATIENCE / 1000
    while not do(server, "dismiss")["state"]["unsaved"]:
        assert monotonic() < deadline
        sleep(0.1)
    server.case.write_text(f"{BEAM}# anew\n")
    state = do(server, "save")["state"]
    assert (state["text"], state["conflict"]) == (f"{BEAM}# anew\n", None)


def test_a_save_never_overwrites_a_change_unseen(server):
    begin_with(server, BEAM)
    do(server, "set", path=["title"], value="ours")
    server.case.write_text(f"{BEAM}# theirs\n")
    assert "changed on disk" in do(server, "save")["refused"][0]
    assert server.case.read_text() == f"{BEAM}# theirs\n"
    do(server, "resolve", take_file=False)
    do(server, "save")
    assert "ours" in server.case.read_text()


@pytest.fixture(scope="module")
def opened(server):
    """Opens a tab, and fails on any error in its console or any request to another server."""
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        context = browser.new_context(viewport=LAPTOP, has_touch=True)
        context.set_default_timeout(PATIENCE)

        @contextmanager
        def open_tab():
            page, complaints, requests = context.new_page(), [], []
            page.on("console", lambda said: said.type == "error" and complaints.append(said.text))
            for event in ("pageerror", "dialog"):
                page.on(event, lambda what: complaints.append(what))
            for event in ("request", "websocket"):
                page.on(event, lambda each: requests.append(urlsplit(each.url)))
            page.goto(server.address)
            yield page
            page.close()
            assert complaints == []
            hosts = {url.netloc for url in requests if url.scheme not in ("data", "blob")}
            assert hosts == {f"127.0.0.1:{server.port}"}

        yield open_tab
        browser.close()


def enter(page, field, value):
    page.fill(f'[data-field="{field}"] input', value)
    page.keyboard.press("Enter")


def middle(page, entry):
    box = page.locator(f'[data-entry="{entry}"] > .grip').bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def downloaded(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button, exact=True).click()
    return download.value.suggested_filename, Path(download.value.path()).read_text("utf-8")


def test_from_a_step_file_to_a_checked_shaft(server, opened, cli):
    begin_with(server, "")
    with opened() as page:
        text, outcome = page.locator(".cm-content"), page.locator(".outcome-bar")
        expect(page.get_by_text("Open or drop a file")).to_be_visible()
        page.evaluate(DROP, [STEP.name, list(STEP.read_bytes())])
        expect(page.locator(".notes")).to_contain_text("The volume check holds")
        expect(page.locator(".drawing .segment")).to_have_count(4)
        page.click('[data-select="analysis"]')
        page.select_option('[data-field="analysis.notches"] select', "handbook")

        page.get_by_text("Choose a material").click()
        enter(page, "material.name", "42CrMo4")
        for bearing in "AB":
            page.get_by_text("Add a bearing").click()
            expect(page.locator(".inspector h2")).to_have_text(f"bearing {bearing}")
        page.get_by_label("Add a gear").click()
        expect(page.locator('[data-field="gear.0.at"] input')).to_have_value("75 mm")
        enter(page, "gear.0.pitch_diameter", "200")
        expect(outcome).to_contain_text("the torques do not balance")
        page.get_by_label("Add a torque").click()
        expect(page.locator(".diagrams:not(.stale)")).to_be_visible()

        enter(page, "torque.0.at", "230 kg")
        expect(page.locator('[data-field="torque.0.at"] .fault')).to_contain_text("unit of mass")
        expect(page.locator(".faulty-line")).to_have_text('at = "230 kg"')
        expect(page.locator(".diagrams.stale")).to_be_visible()
        expect(page.locator(".drawing.stale .item")).to_have_count(10)
        enter(page, "torque.0.at", "230 mm")
        expect(page.locator(".diagrams:not(.stale)")).to_be_visible()

        # 100 N*m on a radius of 100 mm presses with 1000 N / cos 20°, between 15 mm and 215 mm.
        page.click('.drawing [data-quantity="reaction.A"]')
        expect(page.locator(".sheet math").first).to_be_visible()
        page.get_by_label("Your value").fill("745 N")
        page.keyboard.press("Enter")
        expect(page.locator(".working-sheet .mark")).to_have_text("right")
        page.keyboard.press("Escape")

        (x, y), (left, _) = middle(page, "support.1"), middle(page, "support.0")
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x - (x - left) * 20.2 / 200, y, steps=3)
        page.mouse.up()
        expect(page.locator('[data-field="support.1.at"] input')).to_have_value("195 mm")
        expect(page.locator('.drawing [data-quantity="reaction.A"]')).to_have_text("709.5 N")
        expect(outcome).to_contain_text("1 wrong")
        page.keyboard.press("Control+z")
        expect(outcome).to_contain_text("1 right")
        page.get_by_label("Redo").click()

        page.keyboard.press("Control+s")
        expect(page.get_by_text("Saved shaft.toml")).to_be_visible()
        expect(text).to_contain_text('"reaction.A" = "745 N"')
        assert downloaded(page, "Case") == ("shaft.toml", server.case.read_text("utf-8"))
        on_the_page = json.loads(downloaded(page, "JSON")[1])
        assert on_the_page == json.loads(cli("check", server.case, "--json", "-").out)
        expect(outcome).to_have_text(on_the_page["conclusion"])


def test_the_text_the_forms_the_tabs_and_the_file_follow_one_another(server, opened):
    begin_with(server, BEAM)
    with opened() as page, opened() as other:
        reaction = page.locator('[data-quantity="reaction.A"]')
        expect(reaction).to_have_text("750 N")
        page.locator(".cm-line", has_text="# the load").click()
        page.keyboard.press("Control+End")
        page.keyboard.type('title = "typed"')
        expect(other.locator('[data-field="title"] input')).to_have_value("typed")
        other.click('[data-select="force.0"]')
        enter(other, "force.0.y", "-2 kN")
        expect(reaction).to_have_text("1500 N")

        page.reload()
        expect(reaction).to_have_text("1500 N")
        assert server.case.read_text() == BEAM
        server.case.write_text(BEAM.replace("-1000", "-3000"))
        expect(page.locator(".differences .theirs")).to_contain_text("-3000 N")
        page.get_by_text("Load the file").click()
        expect(reaction).to_have_text("2250 N")
        server.case.write_text(BEAM.replace("-1000", "-4000"))
        expect(reaction).to_have_text("3000 N")

        # A slow edit shows the beam first and no verdict, and Undo stops its second stage.
        page.evaluate(NOTE_FIRST_STAGE)
        server.case.write_text(BEAM.replace("-1000", "-2000") + "analysis = { solid = true }")
        sentence, fresh, stale = page.evaluate("firstStage")
        do(server, "undo")
        assert sentence.startswith("No verdict yet")
        assert (fresh, stale) == ("1500 N", ["Nominal stress"])
        expect(page.locator(".outcome-bar")).to_contain_text("Passed")


def test_on_a_tablet_names_stay_text_in_every_view_and_a_finger_drags(server, opened):
    markup = "<img src=x onerror=alert(1)>${a}`{{b}}"
    begin_with(server, BEAM.replace('"P"', f'"{markup}"') + f'title = "</script>{markup}"\n')
    with opened() as page:
        page.set_viewport_size(TABLET)
        expect(page.locator('[data-entry="force.0"] title')).to_contain_text(markup)
        expect(page.locator('[data-quantity="reaction.A"]')).to_have_text("750 N")
        (_, y), (x, _) = middle(page, "force.0"), middle(page, "segment.0")
        touch = page.context.new_cdp_session(page)
        for kind, xs in (("Start", middle(page, "force.0")[:1]), ("Move", [x]), ("End", [])):
            points = [{"x": each, "y": y} for each in xs]
            touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
        expect(page.locator('[data-quantity="reaction.A"]')).to_have_text("500 N")
        assert page.evaluate(STICKING_OUT) == []

        moment = page.locator('[data-diagram="Bending moment"]')
        moment.locator("svg").tap(position={"x": x, "y": 10})
        expect(moment.locator(".legend")).to_have_text("xy 100100")
        moment.locator(".legend button").tap()
        expect(page.locator(".sheet h3")).to_contain_text(f"moment.{markup}.xy = 100 N·m")
        page.get_by_label("Close the working").tap()
        shown = {"Quantities": "td", "Margins": "li", "Campbell": ".crossing", "3D": "canvas"}
        for tab, part in shown.items():
            page.get_by_role("tab", name=tab).tap()
            expect(page.locator(f".panel > :not(.stale) {part}").first).to_be_visible()
            assert page.locator("img").count() == 0
