"""The constructions of MDS codes that the paper gives or compares with."""

from collections.abc import Callable, Iterable
from itertools import islice

import numpy as np

from twlib import limits
from twlib.arithmetic import arithmetic
from twlib.evaluation import checked
from twlib.fields import (
    INFINITY,
    LONGEST,
    Element,
    Field,
    Point,
    as_field,
    label,
    point_labels,
    points,
)
from twlib.linear import LinearCode
from twlib.matrices import evaluations
from twlib.subgroups import divisors, in_span, in_subfield, span_dimension, subgroup, subgroup_order
from twlib.sumsets import k_sums
from twlib.twisted import TwistedCode


def star_code(
    field: int | Field, k: int, *, alpha: Iterable[Point] | None = None, eta: Element | None = None
) -> TwistedCode:
    """Definition 7: (t, h) = (1, 0) on G ∪ {0}, for a subgroup G that avoids (−1)^k / η.

    By default G is the largest proper subgroup of F_q^* that allows it, and η the least.

    >>> star_code(11, 3).alpha
    (0, 1, 3, 4, 5, 9)
    """
    field = as_field(field)
    F, k = arithmetic(field), limits.integer("k", k, 1, LONGEST)

    def avoided(eta: int, order: int) -> bool:
        return bool(F.pow(F.div(F.pow(F.p - 1, k), eta), order) != 1)

    chosen = _given(field, eta)
    if alpha is None:
        orders = [d for d in divisors(F.q - 1)[:-1] if chosen is None or avoided(chosen, d)]
        if not orders:
            which = f"eta={chosen}" if chosen else "field=2"
            raise ValueError(f"{which} gives no (*)-twisted code: no subgroup avoids (-1)^k / eta.")
        limits.integer("k", k, 1, orders[-1], f"the longest code has n = {orders[-1] + 1}")
        alpha = [0, *_subgroup(field, orders[-1], "The longest (*)-twisted code")]
    field, at, k = checked(field, alpha, k)
    if F.q in at:
        raise ValueError("alpha contains ∞, but a (*)-twisted code has its points in G ∪ {0}.")
    order = subgroup_order(F, at)
    if order == F.q - 1:
        raise ValueError(f"alpha={_listing(at)} lies in no proper subgroup of GF({F.q})^*.")
    rule = f"(-1)^k / eta must lie outside the subgroup of order {order} that alpha generates"
    chosen = _choose(F.q, chosen, lambda eta: avoided(eta, order), "(*)-twisted", rule)
    return TwistedCode(field, at, k, 1, 0, chosen)


