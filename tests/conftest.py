import io
import json
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def cli(capfd, monkeypatch, tmp_path):
    """Run the command line in this process, in an empty folder."""
    from deltadnf.cli.app import run

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))

    def command(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        status = run(list(map(str, arguments)))
        out, err = capfd.readouterr()
        return Ran(status, out, err)

    return command


@dataclass
class Ran:
    status: int
    out: str
    err: str

    @property
    def lines(self):
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def json(self):
        (only,) = self.lines
        return only


@pytest.fixture
def three(cli):
    """A corpus in which the fakes misbehave on the middle case."""
    from programs import record

    records = [record("ax bx"), record("ax ay bx"), record("a")]
    Path("three.jsonl").write_text("".join(r.line() for r in records))
    return lambda *arguments: cli("conform", "--corpus", "three.jsonl", *arguments)


@pytest.fixture(scope="session")
def default_suite():
    from deltadnf.corpus.generation import suite_records

    return list(suite_records("default"))
