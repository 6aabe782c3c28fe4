"""A canonical form for MDS codes: two codes get the same key exactly when they are equivalent.

Any k + 1 positions in order fix a normal form: the unit vectors, the all-one column, then the
other columns scaled and sorted. The key is the least normal form over some orders. Invariants
choose which orders, usually just one. The key itself is a generator of the code, so no hash ever
decides an equivalence. A GRS code has for its key its point set, normalised under PGL(2, q).
"""

import numpy as np

from twlib.compiled import Ints, leaf, mix, next_subset, threaded
from twlib.search.tables import Labels, Tables


@leaf
def _pivot(T: Tables, M: Labels, i: int, j: int) -> None:
    """Make column j the unit vector i, keeping the unit vectors before it."""
    k, n = M.shape
    source = i
    while M[source, j] == 0:
        source += 1
    lead = M[source, j]
    for c in range(n):
        entry = T.div[M[source, c], lead]
        M[source, c] = M[i, c]
        M[i, c] = entry
    for r in range(k):
        factor = M[r, j]
        if r != i and factor:
            for c in range(n):
                M[r, c] = T.sub[M[r, c], T.mul[factor, M[i, c]]]


@leaf
def _grs_points(T: Tables, M: Labels, x: Labels) -> bool:
    """Theorem 1 on M = [I | A], as in `LinearCode`; fills x with the evaluation points."""
    k, n = M.shape
    x[0], x[k] = 0, T.q
    for i in range(1, k):
        for j in range(k + 1, n):
            xy = T.sub[T.div[T.mul[M[i, k], M[0, j]], T.mul[M[i, j], M[0, k]]], 1]
            if j == k + 1:
                x[i] = xy
            point = T.div[T.sub[0, x[i]], xy]
            if i > 1 and point != x[j]:
                return False
            x[j] = point
    return True


@leaf
def _keep_least(form: Labels, key: Labels) -> None:
    i = 0
    while i < len(key) - 1 and form[i] == key[i]:
        i += 1
    if form[i] < key[i]:
        for j in range(i, len(key)):
            key[j] = form[j]


@leaf
def _least_point_set(T: Tables, x: Labels, work: Ints, key: Labels) -> None:
    """Send each ordered pair to 0 and ∞. The others' logarithms are then known up to a rotation."""
    n, L, period = len(x), T.log_difference, T.q - 1
    logs, gaps, m = work[0], work[1], n - 2
    key[0], key[m + 1 :] = 0, 0
    for a in range(n):
        for b in range(a):
            used = 0
            for d in range(n):
                if d != a and d != b:
                    log = np.int64(L[x[d], x[a]]) - np.int64(L[x[d], x[b]])
                    log += period * (log < 0)
                    for i in range(used):  # an insertion sort with no branch to mispredict
                        logs[i], log = min(logs[i], log), max(logs[i], log)
                    logs[used] = log
                    used += 1
            logs[m] = logs[0] + period
            for i in range(m):
                gaps[i] = gaps[m + i] = logs[i + 1] - logs[i]
            for start in range(m):
                for step in (1, -1):  # swapping the pair reverses the gaps
                    first, i = start + m * (step < 0), 0
                    while i < m - 1 and gaps[first + step * i] == key[1 + i]:
                        i += 1
                    if gaps[first + step * i] < key[1 + i]:
                        for j in range(m):
                            key[1 + j] = gaps[first + step * j]


@leaf
def _invariants(T: Tables, stack: Labels, work: Ints, L: Ints, W: Ints) -> None:
    """W[p, x] fingerprints the cross ratios at x, in projections from p and k − 3 others."""
    _, k, n = stack.shape
    S, rest, x, marks = work[0, : k - 2], work[1], work[2], work[3]
    for i in range(k - 2):
        S[i] = i
    W[:] = 0
    changed, r, shift = 0, n - k + 2, 2 * (T.q - 1)
    while changed >= 0:
        for depth in range(changed, k - 2):  # project from one more point, losing a row
            s, lead = S[depth], 0
            while stack[depth, lead, s] == 0:
                lead += 1
            for i in range(k - depth - 1):
                source = i + (i >= lead)
                factor = T.div[stack[depth, source, s], stack[depth, lead, s]]
                for j in range(n):
                    scaled = T.mul[factor, stack[depth, lead, j]]
                    stack[depth + 1, i, j] = T.sub[stack[depth, source, j], scaled]
        a = 0
        for j in range(n):
            if stack[k - 2, 0, j] | stack[k - 2, 1, j]:
                rest[a], x[a], marks[a] = j, T.div[stack[k - 2, 0, j], stack[k - 2, 1, j]], 0
                for b in range(a):
                    L[b, a] = T.log_difference[np.uint16(x[b]), np.uint16(x[a])]
                a += 1
        for a in range(r - 3):
            for b in range(a + 1, r - 2):
                for c in range(b + 1, r - 1):
                    base, total = shift + L[a, c] - L[a, b], 0
                    for d in range(c + 1, r):
                        mark = T.j_mark[np.uint32(base + L[b, d] - L[c, d])]
                        marks[d] += mark
                        total += mark
                    marks[a] += total
                    marks[b] += total
                    marks[c] += total
        for a in range(r):
            mark = mix(marks[a])
            for p in S:
                W[p, rest[a]] += mark
        changed = next_subset(S, n)


