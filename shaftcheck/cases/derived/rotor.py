"""What the supports and the settings of a case make of its shaft as a rotor."""

from shaftcheck.cases.case import Case


def is_damped(case: Case) -> bool:
    """Whether anything takes energy out of the whirl, or feeds energy into it."""
    at_supports = any(support.damped or support.cross_coupled for support in case.supports)
    return at_supports or bool(case.analysis.damping_ratio)


def housings_alike(case: Case) -> bool:
    """Whether every housing has the same mass and stiffness along y and z."""
    return all(support.housing.planes_alike for support in case.supports if support.housing)


def has_housing_mass(case: Case) -> bool:
    """Whether any housing has mass."""
    return any(any(support.housing.masses) for support in case.supports if support.housing)


def planes_alike(case: Case) -> bool:
    """Whether every support is as stiff along y as along z, at every speed."""
    if not housings_alike(case) or any(support.journal for support in case.supports):
        return False
    matrices = (s.stiffness_at(speed) for s in case.supports for speed in s.speeds or (0.0,))
    return all(yy == zz for (yy, _), (_, zz) in matrices)


def tabulated_speeds(case: Case) -> list[float]:
    """Zero and the speeds at which any support lists its coefficients, ascending."""
    return sorted({0.0, *(speed for support in case.supports for speed in support.varies_over)})
