"""The loads that a 3D view draws as arrows, each where it really acts."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.torques import torque_of
from shaftcheck.cases.model.drives import Gear, Pulley, Sprocket
from shaftcheck.cases.model.fields import State
from shaftcheck.fem.beam.statics.drives import AXIS, drive_load, strand_tensions, toward

_ALONG_A_LINE_LOAD = 16
"""The arrows that a distributed load over the whole shaft gets."""


@dataclass(frozen=True, eq=False)
class ActingLoad:
    """A force or a right-handed moment on the shaft, or on a wheel's rim."""

    kind: Literal["force", "distributed", "moment", "torque", "tooth", "strand"]
    at: float
    vector: Floats
    radius: float = 0.0
    angle: float = 0.0
    """These two place a load off the axis. The angle runs from +y toward +z."""
    name: str | None = None


def acting_loads(case: Case, state: State) -> list[ActingLoad]:
    """The loads of one state that are not zero. Weights and reactions are left out."""
    return [load for load in _loads(case, state) if load.vector.any()]


def _loads(case: Case, state: State) -> Iterator[ActingLoad]:
    for force in case.forces:
        vector = np.array([force.x[state], force.y[state], force.z[state]])
        yield ActingLoad("force", force.at, vector, force.radius, force.angle, force.name)
    for couple in case.moments:
        vector = np.array([0.0, couple.y[state], couple.z[state]])
        yield ActingLoad("moment", couple.at, vector, name=couple.name)
    for torque in case.torques:
        vector = torque_of(case, torque, state) * AXIS
        yield ActingLoad("torque", torque.at, vector, name=torque.name)
    for line in case.distributed:
        first, last = np.array([[0.0, 0.0], *([end[state] for end in e] for e in line.ends)]).T
        count = 3 + round(_ALONG_A_LINE_LOAD * (line.end - line.start) / case.length)
        for index, share in enumerate(np.linspace(0, 1, count).tolist()):
            x, name = line.start + share * (line.end - line.start), line.name
            vector = first + share * (last - first)
            yield ActingLoad("distributed", x, vector, name=name if index == count // 2 else None)
    for drive in case.drives:
        if isinstance(drive, Gear):
            vector = drive_load(case, drive, state)[0]
            yield ActingLoad("tooth", drive.at, vector, drive.rim_diameter / 2, drive.mesh_angle)
        else:
            yield from _strands(case, drive, state)


def _strands(case: Case, wheel: Pulley | Sprocket, state: State) -> Iterator[ActingLoad]:
    """The pulls of the tight and the slack strand, on the sides that give the wheel's torque."""
    pull = wheel.belt_angle if isinstance(wheel, Pulley) else wheel.chain_angle
    quarter = np.copysign(np.pi / 2, torque_of(case, wheel, state))
    tensions = strand_tensions(case, wheel, state)
    for tension, angle in zip(tensions, (pull - quarter, pull + quarter), strict=True):
        if tension > 1e-9 * tensions.max():
            vector = tension * toward(pull)
            yield ActingLoad("strand", wheel.at, vector, wheel.rim_diameter / 2, angle)
