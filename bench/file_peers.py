"""Reading text with NumPy and EDF with MNE, from files of 16 channels that are written here."""

from pathlib import Path

import mne
import numpy as np
from inputs import Peer, Work, noise
from pyedflib import highlevel


def text(path: Path, frames: int) -> Work:
    np.savetxt(path, 500 * noise(frames, 16), fmt="%.4f", delimiter=",")
    return Work(lambda: np.loadtxt(path, delimiter=","), lambda samples: samples[-100:])


def edf(path: Path, frames: int) -> Work:
    headers = highlevel.make_signal_headers(
        [f"ch{c + 1}" for c in range(16)],
        sample_frequency=1000,
        physical_min=-500,
        physical_max=500,
    )
    samples = np.ascontiguousarray(499 * noise(frames, 16).T, dtype=np.float64)
    highlevel.write_edf(str(path), samples, headers)
    return Work(
        lambda: mne.io.read_raw_edf(path, verbose="error").get_data(),
        lambda volts: 1e6 * volts[:, -100:].T,
    )


PEERS = [
    Peer("read-text", "numpy.loadtxt", lambda folder: text(folder / "short.csv", 60_000)),
    Peer("read-text-x10", "numpy.loadtxt", lambda folder: text(folder / "long.csv", 600_000)),
    Peer("read-edf", "MNE", lambda folder: edf(folder / "short.edf", 60_000)),
    Peer("read-edf-x10", "MNE", lambda folder: edf(folder / "long.edf", 600_000)),
    Peer("read-edf-x100", "MNE", lambda folder: edf(folder / "longest.edf", 6_000_000)),
]
