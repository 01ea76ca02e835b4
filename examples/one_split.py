"""A program for `deltadnf conform` with a bug to find: it stops after the first split."""

import json
import sys

from deltadnf_reference import DNF, delta_decompose

for line in sys.stdin:
    case = json.loads(line)
    found = delta_decompose(DNF.of(case["terms"]), frozenset(case["delta"]))
    blocks = [sorted(block) for block in found.partition]
    if len(blocks) > 2:
        blocks = [blocks[0], [x for block in blocks[1:] for x in block]]
    print(json.dumps({"id": case["id"], "partition": blocks}), flush=True)
