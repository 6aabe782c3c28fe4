import plain
import pytest

from twlib import LinearCode, star_code
from twlib.fields import make_field


@pytest.mark.parametrize("case", plain.data("exports"))
def test_the_texts_are_those_that_sage_and_gap_understood(case):
    code = LinearCode(make_field(case["q"], case["modulus"]), case["generator"])
    assert (code.to_sage(), code.to_gap()) == (case["sage"], case["gap"])
    assert code.weight_distribution() == case["sage_weights"] == case["gap_weights"]


def test_magma_and_latex_name_the_modulus():
    code = LinearCode(9, [[1, 7, 3]])
    assert "F<a> := ext<GF(3) | x^2 + 2*x + 2>;" in code.to_magma()
    assert "Matrix(F, 1, 3, [F |\n    1, 2*a + 1, a\n])" in code.to_magma()
    assert "1 & 2a + 1 & a" in code.to_latex() and "a^{2} + 2a + 2 = 0" in code.to_latex()


def test_a_code_shows_as_mathematics():
    assert r"\eta=1\bigr)\colon\ [6, 3]" in star_code(11, 3)._repr_latex_()
