"""Spectra from SciPy and MNE, and mean and median frequency from LibEMG (see features.py).

Autoregressive models are by their formulas; Burg's coefficients are those of LibEMG as well.
"""

import numpy as np
from features import extractor
from mne.time_frequency import psd_array_multitaper
from scipy import linalg, signal
from support import noise, write

RATE = 250


def multitaper(x, half_bandwidth):
    width = 2 * half_bandwidth * RATE / len(x)
    return psd_array_multitaper(x.T, RATE, bandwidth=width, normalization="full", verbose=0)[0].T


def lagged(x, order):
    """Rows of x[t], x[t-1], ..., x[t-order]."""
    return np.lib.stride_tricks.sliding_window_view(x, order + 1)[:, ::-1]


def least_squares(rows):
    a, residual = np.linalg.lstsq(rows[:, 1:], rows[:, 0])[:2]
    return [*a, residual[0] / len(rows)]


def yule_walker(x, order):
    r = np.correlate(x, x, "full")[len(x) - 1 :] / len(x)
    a = linalg.solve_toeplitz(r[:order], r[1 : order + 1])
    return [*a, r[0] - a @ r[1 : order + 1]]


def burg(x, order):
    polynomial, variance = np.ones(1), np.mean(x**2)
    for m in range(1, order + 1):
        polynomial = np.append(polynomial, 0)
        forward, backward = lagged(x, m) @ polynomial, lagged(x, m) @ polynomial[::-1]
        k = 2 * forward @ backward / (forward @ forward + backward @ backward)
        polynomial, variance = polynomial - k * polynomial[::-1], variance * (1 - k**2)
    return [*-polynomial[1:], variance]


def adaptive(x, order=6, update=0.007):
    a, big_a, course = np.zeros(order), np.eye(order), []
    for now, *y in lagged(x, order):
        r = (1 + update) * big_a @ y
        k = r / (r @ y + 1)
        a = a + k * (now - a @ y)
        big_a = (1 + update) * big_a - np.outer(k, r)
        course.append(a)
    return np.array(course)


def centres(x):
    """LibEMG's mean and median frequency of each channel."""
    libemg = extractor()
    return libemg.getMNFfeat(x.T[None], MNF_fs=RATE), libemg.getMDFfeat(x.T[None], MDF_fs=RATE)


def in_band(f, density, low, high):
    return density[(f >= low) & (f < high)].sum(0) * f[1]


x = noise(601, 2)
short = x[:101]
odd = {"nperseg": 51, "noverlap": 10, "window": "hamming", "detrend": "linear", "nfft": 75}
values = {
    "welch": signal.welch(x, RATE, axis=0)[1],
    "welch.odd": signal.welch(x, RATE, scaling="spectrum", axis=0, **odd)[1],
    "welch.long": signal.welch(noise(9001, 1), RATE, nperseg=16, detrend=False, axis=0)[1],
    "periodogram": signal.periodogram(short, RATE, axis=0)[1],
    "periodogram.padded": signal.periodogram(short, RATE, "hann", 256, "linear", axis=0)[1],
    "multitaper": multitaper(short, 4),
    "multitaper.even": multitaper(x[:100], 2.5),
}
_, values["spectrogram.times"], power = signal.spectrogram(
    x[:131], RATE, "blackman", 100, 95, axis=0
)
values["spectrogram"] = power.transpose(2, 0, 1)
for n in (20, 15):
    _, values[f"stft.{n}.times"], z = signal.stft(short, RATE, nperseg=n, axis=0)
    values[f"stft.{n}"] = np.stack([z.real, z.imag]).transpose(3, 0, 1, 2)
    z[3:] = 0
    values[f"istft.{n}"] = signal.istft(z, nperseg=n, time_axis=2, freq_axis=0)[1].T[:101]

coloured = x[2:] + x[1:-1] + x[:-2]
methods = (
    yule_walker,
    burg,
    lambda x, p: least_squares(lagged(x, p)),
    lambda x, p: least_squares(np.vstack([lagged(x, p), lagged(x[::-1], p)])),
)
for i, method in enumerate(methods):
    for order in (1, 4, 9):
        values[f"ar.{i}.{order}"] = np.transpose([method(c, order) for c in coloured.T])
for order in (1, 4, 9):
    burgs = -extractor().getARfeat(coloured.T[None], order).reshape(-1, order).T
    np.testing.assert_allclose(values[f"ar.1.{order}"][:-1], burgs, rtol=1e-9)
    values[f"ar.1.{order}"][:-1] = burgs
models = values["ar.1.4"].T
gains = [
    m[-1] * abs(signal.freqz(1, [1, *-m[:-1]], np.arange(17) * np.pi / 16)[1]) ** 2 for m in models
]
values["ar.spectrum"] = np.transpose(gains * np.array([1, *[2] * 15, 1]) / RATE)
courses = np.stack([adaptive(c) for c in coloured.T], axis=2)
values["aar.last"], values["aar.mean"] = courses[-1], courses.mean(0)

for n in (200, 77):
    values[f"mnf.{n}"], values[f"mdf.{n}"] = centres(x[:n])
    f, density = signal.periodogram(x[:n], RATE, "hann", 200, axis=0)
    whole = in_band(f, density, 0, 50)
    values[f"relative.{n}"] = [in_band(f, density, *b) / whole for b in ((8, 13), (13, 30))]
write("spectra", values)
