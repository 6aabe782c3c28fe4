"""Where checks get their cases, and the definitions that they hold statements against."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, compress, product

import galois
import numpy as np

from twlib import twisted
from twlib.arithmetic import arithmetic
from twlib.compiled import Ints
from twlib.fields import as_field, points
from twlib.linear import LinearCode
from twlib.matrices import deficient_columns, matmul
from twlib.paper.claims import Evidence
from twlib.search.cell import make_cell
from twlib.search.census import twist_counts
from twlib.subgroups import divisors, subgroup
from twlib.twisted import TwistedCode

Case = tuple[int, tuple[int, ...], int]  # q, alpha with q for infinity, k


def prime_powers(low: int, high: int) -> list[int]:
    return [q for q in range(low, high + 1) if galois.is_prime_power(q)]


def every_case(fields: Iterable[int], infinity: bool = False) -> Iterator[Case]:
    """Every set of points, with every k < n."""
    for q in fields:
        for n in range(2, q + 1 + infinity):
            yield from product([q], combinations(range(q + infinity), n), range(1, n))


def some_points(e: Evidence, pool: Sequence[int], n: int) -> tuple[int, ...]:
    return tuple(e.rng.choice(pool, n, replace=False).tolist())


def some_cases(
    e: Evidence, fields: Iterable[int], each: int, infinity: bool = False, longest: int = 8
) -> Iterator[Case]:
    for q in fields:
        for n in e.rng.integers(3, min(q, longest) + 1, each):
            yield q, some_points(e, range(q + infinity), n), int(e.rng.integers(1, n))


def twists(n: int, k: int) -> Iterator[tuple[int, int]]:
    """The pairs (t, h) of Definition 6."""
    return product(range(1, n - k + 1), range(k))


def some_twist(e: Evidence, n: int, k: int) -> tuple[int, int]:
    return int(e.rng.integers(1, n - k + 1)), int(e.rng.integers(k))


def proper_subgroups(q: int) -> list[list[int]]:
    field = as_field(q)
    F, primitive = arithmetic(field), int(field.primitive_element)
    return [subgroup(F, primitive, order).tolist() for order in divisors(q - 1)[:-1]]


def star_etas(q: int, G: list[int], k: int) -> list[int]:
    """Definition 7: (−1)^k / η is outside G."""
    F = arithmetic(as_field(q))
    return [int(F.div(F.pow(F.p - 1, k), x)) for x in range(1, q) if x not in G]


def proper_subspaces(q: int) -> list[list[int]]:
    """The proper subgroups of (F_q, +)."""
    F, found = arithmetic(as_field(q)), [[0]]
    for V in found:
        for x in range(q if len(V) * F.p < q else 0):
            larger = np.unique(F.add(V, F.mul(x, np.arange(F.p)[:, None]))).tolist()
            if larger not in found:
                found.append(larger)
    return found


def plus_etas(q: int, V: list[int]) -> list[int]:
    """Definition 8: 1 / η is outside V."""
    return [int(arithmetic(as_field(q)).div(1, x)) for x in range(q) if x not in V]


def code(q: int, alpha: Iterable[int], k: int, t: int, h: int, eta: int) -> TwistedCode:
    return TwistedCode(q, points(as_field(q), alpha), k, t, h, eta)


def minors_nonzero(q: int, G: Ints) -> bool:
    """MDS by the definition, with no help from any theorem."""
    k = len(G)
    return deficient_columns(arithmetic(as_field(q)), G, k, k, "A test of all minors") is None


def is_mds(code: LinearCode) -> bool:
    return minors_nonzero(code.field.order, code._G)


def mds_for(case: Case, t: int, h: int, etas: Iterable[int]) -> list[bool]:
    """For each η, whether the twisted code is MDS by the definition."""
    q, alpha, k = case
    F, at = arithmetic(as_field(q)), np.array(alpha)
    return [minors_nonzero(q, twisted.generator(F, at, k, ((t, h, eta),))) for eta in etas]


def count_mds(q: int, n: int, k: int, t: int, h: int, infinity: bool = True) -> int:
    """The number of MDS pairs (point set, η), by the census."""
    return twist_counts(make_cell(q, n, k, t=t, h=h, infinity=infinity))[t, h]


def count_by_minors(q: int, n: int, k: int, t: int, h: int) -> Fraction:
    """`count_mds` on finite points, by the definition and without the census.

    Scaling puts 1 among the points. The others join one by one, as puncturing keeps a code MDS.
    """
    others = [0, *range(2, q)]

    def grow(alpha: tuple[int, ...], etas: list[int], start: int) -> Fraction:
        if len(alpha) >= min(k + 2, n):
            etas = list(compress(etas, mds_for((q, alpha, k), t, h, etas)))
        if len(alpha) == n or not etas:
            return Fraction((q - 1) * len(etas), n - (0 in alpha))
        places = range(start, q - n + len(alpha))
        return sum((grow((*alpha, others[i]), etas, i + 1) for i in places), Fraction())

    return grow((1,), list(range(1, q)), 0)


def codewords(code: LinearCode) -> tuple[Ints, Ints]:
    """Every message, and its codeword."""
    messages = np.array(list(product(range(code.field.order), repeat=code.k)))
    return messages, matmul(code._F, messages, code._G)
