"""The decoder of Section VII: guess the hook coefficient, and decode as Reed–Solomon."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
from galois import FieldArray

from twlib import limits
from twlib.evaluation import DecodingError
from twlib.fields import elements, labels
from twlib.grs import GRSCode
from twlib.twisted import TwistedCode


def decode_by_guessing(
    code: TwistedCode, word: Any, decoder: Callable[[GRSCode, FieldArray], Any] = GRSCode.decode
) -> list[FieldArray]:
    """The messages that `decoder(rs, word)` finds over all q guesses of a_h, the nearest first.

    The decoder gives a message or a list of them, or raises `DecodingError`. It may use erasures,
    lists or reliabilities. An error that it would correct in a Reed–Solomon word, it corrects here.

    >>> from twlib import star_code
    >>> decode_by_guessing(star_code(13, 3), [1, 1, 0, 0, 0, 0, 0])
    [GF([0, 0, 0], order=13)]
    """
    if not isinstance(code, TwistedCode):
        raise TypeError(f"code={code!r:.60} must be a TwistedCode.")
    F, r, (_, t, h) = code._F, code._one_word(word), code._structure()
    limits.afford(f"Guessing in GF({F.q})", F.q * (10**5 + 10 * code.n**2 * F.cost))
    rs, infinity = GRSCode(code.field, code.alpha, code.k), code._alpha == F.q
    twist = F.sub(code._G[h], rs._G[h] * ~infinity)  # the values of eta x^(k-1+t)
    found: set[tuple[int, ...]] = set()
    for a_h in range(F.q):
        untwisted = F.sub(r, F.mul(a_h, twist)) if t else r
        words = [untwisted]
        if t and infinity.any() and not untwisted[infinity].any():
            # Infinity agrees with the guess but does not show a_(k-1), so guess that as well.
            words = [np.where(infinity, top, untwisted) for top in range(F.q)]
        for guess in words:
            with suppress(DecodingError):
                messages = labels(code.field, decoder(rs, elements(code.field, guess)), "message")
                found |= {tuple(m) for m in messages.reshape(-1, code.k).tolist() if m[h] == a_h}
    by_distance = sorted(found, key=lambda m: (np.count_nonzero(code.encode(m).tolist() != r), m))
    return [elements(code.field, np.array(message)) for message in by_distance]
