"""What each command does and prints. Each gives its exit status."""

import json
from argparse import Namespace
from dataclasses import asdict
from textwrap import fill

from tqdm import tqdm

from twlib import inspection, paper, text
from twlib.progress import progress_bar
from twlib.search.cell import field_cells
from twlib.search.census import run
from twlib.search.executors import open_executor
from twlib.search.results import COLUMNS
from twlib.search.store import Store


def _report(claim: paper.Claim, outcome: paper.Outcome) -> str:
    status = "passed" if outcome.passed else "FAILED"
    wrong = [f"MISMATCH {line}" for line in outcome.mismatches]
    lines = [claim.statement, *outcome.findings, outcome.scope, *wrong]
    head = f"{outcome.id}: {outcome.verdict} ({status}, {outcome.cases} cases)"
    body = (fill(line, 100, initial_indent="  ", subsequent_indent="    ") for line in lines)
    return "\n".join([head, *body, ""])


def verify(options: Namespace) -> int:
    claims = [paper.find_claim(id) for id in options.ids or paper.CLAIMS]
    wider, outcomes = text.parse_integer(options.wider, "wider"), []
    with progress_bar("Checking") as advance:
        for claim in claims:
            outcomes.append(claim.run(wider))
            advance(len(outcomes), len(claims))
            if not options.json:
                tqdm.write(_report(claim, outcomes[-1]))
    passed = sum(outcome.passed for outcome in outcomes)
    summary = f"{passed} of {len(outcomes)} checks passed."
    print(json.dumps([asdict(o) for o in outcomes], indent=2) if options.json else summary)
    return int(passed < len(outcomes))


def census(options: Namespace) -> int:
    def number(name: str) -> int | None:
        value = getattr(options, name)
        return None if value is None else text.parse_integer(value, name)

    field = text.parse_field(options.q)
    cells = field_cells(
        field,
        **{name: number(name) for name in ("n", "k", "t", "h", "max_twist")},
        family=options.family.lower(),
        infinity=not options.finite,
        semilinear=options.semilinear,
    )
    store, rows = Store(options.store) if options.store else None, []
    line = "{:>4} {:>3} {:>3} {:>14} {:>13} {:>13}".format
    with (
        open_executor(number("jobs"), options.scheduler) as (executor, window),
        progress_bar(f"GF({field.order})") as advance,
    ):
        for found in run(cells, executor=executor, window=window, store=store, progress=advance):
            rows.append(found.as_dict())
            if not options.json:
                if len(rows) == 1:
                    tqdm.write(
                        f"{inspection.notation(field)}\n" * (field.degree > 1) + line(*COLUMNS)
                    )
                tqdm.write(line(*rows[-1].values()))
    if options.json:
        print(json.dumps(rows, indent=2))
    return 0


def inspect(options: Namespace) -> int:
    code = inspection.read_code(
        options.q, options.alpha, options.k, options.t, options.h, options.eta
    )
    if options.json:
        print(json.dumps(inspection.facts(code), indent=2))
        return 0
    answers = inspection.answers(code)
    print(code)
    for question, answer in answers.items():
        print(fill(answer, 100, initial_indent=f"{question + ':':13}", subsequent_indent=" " * 13))
    print("Generator:", code._G, sep="\n")
    return 0
