"""Every check passes, and fails when the thing that it checks is broken."""

import json
from dataclasses import asdict, replace
from itertools import combinations

import numpy as np
import plain
import pytest

from twlib import cli, criteria, guessing, limits, paper, sumsets, twisted
from twlib.linear import LinearCode
from twlib.paper import cases, experiments, printed
from twlib.paper.claims import WIDEST, Claim
from twlib.search import plan, units
from twlib_book import show

REPORTED = {outcome["id"]: outcome for outcome in plain.data("outcomes")}


@pytest.mark.parametrize("id", paper.CLAIMS)
def test_claim(id):
    outcome = paper.verify(id)
    assert outcome.mismatches == () and outcome.passed
    assert outcome.scope.startswith(("Exhaustive", "Sampled"))
    # A loop that silently stops running shows here, and so does a changed witness.
    assert json.loads(json.dumps(asdict(outcome))) == REPORTED[id]


def test_the_list_of_claims():
    kinds = "theorem", "lemma", "corollary", "remark"
    numbers = [int(id.split("-")[1]) for id in paper.CLAIMS if id.split("-")[0] in kinds]
    assert len(paper.CLAIMS) == 36 and numbers == list(range(1, 23))
    refuted = {id for id, claim in paper.CLAIMS.items() if claim.verdict == "refuted"}
    assert refuted == {"theorem-8", "remark-9", "theorem-18", "corollary-20", "exotic-twists"}


def test_a_changed_printed_number_shows_expected_against_found(monkeypatch, capsys):
    monkeypatch.setitem(printed.TABLE_1, (19, 6, 3), (1974, 73, 68))
    assert cli.main(["verify", "table-1"]) == 1
    assert "expected (1974, 73, 68), found (1974, 73, 67)" in capsys.readouterr().out
    assert cli.main(["verify", "table-1", "lemma-3", "--json"]) == 1
    assert [o["passed"] for o in json.loads(capsys.readouterr().out)] == [False, True]


def test_a_page_fails_on_a_check_that_failed_beside_the_build(monkeypatch, capsys, tmp_path):
    with monkeypatch.context() as misprinted:
        misprinted.setattr(printed, "STAR_11_6_CLASSES", 2)
        cli.main(["verify", "star-11-6", "--json"])
    written, file = capsys.readouterr().out, tmp_path / "outcomes"
    monkeypatch.setenv("TWLIB_BUILD_OUTCOMES", str(file))
    file.write_text(written[:50])  # not finished, so the page runs the check itself
    assert show.passed("star-11-6") == paper.verify("star-11-6")
    file.write_text(written)
    with pytest.raises(AssertionError, match="star-11-6 failed"):
        show.check("star-11-6")


@pytest.mark.parametrize(
    ("id", "name", "value"),
    [
        ("table-2", "TABLE_2", printed.TABLE_2 | {(8, 7, 3): (1, 1, 1)}),
        ("roth-lempel-13", "ROTH_LEMPEL", {(13, 7, 3): {"hook shared": 3}}),
        ("theorem-18", "MOST_GRS_ETAS", 1),
        ("theorem-18", "MOST_GRS_ETAS", 9),
        ("corollary-12", "PLUS_HOOK", 2),
        ("star-11-6", "STAR_11_6_CLASSES", 2),
        ("parameters-per-class", "PARAMETERS_PER_CLASS", 1300),
        ("length-q", "NEW_OF_LENGTH_Q", (8, 8, 4)),
        ("remark-9", "REMARK_9_DIMENSIONS", (3, 5)),
        ("exotic-twists", "EXOTIC_EXCEPTIONS", set()),
    ],
)
def test_each_printed_value_is_compared(monkeypatch, id, name, value):
    monkeypatch.setattr(printed, name, value)
    assert not paper.verify(id).passed


@pytest.mark.parametrize("id", ["lemma-4", "lemma-10", "lemma-15"])
def test_a_wrong_sign_in_a_criterion_is_caught(monkeypatch, id):
    right = getattr(criteria, id.replace("-", "_"))
    monkeypatch.setattr(criteria, right.__name__, lambda *given: right(*given[:-1], -given[-1]))
    assert "expected True, found False" in " ".join(paper.verify(id).mismatches)


def test_a_census_that_drops_infinity_is_caught(monkeypatch):
    right = plan.point_pools
    for module in plan, units:
        monkeypatch.setattr(
            module, "point_pools", lambda cell: right(replace(cell, infinity=False))
        )
    monkeypatch.setattr(experiments, "table_2", experiments.table_2.__wrapped__)
    assert "expected (38, 3, 2), found (8, 1, 1)" in paper.verify("table-2").mismatches[0]


