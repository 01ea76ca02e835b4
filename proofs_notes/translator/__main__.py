"""`python -m proofs_notes.translator FOLDER` prints the Coq for the package in that folder."""

import sys
from pathlib import Path

from .definitions import translate
from .importing import refuse_replacements, try_import
from .package import Refusal

if len(sys.argv) != 2:
    sys.exit("usage: python -m proofs_notes.translator FOLDER")
folder = Path(sys.argv[1])
try:
    coq = translate(folder)
    refuse_replacements(folder)
    try_import(folder)  # last, so that only code of the subset is run
except (Refusal, OSError) as error:
    sys.exit(str(error))
sys.stdout.buffer.write(coq.encode("utf-8"))
