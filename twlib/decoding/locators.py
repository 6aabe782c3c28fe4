"""Find the error positions of r − b·w in a Reed–Solomon code, for every b at once.

The syndromes are S − b·W. Let L be the largest size at which their Hankel determinant D(b) is not
the zero polynomial. A word with fewer than L errors has D(b) = 0. One with exactly L has its
errors at the roots of Λ(x, b), the bordered determinant, whose degree in b is at most t.
"""

import numpy as np

from twlib.arithmetic import Arithmetic, add, inv, mul, neg, power, sub
from twlib.compiled import Ints, check_signals, kernel, leaf
from twlib.matrices import add_multiple
from twlib.polynomials import degree, evaluate, roots, times_linear


@leaf
def fill_checks(F: Arithmetic, x: Ints, checks: Ints) -> None:
    """Row i is u_i (1, x_i, x_i², …): the parity checks of the Reed–Solomon codes on x."""
    for i in range(len(x)):
        check_signals()
        product = 1
        for j in range(len(x)):
            product = mul(F, product, sub(F, x[i], x[j]) if i != j else 1)
        entry = inv(F, product)
        for j in range(checks.shape[1]):
            checks[i, j], entry = entry, mul(F, entry, x[i])


@kernel
def _berlekamp_massey(F: Arithmetic, S: Ints, W: Ints, b: int, cap: int) -> Ints:
    """Λ(x, b) at the largest size ≤ cap whose determinant is not 0."""
    R = len(S)
    s, C, B = S.copy(), np.zeros(R + 2, np.int64), np.zeros(R + 2, np.int64)
    add_multiple(F, s, neg(F, b), W)
    C[0] = B[0] = gap = scale = determinant = 1
    L = 0
    for j in range(R):
        check_signals()
        d = 0
        for i in range(L + 1):
            d = add(F, d, mul(F, C[i], s[j - i]))
        size = j + 1 - 2 * L if d else 0
        if L + size > cap:
            break
        before = C.copy() if size > 0 else B
        add_multiple(F, C[gap : max(L, j + 1 - L) + 1], neg(F, mul(F, d, scale)), B)
        gap += 1
        if size > 0:  # the Hankel matrix gains an anti-triangular block of this size
            determinant = mul(F, determinant, power(F, d, size))
            determinant = neg(F, determinant) if size % 4 > 1 else determinant
            L, B, gap, scale = L + size, before, 1, inv(F, d)
    locator = np.zeros(L + 1, np.int64)
    for i in range(L + 1):
        locator[i] = mul(F, determinant, C[L - i])
    return locator


@kernel
def error_positions(F: Arithmetic, x: Ints, S: Ints, W: Ints, b: int) -> tuple[list[int], bool]:
    """For one b, the positions that the locator points at, and whether it has all its roots."""
    locator = _berlekamp_massey(F, S, W, b, len(S) // 2)
    positions = [i for i in range(len(x)) if evaluate(F, locator, x[i]) == 0]
    return positions, len(positions) == len(locator) - 1


@kernel
def _locator_in_b(F: Arithmetic, S: Ints, W: Ints, t: int) -> tuple[Ints, int]:
    """Row j is the coefficient of b^j in Λ(x, b), by Newton's interpolation; and a b with D ≠ 0."""
    table, basis = np.zeros((t + 1, 0), np.int64), np.zeros(t + 2, np.int64)
    b, used, regular = -1, 0, 0
    while used <= t:  # D has at most t roots, so 2t + 1 values of b are enough
        b += 1
        locator = _berlekamp_massey(F, S, W, b, (len(S) + 1) // 2)
        if len(locator) > table.shape[1]:
            table, used, basis[:] = np.zeros((t + 1, len(locator)), np.int64), 0, 0
            basis[0] = 1
        if len(locator) == table.shape[1]:
            for j in range(used):
                add_multiple(F, locator, neg(F, power(F, b, j)), table[j])
            scale = inv(F, evaluate(F, basis, b))
            for j in range(used + 1):
                add_multiple(F, table[j], mul(F, scale, basis[j]), locator)
            times_linear(F, basis, b)
            used, regular = used + 1, b
    return table, regular


@kernel
def candidates(F: Arithmetic, x: Ints, S: Ints, W: Ints) -> list[int]:
    """Values of b that between them show the error positions of every decodable r − b·w."""
    R, known = len(S), 0
    while known < R and W[known] == 0:
        known += 1
    t = min(R - known, (R + 1) // 2)  # bounds the degree in b
    if F.q <= 2 * t + 1 or t == 0:
        return list(range(F.q if t else 1))
    table, regular = _locator_in_b(F, S, W, t)
    L, in_b = table.shape[1] - 1, np.empty(t + 1, np.int64)
    for j in range(t + 1):
        in_b[j] = table[j, L]
    found = roots(F, in_b)
    if 2 * L <= R:
        votes, needed = found[:0], L
        for point in x:
            for j in range(t + 1):
                in_b[j] = evaluate(F, table[j], point)
            if degree(in_b) < 0:
                needed -= 1  # a root of the locator for every b
            else:
                votes.extend(roots(F, in_b))
        if needed == 0:  # the positions do not depend on b, so any regular value shows them
            found.append(regular)
        for i in range(len(votes) - needed + 1 if needed else 0):
            count = 0
            for j in range(i, len(votes)):
                count += votes[j] == votes[i]
            if count == needed:
                found.append(votes[i])
    return found
