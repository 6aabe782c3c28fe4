"""Section VII."""

from collections.abc import Iterator
from itertools import combinations, product

import numpy as np
from galois import FieldArray

from twlib.compiled import Ints
from twlib.grs import GRSCode
from twlib.guessing import decode_by_guessing
from twlib.paper import cases
from twlib.paper.claims import Evidence, claim
from twlib.twisted import TwistedCode


def _some_codes(e: Evidence, fields: list[int], each: int) -> Iterator[TwistedCode]:
    for q, i in product(fields, range(each)):
        k = int(e.rng.integers(2, 4))
        n = int(e.rng.integers(k + 2, min(q, 9) + 1))
        alpha = (*cases.some_points(e, range(q), n), q)[i % 2 :][:n]  # every other has infinity
        yield cases.code(q, alpha, k, *cases.some_twist(e, n, k), int(e.rng.integers(1, q)))


def _noisy(e: Evidence, code: TwistedCode, word: Ints, errors: int) -> Ints:
    error = np.zeros(code.n, np.int64)
    error[e.rng.choice(code.n, errors, replace=False)] = e.rng.integers(1, code._F.q, errors)
    return code._F.add(word, error)


@claim("holds", "Guessing the hook coefficient decodes up to half the minimum distance.")
def theorem_22(e: Evidence) -> None:
    def check(code: TwistedCode, word: Ints, message: list[int], radius: int) -> None:
        calls = []

        def counting(rs: GRSCode, guess: FieldArray) -> FieldArray:
            calls.append(guess)
            return rs.decode(guess)

        found = [m.tolist() for m in decode_by_guessing(code, word, counting)][:1]
        errors = np.count_nonzero(word != code.encode(message).tolist())
        few = len(calls) < 2 * code._F.q
        e.expect((errors, found, few), (radius, [message], True), (code, code.alpha, word))

    small, large = [4, 5], e.fields(7, 8, 9, 13)
    for q in small:
        for alpha, (t, h) in product(combinations(range(q + 1), 4), cases.twists(4, 2)):
            for code in (cases.code(q, alpha, 2, t, h, eta) for eta in (1, 2)):
                for i in range(4 if cases.is_mds(code) else 0):
                    error = np.eye(4, dtype=np.int64)[i] * e.rng.integers(1, q)
                    check(code, code._F.add(code.encode([1, 2]).tolist(), error), [1, 2], 1)
    for code in _some_codes(e, large, 20):
        messages, words = cases.codewords(code)
        d, i = np.count_nonzero(words[1:], axis=1).min(), int(e.rng.integers(len(words)))
        radius = (d - 1) // 2
        check(code, _noisy(e, code, words[i], radius), messages[i].tolist(), radius)
    e.note("It takes q Reed–Solomon decodings, and up to 2q − 1 with ∞. Their cost is cited.")
    e.exhaustive("every MDS [4, 2] code with η = 1, 2, and every error position", small)
    e.sampled("n ≤ 9 with ⌊(d − 1)/2⌋ errors, MDS or not, with ∞ or not", large)


@claim(
    "holds", "On a code that is not MDS, guessing lists all words within the RS decoder's radius."
)
def list_decoding(e: Evidence) -> None:
    fields, several = e.fields(7, 8, 9, 11), 0
    for code in (code for code in _some_codes(e, fields, 30) if not cases.is_mds(code)):
        (messages, words), radius = cases.codewords(code), (code.n - code.k) // 2
        lightest = words[1 + np.count_nonzero(words[1:], axis=1).argmin()]
        between = np.where(np.cumsum(lightest != 0) <= radius, lightest, 0)
        for word in between, _noisy(e, code, e.rng.choice(words), radius):
            near = messages[(words != word).sum(axis=1) <= radius].tolist()
            found = [m.tolist() for m in decode_by_guessing(code, word)]
            e.expect(sorted(found[: len(near)]), near, (code, code.alpha, word))
            several += len(near) > 1
    e.expect(several > 0, True, "some list has several words")
    e.note(f"{several} lists had several words. The radius is ⌊(n − k)/2⌋, below (n − k + 1)/2.")
    e.sampled("codes with n ≤ 9 that are not MDS, against all their codewords", fields)
