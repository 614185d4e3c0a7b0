"""Time-domain features from LibEMG 2.0.3, NumPy and SciPy.

Only LibEMG's feature extractor is loaded, so `pip install --no-deps libemg` is enough, together
with librosa, matplotlib, PyWavelets and scikit-learn. Its median frequency, which spectra.py
uses, needs NumPy 2.2 or older.
"""

import math
import runpy
from collections import Counter
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from scipy import linalg, stats
from support import noise, write


def extractor():
    folder = Path(find_spec("libemg").origin).parent
    return runpy.run_path(str(folder / "feature_extractor.py"))["FeatureExtractor"]()


def crossings(x, threshold=0):
    return ((x[1:] * x[:-1] < 0) & (abs(np.diff(x, axis=0)) >= threshold)).sum(0)


def turns(x, threshold=0):
    d = np.diff(x, axis=0)
    return ((d[1:] * d[:-1] < 0) & (np.maximum(abs(d[1:]), abs(d[:-1])) >= threshold)).sum(0)


def yule_walker(x, order):
    r = np.correlate(x, x, "full")[len(x) - 1 :]
    return linalg.solve_toeplitz(r[:order], r[1 : order + 1])


def slopes(x, parts):
    size = len(x) // parts
    return np.diff(abs(x[: parts * size]).reshape(parts, size, -1).mean(1), axis=0)


def sample_entropy(x, m, tolerance):
    stretches = np.lib.stride_tricks.sliding_window_view(x, m + 1)
    close = abs(stretches[:, None] - stretches[None]) <= tolerance * x.std()
    shorter, longer = (np.triu(close[..., :n].all(2), 1).sum() for n in (m, m + 1))
    return np.log(shorter / longer)


def permutation_entropy(x, order, delay):
    stretches = np.lib.stride_tricks.sliding_window_view(x, (order - 1) * delay + 1)[:, ::delay]
    counts = Counter(map(tuple, np.argsort(stretches, kind="stable")))
    return stats.entropy(list(counts.values())) / np.log(math.factorial(order))


def time_domain_24(x):
    d = np.diff(x, axis=0)
    mobility = d.std(0) / x.std(0)
    return [
        *(x.min(0), x.max(0), x.mean(0), x.std(0), abs(x).sum(0), abs(x).mean(0), (x**2).sum(0)),
        *(x.var(0), np.sqrt((x**2).mean(0)), abs(d).sum(0), abs(d).sum(0) / len(x)),
        *(np.sqrt((d**2).mean(0)), stats.mode(x).mode, stats.kurtosis(x, fisher=False)),
        *(stats.skew(x), x.var(0), mobility, np.diff(d, axis=0).std(0) / d.std(0) / mobility),
        *np.quantile(x, [0.25, 0.5, 0.75], axis=0),
        *(crossings(x), turns(x), np.ptp(x, axis=0)),
    ]


def from_numpy(x):
    def each(function, *options):
        return np.apply_along_axis(function, 0, x, *options)

    squares = x**2
    entropy = -(squares * np.log(np.where(x == 0, 1, squares))).sum(0)
    return {
        "time_domain_24": time_domain_24(x),
        "measures": [
            *(x.sum(0), x.var(0), squares.sum(0) / 256, entropy),
            *(x.max(0), x.min(0), x.mean(0), x.std(0)),
        ],
        "others": [x.sum(0), entropy, np.median(x, axis=0), slopes(x, 4).sum(0), *slopes(x, 3)],
        "thresholds": [crossings(x, 2), turns(x, 2), (abs(np.diff(x, axis=0)) > 2).sum(0)],
        "ar": [*each(yule_walker, 1), *each(yule_walker, 4), *each(yule_walker, 10)],
        "entropy": [
            *(each(sample_entropy, 2, 0.2), each(sample_entropy, 1, 0.5)),
            *(each(permutation_entropy, 3, 1), each(permutation_entropy, 5, 2)),
        ],
    }


def from_libemg(x):
    features = extractor()
    windows = x.T[None]
    groups = {
        name: features.extract_feature_group(name, windows)
        for name in ("HTD", "TDAR", "TDPSD", "LS4", "LS9")
    }
    groups["others"] = features.extract_features(["MAVSLP", "SKEW", "KURT", "SAMPEN"], windows)
    groups["TDAR"]["AR"] = -groups["TDAR"]["AR"].reshape(x.shape[1], -1).T
    return {name: np.concatenate(list(group.values())) for name, group in groups.items()}


def main() -> None:
    white = noise(151, 3, 5)
    inputs = {"smooth": 2 * white[1:] + white[:-1], "myo": np.trunc(3 * white[1:] + white[:-1])}
    values = {}
    for name, x in inputs.items():
        values |= {f"{name}.{key}": value for key, value in from_numpy(x).items()}
        values |= {f"{name}.libemg.{key}": value for key, value in from_libemg(x).items()}
    write("features", values)


if __name__ == "__main__":
    main()
