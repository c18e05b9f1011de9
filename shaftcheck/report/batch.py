"""Several cases at once: a summary, their JSON, and JUnit XML for a CI server."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any
from xml.etree import ElementTree

from rich.console import Console

from shaftcheck.cases.errors import CaseError
from shaftcheck.report.content.summary import limit_text
from shaftcheck.report.terminal.console import plain
from shaftcheck.verify.as_data import FORMAT
from shaftcheck.verify.result import Result

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Outcome:
    """One case file with its result or its refusal, and the time that the check took."""

    file: str
    result: Result | CaseError
    seconds: float

    @property
    def status(self) -> int:
        """The exit status: 0 if the case passed, 1 if it failed, 2 if it was refused."""
        return 2 if isinstance(self.result, CaseError) else int(not self.result.passed)


def failures(result: Result) -> Iterator[str]:
    """Each reason why a check did not pass."""
    show = result.case.show
    for quantity, check in result.disagreements:
        ours, theirs = (show(value, quantity.kind, 8) for value in (quantity.value, check.value))
        yield f"{quantity.name} is {ours}, but {check.method} ({check.relation}) gives {theirs}"
    for name, verdict in result.hand.items():
        if verdict.verdict == "wrong":
            yours, ours = (show(v, result[name].kind) for v in (verdict.value, verdict.result))
            yield f"{name} is {ours}, not {yours}" + (f": {verdict.hint}" if verdict.hint else "")
    yield from (limit_text(result, limit) for limit in result.limits if not limit.met)


def print_outcome(console: Console, outcome: Outcome) -> None:
    """Print one case's closing sentence, with the reasons for a failure and the warnings."""
    result = outcome.result
    verdict = "Refused." if isinstance(result, CaseError) else result.conclusion
    line = plain(f"{outcome.file}: ").append(verdict, "red" if outcome.status else "green")
    console.print(line, soft_wrap=True)
    if isinstance(result, Result):
        for reason in [*list(failures(result))[:10], *(f"warning: {w}" for w in result.warnings)]:
            console.print(plain(f"  - {reason}"), soft_wrap=True)


def print_summary(console: Console, outcomes: Sequence[Outcome]) -> None:
    """Print how many cases passed, failed and were refused."""
    passed, failed, refused = (sum(o.status == status for o in outcomes) for status in range(3))
    summary = f"{len(outcomes)} cases: {passed} passed, {failed} failed, {refused} refused."
    console.print()
    console.print(plain(summary, "bold red" if failed or refused else "bold green"))


def batch_data(outcomes: Sequence[Outcome]) -> dict[str, Any]:
    """The JSON data of several cases, by file."""

    def data(result: Result | CaseError) -> dict[str, Any]:
        if isinstance(result, CaseError):
            faults = [{"entry": f.entry, "cause": f.cause, "mend": f.mend} for f in result.faults]
            return {"passed": False, "refused": faults}
        return result.to_dict()

    return {"format": FORMAT, "cases": {o.file: data(o.result) for o in outcomes}}


def junit_text(outcomes: Sequence[Outcome]) -> str:
    """JUnit XML with a test for each file. A case that is refused counts as an error."""
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(
        root,
        "testsuite",
        name="shaftcheck",
        tests=str(len(outcomes)),
        failures=str(sum(outcome.status == 1 for outcome in outcomes)),
        errors=str(sum(outcome.status == 2 for outcome in outcomes)),
        time=f"{sum(outcome.seconds for outcome in outcomes):.3f}",
    )
    for outcome in outcomes:
        result, time = outcome.result, f"{outcome.seconds:.3f}"
        test = ElementTree.SubElement(
            suite, "testcase", classname="shaftcheck", name=outcome.file, time=time
        )
        if isinstance(result, CaseError):
            ElementTree.SubElement(test, "error", message="The case is refused.").text = str(result)
            continue
        if not result.passed:
            failure = ElementTree.SubElement(test, "failure", message=result.conclusion)
            failure.text = "\n".join(failures(result))
        if result.warnings:
            ElementTree.SubElement(test, "system-out").text = "\n".join(result.warnings)
    ElementTree.indent(root)
    text = _NOT_XML.sub("?", ElementTree.tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'