def plus_code(
    field: int | Field, k: int, *, alpha: Iterable[Point] | None = None, eta: Element | None = None
) -> TwistedCode:
    """Definition 8: (t, h) = (1, k − 1) on V ∪ {∞}, for an additive subgroup V that avoids 1 / η.

    The paper prints the hook as 0. By default V has q / p elements, and η is the least.

    >>> plus_code(16, 3).alpha
    (0, 1, 2, 3, 4, 5, 6, 7, ∞)
    """
    field = as_field(field)
    F = arithmetic(field)
    chosen = _given(field, eta)
    if alpha is None:
        _afford_length("The longest (+)-twisted code", F.q // F.p)
        limits.integer("k", k, 1, F.q // F.p, f"the longest code has n = {F.q // F.p + 1}")
        # V: the labels with a 0 where 1 / eta has its leading digit.
        outside = int(F.div(1, chosen)) if chosen else F.q - 1
        place = max(F.p**i for i in range(F.m) if F.p**i <= outside)
        V = np.arange(F.q // F.p)
        alpha = [*(V // place * place * F.p + V % place), INFINITY]
    field, at, k = checked(field, alpha, k)
    finite = at[at < F.q]
    if span_dimension(F, finite) == F.m:
        raise ValueError(f"alpha={_listing(finite)} lies in no proper subgroup of (GF({F.q}), +).")
    rule = "1 / eta must lie outside the additive subgroup that alpha generates"
    chosen = _choose(
        F.q, chosen, lambda eta: not in_span(F, F.div(1, eta), finite), "(+)-twisted", rule
    )
    return TwistedCode(field, points(field, at), k, 1, k - 1, chosen)


def subfield_code(
    field: int | Field, s: int, k: int, t: int, h: int, *, eta: Element | None = None
) -> TwistedCode:
    """Theorem 17: any twist on all of the proper subfield F_s, with η outside it.

    >>> subfield_code(49, 7, k=3, t=2, h=1).is_mds()
    True
    """
    field = as_field(field)
    F, s = arithmetic(field), limits.integer("s", s, 2)
    if s not in [F.p**d for d in divisors(F.m)[:-1]]:
        raise ValueError(f"s={s} is not the order of a proper subfield of GF({F.q}).")
    alpha = np.array([0, *_subgroup(field, s - 1, "A code on this subfield")])
    chosen = _given(field, eta)
    rule = f"eta must lie outside GF({s})"
    chosen = _choose(F.q, chosen, lambda eta: not in_subfield(F, eta, alpha), "subfield", rule)
    return TwistedCode(field, alpha, k, t, h, chosen)


def roth_lempel_code(
    field: int | Field, alpha: Iterable[Point], k: int, delta: Element
) -> LinearCode:
    """Reed–Solomon columns on `alpha`, and one more: (0, …, 0, 1, δ). The length is n + 1.

    δ must be no sum of k − 1 of the finite points, and the code is then MDS.

    >>> roth_lempel_code(8, [0, 1, 2, 3, INFINITY], k=3, delta=4)
    [6, 3] linear code over GF(8)
    """
    field = as_field(field)
    F, at, delta = arithmetic(field), point_labels(field, alpha), label(field, delta, "delta")
    k = limits.integer("k", k, 2, len(at), "the last column needs two rows, and k < n")
    if delta in k_sums(at[at < F.q], k - 1, F.add):
        raise ValueError(
            f"delta={delta} gives no Roth–Lempel code: it is a sum of {k - 1} of the points."
        )
    G = np.column_stack([evaluations(F, at, k), [0] * (k - 2) + [1, delta]])
    return LinearCode(field, G)._proved_mds()


def glynn_code() -> LinearCode:
    """Glynn's [10, 5, 6] code: t = h = 2 on all of F_9 with η^4 = −1, and a_4 as a tenth symbol.

    >>> glynn_code().is_mds(), glynn_code().is_grs()
    (True, False)
    """
    field = as_field(9)
    twisted = TwistedCode(field, range(9), 5, 2, 2, field.primitive_element)
    return LinearCode(field, np.column_stack([twisted._G, [0, 0, 0, 0, 1]]))


def _given(field: Field, eta: Element | None) -> int | None:
    if eta is not None and label(field, eta, "eta") == 0:
        raise ValueError("eta=0 gives no twisted code, but a Reed–Solomon code.")
    return None if eta is None else int(eta)


def _afford_length(what: str, n: int) -> None:
    if n >= LONGEST:
        raise ValueError(f"{what} is too large: {n} points, and the limit is {LONGEST}.")


def _subgroup(field: Field, order: int, what: str) -> list[int]:
    _afford_length(what, order)
    return [int(g) for g in subgroup(arithmetic(field), int(field.primitive_element), order)]


def _listing(values: Iterable[int]) -> str:
    shown = [str(value) for value in islice(values, 13)]
    return ", ".join(shown if len(shown) < 13 else [*shown[:12], "…"])


def _choose(q: int, eta: int | None, valid: Callable[[int], bool], kind: str, rule: str) -> int:
    """The given η if it is valid, or else the least valid one."""
    # In a huge field the low labels can all fail, being the prime field, so look from the top too.
    candidates: list[int] = sorted({*range(1, min(q, 2**10)), *range(max(1, q - 2**10), q)})
    if eta is None:
        return next(eta for eta in candidates if valid(eta))
    if not valid(eta):
        others = _listing(filter(valid, candidates))
        raise ValueError(f"eta={eta} gives no {kind} code: {rule}. Valid values: {others}.")
    return eta
