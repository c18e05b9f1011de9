"""The proofs to DIN 743 of a case: which are wanted, their limits, and what is left out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import inf, isnan
from typing import TYPE_CHECKING

from shaftcheck.analytic._din743.inputs import Service
from shaftcheck.analytic._din743.proof import NO_DIAMETER
from shaftcheck.analytic._din743.sheet import SAFETY_SYMBOLS, Sheet, proof_of
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.hand_and_limits import Limit
from shaftcheck.cases.quantities import DIN743_PROOFS, QuantityName
from shaftcheck.cases.rules import required
from shaftcheck.verify.din743 import warnings
from shaftcheck.verify.din743.alternatives import sheet_alternatives
from shaftcheck.verify.din743.comparison import why_they_differ
from shaftcheck.verify.din743.form_factors import with_kt
from shaftcheck.verify.din743.missing import ADD_TABLE, beside_textbook, missing_quantities
from shaftcheck.verify.din743.places import ProvedPlace, ProvedSections
from shaftcheck.verify.din743.prover import Prover
from shaftcheck.verify.din743.safety_factors import Sizer, safety_factors
from shaftcheck.verify.din743.symbols import symbol_quantities
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.request import Alternative, Findings, Request, Requirement
from shaftcheck.verify.statics import Statics
from shaftcheck.verify.strength import Strength, ValuesAlong
from shaftcheck.verify.strength.profile import profiles
from shaftcheck.verify.strength.sampling import Route, ShaftSampler
from shaftcheck.verify.strength.scope import named_quantities
from shaftcheck.verify.strength.section_results import rate_shaft
from shaftcheck.verify.strength.warnings import modelling_warnings

if TYPE_CHECKING:
    from shaftcheck.verify.notches import Notches

MIN_SAFETY = "[din743] min_safety"
"""The origin of the limits that the proofs must meet."""

_PATTERNS = (
    "din743",
    *(f"{f}.*.{part}" for f in ("safety", "min_diameter") for part in DIN743_PROOFS),
)


@dataclass(frozen=True, kw_only=True)
class Din743Findings(Findings):
    """The findings of DIN 743, with the sheets that a checker reviews."""

    proved: tuple[ProvedSections, ...] = field(default=(), repr=False)
    """The shaft's cross-sections if it is loaded, and then the lone sections."""
    reviewed: tuple[ProvedPlace, ...] = field(default=(), repr=False)
    """The places that get a sheet, from the most critical on. Those with a gap come first."""
    governing: str | None = None
    """The name of the least safety factor."""
    comparison: str = ""
    """Why the textbook's factor differs, at the place where fatigue is most critical."""
    sampler: ShaftSampler | None = field(default=None, repr=False)

    @property
    def is_upper_bound(self) -> bool:
        """Whether a loaded place that is not rated may have a lower factor than the least."""
        return any(set(place.sheet.gaps.values()) - {NO_DIAMETER} for place in self.reviewed)

    def sheet_of(self, name: str) -> Sheet:
        """The sheet behind a safety factor, or behind a symbol of the standard."""
        parsed = QuantityName.parse(name)
        proved = self.proved[0 if self.quantities[name].at is not None else -1]
        if parsed.family == "din743":
            return proved.places[parsed.subject].sheet
        proof = proof_of(parsed)
        return proved.sheets[
            proved.worst(proof, proved.members.get(parsed.subject, proved.rated(proof)))
        ]

    def along(self, name: str, route: Route, count: int = 400) -> list[ValuesAlong]:
        """A proof's safety factor along the shaft, under one route's loads."""
        measures = self.proved[0].prover.measures.values()
        measure = next(each for each in measures if each.name("") == name)
        return profiles(self.sampler, [measure], route, count)[0] if self.sampler else []

    def alternatives(self, name: str) -> Iterator[Alternative]:
        parsed = QuantityName.parse(name)
        if parsed.family != "min_diameter":
            symbol = parsed.part if parsed.family == "din743" else SAFETY_SYMBOLS[proof_of(parsed)]
            yield from sheet_alternatives(self.sheet_of(name), symbol)


