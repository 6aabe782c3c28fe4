"""Generalized Reed–Solomon codes."""

from collections.abc import Iterable

import numpy as np
from galois import FieldArray

from twlib.arithmetic import arithmetic
from twlib.compiled import Ints
from twlib.evaluation import EvaluationCode, checked
from twlib.fields import Element, Field, Point, elements, labels, points
from twlib.linear import LinearCode, require_code
from twlib.matrices import evaluations


class GRSCode(EvaluationCode):
    """Definition 1: the words (v_1 f(α_1), …, v_n f(α_n)) for deg f < k.

    f(∞) is the coefficient of x^(k−1). Without `multipliers` every v_i is 1.

    >>> GRSCode(7, [0, 1, 2, 3], k=2).encode([1, 2])
    GF([1, 3, 5, 0], order=7)
    """

    _v: Ints
    _kind = "GRS"

    def __init__(
        self,
        field: int | Field,
        alpha: Iterable[Point],
        k: int,
        multipliers: Iterable[Element] | None = None,
    ) -> None:
        field, at, k = checked(field, alpha, k)
        v = np.ones_like(at) if multipliers is None else labels(field, multipliers, "multipliers")
        if v.shape != at.shape or not v.all():
            raise ValueError(
                f"multipliers={v.tolist()!r:.80} must be {len(at)} non-zero elements, one a point."
            )
        F = arithmetic(field)
        self._store(field, F.mul(evaluations(F, at, k), v), _alpha=at, _v=v, _grs_points=at)

    @property
    def multipliers(self) -> FieldArray:
        """The column multipliers v_i."""
        return elements(self.field, self._v)

    def _structure(self) -> tuple[Ints, int, int]:
        return self._v, 0, 0

    def _symbol(self) -> str:
        return rf"\mathcal{{C}}^{{\mathrm{{GRS}}}}_{{{self.n},{self.k}}}"


def as_grs(code: LinearCode) -> GRSCode | None:
    """A `GRSCode` equal to `code`, with its points and multipliers, or None. Polynomial time.

    >>> code = GRSCode(11, range(7), k=3).dual()
    >>> as_grs(code) == code
    True
    """
    require_code("code", code)
    if isinstance(code, GRSCode):
        return code
    if code._grs_points is None:
        return None
    F, k, alpha = code._F, code.k, points(code.field, code._grs_points)
    # Multipliers change the entry (i, j) of the systematic form by the factor v_j / v_i.
    ratio = F.div(code._echelon[:, k:], GRSCode(code.field, alpha, k)._echelon[:, k:])
    return GRSCode(code.field, alpha, k, np.append(F.div(ratio[0, 0], ratio[:, 0]), ratio[0]))
