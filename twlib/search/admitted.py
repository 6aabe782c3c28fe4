"""Kernels that list point sets and, for each family, the parameters that give MDS codes."""

import numpy as np

from twlib.compiled import Flags, Ints, leaf, next_subset, threaded
from twlib.search.tables import Labels, Tables


@leaf
def _orbit_size(subset: Ints, period: int) -> int:
    """The size of a set's orbit under rotation of 0..period−1, or 0 unless it is the least."""
    m = len(subset)
    while subset[m - 1] >= period:
        m -= 1
    for shift in range(1, m):
        order = 0
        for i in range(1, m):
            j = i + shift
            order = (subset[j] if j < m else subset[j - m] + period) - subset[shift] - subset[i]
            if order:
                break
        if order <= 0:
            return int(subset[shift]) if order == 0 else 0
    return period


@threaded
def point_sets(pool: Labels, subset: Ints, period: int, sets: Labels, weights: Ints) -> int:
    """Take len(sets) subsets of the pool from `subset` on; give how many stand for an orbit.

    The pool opens with `period` successive powers of a primitive element, so that scaling rotates
    them. With period 0 every set stands for itself.
    """
    found = 0
    for _ in range(len(sets)):
        weights[found] = _orbit_size(subset, period) if period else 1
        if weights[found]:
            for i in range(len(subset)):
                sets[found, i] = pool[subset[i]]
            found += 1
        next_subset(subset, len(pool))
    return found


@leaf
def _twists_alive(seen: Flags, twists: int) -> int:
    """Drop the last twists for as long as all their values of η are forbidden."""
    for t in range(twists - 1, -1, -1):
        for h in range(seen.shape[1]):
            for c in range(1, seen.shape[2]):
                if not seen[t, h, c]:
                    return t + 1
    return 0


@threaded
def twisted(
    T: Tables, sets: Labels, k: int, min_twist: int, min_hook: int, patience: int, mds: Flags
) -> bool:
    """Set mds[set, t, h, η], as `mds_etas` would, for all twists and hooks at once.

    False if one set still has candidates after `patience` of its k-subsets.
    """
    q, n = T.q, sets.shape[1]
    _, twists, hooks, _ = mds.shape
    sigma, rest = np.zeros((k + 1, k + 2), np.uint16), np.zeros(k + 1, np.uint16)
    sigma[0, 1] = 1  # row j is the product over j points; entry i + 1 is the coefficient of x^i
    seen, I = np.empty((twists, hooks, q), np.uint8), np.empty(k, np.int64)
    for s in range(len(sets)):
        seen[:] = 0
        for i in range(k):
            I[i] = i
        alive, changed, done = twists, 0, 0
        while changed >= 0 and alive:
            infinite = sets[s, I[k - 1]] == q
            for j in range(changed, k - infinite):
                root = sets[s, I[j]]
                for i in range(j + 2):
                    sigma[j + 1, i + 1] = T.sub[sigma[j, i], T.mul[root, sigma[j, i + 1]]]
            if infinite:
                for h in range(hooks):
                    if sigma[k - 1, min_hook + h + 1] == 0 and not seen[0, h, 0] & 2:
                        seen[:, h, :] = 3
            else:
                rest[:] = 0
                rest[k] = 1
                for t in range(1 - min_twist, alive):  # multiply by x, modulo sigma
                    carry = rest[k]
                    for i in range(k, 0, -1):
                        rest[i] = T.sub[rest[i - 1], T.mul[carry, sigma[k, i]]]
                    for h in range(hooks if t >= 0 else 0):
                        seen[t, h, rest[min_hook + h + 1]] = 1
            done += 1
            if done % 16 == 0:
                alive = _twists_alive(seen, alive)
                if done > patience:
                    return False
            changed = next_subset(I, n)
        for t in range(alive):
            for h in range(hooks):
                for c in range(1, q):
                    mds[s, t, h, T.div[T.sub[0, 1], c]] = not seen[t, h, c]
    return True


@threaded
def generated(operation: Labels, neutral: int, sets: Labels, inside: Flags) -> None:
    """Set inside[set, x] for x in the subgroup that the set generates, in F_q^* or (F_q, +)."""
    q = len(operation)
    members = np.empty(q, np.uint16)
    for s in range(len(sets)):
        inside[s, neutral], members[0], size, i = 1, neutral, 1, 0
        while i < size:
            for point in sets[s]:
                if 0 < point < q and not inside[s, operation[members[i], point]]:
                    members[size] = operation[members[i], point]
                    inside[s, members[size]] = 1
                    size += 1
            i += 1


@threaded
def sums(T: Tables, sets: Labels, terms: int, is_sum: Flags) -> None:
    """Set is_sum[set, x] if x is a sum of that many distinct finite points of the set."""
    reached = np.empty((terms + 1, T.q), np.uint8)
    for s in range(len(sets)):
        reached[:] = 0
        reached[0, 0] = 1
        for point in sets[s]:
            for j in range(terms if point < T.q else 0, 0, -1):
                for x in range(T.q):
                    reached[j, T.add[point, x]] |= reached[j - 1, x]
        for x in range(T.q):
            is_sum[s, x] = reached[terms, x]


@threaded
def generators(T: Tables, rows: Labels, k: int) -> Labels:
    """The generator for each row (t, h, η, α…). The label q + 1 is Roth and Lempel's column."""
    G = np.zeros((len(rows), k, rows.shape[1] - 3), np.uint16)
    for code in range(len(rows)):
        t, h, eta = rows[code, 0], rows[code, 1], rows[code, 2]
        degree = (k - 2 + t) % (T.q - 1) + 1
        for j in range(G.shape[2]):
            a = rows[code, 3 + j]
            if a > T.q:
                G[code, k - 2, j], G[code, k - 1, j] = 1, eta
            elif a == T.q:
                G[code, h if t else k - 1, j] = 1
            else:
                for i in range(k):
                    G[code, i, j] = T.power[a, i]
                if t:
                    G[code, h, j] = T.add[T.power[a, h], T.mul[eta, T.power[a, degree]]]
    return G
