"""The built book, in a real browser. `make test` may skip this, and `make test-site` may not."""

import os
import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlparse

import nbformat
import pytest
from browser import MISSING, chromium, find_chromium, load
from bs4 import BeautifulSoup
from nbclient import NotebookClient
from plain import ROOT

from twlib import paper

SITE = ROOT / "book" / "_build" / "html"
PAGES = ["index", *re.findall(r"file: (\S+)", (ROOT / "book" / "_toc.yml").read_text())]
RESULTS = (
    "Theorem Corollary Lemma Lemma Theorem Corollary Lemma Theorem Remark Lemma Theorem Corollary "
    "Lemma Theorem Lemma Remark Theorem Theorem Corollary Corollary Remark Theorem"
)


@pytest.fixture(scope="module")
def browser():
    unbuilt = not (SITE / "searchindex.js").exists() and "The book is not built: run `make book`."
    if reason := (not find_chromium() and MISSING) or unbuilt:
        (pytest.fail if os.environ.get("TWLIB_REQUIRE_SITE") else pytest.skip)(reason)
    with chromium() as opened:
        yield opened


@pytest.fixture
def visit(browser):
    """Opens pages, and fails on a remote request, a missing file or a script error."""
    faults, context = [], browser.new_context(offline=True)
    page = context.new_page()
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("requestfailed", lambda r: faults.append(r.url))

    def open_page(name, query=""):
        load(page, (SITE / f"{name}.html").as_uri() + query)
        return page

    yield open_page
    context.close()
    assert faults == []


@cache
def anchors(path):
    return set(re.findall(r'\bid="([^"]+)"', path.read_text()))


@pytest.mark.parametrize("name", PAGES)
def test_page_at_desktop_and_phone_width(visit, name):
    page = visit(name)
    for width in 1280, 375:
        page.set_viewport_size({"width": width, "height": 800})
        page.wait_for_function(f"document.documentElement.scrollWidth <= {width}")
    assert page.locator("mjx-merror, .problematic, mjx-mtext[style*='red']").count() == 0
    assert page.locator("article .math:not(:has(mjx-container))").count() == 0
    prose = page.evaluate(
        """() => { const copy = document.querySelector('article').cloneNode(true);
                   copy.querySelectorAll('pre, code, mjx-container').forEach(e => e.remove());
                   return copy.textContent }"""
    )
    assert re.findall(r".{0,20}(?:\$|\\[a-z(\[]|\{(?:eval|prf|cite)|np\.).{0,20}", prose) == []
    for link in page.eval_on_selector_all("a[href]", "links => links.map(a => a.href)"):
        url = urlparse(link)
        if url.scheme == "file":
            target = Path(unquote(url.path))
            assert target.is_file() and url.fragment in {"", *anchors(target)}, link


def select(selector):
    pages = (BeautifulSoup((SITE / f"{name}.html").read_text(), "html.parser") for name in PAGES)
    return [element for page in pages for element in page.select(selector)]


def test_the_numbers_are_the_papers(browser):
    found = [" ".join(e.text.split()) for e in select(".proof > .admonition-title .caption-number")]
    definitions = [title for title in found if title.startswith("Definition")]
    assert definitions == [f"Definition {i}" for i in range(1, 9)]
    results = [title for title in found if re.match(r"(?!Def)\w+ \d", title)]
    assert results == [f"{kind} {i}" for i, kind in enumerate(RESULTS.split(), 1)]


def test_figures_have_captions_and_alt_text(browser):
    found = [(figure.img["alt"], figure.figcaption.text) for figure in select("figure")]
    assert len(found) >= 10 and all(len(text) > 40 for pair in found for text in pair)


def test_search_finds_the_hook(visit):
    page = visit("search", query="?q=hook")
    page.wait_for_selector("ul.search a[href^='twisted.html']")
    assert page.locator("ul.search li").count() > 3


def test_the_scorecard_links_each_claim_to_its_chapter(visit):
    links = visit("scorecard").eval_on_selector_all("td:first-child a", "a => a.map(x => x.hash)")
    assert links == [f"#{id}" for id in paper.CLAIMS]


def test_a_downloaded_chapter_runs_in_another_folder(visit, tmp_path):
    assert visit("star").locator("a[href='_sources/star.ipynb']").count() == 1
    notebook = nbformat.read(SITE / "_sources" / "star.ipynb", as_version=4)
    assert "**Theorem 5.**" in str(notebook.cells) and "{prf" not in str(notebook.cells)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
