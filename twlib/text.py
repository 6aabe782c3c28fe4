"""Values as people type or paste them, for the command line and the notebooks.

Text is read by the small grammar below, and never evaluated.
"""

import re
import unicodedata
from typing import Any, NamedTuple, NoReturn

import galois
import numpy as np

from twlib.arithmetic import arithmetic
from twlib.fields import INFINITY, LONGEST, Field, Infinity, as_field, listed

DEEPEST = 20  # of nested brackets
_SPELLINGS: list[tuple[str, Any]] = [
    (r"\$\.1\b|\b[a-z]\w{0,20}\.1(?![\d.])|\\?(alpha|omega)\b|[αω]", "a"),
    (r"\\?inf(inity|ty)?\b|\boo\b", "∞"),
    (r"[\u200b-\u200d\u2060\ufeff]|\\(left|right|bigg?[lr]?)(?![a-z])", ""),
    (r"\\(q?quad\b|[,;:! \\()\[\]])|[$~'\"`‘’“”]", " "),
    (r"\\(\{|langle|lbrace|lbrack)|\{@|[\[{<⟨〈]", "("),
    (r"\\(\}|rangle|rbrace|rbrack)|@\}|[\]}>⟩〉]", ")"),
    (r"\\[lc]?dots[bc]?\b|\.\.\.?", ".."),
    (r"[−–—‐‑]", "-"),
    (r"\*\*", "^"),
    (r"\\(cdot|times)\b|[·⋅×]", "*"),
    (r"[;&]", ","),
    (r"\s+", lambda gap: "\n" if "\n" in gap[0] else " "),
    (r",\s?\.\.\s?,", "…"),
]
_TOKEN = re.compile(r"(\s?)([0-9]+|[a-z]+[0-9]*|\.\.|.)")


class _Value(NamedTuple):
    label: int | Infinity
    plain: bool  # written as an integer, with no power or primitive element in it


def _text(value: Any, name: str) -> str:
    """One spelling of the value, which may be text, a number or a list of those."""
    if not isinstance(value, str):
        value = ", ".join(map(str, listed(value, name))) if np.iterable(value) else str(value)
    if len(value) > 10 * LONGEST:
        raise ValueError(f"{name} is too long: the limit is {10 * LONGEST} characters.")
    raised = re.sub("[⁻⁰¹²³⁴-⁹]+", r"^\g<0>", value)
    text = unicodedata.normalize("NFKC", raised).lower()
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)
    return text.strip()


