"""Cut a cell into units of work, and do one unit.

Scaling α by c and η by c^−(k−1+t−h) gives an equivalent code, so a unit visits one point set of
each orbit and weights it by the orbit's size.
"""

from math import comb, exp, lgamma, log
from typing import NamedTuple

import galois
import numpy as np

from twlib import limits
from twlib.arithmetic import arithmetic
from twlib.compiled import Ints
from twlib.search import admitted
from twlib.search.canonical import fill_keys, first_equal, key_length
from twlib.search.cell import Cell
from twlib.search.tables import Labels, tables
from twlib.subgroups import subgroup

UNIT_STEPS = 3 * 10**8  # about a third of a second


class Unit(NamedTuple):
    """The subsets `start` to `stop` of one pool of points, in lexicographic order."""

    pool: int
    start: int
    stop: int
    patience: int  # the steps that one point set may take


class Tally(NamedTuple):
    """Classes of codes: for each its first parameters (t, h, η, α…), its weight and its key."""

    rows: Labels
    weights: Ints
    keys: Labels


def _pools(cell: Cell) -> tuple[list[Labels], int]:
    """The sets that points are drawn from, and the period of the scaling on them (or 0)."""
    F, infinity = arithmetic(cell.field), [cell.q] * cell.infinity
    if cell.family == "star":
        primes = galois.factors(F.q - 1)[0] if F.q > 2 else []
        groups = [subgroup(F, cell.primitive, (F.q - 1) // prime) for prime in primes]
        return [np.array([0, *G], np.uint16) for G in groups], 0
    if cell.family == "plus":  # every hyperplane is a multiple of this one
        return [np.array([*range(F.q // F.p), *infinity], np.uint16)], 0
    pool = np.array([*F.exp[: F.q - 1], 0, *infinity], np.uint16)
    return [pool], F.q - 1 if cell.size > 2 else 0


def denominator(cell: Cell) -> int:
    """A class's weight divided by this is its number of parameter tuples."""
    return cell.q // cell.field.characteristic if cell.family == "plus" else 1


def _key_steps(cell: Cell) -> int:
    n, k = cell.n, max(2, min(cell.k, cell.n - cell.k))
    each = 1000 + n**4 * (k == 2) + comb(n, k - 2) * (10 * n + 2 * comb(n - k + 2, 4))
    return each * (cell.field.degree if cell.semilinear else 1)


def _codes_per_set(cell: Cell) -> float:
    """Expected, if each condition forbade one random value."""
    if cell.family in ("star", "plus"):
        return cell.q / (2 if cell.family == "star" else cell.field.characteristic)
    conditions = comb(cell.size, cell.k - (cell.family == "roth-lempel"))
    survival = (1 - 1 / cell.q) ** min(conditions, 10**9)
    return len(cell.twists) * len(cell.hooks) * cell.q * survival


def _shares(cell: Cell, classify: bool) -> tuple[list[int], int, int]:
    """The subsets to visit in each pool, the steps for each, and how many have one orbit."""
    pools, period = _pools(cell)
    q, k, size = cell.q, cell.k, cell.size
    # An orbit's least set holds the first point, and those sets come first.
    counts = [comb(len(pool) - bool(period), size - bool(period)) for pool in pools]
    sharing = size if period else 1
    pairs = len(cell.twists) * len(cell.hooks)
    steps = q * size * k
    if cell.family == "twisted":
        subsets = min(comb(size, k), round(q * log(q * pairs + 1)))
        steps = 10 * pairs * q + 2 * subsets * k * (cell.max_twist + 2)
    if classify:
        steps += int(100 * _codes_per_set(cell)) * _key_steps(cell) // 100
    return counts if pairs else [], 10 * size + steps // sharing, sharing


def steps(cell: Cell, classify: bool = True) -> int:
    counts, each, _ = _shares(cell, classify)
    return sum(counts) * each


def plan(cell: Cell, classify: bool = True) -> list[Unit]:
    """The units of a cell, unless it is too large.

    Stores name these ranges, so a change to the estimates above needs a migration.
    """
    counts, each, sharing = _shares(cell, classify)
    q, n, k = cell.q, cell.n, cell.k
    what = f"The census of (q, n, k) = ({q}, {n}, {k})"
    limits.afford(what, sum(counts) * each, limits.CENSUS_STEPS)
    if classify and any(counts):
        limits.afford(f"One point set of {what[0].lower()}{what[1:]}", each)
        all_mds_codes = exp(min(99, (k - 1) * (n - k - 1) * log(q) - lgamma(n + 1)))
        classes = min(all_mds_codes, sum(counts) / sharing * _codes_per_set(cell))
        limits.afford(what, classes, limits.ENTRIES, "classes")
    length, patience = max(1, UNIT_STEPS // each), 4 * limits.budget(2**62)
    return [
        Unit(pool, start, min(start + length, count), min(patience, 2**62))
        for pool, count in enumerate(counts)
        for start in range(0, count, length)
    ]


def _subset(n: int, size: int, rank: int) -> Ints:
    subset: list[int] = []
    for x in range(n):
        if len(subset) < size:
            with_x = comb(n - x - 1, size - len(subset) - 1)
            subset, rank = ([*subset, x], rank) if rank < with_x else (subset, rank - with_x)
    return np.array(subset)


def parameters(cell: Cell, unit: Unit) -> tuple[Labels, Ints]:
    """The unit's rows (t, h, η, α…) that give MDS codes, and their weights."""
    T, q, k = tables(cell.field), cell.q, cell.k
    pools, period = _pools(cell)
    pool, count = pools[unit.pool], unit.stop - unit.start
    sets, weights = np.empty((count, cell.size), np.uint16), np.empty(count, np.int64)
    first = _subset(len(pool), cell.size, unit.start)
    found = admitted.point_sets(pool, first, period, sets, weights)
    sets, weights = sets[:found], weights[:found]
    mds = np.zeros((found, len(cell.twists), len(cell.hooks), q), np.uint8)
    flags, etas = np.zeros((found, q), np.uint8), np.arange(1, q)
    if cell.family == "twisted":
        each = 2 * k * (cell.max_twist + 2)
        if not admitted.twisted(
            T, sets, k, cell.min_twist, cell.hooks[0], unit.patience // each, mds
        ):
            what = f"The MDS test of a [{cell.n}, {k}] code in this census"
            raise limits.refusal(what, comb(cell.n, k) * each, unit.patience)
    elif cell.family == "star":
        admitted.generated(T.mul, 1, sets, flags)
        mds[:, 0, 0, 1:] = 1 - flags[:, T.div[T.power[T.sub[0, 1], k], etas]]
        for earlier in pools[: unit.pool]:  # a set that fits two subgroups counts once
            mds[np.isin(sets, earlier).all(axis=1)] = 0
    elif cell.family == "plus":
        # Scaling moves any pair (hyperplane, 1 / eta outside it) to this hyperplane, with 1 for the
        # leading digit of 1 / eta. A code fits q / (p |span|) hyperplanes; see `denominator`.
        admitted.generated(T.add, 0, sets, flags)
        mds[:, 0, 0, 1:] = T.div[1, etas] // denominator(cell) == 1
        weights = (q - 1) * flags.sum(axis=1, dtype=np.int64)
    else:
        admitted.sums(T, sets, k - 1, flags)
        mds[:, 0, 0] = 1 - flags
    s, t, h, eta = np.unravel_index(np.flatnonzero(mds.view(bool)), mds.shape)
    rows = np.full((len(s), 3 + cell.n), q + 1, np.uint16)
    rows[:, 0] = 0 if cell.family == "roth-lempel" else cell.min_twist + t
    rows[:, 1], rows[:, 2], rows[:, 3 : 3 + cell.size] = cell.hooks[0] + h, eta, np.sort(sets)[s]
    return rows, weights[s]


def classify(cell: Cell, rows: Labels, weights: Ints) -> Tally:
    keys = np.empty((len(rows), key_length(cell.n, cell.k)), np.uint16)
    T, conjugates = tables(cell.field), cell.field.degree if cell.semilinear else 1
    batch = max(1, UNIT_STEPS // (_key_steps(cell) + 100 * cell.n * cell.k))
    for i in range(0, len(rows), batch):
        generators = admitted.generators(T, rows[i : i + batch], cell.k)
        fill_keys(T, generators, conjugates, keys[i : i + batch])
    return merge([Tally(rows, weights, keys)])


def merge(tallies: list[Tally]) -> Tally:
    """One entry for each key. The earliest row represents it."""
    rows, weights, keys = (np.concatenate(column) for column in zip(*tallies, strict=True))
    first, totals = first_equal(keys), np.zeros_like(weights)
    np.add.at(totals, first, weights)
    return Tally(rows[totals > 0], totals[totals > 0], keys[totals > 0])


def pack(tally: Tally) -> Ints:
    """A row for each class, as results and stores hold it: weight, is_grs, t, h, η, α…"""
    return np.column_stack([tally.weights, tally.keys[:, 0] == 0, tally.rows])


def unpack(table: Ints) -> tuple[Labels, Ints]:
    return table[:, 2:].astype(np.uint16), table[:, 0].copy()


def work(cell: Cell, unit: Unit) -> Tally:
    return classify(cell, *parameters(cell, unit))
