"""Time twlib against other methods in one run, check that the answers agree, and print ratios."""

import argparse
import json
import resource
import subprocess
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import galois
import numpy as np

import twlib
from twlib.paper import experiments

rng = np.random.default_rng(0)


def best(task: Callable[[], Any], repeats: int = 5) -> tuple[float, Any]:
    """The least CPU time after a run to warm up, and the result."""
    times = []
    for _ in range(repeats + 1):
        start = time.process_time()
        result = task()
        times.append(time.process_time() - start)
    return min(times[1:]), result


def rounded(x: float) -> str:
    return f"{float(f'{x:.2g}'):,.10g}"


def report(what: str, ours: float, other: str, theirs: float, more: bool = False) -> None:
    sign = "over " * more
    times = f"{rounded(1000 * ours)} ms | {other} | {sign}{rounded(1000 * theirs)} ms"
    print(f"| {what} | {times} | {sign}{rounded(theirs / ours)} |", flush=True)


def sage(options: argparse.Namespace, task: str, *arguments: Any) -> tuple[float, Any]:
    """In its own process, since Sage's canonical form ignores alarms. None if it takes too long."""
    command = [options.sage, Path(__file__).with_name("sage_side.py"), task, json.dumps(arguments)]
    try:
        seconds, result = json.loads(subprocess.check_output(command, timeout=options.timeout))
    except subprocess.TimeoutExpired:
        return options.timeout, None
    return seconds, result


def census(options: argparse.Namespace) -> None:
    for cell in [(16, 8, 4), (17, 8, 4), (19, 10, 3)] if options.baseline else []:
        ours, found = best(partial(twlib.census, *cell))
        start = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        theirs = json.loads(subprocess.check_output([options.baseline, "twisted", *map(str, cell)]))
        assert theirs.items() <= found.as_dict().items()
        seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - start
        report(f"Census {cell}", ours, "plain C++", seconds)
    for cell in [(7, 6, 3), (8, 7, 4), (9, 7, 4)] if options.sage else []:
        (ours, found), (seconds, theirs) = (
            best(partial(twlib.census, *cell)),
            sage(options, "census", *cell),
        )
        assert theirs is None or tuple(theirs) == experiments.counts(found)
        report(f"Census {cell}", ours, "Sage", seconds, theirs is None)
    print(f"| Table II | {1000 * best(experiments.table_2.__wrapped__)[0]:.3g} ms | | | |")


def equivalence(options: argparse.Namespace) -> None:
    for q, n, k in (19, 10, 5), (23, 12, 5), (31, 16, 8):
        code = twlib.star_code(q, k)
        scaled = code.generator_matrix[:, rng.permutation(n)] * code.field(rng.integers(1, q, n))
        # Another non-GRS MDS code, so that no quick test tells them apart.
        wider = twlib.TwistedCode(
            q, [*code.alpha, twlib.INFINITY], k, n - k, k - 1, twlib.star_code(q, k - 1).eta ** -1
        )
        for answer, G in ("yes", scaled), ("no", wider.generator_matrix[:, [0, *range(2, n + 1)]]):

            def decide(G: Any = G, code: Any = code) -> bool:
                a, b = (twlib.LinearCode(code.field, M) for M in (code.generator_matrix, G))
                return twlib.find_equivalence(a, b) is not None

            ours, found = best(decide)
            assert found == (answer == "yes")
            what = f"Equivalence of [{n}, {k}] over GF({q}): {answer}"
            if options.sage:
                seconds, theirs = sage(
                    options, "equivalent", q, code.generator_matrix.tolist(), G.tolist()
                )
                assert theirs in (None, found)
                report(what, ours, "Sage", seconds, theirs is None)
            else:
                print(f"| {what} | {1000 * ours:.3g} ms | | | |")


def noisy(code: Any, field: Any, count: int) -> tuple[Any, Any]:
    messages = field(rng.integers(0, field.order, (count, code.k)))
    errors = np.zeros((count, code.n), int)
    for row in errors:
        row[rng.choice(code.n, (code.n - code.k) // 2, replace=False)] = rng.integers(
            1, field.order
        )
    return messages, code.encode(messages) + field(errors)


def per_word(decode: Callable[[Any], Any], messages: Any, words: Any) -> float:
    seconds, found = best(partial(decode, words))
    assert np.array_equal(found, messages)
    return seconds / len(words)


def decoding(options: argparse.Namespace) -> None:
    theirs = galois.ReedSolomon(255, 223, field=galois.GF(256, compile="jit-lookup"))
    code = twlib.TwistedCode(theirs.field, range(1, 256), 223, 1, 0, 2)
    ours = per_word(code.decode, *noisy(code, code.field, 200))
    report(
        "Decode [255, 223], a word",
        ours,
        "galois",
        per_word(theirs.decode, *noisy(theirs, theirs.field, 200)),
    )
    if options.sage:
        report(
            "Decode [255, 223], a word",
            ours,
            "Sage's Gao",
            sage(options, "gao", 256, 255, 223, 10)[1],
        )
    for q, n, k in (64, 40, 20), (256, 40, 20), (4096, 40, 20), (256, 255, 223):
        code = twlib.TwistedCode(q, range(1, n + 1), k, 1, 0, 2)
        (message,), (word,) = noisy(code, code.field, 1)
        ours, found = best(partial(code.decode, word))
        seconds, listed = best(partial(twlib.decode_by_guessing, code, word), 2)
        assert np.array_equal(found, message) and np.array_equal(listed[0], message)
        report(f"Decode [{n}, {k}] over GF({q})", ours, "the paper's method", seconds)
    for q in 2**31 - 1, 2**61 - 1:
        code = twlib.TwistedCode(q, range(40), 20, 3, 7, 5)
        ours = per_word(code.decode, *noisy(code, code.field, 5))
        print(f"| Decode [40, 20], t = 3, over GF({q}) | {1000 * ours:.3g} ms | | | |")


if __name__ == "__main__":
    parts = {"census": census, "equivalence": equivalence, "decoding": decoding}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, help="one part of the benchmarks")
    parser.add_argument("--sage", help="a Python that has SageMath")
    parser.add_argument(
        "--baseline", help="a program: PROGRAM twisted Q N K prints the counts as JSON"
    )
    parser.add_argument("--timeout", type=float, default=60, help="seconds for each task in Sage")
    options = parser.parse_args()
    print("| Task | twlib | Against | Its time | Ratio |\n|---|---|---|---|---|")
    for name in [options.only] if options.only else parts:
        parts[name](options)
