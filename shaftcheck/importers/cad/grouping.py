"""Groups of things that touch: faces or strokes that meet, and stretches of the axis."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

Member = TypeVar("Member", bound=Hashable)
Span = tuple[float, float]


def connected_groups(
    members: Iterable[Member], neighbours: Callable[[Member], Iterable[Member]]
) -> Iterator[list[Member]]:
    """The members in groups that hang together. A neighbour that is no member joins nothing."""
    ordered = list(members)
    left = set(ordered)
    for first in ordered:
        if first in left:
            left.remove(first)
            group = [first]
            for member in group:
                joined = [each for each in dict.fromkeys(neighbours(member)) if each in left]
                left.difference_update(joined)
                group += joined
            yield group


def merged_spans(spans: Iterable[Span], reach: float) -> list[Span]:
    """Stretches from left to right, with those that overlap or lie within reach made one."""
    merged: list[Span] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1] + reach:
            merged[-1] = merged[-1][0], max(merged[-1][1], end)
        else:
            merged.append((start, end))
    return merged
