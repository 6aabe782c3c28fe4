"""Twisted Reed–Solomon codes."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from galois import FieldArray

from twlib import limits
from twlib.arithmetic import Arithmetic, arithmetic
from twlib.compiled import Ints
from twlib.evaluation import EvaluationCode, checked
from twlib.fields import Element, Field, Point, elements, label, listed
from twlib.matrices import evaluations, rank
from twlib.subgroups import in_span, in_subfield, in_subgroup

Twist = tuple[int, int, int]  # t, h, and the label of eta


class TwistedCode(EvaluationCode):
    """Definition 6: the values at `alpha` of a_0 + … + a_(k−1) x^(k−1) + η a_h x^(k−1+t).

    Row i of the generator evaluates x^i, twisted at i = h. At ∞ a polynomial gives its
    coefficient of x^(k−1+t); with η = 0 the code is Reed–Solomon. Any twist t ≥ 1 that keeps the
    dimension k is allowed. Equally long sequences `t`, `h` and `eta` give several twists.

    >>> code = TwistedCode(11, alpha=[0, 1, 3, 4, 5, 9], k=3, t=1, h=0, eta=1)
    >>> code.is_mds(), code.is_grs()
    (True, False)
    >>> TwistedCode(11, [0, 1, 3, 4, 5, 9], 3, 1, 0, eta=2).dependent_positions()
    (1, 2, 5)
    """

    _twists: tuple[Twist, ...]
    _kind = "twisted"

    def __init__(
        self,
        field: int | Field,
        alpha: Iterable[Point],
        k: int,
        t: int | Sequence[int],
        h: int | Sequence[int],
        eta: Element | Sequence[Element],
    ) -> None:
        field, at, k = checked(field, alpha, k)
        ts, hs, etas = _several(t, "t"), _several(h, "h"), _several(eta, "eta")
        if not len(ts) == len(hs) == len(etas) > 0:
            raise ValueError(
                f"t={t!r:.40}, h={h!r:.40} and eta={eta!r:.40} must have the same number of "
                "entries, at least one."
            )
        twists = tuple(
            (*checked_twist(k, *pair), label(field, value, "eta"))
            for *pair, value in zip(ts, hs, etas, strict=True)
        )
        if len({twist[:2] for twist in twists}) < len(twists):
            raise ValueError(f"t={t!r:.40} and h={h!r:.40} repeat a pair (t, h).")
        F = arithmetic(field)
        G = generator(F, at, k, twists)
        low_degree = k - 1 + max(twists)[0] < np.count_nonzero(at < F.q)
        if not low_degree and rank(F, G) < k:
            raise ValueError(
                f"t={t!r:.40} with h={h!r:.40} and eta={eta!r:.40} gives a dimension below k={k} "
                f"on these points. A twist t ≤ {np.count_nonzero(at < F.q) - k} never does."
            )
        self._store(field, G, _alpha=at, _twists=twists)

    @property
    def t(self) -> int | tuple[int, ...]:
        """The twist, or a tuple for several."""
        return self._part(0)

    @property
    def h(self) -> int | tuple[int, ...]:
        """The hook, or a tuple for several."""
        return self._part(1)

    @property
    def eta(self) -> FieldArray:
        """The coefficient η, or a vector for several."""
        return elements(self.field, np.array(self._part(2)))

    def _part(self, index: int) -> int | tuple[int, ...]:
        values = tuple(twist[index] for twist in self._twists)
        return values if len(values) > 1 else values[0]

    def mds_theorem(self) -> str | None:
        """The result of the paper that makes this code MDS, such as "Theorem 5", or None."""
        F, k = self._F, self.k
        twists = [twist for twist in self._twists if twist[2]]
        if len(twists) != 1:
            return None if twists else "Definition 1"
        [(t, h, eta)] = twists
        finite = self._alpha[self._alpha < F.q]
        if len(finite) < self.n and h != k - 1:
            return None
        if (t, h) == (1, 0) and not in_subgroup(F, F.div(F.pow(F.p - 1, k), eta), finite):
            return "Theorem 5"
        if (t, h) == (1, k - 1) and not in_span(F, F.div(1, eta), finite):
            return "Theorem 11"
        return None if in_subfield(F, eta, finite) else "Theorem 17"

    @cached_property
    def _known_mds(self) -> bool:
        return self.mds_theorem() is not None or self.is_grs()

    def _designed_distance(self) -> int:
        """The code lies in the Reed–Solomon code of dimension k + t."""
        return max(1, self.n - self.k + 1 - max(t if eta else 0 for t, _, eta in self._twists))

    def _structure(self) -> tuple[Ints, int, int]:
        twists = [(t, h) for t, h, eta in self._twists if eta] or [(0, 0)]
        if len(twists) > 1:
            raise ValueError(f"Decoding needs a single twist, and this code has t={self.t}.")
        return np.ones(self.n, np.int64), *twists[0]

    def _symbol(self) -> str:
        alpha = [str(a).replace("∞", r"\infty") for a in self.alpha]
        shown = ", ".join(alpha if self.n <= 12 else [*alpha[:4], r"\dots", alpha[-1]])
        twist = rf"t={self.t},\ h={self.h},\ \eta={self._part(2)}"
        return rf"\mathcal{{C}}_{{{self.k}}}\bigl(({shown}),\ {twist}\bigr)"

    def __repr__(self) -> str:
        return f"{super().__repr__()} with t={self.t}, h={self.h}, eta={self._part(2)}"


def _several(value: Any, name: str) -> list[Any]:
    return listed(value, name) if np.iterable(value) and not isinstance(value, str) else [value]


def checked_twist(k: int, t: Any, h: Any) -> tuple[int, int]:
    return limits.integer("t", t, 1, 2**62), limits.integer("h", h, 0, k - 1, f"h < k = {k}")


def generator(F: Arithmetic, alpha: Ints, k: int, twists: tuple[Twist, ...]) -> Ints:
    G = evaluations(F, alpha, k)
    limits.afford(f"A code with {len(twists)} twists", len(twists) * len(alpha) * 64 * F.cost)
    finite = alpha < F.q
    top = max((t for t, _, eta in twists if eta), default=0)
    if top:
        G[:, ~finite] = 0  # infinity now reads the coefficient of x^(k-1+top)
    for t, h, eta in twists:
        monomial = np.where(finite, F.pow(alpha * finite, k - 1 + t), t == top)
        G[h] = F.add(G[h], F.mul(eta, monomial))
    return G
