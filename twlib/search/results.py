"""What a census returns."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from twlib.compiled import Ints
from twlib.families import roth_lempel_code
from twlib.fields import points
from twlib.linear import LinearCode
from twlib.search.cell import Cell
from twlib.twisted import TwistedCode

COLUMNS = ("q", "n", "k", "total", "inequivalent", "non_grs")


@dataclass(frozen=True)
class CodeClass:
    """One equivalence class of a census."""

    count: int  #: How many parameter tuples give a code in the class.
    is_grs: bool  #: Whether its codes are GRS.
    _cell: Cell = field(repr=False)
    _row: tuple[int, ...] = field(repr=False)

    @cached_property
    def code(self) -> LinearCode:
        """A representative: a `TwistedCode`, except in the family "roth-lempel"."""
        cell, (t, h, eta, *alpha) = self._cell, self._row
        at = points(cell.field, alpha[: cell.size])
        if cell.family == "roth-lempel":
            return roth_lempel_code(cell.field, at, cell.k, eta)
        return TwistedCode(cell.field, at, cell.k, t, h, eta)


class Census:
    """The MDS codes of one (q, n, k), counted as in the paper's tables."""

    q: int  #: The order of the field.
    n: int  #: The length.
    k: int  #: The dimension.
    total: int  #: The number of parameter tuples that give an MDS code.
    inequivalent: int  #: The number of equivalence classes among those codes.
    non_grs: int  #: The number of classes that are not GRS.

    def __init__(self, cell: Cell, table: Ints) -> None:
        self._cell, self._table = cell, table
        self.q, self.n, self.k = cell.q, cell.n, cell.k
        self.total, self.inequivalent = sum(table[:, 0].tolist()), len(table)
        self.non_grs = int(np.count_nonzero(table[:, 1] == 0))

    @cached_property
    def classes(self) -> tuple[CodeClass, ...]:
        """The classes, in the order in which the search met them."""
        return tuple(
            CodeClass(count, bool(is_grs), self._cell, tuple(row))
            for count, is_grs, *row in self._table.tolist()
        )

    def as_dict(self) -> dict[str, int]:
        """The row of a table: q, n, k, total, inequivalent and non_grs."""
        return {name: getattr(self, name) for name in COLUMNS}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Census) and self.classes == other.classes

    def __hash__(self) -> int:
        return hash(self.classes)

    def __repr__(self) -> str:
        return f"Census({', '.join(f'{name}={value}' for name, value in self.as_dict().items())})"
