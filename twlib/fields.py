"""Finite fields, their elements, and the point at infinity.

Users pass and get galois arrays. Inside twlib an element is its integer label, and the label of
the point at infinity is q.
"""

import enum
from collections import Counter
from collections.abc import Iterable
from functools import cache
from itertools import islice
from typing import Any

import galois
import numpy as np
from galois import FieldArray

from twlib import limits
from twlib.compiled import Ints

Field = type[FieldArray]
LARGEST_ORDER = 2**63 - 1  # labels are 64-bit integers
LONGEST = 10**6  # of a list of points


class Infinity(enum.Enum):
    """The evaluation point ∞."""

    INFINITY = "∞"

    def __repr__(self) -> str:
        return "∞"

    __str__ = __repr__


INFINITY = Infinity.INFINITY
Element = int | FieldArray
Point = Element | Infinity


def as_field(field: int | Field, name: str = "field") -> Field:
    """The galois class for an order, or the given class itself."""
    is_class = isinstance(field, type) and issubclass(field, FieldArray)
    order = limits.integer(name, field.order if is_class else field, 2)  # type: ignore[union-attr]
    if order > LARGEST_ORDER:
        raise ValueError(f"{name} is too large: twlib computes in fields of order below 2^63.")
    if isinstance(field, type):
        return field
    if not galois.is_prime_power(order):
        raise ValueError(f"{name}={order} is no prime power, so no field has that order.")
    return make_field(order)


@cache
def make_field(q: int, modulus: int | None = None, primitive: int | None = None) -> Field:
    """GF(q), by default with the Conway polynomial. A new class skips galois's slow compilation."""
    (p,), (m,) = galois.factors(q)
    if m > 1:
        make_field(p)  # or galois would compile it, on the way to GF(q)
    # galois shares its classes, so one that the user has made must keep its mode.
    in_use = any(made.order == q for made in FieldArray.__subclasses__())
    try:
        return galois.GF(
            q,
            irreducible_poly=modulus,
            primitive_element=primitive,
            verify=False,
            compile=None if in_use else "python-calculate",
        )
    except LookupError:
        raise ValueError(
            f"field={q} has no known Conway polynomial: pass galois.GF({q}, irreducible_poly=...)."
        ) from None


@cache
def signature(field: Field) -> tuple[int, int | None]:
    """Order and modulus. Fields with the same signature give each label the same meaning."""
    return int(field.order), int(field.irreducible_poly) if field.degree > 1 else None


def describe(field: Field) -> str:
    modulus = f" with modulus {field.irreducible_poly}" if field.degree > 1 else ""
    return f"GF({field.order}){modulus}"


def require_same(field: Field, other: Field, name: str) -> None:
    if signature(field) != signature(other):
        raise ValueError(f"{name} is over {describe(other)}, but must be over {describe(field)}.")


def labels(field: Field, values: Any, name: str) -> Ints:
    """The labels of an element, or of a vector or matrix of them, as a new array."""
    if isinstance(values, FieldArray):
        require_same(field, type(values), name)
        return np.array(values.view(np.ndarray), dtype=np.int64)
    if isinstance(values, np.ndarray) and (values.dtype.kind in "iu" or not values.size):
        limits.afford_array(name, values.size)
        for extreme in (values.min(), values.max()) if values.size else ():
            label(field, extreme, name)
        return np.array(values, dtype=np.int64, order="C")
    if isinstance(values, str | bytes) or not np.iterable(values):
        return np.array(label(field, values, name))
    items = listed(values, name)
    if not any(map(_is_row, items)):
        return np.array([label(field, value, name) for value in items], np.int64)
    if not all(map(_is_row, items)) or len({len(row[: LONGEST + 1]) for row in items}) > 1:
        raise ValueError(f"{name} has rows of different lengths.")
    limits.afford_array(name, len(items) * len(listed(items[0], name)))
    if any(_is_row(next(iter(row), None)) for row in items):
        raise ValueError(f"{name} is nested too deeply: it must be a vector or a matrix.")
    return np.array([labels(field, row, name) for row in items])


def _is_row(value: Any) -> bool:
    return isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0


def label(field: Field, value: Any, name: str) -> int:
    """The label of one element."""
    if isinstance(value, FieldArray) and value.ndim == 0:
        require_same(field, type(value), name)
        return int(value)
    if isinstance(value, float) and value == np.inf:
        raise TypeError(f"{name}=inf must be an integer. The point at infinity is twlib.INFINITY.")
    q = signature(field)[0]
    return limits.integer(name, value, 0, q - 1, f"these label the elements of GF({q})")


def listed(values: Any, name: str) -> list[Any]:
    """An iterable as a list, unless it is endless or nearly so."""
    if isinstance(values, str | bytes) or not np.iterable(values):
        raise TypeError(f"{name}={values!r:.60} must be a sequence.")
    items = list(islice(values, LONGEST + 1))
    if len(items) > LONGEST:
        raise ValueError(f"{name} is too long: a list may have {LONGEST} entries.")
    return items


def point_labels(field: Field, alpha: Iterable[Point], name: str = "alpha") -> Ints:
    """The labels of distinct evaluation points."""
    q = signature(field)[0]
    if isinstance(alpha, FieldArray) and alpha.ndim == 1:
        found = labels(field, alpha, name).tolist()
    else:
        found = [q if a is INFINITY else label(field, a, name) for a in listed(alpha, name)]
    if not found:
        raise ValueError(f"{name} is empty: a code needs evaluation points.")
    if len(set(found)) < len(found):
        [(twice, _)] = Counter(found).most_common(1)
        shown = INFINITY if twice == q else twice
        raise ValueError(f"{name} repeats the point {shown}: evaluation points must be distinct.")
    return np.array(found, dtype=np.int64)


def points(field: Field, alpha: Iterable[int]) -> tuple[int | Infinity, ...]:
    """Point labels as users write them."""
    q = signature(field)[0]
    return tuple(INFINITY if a == q else int(a) for a in alpha)


def elements(field: Field, values: Ints | int) -> FieldArray:
    """Labels as a new galois array."""
    return field(np.asarray(values).astype(field.dtypes[0]))
