"""CCA, filter-bank CCA, MsetCCA and ensemble TRCA from their definitions, on seeded trials."""

import numpy as np
from scipy import linalg, signal
from support import noise, write

RATE = 250
FREQUENCIES = [9, 11, 13.5]
WEIGHTS = np.arange(1, 6) ** -1.25 + 0.25


def trial(length, channels, label, seed):
    """The same as flicker_test::simulated with a strength of 0.3."""
    phase = 2 * np.pi * FREQUENCIES[label] * np.arange(length)[:, None] / RATE
    c = np.arange(channels)
    response = np.sin(phase + 0.3 * c) + 0.5 * np.sin(2 * phase + 1) / (1 + c)
    return noise(length, channels, seed) + 0.3 * response


def band(x, m):
    sections = signal.cheby1(4, 0.5, [8 * m - 2, 88], "bandpass", fs=RATE, output="sos")
    y = signal.sosfiltfilt(sections, x - x.mean(0), axis=0)
    return y - y.mean(0)


def correlation(x, y):
    bases = (np.linalg.qr(a - a.mean(0))[0] for a in (x, y))
    return np.linalg.svd(next(bases).T @ next(bases), compute_uv=False)[0]


def cca(x):
    phases = [
        2 * np.pi * np.outer(np.arange(len(x)), [f, 2 * f, 3 * f]) / RATE for f in FREQUENCIES
    ]
    return np.array([correlation(x, np.hstack([np.sin(p), np.cos(p)])) for p in phases])


def msetcca_references(trials):
    """(R - S) w = rho S w, with R all the trials' products and S its diagonal blocks."""
    trials = [x - x.mean(0) for x in trials]
    r = np.hstack(trials).T @ np.hstack(trials)
    s = linalg.block_diag(*(x.T @ x for x in trials))
    filters = np.split(linalg.eigh(r - s, s)[1][:, -1], len(trials))
    return np.stack([x @ w for x, w in zip(trials, filters, strict=True)], axis=1)


def trca_filter(trials):
    between = sum(a.T @ b for a in trials for b in trials if a is not b)
    w = linalg.eigh(between, sum(a.T @ a for a in trials))[1][:, -1]
    return w / np.linalg.norm(w)


def trca(training, x):
    scores = np.zeros(len(training))
    for m, weight in enumerate(WEIGHTS, 1):
        w = np.stack([trca_filter([band(a, m) for a in own]) for own in training], axis=1)
        for k, own in enumerate(training):
            template = band(np.mean(own, axis=0)[: len(x)], m)
            scores[k] += (
                weight * np.corrcoef((band(x, m) @ w).ravel(), (template @ w).ravel())[0, 1]
            )
    return scores


values = {}
for channels in (1, 2, 3, 7, 16, 17, 64):
    for length in (300, 301):
        x = trial(length, channels, 1, 7)
        values[f"cca:{channels}:{length}"] = cca(x)
        values[f"filtered:{channels}:{length}"] = cca(band(x, 1))
        bands = [cca(band(x, m)) ** 2 for m in range(1, 6)]
        values[f"fbcca:{channels}:{length}"] = WEIGHTS @ bands
for channels in (1, 3, 17):
    # Class k has k + 3 trials.
    training = [[trial(300, channels, k, 100 + 10 * k + i) for i in range(k + 3)] for k in range(3)]
    for length in (300, 201):
        x = trial(length, channels, 1, 7)
        values[f"msetcca:{channels}:{length}"] = [
            correlation(x, msetcca_references(own)[:length]) for own in training
        ]
        values[f"trca:{channels}:{length}"] = trca(training, x)
write("ssvep", values)
