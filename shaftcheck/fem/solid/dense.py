"""The elimination of a dense symmetric matrix's first DOFs, in place, by SciPy's own BLAS.

`scipy.linalg.blas` copies any block that is not contiguous, and holds Python's lock so that only
one core works. The same routines are exported for compiled callers, and those do neither.
"""

import ctypes
from collections.abc import Callable
from functools import cache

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
_PRECISIONS = {"float64": ("d", ctypes.c_double), "float32": ("s", ctypes.c_float)}
"""The first letter of the routines' names, and their type of number."""


def eliminate(matrix: Floats, count: int) -> bool:
    """Eliminate the first `count` DOFs. False if they are not positive definite.

    Only the lower triangle is read and written, and columns beyond the square are left alone:

        | A     |      | L            |
        | B   C |  ->  | G   C - G Gᵀ |      with A = L Lᵀ and G = B L⁻ᵀ
    """
    assert matrix.flags.c_contiguous
    assert 0 < count <= len(matrix) <= matrix.shape[1]
    letter, number = _PRECISIONS[matrix.dtype.name]
    potrf, trsm, syrk = (_routine(letter + name) for name in ("potrf", "trsm", "syrk"))
    one, minus_one = (ctypes.byref(number(value)) for value in (1.0, -1.0))
    # Fortran reads the transpose, so to BLAS this is the upper triangle.
    k, rest, stride = map(_integer, (count, len(matrix) - count, matrix.shape[1]))
    A = matrix.ctypes.data
    B = A + count * matrix.strides[0]
    C = B + count * matrix.itemsize
    failed = _integer_type()(0)
    potrf(b"U", k, A, stride, ctypes.byref(failed))
    if not failed and count < len(matrix):
        trsm(b"L", b"U", b"T", b"N", k, rest, one, A, stride, B, stride)
        syrk(b"U", b"T", rest, k, minus_one, B, stride, one, C, stride)
    return not failed


def _integer(value: int) -> object:
    """A whole number as Fortran takes it."""
    return ctypes.byref(_integer_type()(value))


@cache
def _integer_type() -> type[ctypes.c_int] | type[ctypes.c_int64]:
    """The integer of this build of SciPy, as the signature of one of its routines has it."""
    signature = _capsule_name(_CAPSULES["dpotrf"])
    return ctypes.c_int if b", int *" in signature else ctypes.c_int64


@cache
def _routine(name: str) -> Callable[..., None]:
    """A routine of BLAS or LAPACK, all of whose arguments are addresses."""
    capsule = _CAPSULES[name]
    signature = _capsule_name(capsule)
    arguments = [ctypes.c_void_p] * signature.count(b" *")
    return ctypes.CFUNCTYPE(None, *arguments)(_capsule_address(capsule, signature))
