"""Metrics by scikit-learn, and distributions and intervals by SciPy."""

import numpy as np
from scipy import stats
from sklearn import metrics
from support import noise, write

truth = np.array([0, 0, 0, 1, 1, 2] * 15)
scores = np.round(4 * (noise(90, 3, 3) + 0.7 * np.eye(3)[truth]))  # Rounded, to have ties.
decided = scores.argmax(axis=1)
decided[::11] = -1
precision, recall, f1, _ = metrics.precision_recall_fscore_support(truth, decided, labels=[0, 1, 2])
counts = [(0, 10), (1, 10), (226, 293), (293, 293), (9300, 10000)]

write(
    "evaluation",
    {
        "precision": precision,
        "recall": recall,
        "f1": f1,
        "overall": [
            metrics.accuracy_score(truth, decided),
            recall.mean(),
            metrics.cohen_kappa_score(truth, decided),
        ],
        "auc": [metrics.roc_auc_score(truth == k, scores[:, k]) for k in range(3)],
        "wilson": [stats.binomtest(*c).proportion_ci(0.95, "wilson") for c in counts],
        "exact": [stats.binomtest(*c).proportion_ci(0.99, "exact") for c in counts],
        "f_tail": [
            stats.f.sf(f, between, within)
            for f in (0.01, 1, 3.5, 80)
            for between, within in ((1, 1), (2, 57), (5, 4794), (10, 100000))
        ],
        "chance_limit": [
            stats.binom.ppf(0.95, n, 1 / classes) / n for n in (20, 293, 5000) for classes in (2, 7)
        ],
    },
)
