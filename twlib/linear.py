"""Linear codes, and what can be asked of any of them."""

from functools import cached_property
from typing import Any, NoReturn

import numpy as np
from galois import FieldArray

from twlib import export, limits, weights
from twlib.arithmetic import Arithmetic, arithmetic
from twlib.compiled import Ints
from twlib.fields import Field, as_field, elements, labels, make_field, signature
from twlib.matrices import matmul, null_space, rank, row_reduce, scan_steps


class LinearCode:
    """The row space of `generator` over `field`, which is an order or a galois class.

    Redundant rows are dropped. Codes are immutable, and equal when they hold the same words.

    >>> code = LinearCode(2, [[1, 1, 0], [0, 1, 1], [1, 0, 1]])
    >>> code, code.minimum_distance(), code.dual()
    ([3, 2] linear code over GF(2), 2, [3, 1] linear code over GF(2))
    """

    field: Field  #: The galois class of the code's symbols.
    n: int  #: The length.
    k: int  #: The dimension.
    _G: Ints
    _kind = "linear"

    def __init__(self, field: int | Field, generator: Any) -> None:
        field = as_field(field)
        G = labels(field, generator, "generator")
        if G.ndim != 2 or G.shape[1] == 0:
            raise ValueError(f"generator has shape {G.shape}, but must be a matrix with columns.")
        self._store(field, G[row_reduce(arithmetic(field), G.T)[1]])

    def _store(self, field: Field, G: Ints, **parameters: Any) -> None:
        self.__dict__.update(field=field, _G=G, k=G.shape[0], n=G.shape[1], **parameters)

    @property
    def _F(self) -> Arithmetic:
        return arithmetic(self.field)

    @cached_property
    def _echelon(self) -> Ints:
        return row_reduce(self._F, self._G)[0]

    @property
    def generator_matrix(self) -> FieldArray:
        """The k × n matrix that `encode` multiplies by."""
        return elements(self.field, self._G)

    @property
    def parity_check_matrix(self) -> FieldArray:
        """An (n − k) × n matrix that generates the dual."""
        return elements(self.field, null_space(self._F, self._G))

    def encode(self, message: Any) -> FieldArray:
        """The codeword of k symbols, or a matrix of codewords for a matrix of messages."""
        rows = self._words(message, "message", self.k)
        words = matmul(self._F, np.atleast_2d(rows), self._G)
        return elements(self.field, words if rows.ndim == 2 else words[0])

    def _words(self, words: Any, name: str, length: int) -> Ints:
        rows = labels(self.field, words, name)
        if rows.ndim not in (1, 2) or rows.shape[-1] != length:
            raise ValueError(
                f"{name} has shape {rows.shape}, but this [{self.n}, {self.k}] code takes a "
                f"vector of length {length}, or a matrix with such rows."
            )
        return rows

    def __contains__(self, word: Any) -> bool:
        """`word in code` says whether it is a codeword."""
        return (
            rank(self._F, np.vstack([self._echelon, self._words(word, "word", self.n)])) == self.k
        )

    def dual(self) -> "LinearCode":
        """The words orthogonal to every codeword."""
        dual = LinearCode(self.field, null_space(self._F, self._G))
        return dual._proved_mds() if self._known_mds else dual

    def _proved_mds(self) -> "LinearCode":
        self.__dict__["_known_mds"] = True
        return self

    def hull(self) -> "LinearCode":
        """The intersection of the code and its dual."""
        F, G = self._F, self._G
        return LinearCode(self.field, matmul(F, null_space(F, matmul(F, G, G.T)), G))

    def schur_square(self) -> "LinearCode":
        """The span of the position-wise products of two codewords."""
        F, G = self._F, self._G
        what = f"The Schur square of a [{self.n}, {self.k}] code"
        limits.afford(what, self.k * min(self.k**2, self.n) ** 2 * self.n * F.cost)
        span = G[:0]
        for i in range(self.k):
            if len(span) < self.n:
                span = row_reduce(F, np.vstack([span, F.mul(G[i], G[i:])]))[0]
        return LinearCode(self.field, span)

    @cached_property
    def _known_mds(self) -> bool:
        """Whether the code is MDS for a reason that takes no search."""
        return self.is_grs()

    @cached_property
    def _dependent(self) -> Ints | None:
        if self._known_mds or self.k in (0, self.n):
            return None
        zeros = self._echelon == 0
        row = zeros.sum(axis=1).argmax()
        if zeros[row].sum() >= self.k:
            return np.flatnonzero(zeros[row])[: self.k]
        what = f"The MDS test of this [{self.n}, {self.k}] code"
        support = weights.support(self._F, self._echelon, self.n - self.k, what)
        return None if support is None else np.delete(np.arange(self.n), support)

    def dependent_positions(self) -> tuple[int, ...] | None:
        """k positions, counted from 0, on which a non-zero codeword vanishes; None if MDS."""
        return None if self._dependent is None else tuple(self._dependent.tolist())

    def is_mds(self) -> bool:
        """Whether d = n − k + 1: every k columns of the generator are independent."""
        return self._dependent is None

    def is_grs(self) -> bool:
        """Whether this is a GRS code (Definition 1), by Theorem 1 in polynomial time."""
        return self._grs_points is not None

    @cached_property
    def _grs_points(self) -> Ints | None:
        """Evaluation points that make this a GRS code, if there are any.

        Scale Ã so that its first row and column are 1. Its 3 × 3 minors vanish exactly when
        Ã_ij = 1 + x_i y_j, and its 2 × 2 minors do not when the x_i and the y_j are distinct.
        """
        F, n, k = self._F, self.n, self.k
        if not 0 < k < n <= F.q + 1:
            return None
        A = self._echelon[:, k:]
        if not (A.all() and self._echelon.diagonal().all()):
            return None
        if k in (1, n - 1):
            return np.arange(n)
        products = F.sub(F.div(F.mul(A[:, :1], A[0]), F.mul(A, A[0, 0])), 1)
        x, y = products[:, 1], F.div(products[1], products[1, 1])
        alpha = np.concatenate([x, np.where(y == 0, F.q, F.div(F.sub(0, 1), y))])
        if len(set(alpha.tolist())) < n or (F.mul(x[:, None], y) != products).any():
            return None
        return alpha

    def minimum_distance(self) -> int:
        """The least weight of a non-zero codeword."""
        if self.k == 0:
            raise ValueError("A code of dimension 0 has no non-zero word, and so no distance.")
        return self._distance

    @cached_property
    def _distance(self) -> int:
        if self._mds_first():
            return self.n - self.k + 1
        return weights.minimum_distance(self._F, self._echelon, self._designed_distance())

    def _designed_distance(self) -> int:
        return 1

    def weight_distribution(self) -> list[int]:
        """A list whose entry w counts the codewords of weight w, for 0 ≤ w ≤ n."""
        if self._mds_first():
            return weights.mds_weights(self._F.q, self.n, self.k)
        return weights.weight_distribution(self._F, self._G)

    def _mds_first(self) -> bool:
        """Whether the code is MDS, unless listing its words is cheaper than finding out."""
        if self._known_mds:
            return True
        F, n, k = self._F, self.n, self.k
        few_words = weights.walk_steps(F, n, min(k, n - k)) < scan_steps(F, self._G, k)
        return not few_words and self.is_mds()

    def to_sage(self) -> str:
        """SageMath input that defines the field F, with this modulus, and the code C."""
        return export.sage(self.field, self._G)

    def to_gap(self) -> str:
        """GAP input that defines the field F and, with GUAVA, the code C."""
        return export.gap(self.field, self._G)

    def to_magma(self) -> str:
        """Magma input that defines the field F, with this modulus, and the code C."""
        return export.magma(self.field, self._G)

    def to_latex(self) -> str:
        """The generator matrix and the field, for LaTeX's math mode."""
        return export.latex(self.field, self._G)

    def _symbol(self) -> str:
        return r"\mathcal{C}"

    def _repr_latex_(self) -> str:
        field = export.latex_field(self.field)
        return rf"${self._symbol()}\colon\ [{self.n}, {self.k}] \text{{ code over }} {field}$"

    def __repr__(self) -> str:
        return f"[{self.n}, {self.k}] {self._kind} code over GF({self.field.order})"

    def _identity(self) -> tuple[Any, ...]:
        return signature(self.field), self.n, self._echelon.tobytes()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LinearCode) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __setattr__(self, name: str, value: object = None) -> NoReturn:
        raise AttributeError(f"Codes are immutable: build a new one to change {name}.")

    __delattr__ = __setattr__

    def __getstate__(self) -> dict[str, Any]:
        # Unpickling a galois class would set the mode of the receiver's shared class.
        return vars(self) | {"field": (*signature(self.field), int(self.field.primitive_element))}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, field=make_field(*state["field"]))


def require_code(name: str, code: object) -> None:
    if not isinstance(code, LinearCode):
        raise TypeError(f"{name}={code!r:.60} must be a code, such as LinearCode(field, matrix).")
