"""`census`: the published counts, the cross-check, and going on after an interruption."""

from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest

import brute_force as brute
from deltadnf import VerificationError, census
from deltadnf.answers import building
from deltadnf.research.census import counting
from deltadnf.research.census.monotone import classes


@pytest.mark.parametrize(
    ("n", "published"),
    [
        (1, (3, 1, 1, 1)),
        (2, (6, 2, 1, 2)),
        (3, (20, 9, 5, 8)),
        (4, (168, 114, 84, 52)),
        (5, (7581, 6894, 6348, 472)),
    ],
)
def test_published_counts(cli, n, published):
    answer = cli("census", n, "--json", "--jobs", 2).json
    assert (
        tuple(answer[k] for k in ("functions", "full", "indecomposable", "read_once")) == published
    )
    assert sum(answer["smallest_delta"].values()) == answer["full"]


def test_the_classes_of_six_variables():
    assert (len(classes(6)), sum(size for _, size in classes(6))) == (16_353, 7_828_354)


def test_the_distribution_agrees_with_brute_force():
    full = (terms for terms in brute.antichains("abcd") if len(brute.variables(terms)) == 4)
    found = census(4, cross_check=True)
    assert found.smallest_delta == Counter(map(brute.smallest_delta_size, full))
    assert found.cross_checked == 29 * 16 + 1  # the constant 0 has no variables, so one Δ


def test_the_cross_check_can_fail(monkeypatch):
    real = building.by_search
    monkeypatch.setattr(building, "by_search", lambda *a: replace(real(*a), inessential=()))
    with pytest.raises(VerificationError, match="disagree"):
        census(2, cross_check=True)


def test_it_goes_on_where_it_was_interrupted(cli, monkeypatch):
    monkeypatch.setattr(counting, "_CLASSES_IN_A_TASK", 4)
    expected, real, done = cli("census", 4).out, counting._count, []

    def interrupted_once(*arguments):
        done.append(arguments)
        if len(done) == 4:
            raise KeyboardInterrupt
        return real(*arguments)

    monkeypatch.setattr(counting, "_count", interrupted_once)
    assert cli("census", 4).status == 130
    assert cli("census", 4).out == expected
    assert len(done) == 8 + 1 and not list(Path("cache/deltadnf").iterdir())


def test_another_file_is_not_taken_for_a_checkpoint(cli):
    Path("mine.json").write_text('{"counts": {}}')
    assert cli("census", 2, "--checkpoint", "mine.json").status == 2
    assert Path("mine.json").read_text() == '{"counts": {}}'
