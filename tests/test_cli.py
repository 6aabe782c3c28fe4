import json
import subprocess
import sys
from importlib.metadata import version

import pytest

from twlib import cli

CODE = ["--alpha", "0,1,3,4,5,9", "--k", "3", "--t", "1", "--h", "0"]


def output(capsys, *arguments):
    assert cli.main(arguments) == 0
    captured = capsys.readouterr()
    assert captured.err == ""
    return json.loads(captured.out) if "--json" in arguments else captured.out


def test_verify(capsys):
    first, second = output(capsys, "verify", "theorem-8", "--json", "Lemma_3")
    assert {"id": "theorem-8", "verdict": "refuted", "passed": True}.items() <= first.items()
    assert second["cases"] > 0 and "every abelian group" in second["scope"]
    assert output(capsys, "verify", "lemma-3").endswith("1 of 1 checks passed.\n")


@pytest.mark.parametrize(
    ("arguments", "counts"),
    [
        ("13 --jobs 2 7 4", [98430, 80, 75]),
        ("GF(2^3) 6 3 --semilinear --jobs 1", [406, 3, 2]),
        ("13 7 4 --finite --max-twist 3", [12272, 80, 75]),
        ("16 8 5 --t 1 --h 4", [27150, 83, 83]),
        ("13 7 3 --family roth-lempel", [8944, 35, 35]),
    ],
)
def test_census_options(capsys, arguments, counts):
    [row] = output(capsys, "census", *arguments.split(), "--json")
    assert list(row) == ["q", "n", "k", "total", "inequivalent", "non_grs"]
    assert list(row.values())[3:] == counts


def test_census_of_a_length_or_a_field(capsys):
    def cells(*arguments):
        return [(row["n"], row["k"]) for row in output(capsys, "census", *arguments, "--json")]

    assert cells("7") == [(6, 3), (7, 3), (7, 4), (8, 3), (8, 4), (8, 5)]
    assert cells("7", "7") == [(7, 3), (7, 4)]
    assert cells("7", "--h", "3") == [(7, 4), (8, 4), (8, 5)]
    assert "modulus x^2 + 2x + 2" in output(capsys, "census", "9", "6")


def test_inspect(capsys):
    found = output(capsys, "inspect", "11", *CODE, "--eta", "1", "--json")
    expected = {"n": 6, "k": 3, "minimum_distance": 4, "is_mds": True, "is_grs": False}
    assert expected.items() <= found.items() and found["theorem"] == "Theorem 5"
    text = output(capsys, "inspect", "11", *CODE, "--eta", "2")
    assert "vanishes at the points 1, 3, 9" in text and "MDS for eta: 1, 3, 4, 5, 9" in text


@pytest.mark.parametrize(
    "alpha", [["0 2 3 4 5 6 7 oo"], ["0", "2..7", "∞"], [r"-0, \alpha, a+1, 4..7, \infty"]]
)
def test_each_form_gives_the_clean_answer(capsys, alpha):
    rest = ["--k", "5", "--t", "1", "--h", "4", "--eta"]
    clean = output(capsys, "inspect", "8", "--alpha", "0,2,3,4,5,6,7,inf", *rest, "1")
    assert output(capsys, "inspect", "gf(2**3)", "--alpha", *alpha, *rest, "-Z(8)^0") == clean
    assert "modulus x^3 + x + 1" in clean


def test_inspect_with_several_twists_or_a_huge_field(capsys):
    twists = ["--k", "3", "--t", "1,2", "--h", "1,2", "--eta", "2,9"]
    assert "single twist" in output(capsys, "inspect", "11", "--alpha", "1 2 3 5 6 8 9 10", *twists)
    assert "too large" in output(capsys, "inspect", "2147483647", *CODE, "--eta", "2")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["inspect", "12", *CODE, "--eta", "1"], "q=12 is no prime power"),
        (["inspect", "7", *CODE, "--eta", "1"], "9 is outside GF(7)"),
        (["inspect", "11", *CODE, "--eta", "1", "--alpha", "1,2,3,-10"], "repeats the point 1"),
        (["inspect", "11", *CODE, "--eta", "1", "--alpha", ""], "it is empty"),
        (["verify", "theorem-23"], "claim='theorem-23' is unknown"),
        (["census", "13", "5"], "n=5 must be from 6 to 14"),
        (["census", "4"], "q=4 must be at least 5"),
        (["census", "13", "--jobs", "0"], "jobs=0 must be from 1"),
        (["census", "13", "--family", "all"], "family='all'"),
        (["census", "13", "--store", __file__], "must be a folder"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(capsys, arguments, message):
    assert cli.main(arguments) == 2
    captured = capsys.readouterr()
    assert captured.out == "" and message in captured.err and captured.err.count("\n") == 1


def test_a_missing_argument_gets_one_line_too(capsys):
    with pytest.raises(SystemExit, match="2"):
        cli.main(["inspect", "11"])
    assert capsys.readouterr().err.count("\n") == 1


def test_the_version_is_that_of_the_package(capsys):
    with pytest.raises(SystemExit, match="0"):
        cli.main(["--version"])
    assert capsys.readouterr().out == f"twlib {version('twlib')}\n"


def test_help_imports_nothing_slow():
    command = [sys.executable, "-X", "importtime", "-m", "twlib", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "census" in done.stdout and "numpy" not in done.stderr
