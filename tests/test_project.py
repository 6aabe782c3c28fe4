"""The shape of the project: imports, public names, pins and packages."""

import ast
import re
import subprocess
import sys
import tomllib
import zipfile

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from plain import ROOT

import twlib
from twlib import paper

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
LAYOUT = (ROOT / "book" / "layout.md").read_text()
# Each module may import only those before it in the book's table.
ORDER = re.findall(r"`(\w+)/?`", "".join(re.findall(r"^\| [^|]+ \| (`[^|]+)", LAYOUT, re.M)))


def imports(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_imports_run_one_way():
    for path in (ROOT / "twlib").rglob("*.py"):
        own = path.relative_to(ROOT / "twlib").parts[0].removesuffix(".py")
        for top, *rest in (name.split(".") for name in imports(path)):
            assert top not in ("pandas", "matplotlib", "IPython", "twlib_book"), path
            if top == "twlib" and not own.startswith("__") and rest != ["__version__"]:
                assert ORDER.index(rest[0]) <= ORDER.index(own), (path, rest)
        assert own in ("cli", "commands") or not re.search(r"^ *print\(", path.read_text(), re.M)


def test_the_reference_lists_every_public_name():
    listed = set(
        re.findall(r":: twlib\.(\w+)(?:\(\))?$", (ROOT / "book" / "api.md").read_text(), re.M)
    )
    assert listed - {"sumsets"} == set(twlib.__all__)
    assert all(getattr(twlib, name).__doc__ for name in twlib.__all__)
    assert not hasattr(twlib, "no_such_name")
    subprocess.run([sys.executable, "-c", "import twlib; twlib.sumsets.M"], check=True)


def test_each_claim_is_checked_in_a_chapter():
    text = "".join(
        path.read_text() for path in (ROOT / "book").glob("*.md") if path.stem != "layout"
    )
    assert sorted(re.findall(r'show\.check\("(.*)"\)', text)) == sorted(paper.CLAIMS)


def test_every_requirement_is_pinned_within_its_range():
    lines = (ROOT / "constraints.txt").read_text().splitlines()[1:]
    pins = {canonicalize_name(name): version for name, version in (x.split("==") for x in lines)}
    extras = PROJECT["optional-dependencies"].values()
    for needed in map(Requirement, [*PROJECT["dependencies"], *(x for e in extras for x in e)]):
        assert pins[canonicalize_name(needed.name)] in needed.specifier


def test_conda_installs_the_project_itself_and_so_cannot_drift():
    *tools, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    extras = ",".join(PROJECT["optional-dependencies"])
    assert pip == {"pip": ["--constraint constraints.txt", f"--editable .[{extras}]"]}
    assert [tool.split("=")[0] for tool in tools] == ["python", "pip", "make"]


def test_the_wheel_built_from_the_sdist_is_complete(tmp_path):
    command = [sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(command, check=True, capture_output=True)
    packed = set(zipfile.ZipFile(next(tmp_path.glob("*.whl"))).namelist())
    sources = (p for kind in ("py", "csv", "typed") for p in ROOT.glob(f"twlib*/**/*.{kind}"))
    assert {path.relative_to(ROOT).as_posix() for path in sources} <= packed


@pytest.mark.parametrize("cell", ["1 / 0", "import sys; print('a warning', file=sys.stderr)"])
def test_a_failing_cell_fails_a_build_with_the_books_settings(tmp_path, cell):
    settings = yaml.safe_load((ROOT / "book" / "_config.yml").read_text())
    assert settings["execute"]["execute_notebooks"] != "cache"  # that would show old outputs
    del settings["bibtex_bibfiles"], settings["sphinx"]["local_extensions"]
    (tmp_path / "_config.yml").write_text(yaml.safe_dump(settings))
    (tmp_path / "_toc.yml").write_text("root: index")
    header = (ROOT / "book" / "index.md").read_text().split("# ")[0]
    (tmp_path / "index.md").write_text(f"{header}# Title\n```{{code-cell}}\n{cell}\n```\n")
    script = f"import build; build.BOOK = {str(tmp_path)!r}; build.sphinx()"
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT / "book", capture_output=True)
    assert done.returncode and re.search(
        rb"ZeroDivisionError|stderr was found", done.stdout + done.stderr
    )
