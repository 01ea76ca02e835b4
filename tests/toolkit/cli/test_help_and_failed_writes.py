"""`--help` has everything, in groups and uncut, and a write that fails names its file."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from deltadnf.cli.app import app

FORMULA = ["-e", "x & a | x & b"]


def test_each_command_is_listed_with_its_whole_summary(cli):
    text = cli("--help").out
    listing = text[text.index("Split a formula:") :]
    assert "..." not in listing
    for name, command in app.commands.items():
        summary = command.help.splitlines()[0]
        assert summary.endswith(".") and f"{name} {summary}" in " ".join(listing.split())


@pytest.mark.parametrize("name", app.commands)
def test_each_flag_is_listed_once_and_no_group_is_long(cli, name):
    groups = re.findall(r"(?m)^\w[\w ]*:\n((?:  .*\n)+)", cli(name, "--help").out)
    listed = [re.findall(r"(?m)^  (?:-\w, )?(-[\w-]+)", group) for group in groups]
    flags = [max(p.opts[:2], key=len) for p in app.commands[name].params if p.opts[0][0] == "-"]
    assert sorted(flag for group in listed for flag in group) == sorted([*flags, "--help"])
    assert max(map(len, listed)) <= 14


@pytest.mark.parametrize(
    ("arguments", "file"),
    [
        (["decompose", *FORMULA, "--certificate", "c.json"], "c.json"),
        (["decompose", *FORMULA, "--write", "out"], "out/component-1.txt"),
        (["graph", *FORMULA, "--svg", "g.svg"], "g.svg"),
        (["corpus", "--family", "planted", "-o", "c.jsonl"], "c.jsonl"),
        (["census", 3, "--checkpoint", "k.json"], "k.json"),
        (["timings", "--family", "terms", "--sizes", 2, "--count", 1, "--plot", "p.svg"], "p.svg"),
    ],
)
def test_a_full_disk_is_an_error_that_names_the_file(cli, monkeypatch, arguments, file):
    def full(_descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    ran = cli(*arguments)
    assert ran.status == 2 and f"error: cannot write {file}: No space left" in ran.err
    assert {path.name for path in Path().iterdir()} <= {"cache"}


@pytest.mark.parametrize("flag", ["--certificate", "--write"])
def test_so_is_a_path_under_a_file(cli, flag):
    Path("file").touch()
    assert "error: cannot write file/x: " in cli("decompose", *FORMULA, flag, "file/x").err


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="it needs a device that is always full")
def test_so_is_a_full_device(cli):
    assert "cannot write /dev/full: " in cli("graph", *FORMULA, "--dot", "/dev/full").err
    with Path("/dev/full").open("w") as full:
        command = [sys.executable, "-m", "deltadnf", "decompose", *FORMULA]
        ran = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert ran.returncode == 2
    assert ran.stderr == "error: cannot write standard output: No space left on device\n"
