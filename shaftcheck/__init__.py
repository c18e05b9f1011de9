"""Verify hand calculations on stepped shafts against finite elements.

The names in `__all__`, those of `shaftcheck.analytic` and those of `shaftcheck.report` are the
public interface. They load on first use, so that the command line starts at once.
"""

from functools import cache
from typing import Any

import shaftcheck._display as _display
import shaftcheck._step_solver as _step_solver


@cache
def _public() -> Any:
    """The getter, the lister and the list of the public names, from __init__.pyi."""
    import lazy_loader

    return lazy_loader.attach_stub(__name__, __file__)


def __getattr__(name: str) -> Any:
    get, _, names = _public()
    return names if name == "__all__" else get(name)


def __dir__() -> Any:
    return _public()[1]()


def _typeset(subject: object) -> str:
    from shaftcheck.report.notebook import to_html

    return to_html(subject)


def _step_zones(case: Any) -> Any:
    from shaftcheck.fem.solid.steps.zones import step_zones

    return step_zones(case)


_display.typeset_with(_typeset)
_step_solver.solve = _step_zones
