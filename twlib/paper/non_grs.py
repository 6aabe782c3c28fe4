"""Section V, and the abstract."""

from collections.abc import Iterable
from itertools import combinations, product

from twlib.families import plus_code, star_code, subfield_code
from twlib.grs import GRSCode, as_grs
from twlib.paper import cases, printed
from twlib.paper.claims import Evidence, claim
from twlib.subgroups import divisors
from twlib.twisted import TwistedCode


def _mds_codes(case: cases.Case, t: int, h: int, etas: Iterable[int]) -> list[TwistedCode]:
    etas = list(etas)
    mds = cases.mds_for(case, t, h, etas)
    return [cases.code(*case, t, h, eta) for eta, ok in zip(etas, mds, strict=True) if ok]


def _shown_grs(code: TwistedCode) -> bool:
    """GRS by Definition 1: points and multipliers that give the same words."""
    found = as_grs(code)
    return found is not None and GRSCode(code.field, found.alpha, code.k, found.multipliers) == code


def _all_or_few(e: Evidence, case: cases.Case, t: int, h: int, etas: Iterable[int]) -> bool:
    """The repaired Theorem 18; gives whether every code is GRS."""
    grs = [code.is_grs() for code in _mds_codes(case, t, h, etas)]
    e.expect(all(grs) or sum(grs) <= printed.MOST_GRS_ETAS, True, (case, t, h))
    return all(grs)


@claim("refuted", "For 2 < k < n − 2, at most 6 values of η give an MDS code that is GRS.")
def theorem_18(e: Evidence) -> None:
    alpha: tuple[int, ...]
    for q, alpha, k, t, h in (
        (17, (1, 2, 3, 14, 15, 16), 3, 1, 1),
        (11, (0, 1, 3, 4, 5, 9), 3, 3, 0),
    ):
        case: cases.Case = q, alpha, k
        codes = _mds_codes(case, t, h, range(1, q))
        grs = sum(map(_shown_grs, codes))
        e.expect((grs > printed.MOST_GRS_ETAS, grs), (True, len(codes)), (case, t, h))
        e.note(f"q = {q}, α = {alpha}, k = {k}, t = {t}, h = {h}: all {grs} MDS η ≠ 0 are GRS.")
    e.note("Repaired: either every MDS η gives a GRS code, or at most 6 do.")
    small, large = [8, 9], e.fields(17, 25, 31, 32, 49)
    for q in small:
        for alpha, (t, h) in product(combinations(range(q), 6), cases.twists(6, 3)):
            _all_or_few(e, (q, alpha, 3), t, h, range(q))
    for q, (n, k), _ in product(large, [(6, 3), (7, 3), (7, 4)], range(12)):
        case = q, cases.some_points(e, range(q), n), k
        _all_or_few(e, case, *cases.some_twist(e, n, k), range(q))
    e.exhaustive("every [6, 3] code on finite points", small)
    e.sampled("n ≤ 7, with every η", large)


@claim("holds", "A subgroup that misses over 6 elements gives non-GRS MDS codes up to its order.")
def corollary_19(e: Evidence) -> None:
    fields = e.fields(*cases.prime_powers(13, 32), 49)
    for q in fields:
        groups = [(G, False) for G in cases.proper_subgroups(q) if q - 1 - len(G) > 6]
        groups += [(list(range(d)), True) for d in divisors(q)[:-1] if q - d > 6]
        for (group, additive), n, k in product(groups, range(6, 15), range(3, 12)):
            if n <= len(group) and k <= n - 3:
                # In characteristic 2, six finite points that add up to 0 are GRS for every eta.
                alpha = (*group[: n - 1], q if additive else group[n - 1])
                etas = cases.plus_etas(q, group) if additive else cases.star_etas(q, group, k)
                codes = (cases.code(q, alpha, k, 1, (k - 1) * additive, eta) for eta in etas)
                found = any(cases.is_mds(code) and not code.is_grs() for code in codes)
                e.expect(found, True, (q, alpha, k))
    e.note("Checked directly, since the paper derives it from Theorem 18.")
    e.exhaustive("a witness for each order of subgroup, n ≤ 14 and k", fields)


@claim("refuted", "On points of a subfield, every (t, h) has an η that is MDS and not GRS.")
def corollary_20(e: Evidence) -> None:
    k, t, h = 3, 4, 0
    codes = _mds_codes((49, tuple(range(7)), k), t, h, range(7, 49))
    e.expect((len(codes), sum(map(_shown_grs, codes))), (42, 42), "the counterexample")
    e.note(f"α = F_7 in F_49, {k = }, {t = }, {h = }: all {len(codes)} values of η give GRS codes.")
    e.note("Repaired: true unless every MDS η gives a GRS code, and true for (t, h) = (1, 0).")
    for q, s, repeats in (49, 7, 0), (64, 8, 2 + e.wider), (81, 9, 2 + e.wider):
        subfield = subfield_code(q, s, 1, 1, 0)._alpha.tolist()
        outside = [eta for eta in range(q) if eta not in subfield]
        for n, k in (6, 3), (7, 3), (7, 4):
            drawn = [cases.some_points(e, subfield, n) for _ in range(repeats)]
            for alpha in drawn or combinations(subfield, n):
                for t, h in [(1, 0), cases.some_twist(e, n, k)] if drawn else cases.twists(n, k):
                    every = _all_or_few(e, (q, alpha, k), t, h, outside)
                    e.expect(every and (t, h) == (1, 0), False, (q, alpha, k))
    e.exhaustive("every point set in F_7, k, t, h and η", [49])
    e.sampled("n ≤ 7, with every η", [64, 81])


def _longest(q: int, k: int) -> TwistedCode:
    return star_code(q, k) if q % 2 else plus_code(q, k)


@claim("corrected", "For q ≥ 13 there are non-GRS (∗)- or (+)-twisted codes of length ⌈(q + 1)/2⌉.")
def remark_21(e: Evidence) -> None:
    G = cases.proper_subgroups(13)[-1]
    e.expect(12 - len(G) > 6, False, "the hypothesis of Corollary 19 at q = 13")
    e.note("It does not follow from Corollary 19, which stops at n = |G| and fails at q = 13.")
    small = cases.prime_powers(13, 32)
    large = e.fields(*small)[len(small) :]
    for q in small + large:
        for k in range(3, q // 2 - 1 if q in small else 6):  # the minors soon grow too many
            code = _longest(q, k)
            e.expect((code.n, cases.is_mds(code), code.is_grs()), (q // 2 + 1, True, False), (q, k))
    for p, m in product((5, 7, 11, 13), range(2, 7)):
        e.expect(min(p**m - p**d for d in divisors(m)[:-1]) > 6, True, f"subfields of {p}^{m}")
    e.exhaustive("a witness for every 3 ≤ k ≤ n − 3", small)
    if large:
        e.exhaustive("a witness for every 3 ≤ k ≤ 5", large)


@claim("holds", "For each q ≥ 11 the two subclasses hold a non-GRS MDS code of length ≥ q/2.")
def abstract(e: Evidence) -> None:
    fields = e.fields(*cases.prime_powers(11, 128))
    for q in fields:
        code = _longest(q, 3)
        # A GRS code has a Schur square of dimension 2k - 1, which does not lean on Theorem 1.
        found = code.n >= q / 2, cases.is_mds(code), code.schur_square().k > 5, code.is_grs()
        e.expect(found, (True, True, True, False), q)
    e.exhaustive(
        f"a witness with k = 3 for each of the {len(fields)} fields, 11 ≤ q ≤ {fields[-1]}"
    )
