"""Prints what myelin-channels' best method scores on bci2-ia, by SciPy and scikit-learn."""

import os
from pathlib import Path

import numpy as np
from scipy.io import loadmat
from scipy.signal import welch
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.model_selection import RepeatedStratifiedKFold, cross_val_score

BANDS = [(1, 4), (4, 8), (8, 13), (13, 30), (30, 45), (45, 129)]


def features(columns):
    trials = columns.T.reshape(-1, 6, 896)
    hertz, density = welch(trials, 256, nperseg=256)
    means = trials.reshape(-1, 48, 112).mean(2)
    powers = [density[..., (hertz >= low) & (hertz < high)].sum(2) for low, high in BANDS]
    return np.hstack([means, *np.log(powers)])


root = Path(os.environ["MYELIN_DATA"]) / "bci2-ia"
train = features(loadmat(root / "TRAIN.mat")["P"])
labels = np.arange(268) >= 135
lda = LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto")
folds = RepeatedStratifiedKFold(n_splits=10, n_repeats=3, random_state=0)
print(f"validation: {cross_val_score(lda, train, labels, cv=folds).mean():.3f}")
decided = lda.fit(train, labels).predict(features(loadmat(root / "TEST.mat")["TEST"]))
print("test:", np.sum(decided == np.loadtxt(root / "labels_data_set_ia.txt")), "of 293")
