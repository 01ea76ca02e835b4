"""Print the benchmarks as Markdown tables. Every ratio has both its sides from this one run."""

import argparse
from pathlib import Path

from . import (
    against_abc,
    against_flint,
    against_scram,
    checkers,
    checking,
    command_line,
    easy,
    growth,
    sparse,
    sweep,
)

SECTIONS = {
    "flint": against_flint.run,
    "delta": growth.cost_of_verifying,
    "scaling": growth.scaling,
    "sparse": sparse.growth,
    "search": sparse.search,
    "sweep": sweep.run,
    "trains": easy.trains,
    "or": easy.by_or,
    "lineage": easy.lineage,
    "command": command_line.run,
    "verification": checking.verification,
    "suggest": command_line.suggestion,
    "trees": checking.suggestion_on_trees,
    "scram": against_scram.run,
    "abc": against_abc.run,
    "checkers": checkers.run,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("--only", action="append", choices=SECTIONS, help="run just this section")
    parser.add_argument("--data", type=Path, help="a folder of real inputs")
    arguments = parser.parse_args()
    if arguments.data and not arguments.data.is_dir():
        parser.error(f"{arguments.data} is not a folder")
    for name in arguments.only or SECTIONS:
        SECTIONS[name](arguments.data)
