"""Section VI."""

from collections.abc import Mapping
from itertools import combinations

from twlib.equivalence import find_equivalence
from twlib.families import glynn_code
from twlib.paper import cases, experiments, printed
from twlib.paper.claims import Evidence, claim
from twlib.paper.experiments import Table, counts
from twlib.search.census import census

UNLISTED_EXCEPTION = 16, 4, 3, 3  # (q, k, t, h): the counterexample to the exotic twists' list


def _compare(e: Evidence, found: Table, expected: Mapping[tuple[int, int, int], object]) -> None:
    """Every cell. One that the paper does not print must be empty."""
    for cell in sorted({*found, *expected}):
        e.expect(counts(found[cell]), expected.get(cell, printed.BLANK), f"(q, n, k) = {cell}")
    fields = sorted({q for q, _, _ in found})
    e.exhaustive("every cell with 3 ≤ k ≤ n − 3, the empty ones too", fields)


@claim("holds", "Table I counts the (∗)-twisted codes over F_19.")
def table_1(e: Evidence) -> None:
    _compare(e, experiments.table([19], family="star"), printed.TABLE_1)


@claim("corrected", "Table II counts the MDS twisted codes with 1 ≤ t ≤ q − k − 1.")
def table_2(e: Evidence) -> None:
    _compare(e, experiments.table_2(), printed.TABLE_2)
    narrow = {(q, n, k): census(q, n, k, max_twist=n - k).total for q, n, k in printed.TABLE_2}
    same = sum(narrow[cell] == total for cell, (total, _, _) in printed.TABLE_2.items())
    e.expect(same < len(narrow), True, "some total differs when t ≤ n − k")
    e.note(f"With Definition 6's t ≤ n − k, only {same} of the {len(narrow)} totals match.")


@claim("corrected", "One class of (∗)-twisted codes with (q, n, k) = (11, 6, 3) is not GRS.")
def star_11_6(e: Evidence) -> None:
    found = census(11, 6, 3, family="star")
    e.expect(found.non_grs, printed.STAR_11_6_CLASSES, "classes at (q, n, k) = (11, 6, 3)")
    codes = [cases.code(11, (0, 1, 3, 4, 5, 9), 3, 1, 0, eta) for eta in (1, 3, 4, 5, 9)]
    e.expect(found.total, len(codes), "codes at (11, 6, 3)")
    for code in codes:
        e.expect(find_equivalence(code, found.classes[0].code) is not None, True, code)
    other = {q: census(q, 11, 6, family="star") for q in cases.prime_powers(11, 23)}
    e.expect([q for q in other if other[q].total], [23], "fields with an [11, 6] code")
    e.expect(other[23].non_grs, other[23].inequivalent, "non-GRS classes at (23, 11, 6)")
    e.note(f"The printed “[11, 6, 3]” is (q, n, k): {found}.")
    e.note(f"Length 11 and dimension 6 first occur over F_23: {other[23]}.")
    e.exhaustive("both readings", other)


