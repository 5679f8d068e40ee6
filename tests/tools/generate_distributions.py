"""Prints tests/sql/distributions-reference.sql. It needs mpmath and numpy, and takes some minutes.

Nothing is shared with the C code: the eigenvalues are listed one by one, at 110 digits, and the
generating function is integrated along a ray by Gauss's rule.
"""

import textwrap
from dataclasses import dataclass
from functools import lru_cache
from typing import Callable, Iterator, Optional, Sequence

from mpmath import mp, mpf
from numpy.polynomial.legendre import leggauss

mp.dps = 110

Spectrum = list[tuple[mpf, int]]  # eigenvalues and their multiplicities
Runs = Sequence[int]  # the lengths of the stretches between gaps

# Name, parameters, and points from the far lower tail to the far upper one.
POINTS = [
    ("vn_ratio", [3], "1.503 3.5 4.491"),
    ("vn_ratio", [4], "0.7826 0.89 2.9 4.543"),
    ("vn_ratio", [5], "0.4784 0.8 2.76 4.513"),
    ("vn_ratio", [7], "0.2315 0.9 2.54 4.36 4.427"),
    ("vn_ratio", [12], "0.0745 1 2.34 3.94 4.28"),
    ("vn_ratio", [30], "0.011357 1.3 2.16 3.3 4.118"),
    ("vn_ratio", [60], "0.002793 1.5 2.1 3 4.057"),
    ("vn_ratio", [200], "0.0013 1.7 2.046 2.5 4.012"),
    ("vn_ratio", [10**5], "1.77 1.987 2.0016 2.024 2.23"),
    ("vn_ratio", [10**9], "1.9977 1.99987 2.000016 2.00024 2.0023"),
    ("vn_ratio", [10**12], "1.99993 1.999996 2.0000005 2.000007 2.00007"),
    ("mssd", [2], "1e-290 0.0013 1.4 30 2700"),
    ("mssd", [3], "1e-290 0.035 1.7 23 2000"),
    ("mssd", [10], "2.5e-67 0.4 2.05 10 600"),
    ("mssd", [100], "4e-7 1.4 2.07 3.6 60"),
    ("mssd", [10**9], "1.996 1.99978 2.00003 2.0004 2.004"),
    ("mmssd", [4], "1e-290 0.02 0.9 9 690"),
    ("mmssd", [9], "1e-100 0.16 1 6 390"),
    ("mmssd", [50], "8e-14 0.6 1.04 2.2 59"),
    ("mmssd", [10**12], "0.99994 0.9999964 1.0000004 1.000006 1.00006"),
    ("geisser_t", [4], "-5 0.3 70 7e14"),
    ("geisser_t", [11], "-2.6 0.26 7 14000"),
    ("geisser_t", [120], "-2 0.25 4 18"),
    ("geisser_t", [10**9], "-2 0.25 4 11"),
    ("geisser_f", [4, 4], "1e-30 0.02 1.5 10000 1e30"),
    ("geisser_f", [7, 16], "6e-16 0.09 1.1 20 160000"),
    ("geisser_f", [106, 5], "0.005 0.24 1.9 10000 1e30"),
    ("geisser_f", [4, 10**9], "1e-30 0.02 0.9 9 70"),
    ("geisser_f", [10**9, 10**8], "0.998 0.9996 1.00005 1.0007 1.002"),
    ("diffvar", [1, 0], "1.6e-60 0.0006 0.7 15 130"),
    ("diffvar", [40, 0], "0.013 0.6 1.04 2 6"),
    ("diffvar", [3, 2], "1.6e-60 0.0006 0.7 15 130"),
    ("diffvar", [9, 3], "1.8e-11 0.09 0.96 8 60"),
    ("diffvar", [30, 5], "9e-5 0.3 1.03 4 23"),
    ("diffvar", [12, 10], "4e-11 0.009 0.72 14 40"),
    ("diffvar", [36, 10], "0.007 0.25 1.03 5 10"),
    ("diffvar", [90, 4], "0.012 0.5 1.05 3 12"),
    ("diffvar", [999999, 3], "0.976 0.996 1.0005 1.008 1.025"),
    ("diffvar", [10**9, 10], "0.9994 0.9998 1.000023 1.00033 1.0006"),
    ("diffvar_ratio", [3, 1], "0.7515 1.22 1e7 1e59"),
    ("diffvar_ratio", [4, 1], "0.668 0.675 1.34 1300 1.3e29"),
    ("diffvar_ratio", [11, 9], "0.952 1.045 2e6 2e18"),
    ("diffvar_ratio", [15, 2], "0.782 0.85 1.05 2.5 900"),
    ("diffvar_ratio", [28, 5], "0.8827 0.92 1.02 1.6 13"),
    ("diffvar_ratio", [30, 9], "0.9117 0.934 1.017 1.6 3"),
    ("diffvar_ratio", [21, 2], "0.8 2 10 38"),
    ("diffvar_ratio", [64, 7], "0.94 1.03 1.4"),
    ("diffvar_ratio", [999999, 2], "0.9963 0.9993 1.00008 1.0012 1.0038"),
    ("diffvar_ratio", [10**9, 5], "0.99993 0.999988 1.0000015 1.00002 1.00007"),
    ("polyfit_ratio", [3, 0], "0.668 1.2 1.996"),
    ("polyfit_ratio", [4, 1], "0.6012 1.26 2.994"),
    ("polyfit_ratio", [7, 2], "0.3997 0.44 1.3 30 33.36"),
    ("polyfit_ratio", [12, 9], "0.5249 1.4 10.98"),
    ("polyfit_ratio", [14, 8], "0.2745 0.34 1.54 180 2220"),
    ("polyfit_ratio", [30, 4], "0.2509 0.54 1.15 7 5000"),
    ("polyfit_ratio", [36, 9], "0.21 0.5 1.2 10 100"),
    ("polyfit_ratio", [80, 2], "0.34 0.8 2.5 40"),
    ("polyfit_ratio", [999999, 1], "0.984 0.997 1.00035 1.005 1.016"),
    ("polyfit_ratio", [10**9, 6], "0.9996 0.99986 1.000018 1.00026 1.0004"),
]
GAP_PATTERNS = [
    [3, 1, 1],
    [6, 2, 1, 6],
    [12, 11, 5, 4, 3, 3, 2, 1],
    [25] + [3] * 12,
    [14, 13] + [9] * 7 + [6] * 11,
]
LONG_RUN = 1000  # from here on a spectrum is extrapolated


