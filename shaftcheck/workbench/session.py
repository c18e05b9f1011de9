"""One case being edited: its text, its file and its results, which every tab of the page shares."""

import asyncio
import json
from collections.abc import Callable, Coroutine
from contextlib import suppress
from difflib import unified_diff
from functools import partial
from itertools import islice
from typing import Any

from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError, Fault, input_error
from shaftcheck.workbench.display.faults import located
from shaftcheck.workbench.display.reading import Reading, read_text
from shaftcheck.workbench.display.sketch import Sketch
from shaftcheck.workbench.document.case_file import CaseFile
from shaftcheck.workbench.document.history import Document
from shaftcheck.workbench.solving.solver import Solver
from shaftcheck.workbench.solving.stages import MeshedNotches, moves_the_rotor
from shaftcheck.workbench.solving.worker import JobCancelled

Listener = Callable[[str, str], None]
"""A tab. It is told a topic and its JSON: "state", "preview", "results", "progress" or "notice"."""

_SHORT_GRACE = 0.1
"""The seconds for which a further view, or a second stage, may keep an edit waiting."""
_WATCH_EVERY = 0.5
_MOST_DIFFERENCES = 200


class Session:
    """The state behind the page. It outlasts any tab, so a reload loses nothing."""

    def __init__(self, file: CaseFile | None) -> None:
        self.file = file
        self.document = Document((file.text if file else None) or "")
        self.solver = Solver()
        self.listeners: set[Listener] = set()
        self.reading = Reading()
        self.notes: list[str] = []
        """What the last import left out."""
        self.results = "null"
        """The overview of the last text that could be solved, as JSON."""
        self.preview = "null"
        """The first stage of a later text's overview, as JSON, until the second is there."""
        self._meshed = MeshedNotches()
        self._checked: Case | None = None
        self._downloaded = ""
        self._last_on_disk = self.document.text
        self._in_conflict = False
        self._text: str | None = None
        self._revision = self._serial = self._forgotten = 0
        self._solved = ""
        self._faults: tuple[Fault, ...] = ()
        self._sketch: Sketch | None = None
        self._solving: asyncio.Task[None] | None = None
        self._tasks: set[asyncio.Task[None]] = set()
        self.refresh()
        if file:
            self._start(self._watch_file())

    @property
    def has_unsaved_edits(self) -> bool:
        return self.document.text != ((self.file.text or "") if self.file else self._downloaded)

    def refresh(self) -> None:
        """Tell every tab how things stand, and solve the text if it has changed."""
        if (text := self.document.text) != self._text:
            self._text, self.reading = text, read_text(text)
            self._revision += 1
            self._faults = self.reading.faults
            if self.reading.drawn or self.reading.is_blank:
                self._sketch = self.reading.sketch
            self.solver.overtake()
            if self.reading.is_blank:
                self.forget_results()
            elif not self._faults:
                self._solving = self._start(self._solve(text, self.reading.drawn, self._revision))
        self._serial += 1
        self._tell("state", self.state())

    def state(self) -> str:
        """All that the page shows apart from the results, as JSON."""
        document, reading = self.document, self.reading
        state = {
            "serial": self._serial,
            "revision": self._revision,
            "text": document.text,
            "tables": _as_typed(reading.tables),
            "lines": reading.lines,
            "units": reading.units,
            "blank": reading.is_blank,
            "faults": located(document.text, self._faults) if self._faults else [],
            "sketch": self._sketch,
            "sketchIsStale": reading.drawn is None,
            "nextSteps": reading.next_steps,
            "notes": self.notes,
            "canUndo": document.can_undo,
            "canRedo": document.can_redo,
            "file": self.file.path.name if self.file else None,
            "unsaved": self.has_unsaved_edits,
            "conflict": self._differences() if self._in_conflict else None,
        }
        return json.dumps(state)

    def notify(self, sentence: str) -> None:
        """Show a sentence on every tab for a moment."""
        self._tell("notice", json.dumps(sentence))

    def forget_results(self) -> None:
        """Drop the last results, which belong to another shaft."""
        self.results = self.preview = "null"
        self._solved, self._forgotten = "", self._revision
        self._tell("results", self.results)

    async def view(self, name: str, *arguments: str) -> str:
        """A further view of the last results as JSON; null if an edit has overtaken it."""
        results = self.results
        while self._solving and not self._solving.done():
            await asyncio.wait([self._solving])
        with suppress(JobCancelled):
            if self._solved and results is self.results:
                job = ("view", self._solved, name, *arguments)
                return await self.solver.run(*job, grace=_SHORT_GRACE)
        return "null"

    def save(self) -> None:
        """Save the text, unless the file has changes that the user has not decided on."""
        if self.file is None:
            self._downloaded = self.document.text
            return
        self._look_at_file()
        if self._in_conflict:
            cause = "it has changed on disk, and was not saved"
            raise input_error(self.file.path.name, cause, "Choose which version to keep.")
        self.file.save(self.document.text)
        self._last_on_disk = self.document.text

    def resolve_conflict(self, *, take_file: bool) -> None:
        """Take the file's new text, or keep the edits so that the next save replaces it."""
        if take_file and self.file and self.file.text is not None:
            self.document.replace(self.file.text)
        self._in_conflict = False

    def close(self) -> None:
        for task in self._tasks:
            task.cancel()
        self.solver.close()

    def _tell(self, topic: str, data: str) -> None:
        for listener in list(self.listeners):
            listener(topic, data)

    def _start(self, work: Coroutine[None, None, None]) -> asyncio.Task[None]:
        self._tasks.add(task := asyncio.create_task(work))
        task.add_done_callback(self._tasks.discard)
        return task

    async def _solve(self, text: str, case: Case | None, revision: int) -> None:
        """Solve a text and tell the tabs. A slow one's beam is solved and told of first."""

        def progress(task: str, share: float) -> None:
            self._tell("progress", json.dumps({"revision": revision, "task": task, "share": share}))

        def numbered(data: str) -> str:
            return f'{{"revision": {revision}, {data.removeprefix("{")}'

        run = partial(self.solver.run, progress=progress)
        try:
            meshes = case is not None and self._meshed.is_slow(case)
            moved = case is not None and moves_the_rotor(case, self._checked)
            if revision == self._revision and (meshes or moved):
                with suppress(CaseError):  # the whole check will tell of it
                    preview = await run("preview", text)
                    if revision > self._forgotten:
                        self.preview = numbered(preview)
                        self._tell("preview", self.preview)
            if meshes:
                run = partial(run, grace=_SHORT_GRACE)
            if revision != self._revision:
                return
            overview = await run("view", text, "overview")
        except JobCancelled:
            return
        except CaseError as error:
            if revision == self._revision:
                self._faults = error.faults
                self.refresh()
            return
        if case:
            self._meshed.add(case)
            self._checked = case
        if revision > self._forgotten:
            self._solved, self.results, self.preview = text, numbered(overview), "null"
            self._tell("results", self.results)

    async def _watch_file(self) -> None:
        while True:
            await asyncio.sleep(_WATCH_EVERY)
            with suppress(CaseError):  # it may be half written; a save will tell of it
                self._look_at_file()

    def _look_at_file(self) -> None:
        """Load a file that has changed, or if there are unsaved edits, ask."""
        assert self.file is not None
        if not self.file.reread():
            return
        name, text = self.file.path.name, self.file.text
        edited = self.document.text != self._last_on_disk
        self._in_conflict = edited and text not in (None, self.document.text)
        if text is None:
            self.notify(f"{name} is no longer on disk. Save writes it again.")
        else:
            self._last_on_disk = text
            if not edited and text != self.document.text:
                self.document.replace(text)
                self.notify(f"{name} changed on disk, and has been loaded again.")
        self.refresh()

    def _differences(self) -> list[str]:
        """The lines in which the file differs: the page's after "-", and the file's after "+"."""
        ours, theirs = self.document.text, (self.file and self.file.text) or ""
        lines = islice(unified_diff(ours.splitlines(), theirs.splitlines(), n=0), 2, None)
        return list(islice((line for line in lines if line[0] != "@"), _MOST_DIFFERENCES))


def _as_typed(value: Any) -> Any:
    """Tables for JSON, with each number as the text that it was typed as."""
    if isinstance(value, dict):
        return {key: _as_typed(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_as_typed(each) for each in value]
    return value if value is None or isinstance(value, bool) else str(value)
