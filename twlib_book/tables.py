"""Tables of counts: as data frames, in the paper's layout, and as CSV and LaTeX files."""

from collections.abc import Mapping
from pathlib import Path

import pandas as pd
from IPython.display import HTML

from twlib.files import write_atomically
from twlib.paper.experiments import Table
from twlib.paper.printed import BLANK, Counts
from twlib.search.results import COLUMNS

Cells = Mapping[tuple[int, int, int], Counts]


def stored(name: str) -> pd.DataFrame:
    """A result that takes too long for a build. `python -m twlib_book.regenerate` renews it."""
    return pd.read_csv(Path(__file__).with_name("data") / f"{name}.csv")


def frame(table: Table) -> pd.DataFrame:
    """A row for each cell. As in the paper, a field's rows end at its longest code."""
    return trimmed(pd.DataFrame([found.as_dict() for found in table.values()], columns=COLUMNS))


def trimmed(rows: pd.DataFrame) -> pd.DataFrame:
    longest = rows.n.where(rows.total > 0).groupby(rows.q).transform("max")
    return rows[rows.n <= longest].reset_index(drop=True)


def _cells(rows: pd.DataFrame) -> Cells:
    return {(q, n, k): (a, b, c) for q, n, k, a, b, c in rows[list(COLUMNS)].values.tolist()}


def compare(rows: pd.DataFrame, printed: Cells) -> int:
    """Stop unless every cell of the rows' fields is as printed; give the number of cells."""
    found, fields = _cells(rows), set(rows.q)
    cells = sorted({*found, *(cell for cell in printed if cell[0] in fields)})
    for cell in cells:
        if found.get(cell, BLANK) != printed.get(cell, BLANK):
            raise AssertionError(f"{cell}: expected {printed.get(cell)}, found {found.get(cell)}")
    return len(cells)


def _grid(rows: pd.DataFrame) -> tuple[list[int], dict[tuple[int, int], list[str]]]:
    cells, ks = _cells(rows), sorted(set(rows.k))
    text = {cell: "/".join(map(str, counts)) for cell, counts in cells.items() if counts != BLANK}
    return ks, {(q, n): [text.get((q, n, k), "") for k in ks] for q, n, _ in cells}


def layout(rows: pd.DataFrame, printed: Cells | None = None) -> HTML:
    """Total / inequivalent / non-GRS by (q, n) and k. Cells that differ from `printed` are bold."""
    (ks, grid), cells = _grid(rows), _cells(rows)
    lines = ["<tr><th>q</th><th>n</th>" + "".join(f"<th>k = {k}</th>" for k in ks) + "</tr>"]
    for (q, n), entries in grid.items():
        first = (q, n - 1) not in grid
        line = f'<tr class="{"first" * first}"><th>{q if first else ""}</th><th>{n}</th>'
        for k, entry in zip(ks, entries, strict=True):
            differs = printed and cells.get((q, n, k), BLANK) != printed.get((q, n, k), BLANK)
            line += f"<td><b>{entry or '0/0/0'}</b></td>" if differs else f"<td>{entry}</td>"
        lines.append(line + "</tr>")
    return HTML(f'<div class="scroll"><table class="counts">{"".join(lines)}</table></div>')


def listing(rows: pd.DataFrame) -> HTML:
    """One field's cells in lines that wrap, where a grid would be too wide for the page."""
    ks, grid = _grid(rows)
    lines = []
    for (_, n), entries in grid.items():
        cells = (f"<span><i>k = {k}</i> {x}</span>" for k, x in zip(ks, entries, strict=True) if x)
        lines.append(f"<dt>n = {n}</dt><dd>{' '.join(cells)}</dd>")
    return HTML(f'<dl class="listing">{"".join(lines)}</dl>')


def plain(rows: pd.DataFrame, index: bool = False) -> HTML:
    """Any frame, in the book's style."""
    table = rows.to_html(index=index, border=0, classes="counts", na_rep="", index_names=index)
    return HTML(f'<div class="scroll">{table.replace("dataframe ", "")}</div>')


def latex(rows: pd.DataFrame, with_q: bool) -> str:
    """A tabular that needs no package."""
    ks, grid = _grid(rows)
    head = ["$q$", "$n$"] if with_q else [r"$n \backslash k$"]
    columns = "|".join("c" * len(head)) + "|" * with_q + "|c" * len(ks)
    head += [f"$k={k}$" if with_q and k == ks[0] else f"${k}$" for k in ks]
    lines = [rf"\begin{{tabular}}{{{columns}}}", " & ".join(head) + r" \\"]
    for (q, n), entries in grid.items():
        first = (q, n - 1) not in grid
        stub = [str(q) if first else ""] * with_q + [str(n)]
        lines += [r"\hline"] * first + [" & ".join(stub + entries) + r" \\"]
    size = r"\tiny\setlength{\tabcolsep}{1pt}" if len(ks) > 5 else r"\small"
    heading = "% Total / inequivalent / non-GRS. A blank cell is 0/0/0."
    return "\n".join([heading, "{" + size, *lines, r"\end{tabular}}", ""])


def save(rows: pd.DataFrame, folder: Path, name: str, tex: str | None = None) -> None:
    """Write name.csv, and name.tex if given. Each appears whole or not at all."""
    folder.mkdir(parents=True, exist_ok=True)
    write_atomically(folder / f"{name}.csv", rows.to_csv(index=False, lineterminator="\n"))
    if tex is not None:
        write_atomically(folder / f"{name}.tex", tex)
