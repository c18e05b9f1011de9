"""A shaft with keyseats and an oil hole, beside the first release: checks, solids and reports."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.timing import Row, seconds
from benchmarks.versions import Run, Version, release_and_checkout

REDUCER = Path(__file__).with_name("cases") / "reducer.toml"

_WARM_CHECK = """
import sys, time
from shaftcheck import check, loads
text, step, reading = open(sys.argv[1], encoding="utf-8").read(), float(sys.argv[2]), sys.argv[3]
times = []
for edit in range(16):
    edited = text.replace("235 mm", f"{235 + edit * step} mm")
    start = time.perf_counter()
    result = check(loads(edited))
    eval(reading)
    times.append(time.perf_counter() - start)
print(sorted(times[1:])[7])
"""
"""The median time of a check after each of 15 moves of a bearing by `step`, with a `reading`."""
_HEADLINES = "result['safety.min.goodman'].value, result['deflection.max'].value"
_VERDICT = "result.passed, result.conclusion, result.warnings"


def _faster(job: str, ours: Run, theirs: Run, least: float, answers: tuple[bool, str]) -> Row:
    ratio = theirs.time / ours.time
    times = seconds(ours.time), f"release {seconds(theirs.time)}"
    met = ratio >= least and answers[0]
    return Row(job, *times, f"{ratio:.1f}× faster", f"{least:g}×", met, answers[1])


def _share(job: str, ours: float, theirs: float, most: float) -> Row:
    times, ratio = (seconds(ours), f"release {seconds(theirs)}"), ours / theirs
    return Row(job, *times, f"{ratio:.2f}× the time", f"at most {most:g}×", ratio <= most)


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
    theirs, ours = release.python(*command, watched=True), checkout.best(5, "check", REDUCER)
    solved = release.quantities(REDUCER, theirs.cache)
    answers = _agreement(checkout.quantities(REDUCER, ours.cache), solved, "kt.")
    yield _faster("First check", ours, theirs, 20, answers)
    memory = checkout.python(*command, watched=True).megabytes
    sizes = f"{memory:.0f} MB", f"release {theirs.megabytes:.0f} MB"
    yield Row("Its peak memory, with child processes", *sizes, "", "400 MB", memory < 400)

    meshed = _with_analysis(REDUCER, 'notches = "mesh"', checkout.scratch)
    by_mesh = checkout.best(2, "check", meshed)
    answers = _agreement(checkout.quantities(meshed, by_mesh.cache), solved, "kt.")
    yield _faster('First check with `notches = "mesh"`', by_mesh, theirs, 3, answers)

    for job, step, reading, most in (
        ("Warm check in process, after a bearing is moved", 0.125, _HEADLINES, 0.4),
        ("The same, reading the verdict and so every cross-check", 0.125, _VERDICT, 1),
        ("The same with nothing moved", 0, _VERDICT, 0.4),
    ):
        script = "-c", _WARM_CHECK, REDUCER, str(step), reading
        versions = (checkout, ours.cache), (release, theirs.cache)
        yield _share(job, *(float(v.python(*script, cache=c).output) for v, c in versions), most)


def run() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        release, checkout = versions = release_and_checkout(Path(folder))
        examples = release.source / "shaftcheck" / "cases" / "examples"
        yield from _checks(release, checkout)

        gearbox = examples / "gearbox.toml"
        for job, case, repeats, least in (
            ("First check with `--report`", REDUCER, 1, 6),
            ("The same for the release's gearbox", gearbox, 3, 2),
        ):
            theirs = release.best(repeats, "check", case, "--report", "release.html")
            ours = checkout.best(3, "check", case, "--report", "ours.html")
            yield _faster(job, ours, theirs, least, _pictures(versions))

        solid = _with_analysis(gearbox, "solid = true", checkout.scratch)
        theirs, ours = release.best(3, "check", solid), checkout.best(3, "check", solid)
        # The release put wheels on bands in torsion, which made those frequencies too high.
        compared = "solid.deflection", "solid.twist", "solid.stress", "solid.natural_frequency"
        found = checkout.quantities(solid, ours.cache), release.quantities(solid, theirs.cache)
        job = "That gearbox with `solid = true`"
        yield _faster(job, ours, theirs, 2, _agreement(*found, *compared))

        plain = "check", examples / "countershaft.toml"
        turns = [
            [version.best(1, *plain).time for version in (checkout, release)] for _ in range(9)
        ]
        yield _share("Start-up: a check with no notch", *map(min, zip(*turns, strict=True)), 1)
