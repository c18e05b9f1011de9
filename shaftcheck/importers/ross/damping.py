"""The damping of a ROSS rotor as a whole."""

import numpy as np

from shaftcheck.importers.imported_case import ImportedCase
from shaftcheck.importers.ross.elements import RossElement

_DIFFER = "damping ratios, stability and the response near a critical speed differ from ROSS's"


def add_damping(imported: ImportedCase, rotor: RossElement, shaft: list[RossElement]) -> None:
    """Carry modal damping over as one ratio for every mode, and name proportional damping.

    ROSS uses `default_damping_ratio` only beyond a list of ratios, and neither of the two where
    there is proportional damping.
    """
    proportional = ("alpha", "beta")
    for key in (key for key in proportional if rotor.number(key, 0.0)):
        imported.note(f"The rotor's damping {key} = {rotor.table[key]} is left out, so {_DIFFER}.")
    default, given = (
        rotor.number("default_damping_ratio", 0.0),
        rotor.table.get("modal_damping_ratio"),
    )
    overruled = any(each.number(key, 0.0) for each in (rotor, *shaft) for key in proportional)
    if given is None or overruled:
        for key in ("modal_damping_ratio", "default_damping_ratio"):
            if rotor.table.get(key):
                imported.note(f"The rotor's damping {key} is left out, as ROSS leaves it out here.")
        return
    listed = rotor.array("modal_damping_ratio") if given != [] else np.zeros(0)
    # The two lowest modes are one shape in two planes, and either may be the one that grows.
    ratio = float(np.append(listed, [default] * (2 - len(listed))).min())
    if ratio > 0:
        imported.tables["analysis"]["damping_ratio"] = ratio
    if ratio != default or (listed != ratio).any():
        imported.note(
            f"The rotor's damping modal_damping_ratio = {given}, with {default:g} for higher "
            f"modes, is taken as {ratio:g} for every mode, so {_DIFFER}."
        )
