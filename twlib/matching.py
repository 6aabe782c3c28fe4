"""The search behind equivalence: match two sets of labelled points in projective space.

An isometry maps an information set of one code to one of the other, and then their systematic
forms [I | A] agree up to permuting and scaling rows and columns. So fix one information set on
the left, and try every one on the right. Fingerprints only rule candidates out.
"""

from collections import Counter
from math import comb, prod
from typing import NamedTuple

import numpy as np

from twlib import limits, weights
from twlib.arithmetic import Arithmetic, add, inv, mul
from twlib.compiled import Ints, check_signals, kernel, leaf, mix
from twlib.matrices import eliminate, row_reduce


class Points(NamedTuple):
    """The columns of M. A match must keep `kinds`; `colours` are invariants that follow."""

    M: Ints
    kinds: Ints
    colours: Ints
    summands: Ints  # which direct summand of the code each point is in


def _information_set(F: Arithmetic, points: Points) -> tuple[Ints, Ints, Ints, int]:
    """The points with rare colours first, the first basis among them, and what a search costs."""
    k, n = points.M.shape
    colours = points.colours
    sizes = Counter(colours.tolist())
    order = np.lexsort((colours, np.array([sizes[colour] for colour in colours.tolist()])))
    reduced, basis = row_reduce(F, points.M, order)
    cells = list(zip(colours.tolist(), points.summands.tolist(), strict=True))
    sets = prod(comb(cells.count(c), used) for c, used in Counter(cells[j] for j in basis).items())
    return order, reduced, basis, sets * _set_steps(k, n) * F.cost


@leaf
def _set_steps(k: int, n: int) -> int:
    return 4 * k * n + (k * (n - k)) ** 2


def _summands(M: Ints) -> Ints:
    """For each column of a systematic matrix, the first column of its direct summand."""
    first = np.arange(M.shape[1])
    for row in M != 0:
        first[np.isin(first, first[row])] = first[row].min()
    return first


def coloured(F: Arithmetic, M: Ints, kinds: Ints) -> Points:
    """Colour the points by their summand, and by the codewords through them while that is cheap."""
    own, summand, totals = (kinds + 1) ** 5 ^ kinds << 20, _summands(M), np.zeros_like(kinds)
    np.add.at(totals, summand, own)
    points = Points(M, kinds, own + 0x5851F42D4C957F2D * totals[summand], summand)
    steps = weights.walk_steps(F, M.shape[1], len(M))
    while steps < min(limits.GLANCE, _information_set(F, points)[3]):
        colours = 3 * points.colours + weights.walk(F, M, points.colours)[1]
        if len(set(colours.tolist())) <= len(set(points.colours.tolist())):
            return points._replace(colours=colours)
        points = points._replace(colours=colours)
    return points


def singled_out(F: Arithmetic, points: Points, p: int) -> Points:
    """Give point p a kind of its own, which a match must then keep."""
    kinds = points.kinds.copy()
    kinds[p] += kinds.max() + 1
    return coloured(F, points.M, kinds)


