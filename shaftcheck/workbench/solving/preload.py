"""Imported by the process that workers are forked from, so that each of them starts warm."""

import gc

from shaftcheck.workbench.solving.jobs import warm_up

warm_up()
gc.freeze()
