"""Filter-bank CCA in NumPy and SciPy, with all that no trial changes made beforehand."""

from collections.abc import Callable

import numpy as np
from inputs import Array, Peer, Work, noise
from scipy import signal

RATE, LENGTH, CHANNELS, BANDS = 250, 500, 8, 5
FREQUENCIES = range(8, 15)
WEIGHTS = (np.arange(1, BANDS + 1) ** -1.25 + 0.25).astype(np.float32)


def band_sections() -> list[Array]:
    edges = [[8 * m - 2, 88] for m in range(1, BANDS + 1)]
    return [signal.cheby1(4, 0.5, band, "bandpass", fs=RATE, output="sos") for band in edges]


def references() -> Array:
    """Frames x (frequencies x 6), centred and orthonormal for each frequency."""
    bases = []
    for f in FREQUENCIES:
        phases = 2 * np.pi * np.outer(np.arange(LENGTH), [f, 2 * f, 3 * f]) / RATE
        waves = np.hstack([np.sin(phases), np.cos(phases)])
        bases.append(np.linalg.qr(waves - waves.mean(0))[0])
    return np.hstack(bases).astype(np.float32)


def by_recursion() -> Callable[[Array], Array]:
    sections = [each.astype(np.float32) for each in band_sections()]

    def split(x: Array) -> Array:
        bands = np.stack([signal.sosfiltfilt(each, x) for each in sections])
        centred: Array = bands - bands.mean(-1, keepdims=True)
        return centred

    return split


def by_matrix() -> Callable[[Array], Array]:
    """Filtering and centring are linear, so for one length of window they are a matrix product."""
    bands = np.stack([signal.sosfiltfilt(each, np.eye(LENGTH)) for each in band_sections()])
    matrices = np.ascontiguousarray(bands - bands.mean(-1, keepdims=True), dtype=np.float32)
    return lambda x: x @ matrices


def fbcca(split: Callable[[Array], Array], batch: int) -> Work:
    trials = noise(LENGTH * batch, CHANNELS).reshape(batch, LENGTH, CHANNELS)
    x = np.ascontiguousarray(trials.transpose(0, 2, 1)).reshape(-1, LENGTH)
    basis = references()

    def run() -> Array:
        bands = split(x).reshape(-1, CHANNELS, LENGTH)
        whiteners = np.linalg.inv(np.linalg.cholesky(bands @ bands.transpose(0, 2, 1)))
        products = (bands.reshape(-1, LENGTH) @ basis).reshape(len(bands), CHANNELS, -1)
        y = (whiteners @ products).reshape(len(bands), CHANNELS, -1, 6).transpose(0, 2, 1, 3)
        squares = np.linalg.eigvalsh(y.transpose(0, 1, 3, 2) @ y)[..., -1]
        scores: Array = WEIGHTS @ squares.reshape(BANDS, -1)
        return scores.reshape(batch, -1)

    return Work(run, lambda scores: scores[0], batch)


PEERS = [
    # The first is the fastest form; live, trials come one at a time.
    Peer("fbcca", "NumPy, 32 at once", lambda _: fbcca(by_matrix(), 32)),
    Peer("fbcca", "SciPy, one trial", lambda _: fbcca(by_recursion(), 1)),
]
