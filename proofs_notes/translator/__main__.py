"""`python -m proofs_notes.translator FOLDER` prints the Coq for the package in that folder."""

import sys
from pathlib import Path

from .definitions import translate
from .package import Refusal

if len(sys.argv) != 2:
    sys.exit("usage: python -m proofs_notes.translator FOLDER")
try:
    sys.stdout.buffer.write(translate(Path(sys.argv[1])).encode("utf-8"))
except Refusal as refusal:
    sys.exit(str(refusal))
