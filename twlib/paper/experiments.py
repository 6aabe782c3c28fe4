"""The searches of Section VI, for any parameters. Claims, notebooks and the book all call these."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from twlib import limits
from twlib.equivalence import find_equivalence
from twlib.families import glynn_code
from twlib.linear import LinearCode
from twlib.paper import printed
from twlib.search import units
from twlib.search.cell import field_cells, make_cell
from twlib.search.census import Progress, run, twist_counts
from twlib.search.plan import steps
from twlib.search.results import Census

Table = dict[tuple[int, int, int], Census]


def table(fields: Iterable[int], progress: Progress | None = None, **options: Any) -> Table:
    """The census of every cell with 3 ≤ k ≤ n − 3, by (q, n, k)."""
    cells = [cell for q in fields for cell in field_cells(q, **options)]
    return {(c.q, c.n, c.k): c for c in run(cells, progress=progress)}


@cache
def table_2() -> Table:
    return table((7, 8, 9, 11, 13))


def counts(found: Census) -> printed.Counts:
    return found.total, found.inequivalent, found.non_grs


def shared(first: Census, second: Census) -> int:
    """How many classes two censuses of one (q, n, k) have in common."""
    both = [units.classify(c._cell, *units.unpack(c._table)) for c in (first, second)]
    return first.inequivalent + second.inequivalent - len(units.merge(both).rows)


def against_roth_lempel(q: int, n: int, k: int, progress: Progress | None = None) -> dict[str, int]:
    """Classes by family, and shared with Roth–Lempel. "hook" is (t, h) = (1, k − 1)."""
    names = "roth-lempel", "star", "plus"
    limits.integer("n", n, 3, q + 1, f"GF({q}) has no more evaluation points")
    cells = [*(make_cell(q, n, k, family=name) for name in names), make_cell(q, n, k, t=1, h=k - 1)]
    theirs, *ours = run(cells, progress=progress)
    found = {"roth-lempel": theirs.inequivalent}
    for name, family in zip(("star", "plus", "hook"), ours, strict=True):
        found |= {name: family.inequivalent, f"{name} shared": shared(theirs, family)}
    return found


def exotic(
    q: int, infinity: bool = False, progress: Progress | None = None
) -> dict[tuple[int, int, int], int]:
    """By (k, t, h), the number of MDS codes of length ⌊q/2⌋ with 3 ≤ k ≤ n − 3 and t ≤ n − k."""
    n = q // 2
    cells = [make_cell(q, n, k, max_twist=n - k, infinity=infinity) for k in range(3, n - 2)]
    cost = sum(steps(cell, classify=False) for cell in cells)
    limits.afford(f"The search for exotic twists over GF({q})", cost, limits.CENSUS_STEPS)
    found: dict[tuple[int, int, int], int] = {}
    for done, cell in enumerate(cells, 1):
        found |= {(cell.k, *pair): count for pair, count in twist_counts(cell).items()}
        if progress:
            progress(done, len(cells))
    return found


def known_as(code: LinearCode) -> str:
    """Which known family an MDS code belongs to, up to equivalence."""
    q, n, k = code.field.order, code.n, code.k
    if code.is_grs():
        return "GRS"
    if (q, n) == (9, 9):
        for i in range(10):
            cut = LinearCode(9, glynn_code()._G[:, [j for j in range(10) if j != i]])
            if find_equivalence(code, cut) or find_equivalence(code, cut.dual()):
                return "cut from Glynn's code"
    for name, own in ("Roth–Lempel", code), ("dual of Roth–Lempel", code.dual()):
        [theirs] = run(
            [make_cell(code.field, n, k if own is code else n - k, family="roth-lempel")]
        )
        if any(find_equivalence(own, other.code) for other in theirs.classes):
            return name
    return "none of these"
