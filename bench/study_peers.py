"""`myelin-emg evaluate --dataset 3dc --method best` in NumPy, SciPy and scikit-learn.

Windows overlap by nine tenths, so every sum is taken once for each hop, and a window adds ten of
those. Samples are float32, with time along the last axis.
"""

import json
import os
from collections.abc import Callable
from pathlib import Path

import numpy as np
from inputs import Array, Peer, Program, Work
from scipy import signal
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

HOP, HOPS, CHANNELS, ORDER = 25, 10, 10, 4
LENGTH = HOP * HOPS
SHRINKAGE = 0.001
BANDS = [
    signal.butter(4, 20, "highpass", fs=1000, output="sos"),
    *(
        signal.butter(2, edges, "bandpass", fs=1000, output="sos")
        for edges in ((20, 56), (56, 159), (159, 450))
    ),
]
FILTERS = [(band.astype(np.float32), signal.sosfilt_zi(band).astype(np.float32)) for band in BANDS]
ONES = np.ones(HOP, np.float32)


def over_windows(hops: Array) -> Array:
    """From sums for each hop, along the first axis, to those for each window."""
    twos = hops[:-1] + hops[1:]
    fours = twos[:-2] + twos[2:]
    tens: Array = fours[:-6] + fours[4:-2] + twos[8:]
    return tens


def window_sums(terms: Array, lookback: int = 0) -> Array:
    """Windows x rows. The first `lookback` terms of a window reach before it, and are left out."""
    hops = terms.reshape(len(terms), -1, HOP)
    sums = over_windows((hops @ ONES).T)
    for t in range(lookback):
        sums -= hops[:, : len(sums), t].T
    return sums


def autoregression(x: Array) -> Array:
    """Order x windows x channels, by Levinson's recursion."""
    r = np.stack([window_sums(x * np.roll(x, lag), lag) for lag in range(ORDER + 1)])
    a = np.zeros_like(r[1:])
    left = r[0]
    for m in range(ORDER):
        a[m] = (r[m + 1] - (a[:m] * r[m:0:-1]).sum(0)) / left
        a[:m] -= a[m] * a[:m][::-1]
        left = left * (1 - a[m] ** 2)
    return a


def sign_changes(x: Array, lookback: int) -> Array:
    return window_sums((x * np.roll(x, 1) < 0).astype(np.float32), lookback)


def windows_of(file: Path) -> tuple[Array, Array]:
    """Each window's features but the tangent vectors, and its covariance in each band."""
    raw = np.loadtxt(file, np.int32, delimiter=",")
    raw = np.ascontiguousarray(raw[: len(raw) // HOP * HOP].T, np.float32)
    x = np.concatenate(
        [signal.sosfilt(band, raw, zi=rest[:, None] * raw[:, :1])[0] for band, rest in FILTERS]
    )
    steps = x - np.roll(x, 1)
    features = [
        np.log(window_sums(np.abs(x)) / LENGTH),
        np.log(window_sums(np.abs(steps), 1)),
        sign_changes(x[:CHANNELS], 1),
        sign_changes(steps[:CHANNELS], 2),
        *autoregression(x[:CHANNELS]),
    ]
    hops = x.reshape(len(BANDS), CHANNELS, -1, HOP).transpose(2, 0, 1, 3)
    covariances = over_windows(hops @ hops.mT.copy())
    diagonals = np.einsum("...ii->...i", covariances)
    target = diagonals.mean(-1, keepdims=True) * (SHRINKAGE / LENGTH)
    covariances *= (1 - SHRINKAGE) / LENGTH
    diagonals += target
    return np.hstack(features), covariances


def read_part(folder: Path) -> tuple[Array, Array, Array]:
    """Features, covariances and labels."""
    files = sorted((folder / "3dc" / "EMG").glob("*.txt"))
    features, covariances = zip(*map(windows_of, files), strict=True)
    labels = [int(file.stem.rpartition("_")[2]) for file in files]
    counts = [len(each) for each in features]
    return np.concatenate(features), np.concatenate(covariances), np.repeat(labels, counts)


def of_eigenvalues(function: Callable[[Array], Array], matrices: Array) -> Array:
    values, vectors = np.linalg.eigh(matrices)
    result: Array = (vectors * function(values)[..., None, :]) @ vectors.mT.copy()
    return result


def with_tangents(features: Array, covariances: Array, whiteners: Array) -> Array:
    # The weight of √2 off the diagonal is left out, since the features are standardised next.
    rows, columns = np.triu_indices(CHANNELS)
    vectors = of_eigenvalues(np.log, whiteners @ covariances @ whiteners)[..., rows, columns]
    return np.hstack([features, vectors.reshape(len(features), -1)])


def accuracy_of(person: Path) -> float:
    features, covariances, labels = read_part(person / "train")
    centre = of_eigenvalues(np.log, covariances).mean(0, np.float64)
    whiteners = of_eigenvalues(lambda values: np.exp(-values / 2), centre).astype(np.float32)
    model = make_pipeline(StandardScaler(copy=False), LinearDiscriminantAnalysis("lsqr", 0.01))
    model.fit(with_tangents(features, covariances, whiteners), labels)
    features, covariances, labels = read_part(person / "test")
    return float(model.score(with_tangents(features, covariances, whiteners), labels))


def study(root: Path) -> Array:
    return np.array([accuracy_of(person) for person in sorted(root.glob("Participant*"))])


def accuracies(printed: bytes) -> Array:
    return np.array([person["accuracy"] for person in json.loads(printed)["subjects"]])


DATA = Path(os.environ.get("MYELIN_DATA", ""), "3dc")
COMMAND = ["evaluate", "--dataset", "3dc", "--method", "best", "--jobs", "1", "--json", str(DATA)]
FOUND = bool(os.environ.get("MYELIN_DATA")) and DATA.is_dir()

PEERS = [
    Peer(
        "study",
        "NumPy and scikit-learn",
        lambda _: Work(lambda: study(DATA)),
        tolerance=1e-3,
        ours=Program("myelin-emg", COMMAND, accuracies),
        skipped="" if FOUND else "MYELIN_DATA must name a folder that holds 3dc",
    )
]
