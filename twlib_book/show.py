"""Matrices, checks and the scorecard, as a page shows them."""

import json
import os
import re
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import Any

import numpy as np
from IPython.display import HTML, Markdown, Math

from twlib import paper

# The notebook that reruns a claim with other parameters, if there is a better one than `claim`.
NOTEBOOKS = {
    "table-1": "table_1",
    "table-2": "table_2",
    "star-11-6": "star_code",
    "roth-lempel-13": "roth_lempel",
    "roth-lempel-16": "roth_lempel -p q 16 -p n 8 -p k 5",
    "roth-lempel-23": "roth_lempel -p q 23 -p n 12 -p k 5",
    "exotic-twists": "exotic_twists",
    "length-q": "length_q_codes",
}


def matrix(entries: Any, name: str = "") -> Math:
    """A typeset matrix of labels, with a name in LaTeX."""
    rows = np.atleast_2d(np.asarray(entries)).tolist()
    body = r" \\ ".join(" & ".join(map(str, row)) for row in rows)
    array = rf"\left[\begin{{array}}{{{'r' * len(rows[0])}}} {body} \end{{array}}\right]"
    return Math(f"{name} = {array}" if name else array)


def facts(answers: Mapping[str, object]) -> HTML:
    rows = (
        f"<dt>{escape(key)}</dt><dd>{escape(str(value))}</dd>" for key, value in answers.items()
    )
    return HTML(f'<dl class="facts">{"".join(rows)}</dl>')


def _of_this_build() -> dict[str, paper.Outcome]:
    """What `twlib verify --json` found beside the running build of the book, once it has ended."""
    try:
        found = json.loads(Path(os.environ["TWLIB_BUILD_OUTCOMES"]).read_text())
    except (KeyError, ValueError):
        return {}
    return {outcome["id"]: paper.Outcome(**outcome) for outcome in found}


def passed(id: str, wider: int = 0) -> paper.Outcome:
    """Run a check, and stop the book or notebook if it fails."""
    outcome = (not wider and _of_this_build().get(id)) or paper.verify(id, wider)
    if not outcome.passed:
        raise AssertionError(f"{outcome.id} failed: " + "; ".join(outcome.mismatches))
    return outcome


def _notebook(id: str) -> tuple[str, str]:
    name, _, options = NOTEBOOKS.get(id, f"claim -p claim {id}").partition(" ")
    return f"notebooks/{name}.ipynb", options


def check(id: str) -> HTML:
    """Run a claim's check, and show its range and the command that reruns it."""
    outcome, (path, options) = passed(id), _notebook(id)
    lead = "The printed claim" + " is" * (outcome.verdict != "holds")
    return HTML(
        f'<div class="check tex2jax_ignore mathjax_ignore"><p>{lead} '
        f'<span class="verdict {outcome.verdict}">{outcome.verdict}</span>. '
        f"<b>Checked on {outcome.cases:,} cases.</b> {escape(outcome.scope)}</p>"
        f'<p class="rerun"><code>papermill <a href="{path}">{path}</a> out.ipynb {options}</code>'
        "</p></div>"
    )


def _plain(text: str) -> str:
    return re.sub(r"([\\`*_|\[\]<>$])", r"\\\1", text)


def scorecard(outcomes: list[paper.Outcome]) -> Markdown:
    lines = ["| Claim | Verdict | What was searched |", "|---|---|---|"]
    for o in outcomes:
        claim = f"[{o.id}](#{o.id})<br>{_plain(paper.CLAIMS[o.id].statement)}"
        verdict = f'<span class="verdict {o.verdict}">{o.verdict}</span>'
        notebook = f'<a href="{_notebook(o.id)[0]}">Notebook</a>'
        lines.append(
            f"| {claim} | {verdict} | {_plain(o.scope)}<br>{o.cases:,} cases. {notebook} |"
        )
    return Markdown("\n".join(lines))
