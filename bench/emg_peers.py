"""The parts of an EMG decoder in SciPy and NumPy, each in the layout that suits it best."""

import numpy as np
from inputs import Array, Peer, Work, noise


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


PEERS = [
    # NumPy pays for each call. It is fastest with as many windows at once as stay in the cache;
    # live, it would get one at a time.
    Peer("features", "NumPy, 32 at once", lambda _: features(32), 1e-6),
    Peer("features", "NumPy, one window", lambda _: features(1), 1e-6),
]
