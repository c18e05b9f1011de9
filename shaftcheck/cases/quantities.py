"""The names of the quantities: what `[hand]` and `[limits]` may refer to."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal

from shaftcheck.cases.din743_symbols import SYMBOL_KINDS
from shaftcheck.cases.errors import input_error, suggestion
from shaftcheck.cases.loadings import LOADINGS
from shaftcheck.cases.units.kinds import Kind

Subject = Literal[
    "none", "support", "place", "section", "notch", "mode", "place or coupling", "gear", "pulley"
]
"""What follows the family's name. A `section` is any place or a `[[section]]`.
A `pulley` may be a sprocket.
"""

STATIC_CRITERIA = ("von_mises", "tresca", "rankine", "saint_venant", "haigh")
FATIGUE_CRITERIA = ("goodman", "gerber", "soderberg", "asme_elliptic", "equivalent_stress")
CRITERIA = (*STATIC_CRITERIA, *FATIGUE_CRITERIA, "first_yield")
DIN743_PROOFS = ("din743_fatigue", "din743_yield", "din743_crack")
MARIN_FACTORS = ("surface", "size", "load", "temperature", "reliability")
STRESSES = ("bending", "torsion", "axial", "principal", "max_shear", "von_mises", "neutral_axis")


@dataclass(frozen=True)
class Family:
    """Quantities named `<family>.<subject>.<part>`. The part "" stands for none."""

    kind: Kind
    subject: Subject = "none"
    parts: tuple[str, ...] = ("",)
    extreme: Literal["max", "min"] | None = None
    paired: bool = False
    """Whether the part is a second subject, as in `influence.<place>.<place>`."""
    kinds: Mapping[str, Kind] = field(default_factory=dict, compare=False)
    """The kind of each part, where they differ."""

    def spelt(self, part: str) -> str:
        """A part in its proper letter case, if the family has it."""
        return next((each for each in self.parts if each.lower() == part.lower()), part.lower())


FAMILIES = {
    "mass": Family(Kind.MASS),
    "reaction": Family(Kind.FORCE, "support", ("", "x", "y", "z")),
    "reaction_moment": Family(Kind.MOMENT, "support", ("", "x", "y", "z")),
    "deflection": Family(Kind.LENGTH, "place", ("", "x", "y", "z"), "max"),
    "slope": Family(Kind.SLOPE, "place", ("", "xy", "xz"), "max"),
    "moment": Family(Kind.MOMENT, "place", ("", "xy", "xz"), "max"),
    "shear": Family(Kind.FORCE, "place", ("", "y", "z"), "max"),
    "torque": Family(Kind.MOMENT, "section", extreme="max"),
    "axial": Family(Kind.FORCE, "place", extreme="max"),
    "twist": Family(Kind.SLOPE, "place", extreme="max"),
    "natural_frequency": Family(Kind.FREQUENCY, "mode"),
    "critical_speed": Family(Kind.SPEED, "mode"),
    "backward_critical_speed": Family(Kind.SPEED, "mode"),
    "whirl_frequency": Family(Kind.FREQUENCY, "mode"),
    "damping_ratio": Family(Kind.NUMBER, "mode"),
    "instability_speed": Family(Kind.SPEED),
    "torsional_frequency": Family(Kind.FREQUENCY, "mode"),
    "axial_frequency": Family(Kind.FREQUENCY, "mode"),
    "vibratory_torque": Family(Kind.MOMENT, "place or coupling", extreme="max"),
    "separation_margin": Family(Kind.NUMBER),
    "response": Family(Kind.LENGTH, "place", extreme="max"),
    "bearing_force": Family(Kind.FORCE, "support"),
    "unbalance_stress": Family(Kind.STRESS, "place", extreme="max"),
    "bearing_load": Family(Kind.FORCE, "support"),
    "bearing_life": Family(Kind.TIME, "support"),
    "bearing_safety": Family(Kind.NUMBER, "support"),
    "required_rating": Family(Kind.FORCE, "support"),
    "eccentricity_ratio": Family(Kind.NUMBER, "support"),
    "min_film": Family(Kind.LENGTH, "support"),
    "sommerfeld": Family(Kind.NUMBER, "support"),
    "buckling_factor": Family(Kind.NUMBER),
    "kt": Family(Kind.NUMBER, "notch", LOADINGS),
    "stress": Family(Kind.STRESS, "section", STRESSES, "max"),
    "peak_stress": Family(Kind.STRESS, "section", ("von_mises", "principal"), "max"),
    "safety": Family(Kind.NUMBER, "section", (*CRITERIA, *DIN743_PROOFS), "min"),
    "equivalent_moment": Family(Kind.MOMENT, "section", extreme="max"),
    "equivalent_torque": Family(Kind.MOMENT, "section", extreme="max"),
    "kf": Family(Kind.NUMBER, "section", LOADINGS),
    "notch_sensitivity": Family(Kind.NUMBER, "notch", LOADINGS),
    "marin": Family(Kind.NUMBER, "section", MARIN_FACTORS),
    "fatigue_stress": Family(Kind.STRESS, "section", ("alternating", "mean"), "max"),
    "min_diameter": Family(
        Kind.LENGTH, "section", (*CRITERIA, "asme_code", "twist", *DIN743_PROOFS), "max"
    ),
    "din743": Family(Kind.NUMBER, "section", tuple(SYMBOL_KINDS), kinds=SYMBOL_KINDS),
    "standard_diameter": Family(Kind.LENGTH, "section", extreme="max"),
    "stiffness_scale": Family(Kind.NUMBER),
    "endurance_limit": Family(Kind.STRESS, "section"),
    "life": Family(Kind.CYCLES, "section", extreme="min"),
    "key_stress": Family(Kind.STRESS, "notch", ("shear", "crushing")),
    "key_safety": Family(Kind.NUMBER, "notch", ("shear", "crushing")),
    "key_length": Family(Kind.LENGTH, "notch", ("", "shear", "crushing")),
    "fit_pressure": Family(Kind.STRESS, "notch", ("", "greatest", "mean", "edge")),
    "fit_torque": Family(Kind.MOMENT, "notch"),
    "fit_safety": Family(Kind.NUMBER, "notch", ("slip", "hub", "shaft")),
    "fit_heating": Family(Kind.TEMPERATURE_RISE, "notch"),
    "keyway": Family(Kind.NUMBER, "notch", ("strength", "twist")),
    "area": Family(Kind.AREA, "section"),
    "second_moment": Family(Kind.SECOND_MOMENT, "section"),
    "polar_moment": Family(Kind.SECOND_MOMENT, "section"),
    "section_modulus": Family(Kind.SECTION_MODULUS, "section"),
    "stiffness": Family(Kind.STIFFNESS, "place"),
    "influence": Family(Kind.COMPLIANCE, "place", paired=True),
    "torsional_stiffness": Family(Kind.TILT_STIFFNESS, "place", paired=True),
    "tooth_force": Family(Kind.FORCE, "gear", ("", "tangential", "radial", "axial")),
    "belt_tension": Family(Kind.FORCE, "pulley", ("", "tight", "slack")),
}
BEARING_FAMILIES = ("bearing_load", "bearing_life", "bearing_safety", "required_rating")
"""The families that rate a rolling bearing."""
FIT_FAMILIES = ("fit_pressure", "fit_torque", "fit_safety", "fit_heating")
"""The families that rate a press fit."""
JOURNAL_FAMILIES = ("eccentricity_ratio", "min_film", "sommerfeld")
"""The families of a journal bearing's film."""
SOLID_FAMILIES = ("deflection", "twist", "natural_frequency", "torsional_frequency", "stress")
"""The families that also exist with `solid.` before them."""


