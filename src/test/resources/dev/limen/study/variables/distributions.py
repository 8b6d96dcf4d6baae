"""Prints distributions.csv from the textbook distribution functions, in 80-digit arithmetic."""
from mpmath import *

mp.dps = 80
POINTS = [-12, -6.1, -1.3, 0, 0.7, 3.3, 12]


def gumbel(location, scale): return lambda x: exp(-exp((location - x) / scale))
def gumbel_min(location, scale): return lambda x: 1 - exp(-exp((x - location) / scale))
def lognormal(mu, sigma): return lambda x: ncdf(log(x), mu, sigma)
def weibull(shape, scale): return lambda x: 1 - exp(-(x / scale) ** shape)
def frechet(shape, scale): return lambda x: exp(-(x / scale) ** -shape)
def gamma_(shape, scale): return lambda x: gammainc(shape, 0, x / scale, regularized=True)
def beta_(a, b, low, high): return lambda x: betainc(a, b, 0, (x - low) / (high - low), True)
def shifted(cdf, by): return lambda x: cdf(x - by)


def triangular(a, c, b):
    return lambda x: (x - a) ** 2 / (b - a) / (c - a) if x < c else 1 - (b - x) ** 2 / (b - a) / (b - c)


def truncated(cdf, low, high):
    below, above = cdf(mpf(low)), 1 if high == inf else cdf(mpf(high))
    return lambda x: (cdf(x) - below) / (above - below)


def fitted(family, sign, mean, cov, guess):
    shape = findroot(lambda k: gamma(1 + 2 * sign / k) / gamma(1 + sign / k) ** 2 - 1 - cov**2, guess)
    return family(shape, mean / gamma(1 + sign / shape))


def quantile(cdf, low, high, u):
    target, low, high = ncdf(u), mpf(low), mpf(high)
    for _ in range(110):
        middle = sqrt(low * high) if low > 0 else (low + high) / 2
        low, high = (middle, high) if cdf(middle) < target else (low, middle)
    return low


S, TINY = sqrt(6) / pi, mpf("1e-290")
CASES = [
    ("normal, mean: 10, std: 2", lambda x: ncdf(x, 10, 2), -99, 99),
    ("normal, mu: -3, sigma: 0.5", lambda x: ncdf(x, -3, 0.5), -99, 99),
    ("lognormal, mean: 2.1e11, cov: 0.1", lognormal(log(2.1e11) - log(1.01) / 2, sqrt(log(1.01))), 1, 1e15),
    ("lognormal, mu: 1, sigma: 1.5", lognormal(1, 1.5), TINY, 1e15),
    ("lognormal, lambda: 1, zeta: 0.25, location: 4", shifted(lognormal(1, 0.25), 4), 4, 1e9),
    ("gumbel, mean: 100, std: 10", gumbel(100 - euler * 10 * S, 10 * S), 1, 1e4),
    ("gumbel, mean: -50, cov: 0.1", gumbel(-50 - euler * 5 * S, 5 * S), -99, 1e4),
    ("gumbel, location: 3, scale: 2", gumbel(3, 2), -99, 1e4),
    ("gumbel_min, mean: 100, std: 10", gumbel_min(100 + euler * 10 * S, 10 * S), -1e4, 200),
    ("gumbel_min, location: 3, scale: 2", gumbel_min(3, 2), -1e3, 50),
    ("weibull, mean: 500, std: 50", fitted(weibull, 1, 500, 0.1, 12), TINY, 1e3),
    ("weibull, mean: 1, cov: 1e-5", fitted(weibull, 1, 1, 1e-5, 128000), 0.99, 1.0001),
    ("weibull, shape: 0.5, scale: 3", weibull(0.5, 3), TINY, 1e9),
    ("weibull, mean: 12, std: 1, location: 10", shifted(fitted(weibull, 1, 2, 0.5, 2), 10), 10, 99),
    ("frechet, mean: 10, std: 5", fitted(frechet, -1, 10, 0.5, 3.5), 0.1, 1e30),
    ("frechet, shape: 6, scale: 2", frechet(6, 2), 0.1, 1e30),
    ("uniform, lower: 0, upper: 3", lambda x: x / 3, TINY, 3),
    ("uniform, mean: 5, std: 1", lambda x: (x - 5) / sqrt(12) + 0.5, 1, 9),
    ("exponential, mean: 4", weibull(1, 4), TINY, 1e4),
    ("exponential, rate: 4", weibull(1, 0.25), TINY, 1e4),
    ("exponential, scale: 2, location: 1", shifted(weibull(1, 2), 1), 1, 1e4),
    ("exponential, mean: 5, std: 2", shifted(weibull(1, 2), 3), 3, 1e4),
    ("gamma, mean: 10, std: 2", gamma_(25, mpf(2) / 5), TINY, 200),
    ("gamma, shape: 0.2, scale: 3", gamma_(mpf(1) / 5, 3), TINY, 500),
    ("gamma, shape: 400, rate: 2", gamma_(400, 0.5), 10, 500),
    ("beta, alpha: 2, beta: 5", beta_(2, 5, 0, 1), TINY, 1),
    ("beta, alpha: 0.5, beta: 0.25, lower: 0, upper: 4", beta_(0.5, 0.25, 0, 4), TINY, 4),
    ("beta, mean: 14, std: 1, lower: 10, upper: 20", beta_(9.2, 13.8, 10, 20), 10, 20),
    ("triangular, lower: 0, mode: 1, upper: 4", triangular(0, 1, 4), TINY, 4),
    ("triangular, lower: 0, mode: 0, upper: 2", triangular(0, 0, 2), TINY, 2),
    ("triangular, mean: 10, std: 1", triangular(10 - sqrt(6), 10, 10 + sqrt(6)), 10 - sqrt(6), 10 + sqrt(6)),
    ("normal, mean: 1, std: 2, truncate: [0.5, .inf]", truncated(lambda x: ncdf(x, 1, 2), 0.5, inf), 0.5, 99),
    ("normal, mean: 0, std: 1, truncate: [9, 10]", truncated(ncdf, 9, 10), 9, 10),
    ("gumbel, location: 3, scale: 2, truncate: [1, 12]", truncated(gumbel(3, 2), 1, 12), 1, 12),
    ("frechet, shape: 1.5, scale: 2, truncate: [null, 30]", truncated(frechet(1.5, 2), 0.01, 30), 0.01, 30),
]

print("keys|" + "|".join(f"x({u})" for u in POINTS))
for keys, cdf, low, high in CASES:
    print("|".join([keys] + [nstr(quantile(cdf, low, high, u), 17) for u in POINTS]))
