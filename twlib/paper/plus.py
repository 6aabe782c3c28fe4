"""Section IV-B: (t, h) = (1, k − 1)."""

import numpy as np

from twlib import criteria
from twlib.families import plus_code
from twlib.fields import as_field
from twlib.paper import cases, printed
from twlib.paper.claims import Evidence, claim
from twlib.sumsets import is_sum_generator


def _printed_hook_fails(e: Evidence) -> None:
    V = list(range(8))
    found = cases.mds_for((16, tuple(V), 3), 1, printed.PLUS_HOOK, cases.plus_etas(16, V))
    e.expect(any(found), False, "Definition 8 as printed, on 0..7 in GF(16) with k = 3")
    e.note("Definition 8 prints h = 0, and then no admitted η is MDS on 0..7 in F_16. Read k − 1.")


@claim("holds", "(t, h) = (1, k − 1) is MDS if and only if no k points add up to −1 / η.")
def lemma_10(e: Evidence) -> None:
    small, large = [3, 4, 5, 7, 8], e.fields(9, 13, 16, 27)
    for case in *cases.every_case(small), *cases.some_cases(e, large, 20):
        q, alpha, k = case
        criterion = criteria.lemma_10(as_field(q)(alpha), k, as_field(q).elements)
        e.iff(criterion, cases.mds_for(case, 1, k - 1, range(q)), case)
    e.exhaustive("every point set, k and η, against the minors", small)
    e.sampled("n ≤ 8, with every η", large)


@claim("corrected", "Every (+)-twisted code is MDS, once Definition 8 has the hook k − 1.")
def theorem_11(e: Evidence) -> None:
    _printed_hook_fails(e)
    fields = [4, 5, 8, 9, 16, 25, 27]
    for q in fields:
        for V in cases.proper_subspaces(q):
            for k in range(1, len(V) + 1):
                for mds in cases.mds_for((q, (*V, q), k), 1, k - 1, cases.plus_etas(q, V)):
                    e.expect(mds, True, (q, V, k))
    large = e.fields(32, 49, 64)
    for q in large:
        V = list(range(q // as_field(q).characteristic))
        alpha = (*cases.some_points(e, V, min(len(V), 10)), q)
        for k in range(1, len(alpha)):
            e.expect(
                all(cases.mds_for((q, alpha, k), 1, k - 1, cases.plus_etas(q, V))), True, (q, alpha)
            )
    e.exhaustive("all minors on V ∪ {∞} for every V, k and η", fields)
    e.sampled("n ≤ 11", large)


@claim("corrected", "With the hook k − 1, a (+)-twisted code has length q/p + 1.")
def corollary_12(e: Evidence) -> None:
    _printed_hook_fails(e)
    fields = e.fields(*cases.prime_powers(2, 64))
    for q in fields:
        p = as_field(q).characteristic
        code = plus_code(q, min(3, q // p))
        e.expect((code.n, cases.is_mds(code)), (q // p + 1, True), q)
    e.exhaustive("the minors of one longest code", fields)


@claim("holds", "If the points are a k-sum generator of (F_q, +), no η ≠ 0 makes (1, k − 1) MDS.")
def lemma_13(e: Evidence) -> None:
    small, large = [3, 4, 5, 7, 8], e.fields(9, 11, 13, 16)
    for case in *cases.every_case(small), *cases.some_cases(e, large, 40, longest=10):
        q, alpha, k = case
        group = [as_field(q).characteristic] * as_field(q).degree
        if is_sum_generator(np.transpose(np.unravel_index(alpha, group)), k, group):
            e.expect(any(cases.mds_for(case, 1, k - 1, range(1, q))), False, case)
    e.exhaustive("every generator, against the minors for every η", small)
    e.sampled("n ≤ 10", large)


@claim("holds", "For even q, an MDS (1, k − 1) code has n ≤ q/2 + 1, or q/2 + 2 if k = 3, q/2 − 2.")
def theorem_14(e: Evidence) -> None:
    met: list[int] = []
    for q in 16, 32:
        for k in range(3, q // 2 - 1):
            n = q // 2 + (2 if k in (3, q // 2 - 2) else 1)
            if q == 16:
                at, past = (cases.count_mds(q, length, k, 1, k - 1) for length in (n, n + 1))
                e.expect(past, 0, f"[{n + 1}, {k}] codes")
                met += [k] * bool(at)
            drawn = [cases.some_points(e, range(q), n) for _ in range(3 + 3 * e.wider)]
            for finite in tuple(range(q // 2)), *drawn:  # the first is within the bound
                case = q, (*finite, q), k
                e.expect(any(cases.mds_for(case, 1, k - 1, range(1, q))), len(finite) < n, case)
    e.expect(bool(met), True, "some code meets the bound")
    e.note("The paper says nothing of k = q/2 − 3, where n ≤ q/2 + 1 too.")
    e.note(f"In F_16 the bound is met for k in {met}.")
    e.exhaustive("all codes one point longer than the bound, ∞ included", [16])
    e.sampled("such codes, by their minors", [32])
