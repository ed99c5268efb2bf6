"""SymPy as a contestant: python3 with_sympy.py TASK SECONDS MODEL.json

It works in DomainMatrix and polynomial rings, which are far quicker than Matrix and its expressions.
"""
import json
import sys
import time

from sympy import QQ, ZZ, Matrix, Poly, Rational, Symbol, apart, diag, eye, ring, sympify
from sympy.polys.matrices import DomainMatrix

task, seconds, path = sys.argv[1], float(sys.argv[2]), sys.argv[3]
with open(path) as file:
    # "lambda" is a keyword of Python.
    spec = json.loads(file.read().replace("lambda", "lam"))
parameters = [Symbol(name) for name in spec.get("parameters", [])]
names = {str(symbol): symbol for symbol in parameters}
M = Matrix([[sympify(text, names) for text in row] for row in spec.get("rates") or spec["transitions"]])
size = M.rows
if "rates" in spec:
    M -= diag(*[sum(M.row(i)) for i in range(size)])


def timed(work):
    end = time.perf_counter() + seconds
    while True:
        start = time.perf_counter()
        result = work()
        now = time.perf_counter()
        print("time", 1000 * (now - start))
        if now >= end:
            return result


def spaced(values):
    return " ".join(map(str, values))


def stationary():
    system = (M - eye(size)).T
    system[size - 1, :] = Matrix([[1] * size])
    both = DomainMatrix.from_Matrix(system.row_join(eye(size)[:, -1]))
    both = both.clear_denoms(convert=True)[1].to_dense()

    def work():
        numerators, denominator = both[:, :size].solve_den(both[:, size:])
        return [QQ(numerator, denominator) for numerator in numerators.to_list_flat()]

    return [spaced(timed(work))]


def partial_fractions():
    z = Symbol("z")
    scale = int(DomainMatrix.from_Matrix(M).clear_denoms()[0].element)
    system = DomainMatrix.from_Matrix(scale * (eye(size) - z * M)).convert_to(ZZ[z])

    def work():
        numerators, denominator = system.inv_den()
        below = system.domain.to_sympy(denominator)
        return [apart(scale * entry / below, z) for entry in numerators.to_Matrix()]

    return [spaced(entry.subs(z, Rational(1, 3)) for entry in timed(work))]


def closed_form():
    """The residues of adj(xI - M)/det(xI - M), for simple poles of degree 1 or 2."""
    x = Symbol("x")
    coefficients = ZZ[tuple(parameters)]
    whole, *_ = ring([x, *parameters], ZZ)
    matrix = DomainMatrix.from_Matrix(M).convert_to(coefficients).to_dense()
    identity = DomainMatrix.eye(size, coefficients).to_dense()

    def joined(highest_first):
        powers = enumerate(reversed(highest_first))
        return whole({(k, *rest): c for k, term in powers for rest, c in term.terms()})

    def work():
        characteristic = matrix.charpoly()
        terms = [identity]
        for c in characteristic[1:-1]:
            terms.append(matrix * terms[-1] + identity * c)
        adjugate = [joined(entry) for entry in zip(*(term.to_list_flat() for term in terms))]
        determinant = joined(characteristic)
        modes = []
        for f, multiplicity in determinant.factor_list()[1]:
            f *= f.LC
            repeated = f ** (multiplicity - 1)
            slope = determinant.exquo(repeated).diff(whole.gens[0]).rem(f)
            # Times its conjugate, the slope is free of x.
            other_root = -whole.gens[0] - f.coeff_wrt(0, 1)
            conjugate = slope.compose(whole.gens[0], other_root) if f.degree() == 2 else whole.one
            norm = (slope * conjugate).rem(f)
            tops = [(entry.exquo(repeated).rem(f) * conjugate).rem(f) for entry in adjugate]
            modes.append((f, [[top.coeff_wrt(0, k).cancel(norm) for top in tops] for k in range(f.degree())]))
        return modes

    point = {symbol: Rational(1, k + 3) for k, symbol in enumerate(parameters)}

    def at_point(p):
        return p.as_expr().subs(point)

    def folded(entries):
        weights = (3**i * 1009**j for i in range(size) for j in range(size))
        return sum(w * at_point(top) / at_point(bottom) for w, (top, bottom) in zip(weights, entries))

    def rising(p):
        return spaced(reversed(Poly(p, x).all_coeffs()))

    return [
        f"{rising(at_point(f))} | {rising(sum(folded(m) * x**k for k, m in enumerate(numerator)))} | 1"
        for f, numerator in timed(work)
    ]


TASKS = {"stationary": stationary, "partialFractions": partial_fractions, "closedForm": closed_form}
for line in TASKS[task]():
    print("answer", line)