def study_din743(
    case: Case, request: Request, statics: Statics, notches: "Notches", strength: Strength
) -> Din743Findings:
    """Prove the shaft and the lone sections, if the case has a table [din743]."""
    named = [name for name in named_quantities(case, request) if _is_ours(name)]
    if case.din743 is None or not request.wants(*_PATTERNS):
        return Din743Findings(omitted=dict.fromkeys(() if case.din743 else named, ADD_TABLE))
    prover = Prover(case, Service(case.din743, case.fatigue))
    results = [each for each in strength.results if not each.on_shaft]
    if sampler := strength.sampler if statics.fe else None:
        results.insert(0, rate_shaft(sampler, list(prover.measures.values())))
    if not results:
        why = statics.omitted.get("moment") or "Add a loaded shaft or a [[section]]."
        return Din743Findings(omitted=dict.fromkeys(("din743", *named), why))

    proved = tuple(ProvedSections(prover, each) for each in results)
    size_gaps: dict[str, str] = {}
    found = {q.name: q for q in _quantities(proved, request, notches, size_gaps)}
    places = (with_kt(place, notches.quantities) for each in proved for place in each.reviewed())
    reviewed = sorted(places, key=_critical_first)
    requirements = tuple(_requirements(case, proved))
    counting = [each.limit.name for each in requirements]
    factors = {name: found[name].value for name in counting if name in found}
    comparison = why_they_differ(case, reviewed, strength.quantities)
    assumptions = [*warnings.assumptions(case, prover.service, reviewed), comparison]
    missing = missing_quantities(proved, reviewed, [*named, *counting], found, size_gaps)
    unsized = {} if case.has_diameters else {"din743": required.NO_DIAMETER.mend}
    return Din743Findings(
        quantities=found,
        assumptions=tuple(filter(None, assumptions)),
        warnings=(
            *warnings.gap_warnings(case, reviewed),
            *warnings.place_warnings(case, reviewed),
            *warnings.setting_warnings(case, case.din743, reviewed),
            *_too_small(case, strength.quantities, found),
            *(line for each in results for line in modelling_warnings(case, each)),
        ),
        omitted=unsized | dict((*beside_textbook(strength.omitted, found), *missing)),
        requirements=requirements,
        proved=proved,
        reviewed=tuple(reviewed),
        governing=min(factors, key=factors.__getitem__, default=None),
        comparison=comparison,
        sampler=sampler,
    )


def _too_small(
    case: Case, textbook: Mapping[str, Quantity], found: Mapping[str, Quantity]
) -> Iterator[str]:
    """A warning if a standard diameter, which follows the textbook's criteria, fails a proof."""
    short = []
    for name, least in found.items():
        parsed = QuantityName.parse(name)
        size = textbook.get(f"standard_diameter.{parsed.subject}")
        if parsed.family == "min_diameter" and size and least.value > size.value:
            short.append((least.value, size, least))
    if short:
        _, size, least = max(short, key=lambda each: each[0])
        yield (
            f"{size.name} is {case.show(size.value, size.kind)} by the textbook's criteria, but"
            f" {least.name} is {case.show(least.value, least.kind)}. Take the greater."
        )


def _is_ours(name: str) -> bool:
    parsed = QuantityName.parse(name)
    return parsed.family == "din743" or parsed.part in DIN743_PROOFS


def _quantities(
    proved: Sequence[ProvedSections],
    request: Request,
    notches: "Notches",
    size_gaps: dict[str, str],
) -> Iterator[Quantity]:
    """The quantities that are wanted. `size_gaps` is told why any least diameter is left out."""
    for each in proved:
        has_extremes = each is proved[0]
        has_sizes = not each.results.on_shaft or each.prover.case.has_diameters
        for proof in each.prover.proofs:
            yield from safety_factors(each, proof, has_extremes and has_sizes)
            subjects = [*each.members, *(["max"] if has_extremes else [])]
            names = {subject: f"min_diameter.{subject}.din743_{proof}" for subject in subjects}
            sizer = Sizer(each, proof)
            yield from sizer.quantities([s for s, name in names.items() if request.wants(name)])
            size_gaps |= {names[subject]: why for subject, why in sizer.gaps.items()}
        places = (each.places[name] for name in each.members if request.wants(f"din743.{name}"))
        yield from symbol_quantities(each, [p for p in places if p.sheet.given], notches.quantities)


def _critical_first(place: ProvedPlace) -> tuple[bool, float]:
    factors = (place.sheet.safety(proof) for proof in SAFETY_SYMBOLS)
    return not place.sheet.gaps, min((each for each in factors if not isnan(each)), default=inf)


def _requirements(case: Case, proved: Sequence[ProvedSections]) -> Iterator[Requirement]:
    """`min_safety` as a limit on the shaft's least factors, and on each lone section's."""
    for each in proved:
        subjects = ["min"] if case.has_diameters else []
        if not each.results.on_shaft:
            subjects = [s.name for s in case.sections if s.diameter or s.stated_stresses]
        least = each.prover.service.settings.min_safety
        for name in (
            f"safety.{s}.din743_{proof}" for s in subjects for proof in each.prover.proofs
        ):
            yield Requirement(Limit(name, min=least), MIN_SAFETY)