def match(F: Arithmetic, a: Points, b: Points, what: str, repeats: int = 1) -> Ints | None:
    """The point of b for each point of a, under some linear map that keeps kinds."""
    k, n = a.M.shape
    limits.afford_array(what, n * n)
    walk, worst = weights.walk_steps(F, n, k), _information_set(F, a)[3] * repeats
    # With few codewords, fixing one point after another soon tells all points apart.
    can_branch = walk < limits.GLANCE // 10
    left = limits.budget(min(worst, 100 * n * walk) if can_branch else worst)

    def search(a: Points, b: Points) -> Ints | None:
        nonlocal left
        if sorted(a.colours.tolist()) != sorted(b.colours.tolist()):
            return None
        order, reduced, basis, steps = _information_set(F, a)
        if left < _set_steps(k, n):
            raise limits.refusal(what, worst)
        if can_branch and steps > max(100 * walk, 10**7, _set_steps(k, n) * F.cost):
            p = next(p for p in order if np.count_nonzero(a.colours == a.colours[p]) > 1)
            fixed = singled_out(F, a, p)
            for x in np.flatnonzero(b.colours == a.colours[p]).tolist():
                left -= 10 * walk + 10**6
                if (image := search(fixed, singled_out(F, b, x))) is not None:
                    return image
            return None
        image, order = np.empty(n, np.int64), _information_set(F, b)[0]
        a, b = a._replace(M=reduced), b._replace(M=b.M.copy())
        outcome, left = _search(F, a, basis, b, order, left // F.cost, image), left - steps
        if outcome < 0:
            raise limits.refusal(what, worst)
        return image if outcome else None

    return search(a, b)


@leaf
def _fingerprint(F: Arithmetic, points: Points, basis: Ints, marks: Ints, work: Ints) -> int:
    """Mark each point by the zero pattern and the cross ratios around it in the systematic form."""
    M, colours = points.M, points.colours
    k, n = M.shape
    column, ratio, inverse = work[0], work[1], work[2]
    for j in range(n):
        marks[j] = colours[j]
    for i in range(k):
        for j in range(n):
            if M[i, j]:
                marks[j] += mix(colours[basis[i]])
                marks[basis[i]] += mix(colours[j] + 1)
        for other in range(i):
            check_signals()
            found = total = 0
            for j in range(n):
                if M[i, j] and M[other, j]:
                    column[found], ratio[found] = j, mul(F, M[i, j], inv(F, M[other, j]))
                    inverse[found] = inv(F, ratio[found])
                    for c in range(found):
                        there = mul(F, ratio[c], inverse[found])
                        mark = mix(add(F, there, mul(F, inverse[c], ratio[found])))
                        marks[j] += mark
                        marks[column[c]] += mark
                        total += mark
                    found += 1
            marks[basis[i]] += mix(total)
            marks[basis[other]] += mix(total)
    total = 0
    for j in range(n):
        total += mix(marks[j])
    return total


@kernel
def _graph(points: Points, basis: Ints) -> tuple[Ints, Ints]:
    """The systematic form as weighted links from basis points to the rest, and the kinds."""
    n = len(points.kinds)
    links, kinds = np.zeros((n, n), np.int64), points.kinds.copy()
    for i in range(len(basis)):
        kinds[basis[i]] = -1 - kinds[basis[i]]
        for j in range(n):
            if j != basis[i]:
                links[basis[i], j] = links[j, basis[i]] = points.M[i, j]
    return links, kinds


@kernel
def _connected_order(links: Ints) -> Ints:
    """Next comes the point with the most links to earlier ones, so that mismatches show soon."""
    n = len(links)
    order, score = np.empty(n, np.int64), np.zeros(n, np.int64)
    for place in range(n):
        best = 0
        for j in range(n):
            best = j if score[j] > score[best] else best
        order[place], score[best] = best, -2 * n
        for j in range(n):
            score[j] += links[best, j] != 0
    return order


@leaf
def _scale(F: Arithmetic, left: Ints, right: Ints, placed: Ints, image: Ints, scales: Ints) -> int:
    """The factor that turns one point's links into another's, on the placed points; 0 if none."""
    scale = 0
    for w in placed:
        x, y = mul(F, left[w], scales[w]), right[image[w]]
        if scale == 0 and x != 0:
            scale = mul(F, y, inv(F, x))
        if (x == 0) != (y == 0) or mul(F, x, scale) != y:
            return 0
    return scale if scale else 1


@kernel
def _search(
    F: Arithmetic, a: Points, basis: Ints, b: Points, order: Ints, steps: int, image: Ints
) -> int:
    """1 with a match in `image`, 0 if there is none, -1 if the steps run out."""
    k, n = a.M.shape
    marks_a, marks_b = np.empty(n, np.int64), np.empty(n, np.int64)
    work, scales, used = np.empty((3, n), np.int64), np.empty(n, np.int64), np.empty(n, np.int64)
    wanted = _fingerprint(F, a, basis, marks_a, work)
    links_a, kinds_a = _graph(a, basis)
    sequence = _connected_order(links_a)
    chosen, pivots, places = np.empty(k, np.int64), np.empty(k, np.int64), np.empty(k, np.int64)
    slot, places[0] = 0, -1
    while slot >= 0:  # over the bases of b that have the colours of `basis`
        check_signals()
        if steps < 0:
            return -1
        places[slot] += 1
        if places[slot] > n - k + slot:
            slot -= 1
            continue
        chosen[slot] = order[places[slot]]
        if b.colours[chosen[slot]] != a.colours[basis[slot]]:
            continue
        steps -= 2 * k * n
        if eliminate(F, b.M, chosen[: slot + 1], pivots) <= slot:
            continue
        if slot < k - 1:
            slot += 1
            places[slot] = places[slot - 1]
            continue
        steps -= _set_steps(k, n)
        if _fingerprint(F, b, chosen, marks_b, work) != wanted:
            continue
        links_b, kinds_b = _graph(b, chosen)
        image[:], used[:], depth = -1, 0, 0
        while depth >= 0 and steps >= 0:  # over the ways to pair the points
            check_signals()
            u = sequence[depth]
            if image[u] >= 0:
                used[image[u]] = 0
            v, scales[u] = image[u], 0
            while scales[u] == 0 and v < n - 1:
                v += 1
                if not used[v] and kinds_a[u] == kinds_b[v] and marks_a[u] == marks_b[v]:
                    scales[u] = _scale(F, links_a[u], links_b[v], sequence[:depth], image, scales)
            steps -= 4 * n
            if scales[u] == 0:
                image[u], depth = -1, depth - 1
            else:
                image[u], used[v], depth = v, 1, depth + 1
                if depth == n:
                    return 1
    return 0
