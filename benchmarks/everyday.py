"""A shaft with keyseats and an oil hole, beside the first release: checks, solids and reports."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.timing import Row, seconds
from benchmarks.versions import Run, Version, in_turns, release_and_checkout

REDUCER = Path(__file__).with_name("cases") / "reducer.toml"

_WARM_CHECK = """
import sys, time
from shaftcheck import check, loads
path, typed, step, reading = sys.argv[1:]
text, (number, unit), times = open(path, encoding="utf-8").read(), typed.split(), []
for edit in range(10):
    edited = text.replace(typed, f"{float(number) + edit * float(step)} {unit}")
    start = time.perf_counter()
    result = check(loads(edited))
    eval(reading)
    times.append(time.perf_counter() - start)
print(sorted(times[1:])[4])
"""
"""The median time of a check and a `reading` of it, after each of nine edits of a `typed` value."""
_BEARING, _POWER, _NOTHING = ("235 mm", "0.125"), ("18 kW", "0.125"), ("18 kW", "0")
_HEADLINES = "result['safety.min.goodman'].value, result['deflection.max'].value"
_VERDICT = "result.passed, result.conclusion, result.warnings"


def _faster(job: str, ours: Run, theirs: Run, least: float, answers: tuple[bool, str]) -> Row:
    ratio = theirs.time / ours.time
    times = seconds(ours.time), f"release {seconds(theirs.time)}"
    met = ratio >= least and answers[0]
    return Row(job, *times, f"{ratio:.1f}× faster", f"{least:g}×", met, answers[1])


def _share(job: str, ours: Run, theirs: Run, most: float | None) -> Row:
    ratio, times = ours.time / theirs.time, (seconds(ours.time), f"release {seconds(theirs.time)}")
    required = f"at most {most:g}×" if most else ""
    return Row(job, *times, f"{ratio:.2f}× the time", required, not most or ratio <= most)


def _warm(version: Version, cache: str, edit: tuple[str, str], reading: str) -> Run:
    """A run of `_WARM_CHECK`, with the time that it prints."""
    run = version.python("-c", _WARM_CHECK, REDUCER, *edit, reading, cache=cache)
    return replace(run, time=float(run.output))


def _agreement(ours: dict, theirs: dict, *prefixes: str) -> tuple[bool, str]:
    """Whether the quantities of these names agree within their stated errors, and how closely."""
    pairs = [(ours[name], old) for name, old in theirs.items() if name.startswith(prefixes)]
    gaps = [(abs(a["value"] - b["value"]), a["error"] + b["error"], b["value"]) for a, b in pairs]
    outside = sum(gap > error for gap, error, _ in gaps)
    widest = max(gap / abs(value) for gap, error, value in gaps if abs(value) > 20 * error)
    return not outside, f"{len(gaps)} values within {100 * widest:.2g} %, {outside} beyond error"


def _pictures(versions: tuple[Version, Version]) -> tuple[bool, str]:
    """Whether our latest report has as many pictures as the release's."""
    theirs, ours = (
        (versions[0].scratch / name).read_text("utf-8").count("<figure")
        for name in ("release.html", "ours.html")
    )
    return ours >= theirs > 0, f"{ours} pictures for {theirs}"


def _with_analysis(case: Path, setting: str, scratch: Path) -> Path:
    changed = scratch / f"changed-{case.name}"
    changed.write_text(f"{case.read_text('utf-8')}\n[analysis]\n{setting}\n", encoding="utf-8")
    return changed


def _checks(release: Version, checkout: Version) -> Iterator[Row]:
    command = "-m", "shaftcheck", "check", REDUCER
    theirs = release.python(*command, watched=True)
    (ours,) = in_turns(5, partial(checkout.python, *command))
    solved = release.quantities(REDUCER, theirs.cache)
    answers = _agreement(checkout.quantities(REDUCER, ours.cache), solved, "kt.")
    yield _faster("First check", ours, theirs, 20, answers)
    memory = checkout.python(*command, watched=True).megabytes
    sizes = f"{memory:.0f} MB", f"release {theirs.megabytes:.0f} MB"
    yield Row("Its peak memory, with child processes", *sizes, "", "400 MB", memory < 400)

    meshed = _with_analysis(REDUCER, 'notches = "mesh"', checkout.scratch)
    by_mesh = checkout.command("check", meshed)
    answers = _agreement(checkout.quantities(meshed, by_mesh.cache), solved, "kt.")
    yield _faster('First check with `notches = "mesh"`', by_mesh, theirs, 3, answers)

    for job, edit, reading, most in (
        ("Warm check in process, after a bearing is moved", _BEARING, _HEADLINES, 0.4),
        ("Warm check with its verdict and warnings, after no change", _NOTHING, _VERDICT, 0.4),
        ("The same after a change of load", _POWER, _VERDICT, 0.4),
        ("The same after a bearing is moved", _BEARING, _VERDICT, None),
    ):
        versions = (checkout, ours.cache), (release, theirs.cache)
        jobs = (partial(_warm, *version, edit, reading) for version in versions)
        yield _share(job, *in_turns(5, *jobs), most)


def run() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        release, checkout = versions = release_and_checkout(Path(folder))
        examples = release.source / "shaftcheck" / "cases" / "examples"
        yield from _checks(release, checkout)

        gearbox = examples / "gearbox.toml"
        for job, case, repeats, least in (
            ("First check with `--report`", REDUCER, 1, 6),
            ("The same for the release's gearbox", gearbox, 9, 2),
        ):
            ours, theirs = in_turns(
                repeats,
                partial(checkout.command, "check", case, "--report", "ours.html"),
                partial(release.command, "check", case, "--report", "release.html"),
            )
            yield _faster(job, ours, theirs, least, _pictures(versions))

        solid = _with_analysis(gearbox, "solid = true", checkout.scratch)
        theirs, ours = in_turns(9, *(partial(each.command, "check", solid) for each in versions))
        # The release put wheels on bands in torsion, which made those frequencies too high.
        compared = "solid.deflection", "solid.twist", "solid.stress", "solid.natural_frequency"
        found = checkout.quantities(solid, ours.cache), release.quantities(solid, theirs.cache)
        job = "That gearbox with `solid = true`"
        yield _faster(job, ours, theirs, 2, _agreement(*found, *compared))

        plain = examples / "countershaft.toml"
        theirs, ours = in_turns(15, *(partial(each.command, "check", plain) for each in versions))
        yield _share("Start-up: a check with no notch", ours, theirs, 1)
