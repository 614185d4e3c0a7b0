"""Seeded inputs and the writer of reference values, shared by the scripts beside this one."""

from pathlib import Path

import numpy as np


def noise(length, channels=1, seed=1):
    """Frames x channels, uniform on [-1, 1): the same numbers as test::noise."""
    z = np.uint64(seed) + np.arange(1, length * channels + 1, dtype=np.uint64) * np.uint64(
        0x9E3779B97F4A7C15
    )
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    z ^= z >> np.uint64(31)
    return ((z >> np.uint64(40)) * 2.0**-23 - 1).reshape(length, channels)


def write(file, values):
    """Writes values/<file>.txt: a line for each name, with its numbers in row-major order."""
    lines = [
        " ".join([name, *(f"{number:.13g}" for number in np.ravel(array).astype(float))])
        for name, array in values.items()
    ]
    path = Path(__file__).parent / "values" / f"{file}.txt"
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join(lines) + "\n")
