"""Draws filters.svg, bands.svg and vote.svg from the library's output. It needs matplotlib.

    g++ -std=c++20 -Iinclude -I/usr/include/eigen3 docs/pictures/numbers.cpp -o build/numbers
    build/numbers | python3 docs/pictures/draw.py

pipeline.svg is edited as text, and the speller's pictures are screenshots.
"""

import sys
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

Lines = dict[str, list[str]]

# Okabe and Ito's colours, which the colour-blind can tell apart.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"]
GREY = "#8c959f"


def save(figure: Any, name: str) -> None:
    """On white, so that it is legible on a dark page too."""
    figure.savefig(Path(__file__).with_name(name), facecolor="white", metadata={"Date": None})


def filters(lines: Lines) -> None:
    figure, (gain, pulse) = plt.subplots(1, 2, figsize=(8.4, 3.1))
    for family in ("butterworth", "chebyshev1", "chebyshev2", "bessel", "elliptic"):
        gain.plot(20 * np.log10(np.array(lines[family], float)), label=family)
    gain.axvline(100, color=GREY, linewidth=0.6)
    gain.set(title="lowpass<4>(100_Hz) at 1 kHz", xlabel="Hz", ylabel="Gain, dB")
    gain.set(xlim=(0, 300), ylim=(-60, 8))
    gain.legend(loc="upper right", borderaxespad=0, labelspacing=0.2, handlelength=1.2)
    pulse.plot(np.array(lines["pulse"], float), color=GREY, label="input")
    for form in ("causal", "zero_phase"):
        pulse.plot(np.array(lines[form], float), label=form)
    pulse.set(title="A pulse through lowpass<4>(20_Hz)", xlabel="ms", xlim=(0, 300))
    pulse.legend(loc="upper right", borderaxespad=0, labelspacing=0.2, handlelength=1.2)
    save(figure, "filters.svg")


def bands(lines: Lines) -> None:
    rows = {"sweep": "Signal", "cA4": "cA4   0–31 Hz"}
    for level in (4, 3, 2, 1):
        rows[f"cD{level}"] = f"cD{level}   {500 / 2**level:.0f}–{1000 / 2**level:.0f} Hz"
    figure, axes = plt.subplots(figsize=(8.4, 3.4))
    for row, name in enumerate(rows):
        values = np.array(lines[name], float)
        axes.plot(values / 2.6 - row, color=COLOURS[0] if row else "black", linewidth=0.8)
    axes.set_yticks(-np.arange(len(rows)), list(rows.values()))
    axes.set(title="A sweep from 4 to 500 Hz at 1 kHz is the sum of its db4 bands")
    axes.set(xlabel="ms", xlim=(0, 600))
    save(figure, "bands.svg")


def vote(lines: Lines) -> None:
    figure, (signal, labels) = plt.subplots(2, figsize=(8.4, 4), sharex=True)
    emg = np.array(lines["emg"], float)
    top = np.abs(emg).max()
    signal.plot(emg, color=GREY, linewidth=0.5)
    for window in range(5):
        height = top * (0.9 - 0.14 * window)
        signal.plot([25 * window, 100 + 25 * window], [height] * 2, color=COLOURS[0], linewidth=2.5)
    signal.text(225, 0.6 * top, "sliding(100_ms, 25_ms):\nthe first five windows", va="center")
    signal.set(title="Simulated EMG: rest, flexion from 800 ms, and close from 1600 ms")
    signal.set(ylabel="One channel, µV", xlim=(-10, 2410))

    raw, voted = np.array(lines["vote1"], int), np.array(lines["vote5"], int)
    ends = 100 + 25 * np.arange(len(raw))
    labels.plot(ends, raw, ".", label="each window's class")
    labels.step(ends, voted, where="post", label="after a vote of five", zorder=1)
    labels.set_yticks(range(len(lines["classes"])), lines["classes"])
    labels.set(xlabel="ms")
    labels.legend(loc="upper left")
    save(figure, "vote.svg")


def main() -> None:
    lines = {name: values for name, *values in map(str.split, sys.stdin)}
    plt.rc("svg", fonttype="none", hashsalt="myelin")
    plt.rc("font", size=10)
    plt.rc("axes", prop_cycle=plt.cycler(color=COLOURS), titlesize=10)
    plt.rc("axes.spines", top=False, right=False)
    plt.rc("legend", frameon=False)
    plt.rc("figure.constrained_layout", use=True)
    filters(lines)
    bands(lines)
    vote(lines)


if __name__ == "__main__":
    main()
