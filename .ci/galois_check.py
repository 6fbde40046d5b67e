#!/usr/bin/env python3
"""Compares the workbench with the Python package galois on a seeded random sample.

Usage: galois_check.py PATH_OF_POLYCODE [SEED]
"""

import argparse
import json
import os
import random
import subprocess
import sys
from collections.abc import Callable, Iterator
from typing import Any

import galois

Polycode = Callable[..., Any]
# What was asked, polycode's answer and that of galois.
Comparison = tuple[str, object, object]


def random_polynomial(rng: random.Random, degree: int) -> galois.Poly:
    return galois.Poly.Int(1 << degree | rng.getrandbits(degree))


def random_irreducible(rng: random.Random, degree: int) -> galois.Poly:
    while not (poly := random_polynomial(rng, degree)).is_irreducible():
        pass
    return poly


def field_of(poly: galois.Poly) -> type[galois.FieldArray]:
    # Compiling kernels for each field would take far longer than the sums do.
    return galois.GF(2**poly.degree, irreducible_poly=poly, compile="python-calculate")


def as_hex(poly: galois.Poly) -> str:
    return hex(int(poly))


def factors(polycode: Polycode, rng: random.Random) -> Iterator[Comparison]:
    for _ in range(60):
        repeated = random_polynomial(rng, rng.randint(1, 4)) ** rng.randint(0, 4)
        poly = random_polynomial(rng, rng.randint(1, 48)) * repeated
        found = zip(*poly.factors(), strict=True)
        expected = sorted(int(factor) for factor, times in found for _ in range(times))
        answer = polycode("poly", "factor", as_hex(poly))["factors"]
        yield f"factors of {poly}", answer, [hex(factor) for factor in expected]


def primitivity(polycode: Polycode, rng: random.Random) -> Iterator[Comparison]:
    for choose in [random_irreducible, random_irreducible, random_polynomial] * 30:
        poly = choose(rng, rng.randint(2, 40))
        info = polycode("poly", "info", as_hex(poly))
        answer = info["irreducible"], info["primitive"]
        yield f"info on {poly}", answer, (poly.is_irreducible(), poly.is_primitive())
    degree = rng.randint(6, 9)
    lists = {
        "irreducible": galois.irreducible_polys,
        "primitive": galois.primitive_polys,
    }
    for kind, listing in lists.items():
        expected = [as_hex(poly) for poly in listing(2, degree)]
        yield f"{kind}, degree {degree}", polycode("list", kind, "-d", degree), expected


def minimal_polynomials(polycode: Polycode, rng: random.Random) -> Iterator[Comparison]:
    for m in range(2, 13):
        poly = random_irreducible(rng, m)
        field = field_of(poly)
        answer = polycode("field", as_hex(poly))
        alpha = field.primitive_element
        yield f"alpha modulo {poly}", answer["alpha"], int(alpha)
        for coset in rng.sample(answer["cosets"], min(6, len(answer["cosets"]))):
            exponent = rng.choice(coset["exponents"])
            element = alpha**exponent
            yield (
                f"alpha^{exponent} modulo {poly}",
                (answer["powers"][exponent], coset["minimal"]),
                (int(element), as_hex(element.minimal_poly())),
            )


def bch_tables(polycode: Polycode, rng: random.Random) -> Iterator[Comparison]:
    for m in range(3, 8 if "POLYCODE_WIDE" in os.environ else 6):
        poly = random_irreducible(rng, m)
        field = field_of(poly)
        table = polycode("list", "bch", "--field", as_hex(poly))
        # The first row that corrects t errors is the code designed for t.
        for t in rng.sample(range(1, 2 ** (m - 1)), 3):
            code = galois.BCH(2**m - 1, d=2 * t + 1, extension_field=field)
            row = next(row for row in table if row["t"] >= t)
            yield (
                f"BCH code for t = {t} modulo {poly}",
                (row["n"], row["k"], row["g"]),
                (code.n, code.k, as_hex(code.generator_poly)),
            )
            best = galois.BCH(row["n"], row["k"], extension_field=field)
            yield f"t of BCH({row['n']}, {row['k']})", row["t"], best.t