@dataclass(frozen=True)
class Form:
    """The sum of eigenvalue * chi-square, less the threshold: negative if the statistic is < x."""

    spectrum: Spectrum
    threshold: mpf = mpf(0)

    def cumulant(self, s: mpf) -> mpf:
        logs = (count * mp.log(1 - 2 * s * value) for value, count in self.spectrum)
        return -mp.fsum(logs) / 2 - s * self.threshold

    def derivative(self, k: int, s: mpf) -> mpf:
        terms = (count * (2 * value / (1 - 2 * s * value)) ** k for value, count in self.spectrum)
        return mp.factorial(k - 1) * mp.fsum(terms) / 2 - (self.threshold if k == 1 else 0)


# Spectra


def gram_matrix(n: int, order: int) -> mp.matrix:
    """The matrix of the sum of the squared differences of n values."""
    differences = mp.zeros(max(n - order, 1), n)
    for i in range(n - order):
        for j in range(order + 1):
            differences[i, i + j] = (-1) ** j * mp.binomial(order, j)
    return differences.T * differences


def run_spectrum(n: int, eigenvalues: Callable[[int], Sequence[mpf]]) -> Spectrum:
    if n < LONG_RUN:
        return [(value, 1) for value in eigenvalues(n)]
    # The trace of a power of a band matrix is linear in n, and in a long run only low powers count.
    short = 48
    return [(value, n - short) for value in eigenvalues(short + 1)] + [
        (value, short + 1 - n) for value in eigenvalues(short)
    ]


@lru_cache(maxsize=None)
def difference_eigenvalues(n: int, order: int) -> list[mpf]:
    """Those that are not 0."""
    if order <= 1:
        return [(2 * mp.sin(j * mp.pi / (2 * n))) ** (2 * order) for j in range(order, n)]
    return sorted(mp.eigsy(gram_matrix(n, order), eigvals_only=True))[order:]


def differences(runs: Runs, order: int) -> Spectrum:
    return [
        pair for n in runs for pair in run_spectrum(n, lambda m: difference_eigenvalues(m, order))
    ]


def difference_count(runs: Runs, order: int) -> int:
    return sum(max(n - order, 0) for n in runs)


def divisor(runs: Runs, order: int) -> mpf:
    return difference_count(runs, order) * mp.binomial(2 * order, order)


def diffvar(runs: Runs, order: int, scale: mpf = 1) -> Spectrum:
    weight = scale / divisor(runs, order)
    return [(weight * value, count) for value, count in differences(runs, order)]


