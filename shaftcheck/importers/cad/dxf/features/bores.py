"""The bore, from hidden lines or a section."""

from shaftcheck.importers.cad.dxf.features.interior import Interior
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke
from shaftcheck.importers.cad.dxf.views.slices import Stretch, joined, slices


def take_bore(interior: Interior) -> list[Stroke]:
    """The inner surface as a chain from end to end; nothing if the shaft is solid."""
    shape, candidates = interior.view.silhouette, _candidates(interior)
    stretches: list[Stretch] = []
    for run in _runs(interior, candidates):
        start, end = run[0].start, run[-1].end
        chain = joined(run, interior.gap, interior.tolerance)
        own = [s for s in candidates if chain and _lies_on(interior, s, chain)]
        at_left, at_right = _reaches_ends(interior, run)
        if not own or not (at_left or at_right or _is_in_section(interior, own)):
            continue
        tip = chain[-1].end if at_left else chain[0].start
        closed = tip.imag <= interior.gap or any(
            line.folded().distance(tip) <= interior.gap for line in interior.uprights
        )
        if not (at_left and at_right) and not (closed and (at_left or at_right)):
            size = interior.ruler.scale.show(2 * max(stroke.middle.imag for stroke in chain))
            advice = (
                "The view does not show how far it goes: add bore to the segments that have it."
            )
            interior.omit(f"what may be a bore of diameter {size}", start, end, advice)
        elif _is_shown_hollow(interior, own, run, tip):
            stretches += run
        else:
            continue
        interior.take(
            [*own, *(line for line in interior.uprights if _is_edge(interior, line, chain))]
        )
    if not stretches:
        return []
    bounds = [shape.start, *(x for each in stretches for x in (each.start, each.end)), shape.end]
    for start, end in zip(bounds[::2], bounds[1::2], strict=True):
        if end - start > 2 * interior.gap and not _is_bridged(interior, start, end):
            stretches.append(Stretch(start, end, Stroke(complex(start), complex(end))))
    return joined(sorted(stretches, key=lambda each: each.start), interior.gap, interior.tolerance)


def through_bore(interior: Interior) -> set[Stroke]:
    """The strokes that could be the wall of a bore from one end of the shaft to the other."""
    runs = _runs(interior, _candidates(interior))
    return {each.stroke for run in runs if all(_reaches_ends(interior, run)) for each in run}


def _candidates(interior: Interior) -> list[Stroke]:
    """The strokes that are mirrored, and in a half-section those on its hatched side."""
    walls = [line for line in interior.levels if interior.hatching.sides(line) == (False, True)]
    cut_sides = {line.middle.imag > 0 for line in walls if not interior.is_mirrored(line)}
    return [
        stroke
        for stroke in interior.strokes
        if not stroke.is_upright(interior.tolerance)
        and (
            (not stroke.freehand and (stroke.middle.imag > 0) in cut_sides)
            or interior.is_mirrored(stroke)
        )
    ]


def _runs(interior: Interior, candidates: list[Stroke]) -> list[list[Stretch]]:
    """The innermost of some strokes along the axis, in runs without a gap."""
    runs: list[list[Stretch]] = []
    for each in slices([*candidates, *interior.uprights], interior.gap, interior.tolerance):
        levels = sorted(each.above + each.below, key=lambda level: level.radius)
        # A wall holds as long as it lasts, whatever else is drawn nearer to the axis.
        going_on = (level for level in levels if runs and level.stroke == runs[-1][-1].stroke)
        inner = next(going_on, levels[0])
        last = runs[-1][-1].end if runs else None
        if last is None or (
            each.start - last > 2 * interior.gap and not _is_bridged(interior, last, each.start)
        ):
            runs.append([])
        runs[-1].append(Stretch(each.start, each.end, inner.stroke))
    return runs


def _is_bridged(interior: Interior, start: float, end: float) -> bool:
    """Whether a gap in the bore's lines is only that of a cross hole or a break."""
    reach = interior.view.silhouette.radius / 2
    spans = [*interior.drilled, *((a - reach, b + reach) for a, b in interior.view.breaks)]
    return any(a - interior.gap <= start and end <= b + interior.gap for a, b in spans)


def _reaches_ends(interior: Interior, run: list[Stretch]) -> tuple[bool, bool]:
    shape, gap = interior.view.silhouette, interior.gap
    return run[0].start <= shape.start + gap, run[-1].end >= shape.end - gap


def _lies_on(interior: Interior, stroke: Stroke, chain: list[Stroke]) -> bool:
    middle = stroke.folded().middle
    return any(s.start != s.end and s.distance(middle) <= interior.tolerance for s in chain)


def _is_edge(interior: Interior, line: Stroke, chain: list[Stroke]) -> bool:
    """Whether a line across lies at a corner of the bore, and within it."""
    corners = [end for s in chain for end in s.ends if abs(end.real - line.left) <= interior.gap]
    height = max(abs(end.imag) for end in line.ends)
    return any(height <= corner.imag + interior.gap for corner in corners)


def _is_in_section(interior: Interior, strokes: list[Stroke]) -> bool:
    return any(interior.hatching.sides(stroke) == (False, True) for stroke in strokes)


def _is_shown_hollow(
    interior: Interior, own: list[Stroke], run: list[Stretch], tip: complex
) -> bool:
    """Whether lines from an end face are a bore's, and not those of a flat seen from above."""
    shape, (at_left, at_right) = interior.view.silhouette, _reaches_ends(interior, run)
    if any(stroke.style is LineStyle.HIDDEN for stroke in own) or _is_in_section(interior, own):
        return True
    if shape.is_half or tip.imag <= interior.gap:
        return True
    if at_left and at_right:
        interior.notes.append(
            "Two visible lines run inside the outline from end to end, with no hatching. They are"
            " ASSUMED to be a bore, and not a keyway or a flat."
        )
    return at_left and at_right