@leaf
def _normal_form(T: Tables, M: Labels, frame: Ints, form: Labels) -> None:
    k, n = M.shape
    for i in range(k):
        _pivot(T, M, i, frame[i])
    unit, used = frame[k], 0
    for j in range(n):
        if j != unit and M[0, j] and M[1, j]:
            scale = T.div[M[0, unit], M[0, j]]
            first, place = T.div[T.mul[scale, M[1, j]], M[1, unit]], used
            # In an MDS code this first entry already tells the columns apart.
            while place and form[place - k + 1] > first:
                for i in range(k - 1):
                    form[place + i] = form[place - k + 1 + i]
                place -= k - 1
            for i in range(1, k):
                form[place + i - 1] = T.div[T.mul[scale, M[i, j]], M[i, unit]]
            used += k - 1


@leaf
def _least_form(T: Tables, M: Labels, W: Ints, colours: Ints, form: Labels, key: Labels) -> None:
    """Try each order that always takes next a point of the least colour, refining as it goes."""
    k, n = M.shape
    frame, least, taken = colours[k + 1], colours[k + 2], 2**63 - 1
    for p in range(n):
        total = 0
        for x in range(n):
            total += mix(W[p, x] + 3 * W[x, p])
        colours[0, p] = total >> 1
    form[:] = 0
    depth, frame[0] = 0, -1
    while depth >= 0:
        p = frame[depth] + 1
        if p == 0:
            least[depth] = taken
            for x in range(n):
                least[depth] = min(least[depth], colours[depth, x])
        while p < n and colours[depth, p] != least[depth]:
            p += 1
        frame[depth] = p
        if p == n:
            depth -= 1
        elif depth == k:
            _normal_form(T, M, frame, form)
            _keep_least(form, key)
        else:
            for x in range(n):
                free = x != p and colours[depth, x] != taken
                refined = mix(colours[depth, x] + W[p, x] + 3 * W[x, p]) >> 1
                colours[depth + 1, x] = refined if free else taken
            depth += 1
            frame[depth] = -1


def key_length(n: int, k: int) -> int:
    """A key opens with 0 exactly when the code is GRS."""
    return max((k - 1) * (n - k - 1), n)


@threaded
def fill_keys(T: Tables, generators: Labels, conjugates: int, keys: Labels) -> None:
    """The key of each generator, which it overwrites; the least over `conjugates` conjugates."""
    _, k, n = generators.shape
    small = min(k, n - k)  # equivalence of duals is the same question, and may be cheaper
    stack = np.zeros((small + 1, small, n), np.uint16)
    x, form = np.empty(n, np.uint16), np.empty(keys.shape[1], np.uint16)
    L, W = np.empty((n, n), np.int64), np.empty((n, n), np.int64)
    work, M = np.empty((small + 4, 2 * n), np.int64), stack[0]
    keys[:] = T.q if small > 1 or n > T.q + 1 else 0  # for k = 1 there is a single class
    for code in range(len(generators) if small > 1 else 0):
        G = generators[code]
        for i in range(k):
            _pivot(T, G, i, i)
        for _ in range(conjugates):
            for i in range(small):
                for j in range(small):
                    M[i, j] = i == j
                for j in range(n - small):
                    entry = (i, k + j) if small == k else (j, k + i)
                    M[i, small + j] = G[entry]
                    G[entry] = T.frobenius[G[entry]]
            if _grs_points(T, M, x):
                _least_point_set(T, x, work, keys[code])
            else:
                _invariants(T, stack, work, L, W)
                _least_form(T, M, W, work, form, keys[code])


@threaded
def first_equal(keys: Labels) -> Ints:
    """For each key, the index of its first occurrence."""
    size = 2
    while size < 2 * len(keys):
        size *= 2
    slots, first = np.full(size, -1), np.empty(len(keys), np.int64)
    for i in range(len(keys)):
        slot = 0
        for entry in keys[i]:
            slot = 1021 * slot + entry
        slot = mix(slot) >> 20
        while True:
            slot = (slot + 1) & (size - 1)
            if slots[slot] < 0:
                slots[slot] = i
            first[i], j = slots[slot], 0
            while j < keys.shape[1] and keys[first[i], j] == keys[i, j]:
                j += 1
            if j == keys.shape[1]:
                break
    return first
