"""The checker that is extracted from Coq beside the Python one, each as a process on a file."""

import contextlib
import io
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from deltadnf import check_certificate
from deltadnf.cli.app import run as command_line

from .measuring import heading, row

EXTRACTED = Path(__file__).parent.parent / "build/proofs/check-certificate"
CUT_OFF = 30


def run(data: Path | None) -> None:
    if not EXTRACTED.exists():
        print("\nThe comparison of the checkers needs `make proofs`.")
        return
    heading(
        "The extracted checker over the Python one, where either takes 0.5 s or more",
        *("input", "size of Δ", "certificate kB", "Python ms", "extracted ms", "ratio"),
    )
    count = 0
    for name, shared, path in _certificates(data):
        python = _seconds(sys.executable, check_certificate.__file__, path)
        extracted = _seconds(EXTRACTED, path)
        count += 1
        if python is None or extracted is None or max(python, extracted) >= 0.5:
            times = ("cut off" if s is None else 1000 * s for s in (python, extracted))
            ratio = f"{extracted / python:.2f}" if python and extracted else ""
            row(name, shared, path.stat().st_size / 1000, *times, ratio)
    print(f"\nOf {count} files, both accept all that they finish in {CUT_OFF} s.")


def _certificates(data: Path | None) -> Iterator[tuple[str, int | str, Path]]:
    """The default corpus, and a certificate for each row of each answers.jsonl in the data."""
    with tempfile.TemporaryDirectory() as folder:
        path, claim = Path(folder, "certificate.json"), Path(folder, "claim.json")
        _deltadnf("corpus", "-o", path)
        yield "the default corpus", "any", path
        if data is None:
            return
        for answers in sorted(data.rglob("answers.jsonl")):
            for answer in map(json.loads, answers.read_text("utf-8").splitlines()):
                source = data / answer["file"]
                path.unlink()
                claim.write_text(json.dumps({key: answer[key] for key in ("delta", "partition")}))
                _deltadnf("verify", source, "--claim", claim, "--certificate", path)
                yield source.name, len(answer["delta"]), path


def _deltadnf(*arguments: str | Path) -> None:
    with contextlib.redirect_stdout(io.StringIO()):
        if command_line(list(map(str, arguments))) != 0:
            raise SystemExit(f"deltadnf failed on {arguments}")


def _seconds(*command: str | Path) -> float | None:
    """The time to accept, or None at the cut-off. A refusal ends the benchmark."""
    start = time.perf_counter()
    try:
        subprocess.run(command, check=True, stdout=subprocess.PIPE, timeout=CUT_OFF)
    except subprocess.TimeoutExpired:
        return None
    return time.perf_counter() - start
