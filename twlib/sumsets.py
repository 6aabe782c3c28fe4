"""k-sum generators of finite abelian groups (Definition 4).

A group is a product of cyclic ones, given by their orders: (10,) is Z_10 and (4, 2) is Z_4 × Z_2.
Its elements are tuples, or integers if it is cyclic.
"""

from collections.abc import Callable, Iterable, Sequence
from math import comb, prod
from typing import Any

import numpy as np

from twlib import limits
from twlib.compiled import Ints, check_signals, kernel
from twlib.fields import listed

__all__ = ["M", "is_sum_generator", "largest_non_generator"]

Group = int | Sequence[int]


def k_sums(S: Ints, k: int, add: Callable[[Ints, int], Ints], neutral: int = 0) -> set[int]:
    """Every sum of k distinct members of S, for some addition on labels."""
    what = f"Listing the {k}-sums of {len(S)} elements"
    limits.afford(what, 10**4 * k * (len(S) - k))
    sums = [np.full(int(j == 0), neutral) for j in range(k + 1)]
    for used, s in enumerate(S):
        for j in range(min(k, used + 1), max(0, k - len(S) + used), -1):
            both = np.sort(np.concatenate([sums[j], add(sums[j - 1], s)]))
            sums[j] = both[np.diff(both, prepend=-1) != 0]
        limits.afford(what, sum(map(len, sums)), 10**7, "sums")
    return set(sums[k].tolist())


def _orders(group: Group) -> list[int]:
    orders = listed(group, "group") if np.iterable(group) else [group]
    orders = [limits.integer("group", order, 1) for order in orders] or [1]
    limits.integer("the order of group", prod(orders), 1, 2**62)
    return orders


def _adder(orders: list[int]) -> Callable[[Any, Any], Ints]:
    def add(a: Any, b: Any) -> Ints:
        pairs = zip(np.unravel_index(a, orders), np.unravel_index(b, orders), strict=True)
        return np.asarray(np.ravel_multi_index([x + y for x, y in pairs], orders, mode="wrap"))

    return add


def is_sum_generator(S: Iterable[Any], k: int, group: Group) -> bool:
    """Whether every element of the group is a sum of k distinct members of S.

    >>> is_sum_generator([0, 1, 2, 3, 4], 2, 7), is_sum_generator([0, 2, 4, 6, 8], 3, 10)
    (True, False)
    """
    orders, members = _orders(group), set()
    for s in listed(S, "S"):
        try:
            members.add(int(np.ravel_multi_index(tuple(np.atleast_1d(s)), orders)))
        except (TypeError, ValueError):
            raise ValueError(f"S holds {s!r:.40}, which is not in the group {group}.") from None
    if limits.integer("k", k, 1) > len(members):
        return False
    return len(k_sums(np.array(sorted(members)), k, _adder(orders))) == prod(orders)


def largest_non_generator(k: int, group: Group) -> list[Any]:
    """A largest subset that is no k-sum generator: the witness for M(k, A).

    >>> largest_non_generator(3, 12)
    [0, 1, 2, 3, 4, 5]
    """
    orders = _orders(group)
    size = prod(orders)
    k = min(limits.integer("k", k, 1), size + 1)
    what = f"M({k}, A) for a group of order {size}"
    limits.afford(what, size, 64, "elements")
    steps = 2 * k * size * comb(size, size // 2)
    everything, best = np.arange(size), np.zeros(size + 1, np.int64)
    table = _adder(orders)(everything[:, None], everything)
    if not _grow(table, k, limits.budget(steps), best):
        raise limits.refusal(what, steps)
    members = [tuple(map(int, np.unravel_index(s, orders))) for s in best[1 : 1 + best[0]]]
    return members if len(orders) > 1 else [s for (s,) in members]


def M(k: int, group: Group) -> int:
    """The least M such that every subset with more than M elements is a k-sum generator.

    >>> M(3, 10), M(3, 12), M(3, (2, 2, 2, 2))
    (6, 6, 9)
    """
    return len(largest_non_generator(k, group))


@kernel
def _grow(table: Ints, k: int, steps: int, best: Ints) -> bool:
    """Grow non-generators an element at a time. `best` gets the largest size, then that set."""
    size = len(table)
    sums = np.zeros((size + 1, k + 1, size), np.uint8)  # by depth, j, element: is it a j-sum?
    sums[:, 0, 0] = 1
    S = np.full(size + 1, -1)
    depth = 0
    while depth >= 0 and steps > 0:
        check_signals()
        S[depth] += 1
        # Translating a non-generator gives another, so the first member may be 0.
        if depth + size - S[depth] <= best[0] or S[depth] == size or S[0] > 0:
            depth -= 1
            continue
        for j in range(1, k + 1):
            for a in range(size):
                b = table[S[depth], a]
                sums[depth + 1, j, b] = sums[depth, j, b] | sums[depth, j - 1, a]
        steps -= k * size
        if not sums[depth + 1, k].all():
            depth += 1
            S[depth] = S[depth - 1]
            if depth > best[0]:
                best[0] = depth
                for i in range(depth):
                    best[1 + i] = S[i]
    return depth < 0
