"""From a received word to messages.

A twisted word is a Reed–Solomon word plus an unknown multiple b of the twist, so decoding asks
about a line r − b·w. Whatever the line suggests is only a set of error positions. The code's own
parity checks then decide, so a wrong suggestion cannot give a wrong answer.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from twlib import limits
from twlib.arithmetic import Arithmetic
from twlib.compiled import Ints
from twlib.decoding import locators, sudan
from twlib.matrices import evaluations, matmul, null_space, rank, row_reduce

Positions = tuple[int, ...]


class Line(NamedTuple):
    """Words r − b·w, to be decoded in the Reed–Solomon code of dimension k on the finite points."""

    w: Ints
    k: int
    t: int  # w evaluates a polynomial of degree below k + t
    known: Ints  # r is the received word, less this times its symbol at infinity
    lost: int  # 1 if the line assumes an error at infinity


class Decoder:
    """For the code of G: the multipliers v times Reed–Solomon, with row h twisted by t if t > 0."""

    def __init__(self, F: Arithmetic, G: Ints, alpha: Ints, v: Ints, t: int, h: int) -> None:
        self.F, self.G, self.alpha, self.t, self.h = F, G, alpha, t, h
        self.k, self.n = G.shape
        what, spare = f"Decoding a [{self.n}, {self.k}] code", self.n - self.k
        limits.afford_array(what, self.n * spare)
        limits.afford(what, (self.n**2 * (1 + min(t, spare)) + spare**3 // 4) * F.cost)
        self.unscale = F.div(1, v)
        self._checks = lru_cache(maxsize=4)(self._punctured)

    @cached_property
    def _systematic(self) -> tuple[Ints, Ints, Ints]:
        """The transposed parity checks; k positions, and the map from them to the message."""
        both = np.hstack([self.G, np.eye(self.k, dtype=np.int64)])
        reduced, pivots = row_reduce(self.F, both)
        checks = null_space(self.F, reduced[:, : self.n])
        return checks.T.copy(), pivots, reduced[:, self.n :].copy()

    @cached_property
    def _lines(self) -> tuple[list[Line], list[Line]]:
        """The lines to search without the point at infinity, and with it."""
        F, k, t, h = self.F, self.k, self.t, self.h
        zero, finite = np.zeros(self.n, np.int64), self.alpha < F.q
        top, hook = F.pow(self.alpha * finite, [[k - 1], [h]])
        twist = F.sub(self.G[h], hook) if t else zero
        wrong = Line(twist, k, t, zero, 1)
        # A right symbol at infinity gives away one coefficient. In a twisted code that is a_h, and
        # a_(k-1) takes its place as the unknown: erasing infinity would cost one error of radius.
        if t and not finite.all():
            right = Line(top, k - 1, 1, F.div(twist, self.G[h, ~finite]), 0)
        else:
            right = Line(zero, k - 1, 0, top, 0)
        return [wrong._replace(lost=0)], [wrong, right]

    def _punctured(self, erased: Positions) -> tuple[Ints, list[tuple[Line, Ints, Ints]]]:
        """The finite positions left, and each line with its parity checks and the syndrome of w."""
        F, present = self.F, np.delete(np.arange(self.n), erased)
        kept = present[self.alpha[present] < F.q]
        checks = np.empty((len(kept), len(kept) - self.k + 1), np.int64)
        locators.fill_checks(F, self.alpha[kept], checks)
        lines = []
        for line in self._lines[len(kept) < len(present)]:
            if line.k <= len(kept):
                own = checks[:, : len(kept) - line.k].copy()
                lines.append((line, own, matmul(F, line.w[None, kept], own)[0]))
        return kept, lines

    def _received(self, word: Ints, line: Line) -> Ints:
        r = self.F.mul(word, self.unscale)
        at_infinity = r[self.alpha == self.F.q]
        return self.F.sub(r, self.F.mul(line.known, at_infinity)) if len(at_infinity) else r

    def _suspects(self, word: Ints, erased: Positions, radius: int) -> Iterator[Positions]:
        """Sets of positions. Each codeword within the radius differs from the word inside one."""
        F, (kept, lines) = self.F, self._checks(erased)
        x = self.alpha[kept]
        for line, checks, W in lines:
            r = self._received(word, line)[kept]
            lost = np.flatnonzero(self.alpha == F.q).tolist() if line.lost else []
            if 2 * (radius - line.lost) <= len(W):
                S = matmul(F, r[None], checks)[0]
                tries = (
                    locators.error_positions(F, x, S, W, b) for b in locators.candidates(F, x, S, W)
                )
                found: Iterable[Ints | list[int]] = (wrong for wrong, split in tries if split)
            else:
                found = self._by_sudan(x, r, line.w[kept], line, radius - line.lost)
            for wrong in found:
                if len(wrong) + line.lost <= radius:
                    yield (*erased, *lost, *kept[wrong].tolist())

    def _sudan_plan(
        self, n: int, line: Line, radius: int
    ) -> tuple[int, int, int, sudan.Shape] | None:
        """Steps, guesses, dimension, shape. The cheaper of guessing b and using a larger code."""
        ways = (self.F.q, line.k), (1, line.k + line.t)
        shapes = ((guesses, k, sudan.shape(n, k, radius)) for guesses, k in ways)
        return min(
            ((guesses * s.steps * self.F.cost, guesses, k, s) for guesses, k, s in shapes if s),
            default=None,
        )

    def _by_sudan(self, x: Ints, r: Ints, w: Ints, line: Line, radius: int) -> Iterator[Ints]:
        F, plan = self.F, self._sudan_plan(len(x), line, radius)
        assert plan, "list_steps refuses such a radius"
        _, guesses, k, shape = plan
        powers = evaluations(F, x, k + 1)[:k]
        for b in range(guesses):
            y = F.sub(r, F.mul(b, w))
            if found := sudan.polynomials(F, x, y, k, shape):
                yield from map(np.flatnonzero, matmul(F, np.array(found, np.int64), powers) != y)

    def list_steps(self, radius: int) -> int | None:
        """What list decoding to this radius costs, or None if no method reaches it."""
        kept, lines = self._checks(())
        plans = [
            self._sudan_plan(len(kept), line, radius - line.lost)
            for line, _, W in lines
            if 2 * (radius - line.lost) > len(W)
        ]
        return sum(plan[0] for plan in plans if plan) if all(plans) else None

    def _codewords(self, word: Ints, wrong: Positions, every: bool) -> Iterator[Ints]:
        """The codewords that agree with the word off `wrong`. Unless `every`, none if several."""
        F, H, at = self.F, self._systematic[0], np.array(wrong, np.int64)
        system, pivots = row_reduce(F, np.vstack([H[at], matmul(F, word[None], H)]).T)
        if len(at) in pivots or (len(pivots) < len(at) and not every):
            return
        codeword = word.copy()
        codeword[at[pivots]] = F.sub(word[at[pivots]], system[:, -1])
        if len(pivots) == len(at):
            yield codeword
            return
        free = null_space(F, system[:, :-1])
        limits.afford("The list of codewords", F.q ** len(free), 10**6, "words")
        for change in matmul(F, np.array(list(product(range(F.q), repeat=len(free)))), free):
            other = codeword.copy()
            other[at] = F.add(codeword[at], change)
            yield other

    def within(self, word: Ints, erased: Positions, radius: int, every: bool) -> list[Ints]:
        """Codewords within the radius: `every` one, or at least all the nearest."""
        suspects = set(self._suspects(word, erased, radius))
        found = (c for wrong in suspects for c in self._codewords(word, wrong, every))
        return list({codeword.tobytes(): codeword for codeword in found}.values())

    def survives(self, erased: Positions) -> bool:
        """Whether the other positions still tell all codewords apart."""
        return not erased or rank(self.F, self._systematic[0][list(erased)]) == len(erased)

    def messages(self, codewords: Ints) -> Ints:
        _, pivots, inverse = self._systematic
        return matmul(self.F, codewords[:, pivots], inverse)
