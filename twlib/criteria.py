"""The paper's tests for a twisted code to be MDS, or a code to be GRS, as it prints them.

`alpha` holds finite points. The first three take one η or a vector of them. `mds_etas` is the
fast form of Lemma 15.
"""

from collections.abc import Iterable
from itertools import combinations
from math import comb
from typing import Any

import numpy as np
from galois import FieldArray

from twlib import limits
from twlib.arithmetic import Arithmetic, add, arithmetic, mul, neg
from twlib.compiled import Ints, check_signals, kernel, next_subset
from twlib.evaluation import checked
from twlib.fields import Field, Point, elements, labels
from twlib.matrices import rank
from twlib.polynomials import from_roots
from twlib.sumsets import k_sums
from twlib.twisted import checked_twist


def subsets(n: int, k: int) -> Ints:
    """Every k-subset I of the positions, as the rows of a matrix."""
    limits.afford(f"Listing the {k}-subsets of {n} positions", comb(n, k), 10**6, "subsets")
    return np.array(list(combinations(range(n), k)), np.int64).reshape(-1, k)


def lemma_4(alpha: FieldArray, k: int, eta: FieldArray) -> Any:
    """(t, h) = (1, 0) is MDS: no k points multiply to (−1)^k / η."""
    products = np.multiply.reduce(-alpha[subsets(len(alpha), k)], axis=1)
    return np.all(np.multiply.outer(eta, products) != 1, axis=-1)


def lemma_10(alpha: FieldArray, k: int, eta: FieldArray) -> Any:
    """(t, h) = (1, k − 1) is MDS: no k points add up to −1 / η."""
    sums = np.add.reduce(alpha[subsets(len(alpha), k)], axis=1)
    return np.all(np.multiply.outer(-eta, sums) != 1, axis=-1)


def lemma_15(alpha: FieldArray, k: int, t: int, h: int, eta: FieldArray) -> Any:
    """Any (t, h) is MDS: every matrix A_I is regular."""
    F, at = arithmetic(type(alpha)), labels(type(alpha), alpha, "alpha")
    etas = labels(type(alpha), eta, "eta")
    regular = np.ones(etas.size, bool)
    for I in subsets(len(at), k):
        matrices = _matrices_A(F, at[I], t, h, etas.ravel())
        regular &= [rank(F, A) == t for A in matrices]
    return regular.reshape(etas.shape)[()]


def matrix_A(roots: FieldArray, t: int, h: int, eta: FieldArray) -> FieldArray:
    """Lemma 15's t × t matrix A_I, for the k points `roots` that I selects."""
    field = type(roots)
    at, etas = labels(field, roots, "roots"), labels(field, eta, "eta").reshape(1)
    return elements(field, _matrices_A(arithmetic(field), at, t, h, etas)[0])


def _matrices_A(F: Arithmetic, roots: Ints, t: int, h: int, etas: Ints) -> Ints:
    k = len(roots)
    t, h = checked_twist(k, t, h)
    limits.afford_array(f"The matrix A_I for t={t}", len(etas) * t * t)
    if not etas.all():
        raise ValueError("eta=0 has no matrix A_I, which holds 1 / eta.")
    sigma = np.zeros(k + 1 + t, np.int64)  # the padding is sigma_i for i > k, and for i < 0
    from_roots(F, roots, sigma)
    i, j = np.arange(t)[:, None], np.arange(t)
    A = np.tile(sigma[k - i + j], (len(etas), 1, 1))
    A[:, 0] = F.sub(0, sigma[h - t + 1 + j])
    A[:, 0, 0] = F.add(F.div(1, etas), A[:, 0, 0])
    return A


def theorem_1(A: FieldArray) -> bool:
    """[I | A] is GRS, if n ≤ q + 1: minors of the entrywise inverse vanish from size 3 only."""
    F, entries = arithmetic(type(A)), labels(type(A), A, "A")
    inverse = F.div(1, entries)

    def vanishing(size: int) -> Iterable[bool]:
        for rows in subsets(A.shape[0], size):
            for columns in subsets(A.shape[1], size):
                yield rank(F, inverse[rows][:, columns]) < size

    limits.afford(f"Listing the minors of a {A.shape} matrix", 300 * A.size**3)
    return bool(entries.all()) and not any(vanishing(2)) and all(vanishing(3))


def mds_etas(field: int | Field, alpha: Iterable[Point], k: int, t: int, h: int) -> FieldArray:
    """Every η ≠ 0 for which the code with this single twist is MDS, in increasing order.

    With σ_I the product of x − α_i over i in I, the k-subset I forbids the one η, if any, with
    1 + η [x^h](x^(k−1+t) mod σ_I) = 0. A subset with ∞ forbids every η or none.

    >>> mds_etas(11, [0, 1, 3, 4, 5, 9], k=3, t=1, h=0)
    GF([1, 3, 4, 5, 9], order=11)
    """
    field, at, k = checked(field, alpha, k)
    if np.iterable(t) or np.iterable(h):
        raise ValueError(f"t={t!r:.40}, h={h!r:.40}: mds_etas needs a single twist and hook.")
    t, h = checked_twist(k, t, h)
    F = arithmetic(field)
    limits.afford_array(f"The list of all eta in GF({F.q})", F.q)
    degree = (k - 2 + t) % (F.q - 1) + 1  # x^q = x on the field
    each = 4 * k * (degree + k) * F.cost
    steps = comb(len(at), k) * each
    seen = np.zeros(F.q, np.int64)
    if t == 1 and h in (0, k - 1) and steps > limits.GLANCE // 100:
        finite = at[at < F.q]  # Lemmas 10 and 4 need only the set of sums or products
        if h == k - 1:
            seen[list(k_sums(finite, k, F.add))] = 1
        else:
            seen[F.sub(0, list(k_sums(F.sub(0, finite), k, F.mul, neutral=1)))] = 1
            seen |= 0 in at and F.q in at
    elif not _coefficients(F, np.sort(at), k, degree, h, limits.budget(steps) // each, seen):
        raise limits.refusal(f"The MDS test of these [{len(at)}, {k}] codes", steps)
    return elements(field, np.sort(F.div(F.p - 1, 1 + np.flatnonzero(seen[1:] == 0))))


@kernel
def _coefficients(
    F: Arithmetic, alpha: Ints, k: int, degree: int, h: int, subsets: int, seen: Ints
) -> bool:
    """Mark each value of [x^h](x^degree mod σ_I). False if it takes more than `subsets` sets."""
    I, sigma, unseen = np.arange(k), np.empty(k + 1, np.int64), F.q - 1
    rest = np.empty(k, np.int64)
    seen[0] = 1
    for _ in range(subsets + 1):
        check_signals()
        if alpha[I[-1]] == F.q:
            from_roots(F, alpha[I[:-1]], sigma)
            if sigma[h] == 0:
                seen[:] = 1
                return True
        else:
            from_roots(F, alpha[I], sigma)
            rest[:] = 0
            rest[0] = 1
            for _ in range(degree):
                carry = neg(F, rest[k - 1])
                for i in range(k - 1, -1, -1):
                    rest[i] = add(F, rest[i - 1] if i else 0, mul(F, carry, sigma[i]))
            unseen -= 1 - seen[rest[h]]
            seen[rest[h]] = 1
        if unseen == 0 or next_subset(I, len(alpha)) < 0:
            return True
    return False
