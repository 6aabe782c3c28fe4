"""The answer to "what is this code?", for `twlib inspect` and the notebooks."""

from typing import Any

from twlib import text
from twlib.criteria import mds_etas
from twlib.fields import Field, describe
from twlib.limits import TooLargeError
from twlib.twisted import TwistedCode


def read_code(q: Any, alpha: Any, k: Any, t: Any, h: Any, eta: Any) -> TwistedCode:
    """A twisted code from values as people type them."""
    field = text.parse_field(q)
    return TwistedCode(
        field,
        text.parse_points(field, alpha),
        text.parse_integer(k, "k"),
        text.parse_integers(t, "t"),
        text.parse_integers(h, "h"),
        text.parse_elements(field, eta, "eta"),
    )


def notation(field: Field) -> str:
    """The field, and how its elements are written."""
    p = field.characteristic
    if field.degree == 1:
        return f"{describe(field)}: elements are the integers modulo {p}."
    return (
        f"{describe(field)}: an element is the integer whose base-{p} digits are its coefficients "
        f"in a root a of the modulus, so a is {p} and a + 1 is {p + 1}."
    )


def facts(code: TwistedCode) -> dict[str, Any]:
    """Plain data, ready for JSON."""
    return {
        "q": code.field.order,
        "field": describe(code.field),
        "n": code.n,
        "k": code.k,
        "minimum_distance": code.minimum_distance(),
        "is_mds": code.is_mds(),
        "is_grs": code.is_grs(),
        "dependent_positions": code.dependent_positions(),
        "theorem": code.mds_theorem(),
    }


def _other_etas(code: TwistedCode) -> str:
    if not (isinstance(code.t, int) and isinstance(code.h, int)):
        return "not listed, since that needs a single twist"
    try:
        etas = mds_etas(code.field, code.alpha, code.k, code.t, code.h).tolist()
    except TooLargeError:
        return "not listed, since that search is too large"
    more = f", … ({len(etas)} in all)" * (len(etas) > 40)
    return ", ".join(map(str, etas[:40])) + more or "none"


def answers(code: TwistedCode) -> dict[str, str]:
    """The same for a person."""
    found = facts(code)
    theorem = found["theorem"]
    mds = f"yes, by {theorem}" if theorem else "yes, though no theorem of the paper says so"
    if positions := found["dependent_positions"]:
        at = ", ".join(str(code.alpha[i]) for i in positions)
        mds = (
            f"no: a non-zero word vanishes at the points {at} (positions {list(positions)}, from 0)"
        )
    elif found["is_grs"] and not theorem:
        mds = "yes, since it is GRS"
    return {
        "Field": notation(code.field),
        "Points": ", ".join(map(str, code.alpha)),
        "Distance": f"{found['minimum_distance']}, of at most {code.n - code.k + 1}",
        "MDS": mds,
        "GRS": "yes" if found["is_grs"] else "no",
        "MDS for eta": _other_etas(code),
    }