class _Reader:
    """list = item, …;  item = sum | sum .. sum;  sum = ±product ± …;  product = atom^integer * …

    Without a field it reads integers.
    """

    def __init__(self, text: str, name: str, given: Any, field: Field | None) -> None:
        self.name, self.given, self.field = name, given, field
        self.tokens = [*_TOKEN.findall(text), (" ", ""), (" ", "")]
        self.at, self.has_commas, self.room = 0, "," in text, LONGEST

    def fail(self, reason: str) -> NoReturn:
        shown = repr(self.given)
        raise ValueError(f"{self.name}={shown[:60]}{'…' * (len(shown) > 60)}: {reason}.")

    def unexpected(self) -> NoReturn:
        self.fail(f"did not expect {self.peek()[:20]!r}" if self.peek() else "it ends too soon")

    def peek(self, ahead: int = 0) -> str:
        return str(self.tokens[self.at + ahead][1])

    def spaced(self, ahead: int = 0) -> bool:
        return bool(self.tokens[self.at + ahead][0])

    def take(self, *options: str) -> str:
        token = self.peek() if self.peek() in options else ""
        self.at += bool(token)
        return token

    def read(self) -> list[int | Infinity]:
        values = self.items(0)
        if self.peek():
            self.unexpected()
        if not values:
            self.fail("it is empty")
        return [value.label for value in values]

    def items(self, depth: int) -> list[_Value]:
        if depth > DEEPEST:
            self.fail(f"brackets may nest {DEEPEST} deep")
        values: list[_Value] = []
        while self.peek() not in (")", ""):
            item = self.sum(depth)
            if dots := self.take("..", "…"):
                item = self.range(self.single(item), self.single(self.sum(depth)))
                in_gap_form = len(values) == 1 and self.peek() == ")"
                if values and values[-1].plain and (dots == "…" or in_gap_form):
                    self.refuse_step(values[-1], item)
            values += item
            if not (self.take(",") or self.spaced() or self.peek() == ")"):
                self.unexpected()
        return values

    def range(self, low: _Value, high: _Value) -> list[_Value]:
        first, last = self.finite(low), self.finite(high)
        if first > last or (self.field is not None and not (low.plain and high.plain)):
            self.fail("a range runs from an integer up to a larger one, like 2..7")
        self.room -= last - first + 1
        if self.room < 0:
            self.fail(f"the range is too large: a list may have {LONGEST} entries")
        return [_Value(x, True) for x in range(first, last + 1)]

    def refuse_step(self, before: _Value, items: list[_Value]) -> None:
        """Both "1, 3, ..., 11" and GAP's [1, 3..11] may mean the odd numbers."""
        step = 0 if before.label is INFINITY else self.finite(items[0]) - before.label
        if step > 1 and len(items) > 1 and (len(items) - 1) % step == 0:
            self.fail(f"this could mean steps of 1 or of {step}; list each entry")

    def single(self, values: list[_Value]) -> _Value:
        if len(values) != 1:
            self.fail("a list stands where one value should")
        return values[0]

    def finite(self, value: _Value) -> int:
        if value.label is INFINITY:
            self.fail("∞ is a point, and takes no part in arithmetic")
        return value.label

    def combine(self, operation: str, left: list[_Value], right: list[_Value]) -> list[_Value]:
        a, b = self.single(left), self.single(right)
        if a.plain and b.plain:
            self.fail("integers are not added or multiplied; write a range as 2..7")
        if self.field is None:  # as in 2^31 - 1
            x, y = self.finite(a), self.finite(b)
            if operation == "*":
                self.fail("integers are not multiplied")
            return [_Value(x + y if operation == "+" else x - y, False)]
        F = arithmetic(self.field)
        if any(x.plain and self.finite(x) >= F.p for x in (a, b)):
            self.fail(f"a coefficient must be below the characteristic {F.p}")
        method = {"+": F.add, "-": F.sub, "*": F.mul}[operation]
        return [_Value(int(method(self.finite(a), self.finite(b))), False)]

    def sum(self, depth: int) -> list[_Value]:
        sign, total = self.take("+", "-"), self.product(depth)
        if sign == "-":
            x = self.finite(self.single(total))
            negative = int(arithmetic(self.field).sub(0, x)) if self.field else -x
            total = [total[0]._replace(label=negative)]
        while self.peek() in ("+", "-"):
            # In "1 -2" and "a -a" the minus opens the next item, but not in "a -1, a".
            symbols = not all(value.plain for value in total) or self.peek(1)[:1].isalpha()
            in_polynomial = symbols and (self.has_commas or self.peek() == "+")
            if self.spaced() and not self.spaced(1) and (self.peek(1) == "∞" or not in_polynomial):
                break
            total = self.combine(self.take("+", "-"), total, self.product(depth))
        return total

    def product(self, depth: int) -> list[_Value]:
        # After a comma or a sign, "2 a" is LaTeX for 2a. In "0 1 2 a" it is two items.
        before = self.tokens[self.at - 1][1]
        opens = before == "+" or (self.has_commas and before in (",", "(", "-", ""))
        gaps = (
            ("", " ")
            if opens and self.peek().isdigit() and self.peek() not in ("0", "1")
            else ("",)
        )
        total = self.power(depth)
        while self.take("*") or (self.peek()[:1].isalpha() and self.tokens[self.at][0] in gaps):
            gaps = ("",)
            total = self.combine("*", total, self.power(depth))
        return total

    def power(self, depth: int) -> list[_Value]:
        base = self.atom(depth)
        if not self.take("^"):
            return base
        opened, sign, exponent = self.take("("), self.take("-"), self.number()
        if opened and not self.take(")"):
            self.unexpected()
        x = self.finite(self.single(base))
        if self.field is None:
            if sign or exponent * (abs(x).bit_length() - 1) > 128:
                self.fail("the power is too large" if not sign else "the power is no integer")
            return [_Value(x**exponent, False)]
        F = arithmetic(self.field)
        if x == 0 and sign:
            self.fail("0 has no inverse")
        exponent = (-exponent if sign else exponent) % (F.q - 1) if x else min(exponent, 1)
        return [_Value(int(F.pow(x, exponent)), False)]

    def number(self) -> int:
        token = self.peek()
        if not (token.isascii() and token.isdigit()):
            self.unexpected()
        if len(token) > 40:
            self.fail("a number in it is too large")
        self.at += 1
        return int(token)

    def atom(self, depth: int) -> list[_Value]:
        if self.take("("):
            values = self.items(depth + 1)
            return values if self.take(")") else self.fail("a bracket is not closed")
        if self.field is None:
            return [_Value(self.number(), True)]
        F, token = arithmetic(self.field), self.peek()
        if self.take("∞"):
            return [_Value(INFINITY, True)]
        if not re.fullmatch("[awxzg]|z[1-9][0-9]?", token):
            if (label := self.number()) >= F.q:
                self.fail(f"{label} is outside GF({F.q}), whose labels are 0 to {F.q - 1}")
            return [_Value(label, True)]
        self.at += 1
        s = F.p ** int(token[1:] or F.m)  # Sage's z3 and GAP's Z(8) may generate a subfield
        if token == "z" and not self.spaced() and self.take("("):
            s = self.number()
            s **= min(self.number(), 64) if self.take("^", ",") else 1
            if not self.take(")"):
                self.unexpected()
        if s not in [F.p**d for d in range(1, F.m + 1) if F.m % d == 0]:
            self.fail(f"it names a field that is not inside GF({F.q})")
        return [_Value(int(F.pow(int(self.field.primitive_element), (F.q - 1) // (s - 1))), False)]


def _integers(text: str, name: str, given: Any) -> list[int]:
    return [x for x in _Reader(text, name, given, None).read() if x is not INFINITY]


def _only(values: list[Any], name: str, given: Any) -> Any:
    if len(values) != 1:
        raise ValueError(f"{name}={given!r:.60} must be one value, not {len(values)}.")
    return values[0]


def parse_integers(value: Any, name: str) -> list[int]:
    """A list such as "1, 2" or "3..5"."""
    return _integers(_text(value, name), name, value)


def parse_integer(value: Any, name: str) -> int:
    return int(_only(parse_integers(value, name), name, value))


def parse_flag(value: Any, name: str) -> bool:
    spellings = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
    if _text(value, name) not in spellings:
        raise ValueError(f"{name}={value!r:.60} must be True or False.")
    return spellings[_text(value, name)]


def parse_fields(value: Any, name: str = "fields") -> list[Field]:
    """A list such as "7, 2^3, GF(9)". A range stands for the prime powers in it."""
    text = _text(value, name).replace("\n", " ").replace("…", "..")
    text = re.sub(r"\\math[a-z]+ ?(\(g?f\)|f)", "f", text)
    field_name = r"(?<![a-z])((finite|galois) ?field|g?f) ?_? ?"
    text = re.sub(field_name + r"\( ?([0-9]+) ?, ?([0-9]+) ?\)", r"\3^\4", text)
    text = re.sub(r", ?(names? ?= ?)?[a-z] ?\)", ")", text)  # Sage's GF(16, 'a')
    orders = _integers(re.sub(field_name, "", text), name, value)
    if ".." in text:
        if len(orders) > 10**4:
            raise ValueError(f"{name}={value!r:.60}: a range of fields may have 10000 entries.")
        written = {
            int(number) for number in re.findall(r"(?<![.\d] )(?<![.\d])\d+(?! ?\.|\d)", text)
        }
        orders = [
            q for q in orders if (q > 1 and galois.is_prime_power(q)) or q in written
        ] or orders
    return [as_field(q, name) for q in dict.fromkeys(orders)]


def parse_field(value: Any, name: str = "q") -> Field:
    """A field such as 16, 2^4 or GF(16)."""
    field: Field = _only(parse_fields(value, name), name, value)
    return field


def parse_points(field: Field, value: Any, name: str = "alpha") -> list[int | Infinity]:
    """A list of elements, as labels, and perhaps ∞.

    >>> parse_points(parse_field("GF(2^3)"), "[0*Z(8), 1..2; α^2 + 1, oo]")
    [0, 1, 2, 5, ∞]
    """
    return _Reader(_text(value, name), name, value, field).read()


def parse_elements(field: Field, value: Any, name: str) -> list[int]:
    found = parse_points(field, value, name)
    if INFINITY in found:
        raise ValueError(f"{name}={value!r:.60} must be a field element, and ∞ is none.")
    return [x for x in found if x is not INFINITY]
