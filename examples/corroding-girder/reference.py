"""The answers to today.yaml and study.yaml by beam theory and plain sampling, with the snow integrated exactly. Needs NumPy."""
from statistics import NormalDist

import numpy as np

random = np.random.default_rng(1)
N = 4_000_000


def lognormal(mean, cov):
    sigma = np.sqrt(np.log(1 + cov**2))
    return random.lognormal(np.log(mean) - sigma**2 / 2, sigma, N)


fy, rate, shape = lognormal(235 / 0.83, 0.05), lognormal(0.06, 0.4), lognormal(0.81, 0.26)
t0, dead = random.normal(20.2, 0.404, N), random.normal(30, 3, N)
scale = 0.513 * 0.475 * 35 * np.sqrt(6) / np.pi
mode = 0.475 * 35 - np.euler_gamma * scale


def reserve(year):
    """The load in kN that the girder can take at each third point, beyond its dead load."""
    t = np.maximum(t0 - rate * year, 2)
    inertia = (200 * (400 + 2 * t) ** 3 - 192 * 400**3) / 12
    return fy * inertia / (200 + t) / 4e6 - dead


measured = np.exp(-0.5 * ((t0 - 30 * rate - 17.6) / 0.3) ** 2)
given = measured * (reserve(30) > 75)
print(f"The test fails with {1 - given.sum() / measured.sum():.4f}")
today = 1 - np.exp(-np.exp(-(reserve(30) / shape - mode) / scale))
print(f"Today: Pf {today @ given / given.sum():.3e}, before the evidence {today.mean():.3e}")
alive, prior, after = np.ones(N), {}, {}
for year in range(1, 71):
    alive *= np.exp(-np.exp(-(reserve(year) / shape - mode) / scale))
    prior[year], after[year] = alive.sum(), alive @ given
    if year > 30:
        annual = 1 - after[year] / after[year - 1]
        print(f"{year}: Pf {1 - after[year] / after[30]:.3e}, annual beta {-NormalDist().inv_cdf(annual):.3f}")
print(f"Pf before the evidence {1 - prior[70] / prior[30]:.3e}")