@dataclass(frozen=True)
class QuantityName:
    """A quantity's name in its parts: `[solid.]<family>.<subject>.<part>`.

    >>> QuantityName.parse("safety.min.goodman")
    QuantityName(family='safety', subject='min', part='goodman', solid=False)
    """

    family: str
    subject: str = ""
    """A place, support, notch or mode number; or "max" or "min" for the extreme."""
    part: str = ""
    solid: bool = False
    """Whether it is a value of the solid model."""

    @staticmethod
    @lru_cache(maxsize=8192)
    def parse(name: str) -> "QuantityName":
        """The parts of a name, or of its first words. Nothing is checked."""
        plain = name.removeprefix("solid.")
        family, subject, part = [*plain.split(".", 2), "", ""][:3]
        return QuantityName(family, subject, part, solid=plain != name)

    def __str__(self) -> str:
        words = ("solid" if self.solid else "", self.family, self.subject, self.part)
        return ".".join(word for word in words if word)

    @property
    def is_extreme(self) -> bool:
        """Whether it stands for the greatest or least value along the shaft."""
        return self.subject in ("max", "min")

    @property
    def mode(self) -> int | None:
        """The mode's number, in a family of frequencies or critical speeds."""
        is_mode = self.family in FAMILIES and FAMILIES[self.family].subject == "mode"
        return int(self.subject) if is_mode and self.subject.isdecimal() else None


def family_of(name: str) -> Family:
    """The family that a quantity's name belongs to, with the kind of that quantity."""
    _, word, rest = _split(name)
    family = FAMILIES[word]
    if family.kinds and rest:
        return replace(family, kind=family.kinds.get(family.spelt(rest[-1]), family.kind))
    return family


def proper_name(
    name: str, subjects: Mapping[Subject, Collection[str]], *, whole: bool = True
) -> str:
    """The name in its proper letter case. Refuses one that no case with these subjects can give.

    Unless it must be `whole`, the first words of a name will do: "solid", "kt" or "kt.N".
    """
    if not whole and name.lower() == "solid":
        return "solid"
    prefix, word, rest = _split(name)
    family = FAMILIES[word]
    if not (whole or rest):
        return prefix + word
    for count in range(2 if family.paired else int(family.subject != "none")):
        if count and not rest:
            if whole:
                raise input_error("", f"{word} needs a second place", f"Write {word}.<place>.")
            break
        subject = rest.pop(0) if rest else ""
        known = [*subjects[family.subject], *filter(None, [family.extreme])]
        alike = (
            [subject] if subject in known else [k for k in known if k.lower() == subject.lower()]
        )
        if len(alike) != 1:
            cause = f'there is no {family.subject} "{subject}" for {word}'
            raise input_error("", cause, suggestion(subject, known))
        word = f"{word}.{alike[0]}"
    if (part := family.spelt(".".join(rest))) not in family.parts and (whole or rest):
        names = [f"{word}.{choice}".rstrip(".") for choice in family.parts]
        cause = f'{word} has no part "{part}"' if part else f"{word} needs a part"
        raise input_error(
            "", cause, suggestion(name, names) if part else f"Write one such as {names[0]}."
        )
    return f"{prefix}{word}.{part}".rstrip(".")


def _split(name: str) -> tuple[str, str, list[str]]:
    """The prefix of the solid model or nothing, the family, and the words after it."""
    prefix = "solid." if name.lower().startswith("solid.") else ""
    word, *rest = name[len(prefix) :].split(".")
    known = SOLID_FAMILIES if prefix else FAMILIES
    if word.lower() not in known:
        raise input_error("", f'"{word}" is not a quantity', suggestion(word, known))
    return prefix, word.lower(), rest
