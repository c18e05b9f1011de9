"""ROSS's own example rotors, saved by ROSS, imported, and solved by both programs."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import ross

from benchmarks.timing import Row
from shaftcheck import Operation, check, loads
from shaftcheck.cases.units.kinds import RPM
from shaftcheck.importers import import_file

_MODES = 4
_ROTORS = (
    ("Two-disc rotor", ross.rotor_example, ".toml", (0, 3000)),
    ("Compressor", ross.compressor_example, ".json", (0, 4000, 10000)),
)


def _whirl_by_ross(rotor: ross.Rotor, speed: float) -> np.ndarray:
    """Damped lateral frequencies, without those that shaftcheck leaves out as overdamped."""
    modal = rotor.run_modal(speed, num_modes=60, sparse=False)
    lateral = np.array([shape.mode_type == "Lateral" for shape in modal.shapes])
    return np.sort(modal.wd[lateral & (modal.damping_ratio <= 0.9)])[:_MODES]


def run() -> Iterator[Row]:
    for name, example, suffix, speeds in _ROTORS:
        rotor = example()
        with TemporaryDirectory() as folder:
            rotor.save(path := Path(folder, f"rotor{suffix}"))
            case = loads(import_file(path).text)
        for rpm in speeds:
            result = check(case.replace(operation=Operation(speed=rpm * RPM)))
            ours = np.array([result[f"whirl_frequency.{n + 1}"].value for n in range(_MODES)])
            theirs = _whirl_by_ross(rotor, rpm * RPM)
            gap = np.abs(ours / theirs - 1).max()
            yield Row(
                f"{name} at {rpm} rpm, first {_MODES} whirl frequencies",
                _hertz(ours),
                f"ROSS {_hertz(theirs)}",
                f"within {100 * gap:.2g} %",
                "0.5 %",
                gap <= 0.005 and not result.disagreements,
                f"{len(result.disagreements)} cross-checks disputed",
            )


def _hertz(frequencies: np.ndarray) -> str:
    return ", ".join(f"{each / (2 * np.pi):.1f}" for each in frequencies) + " Hz"
