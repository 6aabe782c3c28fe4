"""Equivalence of linear codes (Definition 3), with the isometry as witness."""

from dataclasses import dataclass
from math import factorial, prod
from typing import Any, overload

import numpy as np
from galois import FieldArray

from twlib import limits
from twlib.arithmetic import Arithmetic
from twlib.compiled import Ints
from twlib.fields import elements, require_same
from twlib.linear import LinearCode, require_code
from twlib.matching.points import Points, coloured
from twlib.matching.search import match, symmetries
from twlib.matrices import evaluations, null_space, row_reduce


@dataclass(frozen=True)
class Isometry:
    """The map c ↦ (v_1 c_π(1), …, v_n c_π(n)) that `find_equivalence` returns.

    Call it on a code, a word or a matrix of words. A semilinear one first raises each symbol to
    the power p^`frobenius`.
    """

    _target: LinearCode
    permutation: tuple[int, ...]  #: π, with positions counted from 0.
    _v: tuple[int, ...]
    frobenius: int = 0  #: 0 for a linear isometry.

    @property
    def multipliers(self) -> FieldArray:
        """The non-zero factors v_i."""
        return elements(self._target.field, np.array(self._v))

    @overload
    def __call__(self, c: LinearCode) -> LinearCode: ...
    @overload
    def __call__(self, c: FieldArray | list[Any] | tuple[Any, ...]) -> FieldArray: ...
    def __call__(self, c: Any) -> LinearCode | FieldArray:
        if isinstance(c, LinearCode):
            return LinearCode(c.field, self(c.generator_matrix))
        F, words = self._target._F, self._target._words(c, "c", self._target.n)
        moved = F.pow(words[..., list(self.permutation)], F.p**self.frobenius)
        return elements(self._target.field, F.mul(self._v, moved))

    def __repr__(self) -> str:
        power = f", frobenius={self.frobenius}" if self.frobenius else ""
        return f"Isometry(permutation={self.permutation}, multipliers={self._v}{power})"


def _distinct_points(code: LinearCode, what: str) -> tuple[Points, list[list[int]]]:
    """Points that the same permutations act on, and the positions behind each point."""
    F, n, k = code._F, code.n, code.k
    M = code._echelon if 2 * k <= n else null_space(F, code._G)
    if len(M) > 2 and code._grs_points is not None:
        M = evaluations(F, code._grs_points, 2)  # a GRS code is its point set, up to PGL(2, q)
    if len(M) == 0:
        M = np.ones((1, n), np.int64)
    M = F.div(M, M[(M != 0).argmax(axis=0), np.arange(n)])
    positions: dict[bytes, list[int]] = {}
    for j in range(n):
        positions.setdefault(M[:, j].tobytes(), []).append(j)
    groups = list(positions.values())
    limits.afford_array(what, len(groups) ** 2)
    M = M[:, [group[0] for group in groups]].copy(order="C")
    return coloured(F, M, np.array([len(group) for group in groups])), groups


def _multipliers(F: Arithmetic, source: Ints, target: Ints) -> tuple[Ints, int]:
    """Column factors between two generators that differ by no more, and how many are free."""
    (A, pivots), (B, _) = row_reduce(F, source), row_reduce(F, target)
    ratio = F.div(B, A)  # v_j / v_pivot, or 0 where the two positions are not tied
    v, free = np.zeros(A.shape[1], np.int64), 0
    while not v.all():
        v[v.argmin()], free = 1, free + 1
        while len(links := np.argwhere((ratio != 0) & ((v[pivots, None] == 0) != (v == 0)))):
            i, j = links.T
            known = v[j] != 0
            v[pivots[i[known]]] = F.div(v[j], ratio[i, j])[known]
            v[j[~known]] = F.mul(v[pivots[i]], ratio[i, j])[~known]
    return v, free


def find_equivalence(a: LinearCode, b: LinearCode, *, semilinear: bool = False) -> Isometry | None:
    """An isometry with `isometry(a) == b`, or None. Both answers are exact.

    With `semilinear`, the isometry may also apply an automorphism of the field.

    >>> from twlib import GRSCode
    >>> a, b = GRSCode(7, [0, 1, 2, 3, 4], 3), GRSCode(7, [1, 2, 3, 5, 6], 3)
    >>> find_equivalence(a, b)(a) == b
    True
    """
    require_code("a", a)
    require_code("b", b)
    require_same(a.field, b.field, "b")
    semilinear = limits.flag("semilinear", semilinear)
    if (a.n, a.k, a.is_grs()) != (b.n, b.k, b.is_grs()):
        return None
    if a == b:
        return Isometry(b, tuple(range(a.n)), (1,) * a.n)
    F, what = a._F, f"The equivalence test of these [{a.n}, {a.k}] codes"
    (left, groups_a), (right, groups_b) = _distinct_points(a, what), _distinct_points(b, what)
    automorphisms = F.m if semilinear else 1
    for frobenius in range(automorphisms):
        conjugate = left._replace(M=F.pow(left.M, F.p**frobenius))
        image = match(F, conjugate, right, what, automorphisms)
        if image is not None:
            pi = np.empty(a.n, np.int64)
            for group, target in zip(groups_a, image, strict=True):
                pi[groups_b[target]] = group
            v, _ = _multipliers(F, F.pow(a._G[:, pi], F.p**frobenius), b._G)
            return Isometry(b, tuple(pi.tolist()), tuple(v.tolist()), frobenius)
    return None


def automorphism_order(code: LinearCode) -> int:
    """The number of linear isometries that fix the code, scalars included.

    >>> from twlib import glynn_code
    >>> automorphism_order(glynn_code())
    2880
    """
    require_code("code", code)
    F, what = code._F, f"The automorphism group of this [{code.n}, {code.k}] code"
    points, groups = _distinct_points(code, what)
    scalings: int = (F.q - 1) ** _multipliers(F, code._G, code._G)[1]
    return scalings * prod(factorial(len(g)) for g in groups) * symmetries(F, points, what)
