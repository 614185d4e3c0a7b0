"""Freund and Schapire's AdaBoost.M2, which scikit-learn lacks, over its trees."""

import numpy as np
from scipy.special import softmax
from sklearn.base import ClassifierMixin
from sklearn.tree import DecisionTreeClassifier


class AdaBoostM2(ClassifierMixin):
    def __init__(self, trees, splits, rate, seed=0):
        self.trees, self.splits, self.rate, self.seed = trees, splits, rate, seed

    def fit(self, rows, labels):
        random = np.random.RandomState(self.seed)
        pairs = 1 - np.eye(labels.max() + 1)[labels]
        self.voters = []
        for _ in range(self.trees):
            pairs /= pairs.sum()
            tree = DecisionTreeClassifier(max_leaf_nodes=self.splits + 1, random_state=random)
            shares = tree.fit(rows, labels, pairs.sum(axis=1)).predict_proba(rows)
            lead = shares[np.arange(len(rows)), labels][:, None] - shares
            loss = max(np.sum(pairs * (1 - lead)) / 2, 1e-10)
            beta = (loss / (1 - loss)) ** self.rate
            pairs *= beta ** ((1 + lead) / 2)
            self.voters.append((-np.log(beta), tree))
        return self

    def predict_proba(self, rows):
        return softmax(
            sum(weight * tree.predict_proba(rows) for weight, tree in self.voters), axis=1
        )

    def predict(self, rows):
        return self.predict_proba(rows).argmax(axis=1)
