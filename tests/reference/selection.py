"""Scaling, ANOVA, PCA and the wrapper searches, by scikit-learn."""

import numpy as np
from sklearn.decomposition import PCA
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.feature_selection import SequentialFeatureSelector, f_classif
from sklearn.model_selection import LeaveOneGroupOut, cross_val_predict
from sklearn.neighbors import KNeighborsClassifier
from sklearn.preprocessing import MinMaxScaler, StandardScaler
from support import noise, write


def table(rows, columns, classes):
    """The same numbers as `table` in tests/select/rows.hpp."""
    labels = np.arange(rows) % classes
    column = np.arange(columns)
    x = noise(rows, columns, 5) * (1 + column % 3) + np.outer(labels, column % 4) / 4 + column
    return x, labels, np.arange(rows) // classes % 3


def components(pca, x):
    """With the largest loading of each component positive, whichever the version."""
    scores = pca.fit_transform(x)
    axes = pca.components_
    return scores * np.sign(axes[np.arange(len(axes)), np.abs(axes).argmax(axis=1)])


x, labels, groups = table(60, 7, 3)
f, p = f_classif(x, labels)
values = {
    "standard": StandardScaler().fit_transform(x)[:5],
    "min_max": MinMaxScaler().fit_transform(x)[:5],
    "f": f,
    "log_p": np.log(p),
    "pca_3": components(PCA(3), x)[:5],
    "pca_shares": PCA().fit(x).explained_variance_ratio_,
    "pca_80": components(PCA(0.8), x)[:5],
    "pca_white": components(PCA(2, whiten=True), StandardScaler().fit_transform(x))[:5],
    "pca_wide": components(PCA(5), table(6, 19, 3)[0]),
}

folds = list(LeaveOneGroupOut().split(x, labels, groups))
forward = SequentialFeatureSelector(LinearDiscriminantAnalysis(), n_features_to_select=3, cv=folds)
values["forward"] = forward.fit(x, labels).get_support(indices=True)

x, labels, groups = table(150, 9, 2)
folds = list(LeaveOneGroupOut().split(x, labels, groups))
values["neighbour_errors"] = [
    np.mean(cross_val_predict(KNeighborsClassifier(k), x[:, subset], labels, cv=folds) != labels)
    for k in (1, 3, 13)
    for subset in ([3], [0, 7], list(range(9)))
]
write("selection", values)
