"""A machined part as a case: its segments and notches, and notes on all the rest."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from shaftcheck._prose import format_list
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import input_error
from shaftcheck.cases.geometry.outline import sharp_steps
from shaftcheck.cases.reading import size_limits
from shaftcheck.importers.cad.bores import simplify_bore
from shaftcheck.importers.cad.chains import tidy
from shaftcheck.importers.cad.edges import drop_chamfers, sharp_cone_feet, straighten_arcs
from shaftcheck.importers.cad.grooves import drop_v_grooves, take_grooves
from shaftcheck.importers.cad.grouping import merged_spans
from shaftcheck.importers.cad.keyseats import add_keyseats
from shaftcheck.importers.cad.notch_entries import with_notches
from shaftcheck.importers.cad.outline import FoundNotch, WorkedOutline
from shaftcheck.importers.cad.overhangs import without_overhangs
from shaftcheck.importers.cad.part import MachinedPart, Omission
from shaftcheck.importers.cad.round_numbers import RoundNumbers
from shaftcheck.importers.cad.segments import segment_entries
from shaftcheck.importers.cad.shoulders import take_fillets
from shaftcheck.importers.cad.volumes import volume_note
from shaftcheck.importers.imported_case import ImportedCase

_MOST_PLACES = 30
_NEXT = (
    "Next, add a [material], a [[support]] for each bearing, and the loads, such as a [[gear]], a"
    " [[force]] or a [[torque]]."
)


def part_to_case(part: MachinedPart) -> ImportedCase:
    """The tables of a valid case for a part, with notes on whatever they leave out."""
    numbers = RoundNumbers(part.unit, part.precision)
    size_limits.keep_within(
        len(part.outer) + len(part.bore),
        size_limits.ENTRIES,
        "lines and arcs in the outline",
        "Leave out fine details such as threads.",
    )
    outline, bore = _plain_outline(part, numbers), _plain_bore(part, numbers)
    plain = {"segment": list(segment_entries(outline, bore))}
    tables, case = with_notches(plain, outline)
    if part.keyseats or part.holes:
        add_keyseats(part, outline, case)
        outline.notches += [FoundNotch("hole", h.at, {"diameter": h.diameter}) for h in part.holes]
        tables, case = with_notches(plain, outline)

    omissions = [*part.left_out, *outline.omissions, *bore.omissions]
    holds, on_volume = volume_note(case, part, omissions, numbers)
    notes = [*part.notes, *_omission_notes(omissions, numbers), *_corner_notes(case, outline)]
    notes.insert(len(notes) if holds else 0, on_volume)
    return ImportedCase(part.origin, tables, [*notes, _NEXT])


def _plain_outline(part: MachinedPart, numbers: RoundNumbers) -> WorkedOutline:
    """The outer surface as straight lines, with its shoulders and grooves taken off."""
    chain, omissions = without_overhangs(tidy(part.outer, part.precision), part.precision)
    if not chain:
        raise input_error("", "the part has no length", "Check that the file shows a shaft.")
    outline = WorkedOutline(chain, numbers, omissions=omissions)
    drop_v_grooves(outline)
    for rule in (drop_chamfers, take_grooves, take_fillets):
        for _ in range(2):
            rule(outline)
            outline.turn_round()
    straighten_arcs(outline)
    return outline


def _plain_bore(part: MachinedPart, numbers: RoundNumbers) -> WorkedOutline:
    """The inner surface as straight lines."""
    drawn = tidy(part.bore, part.precision)
    chain, omissions = without_overhangs(drawn, part.precision, bore=True)
    bore = WorkedOutline(chain, numbers, omissions=omissions)
    if chain:
        simplify_bore(bore, part.outer)
    return bore


def _omission_notes(omissions: Sequence[Omission], numbers: RoundNumbers) -> Iterator[str]:
    """A note for each kind of feature that is left out, with its positions."""
    places: dict[tuple[str, str], list[tuple[float, float]]] = defaultdict(list)
    for each in sorted(omissions, key=lambda each: each.start):
        places[each.what, each.advice].append((each.start, each.end))
    for (what, advice), spans in places.items():
        merged = merged_spans(spans, numbers.precision)
        where = format_list((numbers.show_span(*span) for span in merged), _MOST_PLACES)
        yield f"Left out: {what}, {where}. {advice}".strip()


def _corner_notes(case: Case, outline: WorkedOutline) -> Iterator[str]:
    """Notes on the inner corners that have no radius."""

    def places(positions: Sequence[float]) -> str:
        return format_list(map(outline.numbers.show, positions), _MOST_PLACES)

    if steps := sharp_steps(case):
        yield (
            f"No fillet at {places(steps)}: a sharp step has no Kt. Add a [[shoulder]] with the"
            " radius that the tool leaves."
        )
    if feet := sharp_cone_feet(outline):
        yield (
            f"The corner at the foot of a cone has no Kt, at {places(feet)}. If it is highly"
            " stressed, make it a step with a [[shoulder]]."
        )
    if seats := [seat.at for seat in case.keyseats if seat.radius is None]:
        yield (
            f"No floor radius for the keyseat at {places(seats)}: the check assumes a small one"
            " unless you add radius."
        )
