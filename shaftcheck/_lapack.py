"""SciPy's LAPACK routines, without the rest of `scipy.linalg`.

Importing that package takes a fifth of the time of a beam check, which needs only its compiled
wrappers. They are loaded on their own where SciPy has them in the usual place.
"""

import sys
from contextlib import suppress
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from pathlib import Path
from typing import Any

import scipy

_WRAPPERS = "scipy.linalg._flapack"


def _wrappers() -> Any:
    folders = [str(Path(folder, "linalg")) for folder in scipy.__path__]
    spec = None if "scipy.linalg" in sys.modules else PathFinder.find_spec(_WRAPPERS, folders)
    if spec and spec.loader:
        with suppress(ImportError):
            module = module_from_spec(spec)
            spec.loader.exec_module(module)
            sys.modules.pop(_WRAPPERS, None)  # so that a later import of the package is as usual
            return module
    return import_module("scipy.linalg.lapack")


lapack = _wrappers()
"""The routines of `scipy.linalg.lapack`, by the same names."""