@claim("holds", "The two subclasses reach the predicted lengths, and almost all are non-GRS.")
def subgroup_counts(e: Evidence) -> None:
    classes = non_grs = 0
    star_fields = cases.prime_powers(7, 19)
    for q, family in *((q, "star") for q in star_fields), (16, "plus"), (49, "plus"):
        groups = cases.proper_subgroups(q) if family == "star" else cases.proper_subspaces(q)
        for (_, n, k), found in experiments.table([q], family=family).items():
            pairs = set()  # straight from Definitions 7 and 8
            for group in (group for group in groups if len(group) + 1 >= n):
                etas = (
                    cases.star_etas(q, group, k) if family == "star" else cases.plus_etas(q, group)
                )
                sets = combinations([0, *group] if family == "star" else [*group, q], n)
                pairs |= {(alpha, eta) for alpha in sets for eta in etas}
            e.expect(found.total, len(pairs), (family, q, n, k))
            if family == "star" and q % 2:
                e.expect(found.total > 0, n <= (q + 1) // 2, f"codes at {q, n, k}")
            classes, non_grs = classes + found.inequivalent, non_grs + found.non_grs
    e.expect(non_grs > 0.9 * classes, True, "over 90% of the classes are non-GRS")
    e.note(f"{non_grs} of {classes} classes are non-GRS.")
    e.exhaustive("(∗)-twisted codes, also counted from the definition", star_fields)
    e.exhaustive("(+)-twisted codes, likewise", [16, 49])


def _roth_lempel(e: Evidence, q: int, n: int, k: int) -> None:
    found = experiments.against_roth_lempel(q, n, k)
    for name, expected in printed.ROTH_LEMPEL[q, n, k].items():
        e.expect(found[name], expected, name)
    e.note("A Roth–Lempel code of length n has |S| = n − 1; the paper prints n = |S|.")
    e.note(f"Classes: {found}.")
    e.exhaustive(f"every family at (n, k) = ({n}, {k})", [q])


@claim("corrected", "The comparison with Roth–Lempel codes at (13, 7, 3), with |S| = n − 1.")
def roth_lempel_13(e: Evidence) -> None:
    _roth_lempel(e, 13, 7, 3)


@claim("corrected", "The comparison with Roth–Lempel codes at (16, 8, 5), with |S| = n − 1.")
def roth_lempel_16(e: Evidence) -> None:
    _roth_lempel(e, 16, 8, 5)


@claim("corrected", "The comparison with Roth–Lempel codes at (23, 12, 5), with |S| = n − 1.")
def roth_lempel_23(e: Evidence) -> None:
    _roth_lempel(e, 23, 12, 5)


@claim("refuted", "For q ≤ 19, every (t, h) but the listed ones has an MDS code of length ⌊q/2⌋.")
def exotic_twists(e: Evidence) -> None:
    fields, unlisted = cases.prime_powers(12, printed.EXOTIC_LARGEST_FIELD), UNLISTED_EXCEPTION
    found = {q: experiments.exotic(q) for q in fields}
    for q in fields:
        for cell, count in found[q].items():
            e.expect(count == 0, (q, *cell) in {*printed.EXOTIC_EXCEPTIONS, unlisted}, (q, cell))
        e.expect(all(experiments.exotic(q, infinity=True).values()), True, f"q = {q} with ∞")
    e.expect(unlisted in printed.EXOTIC_EXCEPTIONS, False, "the paper lists the exception")
    q, k, t, h = unlisted
    for twist in t - 1, t:  # a neighbour too, to show that this search can find codes
        expected = found[q][k, twist, h]
        e.expect(cases.count_by_minors(q, q // 2, k, twist, h), expected, f"minors, t = {twist}")
    e.note("One exception is not listed: q = 16, k = 4, (t, h) = (3, 3). With ∞ there is none.")
    e.exhaustive("every k, t ≤ n − k, h, point set and η, without ∞ and with it", fields)


@claim("holds", "A class at (13, 7, 4) has about 1200 parameters, and most classes are non-GRS.")
def parameters_per_class(e: Evidence) -> None:
    table = experiments.table_2()
    average = table[13, 7, 4].total / table[13, 7, 4].inequivalent
    e.expect(round(average, -2), printed.PARAMETERS_PER_CLASS, "parameters per class")
    e.note(f"The average is {average:.0f}.")
    fields = sorted({q for q, _, _ in table})
    for q in fields:
        cells = [found for found in table.values() if found.q == q]
        non_grs, classes = sum(c.non_grs for c in cells), sum(c.inequivalent for c in cells)
        e.expect(non_grs > classes / 2, True, f"most classes over GF({q}) are non-GRS")
    e.exhaustive("Table II", fields)


@claim("holds", "In most cases there is an MDS twisted code of length q − 1 for k = 3 and n − 3.")
def length_q_minus_1(e: Evidence) -> None:
    table = experiments.table_2()
    cells = [(q, n, k) for q, n, k in table if n == q - 1 and k in (3, n - 3)]
    missing = [cell for cell in cells if not table[cell].non_grs]
    e.expect(len(missing) < len(cells) / 2, True, "most cells have a non-GRS code")
    for found in (found for cell in cells for found in table[cell].classes):
        e.expect(cases.is_mds(found.code), True, found.code)
    e.note(f"{len(cells) - len(missing)} of {len(cells)} cells have a non-GRS code; not {missing}.")
    e.exhaustive("Table II", sorted({q for q, _, _ in cells}))


@claim("corrected", "Beside Glynn's, the only non-GRS code of length q in Table II is one [8, 5].")
def length_q(e: Evidence) -> None:
    glynn = glynn_code()
    e.expect((glynn.n, cases.is_mds(glynn), glynn.is_grs()), (10, True, False), "Glynn's code")
    long = {cell: c.classes for cell, c in experiments.table_2().items() if cell[1] >= cell[0]}
    found = [(cell, c.code) for cell in long for c in long[cell] if not c.is_grs]
    cut = "cut from Glynn's code"
    expected = [(printed.NEW_OF_LENGTH_Q, "Roth–Lempel"), ((9, 9, 4), cut), ((9, 9, 5), cut)]
    e.expect([(cell, experiments.known_as(code)) for cell, code in found], expected, "classes")
    code = cases.code(8, (0, 2, 3, 4, 5, 6, 7, 8), 5, 1, 4, 1)
    e.expect((cases.is_mds(code), code.is_grs()), (True, False), "the printed [8, 5] code")
    e.expect(find_equivalence(code, found[0][1]) is not None, True, "it is the one found")
    more = [
        (8, n, k) for n, k in ((8, 3), (9, 3), (9, 6)) if census(8, n, k, max_twist=n - k).non_grs
    ]
    e.expect(len(more), 3, "further cells when t ≤ n − k")
    e.note("Glynn's code has length 10; the codes of length 9 are cut from it.")
    e.note(f"“No other” needs t ≤ q − k − 1. With t ≤ n − k, non-GRS codes appear at {more}.")
    e.exhaustive("lengths q and q + 1", [7, 8, 9, 11, 13])
