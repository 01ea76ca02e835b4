"""Ctrl-C at the worst moment: just as PySAT has freed a solver, and before it has noted that."""

import gc
import sys

import pysolvers
import pytest


def times_freed(use_a_solver):
    """How often the solver's memory is given back. Outside this test, twice is a crash."""
    freed = []

    def free_and_be_stopped(*handles):
        freed.append(handles)
        raise KeyboardInterrupt

    gc.collect()  # so that no solver of an earlier test is counted
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "unraisablehook", lambda _: None)
        for name in ("glucose41_del", "cadical195_del", "minisat22_del"):
            patch.setattr(pysolvers, name, free_and_be_stopped)
        use_a_solver()
        gc.collect()
    return len(freed)
