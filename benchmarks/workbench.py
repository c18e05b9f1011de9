"""The workbench: from an edit to the painted frame that shows its results, in Chromium."""

import os
import shutil
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from unittest.mock import patch

from playwright.sync_api import Page, expect, sync_playwright

from benchmarks.timing import Row, seconds
from tests.workbench.running import CHROMIUM, running_workbench

CASE = Path(__file__).parent / "cases" / "reducer.toml"
REQUIRED = 0.3
EDITS = 9
FRAME = 1 / 60
PATIENCE = 120_000

STOPWATCH = """() => {
    for (const event of ["keydown", "pointermove"])
        addEventListener(event, ({ timeStamp }) => (window.started = timeStamp), true);
    const afterPaint = (then) => requestAnimationFrame(() => setTimeout(then));
    for (const stage of ["beam", "solved"])
        new MutationObserver(() => afterPaint(() => laps[stage](performance.now() - started)))
            .observe(document.querySelector(".workbench"), { attributeFilter: [`data-${stage}`] });
}"""
"""The page notes in `data-beam` and `data-solved` which text each stage was last drawn for."""
NEXT_LAP = """() => {
    const lap = (stage) => new Promise((done) => ((window.laps ??= {})[stage] = done));
    window.painted = Promise.all([lap("beam"), lap("solved")]);
}"""
BEFORE_CARET = "getSelection().focusNode.textContent[getSelection().focusOffset - 1]"


def run() -> Iterator[Row]:
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        shutil.copy(CASE, folder)
        empty_cache = patch.dict(os.environ, SHAFTCHECK_CACHE=str(Path(folder, "cache")))
        with empty_cache, running_workbench(folder, CASE.name) as server:
            browser = playwright.chromium.launch(executable_path=CHROMIUM)
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.set_default_timeout(PATIENCE)
            page.goto(server.address)
            page.wait_for_selector(".workbench[data-solved]")
            page.evaluate(STOPWATCH)
            yield from _rows(page)
            browser.close()


def _rows(page: Page) -> Iterator[Row]:
    def entered(field: str, first: float, step: float) -> Callable[[int], None]:
        page.click(f'[data-select="{field.rpartition(".")[0]}"]')

        def edit(k: int) -> None:
            page.fill(f'[data-field="{field}"] input', f"{first + k * step:g} mm")
            page.keyboard.press("Enter")

        return edit

    yield _row(page, "A bearing's position, in its form", entered("support.1.at", 236, 1))
    yield _row(page, "A fillet's radius, in its form", entered("shoulder.1.radius", 1.05, 0.06))
    yield _row(page, "The diameter under a keyseat", entered("segment.3.diameter", 52.3, 0.3))

    box = page.locator('[data-entry="gear.1"] > .grip').bounding_box()
    x, y = box["x"] + 10, box["y"] + 5
    page.mouse.move(x, y)
    page.mouse.down()
    yield _row(page, "A gear, dragged", lambda k: page.mouse.move(x + 6 + 3 * k, y))
    page.mouse.up()

    page.click('[data-select="operation"]')
    speed = page.locator(".selected-line", has_text="rpm")
    expect(speed).to_be_in_viewport(timeout=PATIENCE)
    speed.click()
    page.keyboard.press("End")
    while page.evaluate(BEFORE_CARET) != "0":
        page.keyboard.press("ArrowLeft")

    def retyped(k: int) -> None:
        page.keyboard.press("Shift+ArrowLeft")
        page.keyboard.press(str(k + 1))

    yield _row(page, "A digit of the speed, in the text", retyped)
    expect(speed).to_contain_text(f"42{EDITS} rpm")


def _row(page: Page, job: str, edit: Callable[[int], None]) -> Row:
    """The time until the beam's diagrams are redrawn, and until the rest is if that comes later."""
    laps = []
    for k in range(EDITS):
        page.evaluate(NEXT_LAP)
        edit(k)
        laps.append([lap / 1e3 for lap in page.evaluate("window.painted")])
    first, whole = zip(*laps, strict=True)
    time, figure = median(first), f"at worst {seconds(max(first))}"
    if median(whole) > time + FRAME:
        figure += f"; strength and the verdict after {seconds(median(whole))}"
    return Row(job, seconds(time), "", figure, f"{REQUIRED} s", time <= REQUIRED)