def mmssd(n: int, scale: mpf = 1) -> Spectrum:
    return [(value, 2 * count) for value, count in diffvar([n // 2], 1, scale / mpf(2))]


def vn_ratio_form(x: mpf, runs: Runs) -> Form:
    spectrum = differences(runs, 1) + [(mpf(0), 1)] * (len(runs) - 1)
    shift = x * difference_count(runs, 1) / sum(runs)
    return Form([(value - shift, count) for value, count in spectrum])


def diffvar_ratio_form(x: mpf, runs: Runs, order: int) -> Form:
    def eigenvalues(n: int) -> list[mpf]:
        matrix = gram_matrix(n, order) / divisor(runs, order)
        matrix -= gram_matrix(n, order + 1) * (x / divisor(runs, order + 1))
        return sorted(mp.eigsy(matrix, eigvals_only=True), key=abs)[order:]

    return Form([pair for n in runs for pair in run_spectrum(n, eigenvalues)])


def polyfit_ratio_form(x: mpf, n: int, degree: int) -> Form:
    """The residuals span the eigenvectors of the differences of the next order."""
    mean = mpf(1) / (n - degree - 1)
    return Form([(mean - value, count) for value, count in diffvar([n], degree + 1, x)])


FORMS: dict[str, Callable[..., Form]] = {
    "vn_ratio": lambda x, n: vn_ratio_form(x, [n]),
    "mssd": lambda x, n: Form(diffvar([n], 1, 2), x),
    "mmssd": lambda x, n: Form(mmssd(n), x),
    "diffvar": lambda x, n, order: Form(diffvar([n], order), x),
    "geisser_t": lambda x, n: Form([(mpf(1), 1)] + mmssd(n, -x * x)),  # of the absolute value
    "geisser_f": lambda x, n1, n2: Form(mmssd(n1) + mmssd(n2, -x)),
    "diffvar_ratio": lambda x, n, order: diffvar_ratio_form(x, [n], order),
    "polyfit_ratio": polyfit_ratio_form,
}


# Inversion


def crossing_point(form: Form) -> mpf:
    """Where exp(K(s)) / |s| is least, on the side of the smaller tail."""
    sign = 1 if form.derivative(1, 0) < 0 else -1
    leading = max(sign * value for value, _ in form.spectrum)
    inner, outer = mpf(10) ** -400, 1 / (2 * leading) if leading > 0 else mpf(10) ** 400
    for _ in range(40):
        middle = mp.sqrt(inner * outer)
        falling = sign * form.derivative(1, sign * middle) < 1 / middle
        inner, outer = (middle, outer) if falling else (inner, middle)
    return sign * inner


def tails(form: Form, start: mpf) -> tuple[mpf, mpf]:
    """The lower and the upper, from the integral of exp(K(s)) / (2 pi i s)."""
    direction = mp.mpc(0.3 * mp.sign(form.derivative(3, start)), 1)
    near, far = mpf(0), 1 / mp.sqrt(form.derivative(2, start) + start**-2)
    total, piece = 0, 1
    while abs(piece) > 1e-18 * abs(total):
        piece = 0
        for node, weight in zip(*leggauss(24)):
            s = start + direction * (near + (far - near) * (1 + mpf(node)) / 2)
            piece += mp.exp(form.cumulant(s)) / s * direction * (far - near) * mpf(weight) / 2
        total += piece
        near, far = far, 2 * far
    tail = total.imag / mp.pi
    return (1 - tail, tail) if start > 0 else (-tail, 1 + tail)


def cdf_sf_pdf(form_at: Callable[[mpf], Form], x: mpf) -> tuple[mpf, mpf, mpf]:
    form, step = form_at(x), x * mpf(10) ** -22
    start = crossing_point(form)
    (cdf, sf), (next_cdf, next_sf) = tails(form, start), tails(form_at(x + step), start)
    return cdf, sf, (next_cdf - cdf if cdf < sf else sf - next_sf) / step


def quantile(form_at: Callable[[mpf], Form], probability: float) -> mpf:
    x, step = mpf(1), 1
    while abs(step) > 1e-14:  # Newton's method on log x
        cdf, _, pdf = cdf_sf_pdf(form_at, x)
        step = (cdf - probability) / (x * pdf)
        x *= mp.exp(-step)
    return x


def exact_values(name: str, parameters: list[int], x: mpf) -> tuple[mpf, mpf, mpf]:
    cdf, sf, pdf = cdf_sf_pdf(lambda at: FORMS[name](at, *parameters), abs(x))
    if name != "geisser_t":
        return cdf, sf, pdf
    return (1 - sf / 2, sf / 2, pdf / 2) if x > 0 else (sf / 2, 1 - sf / 2, pdf / 2)


# Moments and the papers' approximations


def moment(name: str, order: int, n: int, central: bool = False) -> mpf:
    """From the generating function's series: the product of a binomial series per eigenvalue."""
    orders = range(order + 2)
    series = [mpf(k == 0) for k in orders]
    for value, count in mmssd(n) if name == "mmssd" else diffvar([n], 1, 2):
        factor = [mp.binomial(-mpf(count) / 2, k) * (-2 * value) ** k for k in orders]
        series = [mp.fdot(series[: k + 1], factor[k::-1]) for k in orders]
    raw = [series[k] * mp.factorial(k) for k in orders]
    if name == "vn_ratio":  # it is independent of the variance, a chi-square over n
        raw = [raw[k] / mp.rf(mpf(n - 1) / 2, k) * (mpf(n) / 2) ** k for k in orders]
    origin = raw[1] if central else 0
    return mp.fsum(mp.binomial(order, k) * raw[k] * (-origin) ** (order - k) for k in orders[:-1])


def c4(n: int, order: int) -> mpf:
    """sqrt(q) is the integral of (1 - exp(-q u^2)) / (sqrt(pi) u^2) over u > 0."""
    form = Form(diffvar([n], order))
    pieces = [0, 1, 2, 4, 8, 32, mp.inf]
    integral = mp.quad(
        lambda u: -mp.expm1(form.cumulant(-u * u)) / u**2, pieces, method="gauss-legendre"
    )
    return integral / mp.sqrt(mp.pi)


Curve = tuple[Callable[[mpf], mpf], mpf, mpf]  # a density and its support


def normal_curve(name: str, n: int) -> Curve:
    mean, deviation = moment(name, 1, n), mp.sqrt(moment(name, 2, n, True))
    return lambda x: mp.npdf(x, mean, deviation), -mp.inf, mp.inf


def hart_curve(name: str, n: int) -> Curve:
    """Hart's (9): four powers of 1 - y^2, weighted to match the even moments up to the sixth."""
    mean = moment(name, 1, n)
    radius = mean * mp.cos(mp.pi / n)
    powers = [mpf(n) / 2 - 2 + h for h in range(4)]
    weights = mp.lu_solve(
        mp.matrix([[mp.beta(k + 0.5, power + 1) for power in powers] for k in range(4)]),
        mp.matrix([moment(name, 2 * k, n, True) / radius ** (2 * k + 1) for k in range(4)]),
    )

    def density(x: mpf) -> mpf:
        return mp.fdot(weights, [abs(1 - ((x - mean) / radius) ** 2) ** power for power in powers])

    return density, mean - radius, mean + radius


def pearson6_curve(name: str, n: int) -> Curve:
    """The beta prime density with the first three moments, which is (27) of von Neumann et al."""
    m1, m2, m3 = (moment(name, k, n) for k in (1, 2, 3))
    # The ratio r(k) of moment k + 1 to moment k satisfies r(k) (b - 1 - k) = scale (a + k).
    ratios = [m1, m2 / m1, m3 / m2]
    b, scaled_a, scale = mp.lu_solve(
        mp.matrix([[r, -1, -k] for k, r in enumerate(ratios)]),
        mp.matrix([r * (1 + k) for k, r in enumerate(ratios)]),
    )
    a = scaled_a / scale
    factor = scale**b / mp.beta(a, b)
    return lambda x: factor * x ** (a - 1) / (x + scale) ** (a + b), mpf(0), mp.inf


# The SQL


def text(*values: mpf) -> str:
    return " | ".join(f"{float(value):.14g}" for value in values)


def over(functions: Sequence[str], arguments: str, values: Sequence[str]) -> str:
    calls = ", ".join(f"{function}(x, {arguments})" for function in functions)
    rows = ", ".join(f"({value})" for value in values)
    return f"WITH at(x) AS (VALUES {rows})\nSELECT {calls} FROM at;"


def point_tests(
    name: str, arguments: str, points: list[str], values: list[tuple[mpf, mpf, mpf]]
) -> Iterator[str]:
    yield over([f"{name}_cdf", f"{name}_sf", f"{name}_pdf"], arguments, points)
    yield from (f"--> {text(*row)}" for row in values)
    # A probability next to 1 has too few digits to give its quantile.
    invertible = [(x, cdf) for x, (cdf, sf, _) in zip(points, values) if sf > 1e-3]
    yield over([f"{name}_quantile"], arguments, [text(cdf) for _, cdf in invertible])
    yield from (f"--> {x}" for x, _ in invertible)


def exact_tests(long: bool) -> Iterator[str]:
    for name, parameters, points in POINTS:
        if (max(parameters) > 10**6) == long:
            values = [exact_values(name, parameters, mpf(float(x))) for x in points.split()]
            yield from point_tests(name, ", ".join(map(str, parameters)), points.split(), values)


def approximation_tests() -> Iterator[str]:
    for name, method, curve in [
        ("vn_ratio", "hart", hart_curve),
        ("vn_ratio", "normal", normal_curve),
        ("mssd", "pearson6", pearson6_curve),
        ("mssd", "normal", normal_curve),
    ]:
        for n in (5, 40):
            density, lowest, highest = curve(name, n)
            points = ["0.75", "2.25", "3.5"]
            values = [
                (mp.quad(density, [lowest, x]), mp.quad(density, [x, highest]), density(x))
                for x in map(mpf, points)
            ]
            yield from point_tests(name, f"{n}, '{method}'", points, values)


def moment_tests() -> Iterator[str]:
    for name, smallest in (("mssd", 2), ("mmssd", 4), ("vn_ratio", 3)):
        for n in (smallest, 9, 10**6):
            orders = [0, 6, 20]
            yield over([f"{name}_moment", f"{name}_central_moment"], str(n), list(map(str, orders)))
            for order in orders:
                yield f"--> {text(moment(name, order, n), moment(name, order, n, True))}"
    for n, order in ((3, 1), (8, 2), (30, 5), (12, 10), (200, 1), (10**5, 3)):
        yield f"SELECT diffsd_c4({n}, {order});\n--> {text(c4(n, order))}"


def gap_tests(runs: Runs) -> Iterator[str]:
    """The tests and an interval for a series of small integers with these runs."""
    blocks = [[(7 * i * i + 3 * k) % 11 + 2 * i for i in range(n)] for k, n in enumerate(runs)]
    series: list[Optional[int]] = [x for block in blocks for x in [*block, None]]
    values = [x for block in blocks for x in block]

    def mean_square(order: int) -> mpf:
        vectors = map(mp.matrix, blocks)
        total = mp.fsum((v.T * gram_matrix(len(v), order) * v)[0] for v in vectors)
        return total / divisor(runs, order)

    variance = mpf(sum(x * x for x in values)) / len(values) - (mpf(sum(values)) / len(values)) ** 2
    cdf, sf, _ = cdf_sf_pdf(lambda x: vn_ratio_form(x, runs), 2 * mean_square(1) / variance)
    expected = {"vn_ratio_pvalue_by(x, t)": cdf, "vn_ratio_pvalue_by(x, t, 'oscillation')": sf}
    for order in (1, 2, 4):
        if max(runs) > order + 1:
            ratio = mean_square(order) / mean_square(order + 1)
            _, sf, _ = cdf_sf_pdf(lambda x: diffvar_ratio_form(x, runs, order), ratio)
            expected[f"diffvar_ratio_pvalue_by(x, t, {order})"] = sf
    for limit, probability in (("lower", 0.975), ("upper", 0.025)):
        factor = quantile(lambda x: Form(diffvar(runs, 2), x), probability)
        expected[f"diffsd_{limit}_by(x, t, 2)"] = mp.sqrt(mean_square(2) / factor)

    yield "DELETE FROM series;"
    cells = ", ".join(f"({'NULL' if x is None else x})" for x in series)
    yield textwrap.fill(f"INSERT INTO series(x) VALUES {cells};", 100, subsequent_indent="  ")
    for call, value in expected.items():
        yield f"SELECT {call} FROM series;\n--> {text(value)}"


def lines() -> Iterator[str]:
    yield "-- Written by tests/tools/generate_distributions.py."
    yield "\n-- Moments and the unbiasing constant.\n-- tolerance: 1e-12"
    yield from moment_tests()
    yield "\n-- The papers' approximations.\n-- tolerance: 1e-10"
    yield from approximation_tests()
    yield "\n-- Series with gaps.\nCREATE TABLE series(t INTEGER PRIMARY KEY, x);"
    for runs in GAP_PATTERNS:
        yield from gap_tests(runs)
    yield "\n-- The exact distributions, up to a million values."
    yield from exact_tests(long=False)
    yield "\n-- Longer series.\n-- tolerance: 1e-8"
    yield from exact_tests(long=True)


if __name__ == "__main__":
    for line in lines():
        print(line, flush=True)
