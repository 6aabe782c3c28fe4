"""The SageMath half of the benchmarks: sage_side.py TASK JSON. Prints seconds and a result."""

import json
import random
import sys
import time
from itertools import combinations, product
from typing import Any

import sage.all__sagemath_modules  # noqa: F401
from sage.coding.codecan.autgroup_can_label import LinearCodeAutGroupCanLabel
from sage.coding.grs_code import GeneralizedReedSolomonCode, GRSGaoDecoder
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF


def canonical(G: Any) -> str:
    label = LinearCodeAutGroupCanLabel(LinearCode(G), algorithm_type="linear")
    return str(label.get_canonical_form().generator_matrix().echelon_form())


def census(q: int, n: int, k: int) -> list[int]:
    F, total, classes = GF(q, "a"), 0, {}
    for alpha, t, h in product(combinations([*F, None], n), range(1, q - k), range(k)):
        for eta in (x for x in F if x):
            G = matrix(F, [[0 if a is None else a**i for a in alpha] for i in range(k)])
            G[h] += matrix(F, [[eta if a is None else eta * a ** (k - 1 + t) for a in alpha]])[0]
            if all(G[:, list(I)].det() for I in combinations(range(n), k)):
                total += 1
                classes[canonical(G)] = G
    inverses = (G.echelon_form()[:, k:].apply_map(lambda x: 1 / x) for G in classes.values())
    return [total, len(classes), sum(A.rank() > 2 for A in inverses)]


def equivalent(q: int, a: list[list[int]], b: list[list[int]]) -> bool:
    return canonical(matrix(GF(q), a)) == canonical(matrix(GF(q), b))


def gao(q: int, n: int, k: int, words: int) -> float:
    """Seconds a word, with the most errors that it corrects."""
    F = GF(q, "a")
    code = GeneralizedReedSolomonCode(list(F)[1 : n + 1], k)
    decoder, times = GRSGaoDecoder(code), []
    for _ in range(words):
        sent = code.random_element()
        word = 1 * sent
        for i in random.sample(range(n), (n - k) // 2):
            word[i] += 1
        start = time.process_time()
        found = decoder.decode_to_message(word)
        times.append(time.process_time() - start)
        assert decoder.connected_encoder().encode(found) == sent
    return min(times)


if __name__ == "__main__":
    task = {"census": census, "equivalent": equivalent, "gao": gao}[sys.argv[1]]
    start = time.process_time()
    result = task(*json.loads(sys.argv[2]))
    print(json.dumps([time.process_time() - start, result]))
