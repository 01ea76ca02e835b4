"""The literals that `factor` leaves, against Berkeley ABC's factored form of the minimal terms."""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from deltadnf import Case, factor
from deltadnf.corpus.generation import origins, specimens_of
from deltadnf.formula.circuit import Circuit
from deltadnf.formula.notation import DEFAULT_STYLE, literal_count
from deltadnf.formula.rows import Packed, spread
from deltadnf.formula.subsets import minimal

from .measuring import files_in, heading, row


def run(data: Path | None) -> None:
    abc = shutil.which("berkeley-abc") or shutil.which("abc")
    if abc is None:
        print("\nThe comparison with ABC needs Debian's berkeley-abc.")
        return
    heading("Literals", "input", "rules", "as written", "ABC", "factor", "rules where ABC wins")
    specimens = (d for o in origins("planted", {"shared": 2}, 0, 200) for d in specimens_of(o))
    tables = [("planted", [Case(specimen.terms) for specimen in specimens])]
    tables += [(name, cases) for name, cases in files_in(data) if name.endswith(".tsv")]
    for name, cases in tables:
        written = list(map(_written_literals, cases))
        ours, theirs = [factor(case).literals for case in cases], _abc_literals(abc, cases)
        if any(after > before for before, after in zip(written, ours, strict=True)):
            raise SystemExit(f"{name}: a rule came out longer than it went in")
        lost = sum(a < b for a, b in zip(theirs, ours, strict=True))
        row(name, *(f"{n:,}" for n in (len(cases), sum(written), sum(theirs), sum(ours), lost)))


def _written_literals(case: Case) -> int:
    written = case._formula.written
    if isinstance(written, Circuit):
        return literal_count(written, DEFAULT_STYLE)
    return sum(map(len, written))


def _abc_literals(abc: str, cases: Sequence[Case]) -> list[int]:
    with tempfile.TemporaryDirectory() as folder:
        for i, case in enumerate(cases):
            formula = Packed.of(case.terms)
            n = len(formula.names)
            cubes = ("".join("-1"[b] for b in bits[:n]) for bits in spread(minimal(formula.rows)))
            rows = "".join(f"{cube} 1\n" for cube in cubes)
            Path(folder, f"{i}.pla").write_text(f".i {n}\n.o 1\n{rows}.e\n")
        script = "".join(f"read_pla {i}.pla; print_factor\n" for i in range(len(cases)))
        Path(folder, "script").write_text(script)
        out = subprocess.check_output([abc, "-f", "script"], cwd=folder, text=True)
    return [len(re.findall(r"x\d+", form)) for form in out.split("=")[1:]]
