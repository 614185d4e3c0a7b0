"""What both sides of a comparison work on, and the record of one peer."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass(frozen=True)
class Work:
    """A peer's work, ready to be timed."""

    run: Callable[[], Array]
    # Turns what `run` gives into the numbers that ours gives, in the same order. It is not timed.
    comparable: Callable[[Array], Array] = np.asarray
    # How many of our runs one of the peer's is worth, where the peer is faster in batches.
    batch: int = 1


@dataclass(frozen=True)
class Compiled:
    """A peer's work that the benchmark program does under this name, free of Python's overhead."""

    name: str
    comparable: Callable[[Array], Array] = np.asarray
    batch: int = 1


@dataclass(frozen=True)
class Program:
    """A whole run of one of our programs. `comparable` turns what it prints into numbers."""

    name: str
    arguments: Sequence[str]
    comparable: Callable[[bytes], Array]


@dataclass(frozen=True)
class Peer:
    """One row of the table. `prepare` is given the folder that both sides share.

    Where it gives several forms of the work by name, all are checked and the fastest counts.
    """

    name: str
    peer: str
    prepare: Callable[[Path], Work | Compiled | Mapping[str, Work | Compiled]]
    tolerance: float = 1e-4
    # By default our side is the benchmark of the row's name.
    ours: Program | None = None
    # Why the row cannot be measured here, if so.
    skipped: str = ""


def noise(length: int, channels: int, seed: int = 1) -> Array:
    """Frames x channels of float32 from SplitMix64: the same numbers as bench::noise."""
    steps = np.arange(1, length * channels + 1, dtype=np.uint64)
    state = steps * np.uint64(0x9E3779B97F4A7C15) + np.uint64(seed)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
        state = (state ^ (state >> np.uint64(shift))) * np.uint64(factor)
    values: Array = (state >> np.uint64(40)) * 2.0**-23 - 1
    return values.astype(np.float32).reshape(length, channels)
