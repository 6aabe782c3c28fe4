"""Codes that evaluate polynomials (Definition 2), and so can be decoded: GRS and twisted ones."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from galois import FieldArray

from twlib import limits
from twlib.compiled import Ints
from twlib.decoding.decoder import Decoder
from twlib.fields import Field, Infinity, Point, as_field, elements, listed, point_labels, points
from twlib.linear import LinearCode


class DecodingError(Exception):
    """No codeword is near enough, or several are equally near."""

    failed: tuple[int, ...] = ()  #: For a batch, the rows that failed.
    messages: FieldArray | None = None  #: For a batch, a message for each row; zeros if it failed.


def checked(field: int | Field, alpha: Iterable[Point], k: int) -> tuple[Field, Ints, int]:
    """The arguments that every evaluation code takes, with the points as labels."""
    field = as_field(field)
    labels = point_labels(field, alpha)
    n = len(labels)
    return field, labels, limits.integer("k", k, 1, n - 1, f"k < n, and alpha has n = {n} points")


def _best(codewords: list[Ints], word: Ints, costs: Any, reach: str) -> Ints:
    """The one codeword whose disagreements with the word cost least."""
    if not codewords:
        raise DecodingError(f"No codeword lies within {reach}.")
    totals = (np.array(codewords) != word) @ costs
    ties = np.count_nonzero(totals <= totals.min() * (1 + 1e-12))
    if ties > 1:
        raise DecodingError(f"{ties} codewords are equally near to the word.")
    return codewords[int(totals.argmin())]


class EvaluationCode(LinearCode, ABC):
    """A code whose message is a polynomial, and whose codeword lists its values at `alpha`."""

    _alpha: Ints

    @property
    def alpha(self) -> tuple[int | Infinity, ...]:
        """The evaluation points: integer labels, and perhaps `INFINITY`."""
        return points(self.field, self._alpha)

    @abstractmethod
    def _structure(self) -> tuple[Ints, int, int]:
        """The column multipliers, and the twist and hook, which are 0 for a GRS code."""

    @cached_property
    def _decoder(self) -> Decoder:
        return Decoder(self._F, self._G, self._alpha, *self._structure())

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in super().__getstate__().items() if name != "_decoder"}

    def _one_word(self, word: Any) -> Ints:
        received = self._words(word, "word", self.n)
        if received.ndim != 1:
            raise ValueError(f"word has shape {received.shape}: only `decode` takes a batch.")
        return received

    def decode(self, word: Any, erasures: Iterable[int] = ()) -> FieldArray:
        """The message of the one nearest codeword within ⌊(n − k − s) / 2⌋, for s erased positions.

        Otherwise it raises `DecodingError`. So it corrects e errors whenever 2e + s < d, in time
        polynomial in n, t and log q. Positions count from 0. A matrix of words, which then share
        the erasures, gives a matrix of messages; if rows fail, the error holds the others.

        >>> from twlib import star_code
        >>> code = star_code(13, 3)
        >>> word = code.encode([1, 2, 3])
        >>> word[:2] = 0
        >>> code.decode(word)
        GF([1, 2, 3], order=13)
        """
        words, decoder = self._words(word, "word", self.n), self._decoder
        given = listed(erasures, "erasures")
        erased = tuple(sorted({limits.integer("erasures", i, 0, self.n - 1) for i in given}))
        if len(erased) < len(given):
            raise ValueError(f"erasures={given!r:.60} must be distinct positions, not a mask.")
        radius, costs = (self.n - self.k - len(erased)) // 2, np.ones(self.n)
        costs[list(erased)], hopeful = 0, decoder.survives(erased)
        rows, reasons = np.atleast_2d(words), {}
        codewords = np.zeros_like(rows)
        for i, row in enumerate(rows):
            try:
                if not hopeful:
                    raise DecodingError(f"After {len(erased)} erasures, codewords look the same.")
                near = decoder.within(row, erased, radius, every=False)
                codewords[i] = _best(near, row, costs, f"distance {radius} of the word")
            except DecodingError as error:
                if words.ndim == 1:
                    raise
                reasons[i] = str(error)
        messages = elements(self.field, decoder.messages(codewords))
        if reasons:
            first, shown = min(reasons), ", ".join(map(str, list(reasons)[:10]))
            failure = DecodingError(
                f"{len(reasons)} of {len(rows)} rows failed: {shown}{', …' * (len(reasons) > 10)}. "
                f"Row {first}: {reasons[first]} See this error's `failed` and `messages`."
            )
            failure.failed, failure.messages = tuple(reasons), messages
            raise failure
        return messages if words.ndim == 2 else messages[0]

    def list_decode(self, word: Any, radius: int) -> list[FieldArray]:
        """Every message whose codeword is within `radius` of the word, the nearest first.

        Past half the distance it uses Guruswami–Sudan, up to about n − √(n(k − 1)). A radius out
        of reach raises a `ValueError` that gives the largest one in reach.

        >>> from twlib import GRSCode
        >>> GRSCode(7, range(7), 2).list_decode([0, 0, 0, 3, 4, 5, 6], radius=4)
        [GF([0, 1], order=7), GF([0, 0], order=7)]
        """
        received, decoder = self._one_word(word), self._decoder
        radius = limits.integer("radius", radius, 0)

        def reaches(radius: int) -> bool:
            steps = decoder.list_steps(radius)
            return steps is not None and limits.affordable(steps, limits.LIST_STEPS)

        if not reaches(radius):
            largest = next(r for r in range((self.n - self.k) // 2, self.n) if not reaches(r + 1))
            advice = f"The largest radius in reach is {largest}."
            if steps := decoder.list_steps(radius):
                error = limits.refusal(f"radius={radius}", steps, limits.LIST_STEPS)
                raise limits.TooLargeError(f"{error} {advice}")
            raise ValueError(f"radius={radius} is past what Guruswami–Sudan can reach. {advice}")
        near = np.array(decoder.within(received, (), radius, every=True), np.int64)
        near = near.reshape(-1, self.n)
        messages = decoder.messages(near)
        order = np.lexsort([*messages.T[::-1], (near != received).sum(axis=1)])
        return list(elements(self.field, messages[order]))

    def soft_decode(self, word: Any, reliabilities: Sequence[float]) -> FieldArray:
        """Generalized minimum distance decoding, from a reliability ≥ 0 for each symbol.

        It erases the 0, 1, …, n − k least reliable symbols in turn, and keeps the codeword whose
        disagreements with the word have the least total reliability. With reliabilities w_i ≤ 1
        that is the sent one whenever Σ (1 − w_i) + 2 Σ_errors w_i < d. Past that it is a guess.

        >>> from twlib import star_code
        >>> star_code(13, 3).soft_decode([5, 5, 5, 0, 0, 0, 0], [0.1, 0.2, 0.1, 1, 1, 1, 1])
        GF([0, 0, 0], order=13)
        """
        received, decoder = self._one_word(word), self._decoder
        weights = np.asarray(reliabilities)
        numbers = weights.shape == (self.n,) and weights.dtype.kind in "biuf"
        if not (numbers and np.isfinite(weights).all() and (weights >= 0).all()):
            raise ValueError(
                f"reliabilities={reliabilities!r:.60} must be {self.n} numbers, none negative."
            )
        doubtful, near = np.argsort(weights, kind="stable").tolist(), []
        for s in range(self.n - self.k + 1):
            near += decoder.within(received, tuple(doubtful[:s]), (self.n - self.k - s) // 2, False)
        distinct = list({codeword.tobytes(): codeword for codeword in near}.values())
        best = _best(
            distinct, received, weights.astype(float), "reach, whichever symbols are erased"
        )
        return elements(self.field, decoder.messages(best[None])[0])
