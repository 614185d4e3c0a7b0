"""Accuracies of scikit-learn's randomised classifiers on public recordings.

tests/classify/real_accuracy.cpp computes the same features. MYELIN_DATA names the data's folder.
"""

import os
import warnings
from pathlib import Path

import numpy as np
from adaboost_m2 import AdaBoostM2
from scipy.io import loadmat
from sklearn.calibration import CalibratedClassifierCV
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.ensemble import AdaBoostClassifier, BaggingClassifier, RandomForestClassifier
from sklearn.exceptions import ConvergenceWarning
from sklearn.model_selection import StratifiedKFold
from sklearn.neighbors import KNeighborsClassifier
from sklearn.neural_network import MLPClassifier
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier
from support import write

DATA = Path(os.environ["MYELIN_DATA"])
SEEDS = {"3dc": 5, "bci2-iv": 15}  # The smaller set varies more from seed to seed.
LBFGS_SEEDS = 100  # On the smaller set: there, rounding alone moves its mean over 15 by a point.


def emg(person, part):
    """Log MAV and log waveform length of adjacent windows of 250 samples."""
    rows, labels = [], []
    for repetition in range(4):
        for label in range(11):
            name = (
                f"3dc/Participant{person}/{part}/3dc/EMG/3dc_EMG_gesture_{repetition}_{label}.txt"
            )
            x = np.loadtxt(DATA / name, delimiter=",")
            x = x[: len(x) // 250 * 250].reshape(-1, 250, 10)
            sums = np.stack([np.abs(x[:, 1:]).sum(1), np.abs(np.diff(x, axis=1)).sum(1)], axis=2)
            rows.extend(np.log(sums).reshape(-1, 20))
            labels.extend([label] * len(x))
    return np.array(rows), np.array(labels)


def eeg():
    """Each channel's mean over the last 10 samples less that over the first 10, in four folds."""
    file = loadmat(DATA / "bci2-iv/sp1s_aa.mat")
    rows = (file["x_train"][40:].mean(0) - file["x_train"][:10].mean(0)).T
    labels = file["y_train"].ravel().astype(int)
    held = [np.arange(len(rows)) % 4 == fold for fold in range(4)]
    return [((rows[~test], labels[~test]), (rows[test], labels[test])) for test in held]


def learners(seed):
    half = {"n_estimators": 30, "max_features": 0.5, "bootstrap": False, "random_state": seed}
    net = {"hidden_layer_sizes": (25,), "random_state": seed}
    folds = StratifiedKFold(5, shuffle=True, random_state=seed)
    return {
        "lda": LinearDiscriminantAnalysis(),
        "forest": RandomForestClassifier(30, random_state=seed),
        "bagging": RandomForestClassifier(30, max_features=None, random_state=seed),
        "boosting": AdaBoostClassifier(
            DecisionTreeClassifier(max_leaf_nodes=21),
            n_estimators=30,
            learning_rate=0.1,
            random_state=seed,
        ),
        "m2": AdaBoostM2(trees=30, splits=20, rate=0.1, seed=seed),
        "subspace-lda": BaggingClassifier(LinearDiscriminantAnalysis(), **half),
        "subspace-knn": BaggingClassifier(KNeighborsClassifier(1), **half),
        "adam": MLPClassifier(**net),
        "momentum": MLPClassifier(
            solver="sgd", learning_rate_init=0.01, nesterovs_momentum=False, **net
        ),
        "lbfgs": MLPClassifier(solver="lbfgs", **net),
        "calibrated-svm": CalibratedClassifierCV(SVC(), cv=folds, ensemble=False),
    }


warnings.simplefilter("ignore", ConvergenceWarning)
accuracies = {}
tasks = {"3dc": [(emg(p, "train"), emg(p, "test")) for p in (1, 2, 3)], "bci2-iv": eeg()}
for task, splits in tasks.items():
    for (rows, labels), (unseen, truth) in splits:
        scaler = StandardScaler().fit(rows)
        for seed in range(LBFGS_SEEDS if task == "bci2-iv" else SEEDS[task]):
            for name, model in learners(seed).items():
                if seed >= SEEDS[task] and name != "lbfgs":
                    continue
                if name == "m2" and task != "3dc":  # Two classes are boosted by M1.
                    continue
                score = model.fit(scaler.transform(rows), labels).score(
                    scaler.transform(unseen), truth
                )
                accuracies.setdefault(f"{task}.{name}", []).append(100 * score)
write("classify_real", {name: np.mean(scores) for name, scores in accuracies.items()})