@pytest.mark.parametrize("id", ["theorem-11", "remark-16", "length-q", "abstract"])
def test_a_generator_that_drops_infinity_is_caught(monkeypatch, id):
    right = twisted.generator
    monkeypatch.setattr(twisted, "generator", lambda F, a, *rest: right(F, a, *rest) * (a < F.q))
    assert not paper.verify(id).passed


@pytest.mark.parametrize(
    ("target", "name", "broken", "ids"),
    [
        (cases, "minors_nonzero", True, ["lemma-7", "lemma-13", "theorem-14"]),
        (cases, "minors_nonzero", False, ["theorem-5", "corollary-6", "theorem-17", "grs-is-mds"]),
        (LinearCode, "is_grs", True, ["theorem-1", "corollary-19", "corollary-20", "remark-21"]),
        (sumsets, "M", 6, ["lemma-3"]),
        (cases, "count_mds", 1, ["theorem-8", "theorem-14"]),
        (cases, "count_mds", 0, ["theorem-8", "theorem-14"]),
        (cases, "count_by_minors", 0, ["remark-9", "exotic-twists"]),
        (guessing, "labels", np.zeros(0, int), ["theorem-22", "list-decoding"]),
    ],
)
def test_a_constant_answer_is_caught(monkeypatch, target, name, broken, ids):
    monkeypatch.setattr(target, name, lambda *_: broken)
    assert [id for id in ids if paper.verify(id).passed] == []


@pytest.mark.parametrize(
    ("id", "share", "checks"), [("subgroup-counts", 0.9, 1), ("parameters-per-class", 0.5, 5)]
)
def test_too_few_non_grs_classes_are_caught(monkeypatch, id, share, checks):
    right = experiments.table

    def understated(*given, **options):
        table = right(*given, **options)
        for found in table.values():
            found.non_grs = int(share * found.inequivalent)
        return table

    monkeypatch.setattr(experiments, "table", understated)
    monkeypatch.setattr(experiments, "table_2", experiments.table_2.__wrapped__)
    assert " ".join(paper.verify(id).mismatches).count("non-GRS: expected True") == checks


@pytest.mark.parametrize(
    ("check", "mismatch"),
    [
        (lambda e: None, "at least one case"),
        (lambda e: e.iff([True], [True], "here"), "both sides"),
        (lambda e: 1 / 0, "ZeroDivisionError"),
    ],
)
def test_a_check_that_shows_nothing_fails(check, mismatch):
    outcome = Claim("empty", "holds", "", check).run()
    assert not outcome.passed and mismatch in outcome.mismatches[0]


@pytest.mark.parametrize(("q", "n", "k"), [(5, 5, 4), (7, 5, 2), (8, 6, 3), (9, 7, 2)])
def test_counting_by_minors_agrees_with_listing_every_code(q, n, k):
    for t, h in cases.twists(n, k):
        sets = combinations(range(q), n)
        listed = sum(sum(cases.mds_for((q, alpha, k), t, h, range(1, q))) for alpha in sets)
        assert cases.count_by_minors(q, n, k, t, h) == listed


@pytest.mark.parametrize(("infinity", "line"), [(False, 7), (True, 8)])
def test_exhaustive_ranges_are_complete(infinity, line):
    listed = set(cases.every_case([7], infinity))
    assert len(listed) == line * 2 ** (line - 1) - 2**line + 1  # the sum of (n - 1) C(line, n)
    assert set(cases.twists(4, 2)) == {(1, 0), (1, 1), (2, 0), (2, 1)}
    assert [len(cases.proper_subspaces(q)) for q in (7, 9, 16)] == [1, 1 + 4, 1 + 15 + 35 + 15]
    assert [len(G) for G in cases.proper_subgroups(13)] == [1, 2, 3, 4, 6]


@pytest.mark.parametrize("id", ["theorem-8", "remark-21"])
def test_the_widest_search_needs_few_minors(monkeypatch, id):
    monkeypatch.setattr(limits, "budget", lambda *_: 10**8)
    outcome = paper.verify(id, wider=WIDEST)
    assert outcome.passed and ", 61" in outcome.scope


def test_a_wider_search_adds_fields_and_is_repeatable():
    usual, wider = paper.verify("lemma-7"), paper.verify("Lemma 7", wider=2)
    assert wider.passed and wider.scope == usual.scope.replace("16.", "16, 17, 19.")
    assert paper.verify("lemma-7") == usual
