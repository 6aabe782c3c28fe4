"""The stored results, and the book's own propositions."""

import numpy as np
import plain
import pytest

from twlib import INFINITY, TwistedCode, census, find_equivalence, mds_etas
from twlib.fields import as_field
from twlib.paper import cases, experiments
from twlib.search.arcs import arc_counts
from twlib.search.cell import make_cell
from twlib.search.census import twist_counts
from twlib.search.plan import steps
from twlib.search.symmetry import MOVES, Mover, Parameters, orbit_counts
from twlib_book.regenerate import witness
from twlib_book.tables import stored


def test_a_sample_of_the_stored_census():
    rows = stored("census").to_dict("records")
    cheap = [r for r in rows if r["total"] and steps(make_cell(r["q"], r["n"], r["k"])) < 3e8]
    assert len(rows) == 78 + 91 + 120 + 190 and {r["q"] for r in cheap[::4]} == {16, 17, 19, 23}
    for row in cheap[::4]:
        assert census(row["q"], row["n"], row["k"]).as_dict() == row


def test_the_stored_records_fit_the_census():
    records = stored("records").set_index(["q", "k"], drop=False)
    longest = stored("census").query("non_grs > 0 and q > 16").groupby(["q", "k"]).n.max()
    assert records.n[records.q > 16].to_dict() == longest.to_dict()
    assert witness(census(13, 12, 3)) == records.loc[13, 3].to_dict()


def test_a_sample_of_the_stored_exotic_twists():
    rows = stored("exotic").query("q <= 25 and k == 3")
    for q, part in rows.groupby("q"):
        found = twist_counts(make_cell(q, q // 2, 3, max_twist=q // 2 - 3, infinity=False))
        assert found == part.set_index(["t", "h"]).total.to_dict()


@pytest.mark.parametrize(
    ("q", "semilinear", "published"),
    [
        (7, False, [3, 1, 1]),
        (8, False, [5, 2, 2, 2, 1]),
        (8, True, [3, 2, 2, 2, 1]),
        (9, False, [7, 4, 2, 1, 1]),
        (9, True, [6, 3, 2, 1, 1]),
        (11, False, [15, 21, 21, 5, 2, 1, 1]),
        (13, False, [26, 80, 181, 110, 27, 2, 2, 1, 1]),
    ],
)
def test_arcs_agree_with_outside_counts(q, semilinear, published):
    """The semilinear rows are Ball, Gamboa and Lavrauw's; the others a separate program's."""
    assert list(arc_counts(q, semilinear).values())[1:] == published


@pytest.mark.parametrize("q", [9, 13, 16])
def test_each_move_gives_an_equivalent_code(q):
    rng, mover, used = np.random.default_rng(q), Mover(make_cell(q, 7, 4)), set()
    for t, h in [(1, 0), (1, 3), (2, 0), (3, 1), (2, 3)] * 4:
        alpha = frozenset(rng.choice(q + 1, 7, replace=False).tolist())
        start = Parameters(alpha, t, h, int(rng.integers(1, q)))
        for name, end in mover.moves(start):
            a, b = (cases.code(q, p.alpha, 4, *p[1:]) for p in (start, end))
            assert find_equivalence(a, b), (name, start)
            used.add(name)
    assert used == set(MOVES)


def test_orbits_lie_between_tuples_and_classes():
    counts = list(orbit_counts(11, 7, 3).values())
    assert counts[0] == 6286 and counts == sorted(set(counts), reverse=True) and counts[-1] > 21


@pytest.mark.parametrize("q", [11, 16, 17])
def test_the_subclasses_are_grs_only_where_the_proposition_says(q):
    GF, rng, met = as_field(q), np.random.default_rng(q), set()
    for n, k in [(6, 3)] * 60 + [(7, 3), (7, 4), (8, 5)] * 10:
        alpha = plain.random_points(rng, q, n)
        finite = GF([a for a in alpha if a is not INFINITY])
        for h in (0, k - 1) if len(finite) == n else (k - 1,):
            for eta in mds_etas(q, alpha, k, 1, h):
                holds = eta * finite.sum() == -(GF(1) + GF(1)) if h else eta**2 * finite.prod() == 1
                grs = TwistedCode(q, alpha, k, 1, h, eta).is_grs()
                assert grs == (n == len(finite) == 6 and holds)
                met.add(grs)
    assert met == {True, False}


def test_shared_classes_agree_with_pairwise_equivalence():
    ours, theirs = census(11, 7, 3, t=1), census(11, 7, 3, family="roth-lempel")
    pairs = [
        (a, b) for a in ours.classes for b in theirs.classes if find_equivalence(a.code, b.code)
    ]
    assert experiments.shared(ours, theirs) == len(pairs) > 0


@pytest.mark.parametrize(("q", "rare"), [(9, "dual of Roth–Lempel"), (11, "none of these")])
def test_known_families_are_told_apart(q, rare):
    theirs = [c.code for c in census(q, 7, 3, family="roth-lempel").classes]
    duals = [c.code.dual() for c in census(q, 7, 4, family="roth-lempel").classes]
    met = set()
    for found in census(q, 7, 3).classes:
        holds = {
            "GRS": found.is_grs,
            "Roth–Lempel": any(find_equivalence(found.code, code) for code in theirs),
            "dual of Roth–Lempel": any(find_equivalence(found.code, code) for code in duals),
            "none of these": True,
        }
        met.add(name := next(name for name in holds if holds[name]))
        assert experiments.known_as(found.code) == name
    assert met >= {"Roth–Lempel", rare}
