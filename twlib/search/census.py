"""Run cells, here or on an executor, and gather their units."""

from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future
from functools import partial
from itertools import islice
from typing import TypeVar

import numpy as np

from twlib import limits
from twlib.compiled import Ints
from twlib.fields import Field
from twlib.search import units
from twlib.search.cell import Cell, make_cell
from twlib.search.plan import Unit, plan, steps
from twlib.search.results import Census
from twlib.search.store import Store
from twlib.search.units import Tally

Result = TypeVar("Result")
Progress = Callable[[int, int], None]  # units done, and units in all


def census(
    q: int | Field,
    n: int,
    k: int,
    *,
    family: str = "twisted",
    t: int | None = None,
    h: int | None = None,
    max_twist: int | None = None,
    infinity: bool = True,
    semilinear: bool = False,
) -> Census:
    """Count the MDS [n, k] codes of a family over GF(q), and sort them into classes.

    The defaults are Table II's: tuples (n-subset of F_q ∪ {∞}, t, h, η) with η ≠ 0 and
    1 ≤ t ≤ q − k − 1. `t` and `h` each fix one value, `max_twist` replaces the bound on t,
    `infinity=False` keeps to finite points, and `semilinear` allows field automorphisms.
    The families "star" and "plus" count pairs (point set, η), and "roth-lempel" pairs (set, δ).

    >>> census(13, 7, 4)
    Census(q=13, n=7, k=4, total=98430, inequivalent=80, non_grs=75)
    """
    cell = make_cell(
        q, n, k, family=family, t=t, h=h, max_twist=max_twist, infinity=infinity,
        semilinear=semilinear,
    )  # fmt: skip
    return next(run([cell]))


def _in_order(
    tasks: Iterable[Callable[[], Result]], executor: Executor | None, window: int
) -> Iterator[Result]:
    """Results in the order of the tasks, with at most `window` of them under way."""
    if executor is None:
        yield from (task() for task in tasks)
        return
    submitted = (executor.submit(task) for task in tasks)
    pending: deque[Future[Result]] = deque()
    try:
        pending.extend(islice(submitted, window))
        while pending:
            result = pending[0].result()
            pending.popleft()
            pending.extend(islice(submitted, 1))
            yield result
    finally:
        for future in pending:
            future.cancel()


def _tally(cell: Cell, unit: Unit, saved: Ints | None, patience: int) -> tuple[Tally, bool]:
    """The unit's classes, and whether they are new."""
    if saved is None:
        return units.work(cell, unit, patience), True
    # A store holds codes and no keys, so that the canonical form is free to change.
    return units.classify(cell, *units.unpack(saved)), False


def _gather(cell: Cell, tallies: Iterable[Tally]) -> Ints:
    """The cell's table of classes, from those of its units."""
    kept: list[Tally] = []
    for tally in tallies:
        kept.append(tally)
        # Merging when the new rows outnumber the old keeps time and memory linear.
        if sum(len(later.rows) for later in kept[1:]) > len(kept[0].rows):
            kept = [units.merge(kept)]
    table = units.pack(units.merge(kept)) if kept else np.zeros((0, 5 + cell.n), np.int64)
    table[:, 0] //= units.denominator(cell)
    return table


def run(
    cells: Sequence[Cell],
    *,
    executor: Executor | None = None,
    window: int = 16,
    store: Store | None = None,
    progress: Progress | None = None,
) -> Iterator[Census]:
    """The census of each cell. The results do not depend on the executor or the store."""
    finished = [store.load(cell, None) if store else None for cell in cells]
    todo = [cell for cell, table in zip(cells, finished, strict=True) if table is None]
    if len(todo) > 1:
        cost = sum(map(steps, todo))
        limits.afford(f"A census of these {len(todo)} cells", cost, limits.CENSUS_STEPS)
    plans = {cell: plan(cell, saved=store.units(cell) if store else ()) for cell in todo}
    tasks = (
        partial(_tally, cell, unit, store.load(cell, unit) if store else None, units.patience())
        for cell in todo
        for unit in plans[cell]
    )
    results = enumerate(_in_order(tasks, executor, window), 1)
    in_all = sum(len(plans[cell]) for cell in todo)

    def arriving(cell: Cell) -> Iterator[Tally]:
        for unit, (done, (tally, is_new)) in zip(plans[cell], results, strict=False):
            if store and is_new and len(plans[cell]) > 1:
                store.save(cell, unit, units.pack(tally))
            if progress:
                progress(done, in_all)
            yield tally

    for cell, table in zip(cells, finished, strict=True):
        if table is None:
            table = _gather(cell, arriving(cell))
            if store:
                store.save(cell, None, table)
        yield Census(cell, table)


def twist_counts(cell: Cell) -> dict[tuple[int, int], int]:
    """For each (t, h) of the cell, how many pairs (point set, η) are MDS. No code is classified."""
    counts = Counter({(t, h): 0 for t in cell.twists for h in cell.hooks})
    for rows, weights in units.all_parameters(cell):
        grid = np.zeros((cell.max_twist + 1, cell.k), np.int64)
        np.add.at(grid, (rows[:, 0], rows[:, 1]), weights)
        counts.update({pair: int(grid[pair]) for pair in counts})
    return {pair: count // units.denominator(cell) for pair, count in counts.items()}
