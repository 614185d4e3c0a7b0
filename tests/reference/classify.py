"""Scores of scikit-learn's deterministic classifiers, for tests/classify."""

import numpy as np
from adaboost_m2 import AdaBoostM2
from scipy.special import softmax
from scipy.stats import median_abs_deviation
from sklearn.calibration import _sigmoid_calibration
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis as Lda
from sklearn.discriminant_analysis import QuadraticDiscriminantAnalysis as Qda
from sklearn.ensemble import AdaBoostClassifier, VotingClassifier
from sklearn.linear_model import LogisticRegression
from sklearn.naive_bayes import GaussianNB
from sklearn.neighbors import KernelDensity, KNeighborsClassifier
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier as Tree
from support import noise, write

USUAL = (120, 7, 3)
TWO = (120, 7, 2)
FOUR = (120, 7, 4)
WIDE = (24, 40, 3)
LARGE = (600, 7, 3)


def blobs(count, width, classes, seed=1):
    """The same as `blobs` in tests/classify/trained.hpp."""
    labels = np.arange(count) % (classes + 1) % classes
    columns = np.arange(width)
    rows = noise(count, width, seed) + 0.5 * (columns % classes == labels[:, None])
    return rows * np.where(columns % 4 == 3, 2, 1), labels


def unseen(size):
    return blobs(20, *size[1:], seed=2)[0]


def probabilities(model, size=USUAL):
    return model.fit(*blobs(*size)).predict_proba(unseen(size))


def margins(size, **options):
    values = SVC(tol=1e-8, **options).fit(*blobs(*size)).decision_function(unseen(size))
    return np.c_[-values, values] if values.ndim == 1 else values


def logistic(size=USUAL, **options):
    return probabilities(LogisticRegression(solver="newton-cg", tol=1e-12, **options), size)


def neighbours(**options):
    return probabilities(
        KNeighborsClassifier(algorithm="brute", **{"weights": "distance"} | options)
    )


def kernel_bayes():
    rows, labels = blobs(*USUAL)
    logs = np.log(np.bincount(labels)) + np.zeros((20, 1))
    for k in range(3):
        for column, query in zip(rows[labels == k].T, unseen(USUAL).T, strict=True):
            width = median_abs_deviation(column) / 0.6745 * (4 / 3 / len(column)) ** 0.2
            density = KernelDensity(bandwidth=width).fit(column[:, None])
            logs[:, k] += density.score_samples(query[:, None])
    return softmax(logs, axis=1)


def samme(size):
    """scikit-learn settles equally good splits at random, so the problem must have none."""
    results = [samme_by_seed(size, seed) for seed in range(6)]
    assert np.allclose(results, results[0])
    return results[0]


def samme_by_seed(size, seed):
    model = AdaBoostClassifier(Tree(max_leaf_nodes=4), n_estimators=10, learning_rate=0.5)
    model.set_params(random_state=seed).fit(*blobs(*size))
    votes = [np.eye(size[2])[tree.predict(unseen(size))] for tree in model.estimators_]
    return softmax(np.tensordot(model.estimator_weights_, votes, 1), axis=1)


scores, truth = blobs(120, 1, 2)
voters = [("lda", Lda()), ("bayes", GaussianNB())]
write(
    "classify",
    {
        "lda": probabilities(Lda()),
        "lda.balanced": probabilities(Lda(priors=np.full(3, 1 / 3))),
        "lda.auto": probabilities(Lda("lsqr", "auto")),
        "lda.fixed": probabilities(Lda("lsqr", 0.3)),
        "lda.wide": probabilities(Lda(), WIDE),
        "lda.auto.wide": probabilities(Lda("lsqr", "auto"), WIDE),
        "lda.fixed.wide": probabilities(Lda("lsqr", 0.3), WIDE),
        "qda": probabilities(Qda()),
        "qda.auto": probabilities(Qda(solver="eigen", shrinkage="auto")),
        "qda.fixed": probabilities(Qda(solver="eigen", shrinkage=0.3)),
        "qda.auto.wide": probabilities(Qda(solver="eigen", shrinkage="auto"), WIDE),
        "bayes": probabilities(GaussianNB()),
        "bayes.kernel": kernel_bayes(),
        "logistic": logistic(),
        "logistic.two": logistic(TWO, C=0.1),
        "logistic.balanced": logistic(class_weight="balanced"),
        "logistic.wide": logistic(WIDE),
        "knn": neighbours(weights="uniform"),
        "knn.square": neighbours(weights=lambda distance: distance**-2),
        "knn.manhattan": neighbours(p=1),
        "knn.cosine": neighbours(metric="cosine"),
        "knn.power1.5": neighbours(p=1.5),
        "knn.power3": neighbours(p=3),
        "svm": margins(TWO),
        "svm.four": margins(FOUR, C=10, gamma=0.3),
        "svm.linear": margins(FOUR, kernel="linear"),
        "svm.cubic": margins(USUAL, kernel="poly", coef0=1),
        "svm.first": margins(TWO, kernel="poly", degree=1, coef0=1),
        "svm.balanced": margins(TWO, class_weight="balanced"),
        "tree.splits": probabilities(Tree(max_leaf_nodes=13, random_state=0), LARGE),
        "tree.depth": probabilities(Tree(max_depth=4, min_samples_leaf=20, random_state=0), LARGE),
        "tree.balanced": probabilities(
            Tree(max_leaf_nodes=13, class_weight="balanced", random_state=0), LARGE
        ),
        "samme": samme(LARGE),
        "m1": samme((500, 7, 2)),
        "m2": probabilities(AdaBoostM2(trees=10, splits=3, rate=0.5), LARGE),
        "platt": _sigmoid_calibration(scores[:, 0], truth),
        "vote": probabilities(VotingClassifier(voters, voting="soft", weights=[3, 1])),
        "vote.geometric": softmax(
            np.mean([np.log(probabilities(model)) for _, model in voters], axis=0), axis=1
        ),
    },
)
