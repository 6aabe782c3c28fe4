"""Section II."""

from collections.abc import Iterator
from functools import cache
from itertools import permutations, product
from math import prod

import numpy as np

from twlib import criteria, sumsets
from twlib.arithmetic import arithmetic
from twlib.compiled import Ints
from twlib.fields import as_field, elements, points
from twlib.grs import GRSCode
from twlib.linear import LinearCode
from twlib.paper import cases
from twlib.paper.claims import Evidence, claim


@claim("holds", "Every GRS code is MDS, with ∞ among its points or not.")
def grs_is_mds(e: Evidence) -> None:
    small, large = [2, 3, 4, 5, 7, 8], e.fields(9, 16, 25, 31)
    for q, alpha, k in *cases.every_case(small, True), *cases.some_cases(e, large, 30, True, 12):
        code = GRSCode(q, points(as_field(q), alpha), k, e.rng.integers(1, q, len(alpha)))
        e.expect(cases.is_mds(code), True, (q, alpha, k))
    e.exhaustive("all minors of every point set and k, with random multipliers", small)
    e.sampled("n ≤ 12", large)


def _scaled(q: int, A: Ints) -> bytes:
    """A up to column multipliers of [I | A]: its first row and column become 1."""
    F = arithmetic(as_field(q))
    return F.div(F.mul(A, A[0, 0]), F.mul(A[:, :1], A[0])).tobytes()


@cache
def _all_grs(q: int, n: int, k: int) -> dict[bytes, Ints]:
    """The A of every GRS code, up to multipliers. PGL(2, q) moves three points to ∞, 0 and 1."""
    field = as_field(q)
    orders = ([q, 0, 1][:n] + list(rest) for rest in permutations(range(2, q), max(n - 3, 0)))
    matrices = (GRSCode(q, points(field, alpha), k)._echelon[:, k:] for alpha in orders)
    return {_scaled(q, A): A for A in matrices}


def _is_listed(q: int, A: Ints) -> bool:
    return bool(A.all()) and _scaled(q, A) in _all_grs(q, sum(A.shape), len(A))


def _bordered(q: int, k: int, r: int) -> Iterator[Ints]:
    """Every k × r matrix whose first row and column are 1."""
    for inside in product(range(q), repeat=(k - 1) * (r - 1)):
        A = np.ones((k, r), np.int64)
        A[1:, 1:] = np.reshape(inside, (k - 1, r - 1))
        yield A


def _too_long(e: Evidence) -> None:
    """The unstated hypothesis is needed."""
    A = np.ones((1, 3), np.int64)
    found = criteria.theorem_1(elements(as_field(2), A)), cases.minors_nonzero(2, A)
    e.expect((*found, _is_listed(2, A)), (True, True, False), "the binary [4, 1] repetition code")
    e.note("n ≤ q + 1 is needed: the binary [4, 1] code meets the conditions and is not GRS.")


@claim("corrected", "For n ≤ q + 1, [I | A] is GRS if and only if the three conditions on A hold.")
def theorem_1(e: Evidence) -> None:
    def compare(q: int, A: Ints) -> None:
        code = LinearCode(q, np.hstack([np.eye(len(A), dtype=np.int64), A]))
        answers = criteria.theorem_1(elements(code.field, A)), code.is_grs()
        e.iff(answers, [_is_listed(q, A)] * 2, (q, A.tolist()))

    small, large = [4, 5, 7], e.fields(8, 9, 11)
    for q, k in product(small, (2, 3)):
        for A in _bordered(q, k, 3):
            compare(q, A)
    for q, (k, r) in product(large, [(3, 3), (3, 4)]):
        listed = list(_all_grs(q, k + r if q < 12 else 6, k).values())
        for i in e.rng.integers(len(listed), size=30):
            A = listed[i].copy()
            compare(q, A)
            A[-1, -1] = e.rng.integers(q)
            compare(q, A)
    _too_long(e)
    e.exhaustive("2 × 3 and 3 × 3 matrices up to scaling, against a list of all GRS codes", small)
    e.sampled("GRS matrices with n ≤ 7, and each with one entry changed", large)


@claim("corrected", "For n ≤ q + 1, an MDS code with k < 3 or n − k < 3 is GRS.")
def corollary_2(e: Evidence) -> None:
    fields = e.fields(3, 4, 5, 7, 8, 9)
    for q, k, r in product(fields, range(1, 5), range(1, 5)):
        if min(k, r) < 3 and k + r <= q + 1:
            for A in _bordered(q, k, r):
                if cases.minors_nonzero(q, np.hstack([np.eye(k, dtype=np.int64), A])):
                    e.expect(_is_listed(q, A), True, (q, A.tolist()))
    _too_long(e)
    e.exhaustive("MDS codes with k, n − k ≤ 4 up to scaling, against a list of GRS codes", fields)


def _abelian_groups(order: int, largest: int) -> Iterator[tuple[int, ...]]:
    """Each group once, as cyclic factors whose orders divide one another."""
    if order == 1:
        yield ()
    for d in range(2, order + 1):
        if order % d == largest % d == 0:
            yield from ((d, *rest) for rest in _abelian_groups(order // d, d))


@claim("holds", "M(k, A) = r for |A| = 2r ≥ 12 and 3 ≤ k ≤ r − 2, but for the listed exceptions.")
def lemma_3(e: Evidence) -> None:
    largest = min(20 + 2 * e.wider, 26)
    for order in range(12, largest + 1, 2):
        for group, k in product(_abelian_groups(order, order), range(3, order // 2 - 1)):
            r = prod(group) // 2
            exception = group[0] in (2, 4) and set(group[1:]) == {2} and k in (3, r - 2)
            e.expect(sumsets.M(k, group), r + exception, (group, k))
    e.exhaustive(f"every abelian group of even order from 12 to {largest}, and every k")
