"""Covariances, spatial filters and electrode positions from pyRiemann, scikit-learn and MNE."""

import mne
import numpy as np
from pyriemann.classification import MDM
from pyriemann.estimation import XdawnCovariances
from pyriemann.geometry.distance import distance
from pyriemann.geometry.mean import mean_logeuclid, mean_riemann
from pyriemann.geometry.tangentspace import tangent_space
from pyriemann.spatialfilters import Xdawn
from scipy import linalg
from sklearn.covariance import empirical_covariance, ledoit_wolf, oas, shrunk_covariance
from sklearn.decomposition import FastICA
from support import noise, write

CHANNELS, LENGTH, COUNT = 6, 40, 18


def epochs(classes):
    """Epochs x frames x channels, and their labels: the same as spatial_test::epochs."""
    labels = np.arange(COUNT) % classes
    x = noise(COUNT * LENGTH, CHANNELS, 3).reshape(COUNT, LENGTH, CHANNELS)
    for epoch, label in zip(x, labels, strict=True):
        epoch[:, label] *= 2
        epoch[8 + 8 * label : 16 + 8 * label, 5] += 1
    x[..., 1:] += x[..., :-1] / 2
    return x.astype(np.float32).astype(float), labels


def shrunk(x, amount, centred=True):
    return np.array([shrunk_covariance(scatter(each, centred), amount) for each in x])


def scatter(x, centred=True):
    return empirical_covariance(x, assume_centered=not centred)


def signs(rows):
    return np.sign(rows[np.arange(len(rows)), abs(rows).argmax(1)])[:, None]


def karcher(matrices):
    return mean_riemann(matrices, tol=1e-13, maxiter=500)


def covariances():
    values = {}
    for name, (length, channels) in {"long": (301, 17), "short": (5, 7)}.items():
        x = noise(length, channels, 2)
        x[:, 0] *= 4
        values[f"{name}.plain"] = scatter(x)
        values[f"{name}.fixed"] = shrunk([x], 0.1, centred=False)
        values[f"{name}.ledoit_wolf"] = ledoit_wolf(x)[0]
        values[f"{name}.oas"] = oas(x)[0]
    return values


def geometry():
    x, labels = epochs(3)
    plain, uncentred = shrunk(x, 0), shrunk(x, 0.001, centred=False)
    classifier = MDM().fit(plain, labels)
    classifier.covmeans_ = np.array([karcher(plain[labels == k]) for k in range(3)])
    return {
        "mean.riemannian": karcher(plain),
        "mean.log_euclidean": mean_logeuclid(plain),
        "mean.euclidean": plain.mean(0),
        "distances": [distance(*plain[:2], metric=m) for m in ("riemann", "logeuclid", "euclid")],
        "tangent.riemannian": tangent_space(plain, karcher(plain)),
        "tangent.log_euclidean": tangent_space(uncentred, mean_logeuclid(uncentred)),
        "mdm": classifier.predict_proba(plain),
    }


def csp(classes):
    x, labels = epochs(classes)
    unit = shrunk(x, 0.01)
    unit /= np.trace(unit, axis1=1, axis2=2)[:, None, None]
    filters = []
    for k in range(1 if classes == 2 else classes):
        own = unit[labels == k].mean(0)
        filters += list(linalg.eigh(own, own + unit[labels != k].mean(0))[1].T[[-1, -2, 1, 0]])
    filters = np.array(filters)
    return {
        f"csp.{classes}.filters": filters * signs(filters),
        f"csp.{classes}.features": np.log((x @ filters.T).var(1)),
    }


def csp_by_mne():
    x, labels = epochs(2)
    x -= x.mean(1, keepdims=True)
    fitted = mne.decoding.CSP(6, cov_est="epoch", component_order="alternate", log=False)
    power = fitted.fit(x.transpose(0, 2, 1), labels).filters_[[0, 2, 4, 5, 3, 1]]
    power /= np.linalg.norm(power, axis=1, keepdims=True)
    return {"csp.mne.directions": power * signs(power)}


def xdawn():
    x, labels = epochs(2)
    x = x.transpose(0, 2, 1)
    plain = Xdawn(2).fit(x, labels)
    flips = signs(plain.filters_)
    both = np.vstack([flips, flips])
    stacked = XdawnCovariances(2).fit_transform(x, labels) * both * both.T
    return {
        "xdawn.filters": plain.filters_ * flips,
        "xdawn.patterns": plain.patterns_ * flips,
        "xdawn.prototypes": (plain.evokeds_ * flips).T,
        "xdawn.first": (plain.transform(x)[0] * flips).T,
        "xdawn.tangent": tangent_space(stacked, karcher(stacked)),
    }


def ica():
    sources = noise(2000, 3, 4)
    sources[:, 0] **= 3
    x = sources @ noise(3, 4, 9) + 2
    values = {}
    for contrast in ("logcosh", "exp", "cube"):
        fitted = FastICA(3, fun=contrast, tol=1e-15, max_iter=2000, random_state=0).fit(x)
        order = np.argsort(-np.linalg.norm(fitted.mixing_, axis=0))
        patterns = fitted.mixing_.T[order]
        values[f"ica.{contrast}.filters"] = fitted.components_[order] * signs(patterns)
        values[f"ica.{contrast}.patterns"] = patterns * signs(patterns)
    return values


def positions():
    places = mne.channels.make_standard_montage("spherical_1010").get_positions()["ch_pos"]
    return {f"position.{name}": place / np.linalg.norm(place) for name, place in places.items()}


def main() -> None:
    values = covariances() | geometry() | csp(2) | csp(3) | csp_by_mne() | xdawn() | ica()
    write("spatial", values | positions())


if __name__ == "__main__":
    main()
