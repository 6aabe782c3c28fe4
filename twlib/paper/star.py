"""Section IV-A: (t, h) = (1, 0)."""

import galois
import numpy as np

from twlib import criteria
from twlib.arithmetic import arithmetic
from twlib.families import star_code
from twlib.fields import as_field
from twlib.paper import cases, printed
from twlib.paper.claims import Evidence, claim
from twlib.sumsets import M, is_sum_generator


@claim("holds", "(t, h) = (1, 0) is MDS if and only if no k points multiply to (−1)^k / η.")
def lemma_4(e: Evidence) -> None:
    small, large = [3, 4, 5, 7, 8], e.fields(9, 13, 16, 27)
    for case in *cases.every_case(small), *cases.some_cases(e, large, 20):
        q, alpha, k = case
        GF = as_field(q)
        e.iff(
            criteria.lemma_4(GF(alpha), k, GF.elements), cases.mds_for(case, 1, 0, range(q)), case
        )
    e.exhaustive("every point set, k and η, against the minors", small)
    e.sampled("n ≤ 8, with every η", large)


@claim("holds", "Every (∗)-twisted code is MDS.")
def theorem_5(e: Evidence) -> None:
    fields = e.fields(*cases.prime_powers(3, 25))
    for q in fields:
        for G in cases.proper_subgroups(q):
            alpha = (0, *G[:13])
            for k in range(1, len(alpha)):
                for mds in cases.mds_for((q, alpha, k), 1, 0, cases.star_etas(q, G, k)):
                    e.expect(mds, True, (q, alpha, k))
    e.exhaustive("all minors on G ∪ {0} (at most 14 points) for every G, k and η", fields)


@claim("holds", "For each prime p dividing q − 1, a (∗)-twisted code has length (q − 1)/p + 1.")
def corollary_6(e: Evidence) -> None:
    fields = e.fields(*cases.prime_powers(3, 49))
    for q in fields:
        for G in cases.proper_subgroups(q):
            if galois.is_prime(p := (q - 1) // len(G)):
                code = star_code(q, min(3, len(G)), alpha=[0, *G])
                e.expect((code.n, cases.is_mds(code)), ((q - 1) // p + 1, True), (q, p))
        if q % 2:
            e.expect(star_code(q, 1).n, (q + 1) // 2, q)
    e.exhaustive("every prime p, by the minors of one code", fields)


@claim("holds", "If the points are a k-sum generator of F_q^*, no η ≠ 0 makes (1, 0) MDS.")
def lemma_7(e: Evidence) -> None:
    small, large = [4, 5, 7, 8], e.fields(9, 11, 13, 16)
    for case in *cases.every_case(small), *cases.some_cases(e, large, 40, longest=10):
        q, alpha, k = case
        logs = arithmetic(as_field(q)).log[list(alpha)]
        if 0 not in alpha and is_sum_generator(logs, k, q - 1):
            e.expect(any(cases.mds_for(case, 1, 0, range(1, q))), False, case)
    e.exhaustive("every generator, against the minors for every η", small)
    e.sampled("n ≤ 10", large)


@claim("refuted", "For odd q and 3 ≤ k ≤ (q − 5)/2, an MDS (1, 0) code has n ≤ (q + 1)/2.")
def theorem_8(e: Evidence) -> None:
    witness = cases.code(11, (0, 1, 2, 3, 4, 7, 9), 3, 1, 0, 8)
    weight = np.count_nonzero(cases.codewords(witness)[1][1:], axis=1).min()
    e.expect((witness.n > (11 + 1) / 2, weight), (True, 5), "the counterexample")
    e.expect(M(3, 10), 6, "M(3, Z_10)")
    e.note(f"False at q = 11: α = {witness.alpha}, k = 3, η = 8 gives a [7, 3, {weight}] code.")
    e.note("True for q ≥ 13.")
    small, large = [13, 17, 19], e.fields(23, 25, 27, where=lambda q: q % 2)
    for q in small + large:
        n = (q + 1) // 2 + 1
        for k in range(3, (q - 1) // 2 - 1):
            drawn = cases.some_points(e, range(q + 1), n)
            # 0 and infinity go last, or the scan would start with a vast run of regular minors.
            tried = [tuple(sorted(drawn, key=lambda a: a % q == 0))]
            if q in small:
                exist = [cases.count_mds(q, length, k, 1, 0) > 0 for length in (n - 1, n)]
                e.expect(exist, [True, False], f"codes at the bound and past it, {q, k}")
                tried.append((0, *cases.proper_subgroups(q)[-1]))  # within the bound
            for alpha in tried:
                found = any(cases.mds_for((q, alpha, k), 1, 0, range(1, q)))
                e.expect(found, len(alpha) < n, (q, alpha, k))
    e.exhaustive("all codes one point longer than the bound, ∞ included", small)
    e.sampled("such codes, by their minors", large)


@claim("refuted", "Over F_16 there are MDS [9, k] codes with (t, h) = (1, 0) for k = 3, 4, 5.")
def remark_9(e: Evidence) -> None:
    found = {}
    for k in range(3, 7):
        search = 16, 9, k, 1, 0
        found[k] = cases.count_mds(*search, infinity=False)
        if k <= 4:  # 3 too, to show that this search can find codes
            e.expect(cases.count_by_minors(*search), found[k], f"[9, {k}] codes, by their minors")
        e.expect(cases.count_mds(*search) > 0, k != 4, f"[9, {k}] codes, with ∞ allowed")
    missing = [k for k in printed.REMARK_9_DIMENSIONS if not found[k]]
    e.expect(missing, [4], "the printed dimensions that have no code")
    e.expect([k for k in found if found[k]], [3, 5, 6], "the dimensions that have one")
    for q in 8, 16, 32, 64:
        e.expect(
            star_code(q, 1).n < (q + 1) // 2, True, f"the longest (∗)-twisted code for q = {q}"
        )
    e.note(f"Codes on finite points, by k: {found}. So read k = 3, 5, 6.")
    e.exhaustive("every set of 9 points and every η, for 3 ≤ k ≤ 6", [16])
