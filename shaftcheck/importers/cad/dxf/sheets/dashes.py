"""Hidden lines and centre lines that were exported dash by dash."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke, grid_cell

_FEWEST = 4
_WIDEST_SPACE = 30
"""In gaps of the sheet."""


def join_dashes(strokes: list[Stroke], gap: float) -> list[Stroke]:
    """The strokes, with each evenly spaced row of loose lines made one hidden or chain line."""
    meeting = Counter(grid_cell(end, gap / 10) for stroke in strokes for end in stroke.ends)
    rows = defaultdict(list)
    for stroke in strokes:
        is_loose = any(meeting[grid_cell(end, gap / 10)] == 1 for end in stroke.ends)
        if is_loose and not stroke.turn and stroke.style is not LineStyle.ANNOTATION:
            dash = stroke if (stroke.direction * (1 - 0.1j)).real > 0 else stroke.reversed()
            offset = (dash.start / dash.direction).imag
            rows[grid_cell(dash.direction, 0.01), grid_cell(offset, gap)].append((dash, stroke))
    taken, lines = set[Stroke](), []
    for row in rows.values():
        originals, along = dict(row), row[0][0].direction
        for run in _even_runs(sorted(originals, key=lambda dash: (dash.start / along).real), gap):
            lengths = [dash.length for dash in run[1:-1]]
            style = LineStyle.CHAIN if max(lengths) > 1.5 * min(lengths) else LineStyle.HIDDEN
            lines.append(Stroke(run[0].start, run[-1].end, style=style))
            taken.update(originals[dash] for dash in run)
    return [*(stroke for stroke in strokes if stroke not in taken), *lines]


def _even_runs(dashes: list[Stroke], gap: float) -> Iterator[list[Stroke]]:
    """The runs in a row of dashes in which every space is as wide as the first."""
    spaces = [((b.start - a.end) / a.direction).real for a, b in pairwise(dashes)]
    first = 0
    while first < len(spaces):
        last, space = first, spaces[first]
        while last < len(spaces) and abs(spaces[last] - space) < 0.05 * space:
            last += 1
        if last - first + 1 >= _FEWEST and gap < space < _WIDEST_SPACE * gap:
            yield dashes[first : last + 1]
            last += 1
        first = max(last, first + 1)