def other_lengths(polycode: Polycode, rng: random.Random) -> Iterator[Comparison]:
    for n, m in [(9, 6), (21, 6), (17, 8), (23, 11)]:
        default = int(polycode("field", "--m", m)["field"], 16)
        field = field_of(galois.Poly.Int(default))
        beta = field.primitive_element ** ((2**m - 1) // n)
        for coset in polycode("list", "cosets", "--n", n):
            minimal = (beta ** rng.choice(coset["exponents"])).minimal_poly()
            yield f"{coset} modulo {n}", coset["minimal"], as_hex(minimal)
        for row in polycode("list", "bch", "--n", n):
            roots = (beta**i for i in range(1, 2 * row["t"] + 1))
            g = galois.lcm(*(root.minimal_poly() for root in roots))
            yield f"BCH({n}, {row['k']})", row["g"], as_hex(g)


def over_fields(polycode: Polycode, rng: random.Random) -> Iterator[Comparison]:
    for size in [4, 8, 16, 256] * 3 + [3, 7, 113, 929]:
        if size % 2:
            field, flags = (
                galois.GF(size, compile="python-calculate"),
                ["--prime", size],
            )
        else:
            modulus = random_irreducible(rng, size.bit_length() - 1)
            field, flags = field_of(modulus), ["--field", as_hex(modulus)]
        a, b, c = (
            galois.Poly.Random(rng.randint(1, 4), rng.getrandbits(30), field)
            for _ in range(3)
        )
        a, b, exponent, x = a * c * c, b * c, rng.getrandbits(40), rng.randrange(size)
        monic = a // a.coeffs[0]
        found = zip(*monic.factors(), strict=True)
        parts = sorted(terms(part) for part, times in found for _ in range(times))
        questions = [
            (["add", a, b], {"value": a + b}),
            (["multiply", a, b], {"product": a * b}),
            (["divide", a, b], {"quotient": a // b, "remainder": a % b}),
            (["power", a, exponent, "--mod", b], {"value": pow(a, exponent, b)}),
            (["eval", a, "--at", hex(x)], {"value": int(a(x))}),
            (["gcd", a, b], dict(zip(["gcd", "a", "b"], galois.egcd(a, b)))),
            (["factor", a], {"factors": parts}),
            (["info", c], {"irreducible": c.is_irreducible()}),
            (
                ["info", c // c.coeffs[0]],
                {"primitive": (c // c.coeffs[0]).is_primitive()},
            ),
        ]
        for words, expected in questions:
            answer = polycode("poly", *map(terms, words), *flags)
            answer.get("factors", []).sort()
            for key, value in expected.items():
                yield f"{key} of {words} with {flags}", answer[key], terms(value)


def terms(value: Any) -> Any:
    """The coefficients of a polynomial, and anything else as it is."""
    return [int(c) for c in value.coeffs] if isinstance(value, galois.Poly) else value


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("seed", type=int, nargs="?", default=1)
    args = parser.parse_args()

    def polycode(*arguments: object) -> Any:
        command = [args.binary, *map(str, arguments), "--json"]
        return json.loads(subprocess.check_output(command))

    galois.GF2.compile("python-calculate")
    rng = random.Random(args.seed)
    differences = 0
    checks = (factors, primitivity, minimal_polynomials, bch_tables)
    for check in (*checks, other_lengths, over_fields):
        comparisons = list(check(polycode, rng))
        wrong = [each for each in comparisons if each[1] != each[2]]
        for question, answer, expected in wrong:
            print(f"{question}: polycode says {answer}, galois {expected}")
        print(
            f"{check.__name__}: {len(comparisons) - len(wrong)} of {len(comparisons)} agree"
        )
        differences += len(wrong)
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
