"""The parts of an EMG decoder in NumPy and LibEMG, each in the layout that suits it best."""

import runpy
from collections.abc import Callable
from importlib.util import find_spec
from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np
from inputs import Array, Peer, Work, noise
from numpy.lib.stride_tricks import sliding_window_view
from scipy import signal
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

WINDOW, HOP = 250, 25


def hudgins_and_ar(x: Array, order: int = 4) -> Array:
    """MAV, ZC, SSC, WL and Yule-Walker AR along the last axis, stacked on a new first axis."""
    steps = np.diff(x)
    values = [
        np.abs(x).mean(-1),
        np.count_nonzero(x[..., 1:] * x[..., :-1] < 0, axis=-1),
        np.count_nonzero(steps[..., 1:] * steps[..., :-1] < 0, axis=-1),
        np.abs(steps).sum(-1),
    ]
    length = x.shape[-1]
    r = [np.vecdot(x[..., lag:], x[..., : length - lag]) for lag in range(order + 1)]
    a: list[Array] = []
    unexplained = r[0]
    for m in range(order):
        residual = r[m + 1] - sum(a[k] * r[m - k] for k in range(m))
        reflection = residual / unexplained
        a = [*(a[k] - reflection * a[m - 1 - k] for k in range(m)), reflection]
        unexplained = unexplained - reflection * residual
    return np.stack(values + a)


def features(batch: int) -> Work:
    x = np.ascontiguousarray(noise(250 * batch, 16).reshape(batch, 250, 16).transpose(0, 2, 1))
    return Work(lambda: hudgins_and_ar(x), lambda values: values[:, 0], batch)


def live(clean: Callable[[Array], Array], use: Callable[[Array], Array]) -> Work:
    """Each run takes in the next hop of a stream, and uses the window that it completes."""
    window = np.zeros((16, WINDOW), np.float32)
    window[:, HOP:] = clean(noise(WINDOW - HOP, 16).T)
    hops = cycle(np.ascontiguousarray(hop.T) for hop in noise(1000, 16, 9).reshape(-1, HOP, 16))

    def run() -> Array:
        window[:, :-HOP] = window[:, HOP:]
        window[:, -HOP:] = clean(next(hops))
        return use(window)

    return Work(run)


def recorded(batch: int) -> Work:
    """`batch` windows of the same stream at once, as only a recording allows."""
    frames = np.vstack([noise(WINDOW - HOP, 16), noise(1000, 16, 9)])
    x = np.ascontiguousarray(frames[: WINDOW + (batch - 1) * HOP].T)
    windows = sliding_window_view(x, WINDOW, axis=1)[:, ::HOP]
    return Work(lambda: hudgins_and_ar(windows), lambda values: values[:, :, 0], batch)


def libemg_extractor() -> Any:
    """Loaded alone, since the rest of LibEMG needs a display, devices and an older NumPy."""
    package = find_spec("libemg")
    assert package and package.origin
    file = Path(package.origin).with_name("feature_extractor.py")
    return runpy.run_path(str(file))["FeatureExtractor"]()


def decision() -> Work:
    """LibEMG's features, and the LDA that it wraps. Its own filter would go over the whole window
    twice for each decision; SciPy's, with its state kept, does only the new frames."""
    sections = signal.butter(4, [20, 450], "bandpass", fs=1000, output="sos").astype(np.float32)
    extractor = libemg_extractor()

    def hudgins(windows: Array) -> Array:
        values: Array = extractor.extract_features(["MAV", "ZC", "SSC", "WL"], windows, array=True)
        return values

    rows = []
    for gesture in range(8):
        x = noise(2000, 16, gesture + 1)
        x[:, gesture] *= np.float32(1.05)
        windows = sliding_window_view(signal.sosfilt(sections, x, axis=0), WINDOW, axis=0)
        rows.append(hudgins(windows[::HOP]))
    lda = LinearDiscriminantAnalysis().fit(np.vstack(rows), np.repeat(range(8), len(rows[0])))
    state = np.zeros((len(sections), 16, 2), np.float32)

    def clean(x: Array) -> Array:
        filtered: Array
        filtered, state[:] = signal.sosfilt(sections, x, zi=state)
        return filtered

    return live(clean, lambda window: lda.predict_proba(hudgins(window[None])))


# NumPy pays for each call, so it is fastest with as many windows at once as stay in the cache. A
# live stream gives it one at a time.
BATCHES = (8, 16, 32)
PEERS = [
    Peer("features", "NumPy,", lambda _: {f"{n} at once": features(n) for n in BATCHES}, 1e-6),
    Peer("features", "NumPy, one window", lambda _: features(1), 1e-6),
    Peer("features-sliding", "NumPy, live", lambda _: live(np.asarray, hudgins_and_ar), 1e-6),
    Peer(
        "features-sliding",
        "NumPy, recorded,",
        lambda _: {f"{n} at once": recorded(n) for n in BATCHES},
        1e-6,
    ),
    Peer("decision", "LibEMG", lambda _: decision(), 1e-2),
]
