"""The elimination of a dense symmetric matrix's first DOFs, in place, by SciPy's own BLAS.

`scipy.linalg.blas` copies any block that is not contiguous, and holds Python's lock so that only
one core works. The same routines are exported for compiled callers, and those do neither.
"""

import ctypes
from collections.abc import Callable
from functools import cache
from typing import Any

from shaftcheck._lapack import compiled_module
from shaftcheck._typing import Floats

_CAPSULES = {
    name: capsule
    for module in ("cython_blas", "cython_lapack")
    for name, capsule in vars(compiled_module(module))["__pyx_capi__"].items()
}
"""The address and signature of each routine, by its name."""
_capsule_name = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(
    ("PyCapsule_GetName", ctypes.pythonapi)
)
_capsule_address = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)
_PRECISIONS = {"d": ("d", ctypes.c_double), "f": ("s", ctypes.c_float)}
"""By NumPy's code for a type: the first letter of the routines' names, and their type of number."""


def eliminate(matrix: Floats, count: int) -> bool:
    """Eliminate the first `count` DOFs. False if they are not positive definite.

    Only the upper triangle is read and written, and columns beyond the square are left alone:

        | A   B |      | Lᵀ  G        |
        |     C |  ->  |     C - Gᵀ G |      with A = L Lᵀ and G = L⁻¹ B
    """
    assert matrix.flags.c_contiguous
    assert 0 < count <= len(matrix) <= matrix.shape[1]
    potrf, trsm, syrk, one, minus_one = _in_precision(matrix.dtype.char)
    # Fortran reads the transpose. So to BLAS this is the lower triangle, where it is the quicker.
    k, rest, stride = map(_integer, (count, len(matrix) - count, matrix.shape[1]))
    A = matrix.ctypes.data
    B = A + count * matrix.itemsize
    C = B + count * matrix.strides[0]
    failed = _integer_type()(0)
    potrf(b"L", k, A, stride, ctypes.byref(failed))
    if not failed and count < len(matrix):
        trsm(b"R", b"L", b"T", b"N", rest, k, one, A, stride, B, stride)
        syrk(b"L", b"N", rest, k, minus_one, B, stride, one, C, stride)
    return not failed


@cache
def _in_precision(code: str) -> tuple[Any, ...]:
    """The routines potrf, trsm and syrk, and the numbers 1 and -1, for a NumPy type's code."""
    letter, number = _PRECISIONS[code]
    routines = (_routine(letter + name) for name in ("potrf", "trsm", "syrk"))
    return *routines, ctypes.byref(number(1.0)), ctypes.byref(number(-1.0))


def _integer(value: int) -> object:
    """A whole number as Fortran takes it."""
    return ctypes.byref(_integer_type()(value))


@cache
def _integer_type() -> type[ctypes.c_int] | type[ctypes.c_int64]:
    """The integer of this build of SciPy, as the signature of one of its routines has it."""
    signature = _capsule_name(_CAPSULES["dpotrf"])
    return ctypes.c_int if b", int *" in signature else ctypes.c_int64


def _routine(name: str) -> Callable[..., None]:
    """A routine of BLAS or LAPACK, all of whose arguments are addresses."""
    capsule = _CAPSULES[name]
    signature = _capsule_name(capsule)
    arguments = [ctypes.c_void_p] * signature.count(b" *")
    return ctypes.CFUNCTYPE(None, *arguments)(_capsule_address(capsule, signature))
