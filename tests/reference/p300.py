"""The P300 methods, from SciPy, scikit-learn and their formulas."""

import numpy as np
from scipy import fft, linalg, signal
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression
from sklearn.svm import SVC
from support import noise, write

RATE = 500
LINES = 6
FLASHES = 24


def aygun():
    """Five selections of four rounds over three rows and three columns; the last is scored."""
    eeg = noise(RATE * 30, 3, 1)
    count = np.arange(5 * FLASHES)
    selection, line = count // FLASHES, (count * 5 + count // LINES) % LINES
    onsets = 100 + selection * 2900 + count % FLASHES * 88
    target = line % 3 == selection % 3
    for onset in onsets[target]:
        eeg[onset + 125 : onset + 175] += [0.25, 0.125, -0.125]

    values = {}
    for edge, name in ((12, "aygun"), (60, "hybrid")):
        band = signal.butter(4, [1, edge], "band", fs=RATE, output="sos")
        cascade = np.vstack([band, np.hstack(signal.iirnotch(50, 30, RATE))])
        start = signal.sosfilt_zi(cascade)[:, :, None] * eeg[0]
        clean = signal.sosfilt(cascade, eeg, axis=0, zi=start)[0]
        stride = min(10, RATE // (2 * edge))
        rows = clean[onsets[:, None] + np.arange(0, 350, stride)].reshape(len(onsets), -1)
        averages = [
            rows[(selection == s) & (line // 3 == kind) & (target == label)].mean(0)
            for s in range(4)
            for kind in (0, 1)
            for label in (False, True)
        ]
        tested = rows[selection == 4]
        if edge == 60:
            tested = np.array([tested[line[selection == 4] == k].mean(0) for k in range(LINES)])
        for kind, classifier in {
            "lda": LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto"),
            "logistic": LogisticRegression(tol=1e-10),
            "svm": SVC(tol=1e-8),
        }.items():
            classifier.fit(zscored(np.array(averages)), [0, 1] * 8)
            values[f"{name}.{kind}"] = classifier.decision_function(zscored(tested))
    return values


def zscored(rows):
    return (rows - rows.mean(1, keepdims=True)) / rows.std(1, keepdims=True)


def wiener():
    """90 epochs of 12 frames and 3 channels at 40 Hz; the last 10 are scored."""
    epochs = noise(90 * 12, 3, 2).reshape(90, 12, 3)
    labels = np.arange(90) % 3 == 0
    epochs[labels, 4:7, 0] += 0.5
    epochs[:, :, 1] += epochs[:, :, 0]
    x, y = epochs[:80], labels[:80]
    high, low = x[y].mean(0), x[~y].mean(0)
    rest = x - np.where(y[:, None, None], high, low)
    lags = [np.einsum("nta,ntb->ab", rest[:, : 12 - d], rest[:, d:]) / 960 for d in range(12)]
    blocks = [[lags[b - a] if b >= a else lags[a - b].T for b in range(12)] for a in range(12)]
    covariance = np.block(blocks)
    spread = np.sqrt(np.diag(covariance))
    shrunk = 0.95 * covariance / np.outer(spread, spread) + 0.05 * np.eye(36)
    white = linalg.inv(linalg.sqrtm(shrunk)) / spread
    response = (white @ (high - low).ravel()).reshape(12, 3)

    def gain(guide, width):
        kernel = np.exp(-(((np.arange(12)[:, None] - np.arange(12)) / width) ** 2) / 2)
        energy = kernel @ guide**2 / kernel.sum(1, keepdims=True)
        return energy / (energy + 2 * (1 / y.sum() + 1 / (~y).sum()))

    spectrum = fft.dct(response, axis=0, norm="ortho")
    smooth = fft.idct(spectrum * gain(spectrum, 2.67 * 24 / 40), axis=0, norm="ortho")
    weights = white.T @ (smooth * gain(response, 3)).ravel()
    return {"wiener": (epochs[80:] - (high + low) / 2).reshape(10, -1) @ weights}


if __name__ == "__main__":
    write("p300", aygun() | wiener())
