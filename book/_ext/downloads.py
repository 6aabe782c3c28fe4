"""What readers can download: each chapter as a notebook, and the papermill notebooks."""

import re
import shutil
from pathlib import Path
from typing import Any

import nbformat
from sphinx.application import Sphinx

NAMES = {"thm": "Theorem", "lem": "Lemma", "cor": "Corollary", "rem": "Remark", "def": "Definition"}


def _name(match: re.Match[str]) -> str:
    return f"{NAMES[match[1]]} {match[2]}"


def plain_markdown(text: str) -> str:
    """Jupyter does not know MyST's directives and roles."""
    text = re.sub(r":::\{prf:\w+\}.*\n:label: (\w{3})-(\d+)\n", lambda m: f"**{_name(m)}.**", text)
    text = re.sub(r":::\{prf:proposition\} (.*)\n(:\w+:.*\n)+", r"**Proposition (\1).**", text)
    text = re.sub(r"\{prf:ref\}`(\w{3})-(\d+)`", _name, text).replace(":::{prf:proof}", "*Proof.*")
    return re.sub(r"^(:::|\(.*\)=)$|\{eval\}| ?\{cite\}`.*?`", "", text, flags=re.MULTILINE)


def _executed(app: Sphinx) -> Path:
    return Path(app.outdir).parent / "jupyter_execute"


def adjust_page(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    # The theme offers the notebook only to a book that names its repository.
    if (_executed(app) / f"{page}.ipynb").exists():
        context["ipynb_source"] = f"{page}.ipynb"
    # Jupyter Book always adds Thebe, whose script is unused here and names a remote one.
    scripts = context["script_files"]
    scripts[:] = [s for s in scripts if "thebe" not in f"{s.filename}{s.attributes}".lower()]


def write_downloads(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.name != "html":
        return
    site = Path(app.outdir)
    for path in _executed(app).glob("*.ipynb"):
        notebook = nbformat.read(path, as_version=4)
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = plain_markdown(cell.source)
        nbformat.write(notebook, site / "_sources" / path.name)
    (site / "notebooks").mkdir(exist_ok=True)
    for path in (Path(app.srcdir).parent / "notebooks").glob("*.ipynb"):
        shutil.copyfile(path, site / "notebooks" / path.name)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("build-finished", write_downloads)
    app.connect("html-page-context", adjust_page)
    return {"parallel_read_safe": True}
