"""Section IV-C: any twist and hook."""

from twlib import criteria
from twlib.families import subfield_code
from twlib.fields import as_field
from twlib.paper import cases
from twlib.paper.claims import Evidence, claim


def _criterion(case: cases.Case, t: int, h: int) -> list[bool]:
    """Lemma 15 on the finite points, for every η ≠ 0."""
    q, alpha, k = case
    GF = as_field(q)
    return list(criteria.lemma_15(GF([a for a in alpha if a < q]), k, t, h, GF.elements[1:]))


@claim("holds", "A twisted code is MDS if and only if every matrix A_I is regular.")
def lemma_15(e: Evidence) -> None:
    small, large = [3, 4, 5, 7], e.fields(8, 9, 16, 23)
    listed = [(c, pair) for c in cases.every_case(small) for pair in cases.twists(len(c[1]), c[2])]
    listed += [(c, cases.some_twist(e, len(c[1]), c[2])) for c in cases.some_cases(e, large, 15)]
    for case, (t, h) in listed:
        e.iff(_criterion(case, t, h), cases.mds_for(case, t, h, range(1, case[0])), (case, t, h))
    e.exhaustive("every point set, k, t, h and η, against the minors", small)
    e.sampled("n ≤ 8, with every η", large)


@claim("holds", "For h = k − 1, Lemma 15 holds with ∞ among the points, and ignores it.")
def remark_16(e: Evidence) -> None:
    small, large = [3, 4, 5, 7], e.fields(8, 9, 16)
    for q, finite, k in *cases.every_case(small), *cases.some_cases(e, large, 10, longest=7):
        case = q, (*finite, q), k
        for t in range(1, len(finite) - k + 2):
            e.iff(_criterion(case, t, k - 1), cases.mds_for(case, t, k - 1, range(1, q)), (case, t))
    e.exhaustive("every set with ∞, and every k < n − 1, t and η, against the minors", small)
    e.sampled("n ≤ 8", large)


@claim("holds", "Points in a proper subfield, with η outside it, give an MDS code.")
def theorem_17(e: Evidence) -> None:
    small = {4: 2, 9: 3, 16: 4, 25: 5, 27: 3, 49: 7}
    large = {64: 8, 81: 9, 121: 11, 256: 16}
    for q, s in (small | large).items():
        subfield = subfield_code(q, s, 1, 1, 0)._alpha.tolist()
        outside = [eta for eta in range(q) if eta not in subfield]
        for k in range(1, min(s, 10)):
            if q in small:
                listed = [(tuple(subfield), pair) for pair in cases.twists(s, k)]
            else:
                n = min(s, 10)
                draws = range(1 + e.wider)
                listed = [
                    (cases.some_points(e, subfield, n), cases.some_twist(e, n, k)) for _ in draws
                ]
            for alpha, (t, h) in listed:
                for mds in cases.mds_for((q, alpha, k), t, h, outside):
                    e.expect(mds, True, (q, alpha, k, t, h))
    e.exhaustive("all minors on the largest subfield, for every k, t, h and η", small)
    e.sampled("n ≤ 10, with every η", large)
