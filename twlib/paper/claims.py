"""What a claim is, and how its check keeps evidence."""

import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import count, islice
from typing import Any, Literal

import galois
import numpy as np

from twlib import limits

Verdict = Literal["holds", "corrected", "refuted"]
WIDEST = 10
SHOWN = 20  # mismatches kept of one claim


@dataclass(frozen=True)
class Outcome:
    id: str
    verdict: Verdict
    passed: bool  # the check found what the verdict states
    scope: str
    cases: int
    findings: tuple[str, ...]
    mismatches: tuple[str, ...]


class Evidence:
    """The record that a check writes."""

    def __init__(self, seed: int, wider: int) -> None:
        self.rng, self.wider = np.random.default_rng(seed), wider
        self.cases = 0
        self.scope: list[str] = []
        self.findings: list[str] = []
        self.mismatches: list[str] = []
        self.sides: set[bool] = set()

    def fields(self, *orders: int, where: Callable[[int], object] = bool) -> list[int]:
        """These orders, and for a wider search the next ones that `where` accepts."""
        later = (q for q in count(max(orders) + 1) if galois.is_prime_power(q) and where(q))
        return [*orders, *islice(later, self.wider)]

    def exhaustive(self, what: str, fields: Iterable[int] = ()) -> None:
        self.scope.append(f"Exhaustive: {what}{_for(fields)}.")

    def sampled(self, what: str, fields: Iterable[int] = ()) -> None:
        self.scope.append(f"Sampled: {what}{_for(fields)}.")

    def note(self, finding: str) -> None:
        self.findings.append(finding)

    def expect(self, found: Any, expected: Any, where: object) -> None:
        """One case."""
        self.cases += 1
        if found != expected:
            self.mismatches.append(f"{where}: expected {expected}, found {found}")

    def iff(self, criterion: Iterable[Any], definition: Iterable[Any], where: object) -> None:
        """Cases of an "if and only if". The check fails unless it meets both sides."""
        for found, expected in zip(criterion, definition, strict=True):
            self.expect(bool(found), bool(expected), where)
            self.sides.add(bool(expected))


def _for(fields: Iterable[int]) -> str:
    listed = ", ".join(map(str, fields))
    return listed and f", for q = {listed}"


@dataclass(frozen=True)
class Claim:
    id: str
    verdict: Verdict
    statement: str
    check: Callable[[Evidence], None]

    def run(self, wider: int = 0) -> Outcome:
        wider = limits.integer("wider", wider, 0)
        limits.afford(f"wider={wider}", wider, WIDEST, "further fields")
        e = Evidence(zlib.crc32(self.id.encode()), wider)
        try:
            self.check(e)
        except limits.TooLargeError:
            raise
        except Exception as error:  # a check that breaks is a finding, and no fault of the input
            e.mismatches.append(f"expected the check to finish, found {error!r}")
        if not e.cases:
            e.mismatches.append("expected at least one case, found none")
        if len(e.sides) == 1:
            e.mismatches.append(f"expected cases on both sides, found only {e.sides.pop()}")
        found = tuple(e.findings), tuple(e.mismatches[:SHOWN])
        return Outcome(self.id, self.verdict, not e.mismatches, " ".join(e.scope), e.cases, *found)


def claim(verdict: Verdict, statement: str) -> Callable[[Callable[[Evidence], None]], Claim]:
    """Make a check into a claim, whose id is the function's name."""
    return lambda check: Claim(check.__name__.replace("_", "-"), verdict, statement, check)
