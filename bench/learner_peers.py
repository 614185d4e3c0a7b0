"""Classifiers and feature selection in scikit-learn, and the tangent space in pyRiemann."""

import warnings
from typing import Any

import numpy as np
import sklearn
from inputs import Array, Peer, Work, noise
from pyriemann.geometry.mean import mean_riemann
from pyriemann.geometry.tangentspace import tangent_space
from sklearn.ensemble import RandomForestClassifier
from sklearn.exceptions import ConvergenceWarning
from sklearn.neighbors import KNeighborsClassifier, NearestNeighbors
from sklearn.neural_network import MLPClassifier
from sklearn.svm import SVC

# Checks of the input are not the work. The network is meant to stop after its set epochs.
sklearn.set_config(assume_finite=True, skip_parameter_validation=True)
warnings.filterwarnings("ignore", category=ConvergenceWarning)


def clouds(rows: int, width: int, classes: int, seed: int = 1) -> tuple[Array, Array]:
    """Simulated feature rows and their labels: the same numbers as `clouds` in learners.cpp.

    They are float64, in which libsvm and the searches for neighbours are fastest.
    """
    labels = np.arange(rows) % classes
    x = noise(rows, width, seed) + noise(classes, width, 99)[labels] / 4
    return x.astype(np.float64), labels


def tangent(batch: int) -> Work:
    x = noise(250 * batch, 10)
    x[:, 1:] += x[:, :-1] * noise(batch, 9, 2).repeat(250, axis=0)
    windows = np.ascontiguousarray(x.reshape(batch, 250, 10).mT)

    def covariances() -> Array:
        # pyRiemann's own estimators take longer than this and the tangent vectors together.
        centred = windows - windows.mean(-1, keepdims=True)
        scatter: Array = centred @ centred.mT
        return scatter.astype(np.float64) / 250

    reference = mean_riemann(covariances())
    return Work(lambda: tangent_space(covariances(), reference))


def svm_fit() -> Work:
    # scikit-learn's copy of libsvm keeps dense rows and takes their products with BLAS.
    x, y = clouds(5000, 100, 2)
    unseen, _ = clouds(1000, 100, 2, seed=2)
    machine = SVC()
    return Work(lambda: machine.fit(x, y), lambda _: machine.decision_function(unseen))


def knn() -> Work:
    model = KNeighborsClassifier(5, algorithm="brute").fit(*clouds(5000, 40, 8))
    queries, _ = clouds(1000, 40, 8, seed=2)
    return Work(lambda: model.predict_proba(queries))


def random_fit(model: Any) -> Work:
    """Each side draws its own random numbers, so they are compared by accuracy on other rows."""
    x, y = clouds(5000, 40, 8)
    x = x.astype(np.float32)
    return Work(lambda: model.fit(x, y), lambda _: model.score(*clouds(20_000, 40, 8, seed=2)))


def forest_fit() -> Work:
    return random_fit(RandomForestClassifier(30, random_state=1))


def mlp_fit() -> Work:
    return random_fit(MLPClassifier(100, max_iter=30, n_iter_no_change=30, random_state=1))


def genetic(
    trials: int, k: int, population: int = 100, generations: int = 2, elites: int = 2
) -> Work:
    x, y = clouds(trials, 39, 2)
    tests = np.arange(len(x)).reshape(10, -1)
    folds = [(np.delete(x, t, 0), np.delete(y, t), x[t], y[t]) for t in tests]
    model = NearestNeighbors(n_neighbors=k, algorithm="brute")

    def right(genes: Array, train: Array, labels: Array, test: Array, truth: Array) -> int:
        # Counting the votes here saves a third of KNeighborsClassifier's time.
        nearest = model.fit(train.compress(genes, 1)).kneighbors(test.compress(genes, 1), k, False)
        return int(np.count_nonzero((labels[nearest].sum(1) > k // 2) == truth))

    def search() -> Array:
        random = np.random.default_rng(1)
        known: dict[bytes, float] = {}

        def accuracy(genes: Array) -> float:
            if (key := genes.tobytes()) not in known:
                known[key] = sum(right(genes, *fold) for fold in folds) / len(x)
            return known[key]

        def fittest_first(living: Array) -> Array:
            return np.array(sorted(living, key=lambda genes: (-accuracy(genes), genes.sum())))

        living = fittest_first(random.random((population, x.shape[1])) < 0.5)
        shape = living[elites:].shape
        for _ in range(generations):
            first, second = living[random.integers(population, size=(2, 2, shape[0])).min(0)]
            crossed, weight = random.random((2, shape[0], 1))
            children = np.where((crossed < 0.8) & (random.random(shape) > weight), second, first)
            children = np.where(random.random(shape) < 0.1, random.random(shape) < 0.5, children)
            living = fittest_first(np.concatenate([living[:elites], children]))
        return np.array([accuracy(living[0]), len(known) / (population * (generations + 1))])

    return Work(search)


PEERS = [
    Peer("tangent", "pyRiemann, batched", lambda _: tangent(256)),
    Peer("svm-fit", "libsvm in sklearn", lambda _: svm_fit(), 2e-3),
    Peer("knn", "scikit-learn", lambda _: knn(), 1e-6),
    Peer("knn-live", "scikit-learn", lambda _: knn(), 1e-6),
    Peer("forest-fit", "scikit-learn", lambda _: forest_fit(), 0.03),
    Peer("mlp-fit", "scikit-learn", lambda _: mlp_fit(), 0.03),
    Peer("genetic", "scikit-learn loop", lambda _: genetic(200, 3), 0.03),
    Peer("genetic-large", "scikit-learn loop", lambda _: genetic(1000, 13), 0.03),
]
