"""The notches that this process solved last, so that a picture of one needs no second solution."""

from dataclasses import replace
from threading import Lock
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from shaftcheck.fem.solid.notches.convergence import NotchSolution

_MOST = 24
"""The most solutions that are held. The oldest goes first."""

_lock = Lock()
_solutions: dict[str, "NotchSolution"] = {}


def hold(key: str, solution: "NotchSolution") -> None:
    """Hold a solution under its cache key, without the matrices that its bodies have built."""
    responses = {
        loading: replace(response, body=replace(response.body))
        for loading, response in solution.responses.items()
    }
    with _lock:
        _solutions.pop(key, None)
        _solutions[key] = replace(solution, responses=responses)
        if len(_solutions) > _MOST:
            del _solutions[next(iter(_solutions))]


def held(key: str) -> "NotchSolution | None":
    """The solution that is held under this key, if there is one."""
    return _solutions.get(key)
