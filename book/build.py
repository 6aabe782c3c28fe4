"""Build the book from scratch: build.py html, or build.py pdf."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from tempfile import NamedTemporaryFile

from browser import MISSING, chromium, find_chromium, load

BOOK = Path(__file__).resolve().parent
BUILD = BOOK / "_build"
# Unfold the solutions, and keep links from pointing at files on the machine that prints.
FOR_PRINT = """() => {
    document.querySelectorAll(".tag_hide-cell details").forEach(folded => folded.open = true);
    for (const link of document.querySelectorAll("a[href]:not([href^=http])")) {
        link.hash ? link.setAttribute("href", link.hash) : link.removeAttribute("href");
    }
}"""


def sphinx(*options: str) -> None:
    """A failed cell or a warning fails the build."""
    command = [str(Path(sys.executable).with_name("jupyter-book")), "build", str(BOOK)]
    if status := subprocess.call([*command, "-W", "-n", "--keep-going", *options]):
        sys.exit(status)


@contextmanager
def checking() -> Iterator[None]:
    """Run every check once on another core. A page that comes too early runs its own."""
    command = [sys.executable, "-m", "twlib", "verify", "--json"]
    with (
        NamedTemporaryFile() as outcomes,
        subprocess.Popen(command, stdout=outcomes, stderr=subprocess.DEVNULL) as checks,
    ):
        os.environ["TWLIB_BUILD_OUTCOMES"] = outcomes.name
        try:
            yield
        finally:
            checks.kill()


def html() -> None:
    for old in "html", ".doctrees", "jupyter_execute":  # so that no old output can survive
        shutil.rmtree(BUILD / old, ignore_errors=True)
    import_module("matplotlib.font_manager")  # its first import may write to a page's stderr
    with checking():
        sphinx()


def pdf() -> None:
    """From the outputs of the last `html`."""
    if not find_chromium():
        sys.exit(MISSING)
    sphinx("--builder", "singlehtml")
    with chromium() as browser:
        page = browser.new_page()
        load(page, (BUILD / "singlehtml" / "index.html").as_uri())
        page.evaluate(FOR_PRINT)
        margin = dict.fromkeys(("top", "bottom", "left", "right"), "18mm")
        page.pdf(
            path=BUILD / "twlib.pdf",
            format="A4",
            margin=margin,
            scale=0.85,
            print_background=True,
            outline=True,
            tagged=True,
            display_header_footer=True,
            header_template="<span></span>",
            footer_template='<p class="pageNumber" style="margin: auto; font-size: 9px"></p>',
        )
    print(BUILD / "twlib.pdf")


if __name__ == "__main__":
    {"html": html, "pdf": pdf}[sys.argv[1]]()
