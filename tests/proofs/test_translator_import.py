"""The translator's command prints Coq only if Python would run the source that it has read."""

import os
import py_compile
import shutil
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from py_compile import PycInvalidationMode

import pytest
from proofs_notes.translator import importing
from proofs_notes.translator.definitions import translate
from proofs_notes.translator.package import Refusal

from places import ROOT

RIGHT = "def answer() -> int:\n    return 1\n"
WRONG = "def answer() -> int:\n    return 2\n"


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "plain"
    folder.mkdir()
    (folder / "__init__.py").write_text("from .inner import answer\n")
    (folder / "inner.py").write_text(RIGHT)
    return folder


def run(folder):
    # Without `site` nothing that is installed can be imported, PySAT included.
    command = [sys.executable, "-S", "-m", "proofs_notes.translator", folder]
    return subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")


def assert_accepted(folder):
    ran = run(folder)
    assert (ran.returncode, ran.stderr, ran.stdout) == (0, "", translate(ROOT / folder))


def refusal(folder):
    ran = run(folder)
    assert (ran.returncode, ran.stdout) == (1, "")
    (line,) = ran.stderr.splitlines()
    return line


def answer_in_python(folder, *flags):
    command = [sys.executable, "-B", *flags, "-c", "import plain; print(plain.answer())"]
    return int(subprocess.check_output(command, cwd=folder.parent))


def cache(source, mode=PycInvalidationMode.TIMESTAMP, optimize=0):
    return Path(py_compile.compile(source, doraise=True, invalidation_mode=mode, optimize=optimize))


def cache_of_wrong_code(folder, **options):
    """Cache a wrong source, and then correct it without a change to its time or its size."""
    source = folder / "inner.py"
    source.write_text(WRONG)
    written = source.stat().st_mtime_ns
    cached = cache(source, **options)
    source.write_text(RIGHT)
    os.utime(source, ns=(written, written))
    return cached


@pytest.mark.parametrize("path", ["reference/deltadnf_reference", "oracle/deltadnf_oracle/plain"])
def test_the_proved_packages_are_accepted(path):
    assert_accepted(Path(path))


def test_the_command_writes_nothing(folder):
    assert_accepted(folder)
    assert {path.name for path in folder.iterdir()} == {"__init__.py", "inner.py"}


@pytest.mark.parametrize(
    "name",
    ["inner.so", "inner.cpython-399-darwin.so", "__init__.abi3.so", "inner.pyd", "inner.pyc"],
)
def test_a_compiled_module_is_refused(folder, name):
    (folder / name).touch()
    assert refusal(folder) == f"{folder / name}: this could be imported in place of a source"


def test_a_linked_folder_is_refused(folder, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "elsewhere/__init__.py").write_text(WRONG)
    (folder / "inner").symlink_to(tmp_path / "elsewhere")
    assert answer_in_python(folder) == 2
    assert refusal(folder).startswith(f"{folder / 'inner'}")
    with pytest.raises(Refusal, match=r"inner\.py: Python imports .*__init__\.py in its place"):
        importing.try_import(folder)


def test_a_source_that_cannot_be_read_is_named(folder):
    (folder / "gone.py").symlink_to(folder / "nowhere")
    assert "gone.py" in refusal(folder)


def test_an_unchecked_cache_is_refused_for_any_version(folder):
    cached = cache_of_wrong_code(folder, mode=PycInvalidationMode.UNCHECKED_HASH)
    assert answer_in_python(folder) == 2
    assert refusal(folder).startswith(f"{cached}: Python would not check")
    foreign = cached.rename(cached.with_name("inner.cpython-399.pyc"))
    assert refusal(folder).startswith(f"{foreign}: Python would not check")


@pytest.mark.parametrize(("optimize", "flags"), [(0, []), (1, ["-O"]), (2, ["-OO"])])
def test_a_stale_cache_that_python_would_use_is_refused(folder, optimize, flags):
    cached = cache_of_wrong_code(folder, optimize=optimize)
    assert answer_in_python(folder, *flags) == 2
    assert refusal(folder) == f"{cached}: this is not the code of its source; delete it"


def test_a_damaged_cache_is_refused(folder):
    cached = cache(folder / "inner.py")
    cached.write_bytes(cached.read_bytes()[:20])
    assert refusal(folder) == f"{cached}: this is not the code of its source; delete it"


@pytest.mark.parametrize("mode", [PycInvalidationMode.TIMESTAMP, PycInvalidationMode.CHECKED_HASH])
def test_what_ordinary_work_leaves_is_accepted(folder, mode):
    cache(folder / "__init__.py", mode)
    stale = cache_of_wrong_code(folder, mode=mode)
    (folder / "inner.py").write_text(RIGHT + "# an edit\n")
    for tag in "cpython-399", f"{sys.implementation.cache_tag}-pytest-8.0.0":
        shutil.copy(stale, stale.with_name(f"inner.{tag}.pyc"))
    shutil.copy(stale, stale.with_name(stale.name.replace("inner", "deleted")))
    for name in "py.typed", "inner.py~", ".DS_Store":
        (folder / name).touch()
    (folder / ".mypy_cache").mkdir()
    assert answer_in_python(folder) == 1
    assert_accepted(folder)


@pytest.mark.parametrize("suffix", [".py", ".pyc", *EXTENSION_SUFFIXES])
def test_python_prefers_the_folder_to_a_file_beside_it(folder, suffix):
    folder.with_name(f"plain{suffix}").write_text(WRONG)
    assert answer_in_python(folder) == 1
    assert_accepted(folder)


@pytest.mark.parametrize(
    ("source", "line", "error"),
    [
        ("A = answer()\n" + RIGHT, 1, "NameError"),
        ("def f() -> int:\n    return answer()\nA = f()\n" + RIGHT, 2, "NameError"),
        ("def f(x: Later) -> int:\n    return 0\nLater = frozenset[str]", 1, "NameError"),
        ("\nA = min(())", 2, "ValueError"),
        ("def f(x: int, x: int) -> int:\n    return x", 1, "SyntaxError"),
    ],
)
def test_a_failing_import_is_refused_even_of_a_module_that_none_uses(folder, source, line, error):
    (folder / "unused.py").write_text(source)
    assert refusal(folder).startswith(f"{folder / 'unused.py'}:{line}: the import fails: {error}")


def test_a_circular_import_is_refused(folder):
    (folder / "inner.py").write_text("from .other import Names\n" + RIGHT)
    (folder / "other.py").write_text("from .inner import answer\nNames = frozenset[str]\n")
    assert refusal(folder).startswith(f"{folder / 'other.py'}:1: the import fails: ImportError")


def test_an_endless_import_is_refused(folder, monkeypatch):
    (folder / "endless.py").write_text("def f() -> int:\n    while True:\n        x = 0\nA = f()")
    monkeypatch.setattr(importing, "TIME_LIMIT", 0.5)
    with pytest.raises(Refusal, match="does not end"):
        importing.try_import(folder)
