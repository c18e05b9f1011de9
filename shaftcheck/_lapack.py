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


def compiled_module(name: str, otherwise: str | None = None) -> Any:
    """A compiled module of `scipy.linalg`, loaded on its own where that is possible.

    Where not, it is imported as usual, or the public module that `otherwise` names is.
    """
    full_name = f"scipy.linalg.{name}"
    folders = [str(Path(folder, "linalg")) for folder in scipy.__path__]
    spec = None if "scipy.linalg" in sys.modules else PathFinder.find_spec(full_name, folders)
    if spec and spec.loader:
        with suppress(ImportError):
            module = module_from_spec(spec)
            spec.loader.exec_module(module)
            sys.modules.pop(full_name, None)  # so that a later import of the package is as usual
            return module
    return import_module(f"scipy.linalg.{otherwise or name}")


lapack = compiled_module("_flapack", otherwise="lapack")
"""The routines of `scipy.linalg.lapack`, by the same names."""
