"""Programs under test, and records to test them on."""

import sys
from pathlib import Path

from deltadnf.corpus.family import Specimen, letters
from deltadnf.corpus.generation import record_of
from deltadnf.corpus.records import Origin

FAKE = Path(__file__).with_name("fake.py")


def fake(mode):
    return ["--", sys.executable, FAKE, mode]


def record(text, delta=""):
    return record_of(Specimen(letters(text), list(delta)), Origin("test", {}, None))
